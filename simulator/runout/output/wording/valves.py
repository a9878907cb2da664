"""Open headers in plain text: a list where that is short, and otherwise a bar along the line, in ASCII."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from runout.case.case import Case
from runout.output.display import Units
from runout.output.wording.folding import FEW_ROWS, Row
from runout.results.coil import TrackedPoint
from runout.surface.hardware import Valves
from runout_models.faces import BROAD_FACES, Face

BAR_KEY = "# open, + partly open, . closed"
_LONGEST_LIST, _BAR_WIDTH = 80, 56
"""In characters."""
_SAMPLED_POINTS = 5


def short_list(active: Mapping[str, Mapping[str, str]]) -> str | None:
    """List the open headers of each bank, or return None if that would be too long to read."""
    text = "; ".join(
        f"{name} {faces['top']}"
        if faces["top"] == faces["bottom"]
        else f"{name} top {faces['top']}, bottom {faces['bottom']}"
        for name, faces in active.items()
    )
    return text if len(text) <= _LONGEST_LIST else None


def header_count(case: Case, face: Face) -> int:
    """Count the headers of a face, open or not."""
    return sum(bank.row(face).total for bank in case.line.banks if bank.nozzle(face))


def open_count(valves: Valves, face: Face) -> int:
    """Count the open headers of a face."""
    return sum(len(bank[face]) for bank in valves)


def _faces(case: Case) -> list[Face]:
    return [face for face in BROAD_FACES if header_count(case, face)]


def open_in_words(case: Case, valves: Valves) -> str:
    """Say how many of each face's headers are open."""
    counts = (f"{open_count(valves, face)} of {header_count(case, face)} {face.label}" for face in _faces(case))
    return f"{' and '.join(counts)} headers"


def _banked_length(case: Case) -> tuple[float, float]:
    return min(bank.start for bank in case.line.banks), max(bank.end for bank in case.line.banks)


def _bar(case: Case, valves: Valves, face: Face) -> str:
    """Give each equal stretch of the banks a character for the headers in it, or else for the one that covers it."""
    start, end = _banked_length(case)
    step = (end - start) / _BAR_WIDTH
    standing: dict[int, set[bool]] = {}
    covering: dict[int, set[bool]] = {}
    for bank, opened in zip(case.line.banks, valves, strict=True):
        row = bank.row(face)
        for number in range(1, row.total + 1) if bank.nozzle(face) else ():
            place, reach, is_open = (row.axis(number) - start) / step, row.pitch / step / 2, number in opened[face]
            standing.setdefault(int(place), set()).add(is_open)
            covering |= {cell: {is_open} for cell in range(round(place - reach), round(place + reach))}
    states = ((covering | standing).get(cell) for cell in range(_BAR_WIDTH))
    return "".join(" " if not own else "+" if len(own) > 1 else "#" if True in own else "." for own in states)


def _scale(case: Case, units: Units) -> str:
    start, end = (units.text("position", x) for x in _banked_length(case))
    return start + BAR_KEY.center(_BAR_WIDTH + 2 - len(start) - len(end)) + end


def bars(case: Case, valves: Valves, units: Units) -> Iterator[str]:
    """Yield a line of text for each face that draws its open headers to scale, and a line with the scale."""
    for face in _faces(case):
        yield f"{face.label:<7}|{_bar(case, valves, face)}|"
    if case.line.banks:
        yield " " * 7 + _scale(case, units)


def schedule_table(summary: Mapping[str, Any], units: Units) -> tuple[list[str], list[Row]] | None:
    """Return the header and the rows of a coil's schedule, with a row wherever the open headers change.

    Returns None if there is no schedule, or if it is too long to read as a list.
    """
    changes = [next(points) for _, points in groupby(summary.get("schedule") or (), lambda point: point["active"])]
    lists = [short_list(point["active"]) for point in changes]
    if not 0 < len(changes) <= FEW_ROWS or None in lists:
        return None
    rows: list[Row] = [
        (units.number("position", p["position_m"]), units.number("temperature", p["coiling_temperature_C"]), text or "")
        for p, text in zip(changes, lists, strict=True)
    ]
    return [units.title("From the head", "position"), units.title("Coiling", "temperature"), "Open headers"], rows


def is_switched(points: Sequence[TrackedPoint]) -> bool:
    """Say whether the open headers change along a coil's cooled length."""
    return len({point.valves for point in points if point.cooled}) > 1


def schedule_bars(case: Case, points: Sequence[TrackedPoint], units: Units) -> Iterator[str]:
    """Yield a few lines of text that draw one face's open headers at points from the head of a coil to its tail."""
    cooled = [point for point in points if point.cooled]
    first, step = cooled[0].position, (cooled[-1].position - cooled[0].position) / (_SAMPLED_POINTS - 1)
    sampled = [min(cooled, key=lambda point: abs(point.position - first - n * step)) for n in range(_SAMPLED_POINTS)]
    face = next(own for own in BROAD_FACES if len({tuple(bank[own] for bank in p.valves) for p in cooled}) > 1)
    yield f"The {face.label} headers by distance from the head, and how many are open on top + below:"
    for point in dict.fromkeys(sampled):
        counts = " + ".join(str(open_count(point.valves, own)) for own in BROAD_FACES)
        yield f"{units.text('position', point.position, 0):>8} |{_bar(case, point.valves, face)}| {counts}"
    yield " " * 9 + _scale(case, units)
