from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from runout_models import Conditions, Plugin, plugins
from runout_models.assumptions import Assumptions
from runout_models.boiling import places
from runout_models.boiling.credit import Part
from runout_models.boiling.regimes import BURNOUT, ONSET, REWETTING, Regime
from runout_models.boiling.scale import Scale
from runout_models.plugins.law import Law
from runout_models.plugins.slots import SLOTS
from runout_models.water.jets import Jet

GRID = np.arange(0.0, 1000.0, 0.1)
LAWS = {name: Law(plugins()[slot.default]) for name, slot in SLOTS.items()}
PIPE = Jet(False, 0.02, 3.0, 0.0, 1)
"""By size, its impingement ends at 25 mm and its wall jet at 100 mm, so its weight is 1/3 at 50 mm."""
AXIS_WALL_JET_AND_POOL = [0.0, 0.05, 0.2]


def surroundings(**made_up):
    """Water at 30 °C, air at 25 °C and jets by size. Laws given as numbers or functions replace the defaults."""
    laws = dict(LAWS)
    for slot, law in made_up.items():
        laws[slot] = Law(Plugin(slot, slot, law if callable(law) else lambda _, value=law: value, "a test", "assumed"))
    return places.Surroundings(laws, Assumptions(jets_by_size=True), Scale(), 30.0, 25.0, GRID)


def at(temperature):
    return round(10 * temperature)


def wetted(surroundings, jet, distances, temperatures=(30.0,), film_speeds=(0.25,)):
    states = places.PoolStates(film_speeds, np.array(temperatures))
    return places.wetted_curves(surroundings, jet, np.array(distances), states)


def everywhere(contribution, curves):
    return np.broadcast_to(contribution.weight_at(np.asarray), curves.flux.shape)


def weights(curves, part, temperature=800):
    """Each slot's share of one part of the flux, for each curve."""
    return {
        own.plugin.slot: everywhere(own, curves)[..., at(temperature)].ravel().tolist()
        for own in curves.contributions
        if own.part == part
    }


def assert_weights(curves, part, temperature=800, **expected):
    assert weights(curves, part, temperature) == {slot: pytest.approx(own) for slot, own in expected.items()}


def credit(curves, temperature):
    """Each law's share of the flux of the first curve, by its name."""
    onset, burnout, rewetting = curves.regime_temperatures[0, 0]
    regimes = [Regime.SINGLE_PHASE, Regime.NUCLEATE, Regime.TRANSITION, Regime.FILM]
    regime, point = regimes[np.searchsorted([onset, burnout, rewetting], temperature)], (0, 0, at(temperature))
    first = np.array([0]), np.array([0])
    parts = curves.joints.parts(
        first, curves.regime_temperatures[first], np.array([regime]), np.array([temperature]), curves.flux[point]
    )
    shares = Counter()
    for own in curves.contributions:
        shares[own.plugin.name] += parts[own.part][0] * everywhere(own, curves)[point]
    return {name: share for name, share in shares.items() if share}


@pytest.mark.parametrize("water", [5.0, 30.0, 99.0])
@pytest.mark.parametrize("jet", [Jet(True, 0.01, 1.2, 1.8, 1, 180), Jet(False, 0.01, 3.7, 0.15, -1), None])
def test_curves_are_continuous_at_every_place(jet, water):
    supplied = replace(surroundings(), water=water, assumptions=Assumptions())
    flux = wetted(supplied, jet, np.geomspace(1e-3, 1, 15), np.array([water, 100.0])).flux
    assert (np.abs(np.diff(flux)).max(axis=-1) < 0.025 * flux.max(axis=-1)).all()


def test_saturated_pool_falls_back_on_berenson():
    dark = replace(surroundings(), assumptions=Assumptions(film_radiation=0))
    curves = wetted(dark, None, np.array([0.1]), np.array([100.0, 30.0]))
    assert curves.flux[0, 0, at(800)] / 700 == pytest.approx(191, abs=0.5)
    assert_weights(curves, Part.FILM, still_film=[1, 0], pool_film=[0, 1])


