"""Runs, start-up and logs, side by side with another release. Times are CPU times, taken in turn. Linux only.

python benchmarks/releases.py [--against PYTHON]

PYTHON is the interpreter of an environment that holds the other release. Without it, only our times are shown.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import median

import numpy as np
from timing import peak_memory, show

from runout.evidence.invented_mills import MILLS

_MILL = MILLS["constant flux"]


class Release:
    """A Runout in a process of its own, which does the work of `workloads`."""

    def __init__(self, python: str, folder: Path, stack: ExitStack) -> None:
        self.python, self.folder = python, folder
        # Python keeps its bytecode, as it does for users, and no library starts threads that would count as CPU time.
        self.environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "OPENBLAS_NUM_THREADS": "1"}
        command, pipe = [python, Path(__file__).with_stem("workloads")], subprocess.PIPE
        self.process = stack.enter_context(
            subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=self.environment)
        )

    def call(self, *request: object) -> float:
        print(json.dumps(request), file=self.process.stdin, flush=True)
        return json.loads(self.process.stdout.readline())

    def whole_process(self, **environment: str) -> float:
        """The time of `runout run table.yaml --json`."""
        command = [self.python, "-m", "runout", "run", self.call("table_file"), "--json"]
        before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        subprocess.run(command, check=True, capture_output=True, cwd=self.folder, env=self.environment | environment)
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def in_turn(releases: Sequence[Release], work: Callable[[Release], float], rounds: int, goal: str = "") -> str:
    """The median times, and the median ratio of ours to the other's within a round."""
    times = [[work(release) for release in releases] for _ in range(rounds)]
    medians = [median(own) for own in zip(*times, strict=True)]
    words = " against ".join(f"{1e3 * own:.1f} ms" if own < 0.5 else f"{own:.2f} s" for own in medians)
    if len(releases) == 1:
        return words
    return f"{words}: {median(ours / other for ours, other in times):.2f}" + f"; the goal is {goal}" * bool(goal)


def write_log(path: Path, count: int, repeats: int = 1) -> str:
    """An invented log of different coils, with the water to a tenth of a kelvin; each has `repeats` rows."""
    coils = _MILL.coils(count, seed=1)
    coils = coils._replace(water=np.random.default_rng(2).uniform(24, 36, count).round(1))
    path.write_bytes(_MILL.log(type(coils)(*(np.tile(own, repeats) for own in coils)), seed=1))
    return str(path)


def with_widths(log: str) -> str:
    """Give each coil of a log a width of its own."""
    titles, *coils = Path(log).read_text("utf-8").splitlines()
    widths = np.random.default_rng(3).uniform(900, 1700, len(coils))
    lines = [f"{titles},width [mm]", *(f"{coil},{width:.2f}" for coil, width in zip(coils, widths, strict=True))]
    Path(log).write_text("\n".join(lines), "utf-8")
    return log


def rows(releases: Sequence[Release], folder: Path) -> Iterator[tuple[str, str]]:
    for release in releases:
        for dimensions in (1, 2):
            release.call("differing_cases", dimensions, 3)
    yield "the centre line, each case differing", in_turn(releases, lambda own: own.call("differing_cases", 1, 10), 15)
    yield "the section, each case differing", in_turn(releases, lambda own: own.call("differing_cases", 2, 2), 7)
    yield "the centre line, each with its own law", in_turn(releases, lambda own: own.call("differing_laws", 10), 9)
    yield "a later `run --json`, whole process", in_turn(releases, Release.whole_process, 15, "0.6")
    log = write_log(folder / "predicted.csv", 5000)
    yield "predicting 5,000 coils", in_turn(releases, lambda own: own.call("calibration", log, True), 1, "0.2")
    log = with_widths(write_log(folder / "widths.csv", 2000))
    yield "predicting 2,000 coils of all widths", in_turn(releases, lambda own: own.call("calibration", log, True), 1)
    log = write_log(folder / "fitted.csv", 250)
    yield "fitting 250 coils", in_turn(releases, lambda own: own.call("calibration", log, False), 1, "2 at most")
    # Memory goes with the rows. Coils that repeat are run once, which keeps this short.
    log = write_log(folder / "long.csv", 500, repeats=200)
    arguments = ["calibrate", releases[0].call("table_file"), log, "--predict", "--json", "--workers", "1"]
    memory = peak_memory(f"from runout.cli import app; app({arguments!r}, standalone_mode=False)")
    yield "peak memory of `calibrate --predict` on 100,000 rows", f"{memory:.0f} MB; the goal is under 500"
    first = releases[0].whole_process(NUMBA_CACHE_DIR=str(folder / "kernels"))
    yield "the first run ever, which compiles", f"{first:.0f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", metavar="PYTHON", help="the interpreter of another release")
    other = parser.parse_args().against
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        pythons = [sys.executable, *([os.path.abspath(other)] if other else [])]
        releases = [Release(python, Path(folder), stack) for python in pythons]
        show("On one core" + ", against the other release" * bool(other), rows(releases, Path(folder)))


if __name__ == "__main__":
    main()
