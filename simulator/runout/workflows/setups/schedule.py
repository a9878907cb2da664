"""A schedule that switches headers where a coil needs it.

The coil's demand is the rung of a ladder, with its fraction, that would hit the target. It is found at enough points
to be straight between them. Headers switch where it has moved half a rung from the open ones. A new ladder is taken
only where the present one runs out, or no longer does what the strategy asks, so main banks seldom switch.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, copysign
from typing import NamedTuple

import numpy as np

from runout.case.case import Case
from runout.case.coil import Coil
from runout.case.line import ValveResponse
from runout.case.setup import Setup
from runout.engines.travel import Progress
from runout.surface.hardware import Valves
from runout.workflows import tracking
from runout.workflows.motion import Motion
from runout.workflows.setups.ladders import Ladder, find_ladder
from runout.workflows.setups.stations import SwitchableHeaders
from runout.workflows.setups.trials import Trials

_LONGEST_GAP, _SHORTEST_GAP = 0.8, 0.03
"""The demand is found at points that are between these shares of the line's length apart."""
_STRAIGHT_ENOUGH = 1.0
"""The demand is straight if its middle is off by less than this, K."""
_USUAL_RUNG = 8.0
"""A rung of more kelvin than this is a jump, within which the demand's course does not matter."""
_DEAD_BAND = 2.0
"""No header switches for a smaller error than this, K."""
_TRIM_SHARES = (0.7, 0.3)
"""The share of the trim that is open just after the main banks have switched, as the demand falls and rises."""
_GOAL_SLACK = {"cooling_rate_K_s": 0.1, "intermediate_temperature_C": 0.012}
"""The shares by which a strategy's other goals may drift before its stations are chosen anew."""
_GRID_POINTS = 4000


class _Demand(NamedTuple):
    """At `position`, the fractional rung that hits the target, and the fall in temperature for one rung there, K."""

    position: float
    rung: float
    fall: float


@dataclass
class _Stint:
    """A part of the coil that one ladder serves, and what its strategy achieved where it was chosen."""

    ladder: Ladder
    achieved: dict[str, float]
    demands: list[_Demand]


