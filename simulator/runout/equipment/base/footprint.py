"""What the layout and the tables of flux see of any equipment."""

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

import numpy as np

from runout.equipment.base.columns import Columns
from runout.equipment.base.environment import Environment
from runout.equipment.base.zone_kinds import ZoneKind
from runout_models.assumptions import Assumptions
from runout_models.boiling.curve import Curves
from runout_models.constants import Array
from runout_models.faces import Face


class Site(NamedTuple):
    """Where equipment acts: one face of a strip that is cut into columns."""

    face: Face
    columns: Columns
    assumptions: Assumptions
    wall_curves: int
    """How many boiling curves to take across a wall jet."""


class CurveBlock(NamedTuple):
    """Some curves of one footprint, and the kind of zone that each is for."""

    curves: Curves
    zones: tuple[ZoneKind, ...]
    toward: Curves | None = None
    """Like curves, toward which these are interpolated by the share `weight`."""
    weight: float = 0.0

    def write(self, field: str, out: Array) -> None:
        """Write a field of the interpolated curves into an array of as many numbers. No other array is made."""
        own = getattr(self.curves, field).reshape(out.shape)
        if self.toward is None:
            out[...] = own
            return
        np.subtract(getattr(self.toward, field).reshape(out.shape), own, out=out)
        out *= self.weight
        out += own


class Footprint(ABC):
    """Where one piece of equipment acts on one face, and with which curves of flux against surface temperature.

    The geometry holds no temperature, so that cases which differ in their water or steel share it.
    """

    site: Site

    feels_strip_speed: ClassVar[bool] = False
    """Whether its curves depend on the strip's speed. If not, cases at different speeds share them."""

    @property
    @abstractmethod
    def length(self) -> float:
        """The length of its direct action along the line, m."""

    @property
    def pulse_length(self) -> float | None:
        """The length of line whose cooling the mesh must resolve, m; None if the cooling is too gentle to matter."""
        return self.length

    def speed_share(self, strip_speed: float) -> float:
        """How far its shares of the area have gone from those on strip at rest to those on very fast strip."""
        return 0.0

    @abstractmethod
    def curves(self, environment: Environment, strip_speed: float) -> tuple[CurveBlock, ...]:
        """Its curves, in the order in which its shares of the area name them."""
