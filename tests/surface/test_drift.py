"""The supply that some headers leave along the strip, against the sum written out term by term."""

import numpy as np
import pytest

from runout.surface.drift import Drift, events_of

BAND = 0.2


def term_by_term(axes, barriers, points, length, direction):
    supply = np.zeros((2, points.size))
    for n, x in enumerate(points):
        for axis in (own for own in axes if direction * (x - own) > 0):
            between = [share * np.ones(2) for at, share in barriers if min(axis, x) < at < max(axis, x)]
            supply[:, n] += np.exp(-abs(x - axis) / length) * np.prod([np.ones(2), *between], axis=0)
    return supply


@pytest.mark.parametrize("direction", [1, -1])
@pytest.mark.parametrize(
    "barriers",
    [[], [(2.5, 0.1)], [(2.5, 0.0), (0.2, 0.5)], [(4.5, np.array([0.9, 0.0])), (1.5, 0.3)]],
    ids=["none", "a side spray", "a wall", "from one side"],
)
def test_supplies_add_and_barriers_let_their_share_pass(barriers, direction):
    axes, points = np.array([1.0, 2.0, 3.0, 6.0]), np.linspace(0.013, 8.0, 97)
    found = Drift.past(events_of(axes, barriers, BAND), points, direction).supply(1.3)[:, ::direction]
    assert found * np.ones((2, 1)) == pytest.approx(term_by_term(axes, barriers, points, 1.3, direction), abs=1e-12)


def test_a_wall_within_a_header_s_band_stops_the_part_that_lands_before_it():
    """Three quarters of the water land before the wall. The rest lands about 1.075 m."""
    drift = Drift.past(events_of(np.array([1.0]), [(1.05, 0.0)], BAND), np.array([2.0]), 1)
    assert drift.supply(1.0) == pytest.approx(0.25 * np.exp(-0.925))


def test_a_long_line_with_a_short_fall_off_keeps_its_digits():
    axes, barriers = np.arange(1.0, 2000.0), [(x + 0.5, 0.0) for x in range(1, 2000, 10)]
    drift = Drift.past(events_of(axes, barriers, BAND), np.array([0.5, 1999.01]), 1)
    assert drift.supply(0.01)[0] == pytest.approx([0, np.exp(-1)], rel=1e-8, abs=1e-30)
