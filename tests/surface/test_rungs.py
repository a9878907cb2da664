"""Curves that are interpolated between whole degrees and round widths give what a case's own curves give."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from runout.engines.resolution import ACCURACIES
from runout.engines.state import BOTTOM, TOP
from runout.equipment.base.zone_kinds import ZoneKind
from runout.workflows.simulation import run_case
from runout_models import Plugin
from support import HEADERS, ROOT, coiling, run, table

MAIN = "line.banks.main"
EXACT = replace(ACCURACIES["normal"], uses_rungs=False)
SPRAYS = {"nozzles.top_pipes": HEADERS["above_spray"], "nozzles.bottom_pipes": HEADERS["below_spray"]}
LINES = {
    "reference": {},
    "wetted": {"strip.speed": "5 m/s", f"{MAIN}.active": "1-55"},
    "curtains": {f"{MAIN}.top": "curtain"},
    "sprays": SPRAYS,
    "broken jets": {"nozzles.top_pipes.distance": "6 m"},
    "scale": {"strip.scale": "60 um"},
    "by size": {"models.set": "by_size"},
    "whole banks": {"models.set": "miyake"},
}


def exactly(changes):
    return run_case(table(changes), "fast", EXACT).passage


@pytest.mark.parametrize("water", [0.5, 8.5, 27.3, 41.7, 89.5, 99.5])
@pytest.mark.parametrize("line", LINES)
def test_water_between_two_degrees_coils_as_its_own_curves_do(line, water):
    changes = LINES[line] | {"water.temperature": f"{water} °C"}
    # The adaptive steps alone make a result vary by hundredths of a kelvin. The next degree is kelvins away.
    assert coiling(changes) == pytest.approx(exactly(changes).coiling_temperature, abs=0.1)


@pytest.mark.parametrize("width", [801, 1219, 1275, 1849])
@pytest.mark.parametrize("line", LINES)
def test_a_width_between_two_round_ones_coils_as_its_own_curves_do(line, width):
    changes = LINES[line] | {"strip.width": f"{width} mm", "water.temperature": "27.3 °C"}
    assert coiling(changes) == pytest.approx(exactly(changes).coiling_temperature, abs=0.1)
    assert sum(law["heat_share"] for law in run(changes).summary["models"]) == pytest.approx(1, abs=1e-6)


def test_nothing_jumps_at_a_round_width():
    narrower, wider = (coiling({"strip.width": f"{width} mm"}) for width in (1249.999, 1250.001))
    assert wider == pytest.approx(narrower, abs=0.1)


def test_water_at_a_whole_degree_has_its_own_curves():
    changes = {"water.temperature": "27 °C"}
    assert coiling(changes) == pytest.approx(exactly(changes).coiling_temperature, abs=1e-9)


def test_nothing_jumps_at_a_rung_or_half_way_to_the_next():
    for water in (27.0, 27.5):
        colder, warmer = (coiling({"water.temperature": f"{water + step} °C"}) for step in (-1e-6, 1e-6))
        assert warmer == pytest.approx(colder, abs=1e-3)


@pytest.mark.parametrize("water", [20.001, 23.3, 29.999])
@pytest.mark.parametrize("line", LINES)
def test_a_strip_is_quenched_to_the_water_s_own_temperature_and_no_further(line, water):
    changes = LINES[line] | {"water.temperature": f"{water} °C", "air.temperature": f"{water} °C"}
    passage = run(changes | {"strip.speed": "0.05 m/s", "strip.thickness": "1 mm"}).passage
    assert passage.middle[:, [TOP, BOTTOM]].min() == pytest.approx(water, abs=1e-3)


@pytest.mark.parametrize("water", [20.001, 23.3, 29.999])
@pytest.mark.parametrize("line", LINES)
def test_no_curve_under_water_takes_heat_from_a_face_as_cold_as_the_water(line, water):
    tables = run(LINES[line] | {"water.temperature": f"{water} °C"}).passage.tables
    at_water = [np.interp(water, tables.grid, row) for row in tables.flux[tables.zone < ZoneKind.DRY]]
    assert max(at_water) < 1e-6


@pytest.mark.parametrize(("water", "outside"), [(19.8, 1), (20.2, 0)])
def test_a_law_s_range_is_held_against_the_true_temperature(water, outside):
    """The range of the jets' film law ends at a subcooling of 80 K."""
    laws = {law["slot"]: law for law in run({"water.temperature": f"{water} °C"}).summary["models"]}
    assert laws["round_film"]["outside_range_share"] == pytest.approx(outside)


def test_cases_that_differ_in_water_width_speed_and_headers_share_their_boiling_curves(monkeypatch):
    def differing(water, width, speed, last):
        strip = {"strip.width": f"{width} mm", "strip.speed": f"{speed} m/s"}
        coiling(strip | {"water.temperature": f"{water} °C", f"{MAIN}.active": f"1-{last}"})

    differing(31.2, 1211, 10.7, 68)
    asked, evaluate = set(), Plugin.__call__
    monkeypatch.setattr(Plugin, "__call__", lambda law, told, **own: asked.add(law.slot) or evaluate(law, told, **own))
    differing(31.9, 1243.7, 10.81, 66)
    assert "air" in asked and not asked & {"round_film", "pool_film", "nucleate"}


@pytest.mark.slow
def test_a_result_does_not_depend_on_what_ran_before_it():
    changes = {"water.temperature": "27.3 °C", "strip.width": "1219 mm", f"{MAIN}.active": "1-20, 23-50, 52-70"}
    random = np.random.default_rng(0)
    for water, width, gap in random.uniform((26, 1200, 5), (29, 1250, 60), (12, 3)).round(1):
        coiling({"water.temperature": f"{water} °C", "strip.width": f"{width} mm"})
        coiling(changes | {f"{MAIN}.active": f"1-{gap:.0f}, {gap + 3:.0f}-70"})
    script = f"from support import run; print(repr(run({changes!a}).summary).encode().hex())"
    alone = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT / "tests", text=True)
    assert repr(run(changes).summary) == bytes.fromhex(alone).decode()
