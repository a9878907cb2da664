"""Running every tracked point of a coil. It is imported only for a case that has one."""

from collections.abc import Callable
from contextlib import closing
from typing import Any

import numpy as np

from runout.case.case import Case
from runout.case.coil import Coil
from runout.case.logs import COILING
from runout.engines.passage import Passage
from runout.engines.resolution import Resolution
from runout.engines.state import TOP
from runout.engines.travel import Progress
from runout.results.coil import STEEL_KEYS, TrackedPoint, steel_of
from runout.results.pyrometers import readings
from runout.results.replay import Measured
from runout.results.result import Result
from runout.surface.hardware import Valves
from runout.workflows import tracking
from runout.workflows.motion import Motion
from runout.workflows.simulation import journey
from runout.workflows.threads import travel_all, usable_threads
from runout.workflows.valve_program import ValveProgram


def _tracked(case: Case, program: ValveProgram, position: float, passages: dict[Valves, Passage]) -> TrackedPoint:
    """Return what is kept of a point, from its passage with each set of valves in its blend."""
    coil, blend = program.coil, program.blend(position)

    def mean(read: Callable[[Passage], Any]) -> Any:
        return sum(weight * read(passages[valves]) for valves, weight in blend.items())

    pyrometers = mean(lambda passage: np.array([*readings(case, passage).values()]))
    return TrackedPoint(
        position=position,
        speed=float(program.motion.speed(position)),
        entry=tracking.entry_temperature(case, coil, position),
        cooled=tracking.is_cooled(coil, position),
        valves=program.at(position),
        coiling=mean(lambda passage: passage.coiling_temperature),
        profile=mean(lambda passage: passage.across(TOP, -1)) if case.solver.dimensions == 2 else None,
        energy_error=max(passage.energy_error for passage in passages.values()),
        readings=dict(zip(case.line.pyrometers, pyrometers.tolist(), strict=True)),
        steel=dict(zip(STEEL_KEYS, mean(lambda passage: steel_of(case, passage)).tolist(), strict=False)),
    )


def _measured(case: Case, coil: Coil) -> tuple[Measured, ...]:
    """Return the coil's logged readings, each placed on the piece of strip that was under its pyrometer."""
    places = {name: own.position for name, own in case.line.pyrometer_spots.items()} | {COILING: case.line.length}
    motion = Motion.of(case, coil)
    return tuple(
        Measured(own.of, motion.positions_of(own.trace, places[own.of]), np.array(own.trace.values))
        for own in coil.measured or ()
    )


def run_coil(case: Case, coil: Coil, engine: str, resolution: Resolution, progress: Progress | None) -> Result:
    """Run every tracked point of a case's coil."""
    program, middle, points = ValveProgram.of(case, coil), tracking.middle(coil), []
    positions = tracking.positions(case, coil, program.beside_switchings())
    blends = [program.blend(position) for position in positions]
    runs = [(valves, position) for position, blend in zip(positions, blends, strict=True) for valves in blend]
    journeys = (journey(case, valves, engine, resolution, position) for valves, position in runs)
    # On the centre line, and on FiPy, most of the time is the interpreter's, which threads cannot share.
    threads = usable_threads() if engine == "fast" and case.solver.dimensions == 2 else 1
    with closing(travel_all(journeys, len(runs), threads, progress)) as arrivals:
        for position, blend in zip(positions, blends, strict=True):
            passages = {valves: next(arrivals) for valves in blend}
            points.append(_tracked(case, program, position, passages))
            if position == middle:
                main = points[-1].valves, passages[points[-1].valves]
    return Result(case, engine, *main, tuple(points), measured=_measured(case, coil))
