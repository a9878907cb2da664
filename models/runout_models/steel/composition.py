"""A steel's composition and the critical temperatures that follow from it."""

from dataclasses import dataclass

import numpy as np

from runout_models.constants import Values

EUTECTOID_CARBON = 0.8
FERRITE_CARBON = 0.02
FITTED_UP_TO = {"C": 0.8, "Mn": 2.0, "Si": 0.6, "Cr": 0.8, "Ni": 0.5, "Mo": 0.3}
"""The range of the fit of Ae3."""


@dataclass(frozen=True)
class Composition:
    """Mass %."""

    C: float
    Mn: float = 0.0
    Si: float = 0.0
    Cr: float = 0.0
    Ni: float = 0.0
    Mo: float = 0.0
    Cu: float = 0.0
    V: float = 0.0
    Nb: float = 0.0
    Ti: float = 0.0
    Al: float = 0.0
    P: float = 0.0
    S: float = 0.0
    N: float = 0.0
    B: float = 0.0

    def ae3_at(self, carbon: Values) -> Values:
        """Para-equilibrium Ae3 of this alloy at another carbon content.

        Our fit (rms 2 K) to the MatCalc mc_fe 2.059 database (E. Povoden-Karadeniz, TU Wien, ODbL).
        """
        iron = 907.6 - 398.3 * carbon + 322.9 * carbon**2 - 148.5 * carbon**3
        manganese = self.Mn * (-53.3 + 35.0 * carbon + 1.4 * self.Mn)
        others = self.Si * (40.4 - 45.2 * carbon) + self.Cr * (-14.8 + 11.4 * carbon)
        return iron + manganese + others - 30.2 * self.Ni + 10.0 * self.Mo

    @property
    def ae3(self) -> float:
        return float(self.ae3_at(min(self.C, EUTECTOID_CARBON)))

    @property
    def ae1(self) -> float:
        """Andrews. Secondary."""
        return 723 - 10.7 * self.Mn - 16.9 * self.Ni + 29.1 * self.Si + 16.9 * self.Cr

    @property
    def bs(self) -> float:
        """Li and others 1998. About 45 K low below 0.25 C."""
        return 637 - 58 * self.C - 35 * self.Mn - 15 * self.Ni - 34 * self.Cr - 41 * self.Mo

    @property
    def ms(self) -> float:
        """Kung and Rayment. Secondary."""
        alloys = 30.4 * self.Mn + 17.7 * self.Ni + 12.1 * self.Cr + 7.5 * self.Mo + 7.5 * self.Si
        return 539 - 423 * self.C - alloys

    @property
    def microalloyed(self) -> bool:
        return self.Nb + self.Ti + self.V >= 0.01

    def equilibrium_ferrite(self, temperature: Values) -> Values:
        """The most ferrite that can form: the lever rule, with the austenite's carbon from Ae3 inverted.

        A steel leaner than ferrite itself is treated as just richer, so that it changes over a few kelvin.
        """
        if self.C >= EUTECTOID_CARBON:
            return np.zeros_like(temperature, dtype=float)
        carbon = np.linspace(self.C, EUTECTOID_CARBON, 200)
        boundary = np.minimum.accumulate(self.ae3_at(carbon))
        gained = np.interp(temperature, boundary[::-1], carbon[::-1]) - self.C
        return gained / (gained + max(self.C - FERRITE_CARBON, 0.002))


GRADES = {
    "DD11": Composition(C=0.04, Mn=0.30, Si=0.01),
    "SAE 1006": Composition(C=0.04, Mn=0.30, Si=0.01),
    "S235JR": Composition(C=0.12, Mn=0.55, Si=0.02),
    "A36": Composition(C=0.17, Mn=0.74, Si=0.01),
    "S355MC": Composition(C=0.07, Mn=0.90, Si=0.02, Nb=0.025),
    "X70": Composition(C=0.06, Mn=1.60, Si=0.25, Ni=0.10, Mo=0.15, Nb=0.06, Ti=0.015),
    "DP600": Composition(C=0.07, Mn=1.10, Si=0.20, Cr=0.60),
    "C45": Composition(C=0.45, Mn=0.65, Si=0.25),
    "C67": Composition(C=0.67, Mn=0.70, Si=0.25),
}
"""Typical compositions, unchecked."""
