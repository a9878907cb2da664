"""From a document's raw text to frozen objects, with every fault reported at its place."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError, ValidationInfo, model_validator
from pydantic_core import ErrorDetails

from runout.errors import InputError, Problem, nearest, quoted, suggest
from runout.files.document import Document, KeyPath, Tree
from runout.files.units import parse_number, parse_quantity

M = TypeVar("M", bound="Section")


@dataclass(frozen=True)
class _Stray:
    """Stands for the value of an unknown key, so that the error can list the known ones."""

    known: tuple[str, ...]


@cache
def _keys(model: type[BaseModel]) -> dict[str, str]:
    names = (entry.alias or name for name, entry in model.model_fields.items())
    return {name.casefold(): name for name in names}


class Section(BaseModel):
    """A mapping in a file: frozen, with no unknown keys. An empty value counts as absent."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, use_attribute_docstrings=True)

    @classmethod
    def long_form(cls, data: Tree) -> Tree:
        """Override to accept a short form, such as a name alone."""
        return data

    @model_validator(mode="before")
    @classmethod
    def _match_keys(cls, data: Tree) -> Tree:
        data = cls.long_form(data)
        if not isinstance(data, dict):
            return data
        keys, matched = _keys(cls), {}
        for key, value in data.items():
            known = keys.get(key.casefold())
            if known is None:
                matched[key] = _Stray(tuple(keys.values()))
            elif value is not None:
                matched[known] = value
        return matched


@dataclass(frozen=True)
class Context:
    """What validators may know of the document, and lists for the files that they read and for warnings."""

    document: Document
    files: list[Path] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def single(value: Tree) -> str:
    if not isinstance(value, str):
        raise ValueError("should be a single value" if value is not None else "has no value")
    return value


def reader(function: Callable[[str], Any], written_as: Any = str) -> PlainValidator:
    """A field that is read from one scalar."""
    return PlainValidator(lambda value: function(single(value)), json_schema_input_type=written_as)


def bounded(unit: str, low: str, high: str) -> Callable[[str], float]:
    """Reads a quantity in `unit`. The bounds are written as a user would, and show the usual unit."""
    usual = low.partition(" ")[2]

    def read(text: str) -> float:
        value = parse_quantity(text, unit, usual)
        if not parse_quantity(low, unit) <= value <= parse_quantity(high, unit):
            raise ValueError(f"{quoted(text)} is impossible here: it must be from {low} to {high}")
        return value

    return read


def quantity(unit: str, low: str, high: str) -> PlainValidator:
    return reader(bounded(unit, low, high), str if unit else float | str)


def count(low: int, high: int) -> PlainValidator:
    def read(text: str) -> int:
        value = parse_number(text)
        if value != int(value) or not low <= value <= high:
            raise ValueError(f"{quoted(text)} should be a whole number from {low} to the limit of {high:,}")
        return int(value)

    return reader(read, int)


def pick(word: str, choices: Iterable[str], what: str) -> str:
    """The choice that `word` spells, in any letter case."""
    names = list(choices)
    for name in names:
        if name.casefold().replace("_", "-") == word.casefold().replace("_", "-"):
            return name
    raise ValueError(f"there is no {what} {quoted(word)}; {suggest(word, names)}")


def choice(*words: str) -> PlainValidator:
    spelled: Any = Literal[words]
    return reader(lambda word: pick(word, words, "choice"), spelled)


def _read_flag(word: str) -> bool:
    return pick(word, ("true", "false", "yes", "no"), "choice") in ("true", "yes")


def _read_format(text: str) -> int:
    if parse_number(text) != 1:
        raise ValueError(f"this release reads format 1, not {quoted(text)}; a later Runout may read it")
    return 1


Name = Annotated[str, reader(str, str | float)]
Flag = Annotated[bool, reader(_read_flag, bool)]
Format = Annotated[int, reader(_read_format, int)]


def one_of(kinds: Mapping[str, type[Section]], value: Tree, info: ValidationInfo) -> Section:
    """The section that the key `type` names."""
    named = {key.casefold(): item for key, item in value.items()}.get("type") if isinstance(value, dict) else None
    if not isinstance(named, str):
        raise ValueError(f"needs a 'type': {', '.join(kinds)}")
    try:
        kind = kinds[pick(named, kinds, "type")]
    except ValueError as error:
        raise fault_at(("type",), str(error)) from None
    return kind.model_validate(value, context=info.context)


def fault_at(path: KeyPath, message: str) -> ValidationError:
    """An error to raise from a validator about something inside its value."""
    detail: Any = {"type": "value_error", "loc": path, "input": None, "ctx": {"error": ValueError(message)}}
    return ValidationError.from_exception_data("input", [detail])


def _describe(error: ErrorDetails, document: Document) -> list[Problem]:
    path, kind, context = error["loc"], error["type"], error.get("ctx", {})
    if kind == "extra_forbidden":
        key = str(path[-1])
        hint = suggest(key, error["input"].known)
        if key[:1].isdigit():
            hint = "inside { } a comma ends the value, so write a decimal point or put the value in quotes"
        return [replace(document.problem(path, f"unknown key {quoted(key)}; {hint}", key=True), lost=True)]
    if kind == "missing":
        return [document.problem(path[:-1], f"the key '{path[-1]}' is missing", key=True)]
    if isinstance(context.get("error"), _FromFile):
        return list(context["error"].problems)
    messages = {
        "value_error": str(context.get("error")),
        "model_type": "should be a mapping of keys to values",
        "dict_type": "should be a mapping of names to values",
        "tuple_type": "should be a list",
        "too_long": f"has more than the limit of {context.get('max_length')} items",
        "too_short": "is empty",
    }
    return [document.problem(path, messages.get(kind, error["msg"]))]


class _FromFile(ValueError):
    """Carries the faults of a file that a document names through pydantic."""

    def __init__(self, error: InputError) -> None:
        self.problems = error.problems


def carried(error: InputError) -> ValueError:
    return _FromFile(error)


def problems_of(error: ValidationError, document: Document) -> list[Problem]:
    """A key that is missing only because it was misspelt is reported once."""
    errors = error.errors(include_url=False)
    misspelt = {
        (*e["loc"][:-1], nearest(str(e["loc"][-1]), e["input"].known)) for e in errors if e["type"] == "extra_forbidden"
    }
    kept = (e for e in errors[:200] if not (e["type"] == "missing" and e["loc"] in misspelt))
    return [problem for e in kept for problem in _describe(e, document)]


def in_file_order(problems: Iterable[Problem]) -> InputError:
    unique = dict.fromkeys(problems)
    return InputError(*sorted(unique, key=lambda p: (p.place.source, p.place.line) if p.place else ("", 0)))


def build(
    model: type[M], document: Document, context: Context | None = None, ready: Mapping[str, Any] | None = None
) -> M:
    """`ready` has sections that are built already."""
    if document.tree is None:
        raise InputError(document.problem((), "is empty"))
    try:
        return model.model_validate(
            {**document.tree, **ready} if ready else document.tree, context=context or Context(document)
        )
    except ValidationError as error:
        raise in_file_order(problems_of(error, document)) from None
