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
class Jmak:
    """A user's own kinetics for one phase: X = 1 - exp(-ln 2 (t/t50)^n). S is then t/t50.

    `half_times` holds t50 against the temperature, log-linear between its points. Past its ends the phase stops.
    """

    exponent: float
    half_times: tuple[tuple[float, float], ...]

    def rate(self, temperature: Values) -> Values:
        at, seconds = np.array(self.half_times).T
        beyond = np.maximum(at[0] - temperature, temperature - at[-1])
        return np.exp(-np.interp(temperature, at, np.log(seconds))) * np.clip(1 - beyond / FADE, 0.0, 1.0)

    def curve(self) -> tuple[Array, Array]:
        """S and X, as `sigmoid` gives Li's. It ends where a thousandth is left."""
        s = np.linspace(0.0, 10 ** (1 / self.exponent), 2001)
        return s, np.append(1 - 0.5 ** (s[:-1] ** self.exponent), 1.0)


@dataclass(frozen=True)
class TransformingSteel:
    """A carbon steel that enters as austenite with a mean intercept of `grain_size`, m.

    The rest is the user's, for ferrite, pearlite and bainite in turn; the published constants are never changed.
    """

    composition: Composition
    grain_size: float
    rate_factors: tuple[float, ...] = (1.0, 1.0, 1.0)
    bs_shift: float = 0.0
    jmak: tuple[Jmak | None, ...] = (None, None, None)

    @property
    def bs(self) -> float:
        return self.composition.bs + self.bs_shift

    @property
    def is_adjusted(self) -> bool:
        return any(self.jmak) or set(self.rate_factors) != {1.0}

    def rates(self, temperature: Values) -> list[Values]:
        """dS/dt of ferrite, pearlite and bainite, 1/s."""
        laws = zip(self.rate_factors, self.jmak, self._li_rates(temperature), strict=True)
        return [factor * (own.rate(temperature) if own else li) for factor, own, li in laws]

    def _li_rates(self, temperature: Values) -> tuple[Values, Values, Values]:
        """Ferrite and pearlite stop at Bs, and bainite at Ms."""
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
