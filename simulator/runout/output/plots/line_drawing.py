"""The line, drawn to scale along its length."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from runout.case.case import Case
from runout.output import colours as palette
from runout.output.display import Units
from runout.output.plots import style
from runout.surface.hardware import Valves
from runout_models.faces import BROAD_FACES

_POINTS_ACROSS = 72 * (style.PAGE_WIDTH - 0.9)
"""The least length of the drawing on the page."""
_NAME_SIZE, _LETTER, _NAME_GAP = 7.0, 5.0, 4.0
"""The size of a bank's name, the room allowed for a letter of it, and the least gap between two names, in points."""
_FEWEST_LETTERS, _MOST_MARKS = 6, 1000
_NEAR, _FAR, _TRIM_FAR, _ARROW, _PYROMETER, _NAME = 0.3, 1.1, 0.75, 1.35, 1.75, 2.3
"""Distances from the strip, up or down: the two ends of a header, and what stands beyond."""


def _headers(axes: Axes, case: Case, valves: Valves, units: Units) -> None:
    for bank, opened in zip(case.line.banks, valves, strict=True):
        for face in BROAD_FACES:
            if bank.nozzle(face):
                row = bank.row(face)
                numbers = range(1, row.total + 1)
                x = units.of("position", row.axes(numbers))
                # Headers too close to tell apart on the page merge into a bar.
                half = units.of("position", row.pitch * (0.28 if row.pitch > case.line.length / 400 else 0.5))
                usable, blowing = bank.usable(face), palette.BLUE if case.has_water(bank, face) else palette.ORANGE
                colours = [blowing if n in opened[face] else "#CFCFCF" if n in usable else palette.RED for n in numbers]
                low, high = _NEAR * face.facing, (_TRIM_FAR if bank.role == "trim" else _FAR) * face.facing
                boxes = [[(c - half, low), (c + half, low), (c + half, high), (c - half, high)] for c in x]
                axes.add_collection(PolyCollection(boxes, facecolors=colours, linewidths=0))


def _fixtures(axes: Axes, case: Case, units: Units) -> None:
    """Dots for one that has repeated parts, a bar for one that has a length, and an arrow for any other."""
    for fixture in case.line.fixtures:
        (start, end), colour = (units.of("position", x) for x in fixture.ends), palette.COLOURS[fixture.colour]
        for side in (face.facing for face in BROAD_FACES if face in fixture.faces):
            if marks := fixture.marks(case.line.length):
                x = units.of("position", np.array(marks[:: len(marks) // _MOST_MARKS + 1]))
                size = np.clip(0.85 * _POINTS_ACROSS / len(marks), 1.0, 2.0)
                axes.plot(x, np.full(x.size, 0.21 * side), "o", color=colour, markersize=size, markeredgewidth=0)
            elif end > start:
                axes.fill_between([start, end], 0.15 * side, 0.6 * side, color=colour, linewidth=0)
            else:
                axes.plot(start, _ARROW * side, "v" if side > 0 else "^", color=colour, markersize=4, clip_on=False)


def _pyrometers(axes: Axes, case: Case, units: Units) -> None:
    for own in case.line.pyrometer_spots.values():
        x, height = units.of("position", own.position), _PYROMETER * own.looks_at.facing
        axes.plot([x, x], [0, height], "o-", color=palette.RED, lw=0.4, markersize=3, markevery=[1], clip_on=False)


def _names(axes: Axes, case: Case, units: Units) -> None:
    """Write the banks' names, the longest banks first. A name that would touch an earlier one is left out."""
    scale, font = _POINTS_ACROSS / case.line.length, FontProperties(size=_NAME_SIZE)
    taken: list[tuple[float, float, float]] = []
    for bank in sorted(case.line.banks, key=lambda own: (round(own.start - own.end, 3), own.start)):
        name = style.shortened(bank.name, max(int(scale * (bank.end - bank.start) / _LETTER), _FEWEST_LETTERS))
        half = (text_to_path.get_text_width_height_descent(name, font, ismath=False)[0] + _NAME_GAP) / 2 / scale
        middle = min(max((bank.start + bank.end) / 2, half), case.line.length - half)
        height = -_NAME if bank.bottom else _NAME
        if all(row != height or abs(middle - other) >= half + reach for row, other, reach in taken):
            taken.append((height, middle, half))
            axes.text(units.of("position", middle), height, name, ha="center", va="center", fontsize=_NAME_SIZE)


def draw_line(axes: Axes, case: Case, valves: Valves, units: Units) -> None:
    """Draw the strip, its headers with these valves open, its fixtures, its pyrometers and the banks' names."""
    line = case.line
    length = units.of("position", line.length)
    axes.plot([0, length], [0, 0], color=palette.INK, linewidth=1.5, solid_capstyle="butt")
    _headers(axes, case, valves, units)
    _fixtures(axes, case, units)
    _pyrometers(axes, case, units)
    _names(axes, case, units)
    axes.set(xlim=(0, length), ylim=(-2.8, 2.7), yticks=[0.7, -0.7], yticklabels=["top", "bottom"])
    axes.set_xlabel(units.title("Position", "position"))
    axes.grid(False)
    axes.spines["left"].set_visible(False)
    axes.tick_params(axis="y", length=0)


def key_to_line(case: Case) -> str:
    """A caption that names what this line's drawing shows."""
    line = case.line
    broken = any(bank.out_of_service for bank in line.banks)
    parts = {
        "blue headers are open and grey ones closed": line.banks,
        "orange ones blow air": any(not header.uses_water for header, _ in case.headers_in_use()),
        "red ones are out of service": broken,
        "short ones are for trim": any(bank.role == "trim" for bank in line.banks),
        **{fixture.legend: True for fixture in line.fixtures},
        "red pins are pyrometers": line.pyrometers,
    }
    shown = "; ".join(text for text, present in parts.items() if present)
    return f"The line is drawn to scale: {shown}." if shown else "The line has no water on it."
