"""Where the faces of a finished passage first fell below their rewetting temperatures."""

from typing import TYPE_CHECKING

import numpy as np

from runout.engines.boundary import Boundary, PoolState, face_patch, pool_over
from runout.engines.compiling import compiled, inlined
from runout.engines.labels import Regimes, nearest_row, regimes_of
from runout.engines.state import BROAD_FACE_COUNT, POOL, TOP
from runout.equipment.base.zone_kinds import ZoneKind
from runout_models.boiling.regimes import REWETTING
from runout_models.constants import Array, Indices

if TYPE_CHECKING:
    from runout.engines.passage import Passage

_JETS_AND_POOL = np.array(
    [[int(kind in group) for kind in ZoneKind] for group in ((ZoneKind.IMPINGEMENT, ZoneKind.SPRAY), (ZoneKind.POOL,))]
)
"""Which kinds of zone lie under jets and sprays, and in a second row which in the pool."""
_MOSTLY_WET = 0.5
"""Where the pool covers less of the strip than this, its few puddles are not said to rewet it."""


@inlined
def _is_rewetted(
    boundary: Boundary, regimes: Regimes, wanted: Indices, record: Array, cell: int, face: int, column: int
) -> bool:
    """Whether a patch ends a cell below the rewetting temperature of a curve whose zone is `wanted`."""
    pool = pool_over(boundary, cell, column, record[cell + 1, POOL, column])
    patch, warmer, limits = face_patch(boundary, cell, face, column), pool.level % 1, regimes.temperatures
    for entry in range(boundary.patch_start[patch], boundary.patch_start[patch + 1]):
        row = nearest_row(boundary, entry, PoolState(pool.level - warmer, pool.film_level, pool.wet))
        if wanted[regimes.zone[row]] and (pool.wet >= _MOSTLY_WET or not boundary.in_pool[row]):
            cool, warm = limits[row, REWETTING], limits[row + boundary.warms[row], REWETTING]
            if record[cell + 1, TOP + face, column] < cool + warmer * (warm - cool):
                return True
    return False


@inlined
def _first_rewetted(
    boundary: Boundary, regimes: Regimes, wanted: Indices, record: Array, face: int, columns: int
) -> tuple[int, int]:
    """The first cell and column of a face that `_is_rewetted`, or -1 for both."""
    hottest = -np.inf
    for row in range(regimes.zone.size):
        if wanted[regimes.zone[row]]:
            hottest = max(hottest, regimes.temperatures[row, REWETTING])
    for cell in range(record.shape[0] - 1):
        for column in range(columns):
            is_cold = record[cell + 1, TOP + face, column] < hottest
            if is_cold and _is_rewetted(boundary, regimes, wanted, record, cell, face, column):
                return cell, column
    return -1, -1


@compiled
def _fill_first_wet(
    boundary: Boundary, regimes: Regimes, wanted: Indices, record: Array, columns: int, found: Indices
) -> None:
    for face in range(BROAD_FACE_COUNT):
        for kind in range(wanted.shape[0]):
            cell, column = _first_rewetted(boundary, regimes, wanted[kind], record, face, columns)
            found[face, kind, 0], found[face, kind, 1] = cell, column


def first_wet(passage: "Passage") -> list[list[list[int]]]:
    """The first cell and column where each face is below its rewetting temperature, or -1 for both if it never is.

    They are given under jets and sprays, and then in the pool.
    """
    regimes, found = regimes_of(passage), np.empty((BROAD_FACE_COUNT, len(_JETS_AND_POOL), 2), dtype=np.int64)
    _fill_first_wet(passage.boundary, regimes, _JETS_AND_POOL, passage.record, max(passage.mesh.section, 1), found)
    return list(found.tolist())
