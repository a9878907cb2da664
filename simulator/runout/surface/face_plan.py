"""What covers one face of the strip, and where. Positions are whole ticks, so that equal pitches are exactly equal.

Each point of a face belongs to the nearest open header. So the plan depends on where the open headers stand, and
never on the pitch or the banks with which a file has written them.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import count
from operator import itemgetter
from struct import Struct
from typing import NamedTuple

import numpy as np

from runout.equipment.base.bank_mean import BankMeanFootprint
from runout.equipment.base.columns import Columns
from runout.equipment.base.fixture import BandFootprint
from runout.equipment.base.footprint import Site
from runout.equipment.base.header import Header
from runout.equipment.base.header_footprint import FAR, HeaderFootprint, Obstacles
from runout.surface.stretch import FaceCover
from runout_models.assumptions import Assumptions
from runout_models.constants import Array, Indices

TICK = 1e-10
"""Positions are counted in this many metres."""
SLIVER = 15_000
"""Boundaries this many ticks apart, or fewer, are one."""
_NOTHING = -(2**62)
_SIX_NUMBERS = Struct("6q")


def ticks(length: float) -> int:
    """A length in metres as a whole number of ticks."""
    return round(length / TICK)


def metres(positions: Indices) -> Array:
    """Positions in ticks as metres."""
    return np.asarray(positions * TICK)


@lru_cache(maxsize=256)
def footprint_of(header: Header, site: Site, flow: float, room: float) -> HeaderFootprint[Header]:
    """A header's footprint. Equal ones are the same object, so that they share their geometry and their curves."""
    if header.is_averaged(site.assumptions):
        return BankMeanFootprint(header, site, flow, room)
    return header.footprint(site, flow, room)


def on_columns(footprint: HeaderFootprint[Header], columns: Columns) -> HeaderFootprint[Header]:
    """The same header's footprint on a strip that has these columns."""
    if footprint.site.columns is columns:
        return footprint
    return footprint_of(footprint.header, footprint.site._replace(columns=columns), footprint.flow, footprint.room)


class OpenHeader(NamedTuple):
    """An open header, with its footprint where nothing crowds it."""

    axis: int
    pitch: int
    footprint: HeaderFootprint[Header]
    obstacles: Obstacles


class Territory(NamedTuple):
    """The part of a face that belongs to one open header. Outside its near part there is only the pool."""

    start: int
    near_start: int
    axis: int
    near_end: int
    end: int
    footprint: HeaderFootprint[Header]
    obstacles: Obstacles


class Band(NamedTuple):
    """A fixture's footprint, between its two ends."""

    start: int
    end: int
    footprint: BandFootprint


def _with_room(footprint: HeaderFootprint[Header], room: int) -> HeaderFootprint[Header]:
    return footprint_of(footprint.header, footprint.site, footprint.flow, room * TICK)


class _Extents(NamedTuple):
    """How far a header's things stretch on each side of its axis."""

    body: int
    claim: int
    near: int
    wanted: int


def _extents(footprint: HeaderFootprint[Header]) -> _Extents:
    claim = footprint.header.row_positions[-1] + footprint.furthest_reach
    return _Extents(*map(ticks, (footprint.header.half_length, claim, footprint.near_reach, footprint.wanted_room)))


