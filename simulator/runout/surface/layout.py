"""The whole line as cells and patches. This is geometry alone: it holds no temperature and no flux."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from runout import limits
from runout.case.case import Case
from runout.equipment.base.columns import Columns
from runout.equipment.base.footprint import Footprint
from runout.equipment.base.header import Header
from runout.equipment.base.header_footprint import HeaderFootprint
from runout.errors import InputError
from runout.surface.columns import of_any_width
from runout.surface.face_plan import SLIVER, TICK, Covering, FacePlan, metres, on_columns, ticks
from runout.surface.hardware import Hardware, Valves, hardware_of, plans_of, valves_of
from runout.surface.sampling import Sampling
from runout.surface.stretch import Covers, Stretch, cut_stretch
from runout_models.assumptions import Assumptions
from runout_models.constants import Array, Indices
from runout_models.faces import Face

_FACES = len(Face)


@dataclass(frozen=True, eq=False)
class Layout:
    """The cells along the line, and for each of their patches the curves that cover it.

    The sources of curves are numbered: first the three dry faces, by `Face`, and then the `footprints`.
    """

    columns: Columns
    x: Array
    """The boundaries of the cells, m."""
    cell_patch: Indices
    """Each cell's first patch."""
    patch_start: Indices
    """Each patch's first entry, and at the end the number of entries."""
    source: Indices
    """The source of each entry's curve."""
    curve: Indices
    """Which of that source's curves each entry names."""
    rest_share: Array
    """Each entry's share of its patch on strip at rest."""
    share_change: Array
    """What that share gains on strip that is far faster than the jets."""
    footprints: tuple[Footprint, ...]
    sources: Mapping[Footprint, int]
    """The number of each source, by its footprint as the plans have it."""
    plans: tuple[FacePlan, ...]
    """What stands where on each `Face`."""
    assumptions: Assumptions
    sampling: Sampling
    coldest_sink: float
    """The coldest temperature that any equipment cools toward, other than the line's water and air, °C."""

    @property
    def shortest_pulse(self) -> float:
        """The shortest length over which the cooling is intense, m. The mesh must resolve it."""
        pulses = (footprint.pulse_length for footprint in self.footprints)
        return max(min(filter(None, pulses), default=float(self.x[-1])), 1e-3)

    @property
    def has_cooled_edges(self) -> bool:
        """Whether anything but the air cools the upright edges."""
        return any(footprint.site.face == Face.EDGES for footprint in self.footprints)

    @property
    def header_footprints(self) -> list[HeaderFootprint[Header]]:
        """The footprints of the open headers."""
        return [footprint for footprint in self.footprints if isinstance(footprint, HeaderFootprint)]

    def shares(self, strip_speed: float) -> Array:
        """Each entry's share of its patch at this speed of the strip, m/s."""
        toward_fast = np.array([0.0] * _FACES + [own.speed_share(strip_speed) for own in self.footprints])
        return np.asarray(self.rest_share + toward_fast.take(self.source) * self.share_change)

    def cell_at(self, x: float | Array) -> Indices:
        """The index of the boundary that stands at `x`."""
        return np.asarray(self.x[:-1].searchsorted(x - 1e-6))


def has_headers_left_out(layout: Layout) -> bool:
    """Whether the set of models averages some kinds of header, and water comes from a kind that it does not know."""
    headers = (own.header for own in layout.header_footprints if own.header.uses_water)
    return layout.assumptions.averaged != "none" and not all(own.is_averaged(layout.assumptions) for own in headers)


def _stretch_boundaries(plans: list[FacePlan], length: float) -> tuple[Indices, Indices]:
    """The boundaries of the stretches, and for each stretch the last of the positions that its start stands for."""
    end = ticks(length)
    positions = np.concatenate([[0, end], *(plan.boundaries() for plan in plans)])
    positions.sort()
    positions = positions[positions.searchsorted(0) : positions.searchsorted(end, "right")]
    last = (positions[1:] - positions[:-1] > SLIVER).nonzero()[0]
    return np.concatenate([[0], positions.take(last[:-1] + 1), [end]]), positions.take(last)


def _sources(covers: Covers, numbers: dict[Footprint, int]) -> Iterator[int]:
    """The number of the source for each face and `Owner` in turn. A footprint that is new gets the next number."""
    for face, cover in enumerate(covers):
        header = numbers.setdefault(cover.header, _FACES + len(numbers)) if cover.header else face
        band = numbers.setdefault(cover.band, _FACES + len(numbers)) if cover.band else face
        yield from (band, face, header)


