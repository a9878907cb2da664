"""Laws for a whole bank, which do not tell a jet from the pool. Each gives the mean flux, W/m2."""

import numpy as np

from runout_models.boiling.laws.spray import nozaki
from runout_models.constants import Values
from runout_models.parameter import Parameter
from runout_models.plugins.conditions import Conditions
from runout_models.plugins.plugin import plugin
from runout_models.water.properties import liquid

_FULL_FLUX_FROM = 150.0
"""Miyake's flux holds from this surface temperature up, °C. Assumed."""


@plugin(
    slot="bank_mean",
    source="Shimada",
    status="secondary",
    parameters={"alpha": Parameter(4.0, "", "Nozaki's accommodation factor", 0.1, 20.0)},
)
def shimada(conditions: Conditions, alpha: float) -> Values:
    """A flux that depends only on the water for each square metre, however that is delivered.

        q = 1570 W^0.55 (1 - 0.0075 Tw) (Ts - Tw)/alpha

        q      mean heat flux, W/m2
        W      water laid on the strip, kg/(m2 s)
        Ts     temperature of the surface, °C; the flux is 0 below Tw
        Tw     temperature of the water, °C
        alpha  accommodation factor, as in `nozaki`

    Reference: commonly credited to Shimada. Only the surname is known to us; no publication has been confirmed.

    Example: 10 kg/(m2 s) of water at 20 °C on a surface at 720 °C.

    >>> print(f"{shimada(Conditions(surface=720.0, water=20.0, water_flux=10.0)) / 1e6:.3f} MW/m2")
    0.829 MW/m2
    """
    return nozaki(conditions, alpha=alpha) * np.maximum(conditions.surface - conditions.water, 0.0)


@plugin(slot="bank_mean", source="Miyake", status="unchecked")
def miyake(conditions: Conditions) -> Values:
    """The mean flux under a bank of laminar pipes.

        q = 1.163 x 9.7e5 w^0.355 [(2.5 - 1.15 lg Tw) D/(pl pc)]^0.645

        q   mean heat flux, W/m2
        w   water laid on the strip, m3/(m2 min)
        Tw  temperature of the water, °C; held to 1 at least
        D   bore of the pipes, m
        pl  distance between their rows along the line, m
        pc  distance between the pipes of a row, m

    The law is for hot strip. That it falls in a straight line below 150 °C, to nothing at the water's temperature,
    is our assumption.

    Reference: commonly credited to Miyake. Only the surname is known to us; no publication has been confirmed.

    Example: 1 m3/(m2 min) of water at 30 °C from 20 mm pipes, 50 mm apart in rows 0.69 m apart.

    >>> bank = Conditions(surface=800.0, water=30.0, water_flux=16.6, nozzle_size=0.02, spacing=0.05, pitch=0.69)
    >>> print(f"{miyake(bank) / 1e6:.2f} MW/m2")
    0.69 MW/m2
    """
    if np.isnan(conditions.spacing).any():
        raise ValueError("it knows only pipes. Choose models.set: miyake, which leaves other headers their own laws")
    water, density = conditions.water, 60 * conditions.water_flux / liquid(conditions.water).density
    pipes = conditions.nozzle_size / (conditions.pitch * conditions.spacing)
    hot = 1.163 * 9.7e5 * density**0.355 * ((2.5 - 1.15 * np.log10(np.maximum(water, 1.0))) * pipes) ** 0.645
    return hot * np.clip((conditions.surface - water) / (_FULL_FLUX_FROM - water), 0.0, 1.0)
