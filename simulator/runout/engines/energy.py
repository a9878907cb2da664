"""The energy balance of a finished passage."""

import numpy as np

from runout.engines.fields import unpacked
from runout.engines.mesh import Mesh
from runout.engines.state import EDGE_FLUX, FRACTION, TEMPERATURE, TOP_FLUX, State
from runout_models.constants import Array
from runout_models.steel.tables import SteelTables

_USUAL_CAPACITY = 600
"""A round figure for the specific heat of steel, J/(kg K). It only scales the error."""


def energy_error(
    mesh: Mesh, steel: SteelTables, entry_enthalpy: Array, state: State, record: Array, duration: Array
) -> float:
    """The share by which the heat through the faces misses the fall in enthalpy.

    The final enthalpy is found afresh from the temperatures and phases. The balance is that of the section, or in
    one dimension of the centre line.
    """
    fields = unpacked(state.fields)[:, :, : 2 * mesh.columns]
    final_enthalpy = steel.enthalpy(fields[TEMPERATURE], fields[FRACTION:])
    by_half = mesh.thickness @ (entry_enthalpy - final_enthalpy)
    fall = mesh.density * (by_half[::2] + by_half[1::2])
    heat = (duration @ record[1:, TOP_FLUX : EDGE_FLUX + 1].swapaxes(0, 1))[:, : mesh.columns]
    weight = mesh.weight[0]
    # A line that exchanges next to no heat is measured against that of one kelvin.
    scale = max(float(np.abs(heat).sum(axis=0) @ weight), _USUAL_CAPACITY * mesh.density * mesh.depth)
    return abs(float((heat.sum(axis=0) - fall) @ weight)) / scale
