"""The march down the line, written once for both engines: steps within cells, cells within legs.

A leg is the pitch of one open top header, or a run of cells between such. A header's pool is warmed by the
heat taken over its own pitch, so a leg is marched again until the warming assumed is the warming found.
"""

from math import ceil, sqrt
from typing import Any, NamedTuple

from numba.extending import overload

from runout.engines import fast
from runout.engines.boundary import Boundary, pool_level
from runout.engines.compiling import OPTIONS, compiled, shared
from runout.engines.mesh import Mesh
from runout.engines.state import (
    BOTTOM,
    CENTRE,
    DIFFUSIVITY,
    DRIFT_SHARE,
    ELAPSED,
    FORMED,
    MEAN,
    NEXT_STEP,
    PATIENCE,
    POOL,
    SPREAD,
    TOP,
    TOP_FLUX,
    State,
)
from runout.engines.steel import settle
from runout_models.constants import Array, Indices
from runout_models.steel.tables import SteelTables

DONE, STEP_FAILED, STEEL_FAILED, POOL_FAILED, OUT_OF_RANGE = range(5)
_SHORTEST_STEP = 1e-10
_MOST_STEPS = 2_000_000
"""In one cell."""
_SLACK = 1.4
"""A step aims at its limits, and is taken again if it passes one by this factor."""
# The rows of `Course.pool`, by group.
WARMING, FOUND, BEFORE, LOW, HIGH, GUESS, MISS, DAMPING = range(8)


class Course(NamedTuple):
    """What lies ahead of one cross-section, and how closely to follow it."""

    duration: Array
    """Of each cell."""
    leg_start: Indices
    """Each leg's first cell, and at the end the number of cells."""
    leg_warming: Array
    """Of the pool for each W/m2 over the leg, or 0 for a leg with no pool of its own."""
    pool: Array
    step_change: float
    tolerance: float
    drift: float
    progress_step: float
    pool_tolerance: float
    stiffness: float
    longest_wait: float
    """Between two updates of the steel, s."""
    coldest: float
    """The coldest coolant."""


def try_step(solver: Any, mesh: Mesh, b: Boundary, s: State, cell: int, dt: float) -> float:
    """Fill the state's trial fields, and give the error that the step's non-linearity left, K."""
    error: float = solver.step(mesh, b, s, cell, dt)
    return error


overload(try_step, jit_options=OPTIONS, strict=False)(lambda *_: fast.step)


@compiled
def _changes(s: State, floor: float) -> tuple[float, float, bool]:
    """How far the trial is from the last step and from the last update, and whether it undershoots."""
    layers, columns = s.temperature.shape
    for j in range(columns):
        s.scratch[0, j] = s.scratch[1, j] = 0.0
    under = False
    for i in range(layers):
        for j in range(columns):
            trial = s.trial[i, j]
            s.scratch[0, j] = max(s.scratch[0, j], abs(trial - s.temperature[i, j]))
            s.scratch[1, j] = max(s.scratch[1, j], abs(trial - s.settled[i, j]))
    change = drift = 0.0
    for j in range(columns):
        change, drift = max(change, s.scratch[0, j]), max(drift, s.scratch[1, j])
        for face in range(2):
            # A cooling face is the coldest place. Near its coolant, the steel is updated at every step.
            margin = s.trial_surface[face, j] - floor
            under |= margin < -1e-4 and s.trial_surface[face, j] < s.surface[face, j] - 1e-6
            if margin < s.scratch[1, j]:
                drift = 1e9
    return change, drift, under


@compiled
def _accept(b: Boundary, s: State, record: Array, cell: int, dt: float, duration: float) -> bool:
    """Take the trial as the state. False if a face has left the range of the tables."""
    layers, columns = s.temperature.shape
    for i in range(layers):
        for j in range(columns):
            s.temperature[i, j] = s.trial[i, j]
    for face in range(3):
        for j in range(columns):
            record[cell + 1, TOP_FLUX + face, j] += s.trial_heat[face, j] / duration
    inside = True
    for face in range(2):
        for j in range(columns):
            s.surface[face, j] = s.trial_surface[face, j]
            inside &= b.grid[0] <= s.surface[face, j] <= b.grid[-1]
    s.clock[ELAPSED] += dt
    s.counts[0] += 1
    return inside


