"""What was logged on one coil: `coil.measured`, the pyrometers' readings, and `coil.valves`, the valves' commands.

Each is `{file: ...}`, or a mapping from a column's title to its pairs. Either may say what it is `against`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Annotated, Any, NamedTuple

from pydantic import ValidationError, ValidationInfo

from runout.case.headers import ALL, NONE, Headers, spelled_as_written
from runout.errors import InputError, Place, quoted, suggest
from runout.files.faults import carried, fault_at
from runout.files.fields import FACES, read_temperature
from runout.files.model import Context, Section
from runout.files.scalars import Name, choice, pick, single
from runout.files.titles import name_key, split_title
from runout.files.traces import (
    AGAINST,
    Against,
    Trace,
    inline_trace,
    words_of,
)
from runout.files.tree import Tree, child
from runout.files.units import parse_quantity

COILING = "coiling temperature"
COILING_TITLES = (COILING, "CT", "coiling", "coiling temp", "coiler temperature", "권취온도", "卷取温度")
_FILLER_WORDS = {
    "active",
    "valve",
    "valves",
    "header",
    "headers",
    "open",
    "bank",
    "state",
    "status",
    "command",
    "cmd",
    "no",
}
_FACE_WORDS = {"top": 0, "t": 0, "upper": 0, "bottom": 1, "b": 1, "bot": 1, "lower": 1}
_STATES = dict.fromkeys(("1", "on", "open", "true", "yes"), ALL) | dict.fromkeys(
    ("0", "off", "closed", "false", "no"), NONE
)


class LogFile(Section):
    """Where a log is to be read from."""

    file: Name
    """A CSV, TSV or workbook, relative to the line file."""
    against: Annotated[Against | None, choice(*AGAINST)] = None
    """By default the length rolled if the file has a length and a time, and else the one that it has."""
    columns: dict[str, Name] = {}  # noqa: RUF012
    """The titles of columns that are not named as usual, by their usual names."""


WRITTEN_AS: Any = list[list[str]] | LogFile | dict[str, str | list[list[str | int]]]


class ValveColumn(NamedTuple):
    """What a column commands: a bank, one of its faces or both, and one header or all of them."""

    bank: str
    face: int | None
    number: int | None

    @property
    def title(self) -> str:
        """Its usual title."""
        return " ".join([self.bank, *([] if self.face is None else [FACES[self.face]]), str(self.number or "")]).strip()


@dataclass(frozen=True)
class Logged:
    """One trace of a log, with what it is of: a pyrometer's name, `COILING`, or a `ValveColumn`."""

    of: Any
    trace: Trace
    title: str = field(compare=False, repr=False)
    places: tuple[Place, ...] = field(default=(), compare=False, repr=False)
    """For a column of a file: the place of its title, and then that of each value."""


Log = tuple[Logged, ...]


def named_in(tree: Tree) -> tuple[list[str], list[str]]:
    """Return the names of a line file's banks and of its pyrometers. What a log's titles mean depends on them."""
    banks, pyrometers = (child(child(tree, "line"), key) for key in ("banks", "pyrometers"))
    names = [child(bank, "name") for bank in banks] if isinstance(banks, list) else []
    return (
        [name for name in names if isinstance(name, str)],
        [name for name, own in pyrometers.items() if own is not None] if isinstance(pyrometers, dict) else [],
    )


def pyrometer_titles(context: Context) -> dict[str, tuple[str, ...]]:
    """Return the titles of each pyrometer's column. A pyrometer of the line that is called CT keeps that name."""
    names = named_in(context.document.tree)[1]
    taken = {name_key(name) for name in names}
    titles = {COILING: (COILING, *(title for title in COILING_TITLES[1:] if name_key(title) not in taken))}
    for name in names:
        own = (f"pyrometer {name}", name, f"{name} temperature", f"{name} pyrometer")
        titles.setdefault(name, tuple(title for title in own if name_key(title) != name_key(COILING)))
    return titles


def valve_column(title: str, banks: Sequence[str]) -> ValveColumn | None:
    """Read a title such as `main top 12`. Raises ValueError if it is a valve's but names no bank of the line."""
    words, bank = words_of(title), None
    for name in sorted(banks, key=len, reverse=True):
        own = words_of(name)
        if starts := [n for n in range(len(words)) if own and words[n : n + len(own)] == own]:
            bank, words = name, words[: starts[0]] + words[starts[0] + len(own) :]
            break
    faces, numbers = [_FACE_WORDS[w] for w in words if w in _FACE_WORDS], [int(w) for w in words if w.isdecimal()]
    unknown = [word for word in words if not (word in _FACE_WORDS or word in _FILLER_WORDS or word.isdecimal())]
    is_clearly_one = bool(set(words) & set(FACES)) and bool(numbers or set(words) & _FILLER_WORDS)
    if len(faces) > 1 or len(numbers) > 1:
        return None
    if bank is None and not unknown and len(banks) == 1 and (faces or set(words) & _FILLER_WORDS):
        bank = None if words in (["t"], ["b"], ["no"], ["state"], ["status"], ["command"], ["cmd"]) else banks[0]
    if bank is None and is_clearly_one and not split_title(title)[1]:
        raise ValueError(f"looks like a valve's, but names no bank of the line; {suggest(' '.join(unknown), banks)}")
    return ValveColumn(bank, next(iter(faces), None), next(iter(numbers), None)) if bank and not unknown else None


