"""Timing for the benchmarks. Compare figures only within one run: machines differ."""

import platform
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from statistics import median
from time import perf_counter

import runout
from runout.case.examples import examples

_TABLE_BUILDERS = (
    "runout.surface.",
    "runout.equipment.base.environment",
    "runout.equipment.base.rungs",
    "runout.engines.course",
    "runout_models.steel.tables",
)


def table(changes: dict[str, object] | None = None, dimensions: int = 1) -> runout.Case:
    return runout.loads(examples()["table"], {"solver.dimensions": dimensions, **(changes or {})})


def forget_tables() -> None:
    """Drop every layout and table that an earlier run left. Constants of iron and water stay."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith(_TABLE_BUILDERS) else ():
            if hasattr(value, "cache_parameters") and value.cache_parameters()["maxsize"] is not None:
                value.cache_clear()


def once(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def warm(work: Callable[[], object], repeats: int = 25) -> float:
    """The median time once compiled and imported, with the tables built anew each time."""
    work()
    times = []
    for _ in range(repeats):
        forget_tables()
        times.append(once(work))
    return median(times)


def peak_memory(statement: str) -> float:
    """Of a fresh process that runs one statement with this module's names, MB. Linux only; workers are not counted."""
    script = f"from timing import *\n{statement}\nprint(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    done = subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parent, check=True, capture_output=True)
    return int(done.stdout.split()[-1]) / 1024


def show(title: str, rows: Iterable[tuple[str, str]]) -> None:
    if title:
        print(f"\n{title} (Python {platform.python_version()}, {platform.machine()})")
    for label, figure in rows:
        print(f"  {label:<66}{figure}", flush=True)
