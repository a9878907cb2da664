"""The yield and tensile strength of any mixture of phases."""

import numpy as np

from runout_models.constants import Values
from runout_models.parameter import Parameter
from runout_models.plugins.conditions import changed
from runout_models.plugins.doubt import Doubt
from runout_models.plugins.plugin import plugin
from runout_models.plugins.steel_conditions import SteelConditions
from runout_models.plugins.steel_results import Strength
from runout_models.steel.enrichment import austenite_carbon, martensite_carbon_share
from runout_models.steel.laws import hardness
from runout_models.steel.martensite import tempered_share
from runout_models.steel.microalloying import aged_share, free_titanium

TERMS = ("base", "c", "mn", "cr", "cu", "nb", "ti")
"""What each strength has a fitted constant for. Its parameter is named as in `yield_mn`."""
_FITTED = {
    "yield": (7.0, 559.0, 96.0, 110.0, 108.0, 1372.0, 3291.0),
    "tensile": (173.0, 902.0, 89.0, 108.0, 151.0, 1123.0, 2376.0),
}
_PEAK = 640.0
"""The coils fit a little better at up to 700 °C, but Nb and Ti carbides are known to peak at 600-650 °C."""
_HALL_PETCH, _PER_SILICON, _PER_PHOSPHORUS = (19.7, 11.0), (60.2, 99.7), (759.0, 651.9)
"""For the yield and the tensile strength, as in `plain_carbon`."""
_USUAL_SILICON, _USUAL_PHOSPHORUS = 0.1, 0.015
"""The coils give neither element, so their constants are taken to include this much of each, mass %. Assumed."""
_PER_VANADIUM, _LOWER_BAINITE, _UPPER_BAINITE_FROM = 1500.0, 3.0, 550.0
_HARDEST_CARBON, _HIGHEST_RATIO = 0.6, 0.95
_FITTED_RANGE = {
    "C": (0.0, 0.7),
    "Mn": (0.0, 1.85),
    "Cr": (0.0, 1.05),
    "Mo": (0.0, 0.52),
    "Ni": (0.0, 0.25),
    "Cu": (0.0, 0.35),
    "Nb": (0.0, 0.06),
    "Ti": (0.0, 0.105),
    "V": (0.0, 0.125),
    "Si": (0.0, 0.6),
    "P": (0.0, 0.045),
    "thickness": (1.5e-3, 16e-3),
    "coiling_temperature": (430.0, 760.0),
    "martensite": (0.0, 0.05),
}
"""What the coils cover. They give no Si or P, so those ends are the most that an ordinary steel has."""


def _without_martensite(steel: SteelConditions, which: int, constants: list[float], peak: float) -> Values:
    """The yield (0) or tensile (1) strength of the ferrite, pearlite and bainite together."""
    base, per_c, per_mn, per_cr, per_cu, per_nb, per_ti = constants
    carbon = steel.C * (1 - martensite_carbon_share(steel.C, steel.ferrite, steel.martensite))
    elements = per_c * carbon + per_mn * steel.Mn + per_cr * (steel.Cr + steel.Mo) + per_cu * steel.Cu
    elements += _PER_SILICON[which] * np.maximum(steel.Si - _USUAL_SILICON, 0.0)
    elements += _PER_PHOSPHORUS[which] * np.maximum(steel.P - _USUAL_PHOSPHORUS, 0.0)
    precipitates = per_nb * steel.Nb + per_ti * free_titanium(steel) + _PER_VANADIUM * steel.V
    aged = aged_share(steel.coil_temperature, steel.coil_cooling_rate, peak)
    bainite = steel.bainite / np.maximum(1 - steel.martensite, 1e-6)
    lower = _LOWER_BAINITE * bainite * steel.C * np.maximum(_UPPER_BAINITE_FROM - steel.bainite_temperature, 0.0)
    return base + elements + _HALL_PETCH[which] / np.sqrt(1e3 * steel.ferrite_grain_size) + aged * precipitates + lower


