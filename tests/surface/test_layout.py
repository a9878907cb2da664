"""Where the water lies: under jets that reach by their flow or their size, and in the pool that stays on its pitch."""

import numpy as np
import pytest

import runout
from runout.case.examples import examples
from runout.engines.resolution import ACCURACIES
from runout.surface import hardware
from runout.surface import layout as layouts
from runout.surface.layout import lay_out
from support import SHORT, coiling, run, table
from surface.flat_laws import FLAT, JET, POOL, flux_at, heat_between

MAIN = "line.banks.main"
RELEASED = FLAT | {"models.set": "by_size", "models.pool": "by_pitch"}


def test_a_curtain_removes_the_integral_of_its_blend():
    nozzle_speed = 75 / 3600 / 0.018
    width = 0.01 * nozzle_speed / np.sqrt(nozzle_speed**2 + 2 * 9.80665 * 1.8)
    reach = 3 * width * np.log(20) / 0.95
    bank = run(RELEASED | {f"{MAIN}.top": "curtain"}).summary["banks"][0]
    assert bank["top_flux_W_m2"] == pytest.approx(POOL + (JET - POOL) * 2 * reach / 0.69, rel=5e-4)


def test_pipes_remove_the_integral_of_their_blend():
    spaced = {"nozzles.top_pipes.spacing": "100 mm", "nozzles.top_pipes.flow": "37.5 m3/h"}
    nozzle_speed = 37.5 / 3600 / (36 * np.pi * 0.01**2)
    diameter = 0.02 * np.sqrt(nozzle_speed / np.sqrt(nozzle_speed**2 + 2 * 9.80665 * 1.8))
    area = np.pi * 1.25 * 5 * diameter**2
    for dimensions in (1, 2):
        bank = run(RELEASED | spaced, dimensions).summary["banks"][0]
        assert bank["top_flux_W_m2"] == pytest.approx(POOL + (JET - POOL) * 2 * area / (0.1 * 0.69), rel=3e-3)


def wetted_on_moving_strip(flow, usual_flow, nozzle_speed, strip_speed):
    """The weighted length or area that a jet wets, 1.8 m below its nozzle."""
    impact = np.sqrt(nozzle_speed**2 + 2 * 9.80665 * 1.8)
    return 5.5 * flow * (flow / usual_flow) ** -0.3 * (1 - 0.1 * strip_speed / (strip_speed + impact))


@pytest.mark.parametrize("speed", [3, 20])
@pytest.mark.parametrize("flow", [75, 120])
def test_a_curtain_wets_a_length_that_follows_its_flow(flow, speed):
    changes = {f"{MAIN}.top": "curtain", f"{MAIN}.flow.top": f"{flow} m3/h", "strip.speed": f"{speed} m/s"}
    wetted = wetted_on_moving_strip(flow / 3600 / 1.8, 0.0116, flow / 3600 / 0.018, speed)
    assert heat_between(run(FLAT | changes), 1.69, 3.07) / 1.38 == pytest.approx(
        POOL + (JET - POOL) * wetted / 0.69, rel=3e-3
    )


@pytest.mark.parametrize("dimensions", [1, 2])
def test_a_pipe_wets_an_area_that_follows_its_flow(dimensions):
    spaced = {"nozzles.top_pipes.spacing": "100 mm", "nozzles.top_pipes.flow": "37.5 m3/h"}
    spaced["assumptions.covering_supply"] = "0.0005 m/s"  # so that the pool covers all between the jets
    flow = 37.5 / 3600 / 36
    area = wetted_on_moving_strip(flow, 2.9e-4, flow / (np.pi * 0.01**2), 10)
    flux = heat_between(run(FLAT | spaced, dimensions), 1.69, 3.07) / 1.38
    assert flux == pytest.approx(POOL + (JET - POOL) * 2 * area / (0.1 * 0.69), rel=3e-3)


def test_the_pool_fades_over_a_metre_past_the_last_open_header():
    result = run(RELEASED)
    assert heat_between(result, 3.76, 8) == pytest.approx(POOL * 0.5, rel=1e-6)
    assert flux_at(result, 0.99) == flux_at(result, 4.8) == pytest.approx(0, abs=1e-3)


def test_the_pool_fades_across_a_closed_header_and_stops_at_an_open_one():
    assert heat_between(run(RELEASED | {f"{MAIN}.active": "1, 3"}), 1.69, 2.38) == pytest.approx(
        POOL * (0.69 - 0.69**2 / 2)
    )


def test_a_side_spray_sweeps_the_pool_off_and_wets_its_band():
    result = run(
        RELEASED | {"line.side_sprays": [{"position": "4 m", "flow": "5 m3/h"}], "models.spray": "1000 W/m2/K"}
    )
    assert heat_between(result, 4.05, 8) == pytest.approx(0, abs=1e-3)
    assert flux_at(result, 4.0) == pytest.approx(1000 * (1060 - 30), rel=0.03)


