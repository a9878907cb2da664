"""The result of one run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from runout.case.case import Case
from runout.engines.passage import TEMPERATURES, Passage
from runout.engines.state import TOP_FLUX
from runout.equipment.base.zone_kinds import ZoneKind
from runout.results.coil import TrackedPoint
from runout.results.replay import Measured
from runout.results.summary import summarise
from runout.surface.hardware import Valves
from runout_models.boiling.regimes import Regime
from runout_models.faces import BROAD_FACES
from runout_models.steel.phases import PHASES

if TYPE_CHECKING:
    import pandas
    import xarray


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The answer of `simulate` or `set_up`.

    Programs may rely on `case`, `summary`, `history`, `to_pandas` and `to_xarray`. The other attributes serve
    Runout's own reports, and may change. Along a coil, `valves` and `passage` are those of the coil's middle.
    """

    case: Case
    engine: str
    valves: Valves
    passage: Passage
    points: tuple[TrackedPoint, ...] = ()
    added_keys: Mapping[str, Any] = field(default_factory=dict)
    """What a workflow, such as the set-up, adds to the summary."""
    added_warnings: Sequence[str] = ()
    measured: tuple[Measured, ...] = ()
    """What the pyrometers read on a logged coil."""

    @property
    def speed(self) -> float:
        """The strip's mean speed over the line, m/s."""
        return float(self.passage.x[-1] / self.passage.time[-1])

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The figures of the run, as `summary.json` holds them."""
        summary = summarise(self) | dict(self.added_keys)
        return summary | {"warnings": [*self.added_warnings, *summary["warnings"]]}

    @cached_property
    def history(self) -> dict[str, NDArray[Any]]:
        """The columns of `history.csv`. A flux, zone or regime is that of the step that ends at its row."""
        passage = self.passage
        columns: dict[str, NDArray[Any]] = {"position_m": passage.x.copy(), "time_s": passage.time.copy()}
        columns |= {f"{name}_C": passage.middle[:, quantity].copy() for name, quantity in TEMPERATURES.items()}
        cell = np.maximum(np.arange(passage.x.size) - 1, 0)
        zones, regimes = (np.array([zone.label for zone in ZoneKind]), np.array([regime.label for regime in Regime]))
        for face in BROAD_FACES:
            columns[f"{face.label}_flux_W_m2"] = passage.middle[cell + 1, TOP_FLUX + face]
            columns[f"{face.label}_zone"] = zones[passage.labels.zone[cell, face, 0]]
            columns[f"{face.label}_regime"] = regimes[passage.labels.regime[cell, face, 0]]
        return columns | dict(zip(PHASES, passage.phases.T, strict=True))

    def to_pandas(self) -> "pandas.DataFrame":
        """Return the history as a table, with the columns of `history.csv`."""
        import pandas

        return pandas.DataFrame(self.history)

    def to_xarray(self) -> "xarray.Dataset":
        """Return what `fields.nc` holds: temperatures, fluxes, regimes and phases along and across the strip."""
        from runout.results.fields import dataset

        return dataset(self)