@compiled
def _update(steel: SteelTables, mesh: Mesh, s: State) -> bool:
    """Settle the steel. Each face moves with the layer under it."""
    layers, columns = s.temperature.shape
    for j in range(columns):
        s.surface[0, j] -= s.temperature[0, j]
        s.surface[1, j] -= s.temperature[layers - 1, j]
    solved = settle(steel, mesh, s)
    for j in range(columns):
        s.surface[0, j] += s.temperature[0, j]
        s.surface[1, j] += s.temperature[layers - 1, j]
    return solved


@compiled
def _write(mesh: Mesh, s: State, record: Array, row: int) -> None:
    layers, columns = s.temperature.shape
    depth = 0.0
    for i in range(layers):
        depth += mesh.thickness[i]
    for j in range(columns):
        top, bottom = s.surface[0, j], s.surface[1, j]
        record[row, TOP, j], record[row, BOTTOM, j], record[row, POOL, j] = top, bottom, s.level[j]
        record[row, CENTRE, j] = record[row, MEAN, j] = 0.0
        s.scratch[0, j], s.scratch[1, j] = min(top, bottom), max(top, bottom)
    for i in range(layers):
        share = mesh.thickness[i] / depth
        for j in range(columns):
            record[row, MEAN, j] += share * s.temperature[i, j]
            s.scratch[0, j] = min(s.scratch[0, j], s.temperature[i, j])
            s.scratch[1, j] = max(s.scratch[1, j], s.temperature[i, j])
        if mesh.centre[i]:
            for j in range(columns):
                record[row, CENTRE, j] += mesh.centre[i] * s.temperature[i, j]
    for j in range(columns):
        record[row, SPREAD, j] = s.scratch[1, j] - s.scratch[0, j]
    for phase in range(4):
        for j in range(columns):
            record[row, FORMED + phase, j] = s.mean_formed[phase, j]


@compiled
def _clear_fluxes(record: Array, row: int) -> None:
    for face in range(3):
        for j in range(record.shape[2]):
            record[row, TOP_FLUX + face, j] = 0.0


@shared
def _cross_cell(
    solver: Any, mesh: Mesh, steel: SteelTables, b: Boundary, c: Course, s: State, record: Array, cell: int
) -> int:
    left = c.duration[cell]
    _clear_fluxes(record, cell + 1)
    for _ in range(_MOST_STEPS):
        wait = min(c.progress_step * s.clock[PATIENCE], c.longest_wait)
        longest = min(s.clock[NEXT_STEP], wait, 1 / max(c.stiffness * s.clock[DIFFUSIVITY], 1e-12))
        steps = max(ceil(left / longest - 1e-9), 1)
        dt = left / steps
        error = try_step(solver, mesh, b, s, cell, dt)
        s.counts[1] += 1
        change, drift, undershoots = _changes(s, c.coldest)
        load = max(sqrt(error / c.tolerance), change / c.step_change, 2.0 if undershoots else 0.02)
        if not load <= _SLACK:
            # After a jump in the flux the surface moves as the root of time.
            s.clock[NEXT_STEP] = dt * max(1 / (load * load), 0.1) if load < 1e9 else 0.1 * dt
            if s.clock[NEXT_STEP] < _SHORTEST_STEP:
                return STEP_FAILED
            continue
        s.clock[NEXT_STEP] = dt / load
        if not _accept(b, s, record, cell, dt, c.duration[cell]):
            return OUT_OF_RANGE
        due = drift >= c.drift * s.clock[DRIFT_SHARE] or s.clock[ELAPSED] >= 0.7 * wait
        if (due or (steps == 1 and cell == c.duration.size - 1)) and not _update(steel, mesh, s):
            return STEEL_FAILED
        if steps == 1:
            _write(mesh, s, record, cell + 1)
            return DONE
        left -= dt
    return STEP_FAILED


