"""One step of the fast engine: finite volumes with a point on each face, four halves at a time.

Each layer obeys C dT/dt = f(T) + g(T). f is conduction through the thickness, latent heat and the faces'
flux, linear about the start of the step; it is implicit. g is conduction across the width and the edges'
flux; it is explicit. The step is the second-order, L-stable scheme (2,2,2) of Ascher, Ruuth and Spiteri.
With A = C/(gamma dt) - df/dT, which is tridiagonal and is factored once,

    A D1 = f(T) + g(T)
    A D2 = f(T) + [delta g(T) + (1 - delta) g(T + D1) + (1 - gamma) f(T + D1)]/gamma

and the new temperature is T + D2. The first equation gives f(T + D1) = C D1/(gamma dt) - g(T).

Each half is eliminated from its face inward. At mid-thickness the equations of a column's two halves are added.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np

from runout.engines.boundary import (
    Boundary,
    PoolState,
    between,
    edge_patch,
    face_patch,
    half_cell_flux,
    interval_of,
    no_flux,
    patch_corners,
    pool_over,
    state_below,
    under_pool,
)
from runout.engines.compiling import inlined
from runout.engines.fields import at, four, set_four, shape_of
from runout.engines.lanes import WIDTH, aligned_zeros, any_of, largest, load, splat, store, straddling, swapped, where
from runout.engines.mesh import RIGHT, Mesh, edge_column, first_edge, half_count, half_of
from runout.engines.state import (
    BROAD_FACE_COUNT,
    CAPACITY,
    CONDUCTIVITY,
    EDGE_HEAT,
    HEAT,
    LATENT,
    POOL_LEVEL,
    SURFACE_TRIAL,
    TEMPERATURE,
    TRIAL,
    State,
)
from runout_models.constants import Array

GAMMA = 1 - sqrt(0.5)
"""The share of a step that its first stage covers."""
_DELTA = 1 - 1 / (2 * GAMMA)
_FIRST_STAGE, _SECOND_STAGE = range(2)
_STAGE_COUNT = 2

_STABILITY_MARGIN = 1.25
_NEGLIGIBLE_FLUX = 1.0
"""A flux that is out by fewer W/m2 than this counts as right."""

# The fields of `Workspace.fields`. The pivots of A are p, and G is a conductance.
_INVERSE = 0  # 1/p
_OUTER, _INNER = 1, 2  # G/p toward the face and toward mid-thickness
_ELIMINATED = 3  # the right-hand side after elimination
_FORCING = 4  # f(T)
_SIDEWAYS = 5  # g, by stage
_FIELD_COUNT = _SIDEWAYS + _STAGE_COUNT

# The first axis of `Workspace.rows`, which are by half.
_FLUX = 0  # out of its broad face at the start of the step
_SLOPE = 1  # of that flux against the face's temperature
_STRAIGHT_FROM, _STRAIGHT_TO = 2, 3  # the flux has that slope between these temperatures
_STAGE_SURFACE = 4  # the face's temperature after the first stage
_LAST_FLUX = 5  # at the end of the step, by the curve
_ROW_COUNT = 6

# The first axis of `Workspace.edges`, which are by side, layer and face.
_EDGE_FLUX, _EDGE_SLOPE = range(2)


class Workspace(NamedTuple):
    """The arrays that a step works in, since kernels allocate nothing."""

    fields: Array
    rows: Array
    edges: Array


def workspace(mesh: Mesh) -> Workspace:
    """Allocate the arrays for steps on a mesh."""
    layers, halves = mesh.thickness.size, mesh.padded_halves
    return Workspace(
        fields=aligned_zeros(*shape_of(_FIELD_COUNT, layers, halves)),
        rows=aligned_zeros(_ROW_COUNT, halves),
        edges=np.zeros((2, 2, layers, BROAD_FACE_COUNT)),
    )


def stiffness(mesh: Mesh, cooled_edges: bool) -> float:
    """The factor, 1/m2, that bounds a step: the explicit part is stable while dt x diffusivity x this is below 1."""
    if not mesh.section:
        return 0.0
    width, link = mesh.width[: mesh.section], mesh.link[: 2 * mesh.section : 2]
    links = link + np.append(0.0, link[:-1])
    links[-1] += cooled_edges * 2 / width[-1]
    links[0] += (cooled_edges and mesh.left_edge) * 2 / width[0]
    return float(_STABILITY_MARGIN * np.max(links / width))


@inlined
def _read_curves(work: Workspace, mesh: Mesh, boundary: Boundary, state: State, cell: int, field: int) -> None:
    """Read each broad face's curve at its `TEMPERATURE`, or else at its `TRIAL` if that is past the piece read then."""
    rows = work.rows
    for face in range(BROAD_FACE_COUNT):
        # The two probes of a centre line nearly always need the same corners.
        corners, known = no_flux(), (-1, 0, 0)
        for column in range(mesh.columns):
            half = half_of(column, face)
            surface = state.fields[at(field, 0, half)]
            if field == TRIAL and (surface >= rows[_STRAIGHT_FROM, half]) & (surface <= rows[_STRAIGHT_TO, half]):
                continue
            pool = pool_over(boundary, cell, column, state.rows[POOL_LEVEL, half])
            patch, interval = face_patch(boundary, cell, face, column), interval_of(boundary, surface)
            below = state_below(boundary, pool)
            if (patch != known[0]) | (interval != known[1]) | (below != known[2]):
                corners, known = patch_corners(boundary, patch, interval, below, pool.wet), (patch, interval, below)
            flux, slope = between(boundary, interval, under_pool(corners, pool), surface)
            if field == TRIAL:
                rows[_LAST_FLUX, half] = flux
            else:
                rows[_FLUX, half], rows[_SLOPE, half] = flux, slope
                rows[_STRAIGHT_FROM, half] = boundary.grid[np.uint32(interval)]
                rows[_STRAIGHT_TO, half] = boundary.grid[np.uint32(interval + 1)]


