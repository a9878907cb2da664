"""Enthalpy of each phase of an iron-carbon steel, J/kg.

From the Gibbs energies of Dinsdale 1991 and Gustafson 1985. The heat of transformation is the difference
between two phases, and is far from constant: 43 to 106 kJ/kg between 800 and 600 °C at 0.17 C.
"""

from dataclasses import dataclass

import numpy as np

from runout_models.constants import KELVIN, Values

_GAS_CONSTANT = 8.31451
_IRON, _CARBON = 55.847, 12.011


def _magnetic(kelvin: Values) -> Values:
    """Enthalpy of magnetic order in bcc iron, J/mol."""
    p = 0.4
    below, above = np.minimum(kelvin / 1043, 1.0), np.maximum(kelvin / 1043, 1.0)
    ordered = -79 / (140 * p * below) + 474 / 497 * (1 / p - 1) * (below**3 / 2 + below**9 / 15 + below**15 / 40)
    disordered = -(above**-5 / 2 + above**-15 / 21 + above**-25 / 60)
    g = np.where(kelvin <= 1043, ordered, disordered) / (518 / 1125 + 11692 / 15975 * (1 / p - 1))
    return _GAS_CONSTANT * kelvin * np.log(3.22) * g


@dataclass(frozen=True)
class Constituents:
    """Molar enthalpies of bcc and fcc iron, graphite and cementite at some temperatures, J/mol."""

    bcc: Values
    fcc: Values
    graphite: Values
    cementite: Values

    @classmethod
    def at(cls, temperature: Values) -> "Constituents":
        t = temperature + KELVIN
        iron = 1225.7 + 23.5143 * t + 0.00439752 * t**2 + 1.17854e-7 * t**3 + 154718 / t
        return cls(
            bcc=iron + _magnetic(t),
            fcc=iron - 1462.4 + 1.15 * t - 6.4e-4 * t**2,
            graphite=-17368.441 + 24.3 * t + 4.723e-4 * t**2 + 5125200 / t - 7.929e8 / t**2 + 4.8e10 / t**3,
            cementite=-10745 + 120.6 * t,
        )

    def phases(self, carbon: float) -> tuple[Values, Values, Values]:
        """Austenite, ferrite with cementite, and martensite, each at the nominal carbon, J/kg.

        The second also serves pearlite and (assumed) bainite. The third is an upper limit on its heat.
        """
        y = (carbon / _CARBON) / ((100 - carbon) / _IRON)
        per_kilogram = 1e3 / (_IRON + _CARBON * y)
        return (
            per_kilogram * (self.fcc + y * (self.graphite + 77207) - 34671 * y * (1 - y)),
            per_kilogram * ((1 - 3 * y) * self.bcc + y * self.cementite),
            per_kilogram * (self.bcc + y * (self.graphite + 107350)),
        )
