"""One cross-section's passage down the line, on either engine."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from runout.case.case import Case
from runout.engines import fast, march, pools
from runout.engines import mesh as meshes
from runout.engines.boundary import Boundary, boundary_of
from runout.engines.course import Course
from runout.engines.energy import energy_error
from runout.engines.fields import unpacked
from runout.engines.mesh import Mesh
from runout.engines.passage import Passage
from runout.engines.resolution import Resolution
from runout.engines.state import (
    ENTHALPY,
    FERRITE,
    FORMED,
    RECORDED,
    STEPS,
    State,
    blank_record,
    entry_state,
    recorded_layers,
)
from runout.errors import ConvergenceError
from runout.surface import curves
from runout.surface.layout import Layout
from runout.surface.pool import Legs, Pool, pool_on
from runout_models.constants import Array
from runout_models.steel import tables as steels
from runout_models.steel.ferritic import FerriticSteel
from runout_models.water.pool import warming_per_flux

Progress: TypeAlias = Callable[[float], None]
"""A function that is told the share of the work that is done."""

_WORK_BETWEEN_REPORTS = 3e6
"""Layers times columns times cells that the fast engine does between two reports of progress."""
_FAILURES = {
    march.STEP_FAILED: "the time step shrank to nothing; a boiling curve may be too steep",
    march.STEEL_FAILED: "no temperature has the steel's enthalpy",
    march.POOL_FAILED: "the pool's temperature would not settle",
    march.OUT_OF_RANGE: "the strip left the range of temperatures that the tables cover; check the zones' curves",
}


# Each run takes and frees a megabyte or two. glibc hands freed memory back to the system, and fetching it again costs
# a tenth of a centre line's time. Once a block this large has been freed, it keeps up to twice as much.
np.empty(4 * 2**20, dtype=np.uint8)


class _Engine(NamedTuple):
    """How an engine marches over its mesh. `drift` and `stiffness` are those of a `Course`."""

    solver: Any
    march: Callable[..., tuple[int, int]]
    drift: float
    stiffness: float
    reports: float
    """How many times progress should be reported, as far as the legs allow."""


def _fast_engine(mesh: Mesh, layout: Layout, resolution: Resolution) -> _Engine:
    """The compiled march, which updates a node's phases only when it has drifted."""
    return _Engine(
        solver=fast.workspace(mesh),
        march=march.march_compiled,
        drift=resolution.drift,
        stiffness=fast.stiffness(mesh, layout.has_cooled_edges),
        reports=mesh.thickness.size * mesh.padded_halves * layout.x.size / _WORK_BETWEEN_REPORTS,
    )


def _fipy_engine(mesh: Mesh, steel: steels.SteelTables, resolution: Resolution) -> _Engine:
    """The march in plain Python, with FiPy's implicit steps and an update of the phases after each."""
    from runout.engines.reference import FipySolver

    solver = FipySolver(mesh, steel, resolution.tolerance / 4)
    return _Engine(solver=solver, march=march.march, drift=0.0, stiffness=0.0, reports=np.inf)


def _mesh(
    case: Case,
    layout: Layout,
    speed: float,
    density: float,
    on_fipy: bool,
    resolution: Resolution,
    centre: float | None,
) -> Mesh:
    """The mesh that resolves the line's shortest pulse of cooling at this speed."""
    sizes = meshes.spacings(case.strip.thickness, layout.shortest_pulse / speed, resolution)
    if on_fipy:
        # FiPy's time hardly depends on the mesh, so the reference gets one twice as fine.
        sizes = [size / 2 for size in sizes for _ in range(2)]
    return meshes.build(sizes, on_faces=not on_fipy, density=density, columns=layout.columns, centre=centre)


def _course(
    case: Case, layout: Layout, legs: Legs, time: Array, coldest_entry: float, engine: _Engine, resolution: Resolution
) -> Course:
    """The legs of the line, and the limits on the steps along them."""
    return Course(
        duration=time[1:] - time[:-1],
        leg_start=legs.start,
        leg_warming=warming_per_flux(legs.supply, case.water_temperature, layout.assumptions),
        leg_inherited=legs.inherited,
        step_change=resolution.step_change,
        tolerance=resolution.tolerance,
        drift=engine.drift,
        progress_step=resolution.progress_step,
        longest_wait=float(2 * time[-1] / resolution.cells),
        pool_tolerance=resolution.pool_tolerance,
        stiffness=engine.stiffness,
        coldest=min(case.air_temperature, case.water_temperature, coldest_entry, layout.coldest_sink),
    )


