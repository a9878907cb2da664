"""What a boundary law is told about one place on the strip."""

from dataclasses import dataclass
from functools import cached_property
from math import nan
from typing import TypeVar

import numpy as np

from runout_models.air.properties import dry_air
from runout_models.constants import SATURATION, Values
from runout_models.fluid import Fluid
from runout_models.plugins.steel_conditions import SteelConditions
from runout_models.water.properties import liquid


@dataclass(frozen=True)
class Conditions:
    """Local conditions, in SI with temperatures in °C.

    Each field is a float or an array, and they broadcast against one another.
    A field that means nothing at the place is NaN.
    """

    surface: Values = nan
    """Temperature of the surface, °C."""
    water: Values = nan
    """Temperature of the water, °C."""
    air: Values = nan
    """Temperature of the air, °C."""
    speed: Values = nan
    """Speed of a water jet at impact, of the pool's film, of an air jet at its nozzle, or of a dry strip, m/s."""
    size: Values = nan
    """Width of a slot jet or diameter of a round jet at impact, m."""
    distance: Values = nan
    """Distance from the nearest jet's axis; on a dry face, the run of the air over the strip, m."""
    nozzle_size: Values = nan
    """Gap of the slot or bore of the pipe, m."""
    standoff: Values = nan
    """Distance from the nozzle to the strip, m."""
    aspect_ratio: Values = nan
    """Length of the nozzle's opening over its width; 1 for a pipe."""
    spacing: Values = nan
    """Distance between the slots of an array of air jets, or between the pipes of a row, m."""
    water_flux: Values = nan
    """Water that a spray or a whole bank lays on the strip, kg/(m2 s)."""
    heat_flux: Values = nan
    """Single-phase heat flux, for the onset of boiling, W/m2."""
    facing: Values = nan
    """1 on the top face, -1 on the underside, 0 on an upright edge."""
    span: Values = nan
    """Width of a flat face or height of an upright edge, m."""
    jet_weight: Values = nan
    """In a wall jet: 1 at the edge of impingement, 0 where the pool starts."""
    stagnation_h: Values = nan
    """In a wall jet: the single-phase coefficient under the jet, W/(m2 K)."""
    pool_h: Values = nan
    """In a wall jet: the single-phase coefficient of the pool, W/(m2 K)."""
    pitch: Values = nan
    """In a whole bank: the mean distance along the line between open rows of nozzles, m."""

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The shape that the fields broadcast to."""
        return np.broadcast(0.0, *[value for value in vars(self).values() if isinstance(value, np.ndarray)]).shape

    @property
    def subcooling(self) -> Values:
        """Saturation temperature less the water's, K."""
        return np.maximum(SATURATION - self.water, 0.0)

    @property
    def superheat(self) -> Values:
        """Surface temperature less saturation, and 0 below it, K."""
        return np.maximum(self.surface - SATURATION, 0.0)

    @cached_property
    def liquid(self) -> Fluid:
        """Water at the mean of its own temperature and saturation."""
        return liquid(0.5 * (self.water + SATURATION))

    @property
    def reynolds(self) -> Values:
        """Reynolds number on the jet's size."""
        return self.speed * self.size / self.liquid.kinematic_viscosity

    @property
    def reynolds_x(self) -> Values:
        """Reynolds number on the distance from the jet."""
        return self.speed * self.distance / self.liquid.kinematic_viscosity

    @property
    def slot_reynolds(self) -> Values:
        """Reynolds number of an air jet on twice its gap, with the air at the film temperature."""
        return 2 * self.speed * self.nozzle_size / dry_air(0.5 * (self.surface + self.air)).kinematic_viscosity

    @property
    def relative_standoff(self) -> Values:
        """Stand-off in nozzle sizes."""
        return self.standoff / self.nozzle_size


_Told = TypeVar("_Told", Conditions, SteelConditions)


def changed(conditions: _Told, **fields: Values) -> _Told:
    """As `dataclasses.replace`, but quicker, and keeping the water's properties where its temperature stays.

    The names of the fields are not checked.

    >>> changed(SteelConditions(C=0.1, Mn=1.0), C=0.2) == SteelConditions(C=0.2, Mn=1.0)
    True
    """
    copy = object.__new__(type(conditions))
    known = vars(copy)
    known.update(vars(conditions), **fields)
    known.pop("shape", None)
    if "water" in fields:
        known.pop("liquid", None)
    return copy
