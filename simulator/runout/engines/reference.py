"""One step of the reference engine: FiPy's cell-centred finite volumes, implicit in both directions.

The step is the two-stage, L-stable, second-order diagonally implicit Runge-Kutta scheme. Each stage is

    rho c (Y - T)/(gamma dt) = div(k grad Y) + latent heat - boundary flux + what the first stage carries over

swept until the secant capacity c and the boundary flux agree with Y.
"""

from typing import NamedTuple

import numpy as np

from runout.engines.boundary import Boundary, PoolState, edge_patch, face_patch, half_cell_flux, pool_over
from runout.engines.compiling import compiled
from runout.engines.fast import GAMMA
from runout.engines.fields import at, fill, unpacked
from runout.engines.fipy_import import LinearLUSolver, fipy
from runout.engines.mesh import RIGHT, Mesh, edge_column, first_edge, half_of
from runout.engines.state import (
    BROAD_FACE_COUNT,
    CAPACITY,
    CONDUCTIVITY,
    EDGE_HEAT,
    FRACTION,
    HEAT,
    LATENT,
    POOL_LEVEL,
    SURFACE,
    SURFACE_TRIAL,
    TEMPERATURE,
    TRIAL,
    State,
)
from runout_models.constants import Array
from runout_models.steel.tables import SteelTables

_MOST_SWEEPS = 6
# The two ways by which heat leaves a node.
_BY_FACE, _BY_EDGE = range(2)


@compiled
def _boundary_fluxes(
    mesh: Mesh, boundary: Boundary, state: State, cell: int, temperature: Array, flux: Array, slope: Array
) -> None:
    """Fill `flux` and its `slope` by way, layer and half, for each unit of a column's broad face.

    FiPy's `faceValue` is not the surface temperature when the flux is a source, so the half cell is solved.
    """
    rows = state.rows
    for face in range(BROAD_FACE_COUNT):
        for column in range(mesh.columns):
            half, patch = half_of(column, face), face_patch(boundary, cell, face, column)
            pool = pool_over(boundary, cell, column, rows[POOL_LEVEL, half])
            resistance = 0.5 * mesh.thickness[0] / state.fields[at(CONDUCTIVITY, 0, half)]
            rows[SURFACE_TRIAL, half], flux[_BY_FACE, 0, half], slope[_BY_FACE, 0, half] = half_cell_flux(
                boundary, patch, temperature[0, half], resistance, rows[SURFACE, half], pool
            )
        for side in range(first_edge(mesh), RIGHT + 1 if mesh.section else 0):
            column = edge_column(mesh, side)
            half = half_of(column, face)
            for layer in range(mesh.thickness.size):
                inner, area = temperature[layer, half], mesh.thickness[layer] / mesh.width[column]
                resistance = 0.5 * mesh.width[column] / state.fields[at(CONDUCTIVITY, layer, half)]
                _, out, rise = half_cell_flux(
                    boundary, edge_patch(boundary, cell), inner, resistance, inner, PoolState(0.0, 0.0, 1.0)
                )
                flux[_BY_EDGE, layer, half], slope[_BY_EDGE, layer, half] = area * out, area * rise


class _Stage(NamedTuple):
    """The end of one stage of a step."""

    temperature: Array
    capacity: Array
    """The secant capacity that gave the temperature."""
    flux: Array
    """The fluxes that gave it, by way, layer and half."""
    error: float
    """What the sweeps left, K; infinite if they did not converge."""


