"""Churchill's laminar mixed convection on an upright plate. Each function gives a mean Nusselt number.

Yang and Kwon print these as their eqs. 13-14, with garbled exponents. The forms here are Churchill's
(AIChE Journal 23, 10-16, 1977).
"""

import numpy as np

from runout_models.constants import Values


def forced(reynolds: Values, prandtl: Values) -> Values:
    """The mean Nusselt number of laminar forced flow along a plate.

    Nu = 0.677 Re^0.5 Pr^(1/3)/[1 + (0.0468/Pr)^(2/3)]^(1/4). At Pr 0.7 that is 0.579 Re^0.5, where Blasius gives 0.590.
    """
    return 0.677 * np.sqrt(reynolds) * np.cbrt(prandtl) / (1 + (0.0468 / prandtl) ** (2 / 3)) ** 0.25


def natural(rayleigh: Values, prandtl: Values) -> Values:
    """The mean Nusselt number of laminar natural convection on an upright plate.

    Nu = 0.670 Ra^(1/4)/[1 + (0.492/Pr)^(9/16)]^(4/9). At Pr 0.7 that is 0.470 Gr^(1/4).
    """
    return 0.670 * rayleigh**0.25 / (1 + (0.492 / prandtl) ** (9 / 16)) ** (4 / 9)


def mixed(forced_part: Values, natural_part: Values) -> Values:
    """Join forced and natural convection by Churchill's rule: their cubes add. Give Nusselt numbers or coefficients."""
    return np.cbrt(forced_part * forced_part * forced_part + natural_part * natural_part * natural_part)
