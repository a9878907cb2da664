import numpy as np
import pytest

from runout_models import Kinetics, Plugin
from runout_models.plugins.law import Law
from runout_models.steel import tables
from runout_models.steel.chosen import SteelLaws
from runout_models.steel.composition import GRADES
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.properties import InertSteel

A36 = TransformingSteel(GRADES["A36"], 20e-6)
METAL = InertSteel(
    density=((0.0, 8000.0), (1000.0, 7500.0)),
    conductivity=((0.0, 10.0), (1000.0, 30.0)),
    specific_heat=((101.0, 400.0), (301.0, 600.0), (501.0, 500.0)),
)


def row(steel, temperature):
    """As an engine finds it."""
    return tables.tabulate(steel).properties[:, round((temperature - tables.COLDEST) / tables.SPACING)]


def test_the_grid_has_the_span_that_plugins_are_promised():
    assert tables.TEMPERATURES.tolist() == list(range(-60, 1501, 2))


def test_a_row_of_a_steel_that_transforms():
    found = row(A36, 600.0)
    assert found[tables.ENTHALPIES :][:2] == pytest.approx([443.86e3, 337.79e3], abs=10)
    assert found[tables.ENTHALPIES + 3] == pytest.approx(0.63 / 0.78)
    between = 73.15 / 200
    conductivities = [18 + 6.96, 39.2 - 7.9 * between, 37.4 - 8.1 * between, 30]
    assert found[tables.CONDUCTIVITIES :][:4] == pytest.approx(conductivities)
    assert row(A36, 400.0)[tables.RATES + 3] == pytest.approx(1 - np.exp(-0.011 * 44.519))


def test_the_rates_and_fractions_together_give_each_phase_its_own_curve():
    def law(c):
        return Kinetics(ferrite=1 / 2, pearlite=1 / 4, bainite=1 / 8, bs=500.0, exponents={"pearlite": 1, "bainite": 3})

    laws = SteelLaws(kinetics=Law(Plugin("own", "kinetics", law, "a test", "assumed")))
    steel = TransformingSteel(GRADES["A36"], 20e-6, laws=laws)
    rates, fractions = row(steel, 600.0)[tables.RATES :], tables.tabulate(steel).fractions
    after = [np.interp(2 * rate, np.linspace(0, 1, own.size), own) for rate, own in zip(rates, fractions, strict=False)]
    assert after == pytest.approx([0.5, 1 - 0.5**0.5, 1 - 0.5 ** (1 / 64)], abs=1e-4)
    assert fractions[:, [0, -1]].tolist() == [[0, 1]] * 3


def test_the_enthalpy_of_a_mixture_is_that_of_its_phases():
    austenite, ferrite, martensite = row(A36, 300.0)[tables.ENTHALPIES :][:3]
    mixed = tables.tabulate(A36).enthalpy(300.0, np.array([0.4, 0.2, 0.1, 0.05]))
    assert mixed == pytest.approx(0.25 * austenite + 0.7 * ferrite + 0.05 * martensite)


def test_an_inert_metal_has_the_integral_of_its_specific_heat_in_every_phase():
    heat = 160 * 400 + 1 * 400 + 200 * 500 + 200 * 550 + 99 * 500
    assert row(METAL, 600.0) == pytest.approx([heat] * 3 + [0] + [22] * 4 + [0] * 4)
    assert not tables.tabulate(METAL).transforms and tables.tabulate(A36).transforms


def test_the_integral_is_exact_across_a_corner_that_lies_between_two_rows():
    assert row(METAL, 102.0)[tables.ENTHALPIES] - row(METAL, 100.0)[tables.ENTHALPIES] == pytest.approx(400 + 400.5)


def test_the_density_is_that_at_entry():
    assert (tables.density(METAL, 800.0), tables.density(A36, 870.0)) == pytest.approx((7600, 7635.4), abs=0.1)
