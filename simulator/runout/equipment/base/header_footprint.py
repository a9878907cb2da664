"""Which of a header's curves each point near it gets.

A header has a short list of places, each with one curve: the direct hit, any points across a wall jet, and some
distances beyond. A point between two places takes a share of each. Where the flow varies across the strip, the list
is repeated for a few flows, shared in the same way.
"""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import ClassVar, Generic, NamedTuple, TypeVar

import numpy as np

from runout.equipment.base.equipment import Duty
from runout.equipment.base.footprint import Footprint, Site
from runout.equipment.base.header import Header
from runout.equipment.base.landing import Landing, landing_of
from runout.equipment.base.width_samples import WidthSamples, sample_width, spanning_nodes
from runout.equipment.base.zone_kinds import ZoneKind
from runout_models.constants import Array, Values
from runout_models.faces import Face

H = TypeVar("H", bound=Header, covariant=True)

FAR = 1e4
"""A distance that is further than anything on a line, m."""
_FILM_POWER = -0.2
"""Places past the wall jet are evenly spaced in distance to this power, in which film boiling is linear."""


class Gap(NamedTuple):
    """A blocked part of a header, at `y` from the table's centre line. With no width it is the nearest nozzle."""

    y: float
    width: float | None


class Obstacles(NamedTuple):
    """What sets one open header apart from others of its kind."""

    gaps: tuple[Gap, ...] = ()
    mask: float = 0.0
    """The width that is shielded at each edge of the strip, m."""
    efficiency: float = 1.0
    """The share of the usual cooling that it gives. Unlike the others, it acts on its pool and in 1-D too."""


