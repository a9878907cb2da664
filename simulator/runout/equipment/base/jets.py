"""What pipes and curtains share: free jets of water that hit the strip and spread along it."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Self, TypeVar

import numpy as np
from pydantic import model_validator

from runout.equipment.base.environment import Environment
from runout.equipment.base.equipment import Duty, Fault
from runout.equipment.base.footprint import CurveBlock
from runout.equipment.base.header import POOL_ASSUMPTIONS, POOL_SLOTS, Mounting, WaterHeader
from runout.equipment.base.header_footprint import FAR, CellBoundaries, HeaderFootprint
from runout.equipment.base.rungs import FreshFilm, WettedPlaces, wetted_block
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.faults import fault_at
from runout.files.fields import Pressure
from runout.files.flows import HeaderFlow, over_area
from runout.files.scalars import quantity
from runout_models.boiling import places
from runout_models.constants import Array
from runout_models.faces import Face
from runout_models.water import pool
from runout_models.water.hydraulics import pressure_for, speed_at
from runout_models.water.jets import Jet, distance_at_weight, jet_weight, rise

_FASTEST_JET = 150.0
"""No nozzle on a table gives a faster jet, m/s."""
NOTICEABLY_BROKEN = 0.1
"""The share of a jet that must arrive as spray for it to count as breaking up."""
SMALLEST_CLEAR_HOLE = 4e-3
"""Scale and algae in a mill's recirculated water soon clog a smaller opening, m. Assumed."""
_BY_FLOW = frozenset({"jet_reach", "jet_reach_power", "impingement_share", "strip_speed_effect", "break_up_band"})


class JetHeader(WaterHeader):
    """A header whose water leaves it as jets."""

    flow: HeaderFlow | None = None
    """Of one whole header, or as a water density."""
    pressure: Pressure | None = None
    """In the header, in place of its flow."""
    discharge_coefficient: Annotated[float, quantity("", "0.2", "1")] = 0.8
    """The flow over that of an opening with no loss. It links flow and pressure. The default is assumed."""

    @model_validator(mode="after")
    def _has_flow_or_pressure(self) -> Self:
        if self.flow is None and self.pressure is None:
            raise ValueError("needs a 'flow', or a 'pressure'")
        if self.flow is not None and self.pressure is not None:
            raise fault_at(("pressure",), "follows from the flow: give one of the two, and leave the other out or null")
        return self

    @cached_property
    def _speed_per_flow(self) -> float:
        return self.jet(1.0, Face.TOP).nozzle_speed

    @property
    def own_flow(self) -> float:
        """The flow of one whole header where its bank sets no other, m3/s. A density is taken over 1 m."""
        if self.flow is not None:
            return over_area(self.flow, self.span)
        return speed_at(self.pressure or 0.0, self.discharge_coefficient) / self._speed_per_flow

    def pressure_at(self, flow: float) -> float:
        """The pressure that gives its jets their mean speed, Pa."""
        return pressure_for(flow * self._speed_per_flow, self.discharge_coefficient)

    @abstractmethod
    def jet(self, flow: float, face: Face) -> Jet:
        """One of its jets, when the whole header has this flow."""

    def broken_share(self, duty: Duty) -> float:
        """The most that any of its jets has turned to spray."""
        jets = (self.jet(flow, duty.face) for flow in self._flow_range(duty.flow))
        return max(jet.broken_share(duty.assumptions) for jet in jets)

    def _flow_range(self, flow: float) -> tuple[float, float]:
        shares = self.flow_share(np.array([y for y, _ in self.flow_profile])) if self.flow_profile else [1.0]
        return flow * min(shares), flow * max(shares)

    def law_slots(self, duty: Duty) -> frozenset[str]:
        """The slots of every jet and of the pool that it ends in, and the spray's once it starts to break up."""
        return POOL_SLOTS | {
            "wall_jet",
            "jet_burnout",
            "jet_rewetting",
            *(("spray",) if self.broken_share(duty) else ()),
        }

    def assumption_names(self, duty: Duty) -> frozenset[str]:
        """The pool's assumptions, those of a reach that follows the flow, and underneath how far the water clings."""
        names = super().assumption_names(duty) if duty.face == Face.TOP else POOL_ASSUMPTIONS | {"underside_reach"}
        return names if duty.assumptions.jets_by_size else names | _BY_FLOW

    def cautions(self, duty: Duty) -> Iterator[str]:
        """Openings that are small enough to clog, and a jet that breaks up on its way to the strip."""
        if self.opening and self.opening < SMALLEST_CLEAR_HOLE:
            yield (
                f"has openings of {1e3 * self.opening:g} mm. Those under {1e3 * SMALLEST_CLEAR_HOLE:g} mm are likely "
                "to clog in a mill's recirculated water, unless it is finely filtered."
            )
        if (broken := self.broken_share(duty)) > NOTICEABLY_BROKEN and not self.is_averaged(duty.assumptions):
            yield (
                f"gives jets that {'break' if broken >= 0.5 else 'start to break'} up before they reach the strip, so "
                f"{broken:.0%} of their water is taken to arrive as spray, which cools less. Wider openings or a "
                "shorter distance would keep them whole."
            )

    def arrives(self, flow: float, face: Face) -> bool:
        """From below, its slowest jet must rise to the strip."""
        slowest, _ = (self.jet(own, face).nozzle_speed for own in self._flow_range(flow))
        # A jet that arrives with no speed has no finite size; 2 % of its height is kept in hand.
        return face != Face.BOTTOM or bool(0.98 * rise(slowest) >= self.distance)

    def faults(self, mounting: Mounting) -> Iterator[Fault]:
        """A jet that is impossibly fast, or too slow to rise to the strip."""
        slowest, fastest = (self.jet(flow, mounting.face).nozzle_speed for flow in self._flow_range(mounting.flow))
        if fastest > _FASTEST_JET:
            message = f"the water would leave these nozzles at an impossible {fastest:.0f} m/s"
            yield Fault(mounting.path, message, mounting.nozzle_path)
        if not self.arrives(mounting.flow, mounting.face):
            yield Fault(
                mounting.path,
                f"the bottom jet cannot reach the strip: at {slowest:.2f} m/s it rises {1e3 * rise(slowest):.0f} mm, "
                f"and the strip is {1e3 * self.distance:g} mm away. Raise the flow or narrow the nozzle",
                (*mounting.nozzle_path, "distance"),
            )


