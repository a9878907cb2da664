"""The whole line as cells and patches. This is geometry alone: it holds no temperature and no flux."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple, TypeAlias

import numpy as np

from runout import limits
from runout.case.bank import Bank
from runout.case.case import Case
from runout.case.groups import HeaderRow
from runout.equipment.base.columns import Columns
from runout.equipment.base.fixture import Fixture
from runout.equipment.base.footprint import Footprint, Site
from runout.equipment.base.header import Header
from runout.equipment.base.header_footprint import HeaderFootprint, Obstacles
from runout.errors import InputError
from runout.surface.columns import columns_of, of_any_width
from runout.surface.face_plan import (
    SLIVER,
    TICK,
    Band,
    Covering,
    FacePlan,
    FacePlanner,
    OpenHeader,
    footprint_of,
    ticks,
)
from runout.surface.sampling import Sampling
from runout.surface.stretch import Covers, Stretch, cut_stretch
from runout_models.assumptions import Assumptions
from runout_models.constants import Array, Indices
from runout_models.faces import BROAD_FACES, Face

Valves: TypeAlias = tuple[tuple[frozenset[int], frozenset[int]], ...]
"""The open headers of each bank, top and bottom."""
_FACES = len(Face)


@dataclass(frozen=True, eq=False)
class Layout:
    """The cells along the line, and for each of their patches the curves that cover it.

    The sources of curves are numbered: first the three dry faces, by `Face`, and then the `footprints`.
    """

    columns: Columns
    x: Array
    """The boundaries of the cells, m."""
    cell_patch: Indices
    """Each cell's first patch."""
    patch_start: Indices
    """Each patch's first entry, and at the end the number of entries."""
    source: Indices
    """The source of each entry's curve."""
    curve: Indices
    """Which of that source's curves each entry names."""
    rest_share: Array
    """Each entry's share of its patch on strip at rest."""
    share_change: Array
    """What that share gains on strip that is far faster than the jets."""
    footprints: tuple[Footprint, ...]
    plans: tuple[FacePlan, ...]
    """What stands where on each `Face`."""
    assumptions: Assumptions
    sampling: Sampling
    coldest_sink: float
    """The coldest temperature that any equipment cools toward, other than the line's water and air, °C."""

    @property
    def shortest_pulse(self) -> float:
        """The shortest length over which the cooling is intense, m. The mesh must resolve it."""
        pulses = (footprint.pulse_length for footprint in self.footprints)
        return max(min(filter(None, pulses), default=float(self.x[-1])), 1e-3)

    @property
    def has_cooled_edges(self) -> bool:
        """Whether anything but the air cools the upright edges."""
        return any(footprint.site.face == Face.EDGES for footprint in self.footprints)

    @property
    def header_footprints(self) -> list[HeaderFootprint[Header]]:
        """The footprints of the open headers."""
        return [footprint for footprint in self.footprints if isinstance(footprint, HeaderFootprint)]

    def shares(self, strip_speed: float) -> Array:
        """Each entry's share of its patch at this speed of the strip, m/s."""
        toward_fast = np.array([0.0] * _FACES + [own.speed_share(strip_speed) for own in self.footprints])
        return np.asarray(self.rest_share + toward_fast.take(self.source) * self.share_change)

    def cell_at(self, x: float | Array) -> Indices:
        """The index of the boundary that stands at `x`."""
        return np.asarray(self.x[:-1].searchsorted(x - 1e-6))


def has_headers_left_out(layout: Layout) -> bool:
    """Whether the set of models averages some kinds of header, and water comes from a kind that it does not know."""
    headers = (own.header for own in layout.header_footprints if own.header.uses_water)
    return layout.assumptions.averaged != "none" and not all(own.is_averaged(layout.assumptions) for own in headers)


class _Headers(NamedTuple):
    """The headers on one face of a bank, whether open or not, in a form that can key a cache."""

    row: HeaderRow
    footprints: tuple[HeaderFootprint[Header] | None, ...]
    """Where nothing crowds them. A header that lays nothing on the strip has None."""
    obstacles: tuple[tuple[int, Obstacles], ...]
    """By the numbers of the headers that have any."""


@dataclass(frozen=True, eq=False)
class _Hardware:
    """All of a case that its layout depends on, but for the open headers."""

    length: float
    pyrometers: tuple[float, ...]
    columns: Columns
    assumptions: Assumptions
    sampling: Sampling
    coldest_sink: float
    planners: list[FacePlanner]
    """One for each `Face`."""
    axes: list[list[dict[int, int]]]
    """By broad face, bank and number, where each header stands whose water lands on the strip."""


def valves_of(case: Case) -> Valves:
    """The open headers as the banks have them."""
    return tuple((bank.open_headers(Face.TOP), bank.open_headers(Face.BOTTOM)) for bank in case.line.banks)


