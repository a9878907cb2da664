"""The fast engine against the FiPy engine on the reference line, at equal accuracy.

python benchmarks/engines.py
"""

import subprocess
import sys
from dataclasses import replace
from importlib.resources import files

from timing import once, show, table, warm

import runout
from runout.resolution import ACCURACIES, Resolution
from runout.simulation import run_case

NORMAL = ACCURACIES["normal"]
_LOOSE = replace(NORMAL, cells=50, widen=100, step_change=60, tolerance=2, pool_tolerance=0.4, progress_step=0.1)
LADDER = {
    "merged zones": replace(_LOOSE, merge=10, surface_spacing=1.5, growth=2, core_spacing=5e-4),
    "one cell a zone": _LOOSE,
    "normal": NORMAL,
}
"""Settings from the cheapest up. The first two are coarser than any that a line file can ask for."""


def coiling(engine: str, resolution: Resolution) -> float:
    return run_case(table(), engine, resolution).track.coiling_temperature


def cheapest_fipy(truth: float) -> tuple[str, float, float]:
    """The name, the error and the time of the first setting that is within 1 K."""
    runout.simulate(
        table({"line.length": "1 m", "line.banks": None, "line.pyrometers": None, "strip.speed": "50 m/s"}), "fipy"
    )
    for name, resolution in LADDER.items():
        found: list[float] = []
        seconds = once(lambda found=found, resolution=resolution: found.append(coiling("fipy", resolution)))
        if abs(found[0] - truth) <= 1:
            return name, found[0] - truth, seconds
    raise SystemExit("no setting of the FiPy engine is within 1 K")


def whole_process() -> float:
    line = str(files("runout.line_configs") / "table.yaml")
    command = [sys.executable, "-m", "runout", "run", line, "--set", "solver.dimensions=1", "--json"]
    return min(once(lambda: subprocess.run(command, check=True, capture_output=True)) for _ in range(3))


def main() -> None:
    case, truth = table(), coiling("fast", ACCURACIES["fine"])
    name, error, fipy = cheapest_fipy(truth)
    equal = warm(lambda: run_case(case, "fast", LADDER[name]))
    fast = warm(lambda: runout.simulate(case))
    summarised = warm(lambda: runout.simulate(case).summary)
    fipy_normal = once(lambda: runout.simulate(case, "fipy"))
    show(
        "table.yaml in one dimension; errors are against fine accuracy",
        [
            (f"FiPy at its cheapest setting ({name}), {error:+.2f} K", f"{fipy:.1f} s"),
            (
                f"fast at that setting, {coiling('fast', LADDER[name]) - truth:+.2f} K",
                f"{1e3 * equal:.1f} ms, {fipy / equal:,.0f} times FiPy",
            ),
            ("FiPy at normal accuracy", f"{fipy_normal:.1f} s"),
            (
                f"fast at normal accuracy, {coiling('fast', NORMAL) - truth:+.2f} K",
                f"{1e3 * fast:.1f} ms, {fipy_normal / fast:,.0f} times FiPy at normal",
            ),
            ("the same with its summary", f"{1e3 * summarised:.1f} ms"),
            ("a second `runout run --json`, whole process", f"{whole_process():.2f} s"),
        ],
    )


if __name__ == "__main__":
    main()