@plugin(
    slot="strength",
    source="Runout, on the coils of Guo and others 2019",
    status="fitted",
    valid=_FITTED_RANGE,
    parameters={
        f"{strength}_{term}": Parameter(default, "", f"{term} of the {strength} strength, MPa; fitted", -1e4, 1e4)
        for strength, defaults in _FITTED.items()
        for term, default in zip(TERMS, defaults, strict=True)
    }
    | {"peak": Parameter(_PEAK, "°C", "coil temperature at which precipitates are strongest; assumed", 400.0, 800.0)},
    doubts=[
        Doubt("The strength that vanadium adds is assumed: too few coils had any.", lambda steel: steel.V > 0.02),
        Doubt(
            "The strength of steel with over 0.3 % C rests on twelve coils, and may be out by 100 MPa.",
            lambda steel: steel.C > 0.3,
            minor=True,
        ),
    ],
)
def phase_mixture(steel: SteelConditions, peak: float, **constants: float) -> Strength:
    """The strength of ferrite, pearlite and bainite with their precipitates, raised by any martensite.

        R0 = base + c C* + mn Mn + cr (Cr + Mo) + cu Cu + Rs + k/√d + s (nb Nb + ti Ti* + 1500 V) + Rb
        Rb = 3 Xb C max(550 - Tb, 0)
        R = R0 + w (1 - t) max(Rm - R0, 0)
        Rm = 2.876 HV - 90.7 for the yield and 3.734 HV - 99.8 for the tensile strength
        w = Xm² for the yield and Xm (0.7 + 0.3 Xm) for the tensile strength

        R, R0     yield or tensile strength of the steel, and of all but its martensite, MPa
        base, c   these, and mn, cr, cu, nb and ti: constants of each strength, MPa
        C*        carbon that is not in martensite, mass %
        Rs        the terms of `plain_carbon` for Si above 0.1 % and P above 0.015 %, MPa
        k, d      19.7 for the yield and 11 for the tensile strength; the ferrite's grain size, mm
        s         share of their peak that the precipitates reach in the coil
        Ti*       titanium that is free of nitrogen, mass %
        Rb        what bainite gains by forming cold, MPa
        Xb, Tb    bainite's share of all but the martensite, and the mean temperature at which it formed, °C
        Rm        strength of the martensite, MPa
        HV        Maynier's hardness of martensite with the austenite's own carbon, held to 0.6 %
        w         weight of the martensite
        Xm        fraction of martensite
        t         share of the martensite's excess that the coil tempers away
        Mn, Nb    these and the other elements, mass %

    The yield strength is held to 0.95 of the tensile. The coils had next to no martensite or cold bainite, so Rb, w
    and t are assumed; w was chosen to give a dual-phase steel its usual strengths.

    Reference: this is our own law. The coils are those of Guo and others, Computational Materials Science 160 (2019)
    95. Rm is commonly credited to Pavlina and Van Tyne, and is secondary.

    Example: the tensile strength of fresh martensite with 0.2 % C, cooled at 100 K/s.

    >>> phases = dict(ferrite=0.0, bainite=0.0, martensite=1.0, bainite_temperature=600.0, ferrite_grain_size=1e-5)
    >>> cold = SteelConditions(C=0.2, cooling_rate=100.0, coil_temperature=50.0, coil_cooling_rate=1e-3, **phases)
    >>> print(f"{phase_mixture(cold).tensile_strength:.0f} MPa")
    1519 MPa
    """
    carbon = np.minimum(austenite_carbon(steel.C, steel.ferrite), _HARDEST_CARBON)
    hard = hardness.maynier(changed(steel, C=carbon, bainite=0.0, martensite=1.0))
    share, kept, strengths = steel.martensite, 1 - tempered_share(steel.coil_temperature), []
    of_martensite = (2.876 * hard - 90.7, share**2), (3.734 * hard - 99.8, share * (0.7 + 0.3 * share))
    for which, (name, (strong, weight)) in enumerate(zip(_FITTED, of_martensite, strict=True)):
        soft = _without_martensite(steel, which, [constants[f"{name}_{term}"] for term in TERMS], peak)
        strengths.append(soft + weight * kept * np.maximum(strong - soft, 0.0))
    return Strength(
        yield_strength=np.minimum(strengths[0], _HIGHEST_RATIO * strengths[1]), tensile_strength=strengths[1]
    )
