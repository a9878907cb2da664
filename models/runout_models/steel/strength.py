"""Grain size, hardness and strength. All are indicative, and secondary unless marked. Rates are in K/s."""

from dataclasses import dataclass

import numpy as np

from runout_models.constants import Values
from runout_models.steel.composition import Composition
from runout_models.steel.kinetics import TransformingSteel

MOSTLY_FERRITE = 0.1
"""With more bainite and martensite than this, the formulas for ferrite no longer hold. Assumed."""


def ferrite_grain_size(steel: Composition, austenite_grain: float, rate: Values) -> Values:
    """Hodgson and Gibbs, m."""
    equivalent = min(steel.C + steel.Mn / 6, 0.35)
    inherited = -22 * np.expm1(-0.015 * 1e6 * austenite_grain)
    return 1e-6 * (-0.4 + 6.37 * equivalent + (24.2 - 59 * equivalent) / np.sqrt(rate) + inherited)


def yield_strength(s: Composition, grain: Values) -> Values:
    """Of ferrite and pearlite, MPa. It has no term for precipitates."""
    return 62.6 + 26.1 * s.Mn + 60.2 * s.Si + 759 * s.P + 212.9 * s.Cu + 3286 * s.N + 19.7 / np.sqrt(1e3 * grain)


def tensile_strength(s: Composition, grain: Values) -> Values:
    """Of ferrite and pearlite, MPa. Unchecked."""
    solution = 634.7 * s.C + 53.6 * s.Mn + 99.7 * s.Si + 651.9 * s.P + 472.6 * s.Ni + 3339.4 * s.N
    return 164.9 + solution + 11 / np.sqrt(1e3 * grain)


def maynier(s: Composition, rate: Values) -> tuple[Values, Values, Values]:
    """Vickers hardness of ferrite with pearlite, of bainite and of martensite, for the rate near 700 °C."""
    v = np.log10(3600 * rate)
    soft = 42 + 223 * s.C + 53 * s.Si + 30 * s.Mn + 12.6 * s.Ni + 7 * s.Cr + 19 * s.Mo
    bainite = -323 + 185 * s.C + 330 * s.Si + 153 * s.Mn + 65 * s.Ni + 144 * s.Cr + 191 * s.Mo
    return (
        soft + (10 - 19 * s.Si + 4 * s.Ni + 8 * s.Cr + 130 * s.V) * v,
        bainite + (89 + 53 * s.C - 55 * s.Si - 22 * s.Mn - 10 * s.Ni - 20 * s.Cr - 33 * s.Mo) * v,
        127 + 949 * s.C + 27 * s.Si + 11 * s.Mn + 8 * s.Ni + 16 * s.Cr + 21 * v,
    )


@dataclass(frozen=True)
class Properties:
    """The yield strength is NaN where the steel is not mostly ferrite and pearlite."""

    ferrite_grain: Values
    hardness: Values
    yield_strength: Values
    tensile_strength: Values


def properties(steel: TransformingSteel, phases: Values, temperature: Values, rate: Values) -> Properties:
    """From the five phases, on the last axis, at the `temperature` at which cooling ends.

    Assumed: austenite that is left becomes what forms at that temperature, and bainite is no softer than ferrite.
    The tensile strength passes from the formula for ferrite to 3.412 HV - 64.3 as the hard phases appear.
    """
    alloy = steel.composition
    austenite, _, _, bainite, martensite = np.moveaxis(phases, -1, 0)
    martensite = martensite + austenite * (temperature < alloy.ms)
    bainite = bainite + austenite * ((temperature >= alloy.ms) & (temperature < steel.bs))
    of_ferrite, of_bainite, of_martensite = maynier(alloy, rate)
    hardness = (
        (1 - bainite - martensite) * of_ferrite
        + bainite * np.maximum(of_bainite, of_ferrite)
        + martensite * of_martensite
    )
    grain, hard = (
        ferrite_grain_size(alloy, steel.grain_size, rate),
        np.minimum((bainite + martensite) / MOSTLY_FERRITE, 1.0),
    )
    tensile = (1 - hard) * tensile_strength(alloy, grain) + hard * (3.412 * hardness - 64.3)
    return Properties(grain, hardness, np.where(hard < 1, yield_strength(alloy, grain), np.nan), tensile)
