"""Bringing the steel up to date: phases, then the temperature that goes with the enthalpy, then properties.

Between updates a step sees a fixed capacity c and a fixed release of latent heat r, so it has added
exactly c (T - T_settled) - r t to the enthalpy. The update finds the temperature and phases that have that
enthalpy. No heat is lost, however rough c and r were.
"""

from runout.engines.compiling import compiled, inlined
from runout.engines.mesh import Mesh
from runout.engines.state import DIFFUSIVITY, DRIFT_SHARE, ELAPSED, PATIENCE, State
from runout_models.constants import Array
from runout_models.steel.tables import (
    COLDEST,
    FERRITE_LIMIT,
    H_AUSTENITE,
    H_FERRITE,
    H_MARTENSITE,
    K_AUSTENITE,
    K_FERRITE,
    K_MARTENSITE,
    K_PEARLITE,
    MARTENSITE_SHARE,
    RATES,
    SPACING,
    SteelTables,
)

_SPENT = 1e-6
"""Less austenite than this transforms no further."""
_CLOSE = 0.05
"""A Newton correction below this many kelvin is the last."""


@inlined
def _locate(table: Array, temperature: float) -> tuple[int, float]:
    position = (temperature - COLDEST) / SPACING
    row = int(min(position, table.shape[0] - 2)) if position > 0 else 0
    return row, position - row


@inlined
def _read(table: Array, row: int, part: float, column: int) -> float:
    value: float = table[row, column] + part * (table[row + 1, column] - table[row, column])
    return value


@inlined
def _rise(table: Array, row: int, column: int) -> float:
    slope: float = (table[row + 1, column] - table[row, column]) / SPACING
    return slope


@inlined
def _fraction(steel: SteelTables, phase: int, progress: float) -> float:
    last = steel.fractions.shape[1] - 1
    k = min(int(progress * last), last - 1)
    low, high = steel.fractions[phase, k], steel.fractions[phase, k + 1]
    value: float = low + (progress * last - k) * (high - low)
    return value


@inlined
def _grow(steel: SteelTables, s: State, i: int, j: int, austenite: float) -> None:
    """Advance the three diffusional phases at the mean temperature since the last update.

    Pearlite and bainite each take their share of the austenite that is left.
    """
    row, part = _locate(steel.properties, 0.5 * (s.settled[i, j] + s.temperature[i, j]))
    for phase in range(3):
        gain = s.clock[ELAPSED] * _read(steel.properties, row, part, RATES + phase)
        before = s.progress[phase, i, j]
        if gain > 0 and before < 1:
            s.progress[phase, i, j] = after = min(before + gain, 1.0)
            if phase > 0:
                was = _fraction(steel, phase, before)
                taken = austenite * min((_fraction(steel, phase, after) - was) / max(1 - was, 1e-12), 1.0)
                s.formed[phase, i, j] += taken
                austenite -= taken


