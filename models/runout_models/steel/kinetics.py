"""How fast austenite transforms: Li, Niebuhr, Meekisho and Atteridge 1998, checked against the paper.

The time to a fraction X at a fixed temperature is S(X)/rate(T). On a cooling path S grows at that rate,
and X follows from S. X cannot be integrated itself, since dX/dt is zero at X = 0.
"""

from dataclasses import dataclass
from functools import cache
from math import exp, log10, sqrt

import numpy as np

from runout_models.constants import KELVIN, Array, Values
from runout_models.steel.composition import Composition

FADE = 5.0
"""Kelvin over which a phase stops at its lower limit. Assumed; a sharp stop would make results jump."""


def astm_grain_size(intercept: float) -> float:
    """G from the mean intercept, m."""
    return -3.2877 - 6.6439 * log10(1e3 * intercept)


@cache
def sigmoid() -> tuple[Array, Array]:
    """S(X), the integral of dx/(x^(0.4 (1 - x)) (1 - x)^(0.4 x)), as arrays of S and X."""
    # x = u^5/(u^5 + (1 - u)^5) makes the integrand vanish at both ends, where it is singular in x.
    edges = np.linspace(0.0, 1.0, 4001)
    u = 0.5 * (edges[1:] + edges[:-1])
    total = u**5 + (1 - u) ** 5
    x, rest = u**5 / total, (1 - u) ** 5 / total
    integrand = 5 * (u * (1 - u)) ** 4 / total**2 / (x ** (0.4 * rest) * rest ** (0.4 * x))
    return np.append(0.0, np.cumsum(integrand) / u.size), edges**5 / (edges**5 + (1 - edges) ** 5)


def martensite_share(ms: float, temperature: Values) -> Values:
    """Share of the remaining austenite that has turned to martensite (Koistinen and Marburger)."""
    return -np.expm1(-0.011 * np.maximum(ms - temperature, 0.0))


@dataclass(frozen=True)
class TransformingSteel:
    """A carbon steel that enters as austenite with a mean intercept of `grain_size`, m."""

    composition: Composition
    grain_size: float

    @property
    def bs(self) -> float:
        return self.composition.bs

    def rates(self, temperature: Values) -> tuple[Values, Values, Values]:
        """dS/dt of ferrite, pearlite and bainite, 1/s. The first two stop at Bs, and the third at Ms."""
        s, g = self.composition, astm_grain_size(self.grain_size)
        mobility = np.exp(-27500 / (1.9872 * (temperature + KELVIN)))

        def rate(alloying: float, grain_power: float, upper: float, power: int, lower: float) -> Values:
            undercooling = np.maximum(upper - temperature, 0.0)
            alive = np.clip((temperature - lower) / FADE + 0.5, 0.0, 1.0)
            return 2 ** (grain_power * g) / exp(alloying) * undercooling**power * mobility * alive

        ferrite = 1.0 + 6.31 * s.C + 1.78 * s.Mn + 0.31 * s.Si + 1.12 * s.Ni + 2.70 * s.Cr + 4.06 * s.Mo
        pearlite = -4.25 + 4.12 * s.C + 4.36 * s.Mn + 0.44 * s.Si + 1.71 * s.Ni + 3.33 * s.Cr + 5.19 * sqrt(s.Mo)
        bainite = -10.23 + 10.18 * s.C + 0.85 * s.Mn + 0.55 * s.Ni + 0.90 * s.Cr + 0.36 * s.Mo
        return (
            rate(ferrite, 0.41, s.ae3, 3, self.bs),
            rate(pearlite, 0.32, s.ae1, 3, self.bs),
            rate(bainite, 0.29, self.bs, 2, s.ms),
        )
