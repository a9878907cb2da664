"""The hardness of the cold steel. Each law gives a Vickers number."""

import numpy as np

from runout_models.constants import Values
from runout_models.plugins.conditions import changed
from runout_models.plugins.plugin import plugin
from runout_models.plugins.steel_conditions import SteelConditions
from runout_models.steel.martensite import tempered_share
from runout_models.steel.microalloying import aged_share, free_titanium


@plugin(slot="hardness", source="Maynier, Jungmann and Dollet 1978", status="secondary")
def maynier(steel: SteelConditions) -> Values:
    """The hardness of a mixture of phases, from the composition and the cooling rate.

        HV = (1 - Xb - Xm) HVf + Xb HVb + Xm HVm
        HVf = 42 + 223 C + 53 Si + 30 Mn + 12.6 Ni + 7 Cr + 19 Mo + sf log10(r)
        sf = 10 - 19 Si + 4 Ni + 8 Cr + 130 V
        HVb = -323 + 185 C + 330 Si + 153 Mn + 65 Ni + 144 Cr + 191 Mo + sb log10(r)
        sb = 89 + 53 C - 55 Si - 22 Mn - 10 Ni - 20 Cr - 33 Mo
        HVm = 127 + 949 C + 27 Si + 11 Mn + 8 Ni + 16 Cr + 21 log10(r)

        HV             Vickers hardness of the steel
        HVf, HVb, HVm  that of ferrite with pearlite, of bainite and of martensite
        sf, sb         rise of the first two for a tenfold rate, HV
        Xb, Xm         fractions of bainite and martensite
        r              cooling rate near 700 °C, K/h
        C, Mn          these and the other elements, mass %

    Bainite is assumed to be no softer than ferrite. The result is held at 0 where the formulas fall below it, as
    they do for a steel of 2 % Si that is cooled fast.

    Reference: P. Maynier, B. Jungmann and J. Dollet, "Creusot-Loire system for the prediction of the mechanical
    properties of low alloy steel products", in Hardenability Concepts with Applications to Steel, AIME (1978) 518-545.

    Example: the ferrite and pearlite of A36, cooled at 10 K/s.

    >>> cooled = SteelConditions(C=0.17, Mn=0.74, Si=0.01, cooling_rate=10.0, bainite=0.0, martensite=0.0)
    >>> print(f"{maynier(cooled):.0f} HV")
    147 HV
    """
    log_rate = np.log10(3600 * steel.cooling_rate)
    ferrite = 42 + 223 * steel.C + 53 * steel.Si + 30 * steel.Mn + 12.6 * steel.Ni + 7 * steel.Cr + 19 * steel.Mo
    ferrite += (10 - 19 * steel.Si + 4 * steel.Ni + 8 * steel.Cr + 130 * steel.V) * log_rate
    bainite = -323 + 185 * steel.C + 330 * steel.Si + 153 * steel.Mn + 65 * steel.Ni + 144 * steel.Cr + 191 * steel.Mo
    bainite += (
        89 + 53 * steel.C - 55 * steel.Si - 22 * steel.Mn - 10 * steel.Ni - 20 * steel.Cr - 33 * steel.Mo
    ) * log_rate
    martensite = 127 + 949 * steel.C + 27 * steel.Si + 11 * steel.Mn + 8 * steel.Ni + 16 * steel.Cr + 21 * log_rate
    soft = 1 - steel.bainite - steel.martensite
    return np.maximum(
        soft * ferrite + steel.bainite * np.maximum(bainite, ferrite) + steel.martensite * martensite, 0.0
    )


_MOST_SILICON, _PER_SILICON = 0.6, 31.0
"""Past the first, mass %, silicon hardens only in solution, by the second, HV for each %. Assumed."""
_PER_PRECIPITATE = 500.0
"""The hardness that fully aged Nb and free Ti add, HV for each mass %. Assumed."""


@plugin(
    slot="hardness",
    source="Runout, on Maynier, Jungmann and Dollet 1978",
    status="assumed",
)
def extended_maynier(steel: SteelConditions) -> Values:
    """`maynier`, with silicon in solution, precipitates, and martensite that the coil tempers.

        HV = HV0 + 31 max(Si - 0.6, 0) + 500 s (1 - Xm) (Nb + Ti*) - t Xm (HVm - HVs)

        HV        Vickers hardness
        HV0       that of Maynier, with Si held to 0.6
        HVm, HVs  his for the same steel with all martensite, and with none
        Xm        fraction of martensite
        s         share of their peak that the precipitates have reached, on the table or in the coil
        Ti*       titanium that is free of nitrogen, mass %
        t         share of the martensite's excess that is lost: 0 up to 150 °C in the coil, and 1 at 700 °C
        Si, Nb    elements, mass %

    The additions are assumed.

    Reference: this is our own law, on that of `maynier`.

    Example: the ferrite of a steel with 2 % Si.

    >>> phases = dict(bainite=0.0, martensite=0.0, transformation_temperature=800.0)
    >>> coil = dict(coil_temperature=600.0, coil_cooling_rate=0.01)
    >>> print(f"{extended_maynier(SteelConditions(C=0.0, Si=2.0, cooling_rate=10.0, **phases, **coil)):.0f} HV")
    111 HV
    """
    held = changed(steel, Si=np.minimum(steel.Si, _MOST_SILICON))
    excess = maynier(changed(held, bainite=0.0, martensite=1.0)) - maynier(changed(held, bainite=0.0, martensite=0.0))
    aged = np.maximum(
        aged_share(steel.coil_temperature, steel.coil_cooling_rate),
        aged_share(steel.transformation_temperature, steel.cooling_rate),
    )
    return (
        maynier(held)
        + _PER_SILICON * (steel.Si - held.Si)
        + _PER_PRECIPITATE * aged * (1 - steel.martensite) * (steel.Nb + free_titanium(steel))
        - tempered_share(steel.coil_temperature) * steel.martensite * excess
    )