def valve_state(text: str) -> Headers | None:
    """Return all headers for a word that means open, none for one that means closed, and else None."""
    return _STATES.get(text.casefold().removesuffix(".0").removesuffix(",0"))


def read_command(text: str, is_one_valve: bool) -> Headers:
    """Read what one valve is told, as all or none; or which headers of a face are told to open."""
    if not is_one_valve:
        return NONE if text == "0" else Headers.parse(text)
    if (state := valve_state(text)) is None:
        raise ValueError(f"{quoted(text)} is not the state of a valve: write 1 for open and 0 for closed")
    return state


def _inline(value: Tree, meaning: Callable[[str], Any], read: Callable[[Any, Tree], Any], example: str) -> Log:
    """Read a mapping of titles to pairs. `meaning` says what a title stands for, and `read` reads one of its values."""
    if not isinstance(value, dict):
        raise ValueError(f"should be {{file: ...}}, or a mapping of titles to lists of pairs such as {example}")
    log, title = [], "against"
    try:
        written = child(value, title)
        against: Any = written and pick(single(written), AGAINST, "choice")
        for title, pairs in value.items():
            if title.casefold() != "against" and pairs is not None:
                of = meaning(title)
                log.append(Logged(of, inline_trace(pairs, partial(read, of), example, against), title))
    except ValidationError as error:
        first = error.errors()[0]
        raise fault_at((title, *first["loc"]), str(first["ctx"]["error"])) from None
    except ValueError as error:
        raise fault_at((title,), str(error)) from None
    return tuple(log)


def read_measured(value: Tree, info: ValidationInfo) -> Log:
    """Read `coil.measured`. A plain list of pairs is the coiling temperature."""
    assert isinstance(info.context, Context)
    example, titles = "[200 m, 605 °C]", pyrometer_titles(info.context)

    def meaning(title: str) -> str:
        known = {name_key(own): name for name, usual in titles.items() for own in usual}
        return known.get(name_key(title)) or pick(title, titles, "pyrometer")

    if isinstance(value, list):
        return (Logged(COILING, inline_trace(value, lambda item: read_temperature(single(item)), example, None), ""),)
    if child(value, "file") is None:
        return _inline(value, meaning, lambda _, item: parse_quantity(single(item), "°C"), example)
    from runout.case.log_files import measured_file

    try:
        return measured_file(LogFile.model_validate(value), info.context)
    except InputError as error:
        raise carried(error) from None


def named_valves(name: str, banks: Sequence[str]) -> ValveColumn:
    """As `valve_column`, but a name that is no valve's raises ValueError."""
    if column := valve_column(name, banks):
        return column
    raise ValueError(f"should name a bank, and perhaps a face and a header; {suggest(name, banks)}")


def read_valves(value: Tree, info: ValidationInfo) -> Log:
    """Read `coil.valves`."""
    assert isinstance(info.context, Context)
    banks = named_in(info.context.document.tree)[0]

    def read(column: ValveColumn, item: Tree) -> Headers:
        return read_command(single(item), column.number is not None)

    if child(value, "file") is None:
        return _inline(value, partial(named_valves, banks=banks), read, '[200 m, "1-40"]')
    from runout.case.log_files import valves_file

    try:
        return valves_file(LogFile.model_validate(value), banks, info.context)
    except InputError as error:
        raise carried(error) from None


def written_inline(log: Log) -> dict[str, Any]:
    """Return a log as a line file takes it without a file."""

    def pairs(logged: Logged) -> list[list[str]]:
        if not isinstance(logged.of, ValveColumn):
            return logged.trace.pairs(lambda reading: f"{reading!r} °C")
        is_one = logged.of.number is not None
        return logged.trace.pairs(lambda told: str(int(told == ALL)) if is_one else spelled_as_written(told))

    def title(of: ValveColumn | str) -> str:
        return of.title if isinstance(of, ValveColumn) else of if of == COILING else f"pyrometer {of}"

    return {"against": log[0].trace.against, **{title(own.of): pairs(own) for own in log if own.trace.x}}
