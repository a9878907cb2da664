"""Where the water lies on the top face at one speed of the strip, how fast its film moves, and what it can cool.

Each open header's water spreads a short way upstream and is dragged downstream, falling off exponentially both ways
as it drains over the edges. The supplies of all headers add. A side spray or an air header lets only some pass.
The physics is in `runout_models.water.pool`; this module lays it on the cells of a layout.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, reduce
from math import ceil, floor, log
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from runout.equipment.base.rungs import round_width_below
from runout.surface.drift import Barrier, Drift, events_of
from runout.surface.face_plan import TICK, FacePlan, metres, on_columns
from runout.surface.layout import Layout
from runout.surface.stretch import CELL_POINTS, CELL_WEIGHTS
from runout_models.constants import Array, Indices
from runout_models.faces import Face
from runout_models.water import pool

_FILM_POWER = 0.8
"""Film boiling is linear in the film's speed to this power, so curves are interpolated in that."""
_DRY_LEG_CELLS = 20
"""The most cells in a leg that has no pool. Progress is reported only between legs."""
_FEW_PUDDLES = 0.1
_START_AND_POINTS, _THEIR_WEIGHTS = np.append(0.0, CELL_POINTS), np.append(0.0, CELL_WEIGHTS)
"""A cell's start, and then the points over which it is averaged, as shares of its length; and their weights."""


class Legs(NamedTuple):
    """The line cut into legs, each of which has one temperature of the pool."""

    start: Indices
    """Each leg's first cell, and at the end the number of cells."""
    supply: Array
    """The water that passes through each leg over its area, m/s; infinite where there is no pool to warm."""
    inherited: Array
    """The share of that water which comes from the leg before, and brings its warmth."""


@dataclass(frozen=True, eq=False)
class Pool:
    """The water on top. Its arrays are by cell and by patch across the face."""

    wet: Array
    """The share of the area between the jets that lies under water."""
    film_level: Array
    """The film's speed, as a fractional index into `film_speeds`."""
    film_speeds: tuple[float, ...]
    """The speeds for which curves are needed, m/s. They stand on a fixed ladder, so that cases share their tables."""
    legs: Legs
    header_cells: Indices
    """The cell under each open header that feeds it."""

    @property
    def wet_cells(self) -> Indices:
        """The cells in which more than a few puddles lie on the strip, somewhere across it."""
        return np.flatnonzero(self.wet.max(axis=1) > _FEW_PUDDLES)


def _barriers(plan: FacePlan, dry_starts: Array) -> list[Barrier]:
    """The side sprays and the like, and the air headers, which stop all the water from `dry_starts` on, m."""
    barriers: list[Barrier] = [(start, 0.0) for start in dry_starts.tolist()]
    for band in plan.bands:
        if (passing := band.footprint.pool_passing) is not None:
            is_even = passing.size == 1 or not np.ptp(passing)
            barriers.append(((band.start + band.end) * TICK / 2, float(passing[0]) if is_even else passing))
    return barriers


class _LegEnds(NamedTuple):
    """At which boundaries of the cells a leg must start, and at which it may."""

    must: NDArray[np.bool_]
    may: NDArray[np.bool_]

    @classmethod
    def of_headers(cls, cells: int, first: Indices, last: Indices) -> "_LegEnds":
        """Those of a line whose headers have the legs from the boundaries `first` to `last`."""
        must = np.zeros(cells + 1, dtype=bool)
        must[::_DRY_LEG_CELLS] = must[-1] = must[first] = must[last] = True
        depth = (np.bincount(first + 1, minlength=cells + 2) - np.bincount(last, minlength=cells + 2)).cumsum()
        return cls(must, depth[:-1] <= 0)

    def with_alone(self, alone: NDArray[np.bool_]) -> Indices:
        """The starts of the legs, where of the cells outside the headers' legs those that are `alone` have one each."""
        is_start = self.must.copy()
        is_start[1:] |= alone
        is_start[:-1] |= alone
        return (is_start & self.may).nonzero()[0]


class _Spread(NamedTuple):
    """How the water of the headers that land one flow spreads, for each unit of supply that one of them adds."""

    flow: float
    downstream: Drift
    upstream: Array
    """By patch and point. It does not depend on the strip's speed."""


