"""Reading the flux of a patch from the tables. Both engines get every flux here."""

from typing import NamedTuple

import numpy as np

from runout.engines.compiling import compiled, inlined
from runout.engines.lanes import Lanes, load_pair, splat
from runout.engines.state import EDGES
from runout.surface.curves import Tables
from runout.surface.layout import Layout
from runout.surface.pool import Pool
from runout_models.constants import Array, Indices
from runout_models.remembering import remembered

_unsigned = np.uint32
"""An unsigned index spares the check for a negative one."""
DRY_TOP_ROW = 0
"""The row of the tables that holds the curve of the dry top face."""
_MOST_ITERATIONS = 100
_SURFACE_TOLERANCE = 1e-7
"""The temperature of a face is solved to within this, K."""


class Boundary(NamedTuple):
    """The layout and its tables of flux, as plain arrays that kernels can read."""

    grid: Array
    """The surface temperatures at which the flux is tabulated, °C."""
    interval_of_degree: Indices
    """The interval of the grid that holds each whole degree from its start."""
    inverse_step: Array
    """One over the length of each interval of the grid."""
    warming: Array
    """The pool's rise above the supply at each level, K."""
    flux: Array
    """The heat flux by row and point of the grid, W/m2. A curve that depends on the pool has one for each state."""
    warms: Indices
    """For each row, 1 if its curve depends on the pool, and else 0."""
    in_pool: Indices
    """For each row, 1 if its curve holds only where the pool lies, and else 0."""
    wet: Array
    """By cell and patch across the top face: the share of the area between the jets that the pool covers."""
    film_level: Array
    """By cell and patch across the top face: the film's speed, as a fractional index into the tables."""
    column_patch: Indices
    """Which of the patches across a face each column of the mesh lies under."""
    cell_patch: Indices
    """Each cell's first patch."""
    patch_start: Indices
    """Each patch's first entry, and at the end the number of entries."""
    entry_row: Indices
    """The first row of each entry's curve."""
    entry_share: Array
    """The share of its patch's area that each entry covers."""
    patches_per_face: int


class PoolState(NamedTuple):
    """The pool over one column in one cell."""

    level: float
    """Its temperature, as a fractional index into the tables."""
    film_level: float
    wet: float


@remembered
def _ways_into(grid: Array) -> tuple[Indices, Array]:
    return grid.searchsorted(np.arange(grid[0], grid[-1]), side="right") - 1, 1 / (grid[1:] - grid[:-1])


def boundary_of(layout: Layout, pool: Pool, tables: Tables, strip_speed: float, column_patch: Indices) -> Boundary:
    """Gather what the kernels need of a layout, its pool and its tables."""
    interval_of_degree, inverse_step = _ways_into(tables.grid)
    return Boundary(
        grid=tables.grid,
        interval_of_degree=interval_of_degree,
        inverse_step=inverse_step,
        warming=tables.warming,
        flux=tables.flux,
        warms=tables.warms,
        in_pool=tables.in_pool,
        wet=pool.wet,
        film_level=pool.film_level,
        column_patch=column_patch,
        cell_patch=layout.cell_patch,
        patch_start=layout.patch_start,
        entry_row=tables.entry_row,
        entry_share=layout.shares(strip_speed),
        patches_per_face=layout.columns.patches_per_face,
    )


@inlined
def face_patch(boundary: Boundary, cell: int, face: int, column: int) -> int:
    """The patch on a broad face of a column."""
    patch: int = boundary.cell_patch[cell] + face * boundary.patches_per_face + boundary.column_patch[column]
    return patch


@inlined
def pool_over(boundary: Boundary, cell: int, column: int, level: float) -> PoolState:
    """The pool over a column, given its temperature. Only curves of the top face read it."""
    at = _unsigned(cell), _unsigned(boundary.column_patch[column])
    return PoolState(level, boundary.film_level[at], boundary.wet[at])


@inlined
def edge_patch(boundary: Boundary, cell: int) -> int:
    """The one patch that serves both edges in a cell."""
    patch: int = boundary.cell_patch[cell] + EDGES * boundary.patches_per_face
    return patch


@inlined
def interval_of(boundary: Boundary, surface: float) -> int:
    """The interval of the grid that holds a temperature; the first or last, for one outside or NaN."""
    degrees, lookup = surface - boundary.grid[0], boundary.interval_of_degree
    interval: int = lookup[_unsigned(min(degrees, lookup.size - 1.0) if degrees > 0 else 0.0)]
    while interval < boundary.grid.size - 2 and surface > boundary.grid[_unsigned(interval + 1)]:
        interval += 1
    return interval


@inlined
def _row_flux(boundary: Boundary, row: int, interval: int, weight: float) -> Lanes:
    """A share of one row's flux at the two ends of an interval of the grid, in the first two lanes."""
    return weight * load_pair(boundary.flux, (row, interval))


class Corners(NamedTuple):
    """A flux at the two ends of an interval of the grid, in the first two lanes of each field.

    The first field does not depend on the pool. The others are for the four tabulated states around the pool's own.
    """

    steady: Lanes
    slow_cold: Lanes
    slow_warm: Lanes
    fast_cold: Lanes
    fast_warm: Lanes


@inlined
def no_flux() -> Corners:
    """Corners that are all 0."""
    return Corners(splat(0.0), splat(0.0), splat(0.0), splat(0.0), splat(0.0))