def _split_cells(x: Array, cell_patch: Indices, stops: tuple[float, ...]) -> tuple[Array, Indices]:
    """With a boundary at each stop. Both parts of a cell keep its patches."""
    for stop in stops:
        n = int(x.searchsorted(stop - 1e-6))
        if n < x.size and x[n] - stop > 1e-6:
            x, cell_patch = (
                np.concatenate([x[:n], [stop], x[n:]]),
                np.concatenate([cell_patch[:n], cell_patch[n - 1 :]]),
            )
    return x, cell_patch


def _distinct_stretches(
    hardware: Hardware, plans: list[FacePlan], boundaries: Indices, inside: Indices
) -> tuple[list[tuple[Covers, Stretch]], Indices]:
    """The stretches that differ, with their covers, and which of them lies between each two boundaries."""
    columns, sampling, lengths = of_any_width(hardware.columns), hardware.sampling, boundaries[1:] - boundaries[:-1]
    coverings = [Covering(plan, boundaries[:-1], inside) for plan in plans]
    marks = np.concatenate([lengths[None], *(own.marks for own in coverings)]).T.copy()
    keys = marks.view(f"V{marks.strides[0]}").ravel().tolist()
    counts, distinct, cells = Counter(keys), [], 0
    for key, count in counts.items():
        first = keys.index(key)
        covers = tuple([own.cover(first) for own in coverings])
        stretch = cut_stretch(lengths.item(first) * TICK, covers, hardware.length / sampling.cells, columns, sampling)
        distinct.append((covers, stretch))
        cells += count * stretch.ends.size
        if cells > limits.CELLS // (columns.count + 2):
            raise InputError(
                f"this line needs more than the limit of {limits.CELLS:,} cells (along the line times across "
                "the strip); use solver.dimensions: 1 or solver.accuracy: normal"
            )
    numbers = {key: number for number, key in enumerate(counts)}
    return distinct, np.fromiter(map(numbers.__getitem__, keys), np.int64, len(keys))


def _cells(stretches: list[Stretch], order: Indices, starts: Array) -> tuple[Array, Indices]:
    """The cells' boundaries and first patches, with the `stretches` laid in some `order` at these `starts`, m."""
    sizes, patches = np.array([(own.ends.size, own.counts.size) for own in stretches]).T
    laid = sizes.take(order)
    # Each cell of the line is one of the cells of the stretches, when those are set end to end.
    cell = np.arange(laid.sum()) + (sizes.cumsum().take(order) - laid.cumsum()).repeat(laid)
    ends = starts.repeat(laid) + np.concatenate([own.ends for own in stretches]).take(cell)
    cell_patch = np.concatenate([own.cell_patch for own in stretches]) + (patches.cumsum() - patches).repeat(sizes)
    return np.concatenate([[0.0], ends]), cell_patch.take(cell)


def _on_the_strip(footprint: Footprint, columns: Columns) -> Footprint:
    return on_columns(footprint, columns) if isinstance(footprint, HeaderFootprint) else footprint


def _lay_out(hardware: Hardware, valves: Valves) -> Layout:
    plans = plans_of(hardware, valves)
    boundaries, inside = _stretch_boundaries(plans, hardware.length)
    distinct, order = _distinct_stretches(hardware, plans, boundaries, inside)
    stretches = [stretch for _, stretch in distinct]
    x, cell_patch = _cells(stretches, order, metres(boundaries[:-1]))
    x[-1] = hardware.length
    x, cell_patch = _split_cells(x, cell_patch, hardware.pyrometers)
    numbers: dict[Footprint, int] = {}
    sources = [np.array([*_sources(covers, numbers)]).take(stretch.owner) for covers, stretch in distinct]
    return Layout(
        columns=hardware.columns,
        x=x,
        cell_patch=cell_patch,
        patch_start=np.concatenate([[0], *(stretch.counts for stretch in stretches)]).cumsum(),
        source=np.concatenate(sources),
        curve=np.concatenate([stretch.curve for stretch in stretches]),
        rest_share=np.concatenate([stretch.share for stretch in stretches]),
        share_change=np.concatenate([stretch.share_change for stretch in stretches]),
        footprints=tuple(_on_the_strip(own, hardware.columns) for own in numbers),
        sources=numbers,
        plans=tuple(plans),
        assumptions=hardware.assumptions,
        sampling=hardware.sampling,
        coldest_sink=hardware.coldest_sink,
    )


# A centre line's layout is small, and the coils of a log come back to the same few dozen sets of open headers.
_section_layout, _centre_line_layout = lru_cache(maxsize=4)(_lay_out), lru_cache(maxsize=128)(_lay_out)


def lay_out(case: Case, sampling: Sampling, valves: Valves | None = None, centre_line: bool = False) -> Layout:
    """With the file's own headers open, unless `valves` says otherwise. `centre_line` forces one dimension."""
    hardware = hardware_of(case, sampling, centre_line)
    cached = _section_layout if hardware.columns.count else _centre_line_layout
    return cached(hardware, valves_of(case) if valves is None else valves)
