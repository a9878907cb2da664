"""A stretch of line over which nothing begins or ends, cut into cells and patches.

A patch is one cell of one face in one column. It is a list of entries, each a curve with the share of the patch's
area that it covers. Equal stretches, such as the pitches of a bank, are worked out once.
"""

from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise
from math import ceil, log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from runout.equipment.base.columns import Columns
from runout.equipment.base.fixture import BandFootprint
from runout.equipment.base.header import Header
from runout.equipment.base.header_footprint import FAR, HeaderFootprint, Obstacles
from runout.surface.sampling import Sampling
from runout_models.constants import Array, Indices
from runout_models.faces import BROAD_FACES, Face

_GAUSS_POINTS, _GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(4)
CELL_POINTS, CELL_WEIGHTS = (_GAUSS_POINTS + 1) / 2, _GAUSS_WEIGHTS / 2
"""The points over which a cell is averaged, as shares of its length, and their weights."""
_TAIL_CELL = 0.25
"""Where the pool runs out, the first cell is at most this long, m, and each next one may be longer by this share."""
_NEGLIGIBLE = 1e-9


class Owner(IntEnum):
    """Whose curve an entry of a patch names. A patch's shares are listed in this order, with the header's last."""

    BAND = 0
    DRY_FACE = 1
    HEADER = 2


class FaceCover(NamedTuple):
    """What lies on one face of a stretch."""

    header: HeaderFootprint[Header] | None = None
    position: float | None = None
    """The header's position from the start of the stretch, m; None if it is so far off that only its pool counts."""
    obstacles: Obstacles = Obstacles()
    band: BandFootprint | None = None
    """The band that lies over the header's footprint here."""


Covers = tuple[FaceCover, ...]
"""One for each `Face`."""


@dataclass(frozen=True, eq=False)
class Stretch:
    """Each cell has the patches of the top face, then those of the bottom, then one for the edges."""

    ends: Array
    """Where each cell ends, from the start of the stretch, m."""
    cell_patch: Indices
    """Each cell's first patch. Where nothing changes along the stretch, all its cells have the same patches."""
    counts: Indices
    """The number of entries in each patch."""
    owner: Indices
    """The `Owner` of each entry, counted on from face to face."""
    curve: Indices
    """Which of its owner's curves each entry names."""
    share: Array
    """Each entry's share of its patch on strip at rest."""
    share_change: Array
    """What that share gains on strip that is far faster than the jets."""


def _radii(smooth: list[float], sharp: list[float], reach: float, sampling: Sampling) -> list[float]:
    """Distances from a row of jets at which cells end: on the zones' boundaries, and widening between."""
    radii: list[float] = []
    for radius in sorted(smooth):
        if radii and radius < radii[-1] * sampling.merge:
            radii[-1] = (radii[-1] * radius) ** 0.5
        else:
            radii.append(radius)
    for near, far in pairwise(sorted(r for r in [*radii, *sharp, reach] if r <= reach)):
        parts = ceil(log(far / near) / log(sampling.widen) - 1e-9)
        radii += [near * (far / near) ** (part / parts) for part in range(1, parts)]
    return radii


def _cell_ends(length: float, covers: Covers, longest: float, sampling: Sampling) -> Array:
    rows: dict[float, tuple[list[float], list[float]]] = {}
    for cover in covers:
        if (footprint := cover.header) and cover.position is not None:
            for row in footprint.header.row_positions:
                sharp, smooth = rows.setdefault(round(cover.position + row, 7), ([], []))
                sharp += footprint.boundaries.sharp
                smooth += footprint.boundaries.smooth
    boundaries = []
    for row, (sharp, smooth) in rows.items():
        if smooth and any(0 < abs(row - other) < 2 * max(smooth) for other in rows):
            # Wall jets that meet have no ends, and would leave one long cell across the fall and rise of the flux.
            smooth.append((min(smooth) * max(smooth)) ** 0.5)
        for radius in _radii(smooth, sharp, max(length - row, row), sampling):
            sides = (row - radius, row + radius)
            boundaries += [x for x in sides if all(abs(x - other) > radius - 1e-9 for other in rows)]
        boundaries += [row + side * radius for radius in sharp for side in (-1, 1)]
    if covers[Face.TOP].header and covers[Face.TOP].position is None:
        size = reached = _TAIL_CELL
        while size < longest:
            boundaries.append(reached)
            size *= 1 + _TAIL_CELL
            reached += size
    kept = [0.0]
    for boundary in sorted(boundaries):
        if kept[-1] + 1e-5 < boundary < length - 1e-5:
            kept.append(boundary)
    spans = (
        (start, end - start, ceil((end - start) / longest - 1e-9) or 1) for start, end in pairwise([*kept, length])
    )
    return np.array([start + span * part / parts for start, span, parts in spans for part in range(1, parts + 1)])


def _face_shares(cover: FaceCover, ends: Array, patches: int) -> Array:
    """Shares at rest and on fast strip, by cell, patch and curve in the order of `Owner`."""
    shares = np.zeros((2, ends.size, patches, Owner.HEADER))
    if footprint := cover.header:
        starts = np.concatenate([[0.0], ends[:-1]])[:, None]
        x = starts + (ends[:, None] - starts) * CELL_POINTS
        x = x - cover.position if cover.position is not None else np.full(x.shape, FAR / 2)
        shares = np.concatenate(
            [shares, cover.obstacles.efficiency * footprint.shares(x, CELL_WEIGHTS, cover.obstacles)], axis=-1
        )
    shares[..., Owner.DRY_FACE] = 1 - shares.sum(axis=-1)
    if cover.band:
        coverage = cover.band.coverage[-patches:]
        if not cover.band.adds_to_the_face:
            shares *= 1 - coverage[:, None]
        shares[..., Owner.BAND] = coverage
    return shares


@lru_cache(maxsize=256)
def _patches(ends: tuple[float, ...], covers: Covers, across: int) -> tuple[NDArray[np.bool_], Array, Array]:
    """Which curves cover each patch of the cells with these ends, and their shares at rest and on fast strip."""
    faces = [_face_shares(covers[face], np.array(ends), across if face in BROAD_FACES else 1) for face in Face]
    shares = np.zeros((2, len(ends), 2 * across + 1, max(own.shape[-1] for own in faces)))
    for face, own in enumerate(faces):
        shares[:, :, face * across : (face + 1) * across, : own.shape[-1]] = own
    # A header that is more efficient than usual leaves the dry face a share below zero.
    present = (np.abs(shares) > _NEGLIGIBLE).any(axis=0)
    return np.asarray(present), shares[0][present], shares[1][present]


@lru_cache(maxsize=256)
def cut_stretch(length: float, covers: Covers, longest: float, columns: Columns, sampling: Sampling) -> Stretch:
    """The cells and patches of a stretch with these covers. No cell is longer than `longest`, m."""
    ends, across = _cell_ends(length, covers, longest, sampling), columns.patches_per_face
    varies = any(cover.position is not None for cover in covers)
    present, at_rest, on_fast_strip = _patches(tuple(ends.tolist()) if varies else (1.0,), covers, across)
    _, patch, entry = np.nonzero(present)
    return Stretch(
        ends=ends,
        cell_patch=varies * (2 * across + 1) * np.arange(ends.size),
        counts=present.sum(axis=2).ravel(),
        owner=patch // across * len(Owner) + np.minimum(entry, Owner.HEADER),
        curve=np.maximum(entry - Owner.HEADER, 0),
        share=at_rest,
        share_change=on_fast_strip - at_rest,
    )