J = TypeVar("J", bound=JetHeader, covariant=True)


class JetFootprint(HeaderFootprint[J]):
    """Impingement, then a wall jet, then the pool. What has broken up takes a spray's curve in place of the jet's."""

    direct_zone = ZoneKind.IMPINGEMENT

    @property
    def wall_places(self) -> int:
        """How many places lie across the wall jet."""
        return self.site.wall_curves

    def reaches(self, flow: float, on_fast_strip: bool = False) -> tuple[float, float]:
        """The distances from the axis at which impingement and the wall jet end, m."""
        return self.header.jet(flow, self.site.face).reaches(self.site.assumptions, on_fast_strip)

    @cached_property
    def furthest_reach(self) -> float:
        """How far from a row the face is wet, m."""
        return FAR if self.feeds_pool else self.reaches(self.flow)[1] * self.site.assumptions.underside_reach

    @property
    def wanted_room(self) -> float:
        """Underneath, the water's speed follows from the length that it wets. On top, the pool settles that."""
        return 0.0 if self.feeds_pool else self.header.half_length + self.furthest_reach

    @cached_property
    def boundaries(self) -> CellBoundaries:
        """The water ends sharply, and the flux falls off smoothly across the wall jet."""
        return CellBoundaries((self.furthest_reach,), self.reaches(self.flow))

    def speed_share(self, strip_speed: float) -> float:
        """The strip's speed counts through its ratio to the jet's."""
        return self.header.jet(self.flow, self.site.face).speed_share(strip_speed)

    @cached_property
    def _wall_weights(self) -> Array:
        """The jet's weight at each place in the wall jet. The places are evenly spaced in it."""
        return np.linspace(1.0, 0.0, self.wall_places)

    def wall_distances(self, inner: float, outer: float) -> Array:
        """The distance of each place in the wall jet from the jet's axis, m."""
        return np.asarray(distance_at_weight(self._wall_weights, inner, outer))

    def near_index(self, distance: Array, inner: Array, outer: Array) -> Array:
        """A fractional index into the places, for points in the impingement or the wall jet."""
        return np.where(distance < inner, 0.0, 1 + (1 - jet_weight(distance, inner, outer)) * (self.wall_places - 1))

    @cached_property
    def _broken_shares(self) -> Array:
        face, assumptions = self.site.face, self.site.assumptions
        return np.array([self.header.jet(flow, face).broken_share(assumptions) for flow in self.flows])

    def shares_of_curves(self, shares_of_places: Array) -> Array:
        """What has broken up leaves its place. By the jet's weight there it goes to the spray, and else to the pool."""
        if not self._broken_shares.any():
            return shares_of_places
        first_pool, shares = 1 + self.wall_places, shares_of_places.copy()
        broken = self._broken_shares[:, None] * shares[..., :first_pool]
        sprayed = broken @ np.append(1.0, self._wall_weights)
        shares[..., :first_pool] -= broken
        shares[..., first_pool] += broken.sum(axis=-1) - sprayed
        return np.concatenate([shares, sprayed[..., None]], axis=-1)

    @cached_property
    def _wetted_places(self) -> list[tuple[Jet, WettedPlaces]]:
        """For each flow, the jet and its places."""
        jets = ((self.header.jet(flow, self.site.face), tuple(self.distances(flow).tolist())) for flow in self.flows)
        return [(jet, WettedPlaces(self.header.models, jet, distances, self.zones)) for jet, distances in jets]

    @cached_property
    def _fresh_film(self) -> FreshFilm | None:
        """Underneath the water is fresh, and runs as if it drained evenly from the length that it wets."""
        if self.feeds_pool:
            return None
        edge_speed = float(pool.edge_speed(self.landing.flow / 2 / self.room))
        return FreshFilm(edge_speed * self.site.assumptions.film_speed_along, self.site.columns.width)

    def curves(self, environment: Environment, strip_speed: float) -> tuple[CurveBlock, ...]:
        """For each flow, the boiling curve of every place, and then the spray's if any jet breaks up."""
        blocks = []
        for jet, wetted in self._wetted_places:
            blocks.append(block := wetted_block(environment, wetted, self._fresh_film))
            if any(self._broken_shares):
                # Drops never cool more than the jet that they came from.
                surroundings, supply = environment.surroundings(wetted.models), jet.spray_supply(self.site.assumptions)
                block.write("flux", flux := np.empty(block.curves.flux.shape))
                blocks.append(CurveBlock(places.spray_curve(surroundings, supply, flux[0, 0]), (ZoneKind.SPRAY,)))
        return tuple(blocks)