class _Feed(NamedTuple):
    """The open headers that feed a layout's pool, and all else about it that does not depend on the strip's speed."""

    starts: Array
    """Where each header's territory starts, m."""
    axes: Array
    landed: Array
    """The flow of each that lands on the strip, m3/s."""
    header_cells: Indices
    owner: Indices
    """The header in whose territory each cell lies."""
    film_speed_ratio: Array
    """To the power `_FILM_POWER`, by cell and patch. If all headers are alike there is one row."""
    barriers: list[Barrier]
    spreads: list[_Spread]
    fresh: Array
    """The water that lands in each cell, m3/s for each metre of width."""
    leg_ends: _LegEnds
    """Each header has the near part of its territory as a leg."""


_FEEDS: WeakKeyDictionary[Layout, _Feed | None] = WeakKeyDictionary()


def _spreads(layout: Layout, axes: Array, landed: Array, barriers: list[Barrier]) -> Iterator[_Spread]:
    x, assumptions = layout.x, layout.assumptions
    points = (np.multiply.outer(_START_AND_POINTS, x[1:] - x[:-1]) + x[:-1]).T.ravel()
    for flow in sorted(set(landed.tolist())):
        events = events_of(axes[landed == flow], barriers, assumptions.side_spray_band)
        upstream = Drift.past(events, points, -1).supply(assumptions.pool_spread)
        yield _Spread(flow, Drift.past(events, points, 1), upstream[:, ::-1].copy())


def _feed(layout: Layout) -> _Feed | None:
    """What feeds a layout's pool; None if nothing does."""
    plan, x, cells = layout.plans[Face.TOP], layout.x, layout.x.size - 1
    one_of_each = sorted(dict(zip(plan.kind.tolist(), plan.territories, strict=True)).items())
    feeding = {kind: own.footprint for kind, own in one_of_each if own.footprint.feeds_pool}
    landings = {kind: on_columns(own, layout.columns).landing for kind, own in feeding.items()}
    if not landings:
        return None
    kinds = np.array([*landings])
    kind = kinds.searchsorted(plan.kind)
    feeds = kinds.take(kind, mode="clip") == plan.kind
    positions, kind = metres(plan.positions.compress(feeds, axis=1)), kind[feeds]
    starts, axes, landed = positions[0], positions[2], np.array([own.flow for own in landings.values()]).take(kind)
    owner = starts[1:].searchsorted((x[1:] + x[:-1]) / 2)
    near_starts, past_axes, near_ends = layout.cell_at(positions[1:4])
    barriers = _barriers(plan, metres(plan.positions[0][~feeds]))
    ratios = np.array([own.film_speed_ratio for own in landings.values()]) ** _FILM_POWER
    return _Feed(
        starts=starts,
        axes=axes,
        landed=landed,
        header_cells=np.maximum(past_axes - 1, 0),
        owner=owner,
        film_speed_ratio=ratios.take(kind.take(owner), axis=0) if len(ratios) > 1 else ratios,
        barriers=barriers,
        spreads=[] if layout.assumptions.pool_by_pitch else list(_spreads(layout, axes, landed, barriers)),
        fresh=np.asarray(np.bincount(x[1:-1].searchsorted(axes, "right"), landed, cells) / layout.columns.width),
        leg_ends=_LegEnds.of_headers(cells, near_starts, near_ends),
    )


def _cell_mean(values: Array) -> Array:
    """The mean over each cell, by cell and patch, of values by patch and point."""
    return np.asarray(values.reshape(-1, _THEIR_WEIGHTS.size).dot(_THEIR_WEIGHTS).reshape(len(values), -1).T)


def _across(layout: Layout, values: Array) -> Array:
    """The mean over the width of values by cell and patch. Those that are the same in every patch have only one."""
    if values.shape[1] == 1:
        return values[:, 0]
    widths = np.diff(layout.columns.bounds)
    return np.asarray(values @ widths / widths.sum())


def _carried_pool(layout: Layout, feed: _Feed, strip_speed: float) -> tuple[Array, Array, Legs]:
    """The wet share and the supply where it is wet, by cell and patch; and the legs."""
    x, width, assumptions = layout.x, layout.columns.width, layout.assumptions
    supplies, arrivals = [], []
    for flow, downstream, upstream in feed.spreads:
        carry = pool.carry_length(flow, width, strip_speed, assumptions)
        added, carried = flow / width / (assumptions.pool_spread + carry), downstream.supply(carry)
        supplies.append(added * (carried + upstream))
        arrivals.append((added * carry) * carried[:, :: _START_AND_POINTS.size].T)
    supply, arriving = reduce(np.add, supplies), reduce(np.add, arrivals)
    wet, supply = _cell_mean(pool.wet_share(supply, assumptions)), _cell_mean(supply)

    is_wet = np.logical_or.reduce(wet > 0, axis=1)
    start = feed.leg_ends.with_alone(is_wet)
    legs, ends = start[:-1], x.take(start)
    arriving, fresh = _across(layout, arriving).take(legs), np.add.reduceat(feed.fresh, legs)
    passing = np.maximum(arriving + fresh, np.add.reduceat(_across(layout, supply) * (x[1:] - x[:-1]), legs))
    passing = np.where(np.logical_or.reduceat(is_wet, legs) | (fresh > 0), passing, np.inf)
    where_wet = np.maximum(supply, assumptions.covering_supply)
    return wet, where_wet, Legs(start, passing / (ends[1:] - ends[:-1]), arriving / passing)


