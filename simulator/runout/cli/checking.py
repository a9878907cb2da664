"""The command check."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

import runout
from runout.cli import terminal
from runout.cli.options import Json, Set, overrides


def _check_study(file: Path, changes: dict[str, str], json: bool) -> None:
    from runout.workflows.studies.plan import case_count

    study = runout.load_study(file, changes).file
    if json:
        terminal.show_json({"ok": True, "name": study.name, "cases": case_count(study)})
    else:
        terminal.say(f"{file} is OK: {study.name}; up to {case_count(study):,} cases.")


def _line_in_words(case: "runout.Case") -> Iterator[str]:
    """Yield what stands on the line, counted, and a bar of each face's open headers."""
    from runout.output.display import Units
    from runout.output.wording.folding import counted
    from runout.output.wording.valves import bars, header_count
    from runout.surface.hardware import valves_of
    from runout_models.faces import BROAD_FACES

    line, parts = case.line, []
    if line.banks:
        top, bottom = (header_count(case, face) for face in BROAD_FACES)
        trim = sum(bank.role == "trim" for bank in line.banks)
        banks = counted(len(line.banks), "bank") + f" ({trim} for trim)" * bool(trim)
        parts.append(f"{banks} with {top} top and {bottom} bottom headers")
    nouns = Counter(fixture.noun for fixture in line.fixtures for _ in range(len(fixture.marks(line.length)) or 1))
    nouns["pyrometer"] = len(line.pyrometers)
    if parts := parts + [counted(number, noun) for noun, number in nouns.items() if number]:
        yield f"It has {', '.join(parts)}."
    if valves := line.valves:
        yield f"The valves have a dead time of {valves.dead_time:g} s and a rise time of {valves.rise_time:g} s."
    if coil := case.coil:
        given = {"a schedule": coil.schedule, "logged valves": coil.valves, "logged readings": coil.measured}
        having = " and ".join(words for words, own in given.items() if own)
        yield f"The coil is {coil.length:g} m long" + (f", with {having}." if having else ".")
    yield from bars(case, valves_of(case), Units())


def _check_line(file: Path, changes: dict[str, str], json: bool) -> None:
    from runout.engines.resolution import ACCURACIES
    from runout.surface.hardware import valves_of
    from runout.surface.layout import lay_out
    from runout_models.faces import BROAD_FACES

    case = runout.load(file, changes)
    lay_out(case, ACCURACIES[case.solver.accuracy])
    terminal.warn(*case.origin.notes)
    top, bottom = (sum(len(bank[face]) for bank in valves_of(case)) for face in BROAD_FACES)
    if json:
        terminal.show_json({"ok": True, "name": case.name, "top_headers": top, "bottom_headers": bottom})
    else:
        terminal.say(f"{file} is OK: {case.name}; {case.line.length:g} m, {top} top and {bottom} bottom headers open.")
        for text in _line_in_words(case):
            terminal.say(text)


def check(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A line or a study file.", show_default=False)],
    settings: Set = None,
    json: Json = False,
) -> None:
    """Check a line or a study file without running it."""
    from runout.case.loading import is_study
    from runout.files.document import read

    (_check_study if is_study(read(file)) else _check_line)(file, overrides(settings), json)