def _placed(headers: _Headers) -> dict[int, OpenHeader]:
    """The headers whose water lands on the strip, by their numbers."""
    row, obstacles, unobstructed = headers.row, dict(headers.obstacles), Obstacles()
    pitch, every, placed = ticks(row.pitch), ticks(row.every), {}
    first = ticks(row.start) + pitch - pitch // 2
    for number, footprint in enumerate(headers.footprints, 1):
        if footprint:
            group, within = divmod(number - 1, row.in_group)
            axis = first + group * every + within * pitch
            placed[number] = OpenHeader(axis, pitch, footprint, obstacles.get(number, unobstructed))
    return placed


@lru_cache(maxsize=32)
def _hardware(
    length: float,
    headers: tuple[tuple[_Headers, ...], ...],
    fixtures: tuple[Fixture, ...],
    pyrometers: tuple[float, ...],
    columns: Columns,
    assumptions: Assumptions,
    sampling: Sampling,
) -> _Hardware:
    """`headers` are by broad face and bank."""
    placed, planners = [[_placed(own) for own in banks] for banks in headers], []
    for face, banks in zip(Face, [*placed, []], strict=True):
        site = Site(face, columns, assumptions, sampling.wall_curves)
        bands = [
            Band(ticks(start), ticks(end), fixture.footprint(site))
            for fixture in fixtures
            if face in fixture.faces
            for start, end in [fixture.band(assumptions)]
        ]
        planners.append(FacePlanner({own.axis: own for bank in banks for own in bank.values()}, bands, assumptions))
    axes = [[{number: own.axis for number, own in bank.items()} for bank in banks] for banks in placed]
    coldest_sink = min((fixture.coldest_sink for fixture in fixtures), default=inf)
    return _Hardware(length, pyrometers, columns, assumptions, sampling, coldest_sink, planners, axes)


def _plans(hardware: _Hardware, valves: Valves) -> list[FacePlan]:
    axes: list[list[int]] = [[] for _ in Face]
    for face, banks in enumerate(hardware.axes):
        for by_number, opened in zip(banks, valves, strict=True):
            axes[face] += map(by_number.__getitem__, opened[face].intersection(by_number))
    return [planner.plan(sorted(own)) for planner, own in zip(hardware.planners, axes, strict=True)]


def _stretch_boundaries(plans: list[FacePlan], length: float) -> tuple[Indices, Indices]:
    """The boundaries of the stretches, and for each stretch the last of the positions that its start stands for."""
    end = ticks(length)
    positions = np.concatenate([[0, end], *(plan.boundaries() for plan in plans)])
    positions.sort()
    positions = positions[positions.searchsorted(0) : positions.searchsorted(end, "right")]
    last = (positions[1:] - positions[:-1] > SLIVER).nonzero()[0]
    return np.concatenate([[0], positions.take(last[:-1] + 1), [end]]), positions.take(last)


def _sources(covers: Covers, numbers: dict[Footprint, int]) -> Iterator[int]:
    """The number of the source for each face and `Owner` in turn. A footprint that is new gets the next number."""
    for face, cover in enumerate(covers):
        header = numbers.setdefault(cover.header, _FACES + len(numbers)) if cover.header else face
        band = numbers.setdefault(cover.band, _FACES + len(numbers)) if cover.band else face
        yield from (band, face, header)


@lru_cache(maxsize=256)
def _stretch(length: float, covers: Covers, longest: float, columns: Columns, sampling: Sampling) -> Stretch:
    """As `cut_stretch`. What a header covers of the centre line does not depend on the width, so widths share that."""
    if columns.count:
        return cut_stretch(length, covers, longest, columns, sampling)
    columns, shared = of_any_width(columns), list(covers)
    for face, cover in enumerate(covers):
        if own := cover.header:
            site = own.site._replace(columns=columns)
            shared[face] = cover._replace(header=footprint_of(own.header, site, own.flow, own.room))
    return cut_stretch(length, tuple(shared), longest, columns, sampling)


def _split_cells(x: Array, cell_patch: Indices, stops: tuple[float, ...]) -> tuple[Array, Indices]:
    """With a boundary at each stop. Both parts of a cell keep its patches."""
    for stop in stops:
        n = int(x.searchsorted(stop - 1e-6))
        if n < x.size and x[n] - stop > 1e-6:
            x, cell_patch = (
                np.concatenate([x[:n], [stop], x[n:]]),
                np.concatenate([cell_patch[:n], cell_patch[n - 1 :]]),
            )
    return x, cell_patch


def _distinct_stretches(
    hardware: _Hardware, plans: list[FacePlan], boundaries: Indices, inside: Indices
) -> tuple[list[tuple[Covers, Stretch]], Indices]:
    """The stretches that differ, with their covers, and which of them lies between each two boundaries."""
    columns, sampling, lengths = hardware.columns, hardware.sampling, boundaries[1:] - boundaries[:-1]
    coverings = [Covering(plan, boundaries[:-1], inside) for plan in plans]
    marks = np.concatenate([lengths[None], *(own.marks for own in coverings)]).T.copy()
    keys = marks.view(f"V{marks.strides[0]}").ravel().tolist()
    counts, distinct, cells = Counter(keys), [], 0
    for key, count in counts.items():
        first = keys.index(key)
        covers = tuple([own.cover(first) for own in coverings])
        stretch = _stretch(lengths.item(first) * TICK, covers, hardware.length / sampling.cells, columns, sampling)
        distinct.append((covers, stretch))
        cells += count * stretch.ends.size
        if cells > limits.CELLS // (columns.count + 2):
            raise InputError(
                f"this line needs more than the limit of {limits.CELLS:,} cells (along the line times across "
                "the strip); use solver.dimensions: 1 or solver.accuracy: normal"
            )
    numbers = {key: number for number, key in enumerate(counts)}
    return distinct, np.fromiter(map(numbers.__getitem__, keys), np.int64, len(keys))


