"""The cross-section's mesh: layers through the thickness by columns across the width.

After the section's columns come the probes: two copies of the columns under the coiling pyrometer, the second
entering a little hotter. Their difference is the amplification. They meet the same water as the columns that they
copy, and exchange no heat with the section. In one dimension there are only the two probes, of one column each.

The layers are symmetric, so each column is kept as two *halves*, which run from a broad face to mid-thickness.
They stand side by side, top then bottom. In one dimension the two probes' four halves thus fill one `Lanes`.
A node is one layer of one half. A point that lies at mid-thickness is two nodes, each with half of its mass.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from math import ceil, prod, sqrt
from typing import Any, NamedTuple

import numpy as np

from runout.engines.compiling import inlined
from runout.engines.lanes import WIDTH
from runout.engines.resolution import Resolution
from runout.equipment.base.columns import Columns
from runout_models.constants import Array, Indices

PROBE_EXCESS = 1.0
"""How much hotter than the first probe the second enters, K."""
MIDDLE = 0.1
"""The width of the band that a pyrometer averages, m."""
# The two edges of the strip.
LEFT, RIGHT = range(2)
_DIFFUSIVITY = 5.5e-6
"""The diffusivity of hot steel, m2/s. It only sizes the mesh."""

_THIN = 5e-3
"""Strip that is thicker than this gets finer layers, m."""


class Mesh(NamedTuple):
    """The sizes of the layers and columns, as plain arrays that kernels can read. Lengths are in metres."""

    thickness: Array
    """The thickness of each layer of a half, from the face inward."""
    spacing: Array
    """The distance between the points that stand for neighbouring layers."""
    centre: Array
    """By layer and lane, a node's weight in the temperature that is recorded as the centre's."""
    depths: Array
    """The depth below the top face of each point through the whole thickness."""
    depth: float
    """The strip's thickness."""
    density: float
    columns: int
    """How many columns there are, with the probes and without padding."""
    section: int
    """How many of the columns are the section's."""
    left_edge: bool
    """Whether the first column ends at an edge of the strip, and not at a plane of symmetry."""
    width: Array
    """The width of each column."""
    group: Indices
    """Each column's group: 1 for the hotter probe, and else 0. The columns of a group lie under the same pool."""
    weight: Array
    """By group and column, the weight of a column's heat in that which warms a group's pool.

    The hotter probe's pool takes the section's heat, and also what that probe gives off more than the other.
    """
    patch: Indices
    """Which of the patches across a face each column lies under."""
    middle: Array
    """The share of the pyrometer's band that each column of a probe has."""
    link: Array
    """By half, one over the distance to the next column, or 0 where no heat passes. Padded to whole lanes."""
    inverse_width: Array
    """By half, one over the column's width, or 0 in one dimension. Padded to whole lanes."""

    @property
    def padded_halves(self) -> int:
        """The length of an array by half. Spare halves let a kernel read whole lanes, and in a section the next too."""
        return self.link.size

    @property
    def is_on_faces(self) -> bool:
        """Whether there is a point on each face and one at mid-thickness, and not one in the middle of each layer."""
        return self.depths.size < 2 * self.thickness.size

    def through_thickness(self, top: Array, bottom: Array) -> Array:
        """Join the values of two halves, by layer on their last axis, into those at `depths`."""
        return np.concatenate([top, bottom[..., ::-1][..., int(self.is_on_faces) :]], axis=-1)

    @property
    def centre_probe(self) -> slice:
        """The columns of the first probe."""
        return slice(self.section, self.section + self.middle.size)

    @property
    def hotter_probe(self) -> slice:
        """The columns of the probe that enters `PROBE_EXCESS` hotter."""
        return slice(self.section + self.middle.size, self.columns)

    @property
    def middle_columns(self) -> Indices:
        """The columns under the pyrometer: the section's own, or in one dimension the first probe's."""
        return self.patch[self.centre_probe]


@inlined
def half_count(mesh: Mesh) -> int:
    """How many halves there are, without padding."""
    return 2 * mesh.columns


@inlined
def half_of(column: int, face: int) -> int:
    """The half of a column that lies under a broad face."""
    return 2 * column + face


@inlined
def edge_column(mesh: Mesh, side: int) -> int:
    """The section's column at its `LEFT` or `RIGHT` end."""
    return side * (mesh.section - 1)


@inlined
def first_edge(mesh: Mesh) -> int:
    """The first side of the section that is an edge of the strip."""
    return LEFT if mesh.left_edge else RIGHT


def entry_temperatures(
    mesh: Mesh, columns: Columns, entry: float, profile: Sequence[tuple[float, float]] | None
) -> Array:
    """Each column's temperature at entry, probes included. `profile` has points of y and the kelvin above `entry`."""
    temperatures = entry + PROBE_EXCESS * mesh.group
    if profile:
        temperatures += np.interp(columns.patch_centres[mesh.patch], *np.array(profile).T)
    return np.asarray(temperatures)