def test_scale_shifts_the_curve_by_its_resistance_and_brings_rewetting_forward():
    bare, scaled = (
        wetted(replace(surroundings(pool_rewetting=460.0), scale=Scale(depth)), None, np.array([0.1]))
        for depth in (0.0, 30e-6)
    )
    flux = bare.flux[0, 0, at(120)]
    assert np.interp(120 + flux * 1e-5, GRID, scaled.flux[0, 0]) == pytest.approx(flux, rel=1e-4)
    expected = 460 + 90 * (1 - np.exp(-1)) + bare.flux[0, 0, at(460)] * 1e-5
    assert scaled.regime_temperatures[0, 0, REWETTING] == pytest.approx(expected, abs=0.05)


def test_the_anchors_pass_from_the_jets_to_the_pools():
    made_up = surroundings(round_single_phase=9e3, pool_single_phase=3e3, jet_rewetting=700.0, pool_rewetting=400.0)
    curves = wetted(made_up, PIPE, AXIS_WALL_JET_AND_POOL)
    assert curves.flux[:, 0, at(80)] / 50 == pytest.approx([9e3, 5e3, 3e3])
    assert curves.regime_temperatures[:, 0, REWETTING] == pytest.approx([700, 500, 400])
    assert_weights(curves, Part.REWETTING, jet_rewetting=[1, 1 / 3, 0], pool_rewetting=[0, 2 / 3, 1])


def test_a_blended_flux_is_credited_by_what_each_law_adds():
    made_up = surroundings(round_film=4e6, pool_film=0.5e6, jet_burnout=9e6, pool_burnout=3e6)
    curves = wetted(made_up, PIPE, AXIS_WALL_JET_AND_POOL)
    assert_weights(curves, Part.FILM, round_film=[1, 0.8, 0], pool_film=[0, 0.2, 1], still_film=[0, 0, 0])
    assert_weights(curves, Part.BURNOUT, jet_burnout=[1, 0.6, 0], pool_burnout=[0, 0.4, 1])


@pytest.mark.parametrize("jet", [PIPE, Jet(True, 0.01, 1.2, 1.8, 1, 180), None])
@pytest.mark.parametrize("pool", [30.0, 100.0])
@pytest.mark.parametrize("distance", AXIS_WALL_JET_AND_POOL)
def test_the_credits_of_all_laws_sum_to_one_in_every_regime(jet, pool, distance):
    curves = wetted(replace(surroundings(), assumptions=Assumptions()), jet, [distance], [pool])
    onset, burnout, rewetting = curves.regime_temperatures[0, 0]
    for temperature in (100.0, (onset + burnout) / 2, (burnout + rewetting) / 2, 950.0):
        assert sum(credit(curves, temperature).values()) == pytest.approx(1)


def test_a_peak_that_the_margin_raised_is_credited_to_the_film_law_and_not_to_lee():
    lee = LAWS["jet_burnout"](Conditions(water=30.0, speed=3.0, size=0.02, nozzle_size=0.02, standoff=0.0, facing=1))
    own_peak, raised = (wetted(surroundings(round_film=film), PIPE, [0.0]) for film in (lee / 4, lee))
    assert own_peak.flux.max() == pytest.approx(lee, rel=0.01)
    assert raised.flux.max() == pytest.approx(1.2 * lee, rel=0.01)
    assert credit(own_peak, 250.0)["lee_burnout"] > 0.5
    assert set(credit(raised, 250.0)) == {"round_film", "dhir_purohit"} and credit(raised, 250.0)["round_film"] > 0.9


def test_the_states_of_the_pool_run_through_the_temperatures_at_each_speed():
    made_up = surroundings(pool_single_phase=lambda conditions: 1e3 * conditions.speed)
    curves = wetted(made_up, None, [0.1], temperatures=[30.0, 50.0, 70.0], film_speeds=(1.0, 2.0))
    assert curves.flux[0, :, at(80)] == pytest.approx([50e3, 30e3, 10e3, 100e3, 60e3, 20e3])


