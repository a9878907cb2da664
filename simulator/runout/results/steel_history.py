"""What the steel's laws are told of a cooling path: where its phases formed, and how it cooled afterwards."""

import numpy as np

from runout.case.case import Case
from runout.engines.paths import read_paths
from runout.engines.specimens import cool_in_coil
from runout.engines.state import BAINITE, FORMED, MEAN, RECORDED
from runout_models.constants import Array
from runout_models.steel import tables
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.phases import with_austenite

_TRACE = 1e-3
"""A phase's mean temperature of formation passes to Bs as less than this of it forms."""

History = dict[str, Array]
"""Fields of `SteelConditions`, each by cooling path."""


def _structure(steel: TransformingSteel, phases: Array, formed_at: Array) -> History:
    """Return the phases of the cold steel and their mean temperatures of formation. `phases` has all five, by path.

    Austenite that is left when the steel is cold counts with the martensite.
    """
    (austenite, ferrite, pearlite, bainite, martensite), of_trace = phases.T, _TRACE * steel.bs
    return {
        "ferrite": ferrite,
        "pearlite": pearlite,
        "bainite": bainite,
        "martensite": martensite + austenite,
        "transformation_temperature": (formed_at.sum(axis=0) + of_trace) / (ferrite + pearlite + bainite + _TRACE),
        "usual_temperature": np.full(ferrite.size, steel.usual_temperature),
        "bainite_temperature": (formed_at[BAINITE] + of_trace) / (bainite + _TRACE),
    }


def of_specimen(steel: TransformingSteel, temperatures: Array, formed: Array, rates: Array) -> History:
    """Return the history of specimens that were cooled through `temperatures` at mean `rates`, and never coiled.

    `formed` is by temperature, phase and specimen.
    """
    record = np.zeros((temperatures.size, RECORDED, rates.size))
    record[:, MEAN], record[:, FORMED:] = temperatures[:, None], formed
    # What is read of these paths does not depend on their times.
    paths, coldest = read_paths(np.arange(float(temperatures.size)), record, rates.size), record[-1, MEAN]
    return _structure(steel, with_austenite(formed[-1].T), paths.formed_at) | {
        "hot_time": np.ones(rates.size),
        "coiling_temperature": coldest,
        "coil_temperature": coldest,
        "coil_cooling_rate": rates,
        "cooling_rate": rates,
        "start_temperature": paths.start_temperature,
    }


def of_strip(case: Case, steel: TransformingSteel, time: Array, record: Array, count: int = 1) -> tuple[History, Array]:
    """Return the history of the first `count` columns of a record, and their five phases once the coil is cold.

    The record is by time, quantity and column.
    """
    paths, last, rate = read_paths(time, record, count), record[-1, :, :count].copy(), case.assumed.coil_cooling_rate
    coiled = cool_in_coil(tables.tabulate(steel), last[MEAN], last[FORMED:], case.air_temperature, rate)
    phases = with_austenite(coiled.formed.T)
    history = _structure(steel, phases, paths.formed_at + coiled.formed_at) | {
        "cooling_rate": paths.cooling_rate,
        "start_temperature": paths.start_temperature,
        "hot_time": paths.hot_time,
        "thickness": np.full(count, case.strip.thickness),
        "coiling_temperature": last[MEAN],
        "coil_temperature": coiled.hottest,
        "coil_cooling_rate": coiled.rate,
    }
    return history, phases
