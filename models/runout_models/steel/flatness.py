"""Loss of flatness from uneven cooling. Assumed: a screening figure, uncertain by a factor of several."""

from dataclasses import dataclass

EXPANSION = 1.5e-5
"""Per kelvin."""
TRANSFORMATION_STRAIN = 0.0038
EDGE_WAVE, CENTRE_BUCKLE = 80.0, 40.0
"""K of Shohet and Townsend's rule for stands."""


@dataclass(frozen=True)
class Flatness:
    misfit: float
    """How much longer than the middle the edge is once the coil is cold."""
    risk: float
    """The misfit over that at which the strip buckles."""

    @property
    def i_units(self) -> float:
        return 1e5 * self.misfit

    @property
    def mode(self) -> str:
        return "edge wave" if self.misfit >= 0 else "centre buckle"


def flatness(hotter: float, more_transformed: float, thickness: float, width: float) -> Flatness:
    """From how much hotter, and further transformed, the middle is than the edge at the coiler.

    A hotter middle has more shrinking to come, and one that is further transformed has less swelling.
    """
    misfit = EXPANSION * hotter + TRANSFORMATION_STRAIN * more_transformed
    limit = (EDGE_WAVE if misfit >= 0 else CENTRE_BUCKLE) * (thickness / width) ** 2
    return Flatness(misfit, abs(misfit) / limit)
