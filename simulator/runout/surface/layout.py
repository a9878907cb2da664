"""The whole line as cells and patches. This is geometry alone: it holds no temperature and no flux."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

from runout import limits
from runout.case.case import Case
from runout.case.fields import FACES
from runout.case.line import Bank, Blockage, FaceLaw, SideSpray, Zone
from runout.errors import InputError
from runout.resolution import Resolution
from runout.surface.columns import Columns, columns_of
from runout.surface.footprint import Footprint, footprint
from runout.surface.stretch import Cover, Stretch, stretch
from runout_models.assumptions import Assumptions
from runout_models.constants import Array, Indices

Valves: TypeAlias = tuple[tuple[frozenset[int], frozenset[int]], ...]
"""The open headers of each bank, top and bottom."""
Source: TypeAlias = Footprint | SideSpray | FaceLaw | int
"""Something that owns boiling curves. A number is a dry face: 0 top, 1 bottom, 2 the edges."""

_DIGITS = 7


class Pitch(NamedTuple):
    """The length of line that belongs to one open header."""

    start: float
    end: float
    header: Footprint
    blocked: tuple[Blockage, ...]
    mask: float


@dataclass(frozen=True, eq=False)
class Layout:
    columns: Columns
    x: Array
    """Boundaries of the cells."""
    cell_patch: Indices
    """Each cell's first patch."""
    patch_start: Indices
    """Each patch's first entry, and at the end the number of entries."""
    source: Indices
    """Of each entry: an index into `sources`."""
    curve: Indices
    """Of each entry: which of that source's curves."""
    share: Array
    sources: tuple[Source, ...]
    pools: tuple[Pitch, ...]
    """The open top headers, each of which has a pool of its own."""

    def cell_at(self, x: float | Array) -> Indices:
        """The index of the boundary that stands at `x`."""
        return np.asarray(np.minimum(np.searchsorted(self.x, np.subtract(x, 1e-6)), self.x.size - 1))


def valves_of(case: Case) -> Valves:
    return tuple((bank.open_headers(0), bank.open_headers(1)) for bank in case.line.banks)


def _pitches(bank: Bank, face: int, header: Footprint, numbers: frozenset[int]) -> Iterator[Pitch]:
    here = ("both", FACES[face])
    across = header.columns.count > 0
    mask = bank.edge_mask if across and bank.edge_mask and bank.edge_mask.face in here else None
    masked = mask.headers.numbers(bank.headers) if mask else ()
    blockages = [(b, b.headers.numbers(bank.headers)) for b in bank.blocked if across and b.face in here]
    for number in numbers:
        start, end = (round(bank.start + n * bank.pitch, _DIGITS) for n in (number - 1, number))
        blocked = tuple(blockage for blockage, where in blockages if number in where)
        yield Pitch(start, end, header, blocked, mask.width if mask and number in masked else 0.0)


class _Face:
    """Says what covers one face at any position. Face 2 stands for the edges."""

    def __init__(
        self,
        face: int,
        pitches: list[Pitch],
        zones: tuple[Zone, ...],
        sprays: tuple[SideSpray, ...],
        assumed: Assumptions,
    ) -> None:
        self.pitches = sorted(pitches, key=lambda pitch: pitch.start)
        self.starts = [pitch.start for pitch in self.pitches]
        self.zones = [(zone.start, zone.end, law) for zone in zones if (law := zone.laws[face])]
        self.sprays = sprays if face == 0 else ()
        self.carry_over = assumed.carry_over if face == 0 else 0.0
        self.half_band = assumed.side_spray_band / 2

    def boundaries(self) -> Iterator[float]:
        for pitch, following in zip(self.pitches, [*self.starts[1:], np.inf], strict=False):
            yield from (pitch.start, pitch.end)
            if pitch.end + self.carry_over < following:
                yield pitch.end + self.carry_over
        for start, end, _ in self.zones:
            yield from (start, end)
        for spray in self.sprays:
            yield from (spray.position - self.half_band, spray.position + self.half_band)

    def cover(self, start: float, middle: float) -> tuple[Cover, Source | None]:
        """The cover of the stretch from `start` that holds `middle`, and its side spray or law, if any."""
        for low, high, law in self.zones:
            if low < middle < high:
                return Cover(prescribed=True), law
        spray = (
            next((s for s in self.sprays if abs(s.position - middle) < self.half_band), None) if self.sprays else None
        )
        side = spray.side if spray else None
        index = bisect_right(self.starts, middle) - 1
        if index < 0 or middle > self.pitches[index].end + self.carry_over:
            return Cover(sprayed_from=side), spray
        pitch = self.pitches[index]
        axis = (pitch.start + pitch.end) / 2
        swept = tuple(s.side for s in self.sprays if axis < s.position < middle - self.half_band)
        return Cover(pitch.header, round(axis - start, _DIGITS), pitch.blocked, pitch.mask, swept, side), spray


