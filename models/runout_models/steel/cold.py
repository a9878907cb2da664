"""The steel once it is cold: what its laws say of its grain size, hardness, strength and elongation."""

from dataclasses import dataclass

import numpy as np

from runout_models.constants import Array, Values
from runout_models.plugins.conditions import changed
from runout_models.plugins.steel_conditions import SteelConditions
from runout_models.steel.kinetics import TransformingSteel, read_only

_FOUND = ("ferrite_grain_size", "hardness", "tensile_strength")
"""The fields of the conditions that laws give."""


@dataclass(frozen=True, eq=False)
class ColdSteel:
    """The properties at the end of one or more cooling paths. All are indicative."""

    conditions: SteelConditions
    """Everything that the laws were told, with the phases, the ferrite's grain size and the hardness."""
    yield_strength: Array
    """In MPa, and NaN where the law gives none."""
    tensile_strength: Array
    """In MPa."""
    elongation: Array
    """In per cent."""


def _has_only_our_laws(steel: TransformingSteel) -> bool:
    """Whether no law is a user's, which might count on being told arrays."""
    modules = (getattr(law.plugin.function, "__module__", None) or "" for law in vars(steel.laws).values())
    return all(module.startswith("runout_models.") for module in modules)


def cold_steel(steel: TransformingSteel, **history: Values) -> ColdSteel:
    """Apply the steel's laws of grain size, hardness, strength and elongation, each told what those before it gave.

    `history` has the fields of `SteelConditions` that describe the cooling and the phases that it left.
    """
    conditions, laws = steel.conditions(**history), steel.laws
    # A law may give one number for all paths.
    everywhere = np.ones(conditions.shape)
    told = conditions
    spread: Values = everywhere
    if everywhere.size == 1 and _has_only_our_laws(steel):
        # Arithmetic on numbers is several times as fast as on arrays of one.
        numbers = {name: value.flat[0] for name, value in history.items() if isinstance(value, np.ndarray)}
        told, spread = changed(conditions, **numbers), everywhere.flat[0]
    told = changed(told, ferrite_grain_size=read_only(spread * laws.ferrite_grain(told)))
    told = changed(told, hardness=read_only(spread * laws.hardness(told)))
    strength = laws.strength(told)
    told = changed(told, tensile_strength=read_only(spread * strength.tensile_strength))
    conditions = changed(conditions, **{name: read_only(everywhere * getattr(told, name)) for name in _FOUND})
    return ColdSteel(
        conditions,
        yield_strength=np.where(strength.has_yield, everywhere * strength.yield_strength, np.nan),
        tensile_strength=conditions.tensile_strength,
        elongation=everywhere * laws.elongation(told),
    )
