"""A boundary law as a plugin, and a plugin as one line has chosen it."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import zip_longest
from math import inf
from typing import Literal, get_args

import numpy as np

from runout_models.conditions import Conditions
from runout_models.constants import Values
from runout_models.slots import SLOTS

Status = Literal["paper", "secondary", "unchecked", "assumed"]


class PluginError(Exception):
    """A plugin cannot be loaded, raised, or returned something that is no answer."""


@dataclass(frozen=True)
class Parameter:
    """A number that a line file may set: its default in `unit` (SI or °C), its meaning and its bounds."""

    default: float
    unit: str = ""
    meaning: str = ""
    low: float = -inf
    high: float = inf


@dataclass(frozen=True, eq=False)
class Plugin:
    """A pure, vectorised function of `Conditions`, with where it comes from and where it holds.

    `valid` maps attributes of `Conditions` to their lowest and highest value.
    """

    name: str
    slot: str
    function: Callable[..., Values] = field(repr=False)
    source: str
    status: Status
    valid: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    parameters: Mapping[str, Parameter] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for word, what, choices in ((self.slot, "slot", SLOTS), (self.status, "status", get_args(Status))):
            if word not in choices:
                raise PluginError(f"plugin '{self.name}': no {what} '{word}'; choose {', '.join(choices)}")
        for variable in self.valid:
            if not hasattr(Conditions, variable):
                raise PluginError(f"plugin '{self.name}': its range names '{variable}', which is no condition")
        if taken := {"name", "factor", "shift"} & set(self.parameters):
            raise PluginError(f"plugin '{self.name}': a parameter cannot be called '{min(taken)}'")

    @property
    def description(self) -> str:
        return inspect.getdoc(self.function) or ""

    def __call__(self, conditions: Conditions, **parameters: float) -> Values:
        defaults = {name: parameter.default for name, parameter in self.parameters.items()}
        return self.function(conditions, **(defaults | parameters))

    def outside(self, conditions: Conditions) -> Values:
        """True where a condition lies outside the range of validity."""
        outside = False
        for variable, (low, high) in self.valid.items():
            value = getattr(conditions, variable)
            outside = outside | (value < low) | (value > high)
        return outside


def plugin(
    *,
    slot: str,
    source: str,
    status: Status,
    valid: Mapping[str, tuple[float, float]] | None = None,
    parameters: Mapping[str, Parameter] | None = None,
) -> Callable[[Callable[..., Values]], Plugin]:
    """Turn a function into a `Plugin` of the same name."""
    return lambda function: Plugin(function.__name__, slot, function, source, status, valid or {}, parameters or {})


def constant(slot: str, value: float) -> Plugin:
    """A number in place of a law."""
    level = {"value": Parameter(value, SLOTS[slot].unit)}
    return Plugin("constant", slot, lambda _, value: value, "the line file", "assumed", parameters=level)


@dataclass(frozen=True)
class Law:
    """A plugin with its parameters set, giving `factor * value + shift`, checked."""

    plugin: Plugin
    parameters: tuple[tuple[str, float], ...] = ()
    factor: float = 1.0
    shift: float = 0.0

    def __call__(self, conditions: Conditions) -> Values:
        try:
            value = np.asarray(self.plugin(conditions, **dict(self.parameters)), dtype=float)
            if value.ndim and any(
                n not in (1, m) for n, m in zip_longest(value.shape[::-1], conditions.shape[::-1], fillvalue=1)
            ):
                raise ValueError(f"its result has shape {value.shape}, and the conditions {conditions.shape}")
        except Exception as error:
            raise PluginError(f"{self._title} raised {type(error).__name__}: {error}") from error
        lowest, highest = (
            (np.minimum.reduce(value, None), np.maximum.reduce(value, None)) if value.ndim else (float(value),) * 2
        )
        if not (lowest >= 0 and highest < inf):
            fault = "NaN" if np.isnan(lowest) else "a negative number" if lowest < 0 else "infinity"
            raise PluginError(f"{self._title} returned {fault}")
        return value if (self.factor, self.shift) == (1, 0) else self.factor * value + self.shift

    @property
    def label(self) -> str:
        """The name, with whatever was set."""
        settings = dict(self.parameters)
        if self.plugin.name == "constant":
            settings["value"] = self.plugin.parameters["value"].default
        settings |= {"factor": self.factor} if self.factor != 1 else {}
        settings |= {"shift": self.shift} if self.shift else {}
        return ", ".join([self.plugin.name, *(f"{name} {value:.4g}" for name, value in settings.items())])

    @property
    def _title(self) -> str:
        return f"plugin '{self.plugin.name}' (slot {self.plugin.slot})"
