"""One continuous boiling curve from its anchors.

Arrays here have three axes, or broadcast to them: place, state of the pool, surface temperature.
"""

from dataclasses import dataclass

import numpy as np

from runout_models.assumptions import Assumptions
from runout_models.boiling.credit import Joints, LawContribution
from runout_models.constants import SATURATION, Array, Indices, Values
from runout_models.plugins.conditions import Conditions, changed
from runout_models.plugins.law import Law

_SHORTEST_TRANSITION = 10.0
"""The least span from burn-out to rewetting, K. Assumed."""
_USUAL_ONSET_SUPERHEAT = 12
"""The superheat at which the onset law is told the single-phase flux, K. Assumed."""


@dataclass(frozen=True)
class Anchors:
    """The values that fix a boiling curve. Only `nucleate` and `film` may vary with the surface temperature."""

    water: Values
    """Temperature of the water, °C."""
    single_phase: Values
    """Coefficient of convection without boiling, W/(m2 K)."""
    nucleate: Values
    """Flux of nucleate boiling, W/m2."""
    burnout: Values
    """Flux at the peak of the curve, W/m2."""
    rewetting: Values
    """Surface temperature at which the vapour film collapses, °C."""
    film: Values
    """Flux of film boiling, W/m2."""

    def toward(self, jet: "Anchors", weight: Values) -> "Anchors":
        """Blend these anchors linearly with a jet's: `weight` 0 gives these, and 1 gives the jet's."""
        pairs, rest = zip(vars(self).values(), vars(jet).values(), strict=True), 1 - weight
        # A law that is the same in both places keeps its small shape.
        return Anchors(*(own if _is_same(own, other) else rest * own + weight * other for own, other in pairs))


def _is_same(first: Values, second: Values) -> bool:
    if first is second:
        return True
    return getattr(first, "shape", ()) == getattr(second, "shape", ()) and bool(np.equal(first, second).all())


@dataclass(frozen=True, eq=False)
class Curves:
    """Flux out of the steel, W/m2, by place, state of the pool and surface temperature.

    The last axis of `regime_temperatures` is indexed by `ONSET`, `BURNOUT` and `REWETTING` of `regimes`.
    They are in °C, or NaN where nothing boils.
    """

    flux: Array
    regime_temperatures: Array
    contributions: tuple[LawContribution, ...] = ()
    joints: Joints | None = None
    """How the anchors were joined, or None for curves that came whole from their laws."""


def end_cooling_at(water: float, flux: Array, grid: Array) -> None:
    """Make curves, which are by row, take no heat from a surface that is as cold as the `water`, °C.

    That temperature seldom stands on the grid. Only the point below it is moved, and only where a curve needs it.
    """
    below = int(grid.searchsorted(water, "right")) - 1
    through_zero = np.maximum(flux[:, below + 1], 0.0) * ((grid[below] - water) / (grid[below + 1] - water))
    np.minimum(flux[:, below], through_zero, out=flux[:, below])


def _rows(values: Values, shape: tuple[int, ...]) -> Array:
    """The values with one row for each curve. The result may share their memory."""
    if getattr(values, "shape", ())[:2] == shape and values.ndim == 3:
        return np.asarray(values.reshape(-1, values.shape[-1]))
    spread = np.empty((*shape, values.shape[-1] if getattr(values, "ndim", 0) else 1))
    spread[...] = values
    return spread.reshape(-1, spread.shape[-1])


def _interval(rows: Array, lower: Indices) -> tuple[Array, Array]:
    """Each row's value at its own index, and the rise from there to the next."""
    flat = np.arange(0, rows.size, rows.shape[1]) + lower
    low = rows.take(flat)
    return low, rows.take(flat + 1) - low


def _at(rows: Array, grid: Array, temperature: Array) -> Array:
    """Each row's value at its own temperature."""
    if rows.shape[1] == 1:
        return rows[:, 0]
    position = np.minimum(np.interp(temperature, grid, np.arange(grid.size)), rows.shape[1] - 1 - 1e-9)
    lower = position.astype(np.intp)
    low, rise = _interval(rows, lower)
    return np.asarray(low + (position - lower) * rise)


def _first_reaching(rows: Array, grid: Array, level: Array) -> Array:
    """The temperature at which each rising row reaches its level, or else that of its end."""
    lower = np.add.reduce(rows[:, 1:-1] < level[:, None], axis=1, dtype=np.int32).astype(np.intp)
    low, rise = _interval(rows, lower)
    share = np.minimum((level - low) / np.maximum(rise, 1e-9), 1.0)
    return np.asarray(grid[lower] + share * (grid[lower + 1] - grid[lower]))