@dataclass
class Planner:
    """Works out the demand along a coil's centre line. `runs` counts its passages."""

    case: Case
    coil: Coil
    setup: Setup
    switchable: SwitchableHeaders
    target: float
    runs: int = 0
    _stints: list[_Stint] = field(default_factory=list)
    _trials: dict[float, Trials] = field(default_factory=dict)

    def _at(self, position: float) -> Trials:
        return self._trials.setdefault(position, Trials(self.case, "fast", position))

    def _forget_before(self, position: float) -> None:
        for earlier in [own for own in self._trials if own < position]:
            self.runs += self._trials.pop(earlier).runs

    def _keeps_goals(self, stint: _Stint, position: float, rung: int) -> bool:
        setup = self.setup
        if setup.strategy == "two-step":
            key, wanted = "intermediate_temperature_C", setup.intermediate_temperature
        elif setup.strategy == "spread" and setup.cooling_rate:
            key, wanted = "cooling_rate_K_s", setup.cooling_rate
        else:
            return True
        now, chosen, goal = stint.ladder.achieved(self._at(position), rung), stint.achieved, wanted or 0.0
        holds = now.get("hold_s", 0.0) >= min(setup.hold or 0.0, chosen.get("hold_s", 0.0)) - 1e-6
        return holds and abs(now.get(key, goal) - goal) <= abs(chosen.get(key, goal) - goal) + _GOAL_SLACK[key] * goal

    def _demand(self, stint: _Stint, position: float, guess: float, fall: float | None) -> _Demand | None:
        """Return the demand on a stint's ladder, or None if that ladder does not serve this point."""
        found = stint.ladder.response(self._at(position)).fraction(self.target, guess, fall)
        if found is None or not self._keeps_goals(stint, position, _rung(stint.ladder, found[0])):
            return None
        return _Demand(position, *found)

    def _new_stint(self, position: float, trim_share: float) -> _Stint:
        start, trials = None, self._at(position)
        for before in self._stints[-1:]:
            held = before.ladder.main_count
            start = _rung(before.ladder, before.demands[-1].rung) if held is None else held
        ladder, rung = find_ladder(trials, self.setup, self.switchable, self.target, start, trim_share)
        found = ladder.response(trials).fraction(self.target, rung, None) or (rung, _USUAL_RUNG)
        return _Stint(ladder, ladder.achieved(trials, rung), [_Demand(position, *found)])

    def _between(self, stint: _Stint, first: _Demand, last: _Demand) -> list[_Demand] | None:
        """Return demands between two, so that it is straight from each to the next; None if the ladder runs out."""
        if last.position - first.position < 2 * _SHORTEST_GAP * self.case.line.length:
            return []
        expected, fall = (first.rung + last.rung) / 2, (first.fall + last.fall) / 2
        middle = self._demand(stint, (first.position + last.position) / 2, expected, fall)
        if middle is None:
            return None
        if abs(middle.rung - expected) * min(fall, _USUAL_RUNG) <= _STRAIGHT_ENOUGH:
            return [middle]
        before = self._between(stint, first, middle)
        after = None if before is None else self._between(stint, middle, last)
        return None if before is None or after is None else [*before, middle, *after]

    def _advance(self, position: float) -> None:
        """Carry the demand on from the last point to this one."""
        stint = self._stints[-1]
        last, gap = stint.demands[-1], position - stint.demands[-1].position
        earlier = stint.demands[-2:][0]
        trend = (last.rung - earlier.rung) / ((last.position - earlier.position) or 1.0)
        demand = self._demand(stint, position, last.rung + trend * gap, last.fall)
        if demand and (between := self._between(stint, last, demand)) is not None:
            stint.demands += [*between, demand]
            return
        nearest = stint.ladder.valves(_rung(stint.ladder, last.rung + trend * gap))
        is_rising = self._at(position).passage(nearest).coiling_temperature > self.target
        is_short = gap < 2 * _SHORTEST_GAP * self.case.line.length
        # A long gap is halved first, so that the present ladder is used for as long as it serves.
        if is_short or (not demand and gap < _LONGEST_GAP * self.case.line.length / 3 and self.switchable.trim):
            new = self._new_stint(position, _TRIM_SHARES[is_rising])
            (here,) = new.demands
            handover = self._demand(new, last.position, here.rung - trend * gap, here.fall)
            if handover and (between := self._between(new, handover, here)) is not None:
                new.demands = [handover, *between, here]
            if len(new.demands) > 1 or is_short:
                self._stints.append(new)
                return
        self._advance(last.position + gap / 2)
        self._advance(position)

    def plan(self, progress: Progress | None = None) -> None:
        """Find the demand from the head of the cooled length to its tail."""
        (head, tail), line = tracking.cooled_ends(self.coil), self.case.line.length
        knots = [head]
        for corner in sorted(tracking.corners(self.case, self.coil)):
            knots += [corner] if knots[-1] + _SHORTEST_GAP * line < corner < tail - _SHORTEST_GAP * line else []
        self._stints = [self._new_stint(head, 0.5)]
        for start, end in pairwise([*knots, tail]):
            for position in np.linspace(start, end, ceil((end - start) / (_LONGEST_GAP * line)) + 1)[1:].tolist():
                self._advance(position)
                self._forget_before(position)
                if progress:
                    progress((position - head) / (tail - head))
        self._forget_before(np.inf)

    def _wanted(self, response: ValveResponse) -> Iterator[tuple[float, Valves]]:
        """Yield each point at which other headers are wanted, with those.

        Within a stint, no switching starts before the last has settled, so slow valves take larger steps.
        """
        motion, (head, tail) = Motion.of(self.case, self.coil), tracking.cooled_ends(self.coil)
        settling = response.dead_time + response.rise_time
        handovers = [(a.demands[-1].position + b.demands[0].position) / 2 for a, b in pairwise(self._stints)]
        for stint, (start, end) in zip(self._stints, pairwise([head, *handovers, tail]), strict=True):
            grid = np.linspace(start, end, ceil(_GRID_POINTS * (end - start) / (tail - head)) + 1, endpoint=False)
            positions, rungs, falls = np.array(stint.demands).T
            demand, ahead = (np.interp(x, positions, rungs) for x in (grid, motion.later(grid, settling / 2)))
            band = np.maximum(_DEAD_BAND / np.maximum(np.interp(grid, positions, falls), 0.1), 0.51)
            free, rung = np.searchsorted(grid, motion.later(grid, settling)), _rung(stint.ladder, float(ahead[0]))
            yield start, stint.ladder.valves(rung)
            index = int(free[0])
            while (due := np.flatnonzero((np.abs(demand - rung) > np.maximum(band, abs(ahead - demand)))[index:])).size:
                index += int(due[0])
                overshoot = copysign(band[index] - 0.51, demand[index] - rung)
                before, rung = rung, _rung(stint.ladder, ahead[index] + overshoot)
                if rung != before:
                    yield float(grid[index]), stint.ladder.valves(rung)
                index = max(int(free[index]) if rung != before else 0, index + 1)

    def commands(self) -> dict[float, Valves]:
        """Return the commands by distance from the head. Each leads by the dead time and half the rise time."""
        response, motion = self.case.line.valves or ValveResponse.model_construct(), Motion.of(self.case, self.coil)
        (_, first), *later = self._wanted(response)
        lead, commands = response.dead_time + response.rise_time / 2, {0.0: first}
        for position, valves in later:
            if valves != next(reversed(commands.values())):
                commands[max(round(float(motion.later(position, -lead)), 2), 0.0)] = valves
        return commands

    def achieved_at(self, position: float) -> dict[str, float]:
        """Return what the strategy achieves at one point."""
        stint = next((own for own in self._stints if position <= own.demands[-1].position), self._stints[-1])
        positions, rungs, _ = np.array(stint.demands).T
        return stint.ladder.achieved(self._at(position), _rung(stint.ladder, np.interp(position, positions, rungs)))


def _rung(ladder: Ladder, demand: float) -> int:
    return min(max(round(demand), 0), ladder.order.most)
