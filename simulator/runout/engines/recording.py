"""Judging a trial step, accepting it, and writing down the section at the end of a cell."""

from runout.engines.compiling import compiled, inlined
from runout.engines.fields import at, four, set_four
from runout.engines.lanes import WIDTH, Lanes, largest, load, smallest, splat, store, store_even, swapped
from runout.engines.mesh import Mesh, half_count, half_of
from runout.engines.state import (
    AGE,
    BOTTOM,
    BOTTOM_FLUX,
    BROAD_FACE_COUNT,
    CELL_EDGE_HEAT,
    CELL_HEAT,
    CENTRE,
    EDGE_FLUX,
    EDGE_HEAT,
    ELAPSED,
    FORMED,
    HEAT,
    MEAN,
    MEAN_FRACTION,
    POOL,
    POOL_LEVEL,
    PRODUCT_COUNT,
    RECORDED,
    SPREAD,
    STEPS,
    SURFACE,
    SURFACE_TRIAL,
    TEMPERATURE,
    TOP,
    TOP_FLUX,
    TRIAL,
    UPDATE_TEMPERATURE,
    State,
)
from runout_models.constants import Array


@compiled
def changes(mesh: Mesh, state: State, floor: float) -> tuple[float, float, bool]:
    """Measure a trial step: the largest change and drift of a node, K, and whether a face has fallen below `floor`.

    The change is since the last step, and the drift since the node's last update. The drift is made huge once a
    face has come half way from there to the floor, since an update is then overdue.
    """
    fields, change, drift, deepest = state.fields, splat(0.0), splat(0.0), splat(0.0)
    for first in range(0, half_count(mesh), WIDTH):
        own_drift = splat(0.0)
        for layer in range(mesh.thickness.size):
            trial = four(fields, TRIAL, layer, first)
            change = max(change, abs(trial - four(fields, TEMPERATURE, layer, first)))
            own_drift = max(own_drift, abs(trial - four(fields, UPDATE_TEMPERATURE, layer, first)))
        # A cooling face is the coldest place, so the floor is checked there alone.
        before, trial = load(state.rows, (SURFACE, first)), load(state.rows, (SURFACE_TRIAL, first))
        deepest = max(deepest, min(floor - 1e-4 - trial, before - 1e-6 - trial))
        column_drift = max(own_drift, swapped(own_drift))
        drift = max(drift, max(column_drift, 1e9 * (column_drift - max(trial - floor, 1e-9))))
    return largest(change), largest(drift), largest(deepest) > 0


@compiled
def accept(mesh: Mesh, state: State, dt: float) -> tuple[float, float]:
    """Take the trial as the state and add its heat to that of the cell. Gives the coldest and the hottest face."""
    rows = state.rows
    low = high = load(rows, (SURFACE_TRIAL, 0))
    for first in range(0, half_count(mesh), WIDTH):
        for layer in range(mesh.thickness.size):
            set_four(state.fields, TEMPERATURE, layer, first, four(state.fields, TRIAL, layer, first))
        store(rows, (CELL_HEAT, first), load(rows, (CELL_HEAT, first)) + load(rows, (HEAT, first)))
        store(rows, (CELL_EDGE_HEAT, first), load(rows, (CELL_EDGE_HEAT, first)) + load(rows, (EDGE_HEAT, first)))
        surface = load(rows, (SURFACE_TRIAL, first))
        store(rows, (SURFACE, first), surface)
        low, high = min(low, surface), max(high, surface)
    state.clock[ELAPSED] += dt
    state.clock[STEPS] += 1
    return smallest(low), largest(high)


@inlined
def _write_layers(mesh: Mesh, state: State, record: Array, row: int) -> None:
    """Write each node's temperature on the centre line into the room at the end of a row of the record."""
    for node in range(BROAD_FACE_COUNT * mesh.thickness.size):
        (layer, face), mean = divmod(node, BROAD_FACE_COUNT), 0.0
        for n in range(mesh.middle.size):
            mean += mesh.middle[n] * state.fields[at(TEMPERATURE, layer, half_of(mesh.patch[mesh.section + n], face))]
        record[row, RECORDED + node // record.shape[2], node % record.shape[2]] = mean


@inlined
def _note(record: Array, row: int, quantity: int, first: int, values: Lanes) -> None:
    """Record, for the two columns whose halves start at `first`, the values of their top halves."""
    store_even(record, (row, quantity, first >> 1), values)


@compiled
def write(mesh: Mesh, state: State, record: Array, row: int, duration: float) -> None:
    """Write the section into a row of the record, with the mean fluxes of the cell that took `duration` to reach it."""
    if record.shape[1] > RECORDED:
        _write_layers(mesh, state, record, row)
    rows = state.rows
    for first in range(0, half_count(mesh), WIDTH):
        surface, mean, centre = load(rows, (SURFACE, first)), splat(0.0), splat(0.0)
        low = high = surface
        for layer in range(mesh.thickness.size):
            temperature = four(state.fields, TEMPERATURE, layer, first)
            low, high = min(low, temperature), max(high, temperature)
            mean += mesh.thickness[layer] * temperature
            centre += load(mesh.centre, (layer, 0)) * temperature
        flux, edge_flux = load(rows, (CELL_HEAT, first)) * (1 / duration), load(rows, (CELL_EDGE_HEAT, first))
        _note(record, row, TOP, first, surface)
        _note(record, row, BOTTOM, first, swapped(surface))
        _note(record, row, CENTRE, first, centre + swapped(centre))
        _note(record, row, MEAN, first, (mean + swapped(mean)) * (1 / mesh.depth))
        _note(record, row, SPREAD, first, max(high, swapped(high)) - min(low, swapped(low)))
        _note(record, row, POOL, first, load(rows, (POOL_LEVEL, first)))
        _note(record, row, TOP_FLUX, first, flux)
        _note(record, row, BOTTOM_FLUX, first, swapped(flux))
        _note(record, row, EDGE_FLUX, first, (edge_flux + swapped(edge_flux)) * (1 / duration))
        _note(record, row, AGE, first, splat(state.clock[ELAPSED]))
        for phase in range(PRODUCT_COUNT):
            _note(record, row, FORMED + phase, first, load(rows, (MEAN_FRACTION + phase, first)))
        store(rows, (CELL_HEAT, first), splat(0.0))
        store(rows, (CELL_EDGE_HEAT, first), splat(0.0))
