"""A whole line file."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from itertools import repeat
from pathlib import Path
from typing import Annotated, NamedTuple

from pydantic import Field, PrivateAttr

from runout.case.bank import Bank
from runout.case.coil import Coil
from runout.case.fit import Fit
from runout.case.grade import resolved_name
from runout.case.line import Line
from runout.case.mill_grades import WrittenGrades
from runout.case.nozzles import Nozzle
from runout.case.setup import Setup
from runout.case.strip import Strip
from runout.equipment.base.equipment import Duty, Equipment
from runout.equipment.base.header import Header
from runout.errors import quoted
from runout.files.document import Document
from runout.files.frozen import FROZEN, FrozenDict
from runout.files.law_choices import Assumed, LineModels, chosen_assumptions
from runout.files.model import Deferred, Section
from runout.files.scalars import Format, Name, choice, count, quantity, reader
from runout.files.units import parse_quantity
from runout_models.assumptions import Assumptions
from runout_models.constants import SATURATION
from runout_models.faces import BROAD_FACES
from runout_models.steel.tables import Steel

ENGINES = ("fast", "fipy")


def read_water_temperature(text: str) -> float:
    """The temperature of water that is liquid on the table, °C."""
    value = parse_quantity(text, "°C")
    if not 0 < value < SATURATION:
        state = "frozen" if value <= 0 else "boiling"
        raise ValueError(f"water at {quoted(text)} is {state}: it must be above 0 °C and below 100 °C")
    return value


class Water(Section):
    """The cooling water as it is supplied."""

    temperature: Annotated[float, reader(read_water_temperature)]
    cooling_factor: Annotated[float, quantity("", "0.02", "50")] = 1.0
    """What the heat flux is multiplied by wherever water touches the strip."""
    pump_efficiency: Annotated[float, quantity("", "10 %", "100 %")] = 0.8
    """The pumps' hydraulic power over that which they draw. The default is assumed."""


class Air(Section):
    """The air around the strip."""

    temperature: Annotated[float, quantity("°C", "-50 °C", "300 °C")] = 25.0


_USUAL_AIR = Air.model_construct()


class Target(Section):
    """What the strip should be coiled at."""

    coiling_temperature: Annotated[float, quantity("°C", "0 °C", "1400 °C")]
    tolerance: Annotated[float, quantity("K", "0.1 K", "500 K")] = 15.0
    """Either side of the target."""


class Solver(Section):
    """How the run is computed."""

    engine: Annotated[str, choice(*ENGINES)] = "fast"
    dimensions: Annotated[int, count(1, 2)] = 2
    """1: through the thickness, on the centre line. 2: the whole section."""
    accuracy: Annotated[str, choice("normal", "fine")] = "normal"


class HeldHeader(NamedTuple):
    """A kind of header with the flow that its bank gives it, and any flows of single headers by number, m3/s."""

    header: Header
    flow: float
    own_flows: Mapping[int, float]

    def flow_of(self, number: int) -> float:
        """The flow of one header, m3/s."""
        return self.own_flows.get(number, self.flow)

    def counts(self, numbers: Collection[int]) -> Mapping[float, int]:
        """How many of some headers have each flow."""
        return Counter(map(self.flow_of, numbers)) if self.own_flows else {self.flow: len(numbers)}

    def flows(self, total: int) -> list[float]:
        """Each flow, other than 0, that occurs among so many headers."""
        usual = [self.flow] if len(self.own_flows) < total else []
        return [flow for flow in dict.fromkeys([*usual, *self.own_flows.values()]) if flow]


@dataclass(frozen=True)
class Origin:
    """Where a case came from: its document, and every file that was read for it."""

    document: Document
    files: tuple[Path, ...]
    file_notes: tuple[str, ...]
    """Warnings from reading those files. A varied case inherits them."""
    setting_notes: tuple[str, ...]
    """Warnings about the values that this case ended up with."""

    @property
    def notes(self) -> tuple[str, ...]:
        """All the warnings about the input."""
        return self.setting_notes + self.file_notes


