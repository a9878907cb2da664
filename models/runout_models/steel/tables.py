"""A steel sampled on one grid of temperatures, which is all that an engine needs to know of it."""

from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from runout_models.constants import Array, Values
from runout_models.steel import properties
from runout_models.steel.enrichment import Enrichment
from runout_models.steel.enthalpy import Constituents
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.martensite import martensite_share
from runout_models.steel.phases import DIFFUSIONAL
from runout_models.steel.progress import in_half_times
from runout_models.steel.properties import InertSteel

Steel: TypeAlias = TransformingSteel | InertSteel

COLDEST, SPACING = -60.0, 2.0
TEMPERATURES = np.arange(COLDEST, 1500.0 + SPACING, SPACING)
"""The grid of every table, °C."""
PROGRESS_POINTS = 512
_FERRITE_FRACTIONS = np.linspace(0.0, 1.0, 257)

# The rows of `SteelTables.properties` are three groups of four:
ENTHALPIES = 0  # of austenite, ferrite and martensite; then the most ferrite that can form
CONDUCTIVITIES = 4  # of austenite, ferrite, pearlite and martensite
RATES = 8  # progress per second of ferrite, pearlite and bainite; then the share of austenite that is martensite


class SteelTables(NamedTuple):
    """What an engine reads of a steel. Whatever laws the steel follows have been evaluated into these arrays."""

    properties: Array
    """A column for each of `TEMPERATURES`."""
    fractions: Array
    """X of ferrite, pearlite and bainite against progress, which runs evenly from 0 to 1."""
    transforms: bool
    enrichment: Array
    """Each of `Enrichment.effects` against the fraction of ferrite, which runs evenly from 0 to 1."""
    enriches: bool
    """Whether those effects change anything."""

    def enthalpy(self, temperature: Values, formed: Values) -> Values:
        """The enthalpy, J/kg, given the fractions of ferrite, pearlite, bainite and martensite on the first axis."""
        austenite, ferrite, martensite = (
            np.interp(temperature, TEMPERATURES, row) for row in self.properties[ENTHALPIES : ENTHALPIES + 3]
        )
        *diffusional, quenched = formed
        return austenite + sum(diffusional) * (ferrite - austenite) + quenched * (martensite - austenite)


def density(steel: Steel, temperature: float) -> float:
    """The density of a steel that enters at this temperature, kg/m3. Each cell then keeps its mass."""
    if isinstance(steel, InertSteel):
        return float(properties.look_up(steel.density, temperature))
    return properties.austenite_density(steel.composition, temperature)


@cache
def _constituents() -> Constituents:
    return Constituents.at(TEMPERATURES)


class _Progress(NamedTuple):
    duration: float
    """How many half times the whole transformation takes."""
    fractions: Array
    """X at even shares of that duration."""


@lru_cache(maxsize=32)
def _progress(exponent: float | None) -> _Progress:
    curve = in_half_times(exponent)
    duration = float(curve.time[-1])
    return _Progress(duration, np.interp(np.linspace(0.0, duration, PROGRESS_POINTS), curve.time, curve.fraction))


def _integral(table: properties.Table) -> Array:
    """The exact integral of a piecewise-linear table, at `TEMPERATURES`."""
    knots = np.union1d(TEMPERATURES, [point[0] for point in table])
    values = properties.look_up(table, knots)
    integral = np.append(0.0, np.cumsum(np.diff(knots) * (values[1:] + values[:-1]) / 2))
    return np.asarray(np.interp(TEMPERATURES, knots, integral))


def _inert_tables(steel: InertSteel) -> SteelTables:
    table = np.zeros((RATES + 4, TEMPERATURES.size))
    table[ENTHALPIES : ENTHALPIES + 3] = _integral(steel.specific_heat)
    table[CONDUCTIVITIES:RATES] = properties.look_up(steel.conductivity, TEMPERATURES)
    fractions, effects = np.zeros((len(DIFFUSIONAL), PROGRESS_POINTS)), np.zeros((4, _FERRITE_FRACTIONS.size))
    return SteelTables(table, fractions, transforms=False, enrichment=effects, enriches=False)


def _transforming_tables(steel: TransformingSteel) -> SteelTables:
    alloy, kinetics = steel.composition, steel.kinetics(TEMPERATURES)
    exponents = {phase: float(exponent) for phase, exponent in kinetics.exponents.items()}
    progress = {phase: _progress(exponents.get(phase)) for phase in DIFFUSIONAL}
    rows = (
        *_constituents().phases(alloy.C),
        alloy.equilibrium_ferrite(TEMPERATURES),
        properties.austenite_conductivity(TEMPERATURES),
        properties.ferrite_conductivity(alloy, TEMPERATURES),
        properties.pearlite_conductivity(TEMPERATURES),
        properties.MARTENSITE_CONDUCTIVITY,
        *(getattr(kinetics, phase) / progress[phase].duration for phase in DIFFUSIONAL),
        martensite_share(alloy.ms, TEMPERATURES),
    )
    table = np.array(np.broadcast_arrays(*rows))
    fractions = np.array([progress[phase].fractions for phase in DIFFUSIONAL])
    effects = np.array((kinetics.enrichment or Enrichment()).effects(alloy.C, _FERRITE_FRACTIONS))
    return SteelTables(table, fractions, transforms=True, enrichment=effects, enriches=bool(kinetics.enrichment))


@lru_cache(maxsize=32)
def tabulate(steel: Steel) -> SteelTables:
    """Sample a steel's properties and kinetics at `TEMPERATURES`, for either engine."""
    return _inert_tables(steel) if isinstance(steel, InertSteel) else _transforming_tables(steel)
