"""All that equipment needs to turn the laws into curves, beside its own geometry."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from runout.files.law_choices import LineModels, Models, chosen_laws
from runout_models.assumptions import Assumptions
from runout_models.boiling.places import Surroundings
from runout_models.boiling.scale import Scale
from runout_models.constants import SATURATION, Array
from runout_models.plugins.law import Law
from runout_models.steel.tables import TEMPERATURES

_SPACINGS = ((TEMPERATURES[0], 20), (0, 10), (100, 2), (170, 5), (260, 8), (820, 15), (1000, 25))
"""From each temperature on, the spacing of the tables: closest where nucleate boiling is steep."""
_ENDS = [start for start, _ in _SPACINGS[1:]] + [TEMPERATURES[-1] + 1]
_GRID = [float(t) for (start, step), end in zip(_SPACINGS, _ENDS, strict=True) for t in np.arange(start, end, step)]
_WARMING = np.linspace(0.0, 1.0, 7) ** 1.5
"""The pool's temperatures in the tables, as shares of the way from the supply to saturation."""


class Environment(NamedTuple):
    """The line's laws and assumptions, the strip's scale, and the temperatures of the water and the air, °C."""

    models: LineModels | None
    assumptions: Assumptions
    scale: Scale
    water: float
    air: float
    knots: tuple[float, ...]
    """Surface temperatures at which some curve has a corner, and which the tables must therefore hold."""
    film_speeds: tuple[float, ...]
    """The speeds of the pool's film for which a top face's curves are tabulated, m/s."""
    uses_rungs: bool
    """Whether boiling curves may be interpolated between whole degrees of the water and round widths."""

    @property
    def pool_warming(self) -> Array:
        """The rises of the pool above the supply for which a top face's curves are tabulated, K."""
        return (SATURATION - self.water) * _WARMING

    def surroundings(self, own_models: Models | None = None) -> Surroundings:
        """What the physics is told, with any laws of one kind of header in place of the line's."""
        return _surroundings(self, own_models)

    @property
    def without_water(self) -> "Environment":
        """What the curves of a dry face depend on, so that cases which differ in their water share them."""
        return Environment(self.models, self.assumptions, self.scale, 0.0, self.air, self.knots, (), False)

    @property
    def grid(self) -> Array:
        """The surface temperatures at which curves are tabulated, °C."""
        return _grid(self.knots)


@lru_cache(maxsize=16)
def _laws_by_slot(models: LineModels | None, own_models: Models | None) -> dict[str, Law]:
    return {law.plugin.slot: law for law in chosen_laws(models, own_models)}


@lru_cache(maxsize=16)
def _grid(knots: tuple[float, ...]) -> Array:
    return np.array(sorted({*_GRID, *(round(knot, 6) for knot in knots)}))


@lru_cache(maxsize=16)
def _surroundings(environment: Environment, own_models: Models | None) -> Surroundings:
    grid, laws = environment.grid, _laws_by_slot(environment.models, own_models)
    return Surroundings(laws, environment.assumptions, environment.scale, environment.water, environment.air, grid)
