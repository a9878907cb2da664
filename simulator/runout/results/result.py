"""The result of one run."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from runout.case.case import Case
from runout.case.fields import FACES
from runout.engines.state import TOP, TOP_FLUX
from runout.results import banks, cautions, coil, uniformity, usage
from runout.results.microstructure import microstructure
from runout.results.run import TEMPERATURES, Run
from runout.surface.footprint import ZoneKind
from runout.version import FORMAT, VERSION
from runout_models.boiling import Regime
from runout_models.steel.tables import PHASES

if TYPE_CHECKING:
    import pandas
    import xarray


def summarise(run: Run) -> dict[str, Any]:
    case, track = run.case, run.track
    coiling, target = track.coiling_temperature, case.target
    layout = track.passage.layout
    summary = {
        "name": case.name,
        "coiling_temperature_C": coiling,
        "target": target
        and {
            "coiling_temperature_C": target.coiling_temperature,
            "tolerance_K": target.tolerance,
            "error_K": coiling - target.coiling_temperature,
        },
        "exit": {f"{name}_C": float(track.middle[-1, quantity]) for name, quantity in TEMPERATURES.items()},
        "pyrometers": {name: float(track.middle[layout.cell_at(x), TOP]) for name, x in case.line.pyrometers.items()},
        "banks": banks.banks(case, track, run.valves),
        "water": banks.water_use(case, run.valves, run.speed),
        "nonuniformity": uniformity.nonuniformity(case, track)
        | ({"length_K": coil.spread(run.points)} if run.points else {}),
        "flatness": uniformity.flatness_of(case, track),
        "rewetting": uniformity.rewetting(track),
        "width_profile": {"y_m": track.y.tolist(), "top_C": track.across(TOP, -1).tolist()}
        if track.has_section
        else None,
        "coil": coil.describe(run.points, target) if run.points else None,
        "phases": dict(zip(PHASES, track.phases[-1].tolist(), strict=True)),
        "microstructure": microstructure(case, track),
        "energy_error": max([track.passage.energy_error, *(point.energy_error for point in run.points)]),
        "models": usage.models(track),
    }
    about = {"engine": run.engine, "dimensions": case.solver.dimensions, "version": VERSION, "format": FORMAT}
    return summary | {"warnings": cautions.warnings(case, track, summary)} | about


class Result:
    """What `simulate` and `set_up` give."""

    def __init__(self, run: Run, extra: Mapping[str, Any] | None = None, warnings: Sequence[str] = ()) -> None:
        self._run, self._extra, self._warnings = run, dict(extra or {}), list(warnings)

    @property
    def case(self) -> Case:
        return self._run.case

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What `summary.json` holds."""
        summary = summarise(self._run) | self._extra
        return summary | {"warnings": self._warnings + summary["warnings"]}

    @cached_property
    def history(self) -> dict[str, NDArray[Any]]:
        """The columns of `history.csv`. A flux, zone or regime is that of the step that ends at its row."""
        track = self._run.track
        columns: dict[str, NDArray[Any]] = {"position_m": track.x.copy(), "time_s": track.passage.time.copy()}
        columns |= {f"{name}_C": track.middle[:, quantity].copy() for name, quantity in TEMPERATURES.items()}
        cell = np.maximum(np.arange(track.x.size) - 1, 0)
        zones, regimes = (np.array([zone.label for zone in ZoneKind]), np.array([regime.label for regime in Regime]))
        for face, name in enumerate(FACES):
            columns[f"{name}_flux_W_m2"] = track.middle[cell + 1, TOP_FLUX + face]
            columns[f"{name}_zone"] = zones[track.labels.zone[cell, face, 0]]
            columns[f"{name}_regime"] = regimes[track.labels.regime[cell, face, 0]]
        return columns | dict(zip(PHASES, track.phases.T, strict=True))

    def to_pandas(self) -> "pandas.DataFrame":
        """The history."""
        import pandas

        return pandas.DataFrame(self.history)

    def to_xarray(self) -> "xarray.Dataset":
        """What `fields.nc` holds: temperatures, fluxes, regimes and phases along and across the strip."""
        from runout.results.fields import dataset

        return dataset(self._run)


def run_of(result: Result) -> Run:
    """The inside of a result, which is no part of the public interface."""
    return result._run