@inlined
def _limit_slopes(work: Workspace, mesh: Mesh, state: State, dt: float) -> None:
    """Let a falling curve take no more than half of the layer's inertia, so that A stays dominant.

    The rest of the fall shows as error, and shortens the step.
    """
    rows, inertia = work.rows, mesh.density * mesh.thickness[0] / (GAMMA * dt)
    for first in range(0, half_count(mesh), WIDTH):
        slope, steepest = load(rows, (_SLOPE, first)), -0.5 * inertia * four(state.fields, CAPACITY, 0, first)
        store(rows, (_SLOPE, first), max(slope, steepest))
        store(rows, (_STRAIGHT_FROM, first), where(slope >= steepest, load(rows, (_STRAIGHT_FROM, first)), np.inf))


@inlined
def _linearise_edges(work: Workspace, mesh: Mesh, boundary: Boundary, state: State, cell: int) -> None:
    """Note the flux out of each node's edge and its slope at the start of the step."""
    patch = edge_patch(boundary, cell)
    for side in range(first_edge(mesh), RIGHT + 1):
        column = edge_column(mesh, side)
        for face in range(BROAD_FACE_COUNT):
            half = half_of(column, face)
            state.rows[EDGE_HEAT, half] = 0.0
            for layer in range(mesh.thickness.size):
                inner = state.fields[at(TEMPERATURE, layer, half)]
                resistance = 0.5 * mesh.width[column] / state.fields[at(CONDUCTIVITY, layer, half)]
                _, flux, slope = half_cell_flux(boundary, patch, inner, resistance, inner, PoolState(0.0, 0.0, 1.0))
                work.edges[_EDGE_FLUX, side, layer, face], work.edges[_EDGE_SLOPE, side, layer, face] = flux, slope


