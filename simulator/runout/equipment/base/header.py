"""Equipment that a bank repeats at its pitch: the kinds under `nozzles`."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, ClassVar, NamedTuple

import numpy as np

from runout.equipment.base.columns import is_even
from runout.equipment.base.equipment import Duty, Equipment, Fault, ShownUnits
from runout.equipment.base.footprint import Site
from runout.files.fields import Points, Pressure, points, read_sideways
from runout.files.flows import Density, HeaderFlow, over_area
from runout.files.law_choices import Models
from runout.files.model import Deferred
from runout.files.scalars import bounded, quantity
from runout.files.tree import KeyPath
from runout_models.assumptions import Assumptions
from runout_models.constants import Values
from runout_models.faces import Face

if TYPE_CHECKING:
    from runout.equipment.base.header_footprint import HeaderFootprint

Opening = Annotated[float, quantity("m", "0.2 mm", "200 mm")]

POOL_SLOTS = frozenset(
    {"pool_single_phase", "onset", "nucleate", "pool_burnout", "pool_rewetting", "pool_film", "still_film", "radiation"}
)
"""The slots of a boiling curve in the pool."""
POOL_ASSUMPTIONS = frozenset(
    {"film_speed_along", "shortest_film_run", "longest_film_run", "burnout_margin", "film_radiation"}
    | {"scale_rewetting", "scale_rewetting_depth"}
)
"""The assumptions behind a boiling curve in the pool, on either face."""


class Mounting(NamedTuple):
    """How one face of a bank holds a kind of header, and where both are written in the file."""

    face: Face
    flow: float
    pitch: float
    bank_path: KeyPath
    nozzle_path: KeyPath

    @property
    def path(self) -> KeyPath:
        """Where the bank names the header for this face."""
        return (*self.bank_path, self.face.label)


class Header(Equipment):
    """A bar across the table that blows water or air at the strip. A subclass adds the key `type`, with its word."""

    word: ClassVar[str]
    """What a nozzle's `type` says to mean this kind."""
    direct_slot: ClassVar[str | None] = None
    """The slot whose law sets the flux where its water hits hot strip. A fit scales that law."""
    has_single_nozzles: ClassVar[bool] = False
    """Whether a blockage may leave out its width, and so mean the nearest nozzle."""

    span: Annotated[float, quantity("m", "10 mm", "10000 mm")]
    """Length of the header across the table."""
    distance: Annotated[float, quantity("m", "1 mm", "10000 mm")]
    """From the nozzle to the strip."""
    flow_profile: Annotated[Points | None, points(read_sideways, bounded("", "0.05", "20"), "[900 mm, 0.8]")] = None
    """Relative flow against the distance from the table's centre line. The header's total is kept."""
    models: Annotated[Models | None, Deferred(Models)] = None
    """Laws for this kind of header alone."""

    @property
    @abstractmethod
    def own_flow(self) -> float:
        """The flow of one whole header where its bank sets no other, m3/s."""

    def flow_at_pitch(self, pitch: float, instead: float | Density | None = None) -> float:
        """The flow of one header in a bank of this pitch, m3/s: its own, or that which the bank gives `instead`."""
        written = getattr(self, "flow", None) if instead is None else instead
        return self.own_flow if written is None else over_area(written, self.span * pitch)

    @abstractmethod
    def footprint(self, site: Site, flow: float, room: float) -> "HeaderFootprint[Header]":
        """What one open header does to a face, where its neighbours leave it `room`, m, along the line."""

    @abstractmethod
    def shape_in_words(self, units: ShownUnits) -> str:
        """Its openings and their sizes, in a few words."""

    def describe(self, units: ShownUnits) -> dict[str, str]:
        """Its row in the report's table of nozzles."""
        laws = [f"{slot}: {law.label}" for slot, law in self.models.laws.items()] if self.models else []
        return {
            "Kind": "; ".join([self.shape_in_words(units), *(["profiled flow"] if self.flow_profile else []), *laws]),
            units.title("Span", "width"): units.number("width", self.span),
            units.title("Distance", "width"): units.number("width", self.distance),
        }

    def faults(self, mounting: Mounting) -> Iterator[Fault]:
        """What keeps it from working as one bank holds it."""
        return iter(())

    def arrives(self, flow: float, face: Face) -> bool:
        """Whether its water gets to a face at this flow, m3/s."""
        return True

    @property
    def is_symmetric(self) -> bool:
        """Whether its flow is the same on both sides of the table's centre line."""
        return is_even(self.flow_profile)

    @property
    def opening(self) -> float | None:
        """The bore or the gap that its water passes through, m; None if that is not known."""
        return None

    def broken_share(self, duty: Duty) -> float:
        """The most that any of its jets has turned to spray when it reaches the strip."""
        return 0.0

    def is_averaged(self, assumptions: Assumptions) -> bool:
        """Whether the line's set of models gives it one mean flux, in place of its own footprint."""
        averaged = assumptions.averaged
        return self.uses_water and (averaged == "all" or (averaged == "pipes" and self.has_single_nozzles))

    def acting_slots(self, duty: Duty) -> frozenset[str]:
        """Its own slots, unless it is averaged."""
        return frozenset({"bank_mean"}) if self.is_averaged(duty.assumptions) else self.law_slots(duty)

    def acting_assumptions(self, duty: Duty) -> frozenset[str]:
        """Its own assumptions, unless it is averaged."""
        return frozenset({"bank_reach"}) if self.is_averaged(duty.assumptions) else self.assumption_names(duty)

    @property
    def stripe_spacing(self) -> float | None:
        """The distance across the strip at which its pattern repeats, m; None if it is even across."""
        return None

    @property
    def row_positions(self) -> tuple[float, ...]:
        """Where each row of nozzles stands along the line, from the header's position, m."""
        return (0.0,)

    @property
    def half_length(self) -> float:
        """How far its own openings stretch along the line on each side of its position, m."""
        return self.row_positions[-1]

    def flow_share(self, y: Values) -> Values:
        """The local flow over the header's mean, at `y` from the table's centre line."""
        if self.flow_profile is None:
            return np.ones_like(y)
        knots, shares = np.array(self.flow_profile).T
        across = np.linspace(-self.span / 2, self.span / 2, 401)
        return np.interp(y, knots, shares) * self.span / np.trapezoid(np.interp(across, knots, shares), across)


