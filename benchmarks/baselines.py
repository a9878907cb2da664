"""What the fast engine is measured against, beside FiPy: a SciPy script, and a bare compiled march."""

from collections.abc import Callable
from itertools import pairwise

import numba
import numpy as np
from scipy.integrate import solve_ivp

import runout
from runout.engines.boundary import DRY_TOP_ROW
from runout.engines.mesh import spacings
from runout.engines.resolution import Resolution
from runout.surface import curves
from runout.surface.layout import lay_out
from runout.surface.pool import pool_on
from runout_models.steel import tables as steels
from runout_models.water.pool import warming_per_flux


def scipy_script(
    case: runout.Case, resolution: Resolution, tolerance: float, progress: Callable[[float], None]
) -> float:
    """The coiling temperature by the method of lines, as a competent engineer would write it.

    It is vectorised, uses LSODA with a banded Jacobian, and restarts at each boundary of a zone. It is given
    Runout's layout, pool and tables, and warms each leg's pool with the flux of the leg before.
    It has no martensite.
    """
    strip, layout = case.strip, lay_out(case, resolution)
    pool, shares = pool_on(layout, strip.speed), layout.shares(strip.speed)
    tables, steel = curves.tabulate(case, layout, pool, strip.speed), steels.tabulate(case.steel)
    half = spacings(strip.thickness, 0.02 / strip.speed, resolution)
    dz = np.array(half + half[::-1])
    mass = steels.density(case.steel, strip.temperature) * (np.append(dz, 0) + np.append(0, dz)) / 2
    grid, table, even = steels.TEMPERATURES, steel.properties.T, np.linspace(0, 1, steels.PROGRESS_POINTS)
    rows = np.ascontiguousarray(np.hstack([table, np.gradient(table[:, :4], grid, axis=0)]))
    growth = np.gradient(steel.fractions[0], even)

    def rates(_: float, state: np.ndarray, top: np.ndarray, bottom: np.ndarray) -> np.ndarray:
        t, advance = state[1::4], state.reshape(-1, 4)[:, 2:]
        position = (t.clip(0, 1400) - grid[0]) / steels.SPACING
        n = position.astype(int)
        row = rows[n] + (position - n)[:, None] * (rows[n + 1] - rows[n])
        x, speed = np.interp(advance, even, steel.fractions[0]), row[:, 8:10]
        dx = np.interp(advance, even, growth, right=0) * speed
        ferrite = x[:, 0] * row[:, 3]
        pearlite, heat = (1 - ferrite) * x[:, 1], (row[:, 0] - row[:, 1]) * (1 - x[:, 1])
        formed = ferrite + pearlite
        k = (1 - formed) * row[:, 4] + ferrite * row[:, 5] + pearlite * row[:, 6]
        capacity = (1 - formed) * row[:, 12] + formed * row[:, 13] - heat * x[:, 0] * row[:, 15]
        latent = heat * dx[:, 0] * row[:, 3] + (row[:, 0] - row[:, 1]) * (1 - ferrite) * dx[:, 1]
        out = np.interp(t[0], tables.grid, top), np.interp(t[-1], tables.grid, bottom)
        down = np.concatenate([[-out[0]], (k[1:] + k[:-1]) / 2 * (t[:-1] - t[1:]) / dz, [out[1]]])
        change = np.zeros((t.size, 4))
        change[0, 0], change[:, 1], change[:, 2:] = out[0], ((down[:-1] - down[1:]) / mass + latent) / capacity, speed
        return change.ravel()

    in_pool, corners = tables.in_pool, np.array([0, 1, tables.warming.size, tables.warming.size + 1])

    def curve(patch: int, level: float, film_level: float, wet: float) -> np.ndarray:
        entries = slice(*layout.patch_start[patch : patch + 2])
        first, share = tables.entry_row[entries], shares[entries]
        if not (warms := tables.warms[first]).any():
            return share @ tables.flux[first]
        states = int(film_level) * tables.warming.size + int(level) + corners
        weights = np.outer([1 - film_level % 1, film_level % 1], [1 - level % 1, level % 1]).ravel()
        drained = share * in_pool[first] * (1 - wet)
        wetted = (share - drained) @ (weights @ tables.flux[first[:, None] + warms[:, None] * states])
        return wetted + drained.sum() * tables.flux[DRY_TOP_ROW]

    # Each node has four unknowns; the first of the top node is the heat that has gone into the pool.
    state, warming, flux = np.tile([0.0, strip.temperature, 0.0, 0.0], mass.size), 0.0, 0.0
    atol, time = np.tile([1e9, 100 * tolerance, tolerance, tolerance], mass.size), layout.x / strip.speed
    per_flux = warming_per_flux(pool.legs.supply, case.water_temperature, case.assumed)
    for leg, (start, end) in enumerate(pairwise(pool.legs.start)):
        state[0], warming = 0.0, min(pool.legs.inherited[leg] * warming + per_flux[leg] * flux, tables.warming[-1])
        level = min(np.interp(warming, tables.warming, range(tables.warming.size)), tables.warming.size - 1.001)
        for cell in range(start, end):
            patch, over = layout.cell_patch[cell], (level, pool.film_level[cell, 0], pool.wet[cell, 0])
            span, faces = time[cell : cell + 2], (curve(patch, *over), curve(patch + 1, *over))
            state = solve_ivp(rates, span, state, "LSODA", args=faces, rtol=tolerance, atol=atol, lband=4, uband=4).y[
                :, -1
            ]
            progress(cell / layout.cell_patch.size)
        flux = state[0] / (time[end] - time[start])
    return float(state[1])


@numba.njit(error_model="numpy")
def bare_march(layers: int, steps: int, columns: int) -> float:
    """One constant-coefficient tridiagonal solve for each step and column, with nothing else."""
    t, upper, partial = np.full(layers, 870.0), np.empty(layers), np.empty(layers)
    for step in range(steps * columns):
        r = 0.4 + 1e-12 * step
        upper[0], partial[0] = -r / (1 + r), (t[0] - 1e-3) / (1 + r)
        for i in range(1, layers):
            inverse = 1 / (1 + (2 if i < layers - 1 else 1) * r + r * upper[i - 1])
            upper[i], partial[i] = -r * inverse, (t[i] + r * partial[i - 1]) * inverse
        t[-1] = partial[-1]
        for i in range(layers - 2, -1, -1):
            t[i] = partial[i] - upper[i] * t[i + 1]
    return t[0]
