"""The passages that a set-up tries for one cross-section."""

from dataclasses import dataclass, field

from runout.case.case import Case
from runout.engines.passage import Passage
from runout.engines.resolution import ACCURACIES
from runout.surface.hardware import Valves
from runout.workflows.simulation import follow

_MOST_KEPT = 24


@dataclass
class Trials:
    """The passages of the point at `position` of a coil, or of a steady strip. `runs` counts those made."""

    case: Case
    engine: str
    position: float | None = None
    runs: int = 0
    _kept: dict[tuple[Valves, bool], Passage] = field(default_factory=dict)

    @property
    def is_exact(self) -> bool:
        """Whether the centre line on the fast engine is already what was asked for."""
        return self.engine == "fast" and self.case.solver.dimensions == 1

    def passage(self, valves: Valves, exact: bool = False) -> Passage:
        """Return the passage with these valves open. The most recent ones are remembered.

        It is on the centre line with the fast engine, or if `exact` with the case's dimensions and the engine asked
        for.
        """
        key = _, exact = valves, exact and not self.is_exact
        if key not in self._kept:
            if len(self._kept) > _MOST_KEPT:
                del self._kept[next(iter(self._kept))]
            resolution, engine = ACCURACIES[self.case.solver.accuracy], self.engine if exact else "fast"
            self._kept[key] = follow(self.case, valves, engine, resolution, self.position, centre_line=not exact)
            self.runs += 1
        return self._kept[key]