class Case(Section):
    """A checked line file. Make one with `runout.load`."""

    format: Format = 1
    name: Name = "Unnamed line"
    grades: WrittenGrades = None
    """A mill's own grades by their codes, or the file that has them."""
    strip: Strip
    water: Water | None = None
    air: Air | None = None
    nozzles: Annotated[dict[str, Nozzle], FROZEN] = Field(default_factory=FrozenDict)
    line: Line
    coil: Annotated[Coil | None, Deferred(Coil)] = None
    target: Target | None = None
    setup: Annotated[Setup | None, Deferred(Setup)] = None
    models: Annotated[LineModels | None, Deferred(LineModels)] = None
    assumptions: Annotated[Assumed | None, Deferred(Assumed)] = None
    fit: Annotated[Fit | None, Deferred(Fit)] = None
    solver: Solver = Solver.model_construct()

    _origin: Origin = PrivateAttr()

    @property
    def origin(self) -> Origin:
        """Where the case came from."""
        return self._origin

    @property
    def air_temperature(self) -> float:
        """The air's temperature, or its default, °C."""
        return (self.air or _USUAL_AIR).temperature

    @property
    def water_temperature(self) -> float:
        """The supply's temperature, °C. A line with no water may leave it out; nothing then depends on it."""
        return self.water.temperature if self.water else 25.0

    @property
    def cooling_factor(self) -> float:
        """What the flux under all water is multiplied by."""
        return self.water.cooling_factor if self.water else 1.0

    @cached_property
    def steel(self) -> Steel:
        """The strip's steel, with the laws that the line has chosen for it."""
        return self.strip.steel(self.models)

    @cached_property
    def assumed(self) -> Assumptions:
        """Our own constants, with those that the file sets."""
        return chosen_assumptions(self.models, self.assumptions)

    def grade_name(self, logged: str) -> str:
        """The code among this line's `grades`, or else the name in the library, that a name in a log stands for.

        If there is none, a ValueError says so and gives the nearest names.
        """
        return resolved_name(logged, self.grades.grades if self.grades else ())

    def header(self, bank: Bank, face: int) -> HeldHeader | None:
        """The kind of header on one face of a bank, and its flow."""
        own, held = self._held_headers.get((bank.name, face), (None, None))
        return held if own is bank else header_of(bank, face, self.nozzles)

    @cached_property
    def _held_headers(self) -> dict[tuple[str, int], tuple[Bank, HeldHeader | None]]:
        faces = ((bank, face) for bank in self.line.banks for face in BROAD_FACES)
        return {(bank.name, face): (bank, header_of(bank, face, self.nozzles)) for bank, face in faces}

    def has_water(self, bank: Bank, face: int) -> bool:
        """Whether one face of a bank has headers that lay water."""
        held = self.header(bank, face)
        return bool(held and held.header.uses_water)

    def water_flow(self, bank: Bank, face: int, numbers: Iterable[int]) -> float:
        """The water of some headers of one face, m3/s. It is 0 if they blow air."""
        held = self.header(bank, face)
        if not (held and held.header.uses_water):
            return 0.0
        return sum(map(held.own_flows.get, numbers, repeat(held.flow)))

    def headers_in_use(self) -> list[tuple[Header, Duty]]:
        """The kind of header on each face of each bank with each duty that it has there, open or not."""
        return list(self._headers_in_use)

    @cached_property
    def _headers_in_use(self) -> list[tuple[Header, Duty]]:
        held = ((bank.row(face), face, self.header(bank, face)) for bank in self.line.banks for face in bank.faces)
        assumed = self.assumed
        return [
            (own.header, Duty(face, flow, assumed)) for row, face, own in held if own for flow in own.flows(row.total)
        ]

    def equipment_in_use(self) -> list[tuple[Equipment, Duty]]:
        """The headers in use and the fixtures, each with its duty on one face."""
        fixtures = ((fixture, face) for fixture in self.line.fixtures for face in fixture.faces)
        return [*self.headers_in_use(), *((own, Duty(face, own.water_flow, self.assumed)) for own, face in fixtures)]

    def stripe_spacings(self) -> list[float]:
        """The distances across the strip at which the patterns of the headers in use repeat, m."""
        return [spacing for header, _ in self.headers_in_use() if (spacing := header.stripe_spacing)]

    def digest(self) -> str:
        """A hash of the inputs as they were read, whatever their spelling, units or comments."""
        return sha256(repr(self).encode()).hexdigest()


def header_of(bank: Bank, face: int, nozzles: Mapping[str, Header]) -> HeldHeader | None:
    """The header that one face of a bank names, in any letter case; None if it names none of the `nozzles`."""
    name = (bank.nozzle(face) or "").casefold()
    for known, nozzle in nozzles.items():
        if name and known.casefold() == name:
            pitch = bank.row(face).pitch
            own = {number: nozzle.flow_at_pitch(pitch, flow) for number, flow in bank.own_flows(face).items()}
            return HeldHeader(nozzle, nozzle.flow_at_pitch(pitch, bank.flow[face] if bank.flow else None), own)
    return None
