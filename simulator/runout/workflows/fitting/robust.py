"""Robust least squares with a prior, for a model that is costly and slightly rough.

It minimises the Cauchy loss of the residuals, in units of their robust scatter, plus half the squared settings.
Each round linearises the model, solves that with SciPy, and shortens the move until the true model agrees.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from runout.errors import ConvergenceError
from runout_models.constants import Array, Values

Residuals: TypeAlias = Callable[[Sequence[Array]], Array]
"""A model that gives, for each of several settings, the predicted less the measured value of each reading."""

_CAUCHY_WIDTH = 2.385
"""The width that is 95 % efficient on normal errors."""
_LEAST_SCATTER = 1.0
_SLOPE_STEP = 0.15
"""The step of the slopes, in prior standard deviations: long enough to rise above the engine's roughness."""
_MOST_ROUNDS = 25
_NO_GAIN = 0.5
"""A move that promises to lower the cost by less than this is well within the error, and not worth a run."""


def scatter(residuals: Array) -> float:
    """Return a standard deviation of the residuals that outliers hardly touch, and that is at least 1."""
    return max(1.4826 * float(np.nanmedian(np.abs(residuals))), _LEAST_SCATTER)


def weights(residuals: Array) -> Array:
    """Return the weight that the Cauchy loss gives each residual: near 1, and far less for an outlier."""
    return np.asarray(1 / (1 + (np.nan_to_num(residuals, nan=1e3) / (_CAUCHY_WIDTH * scatter(residuals))) ** 2))


def _terms(residuals: Array, settings: Array, sigma: float) -> Array:
    """Return the terms whose squares sum to twice the cost. A run that failed counts as an outlier."""
    scaled = np.nan_to_num(residuals, nan=1e3) / (_CAUCHY_WIDTH * sigma)
    return np.concatenate([np.sign(scaled) * _CAUCHY_WIDTH * np.sqrt(np.log1p(scaled**2)), settings])


@dataclass(frozen=True, eq=False)
class Linearised:
    """A model near some settings: its residuals there, and their slopes by reading and setting.

    `bounds` holds the lowest and the highest value of each setting.
    """

    settings: Array
    residuals: Array
    slopes: Array
    bounds: tuple[Array, Array]

    def best(self, used: Values = slice(None)) -> Array:
        """Return the best settings for the readings `used`, were the model linear."""
        from scipy.optimize import least_squares

        residuals, slopes = self.residuals[used], self.slopes[used]
        settings, (lowest, highest) = self.settings, self.bounds

        def terms(move: Array, start: Array, sigma: float) -> Array:
            return _terms(residuals + slopes @ (start + move - self.settings), start + move, sigma)

        if not settings.size:
            return settings
        # The unknown is the move, which starts at exactly 0: SciPy sizes its first step by any other start.
        for _ in range(3):
            sigma = scatter(residuals + slopes @ (settings - self.settings))
            room = np.minimum(lowest - settings, 0.0), np.maximum(highest - settings, 0.0)
            settings = (
                settings + least_squares(terms, 0 * settings, bounds=room, method="dogbox", args=(settings, sigma)).x
            )
        return settings

    def covariance(self) -> Array:
        """Return the covariance of the settings, from the prior and the readings with outliers weighted down."""
        sigma = scatter(self.residuals)
        return np.asarray(
            np.linalg.inv(
                (self.slopes.T * weights(self.residuals)) @ self.slopes / sigma**2 + np.eye(self.settings.size)
            )
        )


def _improved(model: Residuals, here: Linearised) -> tuple[Linearised, bool]:
    """Move toward the best settings as far as the true model agrees. Also say whether the fit has settled."""
    move, sigma = here.best() - here.settings, scatter(here.residuals)
    cost = np.sum(_terms(here.residuals, here.settings, sigma) ** 2)
    # A gain below 1 is a move of less than one standard error.
    if cost - np.sum(_terms(here.residuals + here.slopes @ move, here.settings + move, sigma) ** 2) < _NO_GAIN:
        return here, True
    for share in (1.0, 0.5, 0.2):
        settings = here.settings + share * move
        (tried,) = model([settings])
        if (gain := cost - np.sum(_terms(tried, settings, sigma) ** 2)) > 0:
            return replace(here, settings=settings, residuals=tried), bool(gain < 1)
    return here, True


def _unsettled() -> ConvergenceError:
    return ConvergenceError(f"the fit had not settled after {_MOST_ROUNDS} rounds; try fewer parameters with --fit")


def fit(model: Residuals, start: Array, bounds: tuple[Array, Array]) -> Linearised:
    """Find the best settings within the bounds, and return the model linearised there.

    `start` holds the residuals with every setting at 0. Raises ConvergenceError if the fit does not settle.
    """
    count = bounds[0].size
    here = Linearised(np.zeros(count), start, np.zeros((start.size, count)), bounds)
    if not count:
        return here
    for _ in range(_MOST_ROUNDS):
        changed = model(list(here.settings + _SLOPE_STEP * np.eye(count)))
        here, is_settled = _improved(
            model, replace(here, slopes=np.nan_to_num((changed - here.residuals).T / _SLOPE_STEP))
        )
        if is_settled:
            return here
    raise _unsettled()


def refit(model: Residuals, whole: Linearised, used: Values) -> Linearised:
    """Fit only the readings `used` of a `whole` fit, with its slopes. `model` gives the residuals of those alone."""
    settings = whole.best(used)
    here = Linearised(settings, model([settings])[0], whole.slopes[used], whole.bounds)
    for _ in range(_MOST_ROUNDS):
        here, is_settled = _improved(model, here)
        if is_settled:
            return here
    raise _unsettled()
