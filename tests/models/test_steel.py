import numpy as np
import pytest

from runout_models.steel import properties, tables
from runout_models.steel.composition import GRADES, Composition
from runout_models.steel.enthalpy import Constituents
from runout_models.steel.kinetics import TransformingSteel, astm_grain_size, martensite_share
from support import shared


def test_enthalpy_table():
    data = np.genfromtxt(shared("data/enthalpy_fe_c.csv"), delimiter=",", names=True, deletechars="")
    for carbon in (0.05, 0.17, 0.45, 0.77):
        austenite, ferrite, martensite = Constituents.at(data["T_C"]).phases(carbon)
        assert austenite / 1e3 == pytest.approx(data[f"H_aust_{carbon}C"], abs=0.02)
        assert ferrite / 1e3 == pytest.approx(data[f"H_ferr_cem_{carbon}C"], abs=0.02)
    assert (austenite - martensite) / 1e3 == pytest.approx(data["L_martensite_0.77C"], abs=0.02)


def test_critical_temperatures():
    steel = GRADES["A36"]
    assert (steel.ae1, steel.bs, steel.ms) == pytest.approx((715.373, 601.24, 444.519))


def test_ferrite_follows_the_lever_rule():
    steel = GRADES["A36"]
    at = np.array([900.0, steel.ae3_at(0.4), 500.0])
    assert steel.equilibrium_ferrite(at) == pytest.approx([0, 0.23 / 0.38, 0.63 / 0.78], abs=1e-4)


@pytest.mark.parametrize("carbon", [0.0, 0.002, 0.02, 0.8, 1.1])
def test_ferrite_share_is_a_fraction_at_any_carbon(carbon):
    share = Composition(C=carbon).equilibrium_ferrite(tables.TEMPERATURES)
    assert share.min() >= 0 and share.max() <= 1 and (np.diff(share) <= 1e-12).all()


def test_pearlite_and_bainite_rates():
    # C45 at G 8, by hand from Li's formulas.
    steel = TransformingSteel(GRADES["C45"], 20e-6)
    assert astm_grain_size(20e-6) == pytest.approx(8.0, abs=1e-3)
    assert steel.rates(620.0)[1] == pytest.approx(5.897 * 103.32**3 * 1.8663e-7 / np.exp(0.548), rel=2e-3)
    assert steel.rates(500.0)[2] == pytest.approx(4.993 * 88.15**2 * 1.6851e-8 / np.exp(-5.0965), rel=2e-3)
    assert steel.rates(500.0)[:2] == [0, 0]


def test_koistinen_marburger():
    assert martensite_share(400, np.array([450, 300])) == pytest.approx([0, 0.6671], abs=1e-4)


def test_properties():
    assert properties.austenite_density(GRADES["A36"], 870) == pytest.approx(7635.4, abs=0.1)
    assert properties.ferrite_conductivity(GRADES["DD11"], 326.85) == pytest.approx(48.8)
    assert properties.ferrite_conductivity(GRADES["C45"], 326.85) == pytest.approx(44.0)
    stainless = tables.tabulate(properties.AISI_304)
    heat = np.diff(stainless.enthalpy(np.array([326.85, 526.85]), np.zeros(4)))
    assert heat == pytest.approx(200 * (557 + 582) / 2, rel=1e-5)