@lru_cache(maxsize=4)
def _lay_out(
    length: float,
    banks: tuple[Bank, ...],
    headers: tuple[tuple[Footprint | None, ...], ...],
    valves: Valves,
    zones: tuple[Zone, ...],
    sprays: tuple[SideSpray, ...],
    stops: tuple[float, ...],
    columns: Columns,
    assumed: Assumptions,
    resolution: Resolution,
) -> Layout:
    pitches: list[list[Pitch]] = [[], [], []]
    for bank, pair, opened in zip(banks, headers, valves, strict=True):
        for face, header in enumerate(pair):
            # A header that misses the strip altogether does nothing to it.
            if header and header.supply > 0:
                pitches[face] += _pitches(bank, face, header, opened[face])
    top, bottom, edges = faces = [_Face(face, pitches[face], zones, sprays, assumed) for face in range(3)]
    inside = {round(x, _DIGITS) for x in {*stops, *(x for face in faces for x in face.boundaries())}}
    marks = [0.0]
    for mark in sorted(inside):
        if marks[-1] + 5e-7 < mark < length - 5e-7:
            marks.append(mark)

    sources: dict[Source, int] = {0: 0, 1: 1, 2: 2}
    kinds: dict[object, tuple[Stretch, int]] = {}
    owners, used, patches, cells = [], [], 0, 0
    per_cell = 2 * columns.slots + 1
    for start, end in pairwise([*marks, length]):
        middle, size = (start + end) / 2, round(end - start, _DIGITS)
        key = size, top.cover(start, middle), bottom.cover(start, middle), edges.cover(start, middle)
        kind = kinds.get(key)
        if kind is None:
            covers, longest = (key[1][0], key[2][0]), length / resolution.cells
            piece = stretch(size, covers, key[3][0].prescribed, longest, columns, assumed, resolution)
            named = [s for face, (cover, other) in enumerate(key[1:]) for s in (cover.header, face, other)]
            owners.append(np.array([0 if s is None else sources.setdefault(s, len(sources)) for s in named]))
            kind = kinds[key] = piece, patches
            patches += piece.counts.size
        used.append(kind)
        cells += kind[0].ends.size
        if cells * (columns.count + 2) > limits.CELLS:
            raise InputError(
                f"this line needs more than the limit of {limits.CELLS:,} cells (along the line times across "
                "the strip); use solver.dimensions: 1 or solver.accuracy: normal"
            )

    pieces = [piece for piece, _ in kinds.values()]
    sizes = np.array([piece.ends.size for piece, _ in used])
    ends = np.concatenate([piece.ends for piece, _ in used]) + np.repeat(marks, sizes)
    x: Array = np.append(0.0, ends)
    x[-1] = length
    first = np.array([patch for _, patch in used]) - per_cell * (np.cumsum(sizes) - sizes)
    return Layout(
        columns=columns,
        x=x,
        cell_patch=np.repeat(first, sizes) + per_cell * np.arange(cells),
        patch_start=np.append(0, np.cumsum(np.concatenate([piece.counts for piece in pieces]))),
        source=np.concatenate([owner[piece.owner] for owner, piece in zip(owners, pieces, strict=True)]),
        curve=np.concatenate([piece.curve for piece in pieces]),
        share=np.concatenate([piece.share for piece in pieces]),
        sources=tuple(sources),
        pools=tuple(top.pitches),
    )


def lay_out(case: Case, resolution: Resolution, valves: Valves | None = None) -> Layout:
    """With the file's own headers open, unless `valves` says otherwise."""
    line, assumed, columns = case.line, case.assumed, columns_of(case, resolution)

    def header(bank: Bank, face: int) -> Footprint | None:
        found = case.header(bank, face)
        return footprint(*found, bank.pitch, face, columns, assumed, resolution) if found else None

    return _lay_out(
        line.length,
        line.banks,
        tuple((header(bank, 0), header(bank, 1)) for bank in line.banks),
        valves_of(case) if valves is None else valves,
        line.zones,
        line.side_sprays,
        tuple(line.pyrometers.values()),
        columns,
        assumed,
        resolution,
    )
