"""Which law set the flux at a point of a boiling curve.

The flux is first divided among the anchors of the curve, and each anchor's part among the laws that make it up, in
proportion to what each adds. So the credits of all laws sum to 1.
"""

from collections.abc import Callable
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from runout_models.boiling.regimes import BURNOUT, REWETTING, Regime
from runout_models.constants import Array, Indices, Values
from runout_models.plugins.conditions import Conditions
from runout_models.plugins.plugin import Plugin

_REGIMES = np.arange(len(Regime))[:, None]


def _share(values: Array) -> Array:
    return np.asarray(np.minimum(np.maximum(values, 0.0), 1.0))


class Part(Enum):
    """A part of the flux that one kind of law sets."""

    WHOLE = auto()
    """All the flux of a curve that was not joined from anchors."""
    SINGLE_PHASE = auto()
    NUCLEATE = auto()
    BURNOUT = auto()
    REWETTING = auto()
    FILM = auto()
    RADIATION = auto()

    # Parts key many small dicts, and an enum's own hash is slow.
    __hash__ = object.__hash__


Pick: TypeAlias = Callable[[Values], Values]
"""A function that gives, of values which broadcast to some curves, those at the points of interest."""
Weight: TypeAlias = "Values | Callable[[Pick], Values]"
"""Shares that broadcast to some curves, or a function that works them out only at the points that are picked."""


class LawContribution(NamedTuple):
    """Under `conditions`, a plugin sets the share `weight` of one part of the flux. Both broadcast to the curves."""

    plugin: Plugin
    part: Part
    weight: Weight
    conditions: Conditions

    def weight_at(self, pick: Pick) -> Values:
        """The weight at the points that `pick` picks."""
        return self.weight(pick) if callable(self.weight) else pick(self.weight)


class Joints(NamedTuple):
    """What joining the anchors gave. The first two are by place and state of the pool."""

    minimum: Array
    """The flux at the rewetting temperature, W/m2."""
    is_raised: NDArray[np.bool_]
    """Whether the peak is a margin above that minimum, because the burn-out law gave less."""
    grid: Array
    radiation: Array
    """The radiation that passes through a vapour film at each temperature of the grid, W/m2."""

    def parts(
        self,
        curve: tuple[Indices, Indices],
        regime_temperatures: Array,
        regime: NDArray[np.integer],
        surface: Array,
        flux: Array,
    ) -> dict[Part, Values]:
        """Each part's share of the flux at some points, given by their curve, regime, temperature and flux.

        From burn-out to rewetting the film law sets the minimum flux. What lies above the minimum goes to the peak
        and to the rewetting temperature by nearness. A peak that was raised belongs to the film law too.
        """
        burnout, rewetting = regime_temperatures[:, BURNOUT], regime_temperatures[:, REWETTING]
        is_in = regime == _REGIMES
        falling, film = is_in[Regime.BURN_OUT] | is_in[Regime.TRANSITION], is_in[Regime.FILM]
        flux = np.maximum(flux, 1.0)
        excess = falling * np.maximum(1 - self.minimum[curve] / flux, 0.0)
        toward_rewetting = _share((surface - burnout) / np.maximum(rewetting - burnout, 1e-9))
        of_peak, of_rewetting = excess * (1 - toward_rewetting) * ~self.is_raised[curve], excess * toward_rewetting
        radiated = np.interp(surface, self.grid, self.radiation) - np.interp(rewetting, self.grid, self.radiation)
        of_radiation = film * _share(radiated / flux)
        return {
            Part.SINGLE_PHASE: is_in[Regime.SINGLE_PHASE],
            Part.NUCLEATE: is_in[Regime.NUCLEATE],
            Part.BURNOUT: of_peak,
            Part.REWETTING: of_rewetting,
            Part.RADIATION: of_radiation,
            Part.FILM: (falling | film) - of_peak - of_rewetting - of_radiation,
        }
