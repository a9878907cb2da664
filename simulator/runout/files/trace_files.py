"""Reading traces from the files that a line names.

A file with both a time and a length is a logger's: each row is one moment, and its length is that rolled so far.
The counter stands still before the head enters and after the tail has left, while the strip is still on the table.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from runout.errors import InputError
from runout.files.document import named_file
from runout.files.logged_tables import read_logged
from runout.files.model import Context
from runout.files.sheets import at_lines
from runout.files.stamps import DAY, has_clock, read_stamps
from runout.files.table import Table, read_table, split_title
from runout.files.traces import AXIS_TITLES, LENGTH, TIME, Against, is_time
from runout_models.constants import Array, Indices

_LONGEST_LOG = 7200.0
"""Numbers with no unit are taken for dates only if they then span less than this, s."""
_FLICKER = 0.2
"""A counter that stands still may flicker by this much, m. Assumed."""
_SLOPE_SECONDS = 2.0
"""The speed at each end of a counter's run is taken over this long."""


class LoggedRows(NamedTuple):
    """The rows of a table that belong to a trace, and where each of them stands."""

    against: Against
    rows: Indices
    x: Array
    stood_still: tuple[bool, bool] = False, False
    """Whether the first and the last of them were logged while the counter stood still."""


def named_table(
    file: str, names: Mapping[str, Sequence[str]], context: Context, text: Sequence[str] = (), is_logged: bool = True
) -> Table:
    """Read the table that a document names, and note it among the document's files.

    If `is_logged`, its rows are readings, and it may have a logger's layout.
    """
    document = context.document
    if document.folder is None:
        raise ValueError("a line given as text cannot read files; write the values inline")
    path, data = named_file(document.folder, file), document.attached.get(file)
    table = read_logged(path, names, text, data, (TIME, LENGTH)) if is_logged else read_table(path, names, text, data)
    context.files.append(path)
    context.notes.extend(table.notes)
    # What is noted later, as its columns are read, must reach the user too.
    return replace(table, notes=context.notes)


def trace_table(file: str, names: Mapping[str, Sequence[str]], context: Context, text: Sequence[str] = ()) -> Table:
    """As `named_table`, where `names` has `TIME`. A lone T is the time only if its unit is that of one."""
    with suppress(InputError):
        table = named_table(file, names, context, text)
        column = table.columns.get(TIME)
        if not column or split_title(column.title)[0].casefold() != "t" or not column.unit or is_time(column.unit):
            return table
    return named_table(file, {**names, TIME: ["t [s]" if own == "t" else own for own in names[TIME]]}, context, text)