def test_a_jet_has_the_supplys_temperature_however_warm_the_pool_is():
    made_up = surroundings(round_single_phase=9e3, onset=lambda conditions: conditions.subcooling / 10)
    curves = wetted(made_up, PIPE, [0.0], temperatures=[30.0, 70.0])
    assert curves.flux[0, :, at(80)] == pytest.approx([9e3 * 50] * 2)
    assert curves.regime_temperatures[0, :, ONSET] == pytest.approx([107] * 2)


def test_the_wall_jets_law_holds_between_the_axis_and_the_pool():
    made_up = surroundings(round_single_phase=9e3, pool_single_phase=3e3, wall_jet=7e3)
    curves = wetted(made_up, PIPE, AXIS_WALL_JET_AND_POOL)
    assert curves.flux[:, 0, at(80)] / 50 == pytest.approx([9e3, 7e3, 3e3])
    assert_weights(
        curves, Part.SINGLE_PHASE, round_single_phase=[1, 0, 0], wall_jet=[0, 1, 0], pool_single_phase=[0, 0, 1]
    )


def test_the_pools_laws_are_asked_no_nearer_than_25_mm_to_a_jet():
    made_up = surroundings(pool_single_phase=lambda conditions: 1e5 * conditions.distance)
    curves = wetted(made_up, None, np.array([0.0, 0.1]))
    assert curves.flux[:, 0, at(80)] / 50 == pytest.approx([2500, 1e4])


def test_a_spray_is_its_coefficient_on_surface_less_water():
    curves = places.spray_curve(surroundings(spray=lambda conditions: 50 * conditions.water_flux), 0.01)
    # Water at 30 °C weighs 995.6 kg/m3.
    assert curves.flux[0, 0, at(630)] == pytest.approx(50 * 9.956 * 600, rel=1e-3)
    assert curves.regime_temperatures[0, 0, BURNOUT] == -np.inf
    assert_weights(curves, Part.WHOLE, spray=[1])


def test_a_spray_neither_cools_nor_heats_more_than_the_curve_that_bounds_it():
    bound = np.where(GRID < 500, 400, 900) * (GRID - 30)
    flux = places.spray_curve(surroundings(spray=500.0), 0.01, bound).flux[0, 0]
    assert flux[[at(10), at(130), at(630)]] == pytest.approx([400 * -20, 400 * 100, 500 * 600])


BLACK_BODY = 5.670374e-8 * (1098.15**4 - 298.15**4)
"""From 825 °C to 25 °C, W/m2."""


def test_nothing_radiates_more_than_a_black_body():
    assert surroundings(radiation=1.5).radiation[at(825)] == pytest.approx(BLACK_BODY)


def test_a_dry_face_radiates_and_convects_over_an_air_run_of_5_m():
    made_up = surroundings(radiation=0.5, air=lambda conditions: 4 * conditions.distance)
    curves = places.dry_curves(made_up, 10.0, 1, 1.25)
    total = BLACK_BODY / 2 + 20 * 800
    assert curves.flux[0, 0, [at(25), at(825)]] == pytest.approx([0, total])
    assert_weights(curves, Part.WHOLE, 825, air=[16e3 / total], radiation=[1 - 16e3 / total])
    assert weights(curves, Part.WHOLE, 25)["radiation"] == [0]


@pytest.mark.parametrize(("slot", "spacing"), [("air_jet", np.nan), ("air_array", 0.1)])
def test_blown_air_joins_by_the_sum_of_cubes(slot, spacing):
    made_up = surroundings(radiation=0.0, air=9.0, **{slot: 10.0})
    curves = places.dry_curves(made_up, 10.0, 1, 1.25, Conditions(spacing=spacing, distance=np.zeros((2, 1, 1))))
    assert curves.flux[:, 0, at(825)] == pytest.approx([800 * np.cbrt(1729)] * 2)
    assert_weights(curves, Part.WHOLE, 825, air=[729 / 1729] * 2, radiation=[0, 0], **{slot: [1000 / 1729] * 2})


def test_a_prescribed_curve_is_left_alone_and_does_not_boil():
    flux = np.arange(10.0).reshape(2, 5)
    curves = places.prescribed_curve(flux)
    assert np.array_equal(curves.flux, flux[:, None])
    assert curves.regime_temperatures.shape == (2, 1, 3) and np.isnan(curves.regime_temperatures).all()
