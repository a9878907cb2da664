"""The coiling temperature from head to tail."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from runout.case.case import Case, Target
from runout.engines.passage import Passage
from runout.results.microstructure import CooledSteel
from runout.surface.hardware import Valves
from runout_models.constants import Array
from runout_models.faces import BROAD_FACES

STEEL_KEYS = ("ferrite_grain_um", "hardness_HV", "yield_MPa", "tensile_MPa", "elongation_percent")
"""The properties that are kept for each tracked point."""


@dataclass(frozen=True, eq=False)
class TrackedPoint:
    """What is kept of one point's passage. `profile` is the top face across the width at the exit."""

    position: float
    speed: float
    entry: float
    cooled: bool
    valves: Valves
    coiling: float
    profile: Array | None
    energy_error: float
    readings: Mapping[str, float]
    """What each pyrometer along the line reads as the point passes, °C."""
    steel: Mapping[str, float]
    """The cold steel's properties on the centre line, by their keys in the summary. NaN stands for none."""


def spread(points: Sequence[TrackedPoint]) -> float:
    """Return the spread of the coiling temperature over the cooled length, K.

    Ends that are left hot on purpose are no non-uniformity.
    """
    return float(np.ptp([point.coiling for point in points if point.cooled]))


def steel_of(case: Case, passage: Passage) -> Array:
    """Return the centre line's figure for each of `STEEL_KEYS`, or none at all if the metal does not transform."""
    steel = CooledSteel.of(case, passage)
    figures = steel.figures if steel else {}
    return np.array([figures[key][0] for key in STEEL_KEYS if figures])


def share_within(points: Sequence[TrackedPoint], target: Target) -> float:
    """Return the share of the coil's whole length that is coiled within the target's tolerance.

    The temperature is taken as linear between the points.
    """
    position = np.array([point.position for point in points])
    error = np.array([point.coiling for point in points]) - target.coiling_temperature
    change, inside = np.diff(error), np.diff(np.clip(error, -target.tolerance, target.tolerance))
    level = (np.abs(error[1:]) <= target.tolerance).astype(float)
    return float(np.divide(inside, change, out=level, where=change != 0) @ np.diff(position) / np.ptp(position))


def describe(points: Sequence[TrackedPoint]) -> dict[str, Any]:
    """Return the lists by tracked point that the summary's section `coil` holds."""
    return {
        "position_m": [point.position for point in points],
        "speed_m_s": [point.speed for point in points],
        "entry_C": [point.entry for point in points],
        "coiling_temperature_C": [point.coiling for point in points],
        "cooled": [point.cooled for point in points],
        "pyrometers": {name: [point.readings[name] for point in points] for name in points[0].readings},
        **{
            f"{face.label}_headers": [sum(len(bank[face]) for bank in point.valves) for point in points]
            for face in BROAD_FACES
        },
        **{
            key: [None if np.isnan(point.steel[key]) else point.steel[key] for point in points]
            if points[0].steel
            else None
            for key in STEEL_KEYS
        },
    }