@compiled
def _copy(source: Array, target: Array) -> None:
    for k in range(source.size):
        target[k] = source[k]


@compiled
def _set_pool(mesh: Mesh, b: Boundary, c: Course, s: State) -> None:
    for j in range(s.level.size):
        s.level[j] = pool_level(b, c.pool[WARMING, mesh.group[j]])


@compiled
def _guess_pool(b: Boundary, c: Course) -> None:
    """From the last two pools."""
    pool, most = c.pool, b.warming[-1]
    for g in range(pool.shape[1]):
        trend = pool[FOUND, g] - pool[BEFORE, g] if pool[BEFORE, g] > 0 else 0.0
        pool[WARMING, g] = min(max(pool[FOUND, g] + trend, 0.0), most)
        pool[BEFORE, g], pool[LOW, g], pool[HIGH, g], pool[MISS, g] = pool[FOUND, g], 0.0, most, 0.0


@compiled
def _pool_agrees(mesh: Mesh, b: Boundary, c: Course, record: Array, leg: int) -> bool:
    """Compare each pool's warming with the heat that it took. If any is off, improve them all by secants."""
    pool, seconds = c.pool, 0.0
    for g in range(pool.shape[1]):
        pool[FOUND, g] = 0.0
    for cell in range(c.leg_start[leg], c.leg_start[leg + 1]):
        seconds += c.duration[cell]
        for j in range(mesh.group.size):
            pool[FOUND, mesh.group[j]] += mesh.weight[j] * record[cell + 1, TOP_FLUX, j] * c.duration[cell]
    agrees = True
    for g in range(pool.shape[1]):
        guess = pool[WARMING, g]
        miss = min(max(c.leg_warming[leg] * pool[FOUND, g] / seconds, 0.0), b.warming[-1]) - guess
        if pool[MISS, g] != 0 and abs(guess - pool[GUESS, g]) > c.pool_tolerance:
            pool[DAMPING, g] = min(max((pool[MISS, g] - miss) / (guess - pool[GUESS, g]) - 1, -0.5), 100.0)
        pool[GUESS, g], pool[MISS, g] = guess, miss
        pool[FOUND, g] = guess + miss / (1 + pool[DAMPING, g])
        if abs(miss) > c.pool_tolerance:
            pool[LOW if miss > 0 else HIGH, g] = guess
            agrees &= pool[HIGH, g] - pool[LOW, g] < c.pool_tolerance
    if not agrees:
        for g in range(pool.shape[1]):
            inside = pool[LOW, g] <= pool[FOUND, g] <= pool[HIGH, g]
            pool[WARMING, g] = pool[FOUND, g] if inside else 0.5 * (pool[LOW, g] + pool[HIGH, g])
    return agrees


def march(
    solver: Any, mesh: Mesh, steel: SteelTables, b: Boundary, c: Course, s: State, record: Array, first: int, last: int
) -> tuple[int, int]:
    """March from leg `first` up to leg `last`. Gives `DONE` or the kind of failure, and the cell reached."""
    if first == 0:
        if not _update(steel, mesh, s):
            return STEEL_FAILED, 0
        _write(mesh, s, record, first)
    for leg in range(first, last):
        has_pool = c.leg_warming[leg] > 0
        if has_pool:
            _copy(s.memory, s.saved)
            _guess_pool(b, c)
        for _ in range(60):
            _set_pool(mesh, b, c, s)
            for cell in range(c.leg_start[leg], c.leg_start[leg + 1]):
                outcome = _cross_cell(solver, mesh, steel, b, c, s, record, cell)
                if outcome != DONE:
                    return outcome, cell
            if not has_pool or _pool_agrees(mesh, b, c, record, leg):
                break
            _copy(s.saved, s.memory)
        else:
            return POOL_FAILED, c.leg_start[leg]
    return DONE, c.leg_start[last]


march_compiled = compiled(march)
