"""The headers for one cross-section: the strategy sets the main banks, and any trim banks do the fine control."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from runout.case.setup import Setup
from runout.engines.passage import Passage
from runout.surface.hardware import Valves
from runout.workflows.setups.search import ACCEPTED_MISS, Response
from runout.workflows.setups.stations import Station, SwitchableHeaders
from runout.workflows.setups.strategies import OpeningOrder, Strategy, in_order
from runout.workflows.setups.trials import Trials
from runout_models.faces import BROAD_FACES


class Ladder(NamedTuple):
    """Sets of open headers with more water from rung to rung. With trim banks, only those differ between the rungs."""

    switchable: SwitchableHeaders
    order: OpeningOrder
    main: Strategy
    main_order: OpeningOrder
    main_count: int | None = None
    """The count at which the main banks are held, or None if the rungs are theirs."""

    def valves(self, rung: int) -> Valves:
        """Return the open headers of the whole line."""
        return self.switchable.valves(self.order.opened(rung))

    def response(self, trials: Trials, exact: bool = False) -> Response:
        """Return the coiling temperature against the rung."""
        return Response(lambda rung: trials.passage(self.valves(rung), exact).coiling_temperature, self.order.most)

    def achieved(self, trials: Trials, rung: int) -> dict[str, float]:
        """Return what the strategy was asked for beside the coiling temperature, as it comes out on a rung."""
        opened = self.main_order.opened(rung if self.main_count is None else self.main_count)
        return self.main.at(trials).achieved(self.main_order, opened, trials.passage(self.valves(rung)))


@dataclass(frozen=True)
class Choice:
    """The headers chosen for one cross-section, and its passage."""

    valves: Valves
    achieved: dict[str, float]
    """What the strategy was asked for beside the coiling temperature, as it came out."""
    passage: Passage


def find_ladder(
    trials: Trials,
    setup: Setup,
    switchable: SwitchableHeaders,
    target: float,
    start: int | None = None,
    trim_share: float = 0.5,
) -> tuple[Ladder, int]:
    """Return a ladder and its rung that is nearest to the target on the centre line, or raise UnreachableError.

    The main banks are set with `trim_share` of the trim open. `start` is a guess at their count.
    """
    if not switchable.trim:
        main = Strategy(trials, setup, switchable)
        order, count = main.solve(target, start)
        return Ladder(switchable, order, main, order), count
    held = switchable.allowed(switchable.trim[: round(trim_share * len(switchable.trim))])
    main = Strategy(trials, setup, switchable.beside(held, switchable.stations), may_miss=True)
    order, count = main.solve(target, start)
    trim = switchable.beside(order.opened(count), switchable.trim)
    ladder = Ladder(trim, in_order(trim.allowed(trim.stations)), main, order, count)
    response = ladder.response(trials)
    if (rung := response.solve(target, len(held))) is None:
        both_ends = (
            switchable.valves([]),
            switchable.valves(switchable.allowed([*trim.stations, *order.opened(order.most)])),
        )
        reached = [*response.seen.values(), *(trials.passage(valves).coiling_temperature for valves in both_ends)]
        if not min(reached) <= target <= max(reached):
            raise main.unreachable("target", target, reached)
        # The target lies within a jump of the main banks that is wider than the trim can bridge.
        rung = response.nearest(target)
    return ladder, rung


def _finest(trials: Trials, ladder: Ladder, rung: int, target: float) -> Valves:
    """Return the valves to open. Where the whole of the last station is too much, one of its faces may be enough."""

    def error(opened: Sequence[Station]) -> float:
        return trials.passage(ladder.switchable.valves(opened), exact=True).coiling_temperature - target

    best = ladder.order.opened(rung)
    larger = ladder.order.opened(min(rung + (error(best) > 0), ladder.order.most))
    if abs(error(best)) > ACCEPTED_MISS and larger and len(larger[-1].faces) == 2 and ladder.switchable.ratio is None:
        halves = ([*larger[:-1], larger[-1].only((face,))] for face in BROAD_FACES)
        best = min([best, *halves], key=lambda opened: abs(error(opened)))
    return ladder.switchable.valves(best)


def choose(trials: Trials, setup: Setup, switchable: SwitchableHeaders, target: float) -> Choice:
    """Choose the headers that hit a coiling temperature, or raise UnreachableError.

    A section, or the FiPy engine, only confirms or nudges what the centre line has found.
    """
    ladder, rung = find_ladder(trials, setup, switchable, target)
    if not trials.is_exact:
        response = ladder.response(trials, exact=True)
        found = response.solve(target, rung, ACCEPTED_MISS)
        if found is None and ladder.main_count is None:
            raise ladder.main.unreachable("target", target, list(response.seen.values()))
        rung = response.nearest(target) if found is None else found
    valves = _finest(trials, ladder, rung, target)
    return Choice(valves, ladder.achieved(trials, rung), trials.passage(valves, exact=True))
