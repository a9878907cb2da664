"""Equipment that stands at a place of its own, listed under its own key of `line`."""

from abc import abstractmethod
from collections.abc import Iterator
from math import inf
from typing import ClassVar, NamedTuple

import numpy as np

from runout.equipment.base.equipment import Equipment
from runout.equipment.base.footprint import Footprint, Site
from runout.files.fields import Points
from runout.files.scalars import Name
from runout.files.tree import KeyPath
from runout_models.assumptions import Assumptions
from runout_models.constants import Array
from runout_models.faces import Face


class BandFootprint(Footprint):
    """A band across the strip with one curve, which lies over whatever the headers do there."""

    hides_headers: ClassVar[bool] = False
    """Whether the band replaces everything else on its face, other bands included."""
    adds_to_the_face: ClassVar[bool] = False
    """Whether its flux is added to the rest of the face's. Otherwise it takes the place of what it covers."""
    stops_water: ClassVar[bool] = False
    """Whether it has `walls`."""

    @property
    def coverage(self) -> Array:
        """The share of each patch across the face that gets the band's curve."""
        return np.ones(self.site.columns.patches_per_face)

    @property
    def pool_passing(self) -> Array | None:
        """The share of the pool that gets past it in each patch; None if it leaves the pool alone."""
        return None

    def walls(self, x: float) -> tuple[float, float]:
        """The positions before and after a header at `x` past which it lets none of that header's water go, m.

        They may not depend on the strip's width.
        """
        return -inf, inf

    def cautions(self, axes: Array) -> Iterator[str]:
        """What a user should know of how it meets the open headers of its face, which stand at `axes`."""
        return iter(())


class Series(NamedTuple):
    """Pairs of values that may have come from a file, with their path from the fixture and their two units."""

    path: str
    points: Points
    units: tuple[str, str]


class Fixture(Equipment):
    """A piece of equipment with a position of its own."""

    key: ClassVar[str]
    """The key of `line` that lists this kind."""
    noun: ClassVar[str]
    """What one of them is called in a sentence."""
    colour: ClassVar[str]
    """Its name in `runout.COLOURS`."""
    legend: ClassVar[str]
    """The words with which a caption points it out in a drawing of the line."""
    start_key: ClassVar[str] = "position"
    end_key: ClassVar[str] = "position"
    """The keys that hold its two ends. They are one and the same if it stands at a point."""
    is_single: ClassVar[bool] = False
    """Whether a line has just one, which its key holds without a list."""

    name: Name | None = None

    @property
    @abstractmethod
    def faces(self) -> tuple[Face, ...]:
        """The faces that it acts on."""

    @abstractmethod
    def footprint(self, site: Site) -> BandFootprint:
        """What it does to one of its faces. Footprints that compare equal share their curves."""

    @property
    def ends(self) -> tuple[float, float]:
        """Where it starts and ends as the file has it, m. Two of a kind may not overlap on a face."""
        return getattr(self, self.start_key), getattr(self, self.end_key)

    def band(self, assumptions: Assumptions) -> tuple[float, float]:
        """Where its action on the strip starts and ends, m."""
        return self.ends

    def marks(self, line_length: float) -> list[float]:
        """Where its repeated parts stand, for a drawing, m. One that has none is drawn by its ends."""
        return []

    @classmethod
    def path(cls, index: int) -> KeyPath:
        """Where the one with this index among its kind is written in the file."""
        return ("line", cls.key) if cls.is_single else ("line", cls.key, index)

    @property
    def water_flow(self) -> float:
        """The water that it uses, m3/s."""
        return 0.0

    @property
    def knots(self) -> tuple[float, ...]:
        """Surface temperatures at which its curves have a corner or change sign, °C."""
        return ()

    @property
    def coldest_sink(self) -> float:
        """The coldest temperature that it cools toward, other than the line's water and air, °C."""
        return inf

    @property
    def series(self) -> tuple[Series, ...]:
        """Its lists of pairs, which must be written inline when a case becomes text that names no file."""
        return ()
