"""The boiling curves under jets and in the pool, interpolated between rungs of the water's temperature.

No two coils have quite the same water, and building the curves takes longer than the march. So they are built for
whole degrees, which many cases share. Water at a whole degree gets its curves exactly.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from runout.equipment.base.environment import Environment
from runout.equipment.base.footprint import CurveBlock
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.law_choices import Models
from runout_models.boiling import places
from runout_models.boiling.curve import Curves
from runout_models.water.jets import Jet

_COLDEST, _HOTTEST = 1.0, 90.0
"""Water outside these temperatures, °C, is near freezing or boiling, and gets curves of its own."""


class WettedPlaces(NamedTuple):
    """Places at some distances, m, from a jet's axis, under a header with its own laws. With no jet, only the pool."""

    models: Models | None
    jet: Jet | None
    distances: tuple[float, ...]
    zones: tuple[ZoneKind, ...]
    fresh_film: float | None = None
    """The speed of water that is no part of the pool, and so has one state, m/s."""


@lru_cache(maxsize=96)
def _on_a_rung(environment: Environment, wetted: WettedPlaces) -> Curves:
    if wetted.fresh_film is None:
        states = places.PoolStates(environment.film_speeds, environment.water + environment.pool_warming)
    else:
        states = places.PoolStates((wetted.fresh_film,), np.array([environment.water]))
    return places.wetted_curves(environment.surroundings(wetted.models), wetted.jet, np.array(wetted.distances), states)


def wetted_block(environment: Environment, wetted: WettedPlaces) -> CurveBlock:
    """The curves of some places, for each state of the pool."""
    water, speeds = environment.water, environment.film_speeds if wetted.fresh_film is None else ()

    def at(rung: float) -> Curves:
        return _on_a_rung(environment._replace(water=float(rung), film_speeds=speeds), wetted)

    nearest = round(water)
    if water == nearest or not (environment.uses_rungs and _COLDEST < water < _HOTTEST):
        return CurveBlock(at(water), wetted.zones)
    return CurveBlock(at(nearest), wetted.zones, at(nearest + (1 if water > nearest else -1)), abs(water - nearest))
