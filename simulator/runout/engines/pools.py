"""Finding each pool's temperature. A leg's water brings some warmth, and gains the heat taken over the leg.

That heat depends on the temperature in turn.

The search is an array with the rows named below, and a column for each group of the mesh's columns. A warming is
the pool's rise above the supply, K.
"""

import numpy as np

from runout.engines.boundary import Boundary, drained_flux, face_patch, pool_over
from runout.engines.compiling import compiled, inlined
from runout.engines.mesh import Mesh, half_of
from runout.engines.state import BROAD_FACE_COUNT, POOL_LEVEL, TOP, TOP_FACE, TOP_FLUX, State
from runout_models.constants import Array, Indices

_ASSUMED = 0  # the warming with which the leg is marched
_FLUX = 1  # the mean flux into the pool that this gave, W/m2
_ESTIMATE = 2  # the best estimate of the warming so far
_UPSTREAM = 3  # the last estimate for the pool before
_LOW, _HIGH = 4, 5  # the warming lies between these
_LAST_ASSUMED = 6  # the warming assumed in the attempt before
_LAST_MISS = 7  # by how much the warming found then exceeded it
_FEEDBACK = 8  # the fall of the warming found for each kelvin more that is assumed
_ROW_COUNT = 9

_SECANT_ATTEMPTS = 6
"""Across a jump in the heat the secants creep, so after this many attempts the bracket is halved."""


def new_search(mesh: Mesh) -> Array:
    """The search as it stands before the first pool of a line."""
    return np.zeros((_ROW_COUNT, mesh.weight.shape[0]))


@inlined
def _warming(search: Array, group: int, inherited: float, warming_per_flux: float, most_warming: float) -> float:
    """The warming that follows from the flux which was measured last."""
    warming: float = inherited * search[_UPSTREAM, group] + warming_per_flux * search[_FLUX, group]
    return min(max(warming, 0.0), most_warming)


@compiled
def guess_warming(search: Array, inherited: float, warming_per_flux: float, most_warming: float) -> None:
    """Start the search for a new leg's pool, as if it took the same flux as the leg before."""
    for group in range(search.shape[1]):
        search[_UPSTREAM, group], search[_LAST_MISS, group] = search[_ESTIMATE, group], 0.0
        search[_ASSUMED, group] = _warming(search, group, inherited, warming_per_flux, most_warming)
        search[_LOW, group], search[_HIGH, group] = 0.0, most_warming


@compiled
def set_levels(search: Array, groups: Indices, warmings: Array, state: State) -> None:
    """Give each column its pool's assumed warming, as a fractional index into the tables' `warmings`."""
    for column in range(groups.size):
        warming, level = search[_ASSUMED, groups[column]], 0
        while level < warmings.size - 2 and warming > warmings[level + 1]:
            level += 1
        beyond = (warming - warmings[level]) / (warmings[level + 1] - warmings[level])
        for face in range(BROAD_FACE_COUNT):
            state.rows[POOL_LEVEL, half_of(column, face)] = level + min(beyond, 1 - 1e-12)


@compiled
def measure_flux(
    search: Array, mesh: Mesh, boundary: Boundary, record: Array, duration: Array, first_cell: int, end_cell: int
) -> None:
    """Note the mean flux into each pool over the cells of a leg. What leaves where it has drained warms no water."""
    seconds = 0.0
    for cell in range(first_cell, end_cell):
        seconds += duration[cell]
    for group in range(search.shape[1]):
        search[_FLUX, group] = 0.0
    for column in range(mesh.columns):
        heat = 0.0
        for cell in range(first_cell, end_cell):
            flux, wet = record[cell + 1, TOP_FLUX, column], pool_over(boundary, cell, column, 0.0).wet
            if wet < 1:
                surface = 0.5 * (record[cell, TOP, column] + record[cell + 1, TOP, column])
                flux -= drained_flux(boundary, face_patch(boundary, cell, TOP_FACE, column), surface, wet)
            heat += flux * duration[cell]
        for group in range(search.shape[1]):
            search[_FLUX, group] += mesh.weight[group, column] * heat / seconds


@compiled
def improve_warming(
    search: Array, inherited: float, warming_per_flux: float, most_warming: float, tolerance: float, attempt: int
) -> bool:
    """Say whether every pool's warming agrees with the flux measured. If not, improve all by bracketed secants."""
    agreed = True
    for group in range(search.shape[1]):
        assumed = search[_ASSUMED, group]
        miss = _warming(search, group, inherited, warming_per_flux, most_warming) - assumed
        moved = assumed - search[_LAST_ASSUMED, group]
        if search[_LAST_MISS, group] != 0 and abs(moved) > tolerance:
            search[_FEEDBACK, group] = min(max((search[_LAST_MISS, group] - miss) / moved - 1, -0.5), 100.0)
        search[_LAST_ASSUMED, group], search[_LAST_MISS, group] = assumed, miss
        search[_ESTIMATE, group] = assumed + miss / (1 + search[_FEEDBACK, group])
        if abs(miss) > tolerance:
            search[_LOW if miss > 0 else _HIGH, group] = assumed
            agreed &= search[_HIGH, group] - search[_LOW, group] < tolerance
    if agreed:
        return True
    for group in range(search.shape[1]):
        low, estimate, high = search[_LOW, group], search[_ESTIMATE, group], search[_HIGH, group]
        trusted = attempt < _SECANT_ATTEMPTS or abs(search[_LAST_MISS, group]) <= tolerance
        search[_ASSUMED, group] = estimate if trusted and low <= estimate <= high else 0.5 * (low + high)
    return False
