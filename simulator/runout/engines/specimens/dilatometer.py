"""Steel cooled at constant rates, as in a dilatometer."""

from itertools import pairwise

import numpy as np

from runout.engines import mesh as meshes
from runout.engines.fields import fill, unpacked
from runout.engines.state import FRACTION, PRODUCT_COUNT, TEMPERATURE, UPDATE_TIME, entry_state
from runout.engines.steel import update_phases
from runout.errors import ConvergenceError
from runout_models.constants import Array
from runout_models.steel import tables as steels
from runout_models.steel.tables import ENTHALPIES, TEMPERATURES, Steel

_ENTHALPY_ROWS = slice(ENTHALPIES, ENTHALPIES + 3)
"""The rows of a steel's table that hold its phases' enthalpies."""


def _without_latent_heat(tables: steels.SteelTables) -> steels.SteelTables:
    """The same steel with one enthalpy for all its phases, so that transforming does not warm it."""
    properties = tables.properties.copy()
    properties[_ENTHALPY_ROWS] = 1e3 * TEMPERATURES
    return tables._replace(properties=properties)


def cool_linearly(steel: Steel, temperatures: Array, rates: Array) -> Array:
    """Cool a steel through `temperatures` at each of `rates`, K/s, while the latent heat is taken away.

    `rates` may also be by temperature and path, for paths whose rate changes.
    Gives the fractions of ferrite, pearlite, bainite and martensite by temperature, phase and rate.
    """
    tables, paths = _without_latent_heat(steels.tabulate(steel)), rates.shape[-1]
    rates = np.broadcast_to(rates, (temperatures.size, paths))
    # Each rate has a column. Nothing is conducted, so the mesh's sizes do not matter.
    mesh = meshes.build([1.0], on_faces=False, density=1.0, columns=meshes.unit_columns(paths))
    state = entry_state(mesh, tables, temperatures[:1])
    formed = np.zeros((temperatures.size, PRODUCT_COUNT, paths))
    for row, (before, after) in enumerate(pairwise([temperatures[0], *temperatures])):
        fill(state.fields, TEMPERATURE, after)
        # The clock stands at 0, so each column's last update is dated back by the time that its rate takes.
        fill(state.fields, UPDATE_TIME, ((after - before) / rates[row]).repeat(2))
        if not update_phases(tables, mesh, state, 0.0):
            raise ConvergenceError(f"the phases have no solution at {after:g} °C")
        formed[row] = unpacked(state.fields)[FRACTION:, 0, : 2 * paths : 2]
    return formed
