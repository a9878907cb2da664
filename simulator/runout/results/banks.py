"""What each bank did, and the water that the line used."""

from functools import lru_cache, partial
from math import fsum
from operator import add
from typing import Any

import numpy as np

from runout.case.bank import Bank
from runout.case.case import Case
from runout.case.groups import HeaderRow
from runout.case.headers import spell
from runout.engines.passage import Passage
from runout.engines.state import MEAN, TOP_FLUX
from runout.files.fields import FACES
from runout.results.hardware import bank_pressure
from runout.surface.hardware import Valves
from runout_models.constants import Array
from runout_models.faces import BROAD_FACES, Face
from runout_models.steel import tables as steels


@lru_cache(maxsize=256)
def _pitches(row: HeaderRow, numbers: frozenset[int]) -> Array:
    """Where the pitches of some headers start and end, m, with those that adjoin taken as one."""
    # A pitch ends where the next starts, unless that is the first of a group.
    ends_of_groups = numbers.intersection(range(row.in_group, row.total, row.in_group))
    firsts = numbers.difference(map(partial(add, 1), numbers - ends_of_groups))
    lasts = numbers.difference(map(partial(add, -1), numbers)) | ends_of_groups
    starts = [row.axis(number) - row.pitch / 2 for number in sorted(firsts)]
    return np.array([starts, [row.axis(number) + row.pitch / 2 for number in sorted(lasts)]])


def _mean_rate(passage: Passage, row: HeaderRow, numbers: frozenset[int], total: Array) -> float | None:
    """Growth of a running total per second, over the pitches of some headers."""
    if not numbers:
        return None
    bounds, x = _pitches(row, numbers), passage.x
    before, after = map(fsum, np.interp(bounds, x, total).tolist())
    early, late = map(fsum, np.interp(bounds, x, passage.time).tolist())
    return (after - before) / (late - early)


def cooling_rate(case: Case, passage: Passage, valves: Valves) -> float | None:
    """The mean cooling rate from the first open header to the last, gaps included, K/s."""
    spans = [
        (row.axis(min(opened[face])) - row.pitch / 2, row.axis(max(opened[face])) + row.pitch / 2)
        for bank, opened in zip(case.line.banks, valves, strict=True)
        for face in BROAD_FACES
        if opened[face]
        for row in [bank.row(face)]
    ]
    return passage.mean_rate(min(spans)[0], max(end for _, end in spans)) if spans else None


def _bank_flow(case: Case, bank: Bank, opened: tuple[frozenset[int], frozenset[int]]) -> float:
    return sum(case.water_flow(bank, face, opened[face]) for face in BROAD_FACES)


def _cooled_pitches(bank: Bank, top: frozenset[int], bottom: frozenset[int]) -> tuple[HeaderRow, frozenset[int]]:
    """The pitches with a header open on either face. Where the faces' pitches differ, those of the longer wet one."""
    upper, lower = bank.row(Face.TOP), bank.row(Face.BOTTOM)
    if upper == lower:
        return upper, top | bottom
    return (upper, top) if len(top) * upper.pitch >= len(bottom) * lower.pitch else (lower, bottom)


def total_flow(case: Case, valves: Valves) -> float:
    """The water of the open headers and the fixtures, m3/s."""
    banks = sum(_bank_flow(case, bank, opened) for bank, opened in zip(case.line.banks, valves, strict=True))
    return banks + sum(fixture.water_flow for fixture in case.line.fixtures)


def water_use(case: Case, valves: Valves, speed: float) -> dict[str, float]:
    """The line's water by the hour, and for each tonne of a strip at this speed."""
    strip, flow = case.strip, total_flow(case, valves)
    tonnes = steels.density(case.steel, strip.temperature) * strip.thickness * strip.width * speed / 1e3
    return {"flow_m3_h": 3600 * flow, "specific_m3_t": flow / tonnes}


def active(case: Case, valves: Valves) -> dict[str, dict[str, str]]:
    """The open headers of each bank, as a line file spells them."""
    return {
        bank.name: {name: spell(opened[face]) for face, name in enumerate(FACES)}
        for bank, opened in zip(case.line.banks, valves, strict=True)
    }


def banks(case: Case, passage: Passage, valves: Valves) -> list[dict[str, Any]]:
    """Each bank's mean fluxes, cooling rate and water, over the pitches of its open headers.

    A face with no open header is averaged over the other face's. A closed bank has no means.
    """
    seconds = np.concatenate([[0.0], passage.time[1:] - passage.time[:-1]])
    heat = [(passage.middle[:, TOP_FLUX + face] * seconds).cumsum() for face in BROAD_FACES]
    cooled = -passage.middle[:, MEAN]

    def flux(bank: Bank, opened: tuple[frozenset[int], frozenset[int]], face: Face) -> float | None:
        over = face if opened[face] else 1 - face
        return _mean_rate(passage, bank.row(over), opened[over], heat[face])

    return [
        {
            "name": bank.name,
            **{f"{face.label}_flux_W_m2": flux(bank, (top, bottom), face) for face in BROAD_FACES},
            "cooling_rate_K_s": _mean_rate(passage, *_cooled_pitches(bank, top, bottom), cooled),
            "top_headers": len(top),
            "bottom_headers": len(bottom),
            "flow_m3_h": 3600 * _bank_flow(case, bank, (top, bottom)),
            **{f"{face.label}_pressure_bar": bank_pressure(case, bank, face) for face in BROAD_FACES},
        }
        for bank, (top, bottom) in zip(case.line.banks, valves, strict=True)
    ]
