"""What is known of the cross-section as it travels, and what is written down at the end of each cell.

The state is a few large arrays with named slices, since compiled calls copy the description of every array.
A quantity that is kept by face or by phase has consecutive slices: `TOP_FLUX + BOTTOM_FACE`, `FRACTION + BAINITE`.
"""

from typing import NamedTuple

import numpy as np

from runout.engines.fields import fill, shape_of
from runout.engines.lanes import WIDTH, aligned_zeros
from runout.engines.mesh import Mesh
from runout_models import faces
from runout_models.constants import Array
from runout_models.steel.tables import ENTHALPIES, TEMPERATURES, SteelTables

# `Face` as plain numbers, which kernels can use as indices.
TOP_FACE, BOTTOM_FACE, EDGES = map(int, faces.Face)
BROAD_FACE_COUNT = len(faces.BROAD_FACES)

# The phases that austenite turns into. The diffusional ones come first, and grow with time.
FERRITE, PEARLITE, BAINITE, MARTENSITE = range(4)
DIFFUSIONAL_COUNT, PRODUCT_COUNT = 3, 4

# The fields of `State.fields`, which module `fields` lays out. Those that every step reads come first.
TEMPERATURE = 0
TRIAL = 1  # the temperature after a step that is not yet accepted
UPDATE_TEMPERATURE = 2  # the temperature when the node's phases were last updated
CONDUCTIVITY = 3
CAPACITY = 4  # J/(kg K), with the phases held
LATENT = 5  # the heat that the transformations are giving off, W/kg
ENTHALPY = 6  # at the last update, J/kg
UPDATE_TIME = 7  # when the node was last updated, counted from when all were
IS_DUE = 8  # during an update: 1 if the node is among those updated
DIFFUSED, TRANSFORMATION_HEAT = 9, 10  # and what the earlier stages of that update leave for the last
PROGRESS = 11  # of each diffusional phase, from 0 to 1
FRACTION = PROGRESS + DIFFUSIONAL_COUNT  # of each product phase
FIELD_COUNT = FRACTION + PRODUCT_COUNT

# The first axis of `State.rows`, which are by half.
SURFACE = 0  # the temperature of its broad face
SURFACE_TRIAL = 1
HEAT, EDGE_HEAT = 2, 3  # out of that face and out of its edges in the trial step, J per m2 of broad face
CELL_HEAT, CELL_EDGE_HEAT = 4, 5  # the same in the accepted steps since the start of the cell
POOL_LEVEL = 6  # the temperature of the pool over its column, as a fractional index into the tables
MEAN_FRACTION = 7  # of each product phase, through the whole thickness
_ROW_COUNT = MEAN_FRACTION + PRODUCT_COUNT

# The entries of `State.clock`.
NEXT_STEP = 0  # the length that the next step aims at, s
ELAPSED = 1  # since all nodes were updated, s
TRANSFORMATION_TIMESCALE = 2  # how long the fastest transformation would take from start to end, s
DRIFT_SHARE = 3  # the share of the usual drift that is allowed between updates
DIFFUSIVITY = 4  # the largest in the section, m2/s
STEPS = 5  # how many have been accepted
_CLOCK_SIZE = WIDTH * (STEPS // WIDTH + 1)

# The first axis of `State.memory`.
LIVE, SAVED = range(2)

# The second axis of a record. The fluxes are means over the cell; that of the edges is per area of broad face.
# The fractions from `FORMED` on are those of the last update of the phases, which was `AGE` seconds before.
TOP, BOTTOM, CENTRE, MEAN, SPREAD, POOL, TOP_FLUX, BOTTOM_FLUX, EDGE_FLUX, AGE, FORMED = range(11)
RECORDED = FORMED + PRODUCT_COUNT


class State(NamedTuple):
    """The cross-section at one moment. Its parts are views of `memory[LIVE]`, so that one copy saves them all."""

    fields: Array
    rows: Array
    clock: Array
    memory: Array


def entry_state(mesh: Mesh, steel: SteelTables, temperatures: Array) -> State:
    """A section of austenite that is even through the thickness, with one of `temperatures` in each column.

    Columns past the last temperature take that one. The spare halves that fill the last lanes stay as they start.
    """
    layers, halves = mesh.thickness.size, mesh.padded_halves
    fields_end = FIELD_COUNT * layers * halves
    rows_end = fields_end + _ROW_COUNT * halves
    memory = aligned_zeros(2, rows_end + _CLOCK_SIZE)
    state = State(
        fields=memory[LIVE, :fields_end].reshape(shape_of(FIELD_COUNT, layers, halves)),
        rows=memory[LIVE, fields_end:rows_end].reshape(-1, halves),
        clock=memory[LIVE, rows_end:],
        memory=memory,
    )
    padded = temperatures.take(np.arange(halves) // 2, mode="clip")
    state.rows[SURFACE : SURFACE_TRIAL + 1] = padded
    for field in (TEMPERATURE, TRIAL, UPDATE_TEMPERATURE):
        fill(state.fields, field, padded)
    fill(state.fields, ENTHALPY, np.interp(padded, TEMPERATURES, steel.properties[ENTHALPIES]))
    # The first update gives the real halves their properties. The spare ones keep these, which are safe to divide by.
    fill(state.fields, CAPACITY, 1e3)
    fill(state.fields, CONDUCTIVITY, 1.0)
    state.clock[NEXT_STEP] = np.inf
    return state


def blank_record(mesh: Mesh, cells: int, with_layers: bool = False) -> Array:
    """Room for a record by boundary of a cell, recorded quantity and column, with an even number of columns.

    `with_layers` adds room past `RECORDED`, which the centre line's temperatures fill by layer and face.
    """
    columns = mesh.columns + mesh.columns % 2
    room = -(-2 * mesh.thickness.size // columns) if with_layers else 0
    return np.empty((cells + 1, RECORDED + room, columns))


def recorded_layers(mesh: Mesh, record: Array) -> Array:
    """The centre line's temperature by boundary and depth, from a record that was made `with_layers`."""
    nodes = record[:, RECORDED:].reshape(len(record), -1)[:, : 2 * mesh.thickness.size]
    return mesh.through_thickness(nodes[:, ::2], nodes[:, 1::2])
