"""What is known of the cross-section as it travels, and what is written down at the end of each cell.

The state is a few large arrays with named slices, since compiled calls copy the description of every array.
"""

from typing import NamedTuple

import numpy as np

from runout.engines.lanes import WIDTH
from runout.engines.mesh import Mesh
from runout_models.constants import Array

# The first axis of `State.fields`, which are by layer and column.
TEMPERATURE = 0
TRIAL = 1  # the temperature after a step that is not yet accepted
SETTLED = 2  # the temperature when the steel was last brought up to date
ENTHALPY = 3  # at that time, J/kg
CAPACITY = 4  # J/(kg K), with the phases held
CONDUCTIVITY = 5
LATENT = 6  # the heat that the transformations are giving off, W/kg
STAMP = 7  # when the cell was last brought up to date, counted from when all were
PROGRESS = 8  # of ferrite, pearlite and bainite, from 0 to 1
FRACTION = 11  # of ferrite, pearlite, bainite and martensite

# The first axis of `State.rows`, which are by column.
SURFACE = 0  # temperature of the top and the bottom face
SURFACE_TRIAL = 2
HEAT = 4  # out of the top, the bottom and the edges in the trial step, J/m2 of face
LEVEL = 7  # the pool's temperature, as an index into the tables
MEAN_FRACTION = 8  # the four fractions through the thickness

# `State.clock`. The last counts the steps accepted.
NEXT_STEP, ELAPSED, PATIENCE, DRIFT_SHARE, DIFFUSIVITY, STEPS = range(6)

# The second axis of a record. The fluxes are means over the cell; that of the edges is per area of face.
# The fractions are those of the last update of the steel, which was `AGE` seconds before.
TOP, BOTTOM, CENTRE, MEAN, SPREAD, POOL, TOP_FLUX, BOTTOM_FLUX, EDGE_FLUX, AGE, FORMED = range(11)
RECORDED = FORMED + 4


class State(NamedTuple):
    """The first three are views of `memory[0]`, so that one copy into `memory[1]` saves them."""

    fields: Array
    rows: Array
    clock: Array
    memory: Array


def allocate(mesh: Mesh, entry: Array) -> State:
    """A section that is even through the thickness. Spare columns that fill the last lanes stay as they start."""
    layers, columns = mesh.thickness.size, mesh.link.size
    fields, rows = (FRACTION + 4) * layers * columns, (MEAN_FRACTION + 4) * columns
    memory = np.zeros((2, fields + rows + 2 * WIDTH))
    live = memory[0]
    s = State(
        live[:fields].reshape(-1, layers, columns),
        live[fields : fields + rows].reshape(-1, columns),
        live[fields + rows :],
        memory,
    )
    padded = np.concatenate([entry, np.full(columns - entry.size, entry[-1])])
    s.fields[:ENTHALPY] = s.rows[:HEAT] = padded
    s.fields[CAPACITY], s.fields[CONDUCTIVITY] = 1e3, 1.0
    s.clock[NEXT_STEP] = np.inf
    return s
