"""One step of the fast engine: finite volumes with a point on each face, columns side by side.

Each layer obeys C dT/dt = f(T) + g(T). f is conduction through the thickness, latent heat and the faces'
flux, linear about the start of the step; it is implicit. g is conduction across the width and the edges'
flux; it is explicit. The step is the second-order, L-stable scheme (2,2,2) of Ascher, Ruuth and Spiteri.
With A = C/(gamma dt) - df/dT, which is tridiagonal and is factored once,

    A D1 = f(T) + g(T)
    A D2 = f(T) + [delta g(T) + (1 - delta) g(T + D1) + (1 - gamma) f(T + D1)]/gamma

and the new temperature is T + D2. The innermost loops run over columns, so they vectorise.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np

from runout.engines.boundary import Boundary, half_cell_flux, patch_flux
from runout.engines.compiling import inlined
from runout.engines.mesh import Mesh
from runout.engines.state import State
from runout_models.constants import Array

GAMMA = 1 - sqrt(0.5)
_DELTA = 1 - 1 / (2 * GAMMA)


class Workspace(NamedTuple):
    conductance: Array
    """Between each layer and the one above; the first and last rows stay 0."""
    inertia: Array
    inverse_pivot: Array
    forcing: Array
    first: Array
    sideways: Array
    """g(T) and g(T + D1)."""
    crossing: Array
    flux: Array
    slope: Array
    edge: Array
    """Flux and slope of the left and the right edge, by layer."""


def workspace(mesh: Mesh) -> Workspace:
    layers, columns = field = mesh.thickness.size, mesh.width.size
    shapes = [(layers + 1, columns), *[field] * 4, (2, *field), columns + 1, (2, columns), (2, columns), (4, layers)]
    return Workspace(*(np.zeros(shape) for shape in shapes))


def stiffness(mesh: Mesh, cooled_edges: bool) -> float:
    """The explicit part is stable while dt x diffusivity x this is below 1."""
    if not mesh.section:
        return 0.0
    width = mesh.width[: mesh.section]
    links = mesh.link[: mesh.section] + np.append(0.0, mesh.link[: mesh.section - 1])
    links[-1] += cooled_edges * 2 / width[-1]
    links[0] += (cooled_edges and mesh.left_edge) * 2 / width[0]
    return float(1.25 * np.max(links / width))


@inlined
def _assemble(w: Workspace, mesh: Mesh, b: Boundary, s: State, cell: int, dt: float) -> None:
    """f(T), and the factors of A."""
    layers, columns = s.temperature.shape
    t, last = s.temperature, layers - 1
    for i in range(layers):
        mass = mesh.density * mesh.thickness[i]
        rate = mass / (GAMMA * dt)
        for j in range(columns):
            w.inertia[i, j] = w.inverse_pivot[i, j] = rate * s.capacity[i, j]
            w.forcing[i, j] = mass * s.latent[i, j]
    for i in range(1, layers):
        half = 0.5 / mesh.spacing[i - 1]
        for j in range(columns):
            w.conductance[i, j] = conductance = half * (s.conductivity[i - 1, j] + s.conductivity[i, j])
            down = conductance * (t[i - 1, j] - t[i, j])
            w.forcing[i - 1, j] -= down
            w.forcing[i, j] += down
    for face in range(2):
        i, patches = face * last, b.cell_patch[cell] + face * b.slots
        for j in range(columns):
            flux, slope = patch_flux(b, patches + mesh.slot[j], t[i, j], s.level[j])
            # A falling curve may take no more than half of the layer's inertia, so A stays dominant.
            # The rest of the fall shows as error, and shortens the step.
            slope = max(slope, -0.5 * w.inertia[i, j])
            w.flux[face, j], w.slope[face, j] = flux, slope
            w.forcing[i, j] -= flux
            w.inverse_pivot[i, j] += slope
    for j in range(columns):
        w.inverse_pivot[0, j] = 1 / (w.inverse_pivot[0, j] + w.conductance[1, j])
    for i in range(1, layers):
        for j in range(columns):
            above = w.conductance[i, j]
            pivot = w.inverse_pivot[i, j] + w.conductance[i + 1, j] + above - above * above * w.inverse_pivot[i - 1, j]
            w.inverse_pivot[i, j] = 1 / pivot


@inlined
def _solve(w: Workspace, d: Array) -> None:
    """Turn a right-hand side into the solution, in place."""
    layers, columns = d.shape
    for j in range(columns):
        d[0, j] *= w.inverse_pivot[0, j]
    for i in range(1, layers):
        for j in range(columns):
            d[i, j] = (d[i, j] + w.conductance[i, j] * d[i - 1, j]) * w.inverse_pivot[i, j]
    for i in range(layers - 2, -1, -1):
        for j in range(columns):
            d[i, j] += w.conductance[i + 1, j] * w.inverse_pivot[i, j] * d[i + 1, j]


@inlined
def _edges(w: Workspace, mesh: Mesh, b: Boundary, s: State, cell: int) -> None:
    for side in range(1 - mesh.left_edge, 2):
        j = side * (mesh.section - 1)
        s.trial_heat[2, j] = 0.0
        for i in range(s.temperature.shape[0]):
            inner, resistance = s.temperature[i, j], 0.5 * mesh.width[j] / s.conductivity[i, j]
            _, flux, slope = half_cell_flux(b, b.cell_patch[cell] + 2 * b.slots, inner, resistance, inner, 0.0)
            w.edge[2 * side, i], w.edge[2 * side + 1, i] = flux, slope


@inlined
def _sideways(w: Workspace, mesh: Mesh, s: State, t: Array, stage: int, duration: float) -> None:
    """g(t), and the heat that the edges lose in the `duration` that this stage stands for."""
    last = mesh.section - 1
    for i in range(t.shape[0]):
        for j in range(last):
            conductance = 0.5 * mesh.link[j] * (s.conductivity[i, j] + s.conductivity[i, j + 1])
            w.crossing[j + 1] = conductance * (t[i, j] - t[i, j + 1])
        left = w.edge[0, i] + w.edge[1, i] * (t[i, 0] - s.temperature[i, 0])
        right = w.edge[2, i] + w.edge[3, i] * (t[i, last] - s.temperature[i, last])
        w.crossing[0], w.crossing[last + 1] = -left, right
        thickness = mesh.thickness[i]
        for j in range(last + 1):
            w.sideways[stage, i, j] = thickness * (w.crossing[j] - w.crossing[j + 1]) / mesh.width[j]
        s.trial_heat[2, 0] += duration * left * thickness / mesh.width[0]
        s.trial_heat[2, last] += duration * right * thickness / mesh.width[last]


@inlined
def _surface_error(w: Workspace, mesh: Mesh, b: Boundary, s: State, cell: int, dt: float) -> float:
    """Book the faces' heat, and give how far the curves' bends would have moved the surface, K."""
    layers, columns = s.temperature.shape
    worst = 0.0
    for face in range(2):
        i, patches = face * (layers - 1), b.cell_patch[cell] + face * b.slots
        for j in range(columns):
            change = s.trial[i, j] - s.temperature[i, j]
            start, slope = w.flux[face, j], w.slope[face, j]
            s.trial_heat[face, j] = dt * (start + slope * ((1 - GAMMA) * w.first[i, j] + GAMMA * change))
            s.trial_surface[face, j] = s.trial[i, j]
            flux, _ = patch_flux(b, patches + mesh.slot[j], s.trial[i, j], s.level[j])
            admittance = sqrt(s.conductivity[i, j] * mesh.density * s.capacity[i, j] / dt) + max(slope, 0.0)
            error = abs(flux - start - slope * change) / admittance
            if not error <= worst:
                worst = error if error < np.inf else np.inf
    return worst


def step(w: Workspace, mesh: Mesh, b: Boundary, s: State, cell: int, dt: float) -> float:
    """Compiled as the fast engine's `march.try_step`."""
    layers, columns = s.temperature.shape
    _assemble(w, mesh, b, s, cell, dt)
    if mesh.section:
        _edges(w, mesh, b, s, cell)
    for stage in range(2):
        if mesh.section:
            _sideways(w, mesh, s, s.trial if stage else s.temperature, stage, (1 - _DELTA if stage else _DELTA) * dt)
        change = s.trial if stage else w.first
        for i in range(layers):
            if stage == 0:
                for j in range(columns):
                    change[i, j] = w.forcing[i, j] + w.sideways[0, i, j]
            else:
                for j in range(columns):
                    explicit = _DELTA * w.sideways[0, i, j] + (1 - _DELTA) * w.sideways[1, i, j]
                    implicit = w.inertia[i, j] * w.first[i, j] - w.sideways[0, i, j]
                    change[i, j] = w.forcing[i, j] + (explicit + (1 - GAMMA) * implicit) / GAMMA
        _solve(w, change)
        for i in range(layers):
            for j in range(columns):
                s.trial[i, j] = s.temperature[i, j] + change[i, j]
    return _surface_error(w, mesh, b, s, cell, dt)