@dataclass(frozen=True, eq=False)
class Journey:
    """A cross-section that is ready to go down the line, once. Every law has been evaluated by now.

    On the fast engine, `travel` shares nothing that changes and leaves the interpreter free, so threads can run it.
    """

    layout: Layout
    pool: Pool
    tables: curves.Tables
    steel: steels.SteelTables
    mesh: Mesh
    boundary: Boundary
    engine: _Engine
    course: Course
    state: State
    time: Array
    is_ferritic: bool
    again: Callable[[], Passage] | None
    """How to march once more and record every layer's temperature; None if this march records them."""

    def travel(self, progress: Progress | None = None) -> Passage:
        """March to the end of the line. Raises `ConvergenceError` if there is no solution."""
        mesh, course, state, engine, cells = self.mesh, self.course, self.state, self.engine, self.time.size - 1
        entry_enthalpy = unpacked(state.fields)[ENTHALPY, 0, : 2 * mesh.columns].copy()
        pool_search = pools.new_search(mesh)
        record, legs = blank_record(mesh, cells, self.again is None), course.leg_start.size - 1
        stride = max(int(legs / engine.reports), 1)
        for first in range(0, legs, stride):
            end = min(first + stride, legs)
            outcome, cell = engine.march(
                engine.solver, mesh, self.steel, self.boundary, course, state, pool_search, record, first, end
            )
            if outcome != march.DONE:
                raise ConvergenceError(f"no solution near {self.layout.x[cell]:.2f} m: {_FAILURES[outcome]}")
            if progress:
                progress(cell / cells)

        layers, record = self.again or recorded_layers(mesh, record), np.ascontiguousarray(record[:, :RECORDED])
        if self.is_ferritic:
            # The engines march it as any metal that does not transform, and so count none of it as formed.
            record[:, FORMED + FERRITE] = 1.0
        return Passage(
            layout=self.layout,
            pool=self.pool,
            tables=self.tables,
            boundary=self.boundary,
            mesh=mesh,
            time=self.time,
            record=record,
            energy_error=energy_error(mesh, self.steel, entry_enthalpy, state, record, course.duration),
            steps=int(state.clock[STEPS]),
            layers=layers,
        )


def prepare(
    case: Case,
    layout: Layout,
    time: Array,
    entry: float,
    engine: str,
    resolution: Resolution,
    centre: float | None = None,
    with_layers: bool = False,
) -> Journey:
    """Make ready the section that enters at `entry` °C and reaches each boundary of the layout at `time`.

    `engine` is `fast` or `fipy`. `centre` is the depth of the temperature that is recorded as the centre's; by
    default it is half the thickness. Few runs need every layer's temperature, so the fast engine records them only
    `with_layers`.
    """
    speed, on_fipy, metal = float(layout.x[-1] / time[-1]), engine == "fipy", case.steel
    pool = pool_on(layout, speed)
    tables, steel = curves.tabulate(case, layout, pool, speed, entry), steels.tabulate(metal)
    mesh = _mesh(case, layout, speed, steels.density(metal, entry), on_fipy, resolution, centre)
    boundary = boundary_of(layout, pool, tables, speed, mesh.patch)
    chosen = _fipy_engine(mesh, steel, resolution) if on_fipy else _fast_engine(mesh, layout, resolution)
    temperatures = meshes.entry_temperatures(mesh, layout.columns, entry, case.strip.temperature_profile)
    course = _course(case, layout, pool.legs, time, float(temperatures.min()), chosen, resolution)
    state, is_ferritic = entry_state(mesh, steel, temperatures), isinstance(metal, FerriticSteel)
    recording = partial(travel, case, layout, time, entry, engine, resolution, centre=centre, with_layers=True)
    again = None if with_layers or on_fipy else recording
    return Journey(layout, pool, tables, steel, mesh, boundary, chosen, course, state, time, is_ferritic, again)


def travel(
    case: Case,
    layout: Layout,
    time: Array,
    entry: float,
    engine: str,
    resolution: Resolution,
    progress: Progress | None = None,
    centre: float | None = None,
    with_layers: bool = False,
) -> Passage:
    """Follow a section down the line; `prepare` explains the arguments. Raises `ConvergenceError` with no solution."""
    return prepare(case, layout, time, entry, engine, resolution, centre, with_layers).travel(progress)