def _cells(stretches: list[Stretch], order: Indices, starts: Array) -> tuple[Array, Indices]:
    """The cells' boundaries and first patches, with the `stretches` laid in some `order` at these `starts`, m."""
    sizes, patches = np.array([(own.ends.size, own.counts.size) for own in stretches]).T
    laid = sizes.take(order)
    # Each cell of the line is one of the cells of the stretches, when those are set end to end.
    cell = np.arange(laid.sum()) + (sizes.cumsum().take(order) - laid.cumsum()).repeat(laid)
    ends = starts.repeat(laid) + np.concatenate([own.ends for own in stretches]).take(cell)
    cell_patch = np.concatenate([own.cell_patch for own in stretches]) + (patches.cumsum() - patches).repeat(sizes)
    return np.concatenate([[0.0], ends]), cell_patch.take(cell)


def _lay_out(hardware: _Hardware, valves: Valves) -> Layout:
    plans = _plans(hardware, valves)
    boundaries, inside = _stretch_boundaries(plans, hardware.length)
    distinct, order = _distinct_stretches(hardware, plans, boundaries, inside)
    stretches = [stretch for _, stretch in distinct]
    x, cell_patch = _cells(stretches, order, boundaries[:-1] * TICK)
    x[-1] = hardware.length
    x, cell_patch = _split_cells(x, cell_patch, hardware.pyrometers)
    numbers: dict[Footprint, int] = {}
    sources = [np.array([*_sources(covers, numbers)]).take(stretch.owner) for covers, stretch in distinct]
    return Layout(
        columns=hardware.columns,
        x=x,
        cell_patch=cell_patch,
        patch_start=np.concatenate([[0], *(stretch.counts for stretch in stretches)]).cumsum(),
        source=np.concatenate(sources),
        curve=np.concatenate([stretch.curve for stretch in stretches]),
        rest_share=np.concatenate([stretch.share for stretch in stretches]),
        share_change=np.concatenate([stretch.share_change for stretch in stretches]),
        footprints=tuple(numbers),
        plans=tuple(plans),
        assumptions=hardware.assumptions,
        sampling=hardware.sampling,
        coldest_sink=hardware.coldest_sink,
    )


# A centre line's layout is small, and the coils of a log come back to the same few dozen sets of open headers.
_section_layout, _centre_line_layout = lru_cache(maxsize=4)(_lay_out), lru_cache(maxsize=128)(_lay_out)


def _bank_footprints(case: Case, bank: Bank, site: Site) -> tuple[HeaderFootprint[Header] | None, ...]:
    """What each header of a bank does to one face where nothing crowds it; None if its water misses the strip."""
    held, total = case.header(bank, site.face), bank.row(site.face).total
    if held is None:
        return ()
    by_flow = {flow: footprint_of(held.header, site, flow, inf) for flow in held.flows(total)}
    landing = {flow: footprint for flow, footprint in by_flow.items() if footprint.landing.flow > 0}
    if not held.own_flows:
        return (landing.get(held.flow),) * total
    return tuple(landing.get(held.flow_of(number)) for number in range(1, total + 1))


def _headers(case: Case, bank: Bank, site: Site) -> _Headers:
    obstacles = bank.obstacles(site.face) if site.columns.count else {}
    for number, efficiency in bank.efficiencies(site.face).items():
        obstacles[number] = obstacles.get(number, Obstacles())._replace(efficiency=efficiency)
    return _Headers(bank.row(site.face), _bank_footprints(case, bank, site), tuple(obstacles.items()))


def lay_out(case: Case, sampling: Sampling, valves: Valves | None = None, centre_line: bool = False) -> Layout:
    """With the file's own headers open, unless `valves` says otherwise. `centre_line` forces one dimension."""
    line, columns = case.line, columns_of(case, sampling, centre_line)
    sites = [Site(face, columns, case.assumed, sampling.wall_curves) for face in BROAD_FACES]
    headers = tuple([tuple([_headers(case, bank, site) for bank in line.banks]) for site in sites])
    pyrometers = tuple([own.position for own in line.pyrometer_spots.values()])
    hardware = _hardware(line.length, headers, line.fixtures, pyrometers, columns, case.assumed, sampling)
    cached = _section_layout if columns.count else _centre_line_layout
    return cached(hardware, valves_of(case) if valves is None else valves)
