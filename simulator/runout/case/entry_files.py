"""Reading a coil's speed or entry temperature from a file. It is imported only when a line names one."""

from contextlib import suppress

import numpy as np

from runout.case.entry_traces import NO_STRIP, POSITION, TEMPERATURE, EntryQuantity, TraceFile
from runout.errors import InputError
from runout.files.fields import Points
from runout.files.logged_tables import marked_numbers, trace_faults
from runout.files.model import Context
from runout.files.series import Axis
from runout.files.table import Table
from runout.files.trace_files import LoggedRows, logged_rows, named_table, trace_table
from runout.files.traces import (
    AXIS_TITLES,
    LENGTH,
    TIME,
    Trace,
    is_time,
)
from runout.files.units import parse_quantity
from runout_models.constants import Array

_VALUE = "value"
_NEAR, _MOST_JUMPS = 50.0, 5
"""Rows may differ by one more `largest_jump` for each so many metres between them, up to so many. Assumed."""


def _table(source: TraceFile, axis: Axis, context: Context) -> Table:
    if source.columns:
        first, second = source.columns
        table = named_table(source.file, {LENGTH: (first,), _VALUE: (second,)}, context)
        table.require({LENGTH: (first,), _VALUE: (second,)}, (LENGTH, _VALUE))
        if source.against != TIME and not is_time(table.columns[LENGTH].unit):
            return table
        return named_table(source.file, {TIME: (first,), _VALUE: (second,)}, context)
    # A file that has a plain length is read by that, whatever else its columns may be called.
    with suppress(InputError):
        table = named_table(source.file, {LENGTH: POSITION.names, _VALUE: axis.names}, context)
        if len(table.columns) == 2 and source.against != TIME:
            return table
    table = trace_table(source.file, {**AXIS_TITLES, _VALUE: axis.names}, context)
    table.require({_VALUE: axis.names}, [_VALUE], "Name the two under 'columns'.")
    return table


def _with_strip(logged: LoggedRows, values: Array, quantity: EntryQuantity) -> slice:
    """Return the rows that were logged while there was strip at the entry."""
    start, end = 0, values.size
    is_possible = values >= parse_quantity(quantity.axis.low, quantity.axis.unit)
    if logged.against == TIME:
        present = np.flatnonzero(is_possible)
        return slice(int(present[0]), int(present[-1]) + 1) if present.size else slice(start, end)
    if values.size > 2:
        ends, inner = [0, -1], [1, -2]
        allowed = quantity.largest_jump * np.minimum(1 + abs(logged.x[ends] - logged.x[inner]) / _NEAR, _MOST_JUMPS)
        has_strip = is_possible[ends] & (abs(values[ends] - values[inner]) <= allowed)
        start += logged.stood_still[0] and not has_strip[0]
        end -= logged.stood_still[1] and not has_strip[1]
    return slice(start, end)


def entry_file(source: TraceFile, quantity: EntryQuantity, context: Context) -> Points | Trace:
    """Return pairs against the distance from the head, or a trace against the time."""
    table, axis = _table(source, quantity.axis, context), quantity.axis
    logged = logged_rows(table, source.against, is_at_entry=True)
    values = marked_numbers(table, _VALUE, axis.unit)[logged.rows]
    kept = _with_strip(logged, values, quantity)
    if logged.against == TIME and quantity is TEMPERATURE:
        # The rows before the first reading stay, as 0 °C, since they tell when the head entered.
        values[: kept.start], kept = 0.0, slice(0, kept.stop)
    rows, x, values = logged.rows[kept], logged.x[kept], values[kept]
    low, high = (parse_quantity(bound, axis.unit) for bound in (axis.low, axis.high))
    jump = NO_STRIP if quantity is TEMPERATURE else quantity.largest_jump
    is_sound = ~trace_faults(table, _VALUE, rows, values, (values >= low) & (values <= high), jump)
    rows, x, values = rows[is_sound], x[is_sound], values[is_sound]
    if (empty := np.flatnonzero(np.isnan(values))).size:
        raise InputError(table.problem("has no value", table.rows[rows[empty[0]]].line, _VALUE))
    axis.check(table, _VALUE, values, rows)
    if logged.against == TIME:
        return Trace("time", tuple(x.tolist()), tuple(values.tolist()))
    POSITION.check(table, LENGTH, x, rows)
    return tuple(zip(x.tolist(), values.tolist(), strict=True))