def unit_columns(count: int) -> Columns:
    """Columns one metre wide, for a specimen that is no strip. With a count of 0 its mesh is the probes alone."""
    bounds = np.arange(count + 1.0)
    return Columns(width=1.0, offset=0.0, bounds=bounds, centres=bounds[1:] - 0.5, mirrored=False)


def spacings(thickness: float, shortest_pulse: float, resolution: Resolution) -> list[float]:
    """Sizes that add up to half a thickness, graded toward the face to resolve cooling of `shortest_pulse` seconds."""
    half, finer = thickness / 2, min(max(thickness / _THIN, 1.0) ** 0.8, resolution.thick_refinement)
    core = min(resolution.core_spacing * sqrt(half / 1e-3), half * resolution.core_spacing / 1e-3) / finer**0.8
    first, growth = resolution.surface_spacing * sqrt(_DIFFUSIVITY * shortest_pulse), resolution.growth ** (1 / finer)
    sizes = [min(first, core / resolution.growth**2) / sqrt(finer)]
    while sum(sizes) < half:
        sizes.append(min(sizes[-1] * growth, core))
    shrink = half / sum(sizes)
    return [size * shrink for size in sizes]


def _weights_at(depths: Array, depth: float) -> Array:
    """Each point's weight in the value at a depth, by the cubic through the four points around it."""
    first = min(max(int(depths.searchsorted(depth)) - 2, 0), max(depths.size - 4, 0))
    near, weights = depths[first : first + 4].tolist(), np.zeros(depths.size)
    weights[first : first + 4] = [prod((depth - b) / (a - b) for b in near if b != a) for a in near]
    return weights


@lru_cache(maxsize=16)
def _across(columns: Columns) -> dict[str, Any]:
    """The fields of a mesh that describe its columns, which every passage over the same width shares."""
    count, widths = columns.count, np.diff(columns.bounds) if columns.count else np.ones(1)
    in_band = columns.overlap(-MIDDLE / 2, MIDDLE / 2) * widths if count else widths
    copied = np.flatnonzero(in_band)
    patch, middle = np.concatenate([np.arange(count), copied, copied]), in_band[copied] / in_band.sum()
    weight = np.zeros((2, patch.size))
    weight[:, : widths.size] = widths / widths.sum()
    weight[1, count:] += np.concatenate([-middle, middle])
    lanes = ceil((2 * patch.size if count else 0) / WIDTH) + 1
    link, inverse_width = np.zeros((2, WIDTH * lanes // 2))
    if count:
        apart = np.diff(columns.centres[patch])
        # Where one copy ends and the next starts, the position does not go on rising.
        link[: apart.size] = np.divide(1.0, apart, out=np.zeros(apart.size), where=apart > 0)
        inverse_width[: patch.size] = 1 / widths[patch]
    return {
        "columns": patch.size,
        "section": count,
        "left_edge": count > 0 and not columns.mirrored,
        "width": widths[patch],
        "group": (np.arange(patch.size) >= count + copied.size).astype(np.int64),
        "weight": weight,
        "patch": patch,
        "middle": middle,
        "link": link.repeat(2),
        "inverse_width": inverse_width.repeat(2),
    }


def build(sizes: list[float], on_faces: bool, density: float, columns: Columns, centre: float | None = None) -> Mesh:
    """Make a mesh with its points on the faces and between the `sizes`, or else in the middle of each size.

    The sizes run from a face to mid-thickness. The temperature recorded as the centre's is that at the depth `centre`;
    by default, at mid-thickness.
    """
    bounds = [0.0, *accumulate(sizes)]
    depth, points = 2 * bounds[-1], bounds if on_faces else [(a + b) / 2 for a, b in pairwise(bounds)]
    depths = np.array(points + [depth - point for point in reversed(points)][on_faces:])
    layers, by_lane = len(points), np.zeros((len(points), WIDTH))
    if on_faces and centre is None:
        by_lane[-1] = 0.5
    else:
        weights = _weights_at(depths, depth / 2 if centre is None else centre)
        weights[layers - 1] /= 2 if on_faces else 1
        by_lane[:, ::2], by_lane[:, 1::2] = weights[:layers, None], weights[: -layers - 1 : -1, None]
    return Mesh(
        thickness=np.array([(a + b) / 2 for a, b in pairwise([0.0, *sizes, 0.0])] if on_faces else sizes),
        spacing=np.array([b - a for a, b in pairwise(points)]),
        centre=by_lane,
        depths=depths,
        depth=depth,
        density=density,
        **_across(columns),
    )
