"""Reading a finished passage: which zone and regime took the heat."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from runout.engines.boundary import (
    DRY_TOP_ROW,
    Boundary,
    PoolState,
    between,
    drained_flux,
    entry_flux,
    face_patch,
    interval_of,
    pool_over,
)
from runout.engines.compiling import compiled, inlined
from runout.engines.state import BROAD_FACE_COUNT, POOL, TOP
from runout.equipment.base.zone_kinds import ZoneKind
from runout_models.boiling.regimes import BURNOUT, BURNOUT_BAND, ONSET, REWETTING, Regime
from runout_models.constants import Array, Indices

if TYPE_CHECKING:
    from runout.engines.passage import Passage

# The enums as plain numbers, which kernels can use as indices.
_DRY, _PRESCRIBED_ZONE = int(ZoneKind.DRY), int(ZoneKind.PRESCRIBED)
_SINGLE_PHASE, _NUCLEATE, _BURN_OUT, _TRANSITION, _FILM, _AIR, _PRESCRIBED = map(int, Regime)
_REGIME_COUNT = len(Regime)

# A tally holds the heat of one band in one cell by zone and regime, and after the regimes each zone's total.
_TOTAL = _REGIME_COUNT
_LEAST_HEAT = 1e-30


class Regimes(NamedTuple):
    """The kind of zone of each row of the tables, and the temperatures at which its regime changes."""

    zone: Indices
    temperatures: Array


def regimes_of(passage: "Passage") -> Regimes:
    """Those of a passage's tables."""
    return Regimes(passage.tables.zone, passage.tables.regime_temperatures)


class Labels(NamedTuple):
    """What took the heat in some bands across a passage."""

    zone: Indices
    """The zone that takes most of the heat, by cell, face and band."""
    regime: Indices
    """The regime that takes most of that zone's heat, by cell, face and band."""


@compiled
def regime_at(zone: int, onset: float, burnout: float, rewetting: float, surface: float) -> int:
    """The regime at a surface temperature, on a curve of some zone that changes regime at the three temperatures."""
    if zone >= _DRY:
        return _PRESCRIBED if zone == _PRESCRIBED_ZONE else _AIR
    if surface >= rewetting:
        return _FILM
    if abs(surface - burnout) <= BURNOUT_BAND:
        return _BURN_OUT
    if surface < onset:
        return _SINGLE_PHASE
    return _NUCLEATE if surface < burnout else _TRANSITION


@inlined
def _main_regime(tally: Array, zone: int, surface: float) -> int:
    """The regime that takes most of a zone's heat; with no heat at all, that of a curve with no boiling."""
    main, most = regime_at(zone, 0.0, 0.0, 0.0, surface), 0.0
    for regime in range(_REGIME_COUNT):
        if tally[zone, regime] > most:
            main, most = regime, tally[zone, regime]
    return main


@inlined
def nearest_row(boundary: Boundary, entry: int, pool: PoolState) -> int:
    """The row of an entry's curve whose state of the pool is nearest to the true one."""
    row: int = boundary.entry_row[entry]
    state = int(pool.film_level + 0.5) * boundary.warming.size + int(pool.level + 0.5)
    return row + state if boundary.warms[row] else row


@inlined
def entry_heat(boundary: Boundary, entry: int, interval: int, surface: float, pool: PoolState) -> tuple[int, float]:
    """The row by which an entry of a patch loses heat, and the size of its flux."""
    if pool.wet <= 0 and boundary.in_pool[boundary.entry_row[entry]]:
        return DRY_TOP_ROW, 0.0
    flux, _ = between(boundary, interval, entry_flux(boundary, entry, interval, pool), surface)
    return nearest_row(boundary, entry, pool), abs(flux)


@inlined
def regime_of(regimes: Regimes, row: int, surface: float) -> int:
    """The regime of one row of the tables at a surface temperature."""
    limits = regimes.temperatures
    return regime_at(regimes.zone[row], limits[row, ONSET], limits[row, BURNOUT], limits[row, REWETTING], surface)


@inlined
def _book(regimes: Regimes, row: int, surface: float, heat: float, tally: Array) -> None:
    """Add heat that left by one row of the tables to the tally."""
    # An area that loses no heat at all still counts for a little, so that its zone can be named.
    tally[regimes.zone[row], regime_of(regimes, row, surface)] += heat
    tally[regimes.zone[row], _TOTAL] += heat + _LEAST_HEAT


@inlined
def patch_in(boundary: Boundary, record: Array, cell: int, face: int, column: int) -> tuple[int, float, PoolState]:
    """The patch on a face of a column, with its mean temperature over the cell and the pool over it."""
    surface = 0.5 * (record[cell, TOP + face, column] + record[cell + 1, TOP + face, column])
    pool = pool_over(boundary, cell, column, record[cell + 1, POOL, column])
    return face_patch(boundary, cell, face, column), surface, pool


@inlined
def _tally_patch(
    boundary: Boundary, regimes: Regimes, patch: int, surface: float, pool: PoolState, seconds: float, tally: Array
) -> None:
    """Book the heat that a patch loses in some seconds."""
    interval = interval_of(boundary, surface)
    for entry in range(boundary.patch_start[patch], boundary.patch_start[patch + 1]):
        row, flux = entry_heat(boundary, entry, interval, surface, pool)
        _book(regimes, row, surface, flux * seconds, tally)
    drained = abs(drained_flux(boundary, patch, surface, pool.wet)) * seconds
    if drained > 0:
        _book(regimes, DRY_TOP_ROW, surface, drained, tally)


@inlined
def _read_and_clear(tally: Array, surface: float) -> tuple[int, int]:
    """The zone of a tally that took most heat, and its main regime."""
    main_zone = 0
    for zone in range(tally.shape[0]):
        main_zone = zone if tally[zone, _TOTAL] > tally[main_zone, _TOTAL] else main_zone
    main_regime = _main_regime(tally, main_zone, surface)
    for zone in range(tally.shape[0]):
        if tally[zone, _TOTAL]:
            for regime in range(_TOTAL + 1):
                tally[zone, regime] = 0.0
    return main_zone, main_regime


@compiled
def _fill_labels(
    boundary: Boundary,
    regimes: Regimes,
    record: Array,
    time: Array,
    bands: Indices,
    weights: Array,
    tally: Array,
    labels: Labels,
) -> None:
    """Label each band of columns in each cell, with every patch at its mean surface temperature."""
    for cell in range(time.size - 1):
        for face in range(BROAD_FACE_COUNT):
            for band in range(bands.shape[0]):
                surface = 0.0
                for index in range(bands.shape[1]):
                    column, seconds = bands[band, index], weights[index] * (time[cell + 1] - time[cell])
                    patch, surface, pool = patch_in(boundary, record, cell, face, column)
                    _tally_patch(boundary, regimes, patch, surface, pool, seconds, tally)
                labels.zone[cell, face, band], labels.regime[cell, face, band] = _read_and_clear(tally, surface)


def label(passage: "Passage", bands: Indices, weights: Array) -> Labels:
    """Label some bands across the strip. Each row of `bands` holds the columns of one, which have these weights."""
    shape = (passage.time.size - 1, BROAD_FACE_COUNT, bands.shape[0])
    labels = Labels(zone=np.zeros(shape, dtype=np.int64), regime=np.zeros(shape, dtype=np.int64))
    regimes, tally = regimes_of(passage), np.zeros((len(ZoneKind), _TOTAL + 1))
    _fill_labels(passage.boundary, regimes, passage.record, passage.time, bands.copy(), weights, tally, labels)
    return labels
