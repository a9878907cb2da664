"""From a case to its result."""

from runout.case.case import ENGINES, Case
from runout.engines.passage import Progress, travel
from runout.errors import InputError
from runout.files.model import pick
from runout.resolution import ACCURACIES, Resolution
from runout.results.result import Result, Run
from runout.results.track import Track
from runout.surface.layout import lay_out, valves_of


def engine_of(case: Case, engine: str | None) -> str:
    try:
        return pick(engine or case.solver.engine, ENGINES, "engine")
    except ValueError as error:
        raise InputError(str(error)) from None


def run_case(case: Case, engine: str, resolution: Resolution, progress: Progress | None = None) -> Run:
    valves = valves_of(case)
    layout = lay_out(case, resolution, valves)
    time = layout.x / case.strip.speed
    track = Track(travel(case, layout, time, case.strip.temperature, engine, resolution, progress))
    return Run(case, engine, valves, track)


def simulate(case: Case, engine: str | None = None, *, progress: Progress | None = None) -> Result:
    """Run a case on the engine `fast` or `fipy`; by default, on the one that its file names.

    `progress` is called with the share of the work that is done. Raises `ConvergenceError` if there is no solution.
    """
    return Result(run_case(case, engine_of(case, engine), ACCURACIES[case.solver.accuracy], progress))
