"""What an engine leaves of one cross-section's passage down the line, and the ways to read it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from runout.engines.boundary import Boundary
from runout.engines.heat_taken import HeatTaken, heat_taken
from runout.engines.labels import Labels, label
from runout.engines.mesh import PROBE_EXCESS, Mesh
from runout.engines.state import AGE, BOTTOM, CENTRE, FORMED, MEAN, TOP
from runout.surface.curves import Tables
from runout.surface.layout import Layout
from runout.surface.pool import Pool
from runout_models.constants import Array, Values
from runout_models.steel.phases import with_austenite

TEMPERATURES = {"top": TOP, "centre": CENTRE, "bottom": BOTTOM, "mean": MEAN}
"""The recorded temperatures, by the names that results give them."""


@dataclass(frozen=True, eq=False)
class Passage:
    """One cross-section's history from the entry to the coiler.

    `record` is by boundary of the layout, by the recorded quantities that `state` names, and by column.
    `time` is when the section reaches each boundary, and `steps` counts the steps that were accepted.
    """

    layout: Layout
    pool: Pool
    tables: Tables
    boundary: Boundary
    mesh: Mesh
    time: Array
    record: Array
    energy_error: float
    steps: int
    layers: "Array | Callable[[], Passage]"
    """The centre line's temperature by boundary and layer, or the function that marches again to record it."""

    @property
    def x(self) -> Array:
        """The position of each boundary along the line, m."""
        return self.layout.x

    @property
    def has_section(self) -> bool:
        """Whether the run was in two dimensions, and so has columns across the width."""
        return self.mesh.section > 0

    @cached_property
    def middle(self) -> Array:
        """The record by boundary and quantity, averaged over the middle of the width."""
        if not self.has_section:
            return self.record[:, :, 0]
        inside = self.mesh.middle_columns
        return np.asarray(self.record[:, :, inside[0] : inside[-1] + 1] @ self.mesh.middle)

    @property
    def coiling_temperature(self) -> float:
        """The temperature of the top face at the end of the line, over the middle of the width, °C."""
        return float(self.middle[-1, TOP])

    @property
    def phases(self) -> Array:
        """The fractions of the five phases through the thickness, by boundary and phase."""
        time = self.time
        updated = np.maximum.accumulate(time - self.middle[:, AGE])
        return with_austenite(np.array([np.interp(time, updated, own) for own in self.middle[:, FORMED:].T]).T)

    def through_thickness(self) -> tuple[Array, Array]:
        """Depths from the top face to the bottom one, m, and the centre line's temperature by boundary and depth."""
        if callable(self.layers):
            return self.layers().through_thickness()
        mesh = self.mesh
        inside = slice(1, -1) if mesh.is_on_faces else slice(None)
        temperatures = np.column_stack([self.middle[:, TOP], self.layers[:, inside], self.middle[:, BOTTOM]])
        return np.array([0.0, *mesh.depths[inside], mesh.depth]), temperatures

    def mean_at(self, x: float) -> tuple[float, float]:
        """The mean temperature through the thickness at a position, and the time at which the section is there."""
        row = min(int(self.x.searchsorted(x)), self.x.size - 1)
        rows = slice(max(row - 1, 0), row + 1)
        mean, time = (np.interp(x, self.x[rows], values[rows]) for values in (self.middle[:, MEAN], self.time))
        return float(mean), float(time)

    def mean_rate(self, start: float, end: float) -> float:
        """The mean rate of cooling between two positions, K/s."""
        (hot, early), (cold, late) = self.mean_at(start), self.mean_at(end)
        return (hot - cold) / (late - early)

    @cached_property
    def y(self) -> Array:
        """The middle of each column, over the whole width."""
        columns = self.layout.columns
        return columns.unfold(columns.centres, -1.0)

    def across(self, quantity: Values, rows: Values = slice(None)) -> Array:
        """A recorded quantity over the whole width."""
        return self.layout.columns.unfold(self.record[rows, quantity, : self.mesh.section])

    def amplification(self, quantity: int = TOP) -> Array:
        """The change of a temperature at each boundary for each kelvin at entry, on the centre line."""
        values, mesh = self.record[:, quantity], self.mesh
        return np.asarray((values[:, mesh.hotter_probe] - values[:, mesh.centre_probe]) @ mesh.middle / PROBE_EXCESS)

    @cached_property
    def labels(self) -> Labels:
        """The zones and regimes over the middle of the width, or in one dimension over one nozzle spacing."""
        return label(self, self.mesh.middle_columns[None], self.mesh.middle)

    @cached_property
    def heat_taken(self) -> HeatTaken:
        """Where on its curves the same band lost its heat."""
        return heat_taken(self)

    @cached_property
    def regime_map(self) -> Array:
        """The regime by cell, face and column, over the whole width."""
        regime = label(self, np.arange(self.mesh.section)[:, None], np.ones(1)).regime
        return self.layout.columns.unfold(regime.astype(np.int8))
