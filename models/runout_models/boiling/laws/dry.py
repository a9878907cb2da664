"""A dry face: the emissivity, and convection to the air as h, W/(m2 K)."""

import numpy as np

from runout_models.air import convection
from runout_models.air.properties import dry_air
from runout_models.constants import GRAVITY, KELVIN, Values
from runout_models.plugins.conditions import Conditions
from runout_models.plugins.plugin import plugin
from runout_models.remembering import remembered


@plugin(slot="radiation", source="A common fit for oxidised steel", status="secondary")
def oxidised_steel(conditions: Conditions) -> Values:
    """The emissivity of oxidised steel.

        e = 1.1 + t (0.125 t - 0.38),  t = Ts/1000

        e   emissivity, held to 0.95 at most
        Ts  surface temperature, °C

    Reference: a commonly used fit; no publication has been confirmed.

    Example: a surface at 800 °C.

    >>> print(f"{oxidised_steel(Conditions(surface=800.0)):.3f}")
    0.876
    """
    thousands = conditions.surface / 1000
    return np.minimum(1.1 + thousands * (0.125 * thousands - 0.38), 0.95)


@plugin(
    slot="air",
    source="Textbook laws, joined by the rule of Churchill 1977, AIChE J. 23",
    status="secondary",
)
def mixed_convection(conditions: Conditions) -> Values:
    """Forced and natural convection together, from a dry face that moves through still air.

        h^3 = hf^3 + hn^3
        hf x/k = max(0.037 Re^0.8, 0.677 Re^0.5/[1 + (0.0468/Pr)^(2/3)]^(1/4)) Pr^(1/3),  Re = U x/nu
        hn L/k = 0.15 Ra^(1/3) on top, and 0.27 Ra^(1/4) underneath,  Ra = g dT L^3 Pr/(T nu^2)
        hn L/k = 0.670 Ra^(1/4)/[1 + (0.492/Pr)^(9/16)]^(4/9) on an upright edge

        h          coefficient on surface less air temperature, W/(m2 K)
        hf, hn     its forced and natural parts, W/(m2 K)
        U, x       speed of the strip, m/s, and run of the air over it, m
        L          half the width of a level face, or the height of an edge, m
        dT, T      difference and mean of the surface and air temperatures, K
        g          gravity, m/s2
        k, nu, Pr  conductivity, W/(m K), kinematic viscosity, m2/s, and Prandtl number of the air

    The air is at the mean of its own and the surface temperature. Yang and Kwon's eqs. 13-14 have garbled exponents, so
    the laminar forms here are Churchill's.

    Reference: for the sum of cubes and the two laminar laws, S. W. Churchill, "A comprehensive correlating equation for
    laminar, assisting, forced and free convection", AIChE Journal 23, 10-16, 1977, as cited by S.-H. Yang and S.-S.
    Kwon, "Combined convective heat transfer from vertical parallel plates" (in Korean; received 1988, journal not
    confirmed). The other laws are from textbooks; no one publication has been confirmed.

    Example: the top of a strip 1.25 m wide, at 829 °C and 10 m/s, in air at 25 °C.

    >>> top = Conditions(surface=829.0, air=25.0, speed=10.0, distance=5.0, span=1.25, facing=1)
    >>> print(f"{mixed_convection(top):.0f} W/(m2 K)")
    18 W/(m2 K)
    """
    turbulent, laminar = _forced_at_unit_speed(conditions.surface, conditions.air, conditions.distance)
    forced = np.maximum(turbulent * conditions.speed**0.8, laminar * conditions.speed**0.5)
    return convection.mixed(forced, _natural(conditions.surface, conditions.air, conditions.facing, conditions.span))


@remembered
def _forced_at_unit_speed(surface: Values, ambient: Values, distance: Values) -> tuple[Values, Values]:
    """The coefficients of turbulent and of laminar forced convection at 1 m/s, W/(m2 K)."""
    air = dry_air(0.5 * (surface + ambient))
    reynolds, per_nusselt = distance / air.kinematic_viscosity, air.conductivity / distance
    turbulent = 0.037 * reynolds**0.8 * np.cbrt(air.prandtl)
    return per_nusselt * turbulent, per_nusselt * convection.forced(reynolds, air.prandtl)


@remembered
def _natural(surface: Values, ambient: Values, facing: Values, span: Values) -> Values:
    """The coefficient of natural convection, W/(m2 K)."""
    film_temperature, is_upright = 0.5 * (surface + ambient), facing == 0
    air, length = dry_air(film_temperature), np.where(is_upright, span, span / 2)
    buoyancy = GRAVITY * np.abs(surface - ambient) / (film_temperature + KELVIN)
    rayleigh = buoyancy * length**3 * air.prandtl / air.kinematic_viscosity**2
    nusselt = np.where(facing > 0, 0.15 * np.cbrt(rayleigh), 0.27 * rayleigh**0.25)
    if np.count_nonzero(is_upright):
        nusselt = np.where(is_upright, convection.natural(rayleigh, air.prandtl), nusselt)
    return nusselt * air.conductivity / length