class CellBoundaries(NamedTuple):
    """Distances from a row of nozzles at which a cell must end, and at which it should since the flux falls off."""

    sharp: tuple[float, ...]
    smooth: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class HeaderFootprint(Footprint, Generic[H]):
    """One kind of header on one face of one strip. As it stands, a straight band with no wall jet."""

    header: H
    site: Site
    flow: float
    room: float = inf
    """The length of line that its open neighbours leave to its water, m, if it has any `wanted_room`."""

    direct_zone: ClassVar[ZoneKind] = ZoneKind.SPRAY
    far_zone: ClassVar[ZoneKind] = ZoneKind.POOL
    far_places: ClassVar[int] = 4
    centre_samples: ClassVar[int] = 1
    """How many points across a nozzle spacing give the mean in one dimension."""

    @abstractmethod
    def reaches(self, flow: float, on_fast_strip: bool = False) -> tuple[float, float]:
        """The distances from a row at which the direct hit ends and at which the places beyond it start, m."""

    @property
    def wall_places(self) -> int:
        """How many places lie between those two distances."""
        return 0

    @property
    def feeds_pool(self) -> bool:
        """Whether it lays water on the top face, where that stays."""
        return self.header.uses_water and self.site.face == Face.TOP

    @cached_property
    def length(self) -> float:
        """The length of the direct hit along the line, m."""
        return min(2 * self.reaches(self.flow)[0], self.room)

    @cached_property
    def furthest_reach(self) -> float:
        """How far from a row its curves hold, m. Beyond that the face is dry."""
        return FAR if self.feeds_pool else self.reaches(self.flow)[1]

    @property
    def wanted_room(self) -> float:
        """How far on each side a neighbour must stay for its water not to be crowded, m. 0 if that changes nothing."""
        return 0.0

    @cached_property
    def boundaries(self) -> CellBoundaries:
        """Where cells should end on both sides of each row."""
        return CellBoundaries((self.reaches(self.flow)[0],))

    @cached_property
    def zones(self) -> tuple[ZoneKind, ...]:
        """The kind of zone at each place."""
        return (self.direct_zone, *[ZoneKind.WALL_JET] * self.wall_places, *[self.far_zone] * self.far_places)

    @cached_property
    def samples(self) -> WidthSamples:
        """The points across the strip at which the footprint is measured."""
        return sample_width(self.site.columns, self.centre_samples)

    @cached_property
    def landing(self) -> Landing:
        """How much of its flow lands on the strip, and how that runs toward the edges."""
        return landing_of(self.header, self.flow, self.site.columns, self.site.assumptions)

    @cached_property
    def cautions(self) -> tuple[str, ...]:
        """What the header says of itself on this face and at this flow."""
        return tuple(self.header.cautions(Duty(self.site.face, self.flow, self.site.assumptions)))

    @cached_property
    def _patch_flows(self) -> Array:
        columns = self.site.columns
        return np.asarray(self.flow * self.header.flow_share(columns.patch_centres + columns.offset))

    @cached_property
    def _flow_nodes(self) -> tuple[Array, Array]:
        return spanning_nodes(self._patch_flows, 4)

    @property
    def flows(self) -> list[float]:
        """The flows of the whole header for which the list of places is repeated, in the order of the curves."""
        return [float(flow) for flow in self._flow_nodes[0]]

    def _sample_reaches(self, on_fast_strip: bool) -> tuple[Array, Array]:
        inner, outer = np.array([self.reaches(flow, on_fast_strip) for flow in self.flows]).T
        flows = self._patch_flows[self.samples.patch]
        return np.interp(flows, self.flows, inner), np.interp(flows, self.flows, outer)

    def far_span(self, outer: Values) -> tuple[Values, Values]:
        """The distances of the first and the last place past the wall jet, m."""
        near = np.maximum(outer, self.site.assumptions.shortest_film_run)
        return near, np.maximum(self.site.assumptions.longest_film_run, 2 * near)

    @cached_property
    def near_reach(self) -> float:
        """How far from the header its shares change along the line, m. Further off it has one curve, or none."""
        own = self.reaches(self.flow)[1] * 2 if self.feeds_pool else self.furthest_reach
        return max(self.site.assumptions.longest_film_run, self.header.half_length + own)

    def wall_distances(self, inner: float, outer: float) -> Array:
        """The distance of each place in the wall jet from the jet's axis, m."""
        return np.zeros(0)

    def distances(self, flow: float) -> Array:
        """The distance of each place from the nearest nozzle's axis, m."""
        inner, outer = self.reaches(flow)
        near, far = (end**_FILM_POWER for end in self.far_span(outer))
        beyond = (near + (far - near) * np.arange(self.far_places) / (self.far_places - 1)) ** (1 / _FILM_POWER)
        return np.concatenate([[0.0], self.wall_distances(inner, outer), beyond])

    def sideways(self, row: int, gaps: tuple[Gap, ...]) -> Array:
        """The distance across the strip from each sample to the nearest open part of one row, m."""
        if not self.site.columns.count:
            return np.zeros(1)
        y = self.samples.y
        outside = np.maximum(np.abs(y) - self.header.span / 2, 0.0)
        for gap in gaps:
            outside = np.maximum(outside, (gap.width or 0.0) / 2 - np.abs(y - gap.y))
        return outside

    def near_index(self, distance: Array, inner: Array, outer: Array) -> Values:
        """A fractional index into the places, for points that are less than `outer` from the nearest nozzle."""
        return 0.0

    def _far_index(self, distance: Array, outer: Array) -> Array:
        first, last = self.far_span(outer)
        near, far = first**_FILM_POWER, last**_FILM_POWER
        along = np.minimum((np.maximum(distance, first) ** _FILM_POWER - near) / (far - near), 1.0)
        return np.asarray(1 + self.wall_places + along * (self.far_places - 1))

    def _tally(self, index: Array, weights: Array) -> Array:
        """Each place's share of each cell and patch, from the samples' fractional indices and weights."""
        cells, patches, size = index.shape[0], self.site.columns.patches_per_face, len(self.zones) + 1
        lower = index.astype(np.intp)
        bins = ((np.arange(cells)[:, None, None] * patches + self.samples.patch) * size + lower).ravel()
        upper, total = (weights * (index - lower)).ravel(), cells * patches * size
        counts = np.bincount(bins, weights.ravel() - upper, total) + np.bincount(bins + 1, upper, total)
        return np.asarray(counts.reshape(cells, patches, size)[:, :, :-1])

    def _distances_to_nozzles(self, x: Array, gaps: tuple[Gap, ...], inner: Array) -> tuple[Array, Values]:
        """By cell, point along it and sample: the distance to the nearest open nozzle, and whether any reaches."""
        distance = np.full((*x.shape, self.samples.patch.size), FAR)
        reached = np.zeros(distance.shape, dtype=bool)
        for row, position in enumerate(self.header.row_positions):
            along, sideways = np.abs(x - position)[:, :, None], self.sideways(row, gaps)
            if not self.wall_places:
                # With no wall jet, nothing spreads the direct hit past the header's ends or into a gap.
                sideways = np.where(sideways > 0, sideways + inner, 0.0)
            distance = np.minimum(distance, np.sqrt(along * along + sideways * sideways))
            reached |= (along < self.furthest_reach) & (sideways < self.furthest_reach)
        return distance, reached | self.feeds_pool

    def shares_of_curves(self, shares_of_places: Array) -> Array:
        """Shares by curve on the last axis, from those by place. The axis before it is that of the `flows`."""
        return shares_of_places

    def shares(self, x: Array, weight: Array, obstacles: Obstacles) -> Array:
        """Each curve's share of each cell and patch: on strip at rest, and then on strip far faster than the jets.

        `x` holds each cell's sample points, from the header's position, and `weight` their weights. What is missing
        from 1 is dry. On top, the pool's curves take all the rest: the pool itself says where it lies.
        """
        columns, at_rest = self.site.columns, self._sample_reaches(False)
        distance, reached = self._distances_to_nozzles(x, obstacles.gaps, at_rest[0])
        weights, beyond = weight[:, None] * self.samples.weight * reached, self._far_index(distance, at_rest[1])
        shares = np.array(
            [
                self._tally(np.where(distance < outer, self.near_index(distance, inner, outer), beyond), weights)
                for inner, outer in (at_rest, self._sample_reaches(True))
            ]
        )
        if obstacles.mask:
            open_share = columns.unmasked(obstacles.mask)[:, None]
            shares *= open_share
            if self.feeds_pool:
                # The pool still runs over a masked edge.
                shares += (1 - open_share) * self._tally(beyond, weights)
        by_flow = self._flow_nodes[1][:, :, None] * shares[..., None, :]
        return self.shares_of_curves(by_flow).reshape(*shares.shape[:-1], -1)
