"""Where a line's equipment stands on each face, whichever of its headers are open. Many cases share this."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple, TypeAlias

from runout.case.bank import Bank
from runout.case.case import Case
from runout.case.groups import HeaderRow
from runout.equipment.base.columns import Columns
from runout.equipment.base.fixture import Fixture
from runout.equipment.base.footprint import Site
from runout.equipment.base.header import Header
from runout.equipment.base.header_footprint import HeaderFootprint, Obstacles
from runout.surface.columns import columns_of, of_any_width
from runout.surface.face_plan import (
    Band,
    FacePlan,
    FacePlanner,
    OpenHeader,
    footprint_of,
    on_columns,
    ticks,
)
from runout.surface.sampling import Sampling
from runout_models.assumptions import Assumptions
from runout_models.faces import BROAD_FACES, Face

Valves: TypeAlias = tuple[tuple[frozenset[int], frozenset[int]], ...]
"""The open headers of each bank, top and bottom."""


class _Headers(NamedTuple):
    """The headers on one face of a bank, whether open or not, in a form that can key a cache."""

    row: HeaderRow
    footprints: tuple[HeaderFootprint[Header] | None, ...]
    """Where nothing crowds them. A header that lays nothing on the strip has None."""
    obstacles: tuple[tuple[int, Obstacles], ...]
    """By the numbers of the headers that have any."""


class _Face(NamedTuple):
    """The headers of all banks on one face."""

    planner: FacePlanner
    axes: list[dict[int, int]]
    """By bank and number, where each header stands whose water lands on the strip."""


@dataclass(frozen=True, eq=False)
class Hardware:
    """All of a case that its layout depends on, but for the open headers."""

    length: float
    pyrometers: tuple[float, ...]
    columns: Columns
    assumptions: Assumptions
    sampling: Sampling
    coldest_sink: float
    faces: list[_Face]
    """One for each `Face`."""
    bands: list[list[Band]]
    """By face. Each lies over those before it."""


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


@lru_cache(maxsize=96)
def _face(headers: tuple[_Headers, ...], walls: tuple[Band, ...], assumptions: Assumptions) -> _Face:
    banks = [_placed(own) for own in headers]
    planner = FacePlanner({own.axis: own for bank in banks for own in bank.values()}, walls, assumptions)
    return _Face(planner, [{number: own.axis for number, own in bank.items()} for bank in banks])


def _bands(fixtures: Iterable[Fixture], site: Site) -> list[Band]:
    return [
        Band(ticks(start), ticks(end), fixture.footprint(site))
        for fixture in fixtures
        if site.face in fixture.faces
        for start, end in [fixture.band(site.assumptions)]
    ]


@lru_cache(maxsize=32)
def _hardware(
    length: float,
    headers: tuple[tuple[_Headers, ...], ...],
    fixtures: tuple[Fixture, ...],
    pyrometers: tuple[float, ...],
    columns: Columns,
    assumptions: Assumptions,
    sampling: Sampling,
) -> Hardware:
    """`headers` are by broad face and bank."""
    faces, bands = [], []
    for face, banks in zip(Face, [*headers, ()], strict=True):
        site = Site(face, columns, assumptions, sampling.wall_curves)
        bands.append(sorted(_bands(fixtures, site), key=lambda band: band.footprint.hides_headers))
        of_all_widths = _bands(fixtures, site._replace(columns=of_any_width(columns)))
        faces.append(_face(banks, tuple(band for band in of_all_widths if band.footprint.stops_water), assumptions))
    coldest_sink = min((fixture.coldest_sink for fixture in fixtures), default=inf)
    return Hardware(length, pyrometers, columns, assumptions, sampling, coldest_sink, faces, bands)


def plans_of(hardware: Hardware, valves: Valves) -> list[FacePlan]:
    """The plan of each `Face` with these valves open."""
    plans = []
    for face, (planner, banks) in enumerate(hardware.faces):
        axes: list[int] = []
        for by_number, opened in zip(banks, valves, strict=False):
            axes += map(by_number.__getitem__, opened[face].intersection(by_number))
        plans.append(planner.plan(sorted(axes), hardware.bands[face]))
    return plans


def _bank_footprints(case: Case, bank: Bank, site: Site) -> tuple[HeaderFootprint[Header] | None, ...]:
    """What each header of a bank does to one face where nothing crowds it; None if its water misses the strip."""
    held, total = case.header(bank, site.face), bank.row(site.face).total
    if held is None:
        return ()
    by_flow = {flow: footprint_of(held.header, site, flow, inf) for flow in held.flows(total)}
    columns = of_any_width(site.columns)
    landing = {flow: on_columns(own, columns) for flow, own in by_flow.items() if own.landing.flow > 0}
    if not held.own_flows:
        return (landing.get(held.flow),) * total
    return tuple(landing.get(held.flow_of(number)) for number in range(1, total + 1))


def _headers(case: Case, bank: Bank, site: Site) -> _Headers:
    obstacles = bank.obstacles(site.face) if site.columns.count else {}
    for number, efficiency in bank.efficiencies(site.face).items():
        obstacles[number] = obstacles.get(number, Obstacles())._replace(efficiency=efficiency)
    return _Headers(bank.row(site.face), _bank_footprints(case, bank, site), tuple(obstacles.items()))


def hardware_of(case: Case, sampling: Sampling, centre_line: bool) -> Hardware:
    """The hardware of a case. `centre_line` forces one dimension."""
    line, columns = case.line, columns_of(case, sampling, centre_line)
    sites = [Site(face, columns, case.assumed, sampling.wall_curves) for face in BROAD_FACES]
    headers = tuple([tuple([_headers(case, bank, site) for bank in line.banks]) for site in sites])
    pyrometers = tuple([own.position for own in line.pyrometer_spots.values()])
    return _hardware(line.length, headers, line.fixtures, pyrometers, columns, case.assumed, sampling)
