"""Pairs of values, written inline or as `{file: trace.csv}`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from pydantic import PlainValidator, ValidationInfo

from runout.errors import InputError
from runout.files.faults import carried
from runout.files.fields import Points, read_points
from runout.files.model import Context, Section
from runout.files.scalars import Name, bounded
from runout.files.tree import Tree
from runout.files.units import parse_quantity
from runout_models.constants import Array, Indices

if TYPE_CHECKING:
    from runout.files.table import Table


@dataclass(frozen=True)
class Axis:
    """One of the two values: its unit, its bounds, and the titles that its column may have."""

    unit: str
    low: str
    high: str
    names: tuple[str, ...]

    def column(self, table: "Table", key: str) -> Array:
        """This value's column of a table, checked against the bounds."""
        values = table.numbers(key, self.unit)
        self.check(table, key, values, np.arange(values.size))
        return values

    def check(self, table: "Table", key: str, values: Array, rows: Indices) -> None:
        """Raise an InputError for the first of the values, which are from these rows, that is out of bounds."""
        wrong = np.flatnonzero(
            (values < parse_quantity(self.low, self.unit)) | (values > parse_quantity(self.high, self.unit))
        )
        if wrong.size:
            message = f"{values[wrong[0]]:g} {self.unit} is impossible here: it must be from {self.low} to {self.high}"
            raise InputError(table.problem(message, table.rows[rows[wrong[0]]].line, key))


class FromFile(Section):
    """Where a series is to be read from."""

    file: Name
    """A CSV, TSV or workbook, relative to the line file."""
    columns: tuple[Name, Name] | None = None
    """The titles of the two columns, if they are not the usual ones."""


def _from_file(source: FromFile, first: Axis, second: Axis, context: Context) -> Points:
    from runout.files.trace_files import named_table

    titles = [(title,) for title in source.columns] if source.columns else [first.names, second.names]
    names = dict(zip(("first", "second"), titles, strict=True))
    try:
        table = named_table(source.file, names, context)
        table.require(names, names, "Name the two under 'columns'.")
        x, y = first.column(table, "first"), second.column(table, "second")
        direction = 1 if x[-1] >= x[0] else -1
        if (wrong := np.flatnonzero(direction * np.diff(x) <= 0)).size:
            raise InputError(
                table.problem("the rows must be in order, with no value twice", table.rows[wrong[0] + 1][0], "first")
            )
    except InputError as error:
        raise carried(error) from None
    return tuple(zip(x.tolist(), y.tolist(), strict=True))[::direction]


def read_series(value: Tree, info: ValidationInfo, first: Axis, second: Axis, example: str) -> Points:
    """The pairs of a series, from the list that is written or from the file that is named."""
    if isinstance(value, dict):
        assert isinstance(info.context, Context)
        return _from_file(FromFile.model_validate(value), first, second, info.context)
    read_first, read_second = (bounded(axis.unit, axis.low, axis.high) for axis in (first, second))
    return read_points(value, read_first, read_second, example)


WRITTEN_AS: Any = list[list[str]] | FromFile


def series(first: Axis, second: Axis, example: str) -> PlainValidator:
    """A field that is a series. `example` is one pair, for messages."""
    return PlainValidator(
        lambda v, info: read_series(v, info, first, second, example), json_schema_input_type=WRITTEN_AS
    )
