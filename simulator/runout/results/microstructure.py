"""The steel once the coil is cold: its phases, grain size, hardness, strength and elongation. They are indicative."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from math import isnan
from typing import Any

import numpy as np

from runout.case.case import Case
from runout.engines.passage import Passage
from runout.grades.limits import Limits
from runout.results import margins
from runout.results.fitted_strength import corrected, fitted_errors
from runout.results.steel_history import of_strip
from runout_models.constants import Array
from runout_models.steel.cold import ColdSteel, cold_steel
from runout_models.steel.doubts import outside_ranges, weak_points
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.phases import PHASES

_SOME_FERRITE = 0.05
"""With a smaller fraction of ferrite, no grain size is reported."""


@dataclass(frozen=True, eq=False)
class CooledSteel:
    """The cold steel of one or more columns of a strip, and its five phases by column."""

    steel: TransformingSteel
    cold: ColdSteel
    final_phases: Array

    @classmethod
    def of(cls, case: Case, passage: Passage, across: bool = False) -> "CooledSteel | None":
        """Return that of the centre line, or of every column that was solved. None if the metal does not transform."""
        steel = case.steel
        if not isinstance(steel, TransformingSteel):
            return None
        record = passage.middle[:, :, None] if passage.has_section and not across else passage.record
        history, phases = of_strip(case, steel, passage.time, record, passage.mesh.section if across else 1)
        return cls(steel, corrected(case, steel, cold_steel(steel, **history)), phases)

    @cached_property
    def figures(self) -> dict[str, Array]:
        """Each property by column, under its key in the summary. It is NaN where there is none."""
        cold, told = self.cold, self.cold.conditions
        return {
            "cooling_rate_K_s": told.cooling_rate,
            "ferrite_grain_um": np.where(told.ferrite > _SOME_FERRITE, 1e6 * told.ferrite_grain_size, np.nan),
            "hardness_HV": told.hardness,
            "yield_MPa": cold.yield_strength,
            "tensile_MPa": cold.tensile_strength,
            "elongation_percent": cold.elongation,
        }

    @cached_property
    def first_figures(self) -> dict[str, float | None]:
        """The properties of the first column, which is the centre line unless there are several."""
        return {key: _known(values.item(0)) for key, values in self.figures.items()}

    def doubts(self) -> list[str]:
        """Return warnings about where this steel's laws are known to be poor, or leave their range."""
        return [*weak_points(self.steel), *outside_ranges(self.steel, self.cold.conditions)]


def _known(value: float) -> float | None:
    return None if isnan(value) else float(value)


def tensile_test(figures: Mapping[str, float | None]) -> tuple[float | None, float | None, float | None]:
    """Return the yield strength, tensile strength and elongation among a steel's figures."""
    return figures.get("yield_MPa"), figures.get("tensile_MPa"), figures.get("elongation_percent")


def grade_met(case: Case, figures: Mapping[str, float | None]) -> bool | None:
    """Return whether a steel with these figures meets the limits of the strip's grade, or None if that is unknown."""
    limits = case.strip.limits
    return limits.met(*tensile_test(figures)) if limits else None


def _against_limits(
    limits: Limits | None, figures: Mapping[str, float | None], errors: dict[str, float]
) -> dict[str, Any]:
    described = limits.describe() | ({"fitted_errors": errors} if errors else {}) if limits else None
    close = (own for own in margins.margins(figures, described) if own.standing == margins.Standing.TOO_CLOSE)
    return {
        "limits": described,
        "elongation_gauge_length": limits and limits.gauge_length,
        "limits_missed": limits.misses(*tensile_test(figures)) if limits else [],
        "close_calls": [own.of.limits_key for own in close],
        "fitted_errors": errors,
    }


def microstructure(case: Case, passage: Passage, centre: CooledSteel) -> dict[str, Any]:
    """Return the summary's `microstructure`: the centre line's properties, their spread, and their laws."""
    steel, told, spread, profile = centre.steel, centre.cold.conditions, None, None
    if passage.has_section and (across := CooledSteel.of(case, passage, across=True)):
        spread = {key: _known(np.ptp(values)) for key, values in across.figures.items()}
        unfold = passage.layout.columns.unfold
        profile = {key: [_known(own) for own in unfold(values).tolist()] for key, values in across.figures.items()}
    laws = {
        slot: law.plugin.name for slot, law in vars(steel.laws).items() if slot != "austenite_grain" or steel.rolling
    }
    return centre.first_figures | {
        "austenite_grain_um": 1e6 * steel.grain_size,
        "transformation_temperature_C": float(told.transformation_temperature[0]),
        "coil_temperature_C": float(told.coil_temperature[0]),
        "final_phases": dict(zip(PHASES, centre.final_phases[0].tolist(), strict=True)),
        "width_spread": spread,
        "width_profile": profile,
        "models": laws,
        **_against_limits(case.strip.limits, centre.first_figures, fitted_errors(case, centre.cold)),
    }
