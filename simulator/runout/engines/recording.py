"""Judging a trial step, accepting it, and writing down the section at the end of a cell."""

from runout.engines.compiling import compiled
from runout.engines.lanes import WIDTH, load, splat, store
from runout.engines.mesh import Mesh
from runout.engines.state import (
    AGE,
    BOTTOM,
    CENTRE,
    ELAPSED,
    FORMED,
    HEAT,
    LEVEL,
    MEAN,
    MEAN_FRACTION,
    POOL,
    SETTLED,
    SPREAD,
    STEPS,
    SURFACE,
    SURFACE_TRIAL,
    TEMPERATURE,
    TOP,
    TOP_FLUX,
    TRIAL,
    State,
)
from runout_models.constants import Array


@compiled
def changes(columns: int, s: State, floor: float) -> tuple[float, float, bool]:
    """How far the trial is from the last step and from the last update, and whether it falls below the floor."""
    f, change, drift, deepest = s.fields, splat(0.0), splat(0.0), splat(0.0)
    for j in range(0, columns, WIDTH):
        own = splat(0.0)
        for i in range(f.shape[1]):
            trial = load(f, (TRIAL, i, j))
            change = max(change, abs(trial - load(f, (TEMPERATURE, i, j))))
            own = max(own, abs(trial - load(f, (SETTLED, i, j))))
        for face in range(2):
            # A cooling face is the coldest place. Once it has come half way to the floor, an update is overdue.
            trial = load(s.rows, (SURFACE_TRIAL + face, j))
            deepest = max(deepest, min(floor - 1e-4 - trial, load(s.rows, (SURFACE + face, j)) - 1e-6 - trial))
            drift = max(drift, max(own, 1e9 * (own - max(trial - floor, 1e-9))))
    return (
        max(change[0], change[1], change[2], change[3]),
        max(drift[0], drift[1], drift[2], drift[3]),
        max(deepest[0], deepest[1], deepest[2], deepest[3]) > 0,
    )


@compiled
def accept(
    columns: int, s: State, record: Array, row: int, dt: float, duration: float, fresh: bool
) -> tuple[float, float]:
    """Take the trial as the state, and give the coldest and hottest face. `fresh` marks a cell's first step."""
    low = high = load(s.rows, (SURFACE_TRIAL, 0))
    for j in range(0, columns, WIDTH):
        for i in range(s.fields.shape[1]):
            store(s.fields, (TEMPERATURE, i, j), load(s.fields, (TRIAL, i, j)))
        for face in range(3):
            flux = load(s.rows, (HEAT + face, j)) * (1 / duration)
            store(record, (row, TOP_FLUX + face, j), flux if fresh else flux + load(record, (row, TOP_FLUX + face, j)))
        for face in range(2):
            surface = load(s.rows, (SURFACE_TRIAL + face, j))
            store(s.rows, (SURFACE + face, j), surface)
            low, high = min(low, surface), max(high, surface)
    s.clock[ELAPSED] += dt
    s.clock[STEPS] += 1
    return min(low[0], low[1], low[2], low[3]), max(high[0], high[1], high[2], high[3])


@compiled
def write(mesh: Mesh, s: State, record: Array, row: int) -> None:
    for j in range(0, mesh.columns, WIDTH):
        top, bottom = load(s.rows, (SURFACE, j)), load(s.rows, (SURFACE + 1, j))
        low, high, mean, centre = min(top, bottom), max(top, bottom), splat(0.0), splat(0.0)
        for i in range(mesh.thickness.size):
            t = load(s.fields, (TEMPERATURE, i, j))
            low, high = min(low, t), max(high, t)
            mean += mesh.thickness[i] * t
            centre += mesh.centre[i] * t
        store(record, (row, TOP, j), top)
        store(record, (row, BOTTOM, j), bottom)
        store(record, (row, CENTRE, j), centre)
        store(record, (row, MEAN, j), mean * (1 / mesh.depth))
        store(record, (row, SPREAD, j), high - low)
        store(record, (row, POOL, j), load(s.rows, (LEVEL, j)))
        store(record, (row, AGE, j), splat(s.clock[ELAPSED]))
        for phase in range(4):
            store(record, (row, FORMED + phase, j), load(s.rows, (MEAN_FRACTION + phase, j)))
