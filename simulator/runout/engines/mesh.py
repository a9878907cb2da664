"""The cross-section's mesh: layers through the thickness by columns across the width.

After the section's columns come two that touch nothing: the centre line, and the centre line entering a
little hotter. Their difference is the amplification. In one dimension they are the only columns.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np

from runout.resolution import Resolution
from runout.surface.columns import Columns
from runout_models.constants import Array, Indices

NUDGE = 1.0
"""How much hotter the last column enters, K."""
_DIFFUSIVITY = 5.5e-6
"""Of hot steel, m2/s. It only sizes the mesh."""


class Mesh(NamedTuple):
    thickness: Array
    """Of each layer, top first."""
    spacing: Array
    """Between the points that stand for neighbouring layers."""
    centre: Array
    """Each layer's weight in the temperature at mid-thickness."""
    density: float
    width: Array
    """Of each column."""
    link: Array
    """One over the distance to the next column, or 0 where no heat passes."""
    section: int
    """How many columns the section has."""
    left_edge: bool
    """Whether the first column ends at an edge of the strip, and not at a plane of symmetry."""
    slot: Indices
    """Each column's slot in the layout."""
    group: Indices
    """Columns in a group lie under the same pool."""
    weight: Array
    """Each column's share of its group."""


def spacings(thickness: float, shortest_pulse: float, resolution: Resolution) -> Array:
    """Graded toward both faces, to resolve cooling that lasts for `shortest_pulse` seconds."""
    half = thickness / 2
    core = min(resolution.core_spacing * sqrt(half / 1e-3), half * resolution.core_spacing / 1e-3)
    sizes = [min(resolution.surface_spacing * sqrt(_DIFFUSIVITY * shortest_pulse), core / resolution.growth**2)]
    while sum(sizes) < half:
        sizes.append(min(sizes[-1] * resolution.growth, core))
    return np.array([size * half / sum(sizes) for size in sizes + sizes[::-1]])


def _centre_weights(depths: Array, thickness: float) -> Array:
    """The middle point, or else the parabola through the four points around the middle."""
    weights, middle = np.zeros(depths.size), depths.size // 2
    if depths.size % 2:
        weights[middle] = 1.0
    else:
        near, far = (depths[middle : middle + 2] - thickness / 2) ** 2
        weights[middle - 2 : middle + 2] = np.array([-near, far, far, -near]) / (2 * (far - near))
    return weights


def build(sizes: Array, on_faces: bool, density: float, columns: Columns, probes: int) -> Mesh:
    """With points on the faces and between the `sizes`, or else in the middle of each."""
    bounds = np.append(0.0, np.cumsum(sizes))
    depths = bounds if on_faces else (bounds[1:] + bounds[:-1]) / 2
    layers = (np.append(sizes, 0.0) + np.append(0.0, sizes)) / 2 if on_faces else sizes
    count, widths = columns.count, np.diff(columns.bounds)
    link = np.zeros(count + probes)
    link[: max(count - 1, 0)] = 1 / np.diff(columns.centres)
    return Mesh(
        thickness=layers,
        spacing=np.diff(depths),
        centre=_centre_weights(depths, bounds[-1]),
        density=density,
        width=np.append(widths, np.ones(probes)),
        link=link,
        section=count,
        left_edge=count > 0 and not columns.mirrored,
        slot=np.minimum(np.arange(count + probes), count),
        group=np.append(np.zeros(count, dtype=np.int64), np.arange(probes) + (count > 0)),
        weight=np.append(widths / (widths.sum() or 1.0), np.ones(probes)),
    )
