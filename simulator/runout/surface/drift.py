"""How the water of some headers drifts along the strip, past whatever stops some of it."""

from math import exp
from typing import NamedTuple, TypeAlias

import numpy as np

from runout_models.constants import Array, Indices, Values

_BEFORE_ALL = 1e6
"""A distance that is further than any header or barrier, m."""
_LEAST_EXPONENT = -100.0
_NEXT_TO_NOTHING = exp(_LEAST_EXPONENT)


class Events(NamedTuple):
    """At each position, the supply that arrives is multiplied by a share, and then gains some.

    Both are kept as logarithms. The shares are by patch and event; if all patches are alike there is only one.
    """

    positions: Array
    passing: Array
    added: Array


class Drift(NamedTuple):
    """Water that moves toward larger x past some events, as seen from some points.

    Its supply is a sum of exponentials, which is added up in logarithms so that none of them overflows.
    """

    positions: Array
    """Of the events in order, after one that does nothing."""
    passed: Array
    """By patch and event, the logarithm of the share that passes all events so far."""
    added: Array
    """By patch and event, the logarithm of what it adds, less that."""
    points: Array
    points_after: Indices
    """How many of the points lie between each event and the next."""

    @classmethod
    def past(cls, events: Events, points: Array, direction: int) -> "Drift":
        """The drift in a direction of x, 1 or -1, to points that stand in rising order. Its own x runs that way."""
        positions, points = direction * events.positions, direction * points[::direction]
        positions[0] = points[0] - _BEFORE_ALL
        order = positions.argsort(kind="stable")
        positions, passed = positions.take(order), events.passing.take(order, axis=1).cumsum(axis=1)
        reached = np.append(points.searchsorted(positions, "right"), points.size)
        return cls(positions, passed, events.added.take(order) - passed, points, reached[1:] - reached[:-1])

    def supply(self, length: float) -> Array:
        """The supply by patch and point, of water that falls off over `length`, m."""
        level = np.logaddexp.accumulate(self.added + self.positions / length, axis=1) + self.passed
        exponent = level.repeat(self.points_after, axis=1) - self.points * (1 / length)
        return np.asarray(np.exp(np.maximum(exponent, _LEAST_EXPONENT, out=exponent), out=exponent))


Barrier: TypeAlias = tuple[float, Values]
"""A position, and the share of the pool that passes it, which may be by patch."""


def _inflows(axes: Array, walls: Array, length: float) -> tuple[Array, Array]:
    """Where the water of some headers joins the pool, and what share of a header's does so there.

    Each header's lands over `length`, m. One of the `walls` that stands within that has a part of it on each side, so
    that there is no step where a side spray passes a header.
    """
    first, last = walls.searchsorted(axes - length / 2), walls.searchsorted(axes + length / 2)
    positions, shares = [axes[first == last]], [np.ones(np.count_nonzero(first == last))]
    for n in (first < last).nonzero()[0]:
        ends = np.concatenate([[axes[n] - length / 2], walls[first[n] : last[n]], [axes[n] + length / 2]])
        positions.append((ends[1:] + ends[:-1]) / 2)
        shares.append((ends[1:] - ends[:-1]) / length)
    return np.concatenate(positions), np.concatenate(shares)


def events_of(axes: Array, barriers: list[Barrier], length: float) -> Events:
    """One event that does nothing, then the barriers, and then the inflows of the headers at `axes`."""
    if not barriers:
        added = np.zeros(axes.size + 1)
        added[0] = -np.inf
        return Events(np.concatenate([[0.0], axes]), np.zeros((1, added.size)), added)
    walls = np.array([position for position, _ in barriers])
    inflows, shares = _inflows(axes, np.sort(walls), length)
    passing = np.array(np.broadcast_arrays(1.0, *(share for _, share in barriers))).reshape(walls.size + 1, -1).T
    return Events(
        positions=np.concatenate([[0.0], walls, inflows]),
        passing=np.hstack([np.log(np.maximum(passing, _NEXT_TO_NOTHING)), np.zeros((len(passing), inflows.size))]),
        added=np.concatenate([np.full(walls.size + 1, -np.inf), np.log(np.maximum(shares, _NEXT_TO_NOTHING))]),
    )
