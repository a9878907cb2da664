"""The section `grades`: a mill's own codes, each for a grade of the library or for a composition."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated

from pydantic import ValidationError, ValidationInfo

from runout import limits
from runout.case.grade import MILL_GRADES, Grade
from runout.errors import InputError, Problem, quoted
from runout.files import document as documents
from runout.files.document import Document
from runout.files.faults import carried, in_file_order, problems_of
from runout.files.frozen import FrozenDict
from runout.files.model import Context, Deferred, Section
from runout.files.scalars import Name
from runout.files.text import decode, read_bytes
from runout.files.tree import KeyPath, Tree, child
from runout.grades.names import spelling

_MOST_PROBLEMS = 20


class GradesFile(Section):
    """Where a mill's grades are to be read from."""

    file: Name
    """A CSV, TSV, workbook or YAML file, relative to the line file."""


@dataclass(frozen=True)
class MillGrades:
    """A mill's grades by their codes: each as it was checked, and as a line file would have it."""

    grades: Mapping[str, Grade]
    written: Mapping[str, Tree] = field(repr=False, compare=False)


def _from_yaml(file: str, context: Context) -> Document:
    if context.document.folder is None:
        raise ValueError("a line given as text cannot read files; write the grades inline")
    path = documents.named_file(context.document.folder, file)
    text = decode(context.document.attached.get(file) or read_bytes(path, limits.YAML_BYTES), str(path))
    context.files.append(path)
    context.notes.extend(text.notes)
    return documents.parse(text.content, str(path))


def _checked(document: Document, path: KeyPath, tree: Tree) -> MillGrades:
    """Check the grades that stand at a path of a document."""
    if not isinstance(tree, dict):
        raise InputError(document.problem(path, "should be a mapping of codes to grades, or {file: grades.csv}"))
    grades, spelled = {}, dict[str, str]()
    problems: list[Problem] = []
    written = {code: entry for code, entry in tree.items() if entry is not None}
    for code, entry in written.items():
        if (first := spelled.setdefault(spelling(code), code)) != code:
            message = f"differs from {quoted(first)} only in case, spaces, hyphens or leading zeros, which do not count"
            problems.append(document.problem((*path, code), message, key=True))
        try:
            grades[code] = Grade.model_validate(entry)
        except ValidationError as error:
            problems += problems_of(error, document, (*path, code))
        if len(problems) >= _MOST_PROBLEMS:
            break
    if problems:
        raise in_file_order(problems)
    return MillGrades(FrozenDict(grades), FrozenDict(written))


def _read(value: Tree, context: Context) -> MillGrades:
    if child(value, "file") is None:
        return _checked(context.document, (MILL_GRADES,), value)
    from runout.case.grade_tables import grades_of_table

    file = GradesFile.model_validate(value).file
    document = (_from_yaml if file.casefold().endswith((".yaml", ".yml")) else grades_of_table)(file, context)
    inside = child(document.tree, MILL_GRADES)
    return _checked(document, (), document.tree) if inside is None else _checked(document, (MILL_GRADES,), inside)


def _validate(value: Tree, info: ValidationInfo) -> MillGrades:
    assert isinstance(info.context, Context)
    try:
        found = value if isinstance(value, MillGrades) else _read(value, info.context)
    except InputError as error:
        raise carried(error) from None
    info.context.read_ahead[MILL_GRADES] = found.written
    return found


WrittenGrades = Annotated[MillGrades | None, Deferred(GradesFile | dict[str, Grade], _validate)]
"""The field of a mill's grades. It must come before any field that names one."""
