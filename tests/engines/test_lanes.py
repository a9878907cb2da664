"""The kernels' vectors and their packed fields, against NumPy."""

from math import sqrt, trunc

import numba
import numpy as np
import pytest

from runout.engines import fields
from runout.engines.lanes import (
    any_of,
    before,
    gather,
    largest,
    load,
    smallest,
    store,
    store_even,
    straddling,
    swapped,
    where,
)

A, B = np.array([2.25, -1.5, 0.75, 9.0]), np.array([1.0, 4.0, 0.75, -3.0])


def test_arithmetic_masks_and_moves_between_lanes():
    @numba.njit
    def work(first, second, out):
        a, b = load(first, (0,)), load(second, (0,))
        store(out, (0, 0), where((a > b) & ~(a >= 9.0) | (b <= -3.0), sqrt(abs(a)), trunc(b / 0.4)))
        store(out, (1, 0), swapped(a))
        store(out, (2, 0), straddling(a, b))
        store(out, (3, 0), where(before(11, 8), min(a, b), max(a, 10.0)))
        store_even(out, (4, 1), a)
        return largest(a), smallest(a), any_of(a < -1.0), any_of(a < -2.0)

    out = np.zeros((5, 4))
    assert work(A, B, out) == (9.0, -1.5, True, False)
    assert out.tolist() == [
        [1.5, 10.0, 1.0, 3.0],
        [-1.5, 2.25, 9.0, 0.75],
        [0.75, 9.0, 1.0, 4.0],
        [1.0, -1.5, 0.75, 10.0],
        [0.0, 2.25, 0.75, 0.0],
    ]


def test_gathering_gives_each_lane_its_own_pair():
    @numba.njit
    def work(table, positions, out):
        low, high = gather(table, 1, load(positions, (0,)))
        store(out, (0, 0), low)
        store(out, (1, 0), high)

    table, out = np.arange(20.0).reshape(2, 10), np.zeros((2, 4))
    work(table, np.array([8.9, 0.0, 3.5, 1.0]), out)
    assert out.tolist() == [[18, 10, 13, 11], [19, 11, 14, 12]]


@pytest.mark.parametrize("halves", [8, 6])
def test_python_and_the_kernels_find_a_node_in_the_same_place(halves):
    packed, values = np.zeros(fields.shape_of(3, 2, 8)), 1 + np.arange(2.0 * halves).reshape(2, halves)
    fields.fill(packed, 1, values)
    fields.fill(packed, 2, 7.0)
    expected = np.array([np.zeros((2, 8)), np.pad(values, ((0, 0), (0, 8 - halves))), np.full((2, 8), 7.0)])
    assert (fields.unpacked(packed) == expected).all()
    read = numba.njit(lambda own: (own[fields.at(1, 1, 5)], fields.four(own, 1, 1, 4)[1]))
    assert read(packed) == (values[1, 5], values[1, 5])
