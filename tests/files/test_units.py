import subprocess
import sys
from itertools import product

import pytest

from runout.files import units
from runout.files.units import parse_quantity


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        *((text, "°C", 880) for text in ("880 C", "880°C", "880 ℃", "1616 °F", "1153.15 K", "880 deg C", "880 ºc")),
        *(
            (text, "m", 0.0035)
            for text in ("3,5 mm", "3.5mm", "3.5 MM", "3500 µm", "3.5e-3 m", "３.５ ㎜", "3.5\u00a0mm")
        ),
        *((text, "m", 1.25) for text in ("1 250 mm", "1,250.0 mm", "1.250,0 mm", "1.250 m", "1,25 m")),
        ("0.138 in", "m", 0.0035052),
        ("0,138 in", "m", 0.0035052),
        ("644 m/min", "m/s", 644 / 60),
        ("2100 fpm", "m/s", 10.668),
        ("75 m³/h", "m3/s", 75 / 3600),
        ("1250 L/min", "m3/s", 75 / 3600),
        ("330 gpm", "m3/s", 330 * 3.785411784e-3 / 60),
        *(
            (text, "W/m2/K", 3000)
            for text in ("3 kW/m2/K", "3000 W/(m² K)", "3000 W/m2K", "3000 W/m^2/°C", "3000 W m-2 K-1")
        ),
        ("1 Btu/h/ft2/F", "W/m2/K", 5.678264),
        ("1 kcal/m2/h/C", "W/m2/K", 1.163),
        ("30 W/mK", "W/m/K", 30),
        ("625 J/kgK", "J/kg/K", 625),
        ("18 °F", "K", 10),
        ("−10 °C", "K", -10),
        ("90°", "deg", 90),
    ],
)
@pytest.mark.lowest
def test_what_mills_write(text, unit, expected):
    assert parse_quantity(text, unit) == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("1,250 mm", "m", "ambiguous: write 1250 or 1.250"),
        ("3.5", "m", "needs a unit"),
        ("3.5 kg", "m", "not a unit of length"),
        ("3.5 mmm", "m", "did you mean 'mm'"),
        ("1 mW/m2", "W/m2", "not known"),
        ("nan mm", "m", "does not start with a number"),
        ("1e999 mm", "m", "too large"),
        ("1.2.3 mm", "m", "not a number"),
        ("2 m**9**9", "m", "cannot be read"),
        ("0.8 mm", "", "plain number"),
    ],
)
@pytest.mark.lowest
def test_what_is_refused(text, unit, words):
    with pytest.raises(ValueError, match=words):
        parse_quantity(text, unit)


@pytest.mark.lowest
def test_the_usual_metric_units_convert_as_pint_converts_them(monkeypatch):
    def outcome(pair):
        try:
            return units.conversion.__wrapped__(*pair)
        except ValueError as error:
            return str(error)

    pairs = list(product(units._METRIC_SIZES, repeat=2))
    quick = [outcome(pair) for pair in pairs]
    monkeypatch.setattr(units, "_METRIC_SIZES", {})
    for pair, own in zip(pairs, quick, strict=True):
        assert outcome(pair) == (own if isinstance(own, str) else pytest.approx(own, rel=1e-14)), pair


@pytest.mark.slow
def test_a_later_metric_run_imports_no_library_that_it_does_not_need():
    script = """
import sys, runout
from runout.case.examples import examples
runout.simulate(runout.loads(examples()["table"], {"solver.dimensions": 1})).summary
unneeded = {"pint", "scipy.linalg", "scipy.special", "pandas", "matplotlib", "rich", "runout.files.table"}
print(*sorted(unneeded & set(sys.modules)))
"""
    for _ in ("which may compile", "the later one"):
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout.split() == []
