"""The boiling curves of a line at chosen places, as the engines read them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from runout.case.case import Case
from runout.case.headers import ALL
from runout.case.loading import vary
from runout.engines.boundary import DRY_TOP_ROW
from runout.engines.labels import regime_at
from runout.engines.resolution import ACCURACIES
from runout.equipment.base.zone_kinds import ZoneKind
from runout.errors import InputError
from runout.files.fields import FACES
from runout.files.scalars import pick
from runout.surface.curves import Tables, tabulate
from runout.surface.face_plan import TICK
from runout.surface.hardware import Valves
from runout.surface.layout import Layout, lay_out
from runout.surface.pool import Pool, pool_on
from runout_models.boiling.regimes import Regime
from runout_models.constants import Array, Indices
from runout_models.faces import BROAD_FACES


@dataclass(frozen=True, eq=False)
class BoilingCurve:
    """The flux, W/m2, and the regime at each surface temperature, °C, at a place that is named in words."""

    place: str
    surface: Array
    flux: Array
    regime: list[Regime]


class _Surface(NamedTuple):
    """A line's centre line, with its pool and its curves."""

    case: Case
    layout: Layout
    pool: Pool
    tables: Tables

    def cell_holding(self, x: float) -> int:
        """The cell in which a position lies."""
        return min(int(np.searchsorted(self.layout.x, x, side="right")), self.layout.x.size - 1) - 1

    def mixed(self, place: str, cell: int, rows: Indices, shares: Array) -> BoilingCurve:
        """A mix of curves at the supply temperature, each point named for the part that takes most heat."""
        case, tables, level = self.case, self.tables, self.pool.film_level[cell, 0]
        stride = tables.warms[rows] * tables.warming.size
        rows = np.concatenate([rows + stride * int(level), rows + stride * (int(level) + 1)])
        shares = np.concatenate([shares * (1 - level % 1), shares * (level % 1)])
        hottest = max(case.strip.temperature + 30, 300.0)
        is_shown = (tables.grid >= min(case.water_temperature, hottest - 100)) & (tables.grid <= hottest)
        parts = shares[:, None] * tables.flux[rows][:, is_shown]
        leading = rows[np.argmax(np.abs(parts), axis=0)]
        points = zip(tables.zone[leading], *tables.regime_temperatures[leading].T, tables.grid[is_shown], strict=True)
        regimes = [Regime(regime_at(*point)) for point in points]
        return BoilingCurve(place, tables.grid[is_shown], parts.sum(axis=0), regimes)


def _surface(case: Case, valves: Valves | None = None) -> _Surface:
    layout = lay_out(case, ACCURACIES["fine"], valves, centre_line=True)
    pool = pool_on(layout, case.strip.speed)
    return _Surface(case, layout, pool, tabulate(case, layout, pool, case.strip.speed))


def at_position(case: Case, face: int, x: float) -> list[BoilingCurve]:
    """The curve at one position on the centre line, averaged over a nozzle spacing."""
    if not 0 <= x <= case.line.length:
        raise InputError(f"{x:g} m is not on the line, which runs from 0 to {case.line.length:g} m")
    surface = _surface(case)
    layout, tables, cell = surface.layout, surface.tables, surface.cell_holding(x)
    patch = layout.cell_patch[cell] + face
    entries = slice(*layout.patch_start[patch : patch + 2])
    rows, shares = tables.entry_row[entries], layout.shares(case.strip.speed)[entries]
    drained = shares * tables.in_pool[rows] * (1 - surface.pool.wet[cell, 0])
    rows, shares = np.append(rows, DRY_TOP_ROW), np.append(shares - drained, drained.sum())
    return [surface.mixed(f"{FACES[face]} at {x:g} m", cell, rows, shares)]


def under_bank(case: Case, face: int, name: str | None, zone: str | None) -> list[BoilingCurve]:
    """One curve for each zone under the middle header of a bank with all its headers open, and the dry curve.

    The bank is the first by default.
    """
    banks = {bank.name: bank for bank in case.line.banks if bank.nozzle(face)}
    if not banks and name is None:
        return at_position(case, face, sum(sum(fixture.ends) / 2 for fixture in case.line.fixtures[:1]))
    try:
        bank = banks[pick(name or next(iter(banks)), banks, f"bank with {FACES[face]} headers named")]
        opened = [
            [ALL.numbers(own.row(side).total * (own is bank and side in own.faces)) for side in BROAD_FACES]
            for own in case.line.banks
        ]
        bare = vary(case, {f"line.{key}": None for key in case.line.fixtures_by_key})
        surface = _surface(bare, tuple((top, bottom) for top, bottom in opened))
        layout, tables = surface.layout, surface.tables
        if not (territories := layout.plans[face].territories):
            raise InputError("that bank's water does not land on the strip")
        middle = territories[len(territories) // 2]
        first_rows = tables.first_rows[layout.sources[middle.footprint]]
        by_kind = {kind: first_rows[tables.zone[first_rows] == kind] for kind in ZoneKind}
        rows = {kind.label: own[(own.size - 1) // 2] for kind, own in by_kind.items() if own.size}
        rows[ZoneKind.DRY.label] = tables.first_rows[face][0]
        wanted = [pick(zone.replace("_", " ").replace("-", " "), rows, "zone")] if zone else list(rows)
    except ValueError as error:
        raise InputError(str(error)) from None
    cell = surface.cell_holding(middle.axis * TICK)
    return [surface.mixed(f"{FACES[face]} {label}", cell, np.array([rows[label]]), np.ones(1)) for label in wanted]
