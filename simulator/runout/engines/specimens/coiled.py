"""The middle of a coil as it cools over two days. Austenite that is left transforms in it, and reheats it."""

from typing import NamedTuple

import numpy as np

from runout.engines.compiling import inlined, not_inlined
from runout.engines.fields import at, fill, shape_of, unpacked
from runout.engines.lanes import WIDTH, any_of, splat
from runout.engines.state import (
    DIFFUSIONAL_COUNT,
    FERRITE,
    FIELD_COUNT,
    FRACTION,
    LATENT,
    PRODUCT_COUNT,
    PROGRESS,
    TEMPERATURE,
)
from runout.engines.steel import Nodes, advance, read, renew_properties, solve_temperature, start_afresh, write
from runout.errors import ConvergenceError
from runout_models.constants import Array
from runout_models.steel.tables import SteelTables

_PROGRESS_STEP, _TEMPERATURE_STEP = 0.01, 3.0
"""A step takes no phase further than this share of its way, and cools by no more kelvin than this."""
_LEAST_AUSTENITE = 1e-4
_MOST_STEPS = 100_000
_STATED_AT = 600.0
"""The temperature at which a coil's cooling rate is stated, °C."""

# Past the usual fields stand the diffusional phases' fractions before each step, and what `Coiled` reports.
_EARLIER = FIELD_COUNT
_FORMED_AT = _EARLIER + DIFFUSIONAL_COUNT
_HOTTEST = _FORMED_AT + DIFFUSIONAL_COUNT


class Coiled(NamedTuple):
    """What became of some pieces of strip in the coil. The last axis of each array is by piece."""

    formed: Array
    """The fractions of ferrite, pearlite, bainite and martensite once the coil is cold."""
    formed_at: Array
    """For the first three, what formed in the coil times the temperature at which it did, °C."""
    hottest: Array
    """The highest temperature in the coil, °C."""
    rate: Array
    """The rate at which the coil cools at that temperature, K/s."""


@inlined
def _progress(steel: SteelTables, phase: int, complete: float) -> float:
    """How far a diffusional phase has come when this share of its transformation is complete."""
    fractions, low, high = steel.fractions, 0, steel.fractions.shape[1] - 1
    if complete >= fractions[phase, high]:
        return 1.0
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if fractions[phase, middle] <= complete else (low, middle)
    beyond: float = (complete - fractions[phase, low]) / (fractions[phase, high] - fractions[phase, low])
    progress: float = (low + max(beyond, 0.0)) / (fractions.shape[1] - 1.0)
    return progress


@inlined
def _enter(steel: SteelTables, pieces: Nodes) -> None:
    """Give four pieces the enthalpy and the progress that go with their temperatures and phases."""
    austenite = splat(1.0)
    for phase in range(PRODUCT_COUNT):
        austenite -= read(pieces, FRACTION + phase)
    most_ferrite = max(start_afresh(steel, pieces), 1e-9)
    for phase in range(DIFFUSIONAL_COUNT):
        formed = read(pieces, FRACTION + phase)
        complete = formed / (most_ferrite if phase == FERRITE else formed + max(austenite, 1e-9))
        for lane in range(WIDTH):
            pieces.fields[at(PROGRESS + phase, 0, pieces.first + lane)] = _progress(steel, phase, complete[lane])
    write(pieces, _HOTTEST, read(pieces, TEMPERATURE))


@not_inlined
def _cool(steel: SteelTables, fields: Array, air: float, time_constant: float) -> bool:
    """Cool each piece until it is cold or has no austenite left. Gives False if one has no solution."""
    for first in range(0, WIDTH * fields.shape[0], WIDTH):
        seconds = splat(0.0)
        pieces = Nodes(fields, 0, first, seconds < 1.0)
        _enter(steel, pieces)
        for _ in range(_MOST_STEPS):
            before = read(pieces, TEMPERATURE)
            for phase in range(DIFFUSIONAL_COUNT):
                write(pieces, _EARLIER + phase, read(pieces, FRACTION + phase))
            write(pieces, TEMPERATURE, before - seconds * (before - air) / time_constant)
            write(pieces, LATENT, splat(0.0))
            advance(steel, pieces, seconds)
            if not solve_temperature(steel, pieces):
                return False
            fastest, _ = renew_properties(steel, pieces, seconds)
            now, austenite = read(pieces, TEMPERATURE), splat(1.0)
            write(pieces, _HOTTEST, max(read(pieces, _HOTTEST), now))
            for phase in range(DIFFUSIONAL_COUNT):
                grown = read(pieces, FRACTION + phase) - read(pieces, _EARLIER + phase)
                write(pieces, _FORMED_AT + phase, read(pieces, _FORMED_AT + phase) + 0.5 * grown * (before + now))
            for phase in range(PRODUCT_COUNT):
                austenite -= read(pieces, FRACTION + phase)
            goes_on = pieces.due & (austenite >= _LEAST_AUSTENITE) & (now >= air + _TEMPERATURE_STEP)
            if not any_of(goes_on):
                break
            pieces = Nodes(fields, 0, first, goes_on)
            seconds = min(_PROGRESS_STEP / max(fastest, 1e-12), _TEMPERATURE_STEP * time_constant / (now - air))
        else:
            return False
    return True


def cool_in_coil(steel: SteelTables, temperature: Array, formed: Array, air: float, rate: float) -> Coiled:
    """Cool pieces that are coiled at these temperatures, °C, with the four products `formed`, by phase and piece.

    The coil loses heat in proportion to its excess over the `air`, °C, and at 600 °C cools at `rate`, K/s.
    """
    time_constant = (_STATED_AT - air) / rate
    # Copies of the last piece fill the last lanes.
    pieces = np.arange(temperature.size + -temperature.size % WIDTH)
    fields = np.zeros(shape_of(_HOTTEST + 1, 1, pieces.size))
    for field, values in ((TEMPERATURE, temperature), *enumerate(formed, FRACTION)):
        fill(fields, field, values.take(pieces, mode="clip"))
    if not _cool(steel, fields, float(air), time_constant):
        raise ConvergenceError("the phases have no solution as the coil cools")
    cold = unpacked(fields)[:, 0, : temperature.size]
    hottest, products = cold[_HOTTEST], cold[FRACTION : FRACTION + PRODUCT_COUNT]
    return Coiled(products, cold[_FORMED_AT:_HOTTEST], hottest, np.maximum(hottest - air, 1.0) / time_constant)
