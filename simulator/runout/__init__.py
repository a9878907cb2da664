"""Runout: a simulator of the run-out table of a hot strip mill.

    case = runout.load("table.yaml", {"strip.speed": "8 m/s"})
    result = runout.simulate(case)
    result.summary

Each name is imported at its first use, so that a command pays only for what it needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from runout.errors import ConvergenceError, InputError, OutputError, RunoutError, UnreachableError
from runout.version import VERSION as __version__

if TYPE_CHECKING:
    from runout.case.case import Case
    from runout.case.loading import load, loads, vary
    from runout.case.writing import dumps
    from runout.fitting.calibration import Calibration, calibrate
    from runout.fitting.inverse import Inversion, inverse
    from runout.results.cct import Diagram, cct
    from runout.results.result import Result
    from runout.saving import report_pdf, save
    from runout.setups.setting_up import set_up
    from runout.simulation import simulate
    from runout.studies.plan import load_study
    from runout.studies.running import StudyResult, run_study

__all__ = [
    "Calibration",
    "Case",
    "ConvergenceError",
    "Diagram",
    "InputError",
    "Inversion",
    "OutputError",
    "Result",
    "RunoutError",
    "StudyResult",
    "UnreachableError",
    "__version__",
    "calibrate",
    "cct",
    "dumps",
    "inverse",
    "load",
    "load_study",
    "loads",
    "report_pdf",
    "run_study",
    "save",
    "set_up",
    "simulate",
    "vary",
]

_HOMES = {
    "case.case": ("Case",),
    "case.loading": ("load", "loads", "vary"),
    "results.result": ("Result",),
    "saving": ("report_pdf", "save"),
    "simulation": ("simulate",),
    "fitting.calibration": ("Calibration", "calibrate"),
    "fitting.inverse": ("Inversion", "inverse"),
    "results.cct": ("Diagram", "cct"),
    "case.writing": ("dumps",),
    "setups.setting_up": ("set_up",),
    "studies.plan": ("load_study",),
    "studies.running": ("StudyResult", "run_study"),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(import_module(f"runout.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'runout' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