@inlined
def _conduct_sideways(work: Workspace, mesh: Mesh, state: State, stage: int, dt: float) -> None:
    """Find g at the start of a stage, and book the heat that the edges lose for that stage's weight."""
    fields = state.fields
    field, duration = (TEMPERATURE, _DELTA * dt) if stage == _FIRST_STAGE else (TRIAL, (1 - _DELTA) * dt)
    for layer in range(mesh.thickness.size):
        thickness, earlier = mesh.thickness[layer], splat(0.0)
        temperature, conductivity = four(fields, field, layer, 0), four(fields, CONDUCTIVITY, layer, 0)
        for first in range(0, half_count(mesh), WIDTH):
            next_temperature = four(fields, field, layer, first + WIDTH)
            next_conductivity = four(fields, CONDUCTIVITY, layer, first + WIDTH)
            both = conductivity + straddling(conductivity, next_conductivity)
            rightward = both * load(mesh.link, (first,)) * (temperature - straddling(temperature, next_temperature))
            gain = (straddling(earlier, rightward) - rightward) * load(mesh.inverse_width, (first,))
            set_four(work.fields, _SIDEWAYS + stage, layer, first, (0.5 * thickness) * gain)
            temperature, conductivity, earlier = next_temperature, next_conductivity, rightward
        for side in range(first_edge(mesh), RIGHT + 1):
            for face in range(BROAD_FACE_COUNT):
                half = half_of(edge_column(mesh, side), face)
                rise = fields[at(field, layer, half)] - fields[at(TEMPERATURE, layer, half)]
                flux = work.edges[_EDGE_FLUX, side, layer, face] + work.edges[_EDGE_SLOPE, side, layer, face] * rise
                work.fields[at(_SIDEWAYS + stage, layer, half)] -= flux * thickness * mesh.inverse_width[half]
                state.rows[EDGE_HEAT, half] += duration * flux * thickness * mesh.inverse_width[half]


@inlined
def _factor(work: Workspace, mesh: Mesh, state: State, first: int, dt: float) -> None:
    """Go inward through four halves, finding f(T) and the factors of A, and eliminating for the first stage."""
    fields, last, rate = state.fields, mesh.thickness.size - 1, 1 / (GAMMA * dt)
    temperature, conductivity = four(fields, TEMPERATURE, 0, first), four(fields, CONDUCTIVITY, 0, first)
    # A pivot is the layer's inertia and what the heat that leaves it outward and inward adds to that.
    inflow, outward = 0.0 - load(work.rows, (_FLUX, first)), load(work.rows, (_SLOPE, first))
    outer = eliminated = splat(0.0)
    for layer in range(last + 1):
        mass = mesh.density * mesh.thickness[layer]
        inertia = mass * rate * four(fields, CAPACITY, layer, first)
        if layer < last:
            next_temperature = four(fields, TEMPERATURE, layer + 1, first)
            next_conductivity = four(fields, CONDUCTIVITY, layer + 1, first)
            inner = (0.5 / mesh.spacing[layer]) * (conductivity + next_conductivity)
            outflow, pivot = inner * (temperature - next_temperature), inertia + inner + outward
            temperature, conductivity = next_temperature, next_conductivity
        else:
            inner = outflow = splat(0.0)
            pivot = inertia + outward + swapped(inertia + outward)
        forcing, inverse = mass * four(fields, LATENT, layer, first) + inflow - outflow, 1.0 / pivot
        sideways = four(work.fields, _SIDEWAYS + _FIRST_STAGE, layer, first)
        eliminated = (forcing + sideways + outer * eliminated) * inverse
        set_four(work.fields, _INVERSE, layer, first, inverse)
        set_four(work.fields, _OUTER, layer, first, outer * inverse)
        set_four(work.fields, _INNER, layer, first, inner * inverse)
        set_four(work.fields, _FORCING, layer, first, forcing)
        set_four(work.fields, _ELIMINATED, layer, first, eliminated)
        outer, inflow, outward = inner, outflow, inner - inner * inner * inverse


