"""What a line predicts for logged coils."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from runout.case.case import Case
from runout.case.loading import from_document, vary
from runout.engines.passage import Passage
from runout.engines.resolution import ACCURACIES
from runout.errors import ConvergenceError, InputError
from runout.files.document import Document
from runout.results.pyrometers import readings
from runout.surface.hardware import valves_of
from runout.workflows.fitting.coil_log import LoggedCoil
from runout.workflows.progress import ProgressCounter
from runout.workflows.simulation import follow
from runout_models.constants import Array

_COILS_IN_A_BATCH = 10
Found = TypeVar("Found")
Trial = Mapping[str, Any]
"""Changes to the line file that are tried on every coil."""


class Failure(NamedTuple):
    """Why a coil could not be run."""

    reason: str


def passage_of(case: Case, centre_line: bool = True) -> Passage:
    """Run a logged coil on the fast engine."""
    return follow(case, valves_of(case), "fast", ACCURACIES[case.solver.accuracy], centre_line=centre_line)


def temperatures_of(case: Case, passage: Passage) -> list[float]:
    """Return the coiling temperature, and then each pyrometer's reading."""
    return [passage.coiling_temperature, *readings(case, passage).values()]


def _temperatures(centre_line: bool, case: Case, _: LoggedCoil) -> list[float]:
    return temperatures_of(case, passage_of(case, centre_line))


def _likeness(coil: LoggedCoil) -> str:
    """Return a key that sorts together the coils which share their layouts, their boiling curves and their steel."""
    return " ".join(str(coil.changes.get(path)) for path in ("strip.width", "water.temperature", "strip.grade"))


def _attempt(work: Callable[..., Found], *arguments: Any) -> Found | Failure:
    try:
        return work(*arguments)
    except InputError as error:
        return Failure("; ".join(problem.message for problem in error.problems))
    except ConvergenceError as error:
        return Failure(str(error))


def _run_batch(
    line: Document, work: Callable[[Case, LoggedCoil], Found], trials: Sequence[Trial], coils: Sequence[LoggedCoil]
) -> list[list[Found | Failure]]:
    unchanged = from_document(line)
    tried = [vary(unchanged, trial) if trial else unchanged for trial in trials]

    # All cases are made before any is run, since the processor is quicker at one kind of work than at two in turn.
    cases = [[_attempt(vary, case, coil.changes) for case in tried] for coil in coils]
    # Coil by coil, so that the trials share its layout.
    return [
        [case if isinstance(case, Failure) else _attempt(work, case, coil) for case in of_coil]
        for of_coil, coil in zip(cases, coils, strict=True)
    ]


@dataclass
class Predictor:
    """A function that predicts logged coils under trial changes to the line, on a pool of workers if given.

    `faults` keeps, by the log's line number, why a coil could not be run.
    """

    line: Document
    readings: int
    """How many temperatures a coil has: the coiling temperature, and one for each pyrometer."""
    pool: Executor | None
    counter: ProgressCounter
    faults: dict[int, str] = field(default_factory=dict)
    _is_compiled: bool = False

    def each(
        self, work: Callable[[Case, LoggedCoil], Found], trials: Sequence[Trial], coils: Sequence[LoggedCoil]
    ) -> Iterator[list[Found | None]]:
        """Yield for each coil what `work` finds of its case under each trial, or None where that failed."""
        run = partial(_run_batch, self.line, work, trials)
        # The very first coil runs here, so that the engine is compiled once and not by every worker.
        here, self._is_compiled = 0 if self._is_compiled else 1, True
        first = run(coils[:here]) if here else []
        size = min(max(_COILS_IN_A_BATCH, len(coils) // 32), 100)
        batches = (coils[n : n + size] for n in range(here, len(coils), size))
        rest = (self.pool.map if self.pool else map)(run, batches)
        outcomes = (own for part in ([first], rest) for batch in part for own in batch)
        for coil, found in zip(coils, outcomes, strict=True):
            if failures := [own for own in found if isinstance(own, Failure)]:
                self.faults[coil.line] = failures[-1].reason
            self.counter.add(len(trials))
            yield [None if isinstance(own, Failure) else own for own in found]

    def __call__(self, trials: Sequence[Trial], coils: Sequence[LoggedCoil], centre_line: bool = True) -> Array:
        """Return the temperatures by trial, coil and reading, with NaN where a run failed."""
        # Rows that ask for the same strip and valves are run once.
        firsts: dict[int, int] = {}
        same = [firsts.setdefault(hash(repr(coil.changes)), n) for n, coil in enumerate(coils)]
        same = [first if coils[first].changes == coils[n].changes else n for n, first in enumerate(same)]
        distinct = sorted(set(same), key=lambda n: (_likeness(coils[n]), n))
        found = np.full((len(trials), len(coils), self.readings), np.nan)
        outcomes = self.each(partial(_temperatures, centre_line), trials, [coils[n] for n in distinct])
        for n, of_coil in zip(distinct, outcomes, strict=True):
            for trial, temperatures in enumerate(of_coil):
                found[trial, n] = np.nan if temperatures is None else temperatures
        for coil, first in zip(coils, same, strict=True):
            if coils[first].line in self.faults:
                self.faults[coil.line] = self.faults[coils[first].line]
        self.counter.add(len(trials) * (len(coils) - len(distinct)))
        return found[:, same]
