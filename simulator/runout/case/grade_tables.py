"""Reading a mill's grades from a table. It is imported only when a line names one."""

from collections.abc import Mapping
from dataclasses import replace
from math import isnan
from typing import Any

from runout.case.elements import NOT_MODELLED, OTHER_SYMBOLS
from runout.case.own_limits import BOUNDS, NONE
from runout.errors import InputError, quoted
from runout.files.document import Document
from runout.files.grid import Cell
from runout.files.model import Context
from runout.files.table import Table, is_missing
from runout.files.trace_files import named_table
from runout.files.tree import KeyPath, Tree
from runout_models.constants import Array
from runout_models.steel.composition import ELEMENTS

_SYMBOLS = tuple(symbol for symbol in (*ELEMENTS, *NOT_MODELLED, *OTHER_SYMBOLS) if symbol != "Ce")
"""The elements that can have a column. One titled CE holds the carbon equivalent."""
_PROPERTY_TITLES = {
    "yield": ("yield", "yield strength", "YS", "Re", "ReH", "ReL", "Rp0.2"),
    "tensile": ("tensile", "tensile strength", "TS", "UTS", "Rm"),
    "elongation": ("elongation", "El", "A"),
}
_TITLES = {
    "code": ("code", "mill code", "grade code", "steel code", "mill grade"),
    "grade": ("grade", "name", "library grade", "steel grade", "like"),
    "ferritic": ("ferritic",),
    "standard": ("standard",),
    **{
        key: tuple(title for word in _PROPERTY_TITLES[key[4:]] for title in (f"{key[:3]} {word}", f"{word} {key[:3]}"))
        for key in BOUNDS
    },
    **{symbol: (symbol,) for symbol in _SYMBOLS},
}
_TEXT = ("code", "grade", "ferritic", "standard")
_PER_CENT = {"": 1.0, "%": 1.0, "wt%": 1.0, "wt.%": 1.0, "mass%": 1.0, "ppm": 1e-4}


def _text(cell: Cell) -> str | None:
    if is_missing(cell):
        return None
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell).removeprefix("'")


def _is_under(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.lstrip().startswith("<")


def _shares(table: Table, key: str) -> Array:
    """A column of per cent, without the "<" before a limit of detection."""
    if not (factor := _PER_CENT.get(table.columns[key].unit.casefold().replace(" ", ""))):
        raise InputError(table.problem("should be in % or ppm", key=key))
    rows = [
        row._replace(cells=[str(cell).lstrip("< ") if _is_under(cell) else cell for cell in row.cells])
        for row in table.rows
    ]
    return factor * replace(table, rows=rows).numbers(key, "", gaps=True)


def _column(table: Table, key: str) -> list[str | None]:
    """A column as a line file would spell it, with None where it is empty."""
    if key in _TEXT:
        return [_text(cell) for cell in table.cells(key)]
    is_strength = key in BOUNDS[:-1]
    values, unit = (table.numbers(key, "MPa", gaps=True), " MPa") if is_strength else (_shares(table, key), "")

    def spelled(cell: Cell, value: float) -> str | None:
        if key in BOUNDS and str(cell).casefold() == NONE:
            return NONE
        return None if isnan(value) else f"{'<' * _is_under(cell)}{value:.10g}{unit}"

    return list(map(spelled, table.cells(key), values.tolist()))


def _entry(row: Mapping[str, str]) -> Tree:
    entry = {
        "name": row.get("grade"),
        "ferritic": row.get("ferritic"),
        "composition": {symbol: row[symbol] for symbol in _SYMBOLS if symbol in row},
        "limits": {key: row[key] for key in ("standard", *BOUNDS) if key in row},
    }
    return {key: value for key, value in entry.items() if value}


def grades_of_table(file: str, context: Context) -> Document:
    """The rows of a table as a document of grades, in which each has the place of its row."""
    table = named_table(file, _TITLES, context, _TEXT, is_logged=False)
    # In "yield min" the last word is no unit of time.
    unitless = {key: replace(column, unit="") for key, column in table.columns.items() if column.unit == "min"}
    table = replace(table, columns=table.columns | unitless)
    columns = {key: _column(table, key) for key in table.columns}
    if "code" not in columns and "grade" in columns:
        columns["code"] = columns["grade"] if "C" not in columns else columns.pop("grade")
    else:
        table.require(_TITLES, ["code"])
    if table.others:
        context.notes.append(f"These columns of {table.source} were not used: {', '.join(table.others[:20])}.")
    tree: dict[str, Tree] = {}
    places: dict[KeyPath, Any] = {}
    for n, (line, _) in enumerate(table.rows):
        row = {key: value for key, column in columns.items() if (value := column[n]) is not None}
        if "code" not in row:
            raise InputError(table.problem("this row has no code", line))
        if row["code"] in tree:
            raise InputError(table.problem(f"the code {quoted(row['code'])} has a row already", line))
        tree[row["code"]], places[(row["code"].casefold(),)] = _entry(row), table.problem("", line).place
    return Document(tree, table.source, keys=places)
