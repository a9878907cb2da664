"""Finding each pool's temperature. It is warmed by the heat taken over its own pitch, which it also affects.

`pool` has a column for each group of the mesh's columns, and the rows named below.
"""

from runout.engines.compiling import compiled
from runout.engines.state import LEVEL, TOP_FLUX, State
from runout_models.constants import Array, Indices

POOL_ROWS = 8
_WARMING, _FOUND, _BEFORE, _LOW, _HIGH, _GUESS, _MISS, _DAMPING = range(POOL_ROWS)


@compiled
def guess(pool: Array, most: float) -> None:
    """From the last two pools."""
    for g in range(pool.shape[1]):
        trend = pool[_FOUND, g] - pool[_BEFORE, g] if pool[_BEFORE, g] > 0 else 0.0
        pool[_WARMING, g] = min(max(pool[_FOUND, g] + trend, 0.0), most)
        pool[_BEFORE, g], pool[_LOW, g], pool[_HIGH, g], pool[_MISS, g] = pool[_FOUND, g], 0.0, most, 0.0


@compiled
def set_levels(pool: Array, group: Indices, warmings: Array, s: State) -> None:
    """Give each column its pool's warming as a fractional index into the tables' `warmings`."""
    for j in range(group.size):
        warming, i = pool[_WARMING, group[j]], 0
        while i < warmings.size - 2 and warming > warmings[i + 1]:
            i += 1
        s.rows[LEVEL, j] = i + min((warming - warmings[i]) / (warmings[i + 1] - warmings[i]), 1 - 1e-12)


@compiled
def measure(pool: Array, group: Indices, weight: Array, record: Array, duration: Array, first: int, last: int) -> None:
    """The mean flux into each pool over the cells of a pitch."""
    seconds = 0.0
    for cell in range(first, last):
        seconds += duration[cell]
    for g in range(pool.shape[1]):
        pool[_FOUND, g] = 0.0
    for j in range(group.size):
        heat = 0.0
        for cell in range(first, last):
            heat += record[cell + 1, TOP_FLUX, j] * duration[cell]
        pool[_FOUND, group[j]] += weight[j] * heat / seconds


@compiled
def agrees(pool: Array, per_flux: float, most: float, tolerance: float, attempt: int) -> bool:
    """Compare each pool's warming with the heat measured. If any is off, improve them all by bracketed secants."""
    settled = True
    for g in range(pool.shape[1]):
        tried = pool[_WARMING, g]
        miss = min(max(per_flux * pool[_FOUND, g], 0.0), most) - tried
        if pool[_MISS, g] != 0 and abs(tried - pool[_GUESS, g]) > tolerance:
            pool[_DAMPING, g] = min(max((pool[_MISS, g] - miss) / (tried - pool[_GUESS, g]) - 1, -0.5), 100.0)
        pool[_GUESS, g], pool[_MISS, g] = tried, miss
        pool[_FOUND, g] = tried + miss / (1 + pool[_DAMPING, g])
        if abs(miss) > tolerance:
            pool[_LOW if miss > 0 else _HIGH, g] = tried
            settled &= pool[_HIGH, g] - pool[_LOW, g] < tolerance
    for g in range(0 if settled else pool.shape[1]):
        # Across a jump in the heat the secants creep, so after a few tries the bracket is halved.
        inside = pool[_LOW, g] <= pool[_FOUND, g] <= pool[_HIGH, g] and (
            attempt < 6 or abs(pool[_MISS, g]) <= tolerance
        )
        pool[_WARMING, g] = pool[_FOUND, g] if inside else 0.5 * (pool[_LOW, g] + pool[_HIGH, g])
    return settled