def test_the_underside_is_dry_past_three_reaches():
    nozzle_speed = 75 / 3600 / (72 * np.pi * 0.005**2)
    reach = 0.05 + 15 * 0.01 * np.sqrt(nozzle_speed / np.sqrt(nozzle_speed**2 - 2 * 9.80665 * 0.15))
    result = run(RELEASED)
    assert flux_at(result, 1.345 + reach - 1e-4, "bottom") == pytest.approx(POOL)
    assert flux_at(result, 1.345 + reach + 1e-4, "bottom") == pytest.approx(0, abs=1e-3)


def test_a_spray_wets_the_footprint_of_its_cone():
    sprays = {"type": "spray", "angle": "90 deg", "span": "1800 mm", "distance": "150 mm", "flow": "20 m3/h"}
    history = run(FLAT | {"nozzles.bottom_pipes": sprays}).history
    wet = np.diff(history["position_m"], prepend=0)[history["bottom_zone"] == "spray"].sum()
    assert wet == pytest.approx(4 * 0.3)


def test_a_zone_replaces_the_water_on_its_face_alone():
    zone = [{"start": "0 m", "end": "8 m", "top": {"curve": [["0 °C", "1 MW/m2"]]}}]
    history = run(RELEASED | {"line.zones": zone}).history
    assert history["top_flux_W_m2"] == pytest.approx(1e6)
    assert set(history["bottom_zone"]) == {"dry", "pool", "wall jet", "impingement"}


def test_each_pool_is_warmed_by_the_heat_of_its_own_pitch():
    result = run({f"{MAIN}.active": "1-3, 9, 40-68", f"{MAIN}.flow.top": "40 m3/h", "models.pool": "by_pitch"})
    passage = result.passage
    for header in (1, 3, 9, 40, 68):
        start = 7.5 + 0.69 * (header - 1)
        expected = heat_between(result, start, start + 0.69) / (995.6 * 4180 * 40 / 3600 / 1.8)
        level = passage.record[passage.layout.cell_at(start + 0.3), 5, 0]
        assert np.interp(level, np.arange(passage.tables.warming.size), passage.tables.warming) == pytest.approx(
            expected, abs=0.12
        )


@pytest.mark.parametrize("speed", [0.1, 40])
@pytest.mark.parametrize("diameter", ["20 mm", "4 mm"])
def test_shares_of_every_patch_sum_to_one(speed, diameter):
    changes = {
        "nozzles.top_pipes.diameter": diameter,
        f"{MAIN}.edge_mask": {"width": "40 mm"},
        "line.side_sprays": [{"position": "3 m", "flow": "5 m3/h", "side": "left"}],
    }
    layout = lay_out(table(SHORT | changes, 2), ACCURACIES["normal"])
    assert np.add.reduceat(layout.shares(speed), layout.patch_start[:-1]) == pytest.approx(1, abs=1e-7)
    assert layout.shares(speed).min() > -1e-12


def test_out_of_service_is_closed_and_a_bank_may_set_its_flow():
    assert coiling({f"{MAIN}.out_of_service": "60-90"}) == coiling({f"{MAIN}.active": "1-59"})
    both = {"nozzles.top_pipes.flow": "90 m3/h", "nozzles.bottom_pipes.flow": "90 m3/h"}
    assert coiling({f"{MAIN}.flow": "90 m3/h"}) == coiling(both)


def test_a_nozzle_may_have_its_own_law():
    given, own = (
        run(changes).summary["banks"][0] for changes in ({}, {"nozzles.top_pipes.models.pool_film": "wang_shi"})
    )
    assert own["top_flux_W_m2"] > 1.05 * given["top_flux_W_m2"]
    assert own["bottom_flux_W_m2"] == pytest.approx(given["bottom_flux_W_m2"], rel=0.02)


@pytest.mark.parametrize("name", ["table", "curtain", "intensive", "air", "mill"])
@pytest.mark.parametrize("models", [None, "miyake"])
def test_the_stretches_that_all_widths_share_are_those_of_each_width(name, models, monkeypatch):
    changes = {"solver.dimensions": 1, "strip.width": "777 mm", "models.set": models}
    case = runout.loads(examples()[name], changes)
    shared = layouts.lay_out(case, ACCURACIES["normal"])
    for module in (layouts, hardware):
        monkeypatch.setattr(module, "of_any_width", lambda columns: columns)
    monkeypatch.setattr(layouts, "_centre_line_layout", layouts._lay_out)
    own = layouts.lay_out(case, ACCURACIES["normal"])
    assert {found.footprint.site.columns.width for found in own.plans[0].territories} == {0.777}
    for field in ("x", "patch_start", "source", "curve", "rest_share", "share_change"):
        assert np.array_equal(getattr(shared, field), getattr(own, field))
