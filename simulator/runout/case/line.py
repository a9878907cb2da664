"""The section `line`: what stands where along the table."""

from functools import cached_property
from typing import TYPE_CHECKING, Annotated

from pydantic import Field, create_model

from runout import limits
from runout.case.bank import Bank
from runout.case.pyrometer import Pyrometer, WrittenPyrometer, in_full
from runout.equipment.base.fixture import Fixture
from runout.equipment.base.kinds import fixture_kinds
from runout.files.frozen import FROZEN, FrozenDict
from runout.files.model import Section
from runout.files.scalars import quantity

FIXTURE_KINDS = fixture_kinds()
"""Each kind of fixture, by the key that lists it."""

if TYPE_CHECKING:

    class _FixtureLists(Section): ...

else:
    _LISTS = {
        key: (kind | None, None) if kind.is_single else (tuple[kind, ...], Field((), max_length=limits.LINE_ITEMS))
        for key, kind in FIXTURE_KINDS.items()
    }
    _FixtureLists = create_model("_FixtureLists", __base__=Section, __module__=__name__, **_LISTS)


class ValveResponse(Section):
    """How the headers follow their commands along a coil."""

    dead_time: Annotated[float, quantity("s", "0 s", "60 s")] = 0.0
    """From a command until the water starts to change."""
    rise_time: Annotated[float, quantity("s", "0 s", "60 s")] = 0.0
    """From then until it has changed in full."""


class Line(_FixtureLists):
    """The table from the finishing pyrometer to the coiling pyrometer. It has a list for each kind of fixture."""

    length: Annotated[float, quantity("m", "0.01 m", "2000 m")]
    """To the coiling pyrometer."""
    banks: tuple[Bank, ...] = Field((), max_length=limits.LINE_ITEMS)
    pyrometers: Annotated[dict[str, WrittenPyrometer], Field(max_length=limits.LINE_ITEMS), FROZEN] = Field(
        default_factory=FrozenDict
    )
    valves: ValveResponse | None = None

    @cached_property
    def pyrometer_spots(self) -> dict[str, Pyrometer]:
        """Each pyrometer with all its keys, by name."""
        return FrozenDict({name: in_full(written) for name, written in self.pyrometers.items()})

    @cached_property
    def fixtures_by_key(self) -> dict[str, tuple[Fixture, ...]]:
        """The fixtures of each kind that the line lists."""
        found = {key: listed for key in FIXTURE_KINDS if (listed := getattr(self, key))}
        return FrozenDict({key: listed if isinstance(listed, tuple) else (listed,) for key, listed in found.items()})

    @cached_property
    def fixtures(self) -> tuple[Fixture, ...]:
        """The fixtures of all kinds, with the side sprays of the banks' groups."""
        lists = [*self.fixtures_by_key.values(), *(bank.side_sprays for bank in self.banks)]
        return tuple(fixture for listed in lists for fixture in listed)
