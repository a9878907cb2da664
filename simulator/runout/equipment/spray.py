"""A header of sprays, whose cones of droplets wet a band evenly."""

from math import radians, tan
from typing import Annotated

from runout.equipment.base.environment import Environment
from runout.equipment.base.equipment import Duty, ShownUnits
from runout.equipment.base.footprint import CurveBlock, Site
from runout.equipment.base.header import RatedHeader
from runout.equipment.base.header_footprint import HeaderFootprint
from runout.equipment.base.rungs import WettedPlaces, wetted_block
from runout.files.scalars import choice, quantity
from runout_models.boiling import places
from runout_models.constants import Array


class Spray(RatedHeader):
    """Spray nozzles whose cones join into one band across the strip."""

    word = "spray"
    direct_slot = "spray"

    type: Annotated[str, choice(word)]
    angle: Annotated[float, quantity("deg", "1 deg", "160 deg")]
    """Full angle of the cone."""

    def footprint(self, site: Site, flow: float, room: float) -> "SprayFootprint":
        """An evenly wetted band, with the pool beside it on top."""
        return SprayFootprint(self, site, flow, room)

    def law_slots(self, duty: Duty) -> frozenset[str]:
        """The spray's slot, and on top those of the pool."""
        return super().law_slots(duty) | {"spray"}

    def shape_in_words(self, units: ShownUnits) -> str:
        """The cone."""
        return f"spray, {self.angle:g}° cone"


class SprayFootprint(HeaderFootprint[Spray]):
    """The band under the cones has the spray's curve."""

    def reaches(self, flow: float, on_fast_strip: bool = False) -> tuple[float, float]:
        """Half the length that the cones wet, twice over."""
        half = self.header.distance * tan(radians(self.header.angle / 2))
        return half, half

    @property
    def wanted_room(self) -> float:
        """Where cones overlap, each header wets up to the middle between them, and so more densely."""
        return self.reaches(self.flow)[0]

    def shares_of_curves(self, shares_of_places: Array) -> Array:
        """Underneath, only the spray itself has a curve."""
        return shares_of_places if self.feeds_pool else shares_of_places[..., :1]

    def curves(self, environment: Environment, strip_speed: float) -> tuple[CurveBlock, ...]:
        """For each flow, the spray's curve and then on top the pool's."""
        surroundings, blocks = environment.surroundings(self.header.models), []
        for flow in self.flows:
            spray = places.spray_curve(surroundings, flow / (self.header.span * self.length))
            blocks.append(CurveBlock(spray, self.zones[:1]))
            if self.feeds_pool:
                pool = WettedPlaces(self.header.models, None, tuple(self.distances(flow)[1:].tolist()), self.zones[1:])
                blocks.append(wetted_block(environment, pool))
        return tuple(blocks)
