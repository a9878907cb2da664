"""What the engine left of one run, for the rest of the package to read."""

from dataclasses import dataclass

from runout.case.case import Case
from runout.engines.state import BOTTOM, CENTRE, MEAN, TOP
from runout.results.coil import TrackedPoint
from runout.results.track import Track
from runout.surface.layout import Valves

TEMPERATURES = {"top": TOP, "centre": CENTRE, "bottom": BOTTOM, "mean": MEAN}


@dataclass(frozen=True, eq=False)
class Run:
    """Along a coil, `valves` and `track` are those of its middle."""

    case: Case
    engine: str
    valves: Valves
    track: Track
    points: tuple[TrackedPoint, ...] = ()

    @property
    def speed(self) -> float:
        """The mean over the line."""
        return float(self.track.x[-1] / self.track.passage.time[-1])
