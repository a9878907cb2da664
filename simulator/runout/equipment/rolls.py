"""The table's rolls, which take heat from the underside and stop the water that clings to it.

A contact lasts about a millisecond and chills the surface by a few kelvin, so its heat is spread evenly over the
pitch. We found no published figure for it: the coefficient and the length of the contact are assumed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import floor, inf, sqrt
from typing import Annotated, Self

from pydantic import model_validator

from runout.equipment.base.environment import Environment
from runout.equipment.base.equipment import SLACK, ShownUnits
from runout.equipment.base.fixture import BandFootprint, Fixture
from runout.equipment.base.footprint import CurveBlock, Site
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.faults import fault_at
from runout.files.fields import Position
from runout.files.scalars import quantity
from runout_models.assumptions import Assumptions
from runout_models.boiling import places
from runout_models.constants import Array
from runout_models.faces import Face

_CONTACT_SHARE = 1 / 30
"""The length of a contact over the roll's diameter, unless the file gives it. Assumed."""
_FILM_DEPTH = 0.01
"""The water stops where the wedge between a roll and the strip has narrowed to this, m. Assumed."""
_PAST_ANY_LINE = 3000.0
"""In m."""


class Rolls(Fixture):
    """Equal rolls at one pitch, which are kept at the temperature of the cooling water."""

    key = "rolls"
    noun = colour = "roll"
    legend = "grey dots are rolls"
    start_key = end_key = "start"
    is_single = True

    start: Position
    """The axis of the first roll. They go on to the end of the line."""
    pitch: Annotated[float, quantity("m", "0.02 m", "20 m")]
    diameter: Annotated[float, quantity("m", "10 mm", "2000 mm")]
    h: Annotated[float, quantity("W/m2/K", "0 W/m2/K", "1e5 W/m2/K")] = 1000.0
    """The coefficient within a contact. The default is assumed."""
    contact: Annotated[float | None, quantity("m", "0.1 mm", "500 mm")] = None
    """The length of a contact. By default a thirtieth of the diameter, which is assumed."""

    @model_validator(mode="after")
    def _fit(self) -> Self:
        if self.diameter > self.pitch + SLACK:
            raise fault_at(("diameter",), f"rolls this wide do not fit {1e3 * self.pitch:g} mm apart")
        if self.contact_length > self.diameter:
            raise fault_at(("contact",), "is longer than the roll's diameter")
        return self

    @property
    def contact_length(self) -> float:
        """The length of strip that touches one roll, m."""
        return self.contact or _CONTACT_SHARE * self.diameter

    @property
    def faces(self) -> tuple[Face, ...]:
        """They touch the underside alone."""
        return (Face.BOTTOM,)

    def band(self, assumptions: Assumptions) -> tuple[float, float]:
        """From half a pitch before the first roll onward."""
        return self.start - self.pitch / 2, _PAST_ANY_LINE

    def marks(self, line_length: float) -> list[float]:
        """The axis of each roll."""
        return [self.start + n * self.pitch for n in range(floor((line_length - self.start) / self.pitch + 1e-9) + 1)]

    def footprint(self, site: Site) -> "RollsFootprint":
        """A weak coefficient on the whole underside, and a wall at each roll."""
        return RollsFootprint(site, self)

    def describe(self, units: ShownUnits) -> dict[str, str]:
        """Their row in the report's table of inputs."""
        return {
            units.title("From", "position"): units.number("position", self.start),
            units.title("Pitch", "pitch"): units.number("pitch", self.pitch),
            units.title("Diameter", "width"): units.number("width", self.diameter),
            units.title("Contact", "width"): units.number("width", self.contact_length),
            units.title("h", "coefficient"): units.number("coefficient", self.h),
        }


@dataclass(frozen=True)
class RollsFootprint(BandFootprint):
    """The mean of the rolls' contacts, which adds to whatever else cools the underside."""

    site: Site
    rolls: Rolls

    adds_to_the_face = stops_water = True

    @property
    def length(self) -> float:
        """Their heat is spread over the pitch, m."""
        return self.rolls.pitch

    @property
    def pulse_length(self) -> None:
        """They cool too gently for the mesh to heed them."""
        return None

    @property
    def coverage(self) -> Array:
        """The share of the underside that touches a roll."""
        return super().coverage * self.rolls.contact_length / self.rolls.pitch

    def walls(self, x: float) -> tuple[float, float]:
        """The wedges of the rolls on both sides of `x`."""
        rolls = self.rolls
        wedge, passed = sqrt(rolls.diameter * _FILM_DEPTH), max(floor((x - rolls.start) / rolls.pitch) + 1, 0)
        after = rolls.start + passed * rolls.pitch
        return min(after - rolls.pitch + wedge, x) if passed else -inf, max(after - wedge, x)

    def cautions(self, axes: Array) -> Iterator[str]:
        """Headers that stand so near to a roll that part of their water meets it."""
        if blocked := sum(x in self.walls(x) for x in axes.tolist()):
            yield (
                f"{blocked} of the {axes.size} open bottom headers stand under a roll, so at least half of their "
                "water is taken to be stopped. Check the start and the pitch of the rolls and of the banks."
            )

    def curves(self, environment: Environment, strip_speed: float) -> tuple[CurveBlock, ...]:
        """The flux within a contact."""
        flux = self.rolls.h * (environment.grid - environment.water)
        return (CurveBlock(places.prescribed_curve(flux), (ZoneKind.DRY,)),)
