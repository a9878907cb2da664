"""Values that were logged along a coil, against a length, a length counter or the time."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from runout.files.faults import fault_at
from runout.files.scalars import bounded, single
from runout.files.tree import Tree
from runout.files.units import conversion, split_quantity

Against: TypeAlias = Literal["length", "rolled", "time"]
"""A piece of strip's distance from the head, m; or a moment, as the length rolled by then, m, or as the time, s."""
AGAINST: tuple[Against, ...] = ("length", "rolled", "time")
LENGTH, TIME = "length", "time"
PLAIN_LENGTH_TITLES = ("position", "length", "distance", "x", "coil position", "rolled length")
AXIS_TITLES = {
    LENGTH: (*PLAIN_LENGTH_TITLES, "length counter", "counter", "strip length", "length rolled", "rolled"),
    TIME: ("time", "t", "elapsed", "elapsed time", "seconds", "timestamp", "date time"),
}
_read_length, _read_time = bounded("m", "-30000 m", "30000 m"), bounded("s", "-1e10 s", "1e10 s")


@dataclass(frozen=True)
class Trace:
    """Values at rising `x`, whose meaning is `against`."""

    against: Against
    x: tuple[float, ...]
    values: tuple[Any, ...]

    def pairs(self, spell: Callable[[Any], str]) -> list[list[str]]:
        """The trace as a line file takes it inline."""
        unit = "s" if self.against == TIME else "m"
        return [[f"{x!r} {unit}", spell(value)] for x, value in zip(self.x, self.values, strict=True)]


def is_time(unit: str) -> bool:
    """Say whether a unit is one of time."""
    try:
        conversion(unit, "s")
    except ValueError:
        return False
    return True


def is_timed(pairs: Tree) -> bool:
    """Say whether an inline list of pairs starts with a time."""
    try:
        return is_time(split_quantity(single(pairs[0][0]))[1])
    except (ValueError, TypeError, LookupError):
        return False


def inline_trace(pairs: Tree, read_value: Callable[[Tree], Any], example: str, against: Against | None) -> Trace:
    """Read a list of pairs, each a length or a time and a value."""
    if not isinstance(pairs, list) or not pairs:
        raise ValueError(f"should be a list of pairs, such as [{example}, ...]")
    against = against or ("time" if is_timed(pairs) else "length")
    x: list[float] = []
    values = []
    for index, pair in enumerate(pairs):
        if not isinstance(pair, list) or len(pair) != 2:
            raise fault_at((index,), f"should be a pair, such as {example}; write decimals here with a point")
        side = 0
        try:
            x.append((_read_time if against == TIME else _read_length)(single(pair[0])))
            if index and x[-1] <= x[-2]:
                raise ValueError("the trace runs backward here, or stands still: it must rise from pair to pair")
            side = 1
            values.append(read_value(pair[1]))
        except ValueError as error:
            raise fault_at((index, side), str(error)) from None
    return Trace(against, tuple(x), tuple(values))


def words_of(title: str) -> list[str]:
    """Split a title into its words and numbers, in lower case."""
    return re.findall(r"\d+|[^\W\d_]+", title.casefold())
