"""The march down the line, written once for both engines: steps within cells, cells within legs.

A leg that has a pool is marched again until the warming assumed for the pool is the warming found.
"""

from math import ceil, sqrt
from typing import Any

from runout.engines import fast, pools, recording
from runout.engines.boundary import Boundary
from runout.engines.compiling import compiled, compiled_as, shared
from runout.engines.course import Course
from runout.engines.lanes import WIDTH, load, store
from runout.engines.mesh import Mesh
from runout.engines.state import (
    DIFFUSIVITY,
    DRIFT_SHARE,
    ELAPSED,
    LIVE,
    NEXT_STEP,
    SAVED,
    TRANSFORMATION_TIMESCALE,
    State,
)
from runout.engines.steel import update_phases
from runout_models.constants import Array
from runout_models.steel.tables import SteelTables

# How a march can end.
DONE, STEP_FAILED, STEEL_FAILED, POOL_FAILED, OUT_OF_RANGE = range(5)

_SHORTEST_STEP = 1e-10
_MOST_STEPS_IN_A_CELL = 2_000_000
_MOST_POOL_ATTEMPTS = 60
_ACCEPTED_RATIO = 1.4
"""A step aims at its limits, and is taken again if it passes one by this factor."""
_LEAST_RATIO = 0.02
"""No step counts as smaller than this share of its limits, which bounds how fast steps can grow."""
_UNDERSHOOT_RATIO = 2.0
"""A step that takes a face below the coldest coolant counts as this many times its limits."""
_DUE_SHARE = 0.7
"""All nodes are updated once this share of the longest wait has passed."""
_OVERDUE_DRIFT = 1e3
"""A drift of more kelvin than this is the sign from `recording.changes` that all nodes must be updated."""


@compiled_as(fast.step)
def try_step(solver: Any, mesh: Mesh, boundary: Boundary, state: State, cell: int, dt: float) -> float:
    """Fill the state's trial fields, and give the error that the step's non-linearity left, K.

    `solver` is a `FipySolver` in plain Python, and the fast engine's `Workspace` when compiled.
    """
    error: float = solver.step(mesh, boundary, state, cell, dt)
    return error


@shared
def _cross_cell(
    solver: Any,
    mesh: Mesh,
    steel: SteelTables,
    boundary: Boundary,
    course: Course,
    state: State,
    record: Array,
    cell: int,
) -> int:
    """Step from the start of a cell to its end, and record the section there. Gives `DONE` or the kind of failure."""
    remaining = duration = course.duration[cell]
    clock = state.clock
    for _ in range(_MOST_STEPS_IN_A_CELL):
        wait = min(course.progress_step * clock[TRANSFORMATION_TIMESCALE], course.longest_wait)
        longest = min(clock[NEXT_STEP], wait, 1 / max(course.stiffness * clock[DIFFUSIVITY], 1e-12))
        steps = max(ceil(remaining / longest - 1e-9), 1)
        dt = remaining / steps
        error = try_step(solver, mesh, boundary, state, cell, dt)
        change, drift, undershoots = recording.changes(mesh, state, course.coldest)
        least_ratio = _UNDERSHOOT_RATIO if undershoots else _LEAST_RATIO
        error_ratio = max(sqrt(error / course.tolerance), change / course.step_change, least_ratio)
        if not error_ratio <= _ACCEPTED_RATIO:
            # After a jump in the flux the surface moves as the root of time.
            clock[NEXT_STEP] = dt * max(1 / (error_ratio * error_ratio), 0.1) if error_ratio < 1e9 else 0.1 * dt
            if clock[NEXT_STEP] < _SHORTEST_STEP:
                return STEP_FAILED
            continue

        clock[NEXT_STEP] = dt / error_ratio
        coldest, hottest = recording.accept(mesh, state, dt)
        if coldest < boundary.grid[0] or hottest > boundary.grid[-1]:
            return OUT_OF_RANGE
        drift_limit = course.drift * clock[DRIFT_SHARE]
        at_exit = steps == 1 and cell == course.duration.size - 1
        everywhere = clock[ELAPSED] >= _DUE_SHARE * wait or drift > _OVERDUE_DRIFT or at_exit
        least_drift = 0.0 if everywhere else drift_limit / 2
        if (everywhere or drift >= drift_limit) and not update_phases(steel, mesh, state, least_drift):
            return STEEL_FAILED
        if steps == 1:
            recording.write(mesh, state, record, cell + 1, duration)
            return DONE
        remaining -= dt
    return STEP_FAILED


@compiled
def _save_or_restore(memory: Array, restore: bool) -> None:
    """Copy the live state into its saved copy, or back."""
    source, target = (SAVED, LIVE) if restore else (LIVE, SAVED)
    for start in range(0, memory.shape[1], WIDTH):
        store(memory, (target, start), load(memory, (source, start)))


def march(
    solver: Any,
    mesh: Mesh,
    steel: SteelTables,
    boundary: Boundary,
    course: Course,
    state: State,
    pool_search: Array,
    record: Array,
    first_leg: int,
    end_leg: int,
) -> tuple[int, int]:
    """March from `first_leg` to the start of `end_leg`. Gives `DONE` or the kind of failure, and the cell reached."""
    if first_leg == 0:
        if not update_phases(steel, mesh, state, 0.0):
            return STEEL_FAILED, 0
        recording.write(mesh, state, record, first_leg, 1.0)
    most_warming = boundary.warming[-1]
    for leg in range(first_leg, end_leg):
        start, end, warming_per_flux = course.leg_start[leg], course.leg_start[leg + 1], course.leg_warming[leg]
        inherited = course.leg_inherited[leg]
        if warming_per_flux:
            pools.guess_warming(pool_search, inherited, warming_per_flux, most_warming)
        for attempt in range(_MOST_POOL_ATTEMPTS):
            if warming_per_flux:
                _save_or_restore(state.memory, attempt > 0)
                pools.set_levels(pool_search, mesh.group, boundary.warming, state)
            for cell in range(start, end):
                outcome = _cross_cell(solver, mesh, steel, boundary, course, state, record, cell)
                if outcome != DONE:
                    return outcome, cell
            if not warming_per_flux:
                break
            pools.measure_flux(pool_search, mesh, boundary, record, course.duration, start, end)
            if pools.improve_warming(
                pool_search, inherited, warming_per_flux, most_warming, course.pool_tolerance, attempt
            ):
                break
        else:
            return POOL_FAILED, start
    return DONE, course.leg_start[end_leg]


march_compiled = compiled(march)
"""`march` as the fast engine runs it."""
