"""The fast engine, the FiPy engine, a SciPy script and a bare march, on the reference line at equal accuracy.

python benchmarks/engines.py
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from statistics import fmean
from time import thread_time
from unittest import mock

from baselines import bare_march, scipy_script
from timing import show, table
from workloads import differing_cases

import runout
from runout.engines import march
from runout.engines.resolution import ACCURACIES, Resolution
from runout.workflows.simulation import run_case

NORMAL = ACCURACIES["normal"]
_LOOSE = replace(NORMAL, cells=50, widen=100, step_change=60, tolerance=2, pool_tolerance=0.4, progress_step=0.1)
LADDER = (replace(_LOOSE, merge=10, surface_spacing=1.5, growth=2, core_spacing=5e-4, wall_curves=5), _LOOSE, NORMAL)
"""Settings from the cheapest up. The first two are coarser than any that a line file can ask for."""
Rows = Iterator[tuple[str, str]]


def coiling(engine: str, resolution: Resolution, progress: Callable[[float], None] | None = None) -> float:
    return run_case(table(), engine, resolution, progress).passage.coiling_temperature


def once(work: Callable[[], object]) -> float:
    """The CPU time of this thread, to which neither other programs nor a library's idle threads add."""
    start = thread_time()
    work()
    return thread_time() - start


def timed(work: Callable[[], float]) -> tuple[float, float]:
    found: list[float] = []
    return once(lambda: found.append(work())), found[0]


def side_by_side(rival: Callable[..., float], ours: list[Callable[[], float]]) -> tuple[float, float, list[float]]:
    """The rival's time and result, and the mean of each of `ours`, which time themselves.

    A shared machine's speed drifts, so ours are taken in pauses all through the rival's run.
    """
    samples: list[list[float]] = []
    paused = 0.0

    def pause(done: float) -> None:
        nonlocal paused
        if done >= len(samples) / 15:
            paused += once(lambda: samples.append([work() for work in ours]))

    seconds, found = timed(partial(rival, progress=pause))
    return seconds - paused, found, [fmean(own) for own in zip(*samples, strict=True)]


def against(name: str, tries: Sequence[Callable[..., float]], truth: float, goals: dict[int, str]) -> Rows:
    """The rival's first try that is within 1 K. `goals` has the ratio to reach, by our number of dimensions."""
    names = {1: f"the centre line, {coiling('fast', NORMAL) - truth:+.2f} K", 2: "the section"}
    ours = {f"  {names[n]}; the goal is {goal}": partial(differing_cases, n, 6 // n) for n, goal in goals.items()}
    for rival in tries:
        seconds, found, times = side_by_side(rival, list(ours.values()))
        if abs(found - truth) <= 1:
            yield f"{name}, {found - truth:+.2f} K", f"{seconds:.2f} s"
            yield from (
                (label, f"{1e3 * own:.1f} ms, {seconds / own:,.0f} times as fast")
                for label, own in zip(ours, times, strict=True)
            )
            return
    raise SystemExit(f"no setting of {name} is within 1 K")


def kernel(dimensions: int) -> tuple[str, str]:
    case, compiled, spent, ratios = table(dimensions=dimensions), march.march_compiled, [], []

    def watched(*arguments: object) -> object:
        seconds, outcome = timed(partial(compiled, *arguments))
        spent.append(seconds)
        return outcome

    with mock.patch.object(march, "march_compiled", watched):
        for _ in range(31 if dimensions == 1 else 9):
            spent.clear()
            passage = runout.simulate(case).passage
            sizes = passage.mesh.depths.size, passage.steps, passage.mesh.columns
            ratios.append((sum(spent) / once(partial(bare_march, *sizes)), sum(spent)))
    ratio, seconds = sorted(ratios)[len(ratios) // 2]
    return "the kernel, {} layers x {} steps x {} columns".format(
        *sizes
    ), f"{1e3 * seconds:.1f} ms, {ratio:.1f} times the bare march; the goal is 4"


def main() -> None:
    truth = coiling("fast", ACCURACIES["fine"])
    runout.simulate(table({"line": {"length": "1 m"}, "strip.speed": "50 m/s"}), "fipy")
    for dimensions in (1, 2):
        differing_cases(dimensions, 2)
    scripts = [partial(scipy_script, table(), r, tolerance) for r in LADDER for tolerance in (1e-2, 1e-3, 1e-4)]
    show(
        "table.yaml; rivals run its centre line, and errors are against fine accuracy",
        against("SciPy at its cheapest", scripts, truth, {1: "100"}),
    )
    show("", against("FiPy at normal accuracy", [partial(coiling, "fipy", NORMAL)], truth, {1: "10,000", 2: "700"}))
    show("", map(kernel, (1, 2)))


if __name__ == "__main__":
    main()
