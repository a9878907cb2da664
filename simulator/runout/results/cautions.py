"""The warnings of a run, the most pressing first."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from runout.case.case import Case
from runout.case.logs import COILING
from runout.engines.passage import Passage
from runout.engines.state import MEAN, POOL
from runout.equipment.base.zone_kinds import ZoneKind
from runout.files.fields import FACES
from runout.results.beyond_the_log import beyond_the_log
from runout.results.fitted_strength import beyond_the_tests
from runout.results.microstructure import CooledSteel
from runout.results.ranges import range_warnings
from runout.results.usage import Credit
from runout.surface.layout import has_headers_left_out
from runout_models.boiling.regimes import Regime

_NOTABLE_RIDGE = 10.0
"""In K."""
_NOTABLE_AUSTENITE = 0.3
_NOTABLE_REWETTED_SHARE = 0.02
"""A pool that takes less of all the heat than this from rewetted strip gives no warning. It is assumed.

The cold edges of an ordinary strip rewet, and no user can prevent that.
"""
_LEAST_PECLET = 100.0
_DIFFUSIVITY = 6e-6


def _target(case: Case, summary: Mapping[str, Any]) -> Iterator[str]:
    target = summary["target"]
    if target and abs(target["error_K"]) > target["tolerance_K"]:
        side = "above" if target["error_K"] > 0 else "below"
        yield (
            f"The coiling temperature is {abs(target['error_K']):.0f} K {side} the target, "
            f"outside its tolerance of {target['tolerance_K']:g} K."
        )
    if target and summary["coil"] and (share := summary["coil"]["share_within_tolerance"]) < 0.9:
        yield f"Only {share:.0%} of the coil's length is within the target's tolerance."
    uneven, shape = summary["nonuniformity"], summary["flatness"]
    if _NOTABLE_RIDGE < (uneven["ridge_K"] or 0.0) < (uneven["stripe_K"] or 0.0):
        yield (
            f"Stripes run along the strip, {uneven['stripe_K']:.0f} K from peak to trough. Look for blocked nozzles, "
            "and for jets that stand far apart in the same lanes, header after header."
        )
    elif (uneven["ridge_K"] or 0.0) > _NOTABLE_RIDGE:
        yield (
            f"A hot ridge runs {1e3 * uneven['ridge_from_edge_m']:.0f} mm from the edge, "
            f"{uneven['ridge_K']:.0f} K above the median over the width."
        )
    if shape and shape["risk"] > 1:
        yield (
            f"Flatness: the misfit of {abs(shape['i_units']):.0f} I-units is {shape['risk']:.1f} times that which "
            f"gives {shape['mode']}. This is a screening figure, uncertain by a factor of several."
        )


def _replay(case: Case, summary: Mapping[str, Any]) -> Iterator[str]:
    for logged in case.coil.measured or () if case.coil else ():
        is_coiling = logged.of == COILING
        name = f"the {COILING}" if is_coiling else f"the pyrometer {logged.of}"
        compared = summary["replay"] if is_coiling else summary["replay"]["pyrometers"][logged.of]
        if not (compared and compared["readings"]):
            yield f"No logged reading of {name} lies on this coil. Check the trace's units, and coil.head_time."
        elif compared["left_out"]:
            yield f"{compared['left_out']:,} logged readings of {name} are no temperatures of strip, and were left out."


def _rewetted_share(passage: Passage) -> float:
    """The share of the heat from the middle of the width that the pool takes below its rewetting temperature."""
    taken = passage.heat_taken
    is_rewetted = (passage.tables.zone.take(taken.row) == ZoneKind.POOL.value) & (taken.regime != Regime.FILM.value)
    return float(taken.heat @ is_rewetted / (taken.heat.sum() or 1.0))


def _stability(passage: Passage, summary: Mapping[str, Any]) -> Iterator[str]:
    amplification, growth = summary["nonuniformity"]["amplification"], passage.amplification(MEAN)
    wetted = [f"on the {face} from {at['x_m']:.1f} m" for face in FACES if (at := summary["rewetting"][face]["pool"])]
    if amplification > 1:
        passes = passage.x[min(np.flatnonzero(growth <= 1 + 1e-9)[-1] + 1, growth.size - 1)]
        jets = [at["x_m"] for face in FACES if (at := summary["rewetting"][face]["jets"])]
        cause = " and ".join(wetted) or (f"under the jets from {min(jets):.1f} m" if jets else "")
        yield (
            f"Errors grow: 1 K at entry becomes {amplification:.2f} K at the coiler, and the amplification "
            f"stays above 1 from {passes:.1f} m." + (f" Film boiling is collapsing {cause}." if cause else "")
        )
    elif wetted and _rewetted_share(passage) > _NOTABLE_REWETTED_SHARE:
        yield (
            f"Film boiling collapses between the jets {' and '.join(wetted)}. "
            "The result leans on the rewetting temperature, which is uncertain."
        )
    # The last of a pool that runs out may well boil; what matters is the pool under the headers.
    cells = passage.pool.header_cells
    boiling = cells[passage.middle[cells + 1, POOL] > passage.tables.warming.size - 1.05]
    if boiling.size:
        at = passage.x[boiling[0]]
        yield f"The pool reaches its boiling point at {at:.1f} m: the water is too little or too warm."


def _steel(cooled: CooledSteel | None, entry: float, summary: Mapping[str, Any]) -> Iterator[str]:
    if cooled is None:
        return
    alloy = cooled.steel.composition
    if entry < alloy.ae3:
        yield (
            f"The strip enters {alloy.ae3 - entry:.0f} K below its Ae3 of {alloy.ae3:.0f} °C, "
            "and is taken to be all austenite nonetheless."
        )
    if (left := summary["phases"]["austenite"]) > _NOTABLE_AUSTENITE:
        reheating = summary["microstructure"]["coil_temperature_C"] - summary["exit"]["mean_C"]
        warms = f", and warms it by {reheating:.0f} K" if reheating > 5 else ""
        yield (
            f"{left:.0%} of the steel is still austenite at the coiler. It transforms in the coil{warms}, so the "
            "properties lean on how the coil is assumed to cool."
        )
    yield from cooled.doubts()


def _geometry(case: Case, passage: Passage) -> Iterator[str]:
    strip, line = case.strip, case.line
    shortest = min([line.length, *(footprint.length for footprint in passage.layout.footprints)])
    peclet = shortest * line.length / passage.time[-1] / _DIFFUSIVITY
    if peclet < _LEAST_PECLET:
        yield (
            f"The Peclet number over the shortest zone is {peclet:.0f}: at this speed conduction along the strip, "
            "which is left out, begins to matter."
        )
    if any(nozzle.span / 2 < strip.width / 2 + abs(strip.middle) - 1e-9 for nozzle, _ in case.headers_in_use()):
        yield "A header does not span the whole strip."
    if not passage.has_section and any(bank.blocked or bank.edge_mask for bank in line.banks):
        yield "Edge masks and blocked nozzles have no effect in one dimension."


def _equipment(case: Case, passage: Passage) -> Iterator[str]:
    """What the headers that are open say of themselves."""
    if case.assumed.averaged == "pipes" and has_headers_left_out(passage.layout):
        yield "The set miyake knows only pipes. The other headers of this line have the default laws."
    for plan in passage.layout.plans:
        for band in plan.bands:
            yield from band.footprint.cautions(plan.axes)
    footprints = passage.layout.header_footprints
    said = {(own.header, own.site.face, own.flow): own.cautions for own in footprints if own.cautions}
    for name, nozzle in case.nozzles.items() if said else ():
        duties = (duty for header, duty in case.headers_in_use() if header is nozzle)
        texts = (text for duty in duties for text in said.get((nozzle, duty.face, duty.flow), ()))
        yield from dict.fromkeys(f"The nozzle {name} {text}" for text in texts)


def warnings(
    case: Case, passage: Passage, summary: Mapping[str, Any], credited: list[Credit], steel: CooledSteel | None
) -> list[str]:
    """All that a user should know about a run, given the rest of its summary."""
    return [
        *_target(case, summary),
        *_replay(case, summary),
        *beyond_the_log(case, passage),
        *(beyond_the_tests(case, steel.cold) if steel else ()),
        *_stability(passage, summary),
        *_geometry(case, passage),
        *_steel(steel, min([float(passage.middle[0, MEAN]), *(summary["coil"] or {}).get("entry_C", ())]), summary),
        *_equipment(case, passage),
        *range_warnings(case, credited),
        *case.origin.notes,
    ]
