"""Which headers each point of a coil meets, from its schedule or its valve log and the valves' response.

A command is tracked along the strip: each valve gets it as the same point passes beneath. It takes effect on the
point that enters `dead_time` later, and is complete on the one that enters `rise_time` after that. In between, a
point's temperatures are the mean of those before and after, weighted by how far the valves have moved. Assumed.
"""

from bisect import bisect_right
from collections import Counter
from dataclasses import dataclass
from itertools import groupby, pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from runout.case.case import Case
from runout.case.coil import Coil
from runout.case.line import ValveResponse
from runout.case.logs import Logged
from runout.surface.hardware import Valves, valves_of
from runout.workflows import tracking
from runout.workflows.motion import Motion
from runout_models.faces import BROAD_FACES

_RISE_STEPS = (np.arange(7) + 0.5) / 7
"""The moments of a rise at which the valves are sampled, as shares of it. The middle one is a half."""
_SAME_PLACE = 1e-5
"""In m."""
_MOST_FOLLOWED = 1000
"""Switchings that are closer together than the coil's length over this are followed as one."""


class _Command(NamedTuple):
    """What one header is told from one point of the coil on."""

    position: float
    bank: int
    face: int
    number: int
    is_open: bool


def _commands(case: Case, logged: Logged, motion: Motion) -> list[_Command]:
    """Return the changes of each header in one column of a log. Its first row holds from before the head."""
    column, trace, commands = logged.of, logged.trace, []
    index, bank = next(
        (n, own) for n, own in enumerate(case.line.banks) if own.name.casefold() == column.bank.casefold()
    )
    at_entry = motion.positions_of(trace, 0.0).tolist()
    for face in (own for own in bank.faces if column.face in (None, own)):
        row = bank.row(face)
        covered = bank.usable(face) if column.number is None else bank.usable(face) & {column.number}
        states = [told.numbers(row.total) & covered for told in trace.values]
        commands += [_Command(-inf, index, face, n, n in state) for state in states[:1] for n in covered]
        for position, (before, after) in zip(at_entry[1:], pairwise(states), strict=True):
            commands += [
                _Command(position - row.axis(n) * (trace.against != "length"), index, face, n, n in after)
                for n in before ^ after
            ]
    return commands


def _from_log(case: Case, coil: Coil, motion: Motion) -> list[tuple[float, Valves]]:
    commands = [command for logged in coil.valves or () for command in _commands(case, logged, motion)]
    opened = [[set(numbers) for numbers in bank] for bank in valves_of(case)]
    states = []
    for position, together in groupby(sorted(commands, key=lambda own: own.position), lambda own: own.position):
        for _, bank, face, number, is_open in together:
            (opened[bank][face].add if is_open else opened[bank][face].discard)(number)
        states.append((position, tuple((frozenset(top), frozenset(bottom)) for top, bottom in opened)))
    return states


def _from_schedule(case: Case, coil: Coil) -> list[tuple[float, Valves]]:
    """An entry that starts at the head is in force before the coil arrives."""
    states = []
    for switch in coil.schedule:
        instead = {name.casefold(): faces for name, faces in switch.active.items()}
        banks = [
            [bank.open_headers(f, instead.get(bank.name.casefold())) for f in BROAD_FACES] for bank in case.line.banks
        ]
        states.append((switch.start or -inf, tuple((top, bottom) for top, bottom in banks)))
    return states


@dataclass(frozen=True)
class ValveProgram:
    """The `states` that the valves are commanded to, each from its entry in `starts` on."""

    coil: Coil
    motion: Motion
    response: ValveResponse
    starts: tuple[float, ...]
    states: tuple[Valves, ...]

    @classmethod
    def of(cls, case: Case, coil: Coil) -> "ValveProgram":
        """Return the program of a coil. With no schedule and no log, the banks stay as they are written."""
        motion = Motion.of(case, coil)
        commanded = _from_log(case, coil, motion) if coil.valves else _from_schedule(case, coil)
        changes = [next(same) for _, same in groupby([(-inf, valves_of(case)), *commanded], lambda own: own[1])]
        starts, states = zip(*changes, strict=True)
        return cls(coil, motion, case.line.valves or ValveResponse.model_construct(), starts, states)

    def _sampled(self, position: float) -> list[Valves]:
        """Return the valves that a point meets at each of the `_RISE_STEPS`."""
        head, tail = tracking.cooled_ends(self.coil)
        rising = self.response.rise_time * _RISE_STEPS
        commanded = self.motion.later(position, -self.response.dead_time - rising)
        # The valves move within the uncooled ends, so that the whole of the cooled length has its water.
        has_water = (self.motion.later(position, rising) >= head) & (self.motion.later(position, -rising) <= tail)
        closed = tuple((frozenset[int](), frozenset[int]()) for _ in self.states[0])
        return [
            self.states[bisect_right(self.starts, own + _SAME_PLACE) - 1] if wet else closed
            for own, wet in zip(commanded.tolist(), has_water.tolist(), strict=True)
        ]

    def at(self, position: float) -> Valves:
        """Return the headers that a point meets, counting a valve as moved once it is half-way."""
        return self._sampled(position)[_RISE_STEPS.size // 2]

    def blend(self, position: float) -> dict[Valves, float]:
        """Return each set of open headers that makes up a point's cooling, with its weight."""
        return {valves: count / _RISE_STEPS.size for valves, count in Counter(self._sampled(position)).items()}

    def switchings(self) -> list[tuple[float, float, Valves, Valves]]:
        """Return the points on which each command starts to act and is complete, and the valves before and after."""
        dead, settled = self.response.dead_time, self.response.dead_time + self.response.rise_time
        return [
            (float(self.motion.later(start, dead)), float(self.motion.later(start, settled)), before, after)
            for start, (before, after) in zip(self.starts[1:], pairwise(self.states), strict=True)
            if start > -inf
        ]

    def beside_switchings(self) -> list[float]:
        """Return the points just before each switching starts to act and just after it is complete."""
        (head, tail), rise = tracking.cooled_ends(self.coil), self.response.rise_time
        ends = [float(self.motion.later(head, -rise)), float(self.motion.later(tail, rise))] if rise else []
        spans: list[list[float]] = []
        for start, end, _, _ in self.switchings():
            if spans and start - spans[-1][0] < self.coil.length / _MOST_FOLLOWED:
                spans[-1][1] = end
            else:
                spans.append([start, end])
        return ends + [p for start, end in spans for p in (start - tracking.JUMP_GAP, end) if head <= p <= tail]
