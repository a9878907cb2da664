"""Measures of uneven cooling across the width and between the faces."""

from typing import Any, NamedTuple

import numpy as np

from runout.case.case import Case
from runout.engines.passage import Passage
from runout.engines.rewetting import first_wet
from runout.engines.state import BOTTOM, FORMED, SPREAD, TOP
from runout_models.constants import Array
from runout_models.faces import BROAD_FACES
from runout_models.steel.flatness import profile_flatness

_EDGE_BAND = 0.075
"""Stripes are not sought this close to an edge, where the edge drop would pass for one, m."""


class ExitProfile(NamedTuple):
    """The temperature `top` of the top face at the coiler, °C, at each `y` across the width, m."""

    y: Array
    top: Array
    middle: float
    """The temperature on the centre line, which is the coiling temperature."""


def exit_profile(passage: Passage) -> ExitProfile | None:
    """Return the top face's profile at the coiler, or None for a run in one dimension."""
    return ExitProfile(passage.y, passage.across(TOP, -1), passage.coiling_temperature) if passage.has_section else None


def stripes(case: Case, profile: ExitProfile) -> float:
    """Return the profile's peak to trough about its running mean over two nozzle spacings, or else 100 mm, in K."""
    y, top = profile.y, profile.top
    half = max(case.stripe_spacings(), default=0.05)
    inside = np.abs(y) <= y[-1] - max(_EDGE_BAND, half)
    if inside.sum() < 2:
        return 0.0
    integral = np.append(0.0, np.cumsum(np.diff(y) * (top[1:] + top[:-1]) / 2))
    running = (np.interp(y + half, y, integral) - np.interp(y - half, y, integral)) / (2 * half)
    return float(np.ptp((top - running)[inside]))


def width_spread(profile: ExitProfile) -> float:
    """Return the hottest less the coldest temperature of the profile, K."""
    return float(np.ptp(profile.top))


def edge_drop(profile: ExitProfile) -> float:
    """Return the temperature of the middle less that of the colder edge, K."""
    return profile.middle - float(min(profile.top[0], profile.top[-1]))


def thickness_spread(passage: Passage) -> float:
    """Return the largest spread of temperature through the thickness, anywhere on the line, K."""
    return float(passage.record[:, SPREAD, : max(passage.mesh.section, 1)].max())


def top_less_bottom(passage: Passage) -> float:
    """Return the top face's temperature less the bottom's on the centre line, where they differ most, K."""
    difference = passage.middle[:, TOP] - passage.middle[:, BOTTOM]
    return float(difference[np.argmax(np.abs(difference))])


def ridge(profile: ExitProfile) -> tuple[float, float]:
    """Return how far the hottest place of the profile lies above the median over the width, K, and its y, m."""
    evenly = np.sort(np.interp(np.linspace(profile.y[0], profile.y[-1], 2001), profile.y, profile.top))
    hottest = profile.top.size - 1 - int(np.argmax(profile.top[::-1]))
    return float(profile.top[hottest] - evenly[evenly.size // 2]), float(profile.y[hottest])


def flatness_of(case: Case, passage: Passage) -> dict[str, Any] | None:
    """Return the summary's `flatness`, from the whole profile at the coiler. One dimension gives None."""
    if not passage.has_section:
        return None
    top, formed = passage.across(TOP, -1), passage.across(slice(FORMED, None), -1).sum(axis=0)
    shape = profile_flatness(passage.y, top, formed, case.strip.thickness, case.strip.width)
    return {"i_units": shape.i_units, "risk": shape.risk, "mode": shape.mode}


def rewetting(passage: Passage) -> dict[str, dict[str, dict[str, float] | None]]:
    """Find where each face is first below its rewetting temperature, anywhere across the width."""

    def where(cell: int, column: int) -> dict[str, float] | None:
        if cell < 0:
            return None
        y = float(passage.layout.columns.centres[column]) if passage.has_section else 0.0
        return {"x_m": float(passage.x[cell]), "y_m": y}

    return {
        face.label: {"jets": where(*under_jets), "pool": where(*in_pool)}
        for face, (under_jets, in_pool) in zip(BROAD_FACES, first_wet(passage), strict=True)
    }