def boiling_curves(
    anchors: Anchors,
    grid: Array,
    radiation: Array,
    onset: Law,
    wall: Conditions,
    assumptions: Assumptions,
    overwrite_film: bool = False,
) -> Curves:
    """Join the regimes on a grid of surface temperatures.

    Single phase and nucleate boiling add as the cube root of the sum of cubes, up to the burn-out flux.
    The flux then falls log-linearly to the film flux at the rewetting temperature, and above that gains
    a share of the further `radiation`. Burn-out is kept above the minimum, since mill water is colder
    than most laws' range and they can cross there. The onset of boiling only names the regime.

    With `overwrite_film`, the curves take the memory of the anchors' film, which must have their shape.
    """
    shape = np.broadcast(np.empty((1, 1, 1)), *vars(anchors).values()).shape[:2]
    film, burnout_flux = _rows(anchors.film, shape), _rows(anchors.burnout, shape)[:, 0]
    rewetting = np.maximum(_rows(anchors.rewetting, shape)[:, 0], SATURATION + 2 * _SHORTEST_TRANSITION)
    minimum = np.maximum(_at(film, grid, rewetting), 1.0)
    is_raised = burnout_flux < assumptions.burnout_margin * minimum
    burnout_flux = np.where(is_raised, assumptions.burnout_margin * minimum, burnout_flux)

    # Every curve has burnt out once nucleate boiling alone passes the highest peak.
    nucleate = anchors.nucleate * np.ones((1, 1, grid.size))
    below_peak = np.count_nonzero(nucleate.min(axis=(0, 1)) < burnout_flux.max())
    wetted = slice(0, max(int(below_peak), int(grid.searchsorted(SATURATION))) + 3)
    convection = grid[wetted] - _rows(anchors.water, shape)
    convection *= _rows(anchors.single_phase, shape)
    cubes, nucleate = (convection * convection).reshape(*shape, -1), nucleate[:, :, wetted]
    cubes *= convection.reshape(cubes.shape)
    cubes += nucleate * nucleate * nucleate
    rising = np.cbrt(cubes, out=cubes).reshape(convection.shape)
    burnout = np.maximum(_first_reaching(rising, grid, burnout_flux), SATURATION + 1)
    burnout = np.minimum(burnout, rewetting - _SHORTEST_TRANSITION)
    peak = np.maximum(_at(rising, grid, burnout), 1.0)

    through_film = assumptions.film_radiation * radiation
    flux = np.add(film, through_film, out=film if overwrite_film else None)
    flux -= np.interp(rewetting, grid, through_film)[:, None]
    falling = slice(*grid.searchsorted([burnout.min(), rewetting.max()]))
    slope = np.log(minimum / peak) / (rewetting - burnout)
    exponent = slope[:, None] * grid[falling]
    exponent += (np.log(peak) - slope * burnout)[:, None]
    # Below a curve's own burn-out the fall may overflow, but there the rising branch takes its place.
    with np.errstate(over="ignore"):
        np.exp(exponent, out=flux[:, falling], where=grid[falling] < rewetting[:, None])
    np.copyto(flux[:, wetted], rising, where=grid[wetted] <= burnout[:, None])

    # The onset moves the flux too little to matter to itself, so that is taken at a usual superheat.
    onset_flux = anchors.single_phase * (SATURATION + _USUAL_ONSET_SUPERHEAT - anchors.water)
    onset_temperature = SATURATION + onset(changed(wall, heat_flux=onset_flux))
    regime_temperatures = np.array([np.minimum(_rows(onset_temperature, shape)[:, 0], burnout), burnout, rewetting])
    joints = Joints(minimum.reshape(shape), is_raised.reshape(shape), grid, through_film)
    return Curves(flux.reshape(*shape, -1), regime_temperatures.T.reshape(*shape, 3), joints=joints)


def regime_temperatures_of(flux: Array, grid: Array) -> Array:
    """Read the onset, burn-out and rewetting temperatures, °C, from the shape of one given curve.

    The onset is at saturation, burn-out at the first peak above it, and rewetting at the next trough.
    A curve with no peak is named film boiling wherever it boils.
    """
    falls = np.flatnonzero((np.diff(flux) < 0) & (grid[:-1] > SATURATION))
    if not falls.size:
        return np.array([SATURATION, -np.inf, SATURATION])
    peak = int(falls[0])
    rises = np.flatnonzero(np.diff(flux[peak:]) > 0)
    return np.array([SATURATION, grid[peak], grid[peak + rises[0]] if rises.size else grid[-1]])
