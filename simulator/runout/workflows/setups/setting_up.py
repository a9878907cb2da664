"""A case with its headers set to hit its target."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from runout.case.case import Case, Target
from runout.case.coil import Coil
from runout.case.loading import vary
from runout.case.setup import STRATEGIES, Setup
from runout.engines.resolution import ACCURACIES
from runout.engines.travel import Progress
from runout.errors import InputError, RunoutError
from runout.results.banks import active
from runout.results.result import Result
from runout.surface.hardware import Valves
from runout.workflows import tracking
from runout.workflows.setups.ladders import choose, find_ladder
from runout.workflows.setups.schedule import Planner
from runout.workflows.setups.search import ACCEPTED_MISS
from runout.workflows.setups.stations import SwitchableHeaders
from runout.workflows.setups.trials import Trials
from runout.workflows.simulation import engine_of, run_case
from runout.workflows.valve_program import ValveProgram
from runout_models.faces import BROAD_FACES

_PLANNING_SHARE = 0.4
"""Of the progress of a coil's set-up. The rest is the run that tests its schedule."""


@dataclass(frozen=True)
class Outcome:
    """A finished set-up: its run, and the number of `passages` down the line that it took.

    `achieved` is what the strategy was asked for beside the coiling temperature, for a steady strip or for the middle
    of a coil.
    """

    result: Result
    achieved: dict[str, float]
    passages: int

    def worst_miss(self, target: Target) -> float:
        """Return the coiling temperature less the target, where on the cooled length they differ most, K."""
        coiling = [point.coiling for point in self.result.points if point.cooled]
        return max(
            (own - target.coiling_temperature for own in coiling or [self.result.passage.coiling_temperature]), key=abs
        )


def _spelled(case: Case, valves: Valves) -> dict[str, str | dict[str, str]]:
    """Return each bank's open headers as a line file takes them, in one text where the faces agree."""
    return {
        name: faces["top"] if faces["top"] == faces["bottom"] else faces for name, faces in active(case, valves).items()
    }


def _with_headers(case: Case, valves: Valves) -> Case:
    """Return the case with these headers open. A bank that has them open already stays as it was written."""
    spelled, changes = _spelled(case, valves), {}
    for bank, opened in zip(case.line.banks, valves, strict=True):
        if any(bank.open_headers(face) != opened[face] for face in BROAD_FACES):
            changes[f"line.banks.{bank.name}.active"] = spelled[bank.name]
    return vary(case, changes)


def _with_schedule(case: Case, coil: Coil, commands: dict[float, Valves]) -> Case:
    """Return the case with this schedule. The banks get the headers of the coil's middle, and a log is dropped."""
    schedule = [
        {"from": f"{position:.10g} m", "active": _spelled(case, valves)} for position, valves in commands.items()
    ]
    logs = {f"coil.{key}": None for key in ("valves", "measured") if getattr(coil, key) is not None}
    case = vary(case, {"coil.schedule": schedule, **logs})
    assert case.coil
    return _with_headers(case, ValveProgram.of(case, case.coil).at(tracking.middle(coil)))


def _set_up_coil(case: Case, coil: Coil, planner: Planner, engine: str, progress: Progress | None) -> Outcome:
    """Plan on the centre line, and judge the schedule by running it on both sides of every switching."""
    middle = Trials(case, engine, tracking.middle(coil))
    if not middle.is_exact:
        ladder, rung = find_ladder(middle, planner.setup, planner.switchable, planner.target)
        exact, planned = (middle.passage(ladder.valves(rung), own).coiling_temperature for own in (True, False))
        # At a jump the two may fall on different sides, which says nothing of the rest of the coil.
        planner.target -= (exact - planned) * (abs(exact - planned) < 5 * ACCEPTED_MISS)
    planner.plan(progress and (lambda done: progress(_PLANNING_SHARE * done)))
    rest = progress and (lambda done: progress(_PLANNING_SHARE + (1 - _PLANNING_SHARE) * done))
    result = run_case(_with_schedule(case, coil, planner.commands()), engine, ACCURACIES[case.solver.accuracy], rest)
    return Outcome(result, planner.achieved_at(tracking.middle(coil)), middle.runs + planner.runs + len(result.points))


