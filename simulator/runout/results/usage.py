"""Which laws set the flux in a run, and how much of the heat each removed outside its range."""

from collections.abc import Iterator
from itertools import compress, pairwise
from typing import Any, NamedTuple

import numpy as np

from runout.engines.passage import Passage
from runout_models import Conditions, Plugin
from runout_models.boiling.credit import Part, Pick
from runout_models.boiling.curve import Curves
from runout_models.constants import Array, Indices, Values
from runout_models.plugins.conditions import changed
from runout_models.plugins.slots import SLOTS

_ORDER = {slot: index for index, slot in enumerate(SLOTS)}
_NEGLIGIBLE = 1e-9


class _Points:
    """Some points of one block of curves. Called with values that broadcast to the block, it gives those there."""

    def __init__(self, curve: Indices, interval: Indices, states: int) -> None:
        self.curve, self.interval, self.states = curve, interval, states
        self.by_axis = (*np.divmod(curve, states), interval)

    def __call__(self, values: Values) -> Values:
        if not isinstance(values, np.ndarray):
            return values
        if values.size == 1:
            return values.item()
        places, states, surfaces = shape = (1, 1, *values.shape)[-3:]
        if values.size == surfaces:
            return values.take(self.interval)
        if places > 1 and (states, surfaces) == (self.states, 1):
            return values.take(self.curve)
        if values.size in shape:
            return values.take(self.by_axis[shape.index(values.size)])
        return values.reshape(shape)[tuple(own * (size > 1) for own, size in zip(self.by_axis, shape, strict=True))]


class Credit(NamedTuple):
    """The shares of all the heat that one law removed at some points of one block of curves, and their sum."""

    plugin: Plugin
    conditions: Conditions
    pick: Pick
    heat: Array
    total: float

    def condition(self, name: str) -> Values:
        """What the law was told at each of the points, or the one number that it was told at all of them."""
        return self.pick(getattr(self.conditions, name))

    def heat_where(self, holds: Values) -> float:
        """The share of all the heat that it removed where something holds, which is by point or the same for all."""
        return float(self.heat.dot(holds)) if getattr(holds, "ndim", 0) else self.total * bool(holds)

    @property
    def heat_outside_range(self) -> float:
        """The share of all the heat that it removed where some condition was outside its range."""
        return min(self.heat_where(self.pick(self.plugin.outside(self.conditions))), self.total)


def _as_supplied(conditions: Conditions, water: float) -> Conditions:
    """Curves may stem from a nearby rung of the water's temperature. A range is held against the true one."""
    told = conditions.water
    # The pool's temperatures run on to saturation, and stay as they are.
    is_of_a_rung = 0 < abs((told.item(-1) if isinstance(told, np.ndarray) else told) - water) < 1
    return changed(conditions, water=water) if is_of_a_rung else conditions


def _of_block(curves: Curves, points: _Points, heats: dict[Part, Array], water: float) -> Iterator[Credit]:
    """Divide each part's heat at some points of a block among its laws."""
    for law in curves.contributions:
        if law.part in heats:
            taken = heats[law.part] * law.weight_at(points)
            if (total := float(np.add.reduce(taken))) > _NEGLIGIBLE:
                told = _as_supplied(law.conditions, water) if law.plugin.valid else law.conditions
                yield Credit(law.plugin, told, points, taken, total)


def credits(passage: Passage) -> Iterator[Credit]:
    """Divide the heat through both faces, over the middle of the strip, among the laws that set the flux."""
    tables, (rows, intervals, regimes, heat) = passage.tables, passage.heat_taken
    heat, starts = heat / (heat.sum() or 1.0), rows * tables.grid.size + intervals
    surface = (tables.grid.take(intervals) + tables.grid.take(intervals + 1)) / 2
    # Only curves under water have parts.
    flux = (tables.flux.take(starts) + tables.flux.take(starts + 1)) / (2 * tables.water_factor)
    spans = pairwise([0, *rows.searchsorted([own.stop for own in tables.block_rows]).tolist()])
    for block, its_rows, (start, end) in zip(tables.blocks, tables.block_rows, spans, strict=True):
        if start == end:
            continue
        curves, own = block.curves, slice(start, end)
        points = _Points(rows[own] - its_rows.start, intervals[own], curves.flux.shape[1])
        heats = {Part.WHOLE: heat[own]}
        if curves.joints:
            limits = tables.regime_temperatures.take(rows[own], axis=0)
            parts = curves.joints.parts(points.by_axis[:2], limits, regimes[own], surface[own], flux[own])
            by_part = np.array([*parts.values()]) * heat[own]
            heats = dict(compress(zip(parts, by_part, strict=True), by_part.any(axis=1)))
        yield from _of_block(curves, points, heats, tables.water)


def models(credited: list[Credit]) -> list[dict[str, Any]]:
    """Each law's share of the heat, as the summary lists them. With what prescribed zones took, they sum to 1."""
    by_plugin: dict[Plugin, list[Credit]] = {}
    for credit in sorted(credited, key=lambda credit: (_ORDER[credit.plugin.slot], credit.plugin.name)):
        by_plugin.setdefault(credit.plugin, []).append(credit)
    return [
        {
            "slot": plugin.slot,
            "name": plugin.name,
            "status": plugin.status,
            "source": plugin.source,
            "heat_share": (share := sum(credit.total for credit in own)),
            "outside_range_share": sum(credit.heat_outside_range for credit in own) / share if plugin.valid else 0.0,
            "has_range": bool(plugin.valid),
        }
        for plugin, own in by_plugin.items()
    ]