class FipySolver:
    """The FiPy engine's steps. It holds one mesh and one equation for a whole run, and changes only their values."""

    def __init__(self, mesh: Mesh, steel: SteelTables, tolerance: float) -> None:
        self.steel, self.tolerance = steel, tolerance
        grid = fipy.Grid2D(dx=mesh.width, dy=mesh.through_thickness(mesh.thickness, mesh.thickness))
        # FiPy numbers its cells row by row from the top face. These give each cell's node, and each node's cell.
        nodes = np.arange(grid.numberOfCells).reshape(mesh.thickness.size, -1)
        self.nodes = mesh.through_thickness(nodes[:, ::2].T, nodes[:, 1::2].T).T.astype(np.intp).ravel()
        self.cells = self.nodes.argsort().reshape(nodes.shape)
        # An integer value here would make an integer field.
        self.temperature = fipy.CellVariable(mesh=grid, value=0.0, hasOld=True)
        self.capacity, self.conductivity, self.source, self.sink = (
            fipy.CellVariable(mesh=grid, value=1.0) for _ in range(4)
        )
        # The coefficient of the transient term is a plain variable: one that depends on the
        # temperature would solve for d(rho c T)/dt.
        self.equation = fipy.TransientTerm(coeff=self.capacity) == (
            fipy.DiffusionTerm(coeff=self.conductivity.harmonicFaceValue * self._link_factors(grid, mesh))
            + self.source
            - fipy.ImplicitSourceTerm(coeff=self.sink)
        )
        # The default tolerance, relative to the right-hand side, takes slow cooling for none at all.
        self.solver = LinearLUSolver(criterion="initial", tolerance=1e-10, iterations=2)

    @staticmethod
    def _link_factors(grid: "fipy.Grid2D", mesh: Mesh) -> "fipy.FaceVariable":
        """A factor on each face's conductance: 1 between layers, and between columns what gives the mesh's link."""
        first, second = np.ma.filled(np.ma.asarray(grid.faceCellIDs), -1)
        beside = (second >= 0) & (np.abs(second - first) == 1) & (mesh.width.size > 1)
        left = np.minimum(first, second)[beside] % mesh.width.size
        factors = np.ones(first.size)
        factors[beside] = mesh.link[2 * left] * (mesh.width[left] + mesh.width[left + 1]) / 2
        return fipy.FaceVariable(mesh=grid, value=factors)

    def _secant_capacity(self, fields: Array, temperature: Array) -> Array:
        """The mean capacity from the start of the step to a temperature, with the phases held."""
        start, formed = fields[TEMPERATURE], fields[FRACTION:]
        change = temperature - start
        gain = self.steel.enthalpy(temperature, formed) - self.steel.enthalpy(start, formed)
        return np.asarray(np.divide(gain, change, out=fields[CAPACITY].copy(), where=np.abs(change) > 1e-3))

    def _solve_stage(
        self,
        mesh: Mesh,
        boundary: Boundary,
        state: State,
        fields: Array,
        cell: int,
        dt: float,
        guess: Array,
        carried: Array | float,
    ) -> _Stage:
        """Sweep one stage from a guess of its temperature.

        `fields` are the state's, unpacked. `carried` is the source that the stage before leaves.
        """
        thickness, temperature = mesh.thickness[:, None], guess
        flux, slope = np.zeros((2, 2, *guess.shape))
        _boundary_fluxes(mesh, boundary, state, cell, temperature, flux, slope)
        secant = self._secant_capacity(fields, temperature)
        admittance = np.sqrt(fields[CONDUCTIVITY] * mesh.density * fields[CAPACITY] / dt)
        for _ in range(_MOST_SWEEPS):
            capacity, before = secant, temperature
            constant_loss = (flux - slope * before).sum(axis=0) / thickness
            self.capacity.value = mesh.density * capacity.take(self.nodes)
            self.sink.value = (slope.sum(axis=0) / thickness).take(self.nodes)
            self.source.value = (mesh.density * fields[LATENT] + carried - constant_loss).take(self.nodes)
            self.temperature.value = before.take(self.nodes)
            self.equation.solve(var=self.temperature, dt=GAMMA * dt, solver=self.solver)
            temperature = np.asarray(self.temperature.value).take(self.cells)
            used_flux = flux + slope * (temperature - before)
            _boundary_fluxes(mesh, boundary, state, cell, temperature, flux, slope)
            secant = self._secant_capacity(fields, temperature)
            flux_error = np.abs(flux - used_flux)[_BY_FACE] / admittance
            capacity_error = np.abs((secant / capacity - 1) * (temperature - fields[TEMPERATURE]))
            error = float(np.max([flux_error.max(), capacity_error.max()]))
            if not error > self.tolerance:
                return _Stage(temperature, capacity, used_flux, error if np.isfinite(error) else np.inf)
        return _Stage(temperature, capacity, used_flux, np.inf)

    def step(self, mesh: Mesh, boundary: Boundary, state: State, cell: int, dt: float) -> float:
        """Fill the state's trial fields, and give the error that the sweeps left, K."""
        fields = unpacked(state.fields)[:, :, : 2 * mesh.columns]
        start = fields[TEMPERATURE]
        self.temperature.value = start.take(self.nodes)
        self.temperature.updateOld()
        self.conductivity.value = fields[CONDUCTIVITY].take(self.nodes)
        first = self._solve_stage(mesh, boundary, state, fields, cell, dt, start, 0.0)
        if first.error == np.inf:
            return first.error
        change = first.temperature - start
        carried = (1 - GAMMA) / GAMMA * mesh.density * first.capacity * change / (GAMMA * dt)
        second = self._solve_stage(mesh, boundary, state, fields, cell, dt, first.temperature + change, carried)
        fill(state.fields, TRIAL, second.temperature)
        if second.error < np.inf:
            fill(state.fields, CAPACITY, second.capacity)
        mean_flux = (1 - GAMMA) * first.flux + GAMMA * second.flux
        state.rows[[HEAT, EDGE_HEAT], : 2 * mesh.columns] = dt * mean_flux.sum(axis=1)
        return max(first.error, second.error)
