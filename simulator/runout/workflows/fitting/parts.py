"""The parts of a line to which a fit can give an efficiency of their own: groups, runs of headers, or banks."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from runout.case.bank import Bank
from runout.case.case import Case
from runout.case.headers import spell
from runout.engines.passage import Passage
from runout.engines.state import TOP_FLUX
from runout.surface.face_plan import metres
from runout_models.constants import Array
from runout_models.faces import BROAD_FACES, Face

_RUN = 10
"""A bank with no groups and at least twice this many headers is cut into runs of this many."""


class Part(NamedTuple):
    """The headers of one bank that stand between `start` and `end`, m."""

    name: str
    bank: Bank
    start: float
    end: float

    def numbers(self, face: Face) -> frozenset[int]:
        """Return its headers on one face."""
        row = self.bank.row(face)
        return frozenset(n for n in range(1, row.total + 1) if self.start <= row.axis(n) < self.end)

    @property
    def written_efficiency(self) -> float:
        """The mean of the efficiencies that the line file gives its headers."""
        own = [self.bank.efficiencies(face).get(n, 1.0) for face in self.bank.faces for n in self.numbers(face)]
        return sum(own) / len(own) if own else 1.0


def _parts(bank: Bank) -> Iterator[Part]:
    row = min((bank.row(face) for face in bank.faces), key=lambda own: own.total)
    if row.groups > 1:
        for number, (start, _) in enumerate(row.group_spans, 1):
            yield Part(f"{bank.name} group {number}", bank, start, start + bank.group_length)
    elif row.total >= 2 * _RUN:
        firsts = range(1, row.total - _RUN // 2 + 1, _RUN)
        for first, after in zip(firsts, [*firsts[1:], row.total + 1], strict=True):
            end = bank.end if after > row.total else row.axis(after) - row.pitch / 2
            yield Part(f"{bank.name} {first}-{after - 1}", bank, row.axis(first) - row.pitch / 2, end)
    else:
        yield Part(bank.name, bank, bank.start, bank.end)


def parts_of(case: Case) -> list[Part]:
    """Return the parts of all the banks that have water."""
    wet = (bank for bank in case.line.banks if any(case.has_water(bank, face) for face in bank.faces))
    return [part for bank in wet for part in _parts(bank)]


def heat_shares(parts: list[Part], passage: Passage, places: list[float]) -> Array:
    """Return each part's share of the heat that the water has taken before each of `places`, by place and part."""
    seconds, heat = np.diff(passage.time, prepend=0.0), np.zeros((len(places), len(parts)))
    for face in BROAD_FACES:
        if (plan := passage.layout.plans[face]).territories:
            _, start, axis, end, _ = metres(plan.positions)
            total, before = np.cumsum(passage.middle[:, TOP_FLUX + face] * seconds), np.array(places)[:, None]
            taken = np.interp(np.minimum(end, before), passage.x, total) - np.interp(
                np.minimum(start, before), passage.x, total
            )
            owns = [(own.start <= axis) & (axis < own.end) & (face in own.bank.faces) for own in parts]
            heat += taken @ np.reshape(owns, (len(parts), axis.size)).T
    return np.asarray(heat / np.maximum(heat.sum(axis=1, keepdims=True), 1e-9))


def efficiency_changes(factors: Mapping[Part, float]) -> dict[str, object]:
    """Return the changes to the line file that multiply the efficiencies of some parts by these factors."""
    changes: dict[str, object] = {}
    for bank in dict.fromkeys(part.bank for part in factors):
        by_face = {}
        for face in bank.faces:
            values, sets = bank.efficiencies(face), defaultdict(set)
            for part in (own for own in factors if own.bank == bank):
                values |= {number: values.get(number, 1.0) * factors[part] for number in part.numbers(face)}
            for number, value in sorted(values.items()):
                sets[f"{min(max(value, 0.01), 10.0):.3g}"].add(number)
            by_face[face.label] = {spell(frozenset(numbers)): value for value, numbers in sets.items()}
        first, *others = by_face.values()
        changes[f"line.banks.{bank.name}.efficiency"] = first if others == [first] else by_face
    return changes
