"""The places at which water can be switched on, and the valves that a choice of them gives."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from runout.case.bank import Bank
from runout.case.case import Case
from runout.case.setup import Setup
from runout.results.banks import total_flow
from runout.surface.hardware import Valves, valves_of
from runout_models.faces import BROAD_FACES, Face


class Station(NamedTuple):
    """Headers of one bank that open together: one of the face that has fewer, and those nearest to it opposite."""

    start: float
    end: float
    bank: int
    numbers: tuple[tuple[int, ...], ...]
    """The headers, by face."""
    flows: tuple[float, ...]
    """Their water, by face, m3/s."""

    @property
    def faces(self) -> tuple[Face, ...]:
        """The faces on which it has headers."""
        return tuple(face for face in BROAD_FACES if self.numbers[face])

    def only(self, faces: tuple[Face, ...]) -> "Station":
        """Return this station with only these faces opening."""
        numbers = tuple(self.numbers[face] if face in faces else () for face in BROAD_FACES)
        return self._replace(numbers=numbers, flows=tuple(self.flows[face] * (face in faces) for face in BROAD_FACES))


def _stations(case: Case, index: int, bank: Bank) -> Iterator[Station]:
    lead = min((bank.row(face) for face in bank.faces), key=lambda row: row.total)
    axes = lead.axes(range(1, lead.total + 1))
    members: list[list[list[int]]] = [[[], []] for _ in axes]
    for face in bank.faces:
        usable = sorted(bank.usable(face))
        nearest = np.searchsorted((axes[1:] + axes[:-1]) / 2, bank.row(face).axes(bank.usable(face)) - 1e-9)
        for number, station in zip(usable, nearest.tolist(), strict=True):
            members[station][face].append(number)
    for axis, numbers in zip(axes.tolist(), members, strict=True):
        if any(numbers):
            flows = tuple(case.water_flow(bank, face, numbers[face]) for face in BROAD_FACES)
            yield Station(axis - lead.pitch / 2, axis + lead.pitch / 2, index, tuple(map(tuple, numbers)), flows)


@dataclass(frozen=True)
class SwitchableHeaders:
    """The stations that a set-up may open, and the limits on opening them.

    `fixed` has the banks that may not be switched as they are written, and the others closed. `ratio` is that of open
    top headers to open bottom ones, and `spare_flow` is what the pumps have left, m3/s. The stations of trim banks are
    kept apart, unless there are no others.
    """

    stations: tuple[Station, ...]
    fixed: Valves
    ratio: float | None
    spare_flow: float
    trim: tuple[Station, ...] = ()

    @classmethod
    def of(cls, case: Case, setup: Setup) -> "SwitchableHeaders":
        """Collect the stations of the banks that `setup` lets it switch, in their order along the line."""
        wet = [bank.name for bank in case.line.banks if any(case.has_water(bank, face) for face in BROAD_FACES)]
        names = {name.casefold() for name in setup.banks or wet or (bank.name for bank in case.line.banks)}
        by_role: dict[str, list[Station]] = {"main": [], "trim": []}
        fixed = list(valves_of(case))
        for index, bank in enumerate(case.line.banks):
            if bank.name.casefold() in names:
                fixed[index] = frozenset(), frozenset()
                by_role[bank.role] += _stations(case, index, bank)
        main, trim = (tuple(sorted(stations)) for stations in by_role.values())
        spare = float("inf") if setup.max_flow is None else setup.max_flow - total_flow(case, tuple(fixed))
        return cls(main or trim, tuple(fixed), setup.top_to_bottom, spare, trim if main else ())

    def beside(self, opened: Sequence[Station], stations: tuple[Station, ...]) -> "SwitchableHeaders":
        """Return the choice among `stations` alone that is left once some others are `opened`."""
        spare = self.spare_flow - sum(sum(station.flows) for station in opened)
        return replace(self, stations=stations, fixed=self.valves(opened), spare_flow=spare, trim=())

    def allowed(self, order: Iterable[Station]) -> list[Station]:
        """Return the stations in this order, with the faces that keep the ratio, while the pumps last."""
        kept, counts, flow = [], [0, 0], 0.0
        for station in order:
            if self.ratio is not None:
                faces = sorted(station.faces, reverse=self.ratio < 1)
                options = [station, *(station.only((face,)) for face in faces)]
                station = next((own for own in options if self._keeps_ratio(counts, own)), station.only(()))
            flow += sum(station.flows)
            if flow > self.spare_flow + 1e-9:
                break
            for face in BROAD_FACES:
                counts[face] += len(station.numbers[face])
            kept += [station] if station.faces else []
        return kept

    def _keeps_ratio(self, counts: list[int], station: Station) -> bool:
        """Say whether opening this station keeps the ratio, to within one station of the face with fewer."""
        assert self.ratio is not None
        top, bottom = (counts[face] + len(station.numbers[face]) for face in BROAD_FACES)
        slack = max(1.0, self.ratio) * max(map(len, station.numbers))
        return abs(top - self.ratio * bottom) <= slack * (1.0 if self.ratio == 1 else 0.999)

    def valves(self, opened: Sequence[Station]) -> Valves:
        """Return the valves of the whole line when these stations are open."""
        banks = [(set(top), set(bottom)) for top, bottom in self.fixed]
        for station in opened:
            for face in BROAD_FACES:
                banks[station.bank][face].update(station.numbers[face])
        return tuple((frozenset(top), frozenset(bottom)) for top, bottom in banks)


def thinned(stations: Sequence[Station], density: float) -> list[Station]:
    """Return the share `density` of the stations, taken evenly from the first on."""
    return [s for n, s in enumerate(stations) if n == 0 or int(n * density + 1e-9) > int((n - 1) * density + 1e-9)]


def evenly(stations: Sequence[Station], count: int) -> list[Station]:
    """Return `count` of the stations, spread evenly from the first to the last."""
    return [stations[round(n * (len(stations) - 1) / max(count - 1, 1))] for n in range(count)]
