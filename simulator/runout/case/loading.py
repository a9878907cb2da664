"""Reading a line file, with changes, into a checked `Case`."""

from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from runout import limits
from runout.case.bank import Bank
from runout.case.case import Case, Origin
from runout.case.checks import Parts, faults
from runout.case.grade import MILL_GRADES
from runout.case.idle import idle_settings
from runout.case.line import FIXTURE_KINDS
from runout.case.logs import named_in
from runout.case.nozzles import Nozzle
from runout.case.pyrometer import WrittenPyrometer, in_full
from runout.case.strip import Strip
from runout.case.upgrade import REFIT_ADVICE, upgraded
from runout.equipment.base.equipment import Fault
from runout.errors import InputError, Problem
from runout.files import document as documents
from runout.files.document import Document
from runout.files.faults import in_file_order
from runout.files.fields import Position
from runout.files.law_choices import named_set
from runout.files.model import Context, build
from runout.files.tree import Tree, child

Overrides = Mapping[str, object]


def _sound(kind: Any, items: Tree, context: Context) -> dict[Any, Any]:
    """Those items of a list or a mapping that are valid in themselves."""
    adapter, sound = TypeAdapter(kind), {}
    pairs = items.items() if isinstance(items, dict) else enumerate(items if isinstance(items, list) else ())
    for key, item in list(pairs)[: limits.LINE_ITEMS]:
        with suppress(ValidationError):
            sound[key] = adapter.validate_python(item, context=context)
    return sound


def _salvage(tree: Tree, context: Context) -> Parts:
    """What can still be checked in a file that has faults, so that all of them come at once."""
    line, nozzles = child(tree, "line"), child(tree, "nozzles")
    nozzles = nozzles if isinstance(nozzles, dict) else {}
    return Parts(
        strip=_sound(Strip, [child(tree, "strip")], context).get(0),
        has_water=True,
        nozzle_names=tuple(nozzles),
        nozzles=_sound(Nozzle, nozzles, context),
        length=_sound(Position, [child(line, "length")], context).get(0),
        banks=_sound(Bank, child(line, "banks"), context),
        fixtures={
            key: _sound(kind, [child(line, key)] if kind.is_single else child(line, key), context)
            for key, kind in FIXTURE_KINDS.items()
        },
        pyrometers={
            name: in_full(own) for name, own in _sound(WrittenPyrometer, child(line, "pyrometers"), context).items()
        },
    )


def _checked_banks(case: Case, base: Case | None) -> frozenset[int]:
    """The banks that are those of `base`, if nothing has changed that a bank is checked against."""
    if base is None or case.strip.width != base.strip.width or case.nozzles != base.nozzles:
        return frozenset()
    pairs = zip(case.line.banks, base.line.banks, strict=False)
    return frozenset(index for index, (bank, before) in enumerate(pairs) if bank is before)


def _parts(case: Case, base: Case | None) -> Parts:
    line = case.line
    return Parts(
        strip=case.strip,
        has_water=bool(case.water),
        nozzle_names=tuple(case.nozzles),
        nozzles=case.nozzles,
        length=line.length,
        banks=dict(enumerate(line.banks)),
        fixtures={key: dict(enumerate(listed)) for key, listed in line.fixtures_by_key.items()},
        pyrometers=line.pyrometer_spots,
        coil=case.coil,
        setup=case.setup,
        checked_banks=_checked_banks(case, base),
    )


def with_overrides(document: Document, overrides: Overrides | None) -> tuple[Document, list[Problem]]:
    """A document with values set at dotted paths, and a problem for each that could not be set."""
    problems: list[Problem] = []
    for path, value in (overrides or {}).items():
        try:
            document = document.changed(path, value)
        except InputError as error:
            problems += error.problems
    return document, problems


def _unchanged(document: Document, base: Case | None) -> dict[str, Any]:
    """The sections that a change has not touched, as they were read for `base`. They need no second reading."""
    if base is None:
        return {}
    before = base.origin.document.tree
    touched = {key.casefold() for key, tree in document.tree.items() if tree is not before.get(key)}
    # A law that is given without its name is that of the set of models.
    if MILL_GRADES in touched or ("models" in touched and named_set(document.tree) != named_set(before)):
        return {}
    if base.coil and (base.coil.valves or base.coil.measured) and named_in(document.tree) != named_in(before):
        return {}
    ready = {
        key: getattr(base, key.casefold())
        for key, tree in document.tree.items()
        if isinstance(tree, dict) and tree is before.get(key)
    }
    return _with_unchanged_parts(document.tree, before, base) | ready


def _with_unchanged_parts(tree: Tree, before: Tree, base: Case) -> dict[str, Any]:
    """The trees of the strip and the line, with the grade and the banks of `base` where those are untouched."""
    strip, line, found = tree.get("strip"), tree.get("line"), {}
    if isinstance(strip, dict) and "grade" in strip and strip["grade"] is child(before.get("strip"), "grade"):
        found["strip"] = strip | {"grade": base.strip.grade}
    if isinstance(line, dict) and isinstance(line.get("banks"), list):
        written = child(before.get("line"), "banks") or ()
        read = {id(own): bank for own, bank in zip(written, base.line.banks, strict=False)}
        found["line"] = line | {"banks": [read.get(id(own), own) for own in line["banks"]]}
    return found


def _problem(document: Document, fault: Fault) -> Problem:
    if fault.place:
        return Problem(fault.message, fault.place, document.place(fault.path))
    return document.problem(fault.path, fault.message, fault.other)


def from_document(
    document: Document, overrides: Overrides | None = None, files: tuple[Path, ...] = (), base: Case | None = None
) -> Case:
    """The checked case of a document, read from `files`. Sections that are those of a `base` case are reused."""
    document, problems = with_overrides(document, overrides)
    context = Context(document, list(files), list(base.origin.file_notes if base else document.notes))
    try:
        case = build(Case, document, context, _unchanged(document, base))
    except InputError as error:
        problems += error.problems
        parts = _salvage(document.tree, context)
    else:
        parts = _parts(case, base)
    problems += [_problem(document, fault) for fault in faults(parts)]
    if problems:
        raise in_file_order(problems)
    notes = [REFIT_ADVICE] if case.assumed.pool_by_pitch else []
    notes += case.strip.grade.notes()
    notes += [f"{document.dotted(path)} has no effect: {reason}." for path, reason in idle_settings(case)]
    case._origin = Origin(
        document, tuple(dict.fromkeys(context.files)), tuple(dict.fromkeys(context.notes)), tuple(notes)
    )
    return case


def is_study(document: Document) -> bool:
    """A study names its line, where a line file describes one."""
    return isinstance(child(document.tree, "line"), str)


def read_line(path: Path) -> Document:
    """The document of a line file, brought up to date with this release."""
    return upgraded(documents.read(path))


def load(path: str | PathLike[str], overrides: Overrides | None = None) -> Case:
    """Read and check a line file. `overrides` maps dotted paths to values, as `--set` does.

    Raises `InputError` with every fault found.
    """
    document = read_line(Path(path))
    if is_study(document):
        raise InputError(document.problem(("line",), "names a file, so this is a study: use `runout study`"))
    return from_document(document, overrides, (Path(path),))


def loads(text: str, overrides: Overrides | None = None) -> Case:
    """As `load`, from the text of a line file. Such a case cannot name other files."""
    return from_document(upgraded(documents.parse(text, "line")), overrides)


def vary(case: Case, overrides: Overrides) -> Case:
    """A checked copy of a case with some values changed."""
    return from_document(case.origin.document, overrides, case.origin.files, case)
