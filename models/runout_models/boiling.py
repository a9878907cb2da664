"""One continuous boiling curve from its anchors, and the same curve seen through oxide scale.

Arrays here have three axes, or broadcast to them: place, water temperature, surface temperature.
"""

from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from runout_models.assumptions import Assumptions
from runout_models.conditions import Conditions
from runout_models.constants import SATURATION, Array, Values
from runout_models.plugin import Law, Plugin

BURNOUT_BAND = 5.0
"""A surface within this many kelvin of the peak is named burn-out."""
_SHORTEST_TRANSITION = 10.0


class Regime(IntEnum):
    SINGLE_PHASE = 0
    NUCLEATE = 1
    BURN_OUT = 2
    TRANSITION = 3
    FILM = 4
    AIR = 5
    PRESCRIBED = 6

    @property
    def label(self) -> str:
        return self.name.lower().replace("burn_", "burn-").replace("_", " ")


@dataclass(frozen=True)
class Anchors:
    """What fixes a curve. `nucleate` and `film` are fluxes and may vary with the surface temperature."""

    water: Values
    single_phase: Values
    nucleate: Values
    burnout: Values
    rewetting: Values
    film: Values

    def toward(self, jet: "Anchors", weight: Values) -> "Anchors":
        """Each anchor, `weight` of the way from this one to the jet's."""
        return Anchors(**{key: own + weight * (vars(jet)[key] - own) for key, own in vars(self).items()})


@dataclass(frozen=True)
class Use:
    """A plugin governs `weight` of the flux in these regimes, and is out of its range where `outside`."""

    plugin: Plugin
    regimes: tuple[Regime, ...]
    weight: Values
    outside: Values


@dataclass(frozen=True)
class Curves:
    """Flux out of the steel, W/m2, against its surface temperature.

    `marks` has the onset, burn-out and rewetting temperatures on its last axis, or NaN with no boiling.
    """

    flux: Array
    marks: Array
    uses: tuple[Use, ...] = ()


def _at(values: Values, grid: Array, temperature: Array) -> Array:
    """Each curve's value at its own temperature."""
    if np.shape(values)[-1:] != grid.shape:
        return np.broadcast_to(values, temperature.shape)
    upper = np.clip(np.searchsorted(grid, temperature), 1, grid.size - 1)
    rows = np.broadcast_to(values, (*temperature.shape[:-1], grid.size))
    low, high = np.take_along_axis(rows, upper - 1, -1), np.take_along_axis(rows, upper, -1)
    share = np.clip((temperature - grid[upper - 1]) / (grid[upper] - grid[upper - 1]), 0.0, 1.0)
    return np.asarray(low + share * (high - low))


def _first_reaching(rising: Array, grid: Array, level: Array) -> Array:
    """The temperature at which each rising curve reaches its level, or the end of the grid."""
    upper = np.clip((rising < level).sum(axis=-1, keepdims=True), 1, grid.size - 1)
    low, high = np.take_along_axis(rising, upper - 1, -1), np.take_along_axis(rising, upper, -1)
    share = np.clip((level - low) / np.maximum(high - low, 1e-9), 0.0, 1.0)
    return np.asarray(grid[upper - 1] + share * (grid[upper] - grid[upper - 1]))


def boiling_curves(
    anchors: Anchors, grid: Array, radiation: Array, onset: Law, wall: Conditions, assumptions: Assumptions
) -> Curves:
    """Join the regimes on a grid of surface temperatures.

    Single phase and nucleate boiling add as the cube root of the sum of cubes, up to the burn-out flux.
    The flux then falls log-linearly to the film flux at the rewetting temperature, and above that gains
    a share of the further `radiation`. Burn-out is kept above the minimum, since mill water is colder
    than most laws' range and they can cross there. The onset of boiling only names the regime.
    """
    shape = (*np.broadcast(np.empty((1, 1, 1)), *vars(anchors).values()).shape[:2], 1)
    rewetting = np.broadcast_to(np.maximum(anchors.rewetting, SATURATION + 2 * _SHORTEST_TRANSITION), shape)
    minimum = np.maximum(_at(anchors.film, grid, rewetting), 1.0)

    convection = anchors.single_phase * (grid - anchors.water)
    cubes = convection * convection * convection + anchors.nucleate * anchors.nucleate * anchors.nucleate
    rising = np.broadcast_to(np.cbrt(cubes), (*shape[:2], grid.size))
    burnout = _first_reaching(rising, grid, np.maximum(anchors.burnout, assumptions.burnout_margin * minimum))
    burnout = np.minimum(np.maximum(burnout, SATURATION + 1), rewetting - _SHORTEST_TRANSITION)
    peak = np.maximum(_at(rising, grid, burnout), 1.0)

    along = np.clip((grid - burnout) / (rewetting - burnout), 0.0, 1.0)
    falling = peak * np.exp(along * np.log(minimum / peak))
    film = anchors.film + assumptions.film_radiation * (radiation - np.interp(rewetting, grid, radiation))
    flux = np.where(grid <= burnout, rising, np.where(grid < rewetting, falling, film))

    start = np.full(shape, SATURATION + 10)
    for _ in range(2):
        start = SATURATION + onset(replace(wall, heat_flux=anchors.single_phase * (start - anchors.water)))
    start = np.minimum(start, burnout)
    return Curves(flux, np.concatenate([start, burnout, rewetting], axis=-1))


def marks_of(flux: Array, grid: Array) -> Array:
    """Onset, burn-out and rewetting of one curve that came whole, read from its shape.

    A curve with no peak is named film boiling wherever it boils.
    """
    falls = np.flatnonzero((np.diff(flux) < 0) & (grid[:-1] > SATURATION))
    if not falls.size:
        return np.array([SATURATION, -np.inf, SATURATION])
    peak = int(falls[0])
    rises = np.flatnonzero(np.diff(flux[peak:]) > 0)
    return np.array([SATURATION, grid[peak], grid[peak + rises[0]] if rises.size else grid[-1]])


@dataclass(frozen=True)
class Scale:
    """A layer of oxide that stores no heat. 3 W/(m K) is a secondary value."""

    thickness: float = 0.0
    conductivity: float = 3.0

    def rewetting_rise(self, assumptions: Assumptions) -> float:
        """Water wets oxide at a higher temperature than steel. Assumed, after the contact-temperature rule."""
        return float(-assumptions.scale_rewetting * np.expm1(-self.thickness / assumptions.scale_rewetting_depth))

    def cover(self, curves: Curves, grid: Array) -> Curves:
        """The curves against the steel's temperature, when the water sees Ts - q delta/k.

        Where thick scale folds the falling branch back on itself, the hot branch holds,
        since the strip comes from the hot side.
        """
        if self.thickness == 0:
            return curves
        steel = grid + curves.flux * (self.thickness / self.conductivity)
        hot_branch = np.minimum.accumulate(steel[..., ::-1], axis=-1)[..., ::-1]
        flux, marks = np.empty_like(curves.flux), curves.marks.copy()
        for index in np.ndindex(flux.shape[:2]):
            flux[index] = np.interp(grid, hot_branch[index], curves.flux[index])
            finite = np.isfinite(marks[index])
            marks[index][finite] = np.interp(marks[index][finite], grid, hot_branch[index])
        return replace(curves, flux=flux, marks=marks)
