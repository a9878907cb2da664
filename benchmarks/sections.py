"""The section of the reference line: time, memory, and how they grow.

python benchmarks/sections.py
"""

from unittest import mock

from timing import once, peak_memory, show, table, warm

import runout
from runout.workflows import coil_runs


def cost(case: runout.Case, repeats: int = 5) -> tuple[float, int, int]:
    """Seconds, cell-steps and tracked points."""
    run = runout.simulate(case)
    passage = run.passage
    cell_steps = passage.steps * passage.mesh.depths.size * passage.mesh.columns
    return warm(lambda: runout.simulate(case), repeats), cell_steps, len(run.points)


def growth(small: dict[str, object], large: dict[str, object], dimensions: int = 2) -> str:
    before, after = (cost(table(changes, dimensions), 3)[0] for changes in (small, large))
    return f"{after / before:.1f} times the time"


def headers(count: int) -> dict[str, object]:
    """Thick and fast enough to stay in film boiling under them all."""
    bank = {"line.banks.main.headers": count, "line.banks.main.active": "all", "line.pyrometers": None}
    return bank | {"line.length": f"{count * 0.8 + 10} m", "strip.speed": "25 m/s", "strip.thickness": "10 mm"}


def width(metres: float) -> dict[str, object]:
    spans = {
        f"nozzles.{name}.{key}": value
        for name in ("top_pipes", "bottom_pipes")
        for key, value in (("span", "6 m"), ("flow", "250 m3/h"))
    }
    return spans | {"strip.width": f"{metres} m"}


def on_two_cores() -> str:
    """A coil of sections, marched on one thread and on two."""
    coil = table({"coil": {"length": "500 m", "points": 21, "speed": [["0 m", "9 m/s"], ["500 m", "12 m/s"]]}}, 2)

    def seconds(threads: int) -> float:
        with mock.patch.object(coil_runs, "usable_threads", lambda: threads):
            return once(lambda: runout.simulate(coil).summary)

    one, two = map(min, zip(*((seconds(1), seconds(2)) for _ in range(3)), strict=True))
    return f"{one:.2f} s and {two:.2f} s: {one / two:.2f} times as fast; the goal is 1.7"


def main() -> None:
    (line, line_steps, _), (section, section_steps, _) = cost(table(), 25), cost(table(dimensions=2), 9)
    each, each_in_line = 1e9 * section / section_steps, 1e9 * line / line_steps
    memory = peak_memory("runout.simulate(table(dimensions=2)).summary")
    coils = [
        {"coil": {"length": "500 m", "points": n, "speed": [["0 m", "9 m/s"], ["500 m", "12 m/s"]]}} for n in (11, 111)
    ]
    show(
        "The section of table.yaml",
        [
            ("warm", f"{1e3 * section:.0f} ms"),
            ("a coil of 21 sections, on one core and on two", on_two_cores()),
            ("peak memory of the process", f"{memory:.0f} MB"),
            ("a cell-step", f"{each:.0f} ns, {each / each_in_line:.2f} of one dimension's {each_in_line:.0f} ns"),
            ("ten times the headers (60 to 600)", growth(headers(60), headers(600))),
            ("ten times the width (0.6 to 6 m)", growth(width(0.6), width(6))),
            ("ten times the tracked points (11 to 111, one dimension)", growth(*coils, 1)),
        ],
    )


if __name__ == "__main__":
    main()