def _times(table: Table) -> Array:
    """Return the column of times, s. Dates and times of day count from the midnight before the first."""
    cells = table.cells(TIME)
    is_clock = has_clock(cells[0])
    if not is_clock and table.columns[TIME].unit:
        return table.numbers(TIME, "s")
    seconds = read_stamps(cells, numbers=not is_clock, brief=True).seconds
    if not is_clock and not 0 < np.ptp(seconds) < _LONGEST_LOG:
        return table.numbers(TIME, "s")
    if (wrong := np.flatnonzero(np.isnan(seconds))).size:
        line = table.rows[wrong[0]].line
        raise InputError(table.problem("is not a time of day such as 14:05:09.5, as the first row is", line, TIME))
    return np.asarray(np.round(seconds - max(seconds[0] // DAY, 0) * DAY, 6))


def _without_resets(table: Table, length: Array) -> Array:
    """Let a counter stand still where it shows the last coil's length before the head, or is cleared after the tail."""
    steps = np.diff(length)
    rises, falls = np.flatnonzero(steps > 0), np.flatnonzero(steps < 0)
    furthest = np.maximum.accumulate(length)
    if falls.size and (furthest - length).max() < min(_FLICKER, np.ptp(length) / 100):
        table.notes.append(f"The length in {table.source} falls back by less than {_FLICKER:g} m, which was ignored.")
        return furthest
    if rises.size < 2 or not 0 < falls.size <= 2:
        return length
    start, end = rises[0], rises[-1] + 1
    is_cleared = length[falls + 1] <= length[start]
    if not is_cleared.all() or ((falls > start) & (falls < end)).any():
        return length
    lines = [table.rows[n + 1].line for n in falls]
    table.notes.append(f"The length in {table.source} is reset on {at_lines(lines)}, and was taken to stand still.")
    return length[np.clip(np.arange(length.size), start, end)]


def _rising(table: Table, key: str, unit: str, may_fall_throughout: bool = False) -> tuple[Indices, Array]:
    """Return the rows in rising order of a column, and its values in that order."""
    x = _times(table) if key == TIME else _without_resets(table, table.numbers(key, unit))
    rows = np.arange(x.size)[:: -1 if may_fall_throughout and np.all(np.diff(x) <= 0) else 1]
    if (wrong := np.flatnonzero(np.diff(x[rows]) < 0)).size:
        n = wrong[0]
        fall = f"from {x[n]:.12g} to {x[n + 1]:.12g} {unit}"
        message = f"the trace runs backward, {fall}. The rows must be in order, and of one coil"
        raise InputError(table.problem(message, table.rows[n + 1].line, key))
    if x.size > 1 and x[0] == x[-1]:
        raise InputError(table.problem("never changes", key=key))
    return rows, x[rows]


def _distinct(against: Against, rows: Indices, x: Array) -> LoggedRows:
    """Keep the row at which each value was reached; of the first value, the row at which it was left."""
    kept = np.flatnonzero(np.diff(x, prepend=-np.inf) > 0)
    stood_still = x.size > 1 and x[0] == x[1], x.size > 1 and x[-2] == x[-1]
    kept[0] = kept[1] - 1 if kept.size > 1 else 0
    return LoggedRows(against, rows[kept], x[kept], (bool(stood_still[0]), bool(stood_still[1])))


def _rolled(time: Array, counter: Array) -> Array:
    """The length rolled at each row. Where the counter stands still at either end, the strip keeps its speed."""
    moving = _distinct("rolled", np.arange(counter.size), counter)
    rows = moving.rows[int(moving.stood_still[0]) : moving.rows.size - int(moving.stood_still[1])]
    rows = rows if rows.size > 1 and np.ptp(time[rows]) > 0 else moving.rows
    t, s = time[rows], counter[rows]
    span = max(min(_SLOPE_SECONDS, t[-1] - t[0]), 1e-9)
    first_speed, last_speed = (
        (np.interp(t[0] + span, t, s) - s[0]) / span,
        (s[-1] - np.interp(t[-1] - span, t, s)) / span,
    )
    beyond = first_speed * np.minimum(time - t[0], 0.0) + last_speed * np.maximum(time - t[-1], 0.0)
    return np.asarray(np.interp(time, t, s) + beyond).round(6)


def logged_rows(table: Table, against: Against | None, is_at_entry: bool = False) -> LoggedRows:
    """Place a table's rows along the coil. The table was read with `AXIS_TITLES` among its names.

    For what is measured at the entry, the length rolled is the distance from the head, so no time is needed.
    """
    has_time, has_length = TIME in table.columns, LENGTH in table.columns
    if against == TIME or (against is None and has_time and not has_length):
        table.require(AXIS_TITLES, [TIME])
        return _distinct("time", *_rising(table, TIME, "s"))
    table.require(AXIS_TITLES, [LENGTH], "A trace needs a length or a time.")
    rows, length = _rising(table, LENGTH, "m", may_fall_throughout=is_at_entry)
    if is_at_entry or against == LENGTH or not has_time or length.size < 2:
        return _distinct("length" if is_at_entry else against or "length", rows, length)
    return _distinct("rolled", rows, _rolled(_rising(table, TIME, "s")[1], length))
