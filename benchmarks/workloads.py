"""Work that any release can do, since it uses only the public interface. Each function gives its CPU time, s.

Run as a script, it reads one call from each line of its input, as a JSON list, and prints what that gives.
"""

import json
import sys
from functools import cache
from importlib.resources import files
from random import Random
from time import process_time

import runout

_RANDOM = Random(0)


def table_file() -> str:
    """Where this release keeps the reference line."""
    return str(files("runout.line_configs") / "table.yaml")


@cache
def _table(dimensions: int) -> runout.Case:
    return runout.load(table_file(), {"solver.dimensions": dimensions})


def differing_cases(dimensions: int, count: int) -> float:
    """The mean over cases that each have a new speed, water temperature and set of open headers, with the summary.

    No set of headers comes twice, and on average as many are open as in the file.
    """
    line, start = _table(dimensions), process_time()
    for _ in range(count):
        last = _RANDOM.randint(62, 80)
        closed = sorted(_RANDOM.sample(range(2, last, 2), 3))
        runs = zip([0, *closed], [*closed, last + 1], strict=True)
        changes = {
            "strip.speed": f"{_RANDOM.uniform(9.5, 12):.4f} m/s",
            "water.temperature": f"{_RANDOM.uniform(24, 36):.4f} °C",
            "line.banks.main.active": ", ".join(f"{before + 1}-{after - 1}" for before, after in runs),
        }
        assert runout.simulate(runout.vary(line, changes)).summary
    return (process_time() - start) / count


def differing_laws(count: int) -> float:
    """The same for centre lines that each have a law of their own, and so share no boiling curves.

    The water lies between two whole degrees, which is the dearest case.
    """
    line, start = _table(1), process_time()
    for _ in range(count):
        changes = {"water.temperature": "29.4 °C", "models.pool_film.factor": f"{_RANDOM.uniform(0.9, 1.1):.6f}"}
        assert runout.simulate(runout.vary(line, changes)).summary
    return (process_time() - start) / count


def calibration(log: str, predict_only: bool) -> float:
    """Reading a log, and predicting or fitting it on one core."""
    line, start = runout.load(table_file(), {"line.pyrometers": None}), process_time()
    assert not runout.calibrate(line, log, predict_only=predict_only, workers=1).summary["skipped"]
    return process_time() - start


if __name__ == "__main__":
    for request in sys.stdin:
        name, *arguments = json.loads(request)
        print(json.dumps(globals()[name](*arguments)), flush=True)