@inlined
def _eliminate_again(work: Workspace, mesh: Mesh, state: State, first: int, dt: float) -> None:
    """Keep the faces of the first stage, and go inward through four halves, eliminating for the second."""
    fields, eliminated, rate = state.fields, splat(0.0), mesh.density / (GAMMA * dt)
    store(work.rows, (_STAGE_SURFACE, first), four(fields, TRIAL, 0, first))
    for layer in range(mesh.thickness.size):
        early = four(work.fields, _SIDEWAYS + _FIRST_STAGE, layer, first)
        late = four(work.fields, _SIDEWAYS + _SECOND_STAGE, layer, first)
        first_change = four(fields, TRIAL, layer, first) - four(fields, TEMPERATURE, layer, first)
        implicit = rate * mesh.thickness[layer] * four(fields, CAPACITY, layer, first) * first_change - early
        carried = (_DELTA * early + (1 - _DELTA) * late + (1 - GAMMA) * implicit) * (1 / GAMMA)
        own = (four(work.fields, _FORCING, layer, first) + carried) * four(work.fields, _INVERSE, layer, first)
        eliminated = own + four(work.fields, _OUTER, layer, first) * eliminated
        set_four(work.fields, _ELIMINATED, layer, first, eliminated)


@inlined
def _substitute(work: Workspace, mesh: Mesh, state: State, first: int) -> None:
    """Go back out through four halves, and leave the stage's temperatures as the trial."""
    last = mesh.thickness.size - 1
    own = four(work.fields, _ELIMINATED, last, first)
    change = own + swapped(own)
    set_four(state.fields, TRIAL, last, first, four(state.fields, TEMPERATURE, last, first) + change)
    for layer in range(last - 1, -1, -1):
        change = four(work.fields, _ELIMINATED, layer, first) + four(work.fields, _INNER, layer, first) * change
        set_four(state.fields, TRIAL, layer, first, four(state.fields, TEMPERATURE, layer, first) + change)


@inlined
def _surface_error(work: Workspace, mesh: Mesh, state: State, dt: float) -> float:
    """Book the broad faces' heat, and give how far the curves' bends would have moved the surface, K."""
    fields, rows, worst = state.fields, work.rows, splat(0.0)
    for first in range(0, half_count(mesh), WIDTH):
        start, end = four(fields, TEMPERATURE, 0, first), four(fields, TRIAL, 0, first)
        flux, slope = load(rows, (_FLUX, first)), load(rows, (_SLOPE, first))
        rise = (1 - GAMMA) * load(rows, (_STAGE_SURFACE, first)) + GAMMA * end - start
        store(state.rows, (HEAT, first), dt * (flux + slope * rise))
        store(state.rows, (SURFACE_TRIAL, first), end)
        is_straight = (end >= load(rows, (_STRAIGHT_FROM, first))) & (end <= load(rows, (_STRAIGHT_TO, first)))
        miss = abs(load(rows, (_LAST_FLUX, first)) - flux - slope * (end - start))
        counts = ~(is_straight | (miss < _NEGLIGIBLE_FLUX))
        if any_of(counts):
            effusion = four(fields, CONDUCTIVITY, 0, first) * four(fields, CAPACITY, 0, first) * (mesh.density / dt)
            error = miss / (sqrt(effusion) + max(slope, 0.0))
            worst = max(worst, where(counts, min(error, np.inf), 0.0))
    return largest(worst)


def step(work: Workspace, mesh: Mesh, boundary: Boundary, state: State, cell: int, dt: float) -> float:
    """Fill the state's trial fields, and give the error of the surface, K. It is compiled as `march.try_step`."""
    _read_curves(work, mesh, boundary, state, cell, TEMPERATURE)
    _limit_slopes(work, mesh, state, dt)
    if mesh.section:
        _linearise_edges(work, mesh, boundary, state, cell)
    for stage in range(_STAGE_COUNT):
        if mesh.section:
            _conduct_sideways(work, mesh, state, stage, dt)
        for first in range(0, half_count(mesh), WIDTH):
            if stage == _FIRST_STAGE:
                _factor(work, mesh, state, first, dt)
            else:
                _eliminate_again(work, mesh, state, first, dt)
            _substitute(work, mesh, state, first)
    _read_curves(work, mesh, boundary, state, cell, TRIAL)
    return _surface_error(work, mesh, state, dt)
