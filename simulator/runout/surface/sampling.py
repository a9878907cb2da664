"""How finely the strip's surface is cut up. The engines' `Resolution` adds the thickness and the time."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Sampling:
    """The settings that decide the cells along the line and the columns across it."""

    growth: float
    """Ratio of one layer's thickness to that of the one before. Columns are graded toward the edges more gently."""
    # Along the line.
    cells: int
    """No cell is longer than the line over this."""
    merge: float
    """Boundaries whose distances from a jet differ by less than this ratio become one."""
    widen: float
    """Largest ratio of the distances from a jet at the two ends of a cell."""
    wall_curves: int
    """Boiling curves across a wall jet."""
    film_speed_ratio: float
    """Ratio of one film speed for which the pool has curves to the next slower one."""
    uses_rungs: bool
    """Whether boiling curves are interpolated between whole degrees of the water and round widths."""
    # Across the width.
    columns_per_spacing: int
