"""Where on its boiling curves a finished passage lost its heat."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from runout.engines.boundary import DRY_TOP_ROW, Boundary, drained_flux, interval_of
from runout.engines.compiling import compiled, inlined
from runout.engines.labels import Regimes, entry_heat, patch_in, regime_of, regimes_of
from runout.engines.state import BROAD_FACE_COUNT
from runout_models.constants import Array, Indices

if TYPE_CHECKING:
    from runout.engines.passage import Passage


class HeatTaken(NamedTuple):
    """The points of the tables at which heat left the middle of the width, in the order of the rows."""

    row: Indices
    interval: Indices
    """The interval of the grid. The point stands at its middle."""
    regime: Indices
    heat: Array
    """In J/m2."""


@inlined
def _add(heat: Array, row: int, interval: int, more: float) -> bool:
    """Add heat at a point of the tables, and say whether it is the first there.

    A row's last point starts no interval, so it is free to mark the rows that have any.
    """
    if not more > 0:
        return False
    earlier: float = heat[np.uint32(row), np.uint32(interval)]
    heat[np.uint32(row), np.uint32(interval)], heat[np.uint32(row), -1] = earlier + more, 1.0
    return earlier == 0


@compiled
def _add_up_heat(boundary: Boundary, record: Array, time: Array, columns: Indices, weights: Array, heat: Array) -> int:
    """Add up the `heat` by row and interval of the tables. Gives the number of points that have any."""
    count = 0
    for cell in range(time.size - 1):
        for face in range(BROAD_FACE_COUNT):
            for index in range(columns.size):
                patch, surface, pool = patch_in(boundary, record, cell, face, columns[index])
                interval, seconds = interval_of(boundary, surface), weights[index] * (time[cell + 1] - time[cell])
                for entry in range(boundary.patch_start[patch], boundary.patch_start[patch + 1]):
                    row, flux = entry_heat(boundary, entry, interval, surface, pool)
                    count += _add(heat, row, interval, flux * seconds)
                drained = abs(drained_flux(boundary, patch, surface, pool.wet))
                count += _add(heat, DRY_TOP_ROW, interval, drained * seconds)
    return count


@compiled
def _list_heat(regimes: Regimes, grid: Array, heat: Array, found: HeatTaken) -> None:
    count = 0
    for row in range(heat.shape[0]):
        for interval in range(heat.shape[1] - 1 if heat[row, -1] else 0):
            if heat[row, interval] > 0:
                found.row[count], found.interval[count], found.heat[count] = row, interval, heat[row, interval]
                found.regime[count] = regime_of(regimes, row, 0.5 * (grid[interval] + grid[interval + 1]))
                count += 1


def heat_taken(passage: "Passage") -> HeatTaken:
    """Find where on its curves the middle of the width lost its heat."""
    tables, mesh, heat = passage.tables, passage.mesh, np.zeros(passage.tables.flux.shape)
    count = _add_up_heat(passage.boundary, passage.record, passage.time, mesh.middle_columns, mesh.middle, heat)
    row, interval, regime = np.empty((3, count), dtype=np.int64)
    found = HeatTaken(row, interval, regime, np.empty(count))
    _list_heat(regimes_of(passage), tables.grid, heat, found)
    return found