@inlined
def _balance(steel: SteelTables, s: State, i: int, j: int) -> tuple[int, float]:
    """Solve for the temperature that has the cell's enthalpy. Gives its place in the table, or row -1.

    Ferrite, bounded by its equilibrium share, and martensite follow the temperature, so they are solved with it.
    """
    table = steel.properties
    old_ferrite, old_martensite = s.formed[0, i, j], s.formed[3, i, j]
    others = s.formed[1, i, j] + s.formed[2, i, j]
    share = _fraction(steel, 0, s.progress[0, i, j])
    room = 1 - others - old_martensite
    temperature, low, high = s.temperature[i, j], -1e4, 1e4
    for _ in range(100):
        row, part = _locate(table, temperature)
        ferrite = max(old_ferrite, min(share * _read(table, row, part, FERRITE_LIMIT), room))
        left = max(1 - ferrite - others, 0.0)
        martensite = max(old_martensite, left * _read(table, row, part, MARTENSITE_SHARE))
        hot = _read(table, row, part, H_AUSTENITE)
        to_ferrite = _read(table, row, part, H_FERRITE) - hot
        to_martensite = _read(table, row, part, H_MARTENSITE) - hot
        excess = hot + (ferrite + others) * to_ferrite + martensite * to_martensite - s.enthalpy[i, j]
        slope = capacity = (
            (left - martensite) * _rise(table, row, H_AUSTENITE)
            + (ferrite + others) * _rise(table, row, H_FERRITE)
            + martensite * _rise(table, row, H_MARTENSITE)
        )
        if abs(excess) < _CLOSE * capacity:
            s.temperature[i, j] = s.settled[i, j] = temperature - excess / capacity
            s.formed[0, i, j], s.formed[3, i, j], s.capacity[i, j] = ferrite, martensite, capacity
            return row, part
        if old_ferrite < ferrite < room:
            slope += max(share * _rise(table, row, FERRITE_LIMIT) * to_ferrite, 0.0)
        if martensite > old_martensite:
            slope += max(left * _rise(table, row, MARTENSITE_SHARE) * to_martensite, 0.0)
        low, high = (low, temperature) if excess > 0 else (temperature, high)
        temperature -= excess / slope
        if not low < temperature < high:
            temperature = 0.5 * (low + high)
    return -1, 0.0


@compiled
def settle(steel: SteelTables, mesh: Mesh, s: State) -> bool:
    """Update every cell, and note how soon that must be done again. False if a cell has no solution."""
    table, elapsed = steel.properties, s.clock[ELAPSED]
    layers, columns = s.temperature.shape
    depth = fastest = diffusivity = 0.0
    drift_share = 1.0
    for i in range(layers):
        depth += mesh.thickness[i]
    for phase in range(4):
        for j in range(columns):
            s.mean_formed[phase, j] = 0.0
    for i in range(layers):
        for j in range(columns):
            s.enthalpy[i, j] += s.capacity[i, j] * (s.temperature[i, j] - s.settled[i, j]) - s.latent[i, j] * elapsed
            before = s.formed[0, i, j] + s.formed[1, i, j] + s.formed[2, i, j]
            if steel.transforms and 1 - before - s.formed[3, i, j] > _SPENT:
                _grow(steel, s, i, j, 1 - before - s.formed[3, i, j])
            row, part = _balance(steel, s, i, j)
            if row < 0:
                return False
            ferrite, martensite = s.formed[0, i, j], s.formed[3, i, j]
            others = s.formed[1, i, j] + s.formed[2, i, j]
            austenite = 1 - ferrite - others - martensite
            s.conductivity[i, j] = (
                austenite * _read(table, row, part, K_AUSTENITE)
                + ferrite * _read(table, row, part, K_FERRITE)
                + others * _read(table, row, part, K_PEARLITE)
                + martensite * _read(table, row, part, K_MARTENSITE)
            )
            diffusivity = max(diffusivity, s.conductivity[i, j] / s.capacity[i, j])
            s.latent[i, j] = 0.0
            if steel.transforms and austenite > _SPENT:
                heat = _read(table, row, part, H_AUSTENITE) - _read(table, row, part, H_FERRITE)
                s.latent[i, j] = heat * min(ferrite + others - before, austenite) / max(elapsed, 1e-12)
                for phase in range(3):
                    if s.progress[phase, i, j] < 1:
                        fastest = max(fastest, _read(table, row, part, RATES + phase))
                if austenite > 0.02 and _read(table, row, part, MARTENSITE_SHARE) > 0:
                    # Martensite's heat comes with every kelvin, and no step allows for it.
                    drift_share = 0.25
            for phase in range(4):
                s.mean_formed[phase, j] += s.formed[phase, i, j] * (mesh.thickness[i] / depth)
    s.clock[ELAPSED], s.clock[PATIENCE] = 0.0, 1 / max(fastest, 1e-12)
    s.clock[DRIFT_SHARE], s.clock[DIFFUSIVITY] = drift_share, diffusivity / mesh.density
    return True