class WaterHeader(Header):
    """A header that lays water on the strip, which then forms a pool on the top face."""

    uses_water = True

    def law_slots(self, duty: Duty) -> frozenset[str]:
        """The pool's slots on top. Underneath the water falls off."""
        return POOL_SLOTS if duty.face == Face.TOP else frozenset()

    def assumption_names(self, duty: Duty) -> frozenset[str]:
        """The pool's assumptions on top. Underneath the water falls off."""
        lying = {"carry_over"} if duty.assumptions.pool_by_pitch else {"pool_spread", "pool_drag", "covering_supply"}
        on_top = POOL_ASSUMPTIONS | lying | {"film_speed_across", "pool_warming"}
        return on_top if duty.face == Face.TOP else frozenset()


class RatedHeader(WaterHeader):
    """A water header whose openings are not described, and which is known by its flow at one pressure."""

    flow: HeaderFlow
    """Of one whole header, or as a water density."""
    pressure: Pressure = 3e5
    """In the header at that flow. It counts only toward the pumps' power. The default of 3 bar is assumed."""

    @property
    def own_flow(self) -> float:
        """The flow of one whole header where its bank sets no other, m3/s. A density is taken over 1 m."""
        return over_area(self.flow, self.span)

    def pressure_at(self, flow: float) -> float:
        """The pressure, Pa. It grows with the square of the flow, unless the header is known only by a density."""
        return self.pressure * (1.0 if isinstance(self.flow, Density) else flow / self.flow) ** 2
