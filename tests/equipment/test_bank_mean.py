"""The sets that give a whole bank one mean flux."""

import numpy as np
import pytest

import runout
from runout_models import PluginError
from support import HEADERS, SHORT, coiling, pdf_pages, run

MIYAKE, DENSITY = {"models.set": "miyake"}, {"models.set": "water_density"}


def top_at(result, position):
    row = np.searchsorted(result.history["position_m"], position)
    return result.history["top_flux_W_m2"][row], result.history["top_C"][row - 1 : row + 1].mean()


@pytest.mark.parametrize("rows", [1, 2])
def test_miyake_within_the_reference_table_by_hand(rows):
    pipes = {"nozzles.top_pipes.rows": rows, "nozzles.top_pipes.row_gap": "100 mm" if rows > 1 else None}
    water = 75 / 60 / (1.8 * 0.69)
    expected = 1.163 * 9.7e5 * water**0.355 * ((2.5 - 1.15 * np.log10(30)) * 0.02 / (0.69 / rows * 0.05)) ** 0.645
    assert top_at(run(MIYAKE | pipes), 20)[0] == pytest.approx(expected, rel=0.01)


def test_water_density_within_the_reference_table_by_hand():
    flux, surface = top_at(run(DENSITY), 20)
    water = 75 / 3.6 * 0.9957 / (1.8 * 0.69)
    assert flux == pytest.approx(1570 * water**0.55 * (1 - 0.0075 * 30) / 4 * (surface - 30), rel=0.01)


def test_water_density_cannot_tell_one_kind_of_header_from_another():
    line = SHORT | DENSITY
    kinds = [HEADERS[f"above_{kind}"] | {"distance": "500 mm"} for kind in ("round", "slot", "spray")]
    coiled = [coiling(line | {"nozzles.top_pipes": kind}) for kind in kinds]
    assert coiled == pytest.approx([coiled[0]] * 3, abs=0.1)


def test_miyake_leaves_other_headers_to_the_default_laws_and_says_so():
    curtains = SHORT | {"line.banks.main.top": "curtain", "line.banks.main.bottom": "none"}
    summary = run(curtains | MIYAKE).summary
    assert summary["coiling_temperature_C"] == coiling(curtains)
    assert any("knows only pipes" in text for text in summary["warnings"])
    assert not any("knows only pipes" in text for text in run(SHORT | MIYAKE).summary["warnings"])


@pytest.mark.parametrize("header", ["above_slot", "above_spray"])
def test_miyake_s_law_forced_on_other_headers_says_what_to_choose(header):
    with pytest.raises(PluginError, match=r"knows only pipes\. Choose models\.set: miyake"):
        run(SHORT | DENSITY | {"models.bank_mean": "miyake", "nozzles.top_pipes": HEADERS[header]})


@pytest.mark.parametrize("models", [MIYAKE, DENSITY], ids=["miyake", "water_density"])
def test_a_section_has_no_stripes_but_feels_masks_and_blocked_pipes(models):
    obstacles = {
        "line.banks.main.edge_mask": {"width": "50 mm"},
        "line.banks.main.blocked": [{"headers": "all", "y": "225 mm"}],
    }
    plain, hindered = (run(SHORT | models | changes, 2).summary for changes in ({}, obstacles))
    assert plain["nonuniformity"]["stripe_K"] < 0.1 and plain["energy_error"] < 1e-3
    middle, blocked, edge = np.interp([0, 0.225, 0.6], *hindered["width_profile"].values())
    assert middle == pytest.approx(plain["coiling_temperature_C"], abs=0.5) and middle + 5 < blocked < edge


def test_the_report_and_the_curves_name_the_law_and_idle_settings_warn(cli):
    result = run(SHORT | MIYAKE | {"models.round_film": "ochi"})
    assert max(result.summary["models"], key=lambda model: model["heat_share"])["name"] == "miyake"
    text = " ".join(pdf_pages(runout.report_pdf(result)))
    assert "miyake" in text and "models.round_film has no effect" in text
    assert cli("curve", "table.yaml", "--set", "models.set=miyake").status == 0