def choose_headers(case: Case, engine: str, progress: Progress | None = None) -> Outcome:
    """Choose the headers for a steady strip, or a schedule of them for a coil, and run the case with them."""
    if case.target is None:
        raise InputError(case.origin.document.problem((), "set-up needs 'target: {coiling_temperature: ...}'"))
    setup, target = case.setup or Setup.model_construct(), case.target.coiling_temperature
    switchable = SwitchableHeaders.of(case, setup)
    if switchable.spare_flow < -1e-9:
        message = "is less than the flow of the side sprays and of the banks that may not be switched"
        raise InputError(case.origin.document.problem(("setup", "max_flow"), message))
    if case.coil:
        return _set_up_coil(case, case.coil, Planner(case, case.coil, setup, switchable, target), engine, progress)
    trials = Trials(case, engine)
    choice = choose(trials, setup, switchable, target)
    result = Result(_with_headers(case, choice.valves), engine, choice.valves, choice.passage)
    return Outcome(result, choice.achieved, trials.runs)


def _strategy_that_reaches(case: Case, target: Target, tried: str) -> str | None:
    """Return another strategy that stays within the tolerance on the fast engine. The centre line is tried first."""
    for strategy in (own for own in STRATEGIES if own != tried):
        with suppress(RunoutError):
            others = (
                vary(case, {"setup.strategy": strategy, "solver.dimensions": dimensions})
                for dimensions in range(1, case.solver.dimensions + 1)
            )
            if all(abs(choose_headers(other, "fast").worst_miss(target)) <= target.tolerance for other in others):
                return strategy
    return None


def _switchings(result: Result) -> dict[str, int]:
    """Count the commands of a coil's schedule after the first, and those of them that switch a main bank."""
    if not result.case.coil:
        return {}
    banks, switchings = result.case.line.banks, ValveProgram.of(result.case, result.case.coil).switchings()
    of_main = [
        any(bank.role == "main" and was != now for bank, was, now in zip(banks, before, after, strict=True))
        for _, _, before, after in switchings
    ]
    return {"switchings": len(of_main), "main_switchings": sum(of_main)}


def _warnings(case: Case, setup: Setup, outcome: Outcome, target: Target, reached_by: str | None) -> Iterator[str]:
    miss = abs(outcome.worst_miss(target))
    if miss > target.tolerance:
        cause = "at the worst point of the coil" if case.coil else "since one header moves the result by more"
        advice = f"The strategy {reached_by} reaches it." if reached_by else "No other strategy reaches it."
        yield f"The target is not reached: the strategy {setup.strategy} misses it by {miss:.1f} K, {cause}. {advice}"
    elif not case.coil and miss > ACCEPTED_MISS:
        yield f"The nearest set-up is {miss:.1f} K from the target: one header moves the result by more."
    rate = outcome.achieved.get("cooling_rate_K_s")
    if setup.strategy == "spread" and setup.cooling_rate and rate and abs(rate / setup.cooling_rate - 1) > 0.1:
        yield f"The cooling rate is {rate:.3g} K/s, the nearest found to {setup.cooling_rate:g} K/s."
    if case.coil and (case.coil.valves or case.coil.measured):
        yield "The logged valves and readings belong to the coil as it was run, so the set-up leaves them out."


def set_up(case: Case, engine: str | None = None, *, progress: Progress | None = None) -> Result:
    """Choose the headers that hit the case's target, by its `setup` section.

    The result's `case` has them open. If a jump in the response leaves it outside the tolerance, the summary's
    `setup.reached` is false. Raises `UnreachableError` if the target is outside the range that can be reached.
    """
    outcome = choose_headers(case, engine_of(case, engine), progress)
    result, setup, target = outcome.result, case.setup or Setup.model_construct(), case.target
    assert target
    schedule = [
        {"position_m": point.position, "active": active(case, point.valves), "coiling_temperature_C": point.coiling}
        for point in result.points
    ]
    miss = outcome.worst_miss(target)
    is_reached = abs(miss) <= target.tolerance
    reached_by = None if is_reached else _strategy_that_reaches(case, target, setup.strategy)
    extra: dict[str, Any] = {
        "active": active(case, result.valves),
        "schedule": schedule or None,
        "setup": {"strategy": setup.strategy, **outcome.achieved, "runs": outcome.passages, **_switchings(result)}
        | {"reached": is_reached, "miss_K": miss, "reached_by": reached_by},
    }
    return replace(result, added_keys=extra, added_warnings=list(_warnings(case, setup, outcome, target, reached_by)))
