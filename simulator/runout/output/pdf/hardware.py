"""The tables of what stands on the line. On a long line, equal and evenly spaced neighbours share a row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from runout.case.bank import Bank
from runout.case.case import Case, HeldHeader
from runout.case.headers import spell
from runout.equipment.base.fixture import Fixture
from runout.files.flows import Density
from runout.output.display import MISSING, Units
from runout.output.pdf.document import Report
from runout.output.wording.folding import FEW_ROWS, Row, capped, counted, folded_cell, regular_runs
from runout.surface.hardware import Valves
from runout_models.faces import BROAD_FACES, Face

_NUMBER = re.compile(r"[-+]?[\d.]+")
_SHORT_TEXT, _SHORT_LIST = 12, 24
"""In characters."""
_MOST_BANK_ROWS, _MOST_ROWS, _MOST_LISTED = 24, 12, 3
_REST_IN = "the line file"


class _BankFace(NamedTuple):
    """One face of a bank: its open headers, and the cells that describe its hardware."""

    bank: Bank
    face: Face
    opened: frozenset[int]
    cells: tuple[str, ...]


def _some_headers(numbers: frozenset[int]) -> str:
    return text if len(text := spell(numbers)) <= _SHORT_LIST else counted(len(numbers), "header")


def _own_flows(held: HeldHeader, units: Units) -> list[str]:
    flows = sorted(set(held.own_flows.values()))
    if len(flows) > _MOST_LISTED:
        span = f"{units.number('flow', 3600 * flows[0])} to {units.text('flow', 3600 * flows[-1])}"
        return [f"{counted(len(held.own_flows), 'header')} at {span}"]
    return [
        _some_headers(frozenset(number for number, own in held.own_flows.items() if own == flow))
        + (f" at {units.text('flow', 3600 * flow)}" if flow else " shut")
        for flow in flows
    ]


def _hardware_cells(bank: Bank, face: Face, held: HeldHeader, units: Units) -> tuple[str, ...]:
    row, here, mask = bank.row(face), ("both", face.label), bank.edge_mask
    extras = [f"{units.text('width', mask.width)} edge masks"] if mask and mask.face in here else []
    blocked = [f"blocked at {units.text('width', own.y)}" for own in bank.blocked if own.face in here]
    extras += blocked if len(blocked) <= _MOST_LISTED else [counted(len(blocked), "blockage")]
    if bank.out_of_service and (broken := bank.out_of_service[face]) and (numbers := broken.numbers(row.total)):
        extras.append(f"{_some_headers(numbers)} out of service")
    area = held.header.flow_at_pitch(row.pitch, Density(1.0))
    return (
        f"{row.groups} groups of " * (row.groups > 1) + f"{row.in_group} × {units.number('pitch', row.pitch)}",
        "; ".join([bank.nozzle(face) or "", *extras, *_own_flows(held, units)]),
        units.number("flow", 3600 * held.flow),
        units.number("water density", 1e3 * held.flow / area if held.header.uses_water else None),
    )


def _bank_row(run: Sequence[_BankFace], units: Units) -> Row:
    first, row = run[0], run[0].bank.row(run[0].face)
    name = folded_cell([own.bank.name for own in run])
    remarks = [counted(len(run), "bank")] * (len(run) > 1) + ["trim"] * (first.bank.role == "trim" != name)
    every = run[1].bank.start - row.start if len(run) > 1 else row.every * (row.groups > 1)
    opened = spell(first.opened)
    if len(run) > 1 or len(opened) > _SHORT_LIST:
        opened = f"{sum(len(own.opened) for own in run)} of {row.total * len(run)}"
    start = units.number("position", row.start) + (f", every {units.number('pitch', every)}" if every else "")
    return name + (f" ({', '.join(remarks)})" if remarks else ""), first.face.label, start, *first.cells, opened


def _bank_rows(case: Case, valves: Valves, units: Units) -> list[Row]:
    faces = [
        _BankFace(bank, face, opened[face], _hardware_cells(bank, face, held, units))
        for bank, opened in zip(case.line.banks, valves, strict=True)
        for face in bank.faces
        if (held := case.header(bank, face))
    ]
    if len(faces) <= FEW_ROWS:
        return [_bank_row([own], units) for own in faces]
    runs = []
    for face in BROAD_FACES:
        here = [own for own in faces if own.face == face]
        # A bank in groups has a spacing of its own to show, so it is like no other.
        kinds = [(own.cells, own.bank.role, own.bank.groups and own.bank.name) for own in here]
        runs += [here[run.start : run.stop] for run in regular_runs([own.bank.start for own in here], kinds)]
    return [_bank_row(run, units) for run in sorted(runs, key=lambda run: run[0].bank.start)]


def _add_described(report: Report, noun: str, named: Sequence[tuple[str, Mapping[str, str]]]) -> None:
    """Add a table of equipment as it describes itself. Numbers stand to the right, and long text gets more room."""
    titles = list(dict.fromkeys(title for _, row in named for title in row))
    cells = [[row.get(title, MISSING) for title in titles] for _, row in named]
    layout = (
        "r" if all(map(_NUMBER.fullmatch, column)) else "W" if max(map(len, column)) > _SHORT_TEXT else "l"
        for column in zip(*cells, strict=True)
    )
    body = [[name, *row] for (name, _), row in zip(named, cells, strict=True)]
    report.table([noun.capitalize(), *titles], capped(body, _MOST_ROWS, _REST_IN), "w" + "".join(layout))


def _apart_from_its_place(fixture: Fixture) -> object:
    placing = ("name", fixture.start_key, fixture.end_key)
    return round(fixture.ends[1] - fixture.ends[0], 6), [
        own for key, own in vars(fixture).items() if key not in placing
    ]


def _fixture_rows(fixtures: Sequence[Fixture], units: Units) -> Iterator[tuple[str, dict[str, str]]]:
    """Yield the name and the cells of each row. Two settings that alternate, as side sprays do, fold too."""
    starts, runs = [fixture.ends[0] for fixture in fixtures], [range(n, n + 1) for n in range(len(fixtures))]
    if len(fixtures) > FEW_ROWS:
        runs = list(regular_runs(starts, [_apart_from_its_place(own) for own in fixtures], period=2))
    for run in runs:
        name = folded_cell([fixtures[n].name or str(n + 1) for n in run])
        name += f", every {units.text('pitch', starts[run[1]] - starts[run[0]])}" if len(run) > 1 else ""
        rows = [fixtures[n].describe(units) for n in run]
        yield name, {title: folded_cell([row.get(title, MISSING) for row in rows]) for title in rows[0]}


def add_hardware(report: Report, case: Case, valves: Valves, units: Units) -> None:
    """Add tables of the banks with these valves open, the nozzles in use, each kind of fixture and the pyrometers."""
    line = case.line
    if line.banks:
        header = ["Bank", "Face", units.title("Start", "position"), units.title("Headers", "pitch"), "Nozzle"]
        header += [units.title("Each", "flow"), units.title("Density", "water density"), "Open"]
        report.table(header, capped(_bank_rows(case, valves, units), _MOST_BANK_ROWS, _REST_IN), "wlllwnnn")
        used = {id(header) for header, _ in case.headers_in_use()}
        nozzles = [(name, own.describe(units)) for name, own in case.nozzles.items() if id(own) in used]
        _add_described(report, "nozzle", nozzles)
    for noun in dict.fromkeys(fixture.noun for fixture in line.fixtures):
        _add_described(report, noun, list(_fixture_rows([own for own in line.fixtures if own.noun == noun], units)))
    rows = [
        (
            name,
            units.number("position", own.position),
            own.face,
            "middle" if own.y is None else units.text("width", own.y),
        )
        for name, own in line.pyrometer_spots.items()
    ]
    if rows:
        header = ["Pyrometer", units.title("Position", "position"), "Face", "Across"]
        report.table(header, capped(rows, _MOST_ROWS, _REST_IN), "wrll")
