"""The steel model against its worked values."""

from collections.abc import Iterator

import numpy as np

from runout.evidence.rows import Row, worked
from runout_models.steel import kinetics, strength
from runout_models.steel.composition import GRADES
from runout_models.steel.enthalpy import Constituents
from runout_models.steel.flatness import flatness

_A36 = GRADES["A36"]


def enthalpy() -> Iterator[Row]:
    austenite, ferrite, _ = Constituents.at(np.array([600.0, 700.0, 800.0])).phases(_A36.C)
    yield worked("Enthalpy of austenite, 0.17 C at 600 °C", "443.86", austenite[0] / 1e3, "kJ/kg")
    yield worked("Enthalpy of ferrite and cementite", "337.79", ferrite[0] / 1e3, "kJ/kg")
    for temperature, printed, heat in zip((600, 700, 800), ("106", "80", "43"), austenite - ferrite, strict=True):
        yield worked(f"Heat of transformation at {temperature} °C", printed, heat / 1e3, "kJ/kg")
    yield worked("Ae3 of 0.17 C 0.74 Mn", "814.5", _A36.ae3, "°C")


def transformation() -> Iterator[Row]:
    s, x = kinetics.sigmoid()
    for fraction, printed in ((0.01, "0.10434"), (0.5, "1.02588"), (0.99, "1.94742")):
        yield worked(f"Li: S({fraction})", printed, float(np.interp(fraction, x, s)))
    grain_8 = 1e-3 * 10 ** (-(8 + 3.2877) / 6.6439)
    rate = kinetics.TransformingSteel(_A36, grain_8).rates(700.0)[0]
    for fraction, printed in ((0.01, "0.319"), (0.5, "3.14")):
        yield worked(f"Li: time to {fraction} of the ferrite at 700 °C", printed, np.interp(fraction, x, s) / rate, "s")


def shape() -> Iterator[Row]:
    edge = flatness(30.0, 0.0, 3e-3, 1.5)
    yield worked("Misfit of 3 × 1500 mm with edges 30 K cold", "45", edge.i_units, "I-units")
    yield worked("Misfit at which it waves", "32", edge.i_units / edge.risk, "I-units")


def properties() -> Iterator[Row]:
    yield worked(
        "Hodgson and Gibbs: grain at 20 K/s from 25 µm",
        "9.89",
        1e6 * strength.ferrite_grain_size(_A36, 25e-6, 20.0),
        "µm",
    )
    for phase, printed, hardness in zip(
        ("ferrite", "bainite", "martensite"), ("147", "195", "392"), strength.maynier(_A36, 10.0), strict=True
    ):
        yield worked(f"Maynier: {phase} at 10 K/s", printed, hardness, "HV")
