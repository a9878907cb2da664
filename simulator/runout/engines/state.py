"""What is known of the cross-section as it travels, and what is written down at the end of each cell."""

from math import prod
from typing import NamedTuple

import numpy as np

from runout_models.constants import Array

# `State.clock`
NEXT_STEP, ELAPSED, PATIENCE, DRIFT_SHARE, DIFFUSIVITY = range(5)
# The second axis of a record. The fluxes are means over the cell; that of the edges is per area of face.
TOP, BOTTOM, CENTRE, MEAN, SPREAD, POOL, TOP_FLUX, BOTTOM_FLUX, EDGE_FLUX, FORMED = range(10)
RECORDED = FORMED + 4


class State(NamedTuple):
    """Fields are by layer and column. Those down to `clock` are views of `memory`, so one copy saves them."""

    temperature: Array
    settled: Array
    """The temperature when the steel was last brought up to date."""
    enthalpy: Array
    """At that time, J/kg."""
    capacity: Array
    """J/(kg K), with the phases held."""
    conductivity: Array
    latent: Array
    """The heat that the transformations are giving off, W/kg."""
    progress: Array
    """Of ferrite, pearlite and bainite, from 0 to 1."""
    formed: Array
    """Fractions of ferrite, pearlite, bainite and martensite."""
    mean_formed: Array
    """The same through the thickness, by column."""
    surface: Array
    """Temperature of the top and bottom face, by column."""
    clock: Array
    memory: Array
    saved: Array
    trial: Array
    """The temperature after a step that is not yet accepted."""
    trial_surface: Array
    trial_heat: Array
    """Out of the top, the bottom and the edges in that step, J/m2 of face, by column."""
    level: Array
    """Each column's pool temperature, as an index into the tables."""
    scratch: Array
    counts: Array
    """Steps accepted, and steps tried."""


def allocate(entry: Array, layers: int) -> State:
    """A section that is even through the thickness, with one entry temperature for each column."""
    field, row = (layers, entry.size), entry.size
    shapes = [field] * 6 + [(3, *field), (4, *field), (4, row), (2, row), (5,)]
    ends = np.cumsum([prod(shape) for shape in shapes]).tolist()
    memory = np.zeros(ends[-1])
    views = [memory[end - prod(shape) : end].reshape(shape) for shape, end in zip(shapes, ends, strict=True)]
    work = [np.zeros(shape) for shape in (memory.size, field, (2, row), (3, row), row, (2, row), 2)]
    state = State(*views, memory, *work)  # type: ignore[call-arg]
    state.temperature[:] = state.settled[:] = state.surface[:] = entry
    state.clock[NEXT_STEP] = np.inf
    return state
