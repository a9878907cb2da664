"""Transformation in the engines, on sheets thin enough to have one temperature."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import runout
from runout.engines import mesh, state
from runout.engines.fields import fill, unpacked
from runout.engines.steel import update_phases
from runout.evidence.exact import both_faces, slab_case
from runout_models import Enrichment, Kinetics, Plugin
from runout_models.plugins.law import Law
from runout_models.steel import kinetics, progress, properties
from runout_models.steel.chosen import SteelLaws
from runout_models.steel.composition import GRADES, Composition
from runout_models.steel.enthalpy import Constituents
from runout_models.steel.tables import tabulate


def sheet(grade, law, engine="fast", **changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    case = slab_case(both_faces(law) | {"strip.grade": grade, "strip.thickness": "0.5 mm"} | changes)
    return runout.simulate(case, engine)


def test_ferrite_held_at_700_follows_li():
    held = {"h": "1e5 W/m2/K", "temperature": "700 °C"}
    history = sheet("A36", held, strip__temperature="700 °C", models__kinetics="li_kinetics").history
    ferrite = np.interp([3.14], history["time_s"], history["ferrite"])
    assert ferrite / GRADES["A36"].equilibrium_ferrite(700.0) == pytest.approx(0.5, abs=0.012)


def test_recalescence_matches_an_independent_integration():
    alloy, h = GRADES["C67"], 12.0
    steel, (s, x) = kinetics.TransformingSteel(alloy, 20e-6), progress.in_half_times(None)
    mass = properties.austenite_density(alloy, 900.0) * 0.25e-3

    def temperature(enthalpy, ferrite, pearlite):
        def excess(t):
            formed = np.interp(ferrite, s, x) * alloy.equilibrium_ferrite(t)
            hot, cold, _ = Constituents.at(t).phases(alloy.C)
            return hot + (formed + (1 - formed) * np.interp(pearlite, s, x)) * (cold - hot) - enthalpy

        return brentq(excess, 300, 1000)

    def rate(_, state):
        t = temperature(*state)
        rates = steel.kinetics(t)
        return [-h * (t - 25) / mass, rates.ferrite, rates.pearlite]

    start = [Constituents.at(900.0).phases(alloy.C)[0], 0, 0]
    times = np.linspace(0, 62.5, 26)
    states = solve_ivp(rate, (0, 62.5), start, t_eval=times, rtol=1e-6, atol=1e-6, max_step=0.5).y
    expected = np.array([temperature(*state) for state in states.T])
    history = sheet("C67", {"h": f"{h} W/m2/K", "temperature": "25 °C"}, strip__speed="0.16 m/s").history
    assert (expected - np.minimum.accumulate(expected)).max() > 9
    assert np.interp(times, history["time_s"], history["mean_C"]) == pytest.approx(expected, abs=1.0)


def test_a_quench_gives_koistinen_marburger_martensite():
    phases = sheet("C45", {"h": "2e4 W/m2/K", "temperature": "200 °C"}).summary["phases"]
    assert phases["martensite"] == pytest.approx(1 - np.exp(-0.011 * (GRADES["C45"].ms - 200)), abs=0.003)


def test_a_hold_below_li_s_bs_gives_bainite():
    held = {"h": "1e5 W/m2/K", "temperature": "500 °C"}
    phases = sheet("C45", held, strip__speed="0.2 m/s", models__kinetics="li_kinetics").summary["phases"]
    assert phases["bainite"] > 0.99


def test_stainless_steel_does_not_transform():
    assert sheet("AISI 304", {"h": "2e4 W/m2/K", "temperature": "30 °C"}).summary["phases"]["austenite"] == 1


def test_a_rate_factor_scales_the_time():
    held = {"h": "1e5 W/m2/K", "temperature": "700 °C"}
    grade = {"name": "A36", "rate_factors": {"ferrite": 2}}
    history = sheet(grade, held, strip__temperature="700 °C", models__kinetics="li_kinetics").history
    ferrite = np.interp(3.14 / 2, history["time_s"], history["ferrite"])
    assert ferrite / GRADES["A36"].equilibrium_ferrite(700.0) == pytest.approx(0.5, abs=0.012)


def test_a_jmak_table_replaces_li():
    table = {"pearlite": {"exponent": 2, "half_time": [["600 °C", "1 s"], ["700 °C", "16 s"]]}}
    grade = {"name": "C67", "jmak": table, "rate_factors": {"ferrite": 0.001}}
    history = sheet(grade, {"h": "1e6 W/m2/K", "temperature": "650 °C"}, strip__temperature="650 °C").history
    assert history["pearlite"] == pytest.approx(1 - 0.5 ** ((history["time_s"] / 4) ** 2), abs=0.025)


def test_a_shift_of_bs_turns_pearlite_into_bainite():
    held = {"h": "1e5 W/m2/K", "temperature": "600 °C"}
    changes = {"strip__speed": "0.1 m/s", "strip__temperature": "600 °C", "models__kinetics": "li_kinetics"}
    plain, shifted = (
        sheet({"name": "C45", "bs_shift": shift}, held, **changes).summary["phases"] for shift in ("0 K", "45 K")
    )
    assert plain["bainite"] == 0 and shifted["bainite"] > 0.99


@pytest.mark.parametrize("ferrite", [0.0, 0.5])
def test_pearlite_and_bainite_share_the_austenite_by_their_rates_beside_the_ferrite(ferrite):
    """With half of it ferrite, the austenite of a 0.1 % C steel has 0.18 %. Both phases are of first order."""

    def law(steel):
        rates = {"pearlite": 1e-2, "bainite": 2e-4 * np.maximum(700 - steel.temperature, 0)}
        enrichment = Enrichment(bs_drop=500, bainite_slowing=5, pearlite_carbon=0.4)
        return Kinetics(ferrite=0.0, **rates, bs=700.0, exponents=dict.fromkeys(rates, 1), enrichment=enrichment)

    laws = SteelLaws(kinetics=Law(Plugin("own", "kinetics", law, "a test", "assumed")))
    steel = tabulate(kinetics.TransformingSteel(Composition(C=0.1), 20e-6, laws=laws))
    nodes = mesh.build([1.0], on_faces=True, density=1.0, columns=mesh.unit_columns(1))
    held = state.entry_state(nodes, steel, np.array([600.0]))
    fill(held.fields, state.FRACTION + state.FERRITE, ferrite)
    fill(held.fields, state.UPDATE_TIME, -1.0)
    fill(held.fields, state.ENTHALPY, steel.enthalpy(600.0, np.array([ferrite, 0, 0, 0])))
    assert update_phases(steel, nodes, held, 0.0)
    carbon = 0.18 if ferrite else 0.1
    pearlite = 1e-2 * (carbon / 0.4) ** 2
    bainite = 2e-4 * (100 - 500 * (carbon - 0.1)) * np.exp(-5 * (carbon - 0.1))
    formed = unpacked(held.fields)[state.FRACTION + state.PEARLITE : state.FRACTION + state.MARTENSITE, 0, 0]
    assert formed == pytest.approx((1 - ferrite) * np.log(2) * np.array([pearlite, bainite]), rel=0.02)
