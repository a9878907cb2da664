"""Cutting the strip's width into columns."""

from functools import lru_cache
from math import ceil

import numpy as np

from runout import limits
from runout.case.case import Case
from runout.equipment.base.columns import Columns, is_even
from runout.errors import InputError
from runout.surface.sampling import Sampling
from runout_models.constants import Array

_SAME = 1e-9


def is_symmetric(case: Case) -> bool:
    """Whether the left half of the strip sees exactly what the right half does."""
    return (
        case.strip.offset == case.strip.wander == 0
        and is_even(case.strip.temperature_profile)
        and not any(bank.blocked for bank in case.line.banks)
        and all(equipment.is_symmetric for equipment, _ in case.equipment_in_use())
    )


def _toward_edge(start: float, edge: float, usual: float, least: float, growth: float) -> Array:
    """Bounds from `start` to the edge: of the usual size, then shrinking to the least."""
    graded = least * growth ** np.arange(max(ceil(np.log(usual / least) / np.log(growth)), 1))
    graded = graded[np.cumsum(graded) < 0.8 * (edge - start)]
    whole = max(round((edge - start - graded.sum()) / usual), 0)
    sizes = graded[::-1] * (edge - start - whole * usual) / graded.sum()
    if not 0.5 < sizes[0] / graded[-1] < 1.6:
        sizes = np.append(np.full(whole, usual), graded[::-1])
        return np.asarray(start + np.cumsum(sizes) * (edge - start) / sizes.sum())
    return np.asarray(start + np.cumsum(np.append(np.full(whole, usual), sizes)))


@lru_cache(maxsize=32)
def _centre_line(width: float, offset: float) -> Columns:
    return Columns(width, offset, np.zeros(1), np.zeros(0), False)


@lru_cache(maxsize=16)
def _cut(
    width: float, offset: float, wander: float, mirrored: bool, usual: float, least: float, growth: float
) -> Columns:
    # One column is centred under each nozzle, so that the stripes' peaks are sampled.
    middle = -offset - usual * round(-offset / usual)
    right = _toward_edge(middle + usual / 2, width / 2, usual, least, growth)
    left = -_toward_edge(usual / 2 - middle, width / 2, usual, least, growth)[::-1]
    bounds = np.concatenate([left, [middle - usual / 2, middle + usual / 2], right])
    centres = (bounds[1:] + bounds[:-1]) / 2
    if mirrored:
        bounds, centres = np.append(0.0, bounds[bounds > 0]), centres[left.size :]
    return Columns(width, offset, bounds, centres, mirrored, wander)


def of_any_width(columns: Columns) -> Columns:
    """The one centre line that stands for those of all widths, in work that the width does not enter.

    A section stands for itself.
    """
    return columns if columns.count else _centre_line(1.0, columns.offset)


def columns_of(case: Case, sampling: Sampling, centre_line: bool = False) -> Columns:
    """Cut the width finely enough for the stripes and the edges. `centre_line` forces one dimension."""
    strip = case.strip
    if centre_line or case.solver.dimensions == 1:
        return _centre_line(strip.width, strip.middle)
    period = min(case.stripe_spacings(), default=0.1)
    coarsest = min(0.1, strip.width / 6) / sampling.columns_per_spacing
    usual = period / (2 * ceil(max(sampling.columns_per_spacing, period / coarsest) / 2 - _SAME))
    least = min(usual, min(max(strip.thickness / 2, 1e-3), 2e-3) * 8 / sampling.columns_per_spacing)
    mirrored = is_symmetric(case)
    if strip.width / usual / (1 + mirrored) > limits.COLUMNS:
        message = f"nozzles this close need more than the limit of {limits.COLUMNS:,} columns across the strip"
        raise InputError(case.origin.document.problem(("strip", "width"), f"{message}; use solver.dimensions: 1"))
    return _cut(strip.width, strip.middle, strip.wander, mirrored, usual, least, 1 + (sampling.growth - 1) * 0.6)
