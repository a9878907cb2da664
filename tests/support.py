"""What several test modules share."""

import io
import re
from pathlib import Path

import pytest
from pypdf import PdfReader

import runout
from runout.examples import examples

ROOT = Path(__file__).parent.parent
TABLE = examples()["table"]
SHORT = {
    "line.length": "8 m",
    "line.pyrometers": None,
    "line.banks.main.start": "1 m",
    "line.banks.main.headers": 6,
    "line.banks.main.active": "1-4",
    "strip.speed": "2 m/s",
}
"""Changes that cut the reference line down to a few headers."""


def table(changes=None, dimensions=1):
    return runout.loads(TABLE, {"solver.dimensions": dimensions, **(changes or {})})


def run(changes=None, dimensions=1, engine="fast"):
    return runout.simulate(table(changes, dimensions), engine)


def coiling(changes=None, dimensions=1):
    return run(changes, dimensions).summary["coiling_temperature_C"]


def refusal(changes=None, text=TABLE):
    with pytest.raises(runout.InputError) as caught:
        runout.loads(text, changes)
    return caught.value


def shared(name):
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"needs ../shared/{name}, which is not part of the project")
    return path


def assert_rows_pass(rows):
    rows = list(rows)
    assert rows
    assert [row for row in rows if not row.passed] == []


def pdf_pages(data):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(data)).pages]


def code_blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.S | re.M)
