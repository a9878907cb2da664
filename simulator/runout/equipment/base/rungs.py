"""The boiling curves under jets and in the pool, interpolated between rungs that many cases share.

No two coils have the same water temperature and width, and building the curves takes longer than the march.
So they are built for whole degrees and for round widths. A case that stands on such a rung gets its curves exactly.
"""

from functools import lru_cache
from math import floor
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from runout.equipment.base.environment import Environment
from runout.equipment.base.footprint import CurveBlock
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.law_choices import Models
from runout_models.boiling import places
from runout_models.boiling.curve import Curves
from runout_models.water.jets import Jet


class _Ladder(NamedTuple):
    """Rungs at every `step` from `lowest` to `highest`. A value outside those is a rung of its own."""

    step: float
    lowest: float
    highest: float

    def around(self, value: float) -> list[tuple[float, float]]:
        """The one or two rungs that a value is interpolated from, each with its weight."""
        lower = floor(position := value / self.step)
        past = position - lower
        if not (self.lowest < value < self.highest and 1e-9 < past < 1 - 1e-9):
            return [(value, 1.0)]
        return [(lower * self.step, 1 - past), ((lower + 1) * self.step, past)]


_WATER, _WIDTH = _Ladder(1.0, 1.0, 90.0), _Ladder(0.05, 0.6, 6.0)


class WettedPlaces(NamedTuple):
    """Places at some distances, m, from a jet's axis, under a header with its own laws. With no jet, only the pool."""

    models: Models | None
    jet: Jet | None
    distances: tuple[float, ...]
    zones: tuple[ZoneKind, ...]


@lru_cache(maxsize=96)
def _on_a_rung(environment: Environment, wetted: WettedPlaces, warms: bool) -> Curves:
    temperatures = environment.water + (environment.pool_warming if warms else np.zeros(1))
    states = places.PoolStates(environment.film_speeds, temperatures)
    return places.wetted_curves(environment.surroundings(wetted.models), wetted.jet, np.array(wetted.distances), states)


def wetted_block(
    environment: Environment, wetted: WettedPlaces, width: float, fresh_film: float | None = None
) -> CurveBlock:
    """The curves of some places on a strip `width` m wide, for each state of the pool.

    Water that runs at the speed `fresh_film`, m/s, is no part of the pool, and has that one state.
    """
    speeds = environment.film_speeds if fresh_film is None else (fresh_film,)
    waters, widths = [(environment.water, 1.0)], [(width, 1.0)]
    if environment.uses_rungs:
        waters, widths = _WATER.around(environment.water), _WIDTH.around(width)
    weighted = []
    for other_width, width_weight in widths:
        # The width acts only through the film's speed, which goes as its cube root. Rounding makes equal ones equal.
        scaled = tuple([round(speed * (other_width / width) ** (1 / 3), 10) for speed in speeds])
        for water, water_weight in waters:
            rung = environment._replace(water=water, film_speeds=scaled)
            weighted.append((width_weight * water_weight, _on_a_rung(rung, wetted, fresh_film is None)))
    (_, nearest), *others = sorted(weighted, key=itemgetter(0), reverse=True)
    return CurveBlock(nearest, wetted.zones, tuple(others))
