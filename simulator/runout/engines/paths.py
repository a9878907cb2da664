"""Reading the cooling paths of a record's columns: how fast they cooled, and at what temperatures the steel changed."""

from math import exp
from typing import NamedTuple

import numpy as np

from runout.engines.compiling import inlined, not_inlined
from runout.engines.state import AGE, DIFFUSIONAL_COUNT, FORMED, MEAN, PRODUCT_COUNT
from runout_models.constants import KELVIN, Array

_WINDOW_TOP, _WINDOW_BOTTOM = 800.0, 600.0
"""The cooling rate is the mean between these, since recalescence can stop the cooling at any one temperature."""
_SLOWEST = 0.01
_STARTED = 0.05
_GROWTH_ACTIVATION = 400e3 / 8.314
"""The activation energy of the austenite's growth over the gas constant, K. Commonly quoted, and unchecked."""

# The rows of the kernel's array: its results, and then what it carries from one row of the record to the next.
_RATE, _START, _HOT_TIME, _FORMED_AT = range(4)
_COLDEST = _FORMED_AT + DIFFUSIONAL_COUNT
_UPDATED, _TOTAL, _GROWTH, _ROW_COUNT = range(_COLDEST + 1, _COLDEST + 5)


class Paths(NamedTuple):
    """What the steel's laws need to know of some cooling paths. The last axis of each array is by path."""

    cooling_rate: Array
    """From 800 to 600 °C, K/s. A path that never enters that window has its mean rate."""
    start_temperature: Array
    """At which a twentieth has transformed, or the last if it never has, °C."""
    hot_time: Array
    """The seconds at 870 °C that match the growth of the austenite, for as long as it lasts."""
    formed_at: Array
    """Each diffusional phase's fraction times its mean temperature of formation, °C."""


@inlined
def _share(part: float, whole: float) -> float:
    """A part's share of a whole, held between 0 and 1."""
    return min(max(part / max(whole, 1e-12), 0.0), 1.0)


@inlined
def _reaches(time: Array, record: Array, path: int, level: float) -> float:
    """When a path first falls to a temperature that it is known to reach."""
    row = 0
    while record[row, MEAN, path] > level and row < time.size - 1:
        row += 1
    row = max(row, 1)
    before, after = record[row - 1, MEAN, path], record[row, MEAN, path]
    when: float = time[row - 1] + _share(before - level, before - after) * (time[row] - time[row - 1])
    return when


@inlined
def _cooling_rate(time: Array, record: Array, path: int, coldest: float) -> float:
    hot, cold = min(record[0, MEAN, path], _WINDOW_TOP), max(coldest, _WINDOW_BOTTOM)
    rate: float = (record[0, MEAN, path] - record[-1, MEAN, path]) / time[-1]
    if hot > cold:
        rate = (hot - cold) / max(_reaches(time, record, path, cold) - _reaches(time, record, path, hot), 1e-9)
    return max(rate, _SLOWEST)


@inlined
def _follow(record: Array, row: int, path: int, seconds: float, updated: float, found: Array) -> None:
    """Take a path on to a row, `seconds` after the last. Its phases were worked out at the temperature `updated`."""
    mean, total, earlier = record[row, MEAN, path], 0.0, found[_UPDATED, path]
    for phase in range(PRODUCT_COUNT):
        total += record[row, FORMED + phase, path]
    growth = exp(_GROWTH_ACTIVATION * (1 / (870 + KELVIN) - 1 / (mean + KELVIN))) * (1 - total)
    if row:
        for phase in range(DIFFUSIONAL_COUNT):
            grown = record[row, FORMED + phase, path] - record[row - 1, FORMED + phase, path]
            found[_FORMED_AT + phase, path] += grown * (earlier + updated) / 2
        found[_HOT_TIME, path] += seconds * (found[_GROWTH, path] + growth) / 2
        if row == 1 or found[_TOTAL, path] < _STARTED:
            share = _share(_STARTED - found[_TOTAL, path], total - found[_TOTAL, path])
            found[_START, path] = earlier + share * (updated - earlier)
    found[_COLDEST, path] = min(found[_COLDEST, path], mean) if row else mean
    found[_UPDATED, path], found[_TOTAL, path], found[_GROWTH, path] = updated, total, growth


@not_inlined
def _read(time: Array, record: Array, found: Array) -> None:
    # A row's phases are those of the last update, which lies between the rows `before` and `before + 1`.
    updated, before = time[0], 0
    for row in range(time.size):
        updated = max(updated, time[row] - record[row, AGE, 0])
        while before < time.size - 2 and time[before + 1] < updated:
            before += 1
        share, seconds = (updated - time[before]) / (time[before + 1] - time[before]), time[row] - time[max(row - 1, 0)]
        for path in range(found.shape[1]):
            then = (1 - share) * record[before, MEAN, path] + share * record[before + 1, MEAN, path]
            _follow(record, row, path, seconds, then, found)
    for path in range(found.shape[1]):
        found[_RATE, path] = _cooling_rate(time, record, path, found[_COLDEST, path])


def read_paths(time: Array, record: Array, count: int) -> Paths:
    """Read the first `count` columns of a record, which is by time, quantity and column."""
    found = np.zeros((_ROW_COUNT, count))
    _read(np.ascontiguousarray(time), np.ascontiguousarray(record), found)
    return Paths(found[_RATE], found[_START], found[_HOT_TIME], found[_FORMED_AT:_COLDEST])
