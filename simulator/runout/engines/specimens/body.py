"""A plate or a cylinder under a prescribed flux, as an inverse analysis needs it."""

import numpy as np

from runout.engines import fast, march, pools
from runout.engines import mesh as meshes
from runout.engines.boundary import Boundary
from runout.engines.course import Course
from runout.engines.fields import unpacked
from runout.engines.mesh import Mesh
from runout.engines.state import LIVE, POOL_LEVEL, SAVED, TEMPERATURE, blank_record, entry_state
from runout.errors import ConvergenceError
from runout_models.constants import Array
from runout_models.steel import tables as steels
from runout_models.steel.tables import Steel

# The two copies of the body. Each has a column of the mesh and a row of the table of flux.
_FIRST_COPY, _SECOND_COPY = range(2)


def _as_cylinder(mesh: Mesh, depths: Array) -> Mesh:
    """A plate's mesh with the volumes and conductances of a cylinder, for each unit of its outer face."""
    radius = depths[-1]
    between = radius - (depths[1:] + depths[:-1]) / 2
    shells = -np.diff(np.concatenate([[radius], between, [0.0]]) ** 2) / (2 * radius)
    return mesh._replace(thickness=shells, spacing=mesh.spacing * radius / between, depth=radius)


def _level_flux() -> Boundary:
    """One cell whose two broad faces have the same level curve.

    The curve has two rows, as if for two temperatures of a pool. A column's pool level picks its row.
    The two further rows, for a faster film, are read with no weight.
    """
    grid = np.array([-300.0, 2000.0])
    return Boundary(
        grid=grid,
        interval_of_degree=np.array([0]),
        inverse_step=1 / np.diff(grid),
        warming=np.array([0.0, 1.0]),
        flux=np.zeros((4, grid.size)),
        warms=np.ones(4, dtype=np.int64),
        in_pool=np.zeros(4, dtype=np.int64),
        wet=np.ones((1, 1)),
        film_level=np.zeros((1, 1)),
        column_patch=np.array([0, 0]),
        cell_patch=np.array([0]),
        patch_start=np.array([0, 1, 2, 2]),
        entry_row=np.array([0, 0]),
        entry_share=np.ones(2),
        patches_per_face=1,
    )


def _one_cell() -> Course:
    """A course of one cell with no pool and no coolant. Its duration is set before each march."""
    return Course(
        duration=np.zeros(1),
        leg_start=np.array([0, 1]),
        leg_warming=np.zeros(1),
        leg_inherited=np.zeros(1),
        step_change=10.0,
        tolerance=0.1,
        drift=5.0,
        progress_step=0.02,
        longest_wait=1e9,
        pool_tolerance=0.1,
        stiffness=0.0,
        coldest=-1e9,
    )


class Body:
    """A plate that is insulated behind, or a cylinder, cooled through its face by a flux that the caller sets.

    It is two copies side by side, so that one march gives the temperatures and their response to the flux.
    Each is half of a column that is cooled alike on both faces.
    `sizes` are the distances between its points from the face inward, and `depths` the points' depths, m.
    """

    def __init__(self, steel: Steel, sizes: list[float], is_cylinder: bool, temperature: float) -> None:
        self.depths = np.append(0.0, np.cumsum(sizes))
        density = steels.density(steel, temperature)
        plate = meshes.build(sizes, on_faces=True, density=density, columns=meshes.unit_columns(0))
        self._mesh = mesh = _as_cylinder(plate, self.depths) if is_cylinder else plate
        self._steel = steels.tabulate(steel)
        self._boundary, self._course = _level_flux(), _one_cell()
        self._state = entry_state(mesh, self._steel, np.array([temperature]))
        # A level must stay below the last row, since the row after it is read too.
        self._state.rows[POOL_LEVEL, 2 * _SECOND_COPY :] = _SECOND_COPY - 1e-12
        self._work, self._pool_search = fast.workspace(mesh), pools.new_search(mesh)
        self._record = blank_record(mesh, cells=1)

    def advance(self, flux: float, other_flux: float, seconds: float) -> Array:
        """Draw `flux` from the first copy and `other_flux` from the second, W/m2, for some seconds.

        Gives the temperatures afterwards by depth and copy, as a view that the next call overwrites.
        """
        self._boundary.flux[_FIRST_COPY], self._boundary.flux[_SECOND_COPY] = flux, other_flux
        self._course.duration[0] = seconds
        outcome, _ = march.march_compiled(
            self._work,
            self._mesh,
            self._steel,
            self._boundary,
            self._course,
            self._state,
            self._pool_search,
            self._record,
            first_leg=0,
            end_leg=1,
        )
        if outcome != march.DONE:
            raise ConvergenceError(f"a flux of {flux:.3g} W/m2 takes the body out of all bounds")
        return np.asarray(unpacked(self._state.fields)[TEMPERATURE, :, ::2])

    def mark(self) -> None:
        """Remember the body's state, for `rewind`."""
        self._state.memory[SAVED] = self._state.memory[LIVE]

    def rewind(self) -> None:
        """Put the body back as it was at the last `mark`."""
        self._state.memory[LIVE] = self._state.memory[SAVED]
