import numpy as np
import pytest

import runout
from runout.evidence import agreement, bands, exact, steel_values, water_values
from runout.evidence.rows import example
from runout.evidence.solutions import Slab
from runout_models.boiling import Regime
from support import assert_rows_pass, shared, table


@pytest.mark.parametrize("engine", ["fast", "fipy"])
@pytest.mark.parametrize(
    "check",
    [
        exact.equal_faces,
        exact.unequal_faces,
        exact.radiation_alone,
        exact.through_burnout,
        exact.order_of_convergence,
        exact.rectangle,
    ],
)
def test_exact_answers(check, engine):
    assert_rows_pass(check(engine))


@pytest.mark.parametrize(
    "check",
    [
        water_values.kim_1995,
        water_values.lee,
        water_values.kim_seo,
        water_values.hong_wall_speed,
        water_values.other_laws,
        steel_values.enthalpy,
        steel_values.transformation,
        steel_values.shape,
        bands.centre_line,
        bands.edges,
        agreement.exit_profile,
    ],
)
def test_worked_values_and_bands(check):
    assert_rows_pass(check())


@pytest.mark.parametrize("name", agreement.SHORT)
def test_engines_agree_on_short_lines(name):
    assert_rows_pass(agreement.short_line(name))


@pytest.mark.parametrize("dimensions", [1, 2])
@pytest.mark.parametrize("name", agreement.SHIPPED)
def test_normal_is_close_to_fine(name, dimensions):
    assert_rows_pass(agreement.normal_against_fine(name, dimensions))


def test_the_short_lines_pass_through_every_regime():
    histories = [runout.simulate(example("table", changes)).history for changes in agreement.SHORT.values()]
    met = {regime for history in histories for face in ("top", "bottom") for regime in history[f"{face}_regime"]}
    assert met == {regime.label for regime in Regime} - {"prescribed"}


def test_the_series_gives_the_textbook_slab():
    profile = Slab().between((3000, 30), (3000, 30), np.linspace(0, 0.02, 401), 10.0)
    assert (profile[0], profile[200], np.trapezoid(profile) / 400) == pytest.approx((437.40, 654.38, 580.27), abs=0.006)


def test_the_stiff_integration_matches_the_series():
    assert Slab().integrated(lambda t: 3000 * (t - 30), 10.0)[[0, 200]] == pytest.approx([437.40, 654.38], abs=0.01)


def test_the_evidence_runs_the_lines_of_the_design():
    theirs = runout.load(shared("examples/table.yaml"), {"solver.dimensions": 1})
    assert (theirs.strip, theirs.line, theirs.nozzles) == (table().strip, table().line, table().nozzles)
    slab = runout.load(shared("examples/slab.yaml"))
    assert (slab.strip, slab.line) == (exact.slab_case().strip, exact.slab_case().line)