def _pool_by_pitch(layout: Layout, feed: _Feed) -> tuple[Array, Array, Legs]:
    """The same for the pool of release 0.1: each header's water fills its own pitch, and fades past it."""
    x, assumptions = layout.x, layout.assumptions
    starts, axes, owner = feed.starts, feed.axes, feed.owner
    ends, middle = 2 * axes - starts, (x[1:] + x[:-1]) / 2
    supplies = feed.landed / layout.columns.width / (ends - starts)
    wet = np.clip(1 - (middle - ends[owner]) / max(assumptions.carry_over, 1e-9), 0.0, 1.0) * (middle > starts[0])
    by_patch = wet[:, None]
    for position, passing in feed.barriers:
        # Within its band a side spray's own coverage hides the pool.
        is_past = (axes[owner] < position) & (position + assumptions.side_spray_band / 2 < middle)
        by_patch = by_patch * np.where(is_past[:, None], passing, 1)
    first, last = layout.cell_at(np.array([starts, ends]))
    start = _LegEnds.of_headers(middle.size, first, last).with_alone(np.zeros(middle.size, dtype=bool))
    supply = np.full(start.size, np.inf)
    supply[np.searchsorted(start, first)] = supplies
    return by_patch, supplies[owner, None], Legs(start, supply[:-1], np.zeros(start.size - 1))


def _on_ladder(edge_speeds: Array, feed: _Feed, layout: Layout) -> tuple[Array, tuple[float, ...]]:
    """The film's speeds as fractional indices into the rungs that they need, and those rungs."""
    assumptions, ratio = layout.assumptions, layout.sampling.film_speed_ratio
    # Widths share their curves by standing on the same ladder.
    width = round_width_below(layout.columns.width)
    edge_speed = float(pool.edge_speed(assumptions.covering_supply * width / 2))
    thinnest = edge_speed * assumptions.film_speed_along
    # Each speed stands as its power, and in units of that of the thinnest pool. The rungs are then 1, step, step^2, ...
    speeds, step = (edge_speeds / thinnest) ** _FILM_POWER * feed.film_speed_ratio, ratio**_FILM_POWER
    lowest = floor(log(speeds.min(), step) + 1e-6)
    highest = max(ceil(log(speeds.max(), step) - 1e-6), lowest + 1)
    # A level must stay below the last, since the one after it is read too.
    levels = [*range(highest - lowest), highest - lowest - 1e-9]
    rungs = range(lowest, highest + 1)
    return np.interp(speeds, [step**n for n in rungs], levels), tuple([thinnest * ratio**n for n in rungs])


@lru_cache(maxsize=2)
def pool_on(layout: Layout, strip_speed: float) -> Pool:
    """The pool that a layout's open headers leave on strip that moves at this speed, m/s."""
    cells, columns = layout.x.size - 1, layout.columns
    if layout not in _FEEDS:
        _FEEDS[layout] = _feed(layout)
    shape, feed = (cells, columns.patches_per_face), _FEEDS[layout]
    if feed is None:
        start = np.append(np.arange(0, cells, _DRY_LEG_CELLS), cells)
        legs = Legs(start, np.full(start.size - 1, np.inf), np.zeros(start.size - 1))
        return Pool(np.zeros(shape), np.zeros(shape), (), legs, np.zeros(0, dtype=np.int64))
    if layout.assumptions.pool_by_pitch:
        wet, supply, legs = _pool_by_pitch(layout, feed)
    else:
        wet, supply, legs = _carried_pool(layout, feed, strip_speed)
    film_level, film_speeds = _on_ladder(pool.edge_speed(supply * (columns.width / 2)), feed, layout)
    wet = np.ascontiguousarray(wet) if wet.shape == shape else wet.repeat(shape[1], axis=1)
    return Pool(wet, film_level, film_speeds, legs, feed.header_cells)
