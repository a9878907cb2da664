"""From a case to its result."""

from runout.case.case import ENGINES, Case
from runout.engines.passage import Passage
from runout.engines.resolution import ACCURACIES, Resolution
from runout.engines.travel import Journey, Progress, prepare
from runout.errors import InputError
from runout.files.scalars import pick
from runout.results.result import Result
from runout.surface.hardware import Valves, valves_of
from runout.surface.layout import lay_out
from runout.workflows import tracking
from runout.workflows.motion import Motion


def engine_of(case: Case, engine: str | None) -> str:
    """Return the engine that was asked for, or else the case's own. Raises InputError for an unknown one."""
    try:
        return pick(engine or case.solver.engine, ENGINES, "engine")
    except ValueError as error:
        raise InputError(str(error)) from None


def journey(
    case: Case, valves: Valves, engine: str, resolution: Resolution, position: float | None, centre_line: bool = False
) -> Journey:
    """Make one cross-section ready to go down the line. `follow` explains the arguments."""
    layout, coil = lay_out(case, resolution, valves, centre_line), case.coil
    if coil is None:
        time, entry = layout.x / case.strip.speed, case.strip.temperature
    else:
        position = tracking.middle(coil) if position is None else position
        time = Motion.of(case, coil).times(position, layout.x)
        entry = tracking.entry_temperature(case, coil, position)
    return prepare(case, layout, time, entry, engine, resolution)


def follow(
    case: Case,
    valves: Valves,
    engine: str,
    resolution: Resolution,
    position: float | None = None,
    progress: Progress | None = None,
    centre_line: bool = False,
) -> Passage:
    """Follow one cross-section down the line, with these valves open.

    It is that of a steady strip, or that at `position` in the coil, by default the coil's middle. With `centre_line`,
    only one dimension is solved.
    """
    return journey(case, valves, engine, resolution, position, centre_line).travel(progress)


def run_case(case: Case, engine: str, resolution: Resolution, progress: Progress | None = None) -> Result:
    """Run a steady strip, or every tracked point of a coil, on this engine and at this resolution."""
    if case.coil:
        from runout.workflows.coil_runs import run_coil

        return run_coil(case, case.coil, engine, resolution, progress)
    valves = valves_of(case)
    return Result(case, engine, valves, follow(case, valves, engine, resolution, progress=progress))


def simulate(case: Case, engine: str | None = None, *, progress: Progress | None = None) -> Result:
    """Run a case on the engine `fast` or `fipy`; by default, on the one that its file names.

    `progress` is called with the share of the work that is done. Raises `ConvergenceError` if there is no solution.
    """
    return run_case(case, engine_of(case, engine), ACCURACIES[case.solver.accuracy], progress)
