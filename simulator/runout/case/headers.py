"""Sets of header numbers: `all`, `none`, `1-8, 12, 20-24`, or a valve pattern such as `0110`."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from typing import Annotated, Any

from pydantic import PlainValidator

from runout.errors import quoted
from runout.files.scalars import single
from runout.files.tree import Tree
from runout.files.units import tidy

_RANGE = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?", re.ASCII)


@dataclass(frozen=True)
class Headers:
    """A set of headers as it was written.

    `ranges` is None for all. `pattern` keeps text that may be one digit for each valve.
    """

    ranges: tuple[tuple[int, int], ...] | None
    pattern: str = ""

    @classmethod
    def parse(cls, text: str) -> "Headers":
        """The set that a text spells. Raises ValueError if it spells none."""
        text = tidy(text).casefold()
        if text in ("all", "none"):
            return cls(None if text == "all" else ())
        if re.fullmatch("[01]{2,}", text):
            return cls(((int(text), int(text)),) if len(text) < 5 and text[0] == "1" else (), text)
        ranges = []
        for part in re.split(r"[,;、\s]+", re.sub(r" ?(?:-|~|〜|\.\.|to) ?", "-", " ".join(text.split()))):
            match = _RANGE.fullmatch(part)
            if not match:
                raise ValueError(f'{quoted(text)} is not a set of headers: write all, none, or "1-8, 12"')
            first, last = int(match[1]), int(match[2] or match[1])
            if last < first:
                raise ValueError(f"the range {part} runs backwards: write {last}-{first}")
            ranges.append((first, last))
        return cls(tuple(ranges))

    def numbers(self, count: int) -> frozenset[int]:
        """The headers meant, in a bank of `count`. Raises ValueError for one that the bank lacks."""
        return _numbers(self.ranges, self.pattern, count)


@lru_cache(maxsize=256)
def _numbers(ranges: tuple[tuple[int, int], ...] | None, pattern: str, count: int) -> frozenset[int]:
    if ranges is None:
        return frozenset(range(1, count + 1))
    if len(pattern) == count:
        return frozenset(number for number, valve in enumerate(pattern, 1) if valve == "1")
    if pattern and not ranges:
        raise ValueError(f"the valve pattern has {len(pattern)} digits, and the bank {count} headers")
    for first, last in ranges:
        if first < 1 or last > count:
            raise ValueError(f"there is no header {first if first < 1 else last}: the bank has 1-{count}")
    return frozenset().union(*(range(first, last + 1) for first, last in set(ranges)))


@lru_cache(maxsize=1024)
def spell(numbers: frozenset[int]) -> str:
    """The shortest text for a set of headers, which `Headers.parse` reads back in any bank that has them."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(sorted(numbers)), lambda pair: pair[1] - pair[0])]
    return ", ".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs) or "none"


def spelled_as_written(headers: Headers) -> str:
    """Text that `Headers.parse` reads back as this set, whatever the bank."""
    if headers.pattern or headers.ranges is None:
        return headers.pattern or "all"
    return ", ".join(f"{first}-{last}" for first, last in headers.ranges) or "none"


_parsed = lru_cache(maxsize=1024)(Headers.parse)


def _read(value: Tree) -> Headers:
    if isinstance(value, list):
        return Headers.parse(", ".join(map(single, value)) or "none")
    return _parsed(single(value))


_WRITTEN_AS: Any = str | int | list[str | int]
HeaderSet = Annotated[Headers, PlainValidator(_read, json_schema_input_type=_WRITTEN_AS)]
ALL, NONE = Headers(None), Headers(())
