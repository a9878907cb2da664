"""Reading `coil.measured` and `coil.valves` from files. It is imported only when a line names one."""

import re
from collections.abc import Sequence

import numpy as np

from runout.case.logs import (
    COILING,
    Log,
    LogFile,
    Logged,
    ValveColumn,
    named_valves,
    pyrometer_titles,
    read_command,
    valve_column,
    valve_state,
)
from runout.errors import InputError, Place, quoted, suggest
from runout.files.faults import fault_at
from runout.files.fields import FACES
from runout.files.grid import Cell
from runout.files.logged_tables import marked_numbers
from runout.files.model import Context
from runout.files.table import Table, is_missing
from runout.files.titles import name_key, split_title
from runout.files.trace_files import LoggedRows, logged_rows, trace_table
from runout.files.traces import (
    AXIS_TITLES,
    Trace,
    words_of,
)


def _renamed(source: LogFile, names: dict[str, Sequence[str]]) -> tuple[dict[str, Sequence[str]], list[str]]:
    """Return the titles to look for, with those of the file's `columns` in place of the usual, and the keys of those.

    A name that is no usual title is its own key.
    """
    lookup = {name_key(title): key for key, titles in names.items() for title in titles}
    given = {lookup.get(name_key(usual), usual): (title,) for usual, title in source.columns.items()}
    return {**given, **{key: titles for key, titles in names.items() if key not in given}}, list(given)


def measured_file(source: LogFile, context: Context) -> Log:
    """Read the pyrometers' readings."""
    titles = pyrometer_titles(context)
    usual: dict[str, Sequence[str]] = {**AXIS_TITLES, **{f"reading {name}": own for name, own in titles.items()}}
    names, given = _renamed(source, usual)
    for key in (key for key in given if key not in usual):
        raise fault_at(("columns", key), f"is no pyrometer of the line; {suggest(key, [*titles, *AXIS_TITLES])}")
    table = trace_table(source.file, names, context)
    table.require(names, given)
    found = [name for name in titles if f"reading {name}" in table.columns]
    table.require(names, [] if found else [f"reading {COILING}"], "Name it under 'columns'.")
    logged, log = logged_rows(table, source.against), []
    for name in found:
        values = marked_numbers(table, f"reading {name}", "°C")[logged.rows]
        has_value, title = ~np.isnan(values), table.columns[f"reading {name}"].title
        trace = Trace(logged.against, tuple(logged.x[has_value].tolist()), tuple(values[has_value].tolist()))
        log.append(Logged(name, trace, title, (Place(table.source, table.header_line),)))
    return tuple(log)


def _text(cell: Cell) -> str:
    if not isinstance(cell, str | int | float):
        raise ValueError(f"{quoted(str(cell))} looks like a date, which a spreadsheet makes of a range such as 1-8")
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).strip("'=\" ")


def _changes(table: Table, key: str, logged: LoggedRows) -> dict[float, tuple[str, int]]:
    """Return the text and the line at each place where a column changes. An empty cell leaves it as it was.

    Of several rows at one place the last counts, but for those after a counter has stopped.
    """
    cells = table.cells(key)[: None if logged.against == "time" else logged.rows[-1] + 1]
    places = logged.x[np.maximum(np.searchsorted(logged.rows, np.arange(len(cells)), "right") - 1, 0)]
    changes, before = {}, None
    for cell, x, row in zip(cells, places.tolist(), table.rows, strict=False):
        if cell != before and (not is_missing(cell) or str(cell).casefold() == "none"):
            try:
                changes[x], before = (_text(cell), row.line), cell
            except ValueError as error:
                raise InputError(table.problem(str(error), row.line, key)) from None
    return changes


def _commands(table: Table, key: str, column: ValveColumn, logged: LoggedRows) -> Logged:
    """Read one column. That of a whole face is one valve if it holds nothing but 0 and 1."""
    changes, commands = _changes(table, key, logged), []
    texts = [text for text, _ in changes.values()]
    is_one_valve = column.number is not None or all(map(valve_state, texts))
    if not is_one_valve and all(map(str.isdecimal, texts)):
        for text, line in (own for own in changes.values() if not re.fullmatch("0|[01]{2,}", own[0])):
            message = f"holds single numbers. If they count the open headers, write 1-{text}; if not, {text}-{text}"
            raise InputError(table.problem(message, line, key))
    for text, line in changes.values():
        try:
            commands.append(read_command(text, is_one_valve))
        except ValueError as error:
            raise InputError(table.problem(str(error), line, key)) from None
    places = (Place(table.source, line) for line in (table.header_line, *(line for _, line in changes.values())))
    trace = Trace(logged.against, tuple(changes), tuple(commands))
    return Logged(column, trace, table.columns[key].title, tuple(places))


def _valve_columns(table: Table, titles: Sequence[str], banks: Sequence[str]) -> dict[str, ValveColumn]:
    """Return those of some titles that are valves', with their meanings."""
    columns: dict[str, ValveColumn] = {}
    for title in titles:
        try:
            columns |= {title: found} if (found := valve_column(title, banks)) else {}
        except ValueError as error:
            raise InputError(table.problem(f"column {quoted(title)}: {error}")) from None
    return columns


def valves_file(source: LogFile, banks: Sequence[str], context: Context) -> Log:
    """Read the valves' commands."""
    names, given = _renamed(source, dict(AXIS_TITLES))
    columns: dict[str, ValveColumn] = {}
    for key in (key for key in given if key not in AXIS_TITLES):
        try:
            columns[key] = named_valves(key, banks)
        except ValueError as error:
            raise fault_at(("columns", key), str(error)) from None
    table = trace_table(source.file, names, context, list(columns))
    table.require(names, given)
    found = _valve_columns(table, table.others, banks)
    if not (found or columns):
        # A logger may write a row of channel numbers, which also has a time, above the row of names.
        found = _valve_columns(table, [cell for cell in table.rows[0].cells if isinstance(cell, str)], banks)
    if not (columns := found | columns):
        example = f"'{banks[0] if banks else 'main'} top"
        message = f"has no valves' column, such as {example}' for a face or {example} 12' for one header"
        raise InputError(table.problem(message))
    table = trace_table(source.file, {title: (title,) for title in found} | names, context, list(columns))
    for title in table.others:
        words = set(words_of(title))
        if words & set(FACES) and any(words >= set(words_of(bank)) for bank in banks) and not split_title(title)[1]:
            context.notes.append(f"The column {quoted(title)} of {table.source} was not read as a valve's.")
    logged = logged_rows(table, source.against)
    return tuple(_commands(table, key, column, logged) for key, column in columns.items())
