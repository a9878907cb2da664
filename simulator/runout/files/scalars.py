"""Fields that are read from one value of a file: quantities, counts, choices, names and flags."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import PlainValidator

from runout.errors import quoted, suggest
from runout.files.tree import Tree
from runout.files.units import parse_number, parse_quantity


def single(value: Tree) -> str:
    """Return a tree that is one value as its text. Raises ValueError for a list, a mapping or nothing."""
    if not isinstance(value, str):
        raise ValueError("should be a single value" if value is not None else "has no value")
    return value


def reader(function: Callable[[str], Any], written_as: Any = str) -> PlainValidator:
    """Make the validator of a field that `function` reads from one value. `written_as` is its type in the schema."""
    return PlainValidator(lambda value: function(single(value)), json_schema_input_type=written_as)


def bounded(unit: str, low: str, high: str) -> Callable[[str], float]:
    """Make a function that reads a quantity in `unit`, and refuses one outside the bounds.

    The bounds are written as a user would write them, and so show the usual unit.
    """
    usual = low.partition(" ")[2]

    @lru_cache(maxsize=256)
    def read(text: str) -> float:
        value = parse_quantity(text, unit, usual)
        if not parse_quantity(low, unit) <= value <= parse_quantity(high, unit):
            raise ValueError(f"{quoted(text)} is impossible here: it must be from {low} to {high}")
        return value

    return read


def quantity(unit: str, low: str, high: str) -> PlainValidator:
    """Make the validator of a field that is a quantity between two bounds, and is kept in `unit`."""
    return reader(bounded(unit, low, high), str if unit else float | str)


def count(low: int, high: int) -> PlainValidator:
    """Make the validator of a field that is a whole number from `low` to `high`."""

    def read(text: str) -> int:
        value = parse_number(text)
        if value != int(value) or not low <= value <= high:
            raise ValueError(f"{quoted(text)} should be a whole number from {low} to the limit of {high:,}")
        return int(value)

    return reader(read, int)


def pick(word: str, choices: Iterable[str], what: str) -> str:
    """Return the choice that `word` spells, in any letter case. Otherwise raise a ValueError about a `what`."""
    names = list(choices)
    for name in names:
        if name.casefold().replace("_", "-") == word.casefold().replace("_", "-"):
            return name
    raise ValueError(f"there is no {what} {quoted(word)}; {suggest(word, names)}")


def choice(*words: str) -> PlainValidator:
    """Make the validator of a field that is one of these words."""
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
