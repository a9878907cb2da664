"""A coil's speed and entry temperature, inline or from a file, against the length or the time."""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import ValidationInfo

from runout.errors import InputError
from runout.files.faults import carried
from runout.files.fields import Points, read_points
from runout.files.model import Context
from runout.files.scalars import bounded, choice, single
from runout.files.series import Axis, FromFile
from runout.files.traces import (
    LENGTH,
    PLAIN_LENGTH_TITLES,
    TIME,
    Against,
    Trace,
    inline_trace,
    is_timed,
)
from runout.files.tree import Tree
from runout_models.constants import Array

ENTRY_NAMES = ("finishing temperature", "FDT", "FT", "FRT", "finish temperature", "entry temperature")
POSITION = Axis("m", "0 m", "30000 m", PLAIN_LENGTH_TITLES)
NO_STRIP = 150.0
"""At either end of a trace against time, a reading this far below the usual one saw no strip, K. Assumed."""


class EntryQuantity(NamedTuple):
    """A quantity at the entry. `example` is one pair, for messages."""

    axis: Axis
    example: str
    largest_jump: float
    """A row at which the counter stood still was logged with no strip there if it is this far from the next."""


SPEED = EntryQuantity(
    Axis("m/s", "0.005 m/s", "50 m/s", ("speed", "strip speed", "velocity", "v")), "[200 m, 9 m/s]", 3.0
)
TEMPERATURE = EntryQuantity(
    Axis("°C", "-50 °C", "1400 °C", ("temperature", *ENTRY_NAMES, "T")), "[200 m, 865 °C]", 60.0
)


class TraceFile(FromFile):
    """Where a trace is to be read from."""

    against: Annotated[Against | None, choice(LENGTH, TIME)] = None
    """Which to use, in a file that has both. By default the length."""


WRITTEN_AS: Any = list[list[str]] | TraceFile


def seeing_strip(temperatures: Array) -> slice:
    """Return the part of the finishing pyrometer's readings against time that lies between the head and the tail."""
    present = np.flatnonzero(temperatures >= np.percentile(temperatures, 90) - NO_STRIP)
    return slice(int(present[0]), int(present[-1]) + 1)


def read_entry_trace(value: Tree, info: ValidationInfo, quantity: EntryQuantity) -> Points | Trace:
    """Return pairs against the distance from the head, or a trace against the time."""
    if isinstance(value, dict):
        from runout.case.entry_files import entry_file

        assert isinstance(info.context, Context)
        try:
            return entry_file(TraceFile.model_validate(value), quantity, info.context)
        except InputError as error:
            raise carried(error) from None
    read_value = bounded(quantity.axis.unit, quantity.axis.low, quantity.axis.high)
    if is_timed(value):
        return inline_trace(value, lambda item: read_value(single(item)), quantity.example, "time")
    return read_points(value, bounded("m", POSITION.low, POSITION.high), read_value, quantity.example)
