"""The boiling curves under jets and in the pool, interpolated between rungs that many cases share.

No two coils have quite the same water and width, and building the curves takes longer than the march. So they are
built for whole degrees and round widths. A case that stands on those gets its curves exactly.
"""

from dataclasses import replace
from functools import lru_cache
from math import floor
from typing import NamedTuple

import numpy as np

from runout.equipment.base.environment import Environment
from runout.equipment.base.footprint import CurveBlock
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.law_choices import Models
from runout_models.boiling import places
from runout_models.boiling.curve import Curves
from runout_models.constants import Array
from runout_models.water.jets import Jet

_COLDEST, _HOTTEST = 1.0, 90.0
"""Water outside these temperatures, °C, is near freezing or boiling, and gets curves of its own."""
_WIDTH_STEP, _NARROW = 0.05, 0.8
"""Round widths are the multiples of the first, m. A strip that is no wider than the second counts as round."""


def round_width_below(width: float) -> float:
    """The greatest round width that is no more than this one, m."""
    return _WIDTH_STEP * floor(width / _WIDTH_STEP + 1e-9) if width > _NARROW else width


class WettedPlaces(NamedTuple):
    """Places at some distances, m, from a jet's axis, under a header with its own laws. With no jet, only the pool."""

    models: Models | None
    jet: Jet | None
    distances: tuple[float, ...]
    zones: tuple[ZoneKind, ...]


class FreshFilm(NamedTuple):
    """Water that is no part of the pool, and has one state. Its speed, m/s, goes as the cube root of the width, m."""

    speed: float
    width: float

    def on_round_widths(self) -> tuple[tuple[float, ...], float]:
        """Its speeds on the one or two nearest round widths, and the weight of the second."""
        below = round_width_below(self.width)
        if (weight := (self.width - below) / _WIDTH_STEP) < 1e-9:
            return (self.speed,), 0.0
        # Rounding makes equal speeds equal.
        speeds = (round(self.speed * (own / self.width) ** (1 / 3), 10) for own in (below, below + _WIDTH_STEP))
        return tuple(speeds), weight


@lru_cache(maxsize=96)
def _on_a_rung(environment: Environment, wetted: WettedPlaces, warms: bool) -> Curves:
    temperatures = environment.water + (environment.pool_warming if warms else np.zeros(1))
    states = places.PoolStates(environment.film_speeds, temperatures)
    return places.wetted_curves(environment.surroundings(wetted.models), wetted.jet, np.array(wetted.distances), states)


def _between_states(curves: Curves, weight: float) -> Curves:
    """Curves of one state from those of two. The laws are credited as in the first."""

    def between(values: Array) -> Array:
        return values[:, :1] + weight * (values[:, 1:] - values[:, :1])

    return replace(curves, flux=between(curves.flux), regime_temperatures=between(curves.regime_temperatures))


def wetted_block(environment: Environment, wetted: WettedPlaces, fresh: FreshFilm | None = None) -> CurveBlock:
    """The curves of some places, for each state of the pool or else under a fresh film."""
    water, speeds, weight = environment.water, environment.film_speeds, 0.0
    if fresh:
        speeds, weight = fresh.on_round_widths() if environment.uses_rungs else ((fresh.speed,), 0.0)

    def at(rung: float) -> Curves:
        curves = _on_a_rung(environment._replace(water=float(rung), film_speeds=speeds), wetted, fresh is None)
        return _between_states(curves, weight) if weight else curves

    nearest = round(water)
    if water == nearest or not (environment.uses_rungs and _COLDEST < water < _HOTTEST):
        return CurveBlock(at(water), wetted.zones)
    return CurveBlock(at(nearest), wetted.zones, at(nearest + (1 if water > nearest else -1)), abs(water - nearest))
