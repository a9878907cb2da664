"""A line under another set of models, scaled as a mill would fit it to its own coils."""

from collections.abc import Sequence

from runout.case.case import Case
from runout.case.loading import vary
from runout.engines.resolution import ACCURACIES
from runout.errors import ConvergenceError, InputError
from runout.surface.hardware import valves_of
from runout.workflows import tracking
from runout.workflows.scaling import scale_reaching
from runout.workflows.simulation import follow
from runout.workflows.valve_program import ValveProgram
from runout_models import PluginError
from runout_models.sets import DEFAULT_SET, MODEL_SETS


def own_set(case: Case) -> str:
    """The name of the set of models that a line runs on."""
    return case.models.set if case.models else DEFAULT_SET


def under_rival(case: Case, name: str, scale: float = 1.0) -> Case:
    """The line under this set, with its water's cooling multiplied by `scale`.

    The line's own choices of law stay, but for those slots in which the two sets differ. A fitted line names a law in
    most slots, and would otherwise make the rivals agree with it.
    """
    own, rival = MODEL_SETS[own_set(case)], MODEL_SETS[name]
    disputed = (
        slot for slot in own.laws.keys() | rival.laws.keys() if own.default_law(slot) != rival.default_law(slot)
    )
    changes: dict[str, str | None] = {f"models.{slot}": None for slot in sorted(disputed)}
    changes |= {"water.cooling_factor": f"{case.cooling_factor * scale:.6g}"} if case.water else {}
    return vary(case, changes | {"models.set": name, "models.pool": None, "solver.engine": "fast"})


def _coiling_temperature(case: Case) -> float:
    """That of the centre line of a steady strip, or of the middle of a coil."""
    valves = ValveProgram.of(case, case.coil).at(tracking.middle(case.coil)) if case.coil else valves_of(case)
    return follow(case, valves, "fast", ACCURACIES[case.solver.accuracy], centre_line=True).coiling_temperature


def _matching_scale(case: Case, name: str, wanted: float) -> float | None:
    def coiling_at(scale: float) -> float:
        return _coiling_temperature(under_rival(case, name, scale))

    return scale_reaching(coiling_at, wanted, case.strip.temperature)


def matching_scales(case: Case, names: Sequence[str]) -> dict[str, float | None]:
    """For each set, the scale with which it gives this line the coiling temperature that its own models give.

    It is None for a set that cannot be brought to that temperature, or that cannot run this line.
    """
    wanted, scales = _coiling_temperature(case), dict.fromkeys(names)
    for name in names:
        try:
            scales[name] = _matching_scale(case, name, wanted)
        except (InputError, ConvergenceError, PluginError):
            continue
    return scales