@lru_cache(maxsize=256)
def _division(first: HeaderFootprint[Header], second: HeaderFootprint[Header], apart: int) -> int:
    """How far past the first of two neighbours its territory ends.

    That is midway between them, or as near to that as it can be where only one of them reaches so far.
    """
    before, after = _extents(first), _extents(second)
    low, high = sorted((before.claim, apart - after.claim))
    return min(max((before.body + apart - after.body) // 2, low), high)


@lru_cache(maxsize=256)
def _around(footprint: HeaderFootprint[Header], before: int, after: int) -> Territory:
    """The territory of a header at position 0, whose neighbours leave it so much before and after."""
    extents = _extents(footprint)
    near_start, near_end = -min(before, extents.near), min(after, extents.near)
    if extents.wanted:
        footprint = _with_room(footprint, min(before, extents.wanted) + min(after, extents.wanted))
    start, end = (-before, after) if footprint.feeds_pool else (near_start, near_end)
    return Territory(start, near_start, 0, near_end, end, footprint, Obstacles())


def _among(before: OpenHeader | None, header: OpenHeader, after: OpenHeader | None) -> Territory:
    """A header's territory between its open neighbours."""
    axis, _, footprint, obstacles = header
    low = before.axis + _division(before.footprint, footprint, axis - before.axis) if before else -ticks(FAR)
    high = axis + _division(footprint, after.footprint, after.axis - axis) if after else ticks(FAR)
    start, near_start, _, near_end, end, crowded, _ = _around(footprint, axis - low, high - axis)
    return Territory(axis + start, axis + near_start, axis, axis + near_end, axis + end, crowded, obstacles)


def _by_pitch(header: OpenHeader, after: OpenHeader | None, carry_over: float) -> Territory:
    """As release 0.1 shared a face: each header has its pitch, and a pool may fade over `carry_over`, m, past that."""
    axis, pitch, footprint, obstacles = header
    start, next_start = axis - pitch // 2, after.axis - after.pitch // 2 if after else ticks(FAR)
    end = min(start + pitch + ticks(carry_over) * footprint.feeds_pool, next_start)
    footprint = _with_room(footprint, pitch) if footprint.wanted_room else footprint
    return Territory(start, start, axis, end, end, footprint, obstacles)


def _walled_in(territory: Territory, bands: Sequence[Band]) -> Territory:
    """A territory, cut short by whatever stops its water. A law for a whole bank has counted that already."""
    if territory.footprint.header.is_averaged(territory.footprint.site.assumptions):
        return territory
    start, near_start, axis, near_end, end, footprint, obstacles = territory
    for band in bands:
        before, after = band.footprint.walls(axis * TICK)
        # Distances are rounded, so that equal pitches stay exactly equal.
        start = max(start, axis - ticks(round(min(axis * TICK - before, FAR), 7)))
        end = min(end, axis + ticks(round(min(after - axis * TICK, FAR), 7)))
    return Territory(start, max(near_start, start), axis, min(near_end, end), end, footprint, obstacles)


class FacePlan(NamedTuple):
    """The territories of one face in order, and the bands that lie over them.

    On a centre line, the territories' footprints are those of any width; `on_columns` gives the strip's own.
    """

    territories: list[Territory]
    bands: list[Band]
    """Each lies over those before it."""
    positions: Indices
    """The five positions of a `Territory`, each for all territories."""
    kind: Indices
    """A number for each territory, which is the same for those with the same footprint and obstacles."""

    @property
    def axes(self) -> Array:
        """Where the open headers stand, m."""
        return metres(self.positions[2])

    def boundaries(self) -> Indices:
        """Where anything begins or ends."""
        of_bands = np.array([x for band in self.bands for x in (band.start, band.end)], dtype=np.int64)
        return np.concatenate([self.positions[:2], self.positions[3:], of_bands], axis=None)


class Covering:
    """What lies on one face of each stretch, given where the stretches start and a position `inside` each."""

    def __init__(self, plan: FacePlan, starts: Indices, inside: Indices) -> None:
        self._plan = plan
        self._owner, self.marks = np.zeros(starts.size, dtype=np.int64), np.full((3, starts.size), _NOTHING)
        """The kind of territory, the distance to its header if that is near, and the band; each by stretch."""
        if plan.territories:
            self._owner = plan.positions[0].searchsorted(inside, "right") - 1
            start, near_start, axis, near_end, end = plan.positions.take(self._owner, axis=1)
            np.copyto(self.marks[0], plan.kind.take(self._owner), where=(start <= inside) & (inside < end))
            np.copyto(self.marks[1], axis - starts, where=(near_start <= inside) & (inside < near_end))
        first_alike: dict[BandFootprint, int] = {}
        for number, band in enumerate(plan.bands):
            under = slice(*inside.searchsorted(band[:2]))
            self.marks[2, under] = first_alike.setdefault(band.footprint, number)
            if band.footprint.hides_headers:
                self.marks[:2, under] = _NOTHING

    def cover(self, stretch: int) -> FaceCover:
        """What lies on one stretch. It is the same on all that have the same `marks`."""
        kind, distance, number = self.marks[:, stretch].tolist()
        band = None if number == _NOTHING else self._plan.bands[number].footprint
        if kind == _NOTHING:
            return FaceCover(band=band)
        footprint, obstacles = self._plan.territories[self._owner[stretch]][-2:]
        if distance == _NOTHING:
            return FaceCover(footprint, None, Obstacles(efficiency=obstacles.efficiency), band)
        return FaceCover(footprint, distance * TICK, obstacles, band)


class FacePlanner:
    """Shares one face among whichever of its headers are open. `headers` are by the position of their axes.

    A territory depends only on the open neighbours and on the `walls`, the bands that stop water. So each is worked
    out once for all the sets of open headers.
    """

    def __init__(self, headers: Mapping[int, OpenHeader], walls: Sequence[Band], assumptions: Assumptions) -> None:
        self._headers, self._walls, self._assumptions = headers, walls, assumptions
        self._kinds: dict[tuple[HeaderFootprint[Header], Obstacles], int] = {}
        self._numbers = count()
        self._known = lru_cache(maxsize=16 * len(headers))(self._territory)

    def _territory(self, before: int, axis: int, after: int) -> tuple[Territory, bytes]:
        """A territory, and its positions and kind as the bytes of an array, which are quickest to join."""
        earlier, header, later = self._headers.get(before), self._headers[axis], self._headers.get(after)
        if self._assumptions.pool_by_pitch:
            found = _by_pitch(header, later, self._assumptions.carry_over)
        else:
            found = _among(earlier, header, later)
        found = _walled_in(found, self._walls)
        kind = self._kinds.setdefault((found.footprint, found.obstacles), next(self._numbers))
        return found, _SIX_NUMBERS.pack(*found[:5], kind)

    def plan(self, axes: list[int], bands: list[Band]) -> FacePlan:
        """The plan with the headers open that stand at `axes`, in order."""
        known = list(map(self._known, [_NOTHING, *axes], axes, [*axes[1:], _NOTHING]))
        numbers = np.frombuffer(b"".join(map(itemgetter(1), known)), dtype=np.int64).reshape(-1, 6).T.copy()
        return FacePlan(list(map(itemgetter(0), known)), bands, numbers[:5], numbers[5])
