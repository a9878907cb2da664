"""The plugins evaluated once into tables of flux against surface temperature, which both engines read."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise, starmap
from typing import NamedTuple

import numpy as np

from runout.case.case import Case
from runout.equipment.base.environment import Environment
from runout.equipment.base.footprint import CurveBlock, Footprint
from runout.equipment.base.zone_kinds import ZoneKind
from runout.surface.adaptation import water_factor
from runout.surface.layout import Layout
from runout.surface.pool import Pool
from runout_models.boiling import places
from runout_models.boiling.curve import end_cooling_at
from runout_models.boiling.scale import Scale
from runout_models.constants import Array, Indices
from runout_models.faces import Face


@dataclass(frozen=True, eq=False)
class Tables:
    """A row for each curve. A curve in or beside the pool has one for each state of the pool instead.

    Such a curve's rows follow one another: every `warming` at the slowest film, then at the next, and so on.
    """

    grid: Array
    warming: Array
    """The rises of the pool above the supply for which there are rows, K."""
    flux: Array
    warms: Indices
    """1 if the row's curve has a row for each state of the pool, else 0."""
    in_pool: Indices
    """1 if the row's curve holds only where the top face's pool lies, else 0."""
    regime_temperatures: Array
    zone: Indices
    first_rows: tuple[Indices, ...]
    """The first row of each curve of each source."""
    entry_row: Indices
    """The first row of each entry of the layout."""
    blocks: tuple[CurveBlock, ...]
    block_rows: list[slice]
    """The rows of each block."""
    water: float
    """The temperature of the supply, °C."""
    water_factor: float
    """What the flux of a row under water is over that of its block."""


def _environment(case: Case, layout: Layout, pool: Pool) -> Environment:
    """All of a case that its curves depend on, beside the geometry and the strip's speed."""
    water, air = case.water_temperature, case.air_temperature
    uses_rungs, scale = layout.sampling.uses_rungs, Scale(case.strip.scale, case.strip.scale_conductivity)
    # The curves of all rungs need one grid, which therefore cannot hold the water's temperature.
    knots = {air, air if uses_rungs else water}.union(*(fixture.knots for fixture in case.line.fixtures))
    return Environment(case.models, case.assumed, scale, water, air, tuple(sorted(knots)), pool.film_speeds, uses_rungs)


@lru_cache(maxsize=16)
def _dry_blocks(environment: Environment, speed: float, spans: tuple[float, ...]) -> list[tuple[CurveBlock, ...]]:
    """The curve of each `Face`, which has one of the `spans`. Where the edges have none, the top's serves for them."""
    surroundings, faces = environment.surroundings(), zip(Face, spans, strict=False)
    curves = (places.dry_curves(surroundings, speed, face.facing, span) for face, span in faces)
    blocks: list[tuple[CurveBlock, ...]] = [(CurveBlock(own, (ZoneKind.DRY,)),) for own in curves]
    return blocks if len(blocks) == len(Face) else [*blocks, blocks[Face.TOP]]


@lru_cache(maxsize=64)
def _blocks(footprint: Footprint, environment: Environment, speed: float) -> tuple[CurveBlock, ...]:
    return footprint.curves(environment, speed)


def tabulate(case: Case, layout: Layout, pool: Pool, speed: float, entry: float | None = None) -> Tables:
    """The curves of every source of the layout. `speed` is the strip's, which the air on a dry face feels.

    `entry` is the temperature at which this section entered, for a fitted line's adaptation; by default the strip's.
    """
    environment, strip = _environment(case, layout, pool), case.strip
    spans = (strip.width, strip.width, strip.thickness) if layout.columns.count else (strip.width, strip.width)
    dry = _dry_blocks(environment.without_water, speed, spans)
    factor = water_factor(case, layout, speed, strip.temperature if entry is None else entry)
    others = (_blocks(own, environment, speed if own.feels_strip_speed else 0.0) for own in layout.footprints)
    return _joined(layout, environment, (*dry, *others), factor)


class _Rows(NamedTuple):
    """Which row of the tables holds what. The first five are as in `Tables`."""

    warms: Indices
    in_pool: Indices
    zone: Indices
    first_rows: tuple[Indices, ...]
    block_rows: list[slice]
    under_water: list[slice]
    """The runs of rows whose zones have water."""
    first_row: Indices
    """The first row of each curve, with those of all sources set end to end."""
    first_curve: Indices
    """Where each source's curves start among those."""


@lru_cache(maxsize=16)
def _rows(owned: tuple[tuple[tuple[tuple[ZoneKind, ...], int], ...], ...]) -> _Rows:
    """Number the rows, given each source's blocks as their zones and their number of states of the pool."""
    blocks = [block for own in owned for block in own]
    rows = np.array([states for zones, states in blocks for _ in zones])
    counts = np.array([sum(len(zones) for zones, _ in own) for own in owned])
    first_row, first_curve = rows.cumsum() - rows, counts.cumsum() - counts
    warms = (rows > 1).repeat(rows).astype(np.int64)
    zone = np.array([int(zone) for zones, _ in blocks for zone in zones]).repeat(rows)
    ends = np.flatnonzero(np.diff(zone < ZoneKind.DRY, prepend=False, append=False)).tolist()
    return _Rows(
        warms=warms,
        in_pool=warms * (zone == ZoneKind.POOL),
        zone=zone,
        block_rows=list(starmap(slice, pairwise([0, *accumulate(len(zones) * states for zones, states in blocks)]))),
        under_water=list(map(slice, ends[::2], ends[1::2])),
        first_rows=tuple(first_row[start : start + count] for start, count in zip(first_curve, counts, strict=True)),
        first_row=first_row,
        first_curve=first_curve,
    )


def _joined(
    layout: Layout, environment: Environment, owned: tuple[tuple[CurveBlock, ...], ...], cooling_factor: float
) -> Tables:
    grid = environment.grid
    blocks = sum(owned, ())
    rows = _rows(tuple([tuple([(block.zones, block.curves.flux.shape[1]) for block in own]) for own in owned]))
    flux, regime_temperatures = np.empty((rows.zone.size, grid.size)), np.empty((rows.zone.size, 3))
    for block, own in zip(blocks, rows.block_rows, strict=True):
        block.write("flux", flux[own])
        block.write("regime_temperatures", regime_temperatures[own])
    for own in rows.under_water:
        end_cooling_at(environment.water, flux[own], grid)
        if cooling_factor != 1:
            flux[own] *= cooling_factor
    return Tables(
        grid=grid,
        warming=environment.pool_warming,
        flux=flux,
        warms=rows.warms,
        in_pool=rows.in_pool,
        regime_temperatures=regime_temperatures,
        zone=rows.zone,
        first_rows=rows.first_rows,
        entry_row=rows.first_row.take(rows.first_curve.take(layout.source) + layout.curve),
        blocks=blocks,
        block_rows=rows.block_rows,
        water=environment.water,
        water_factor=cooling_factor,
    )
