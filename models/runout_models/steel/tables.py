"""A steel sampled on one grid of temperatures, which is all that an engine needs to know of it."""

from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from runout_models.constants import Array, Values
from runout_models.steel import kinetics, properties
from runout_models.steel.enthalpy import Constituents
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.properties import InertSteel

Steel: TypeAlias = TransformingSteel | InertSteel

PHASES = ("austenite", "ferrite", "pearlite", "bainite", "martensite")
COLDEST, SPACING = -60.0, 2.0
TEMPERATURES = np.arange(COLDEST, 1500.0 + SPACING, SPACING)
PROGRESS_POINTS = 512

# The columns of `SteelTables.properties`.
H_AUSTENITE, H_FERRITE, H_MARTENSITE, K_AUSTENITE, K_FERRITE, K_PEARLITE, K_MARTENSITE = range(7)
FERRITE_LIMIT, MARTENSITE_SHARE, RATES = 7, 8, 9


class SteelTables(NamedTuple):
    properties: Array
    """A row for each of `TEMPERATURES`. The three columns from `RATES` give progress per second."""
    fractions: Array
    """X of ferrite, pearlite and bainite against progress, which runs evenly from 0 to 1."""
    transforms: bool

    def enthalpy(self, temperature: Values, formed: Values) -> Values:
        """J/kg, given the fractions of ferrite, pearlite, bainite and martensite on the first axis."""
        austenite, ferrite, martensite = (
            np.interp(temperature, TEMPERATURES, self.properties[:, column])
            for column in (H_AUSTENITE, H_FERRITE, H_MARTENSITE)
        )
        diffusional = formed[0] + formed[1] + formed[2]
        return austenite + diffusional * (ferrite - austenite) + formed[3] * (martensite - austenite)


def density(steel: Steel, temperature: float) -> float:
    """At entry, kg/m3. Each cell then keeps its mass."""
    if isinstance(steel, InertSteel):
        return float(properties.look_up(steel.density, temperature))
    return properties.austenite_density(steel.composition, temperature)


@cache
def _constituents() -> Constituents:
    return Constituents.at(TEMPERATURES)


def _integral(table: properties.Table) -> Array:
    """The exact integral of a piecewise-linear table, at `TEMPERATURES`."""
    knots = np.union1d(TEMPERATURES, [point[0] for point in table])
    values = properties.look_up(table, knots)
    integral = np.append(0.0, np.cumsum(np.diff(knots) * (values[1:] + values[:-1]) / 2))
    return np.asarray(np.interp(TEMPERATURES, knots, integral))


@lru_cache(maxsize=32)
def tabulate(steel: Steel) -> SteelTables:
    t = TEMPERATURES
    table, fractions = np.zeros((t.size, RATES + 3)), np.zeros((3, PROGRESS_POINTS))
    if isinstance(steel, InertSteel):
        table[:, H_AUSTENITE : H_MARTENSITE + 1] = _integral(steel.specific_heat)[:, None]
        table[:, K_AUSTENITE : K_MARTENSITE + 1] = properties.look_up(steel.conductivity, t)[:, None]
        return SteelTables(table, fractions, False)

    alloy = steel.composition
    table[:, H_AUSTENITE], table[:, H_FERRITE], table[:, H_MARTENSITE] = _constituents().phases(alloy.C)
    table[:, K_AUSTENITE] = properties.austenite_conductivity(t)
    table[:, K_FERRITE] = properties.ferrite_conductivity(alloy, t)
    table[:, K_PEARLITE] = properties.pearlite_conductivity(t)
    table[:, K_MARTENSITE] = properties.MARTENSITE_CONDUCTIVITY
    table[:, FERRITE_LIMIT] = alloy.equilibrium_ferrite(t)
    table[:, MARTENSITE_SHARE] = kinetics.martensite_share(alloy.ms, t)
    s, x = kinetics.sigmoid()
    for phase, rate in enumerate(steel.rates(t)):
        table[:, RATES + phase] = rate / s[-1]
    fractions[:] = np.interp(np.linspace(0.0, s[-1], PROGRESS_POINTS), s, x)
    return SteelTables(table, fractions, True)