@inlined
def state_below(boundary: Boundary, pool: PoolState) -> int:
    """The slower and colder of the tabulated states around that of a pool, counted from a curve's first row."""
    state: int = int(pool.film_level) * boundary.warming.size + int(pool.level)
    return state


@inlined
def _with_entry(
    boundary: Boundary, sums: Corners, entry: int, interval: int, state: int, wet: float
) -> tuple[Corners, float]:
    """Add an entry's part of its patch's flux to some sums. Also gives the share of the patch that it leaves dry."""
    row, share = boundary.entry_row[_unsigned(entry)], boundary.entry_share[_unsigned(entry)]
    steady, slow_cold, slow_warm, fast_cold, fast_warm = sums
    if not boundary.warms[_unsigned(row)]:
        steady += _row_flux(boundary, row, interval, share)
        return Corners(steady, slow_cold, slow_warm, fast_cold, fast_warm), 0.0
    wetted = share * wet if boundary.in_pool[_unsigned(row)] else share
    slow, fast = row + state, row + state + boundary.warming.size
    slow_cold += _row_flux(boundary, slow, interval, wetted)
    slow_warm += _row_flux(boundary, slow + 1, interval, wetted)
    fast_cold += _row_flux(boundary, fast, interval, wetted)
    fast_warm += _row_flux(boundary, fast + 1, interval, wetted)
    return Corners(steady, slow_cold, slow_warm, fast_cold, fast_warm), share - wetted


@inlined
def under_pool(corners: Corners, pool: PoolState) -> Lanes:
    """The flux at the two ends of the interval, for the pool's own state."""
    warmer, faster = pool.level - int(pool.level), pool.film_level - int(pool.film_level)
    slow = corners.slow_cold + warmer * (corners.slow_warm - corners.slow_cold)
    fast = corners.fast_cold + warmer * (corners.fast_warm - corners.fast_cold)
    return corners.steady + slow + faster * (fast - slow)


@inlined
def entry_flux(boundary: Boundary, entry: int, interval: int, pool: PoolState) -> Lanes:
    """One entry's part of its patch's flux at the two ends of an interval of the grid, without what it leaves dry."""
    return under_pool(_with_entry(boundary, no_flux(), entry, interval, state_below(boundary, pool), pool.wet)[0], pool)


@inlined
def patch_corners(boundary: Boundary, patch: int, interval: int, state: int, wet: float) -> Corners:
    """The flux out of a whole patch, with what the pool has left dry."""
    sums, drained = no_flux(), 0.0
    for entry in range(boundary.patch_start[_unsigned(patch)], boundary.patch_start[_unsigned(patch + 1)]):
        sums, dry = _with_entry(boundary, sums, entry, interval, state, wet)
        drained += dry
    steady = sums.steady + _row_flux(boundary, DRY_TOP_ROW, interval, drained)
    return Corners(steady, sums.slow_cold, sums.slow_warm, sums.fast_cold, sums.fast_warm)


@inlined
def between(boundary: Boundary, interval: int, ends: Lanes, surface: float) -> tuple[float, float]:
    """The flux and its slope at a temperature within an interval of the grid, from the flux at its `ends`."""
    slope = (ends[1] - ends[0]) * boundary.inverse_step[_unsigned(interval)]
    return ends[0] + slope * (surface - boundary.grid[_unsigned(interval)]), slope


@inlined
def drained_flux(boundary: Boundary, patch: int, surface: float, wet: float) -> float:
    """The part of a patch's flux that leaves where the pool has drained away, W/m2."""
    if wet >= 1:
        return 0.0
    share, interval = 0.0, interval_of(boundary, surface)
    for entry in range(boundary.patch_start[_unsigned(patch)], boundary.patch_start[_unsigned(patch + 1)]):
        if boundary.in_pool[_unsigned(boundary.entry_row[_unsigned(entry)])]:
            share += boundary.entry_share[_unsigned(entry)] * (1 - wet)
    return between(boundary, interval, _row_flux(boundary, DRY_TOP_ROW, interval, share), surface)[0]


@inlined
def _patch_flux(boundary: Boundary, patch: int, surface: float, pool: PoolState) -> tuple[float, float]:
    """The flux out of a patch, W/m2, and its slope against the surface temperature."""
    interval = interval_of(boundary, surface)
    corners = patch_corners(boundary, patch, interval, state_below(boundary, pool), pool.wet)
    return between(boundary, interval, under_pool(corners, pool), surface)


@compiled
def half_cell_flux(
    boundary: Boundary, patch: int, inner: float, resistance: float, guess: float, pool: PoolState
) -> tuple[float, float, float]:
    """Give the surface temperature, the flux and its slope, from the temperature half a cell inside the face.

    Solves surface = inner - resistance x flux(surface). The slope is against the inner temperature,
    and is 0 where the curve falls. All three are NaN if there is no solution.
    """
    low, high, surface = -1e4, 1e4, guess
    flux = slope = 0.0
    for _ in range(_MOST_ITERATIONS):
        flux, slope = _patch_flux(boundary, patch, surface, pool)
        excess = surface + resistance * flux - inner
        if abs(excess) < _SURFACE_TOLERANCE:
            slope = max(slope, 0.0)
            return surface, flux, slope / (1 + resistance * slope)
        low, high = (low, surface) if excess > 0 else (surface, high)
        surface -= excess / max(1 + resistance * slope, 0.1)
        if not low < surface < high:
            surface = 0.5 * (low + high)
    return np.nan, np.nan, np.nan
