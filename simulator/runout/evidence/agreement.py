"""One engine against the other, and normal accuracy against fine."""

from collections.abc import Iterator

from runout.case.case import Case
from runout.evidence.rows import Row, example
from runout.simulation import simulate

SHIPPED = ("table", "laminar", "curtain", "intensive", "plate")

_SHORT: dict[str, object] = {
    "line.length": "6 m",
    "line.pyrometers": None,
    "line.banks.main": {"name": "main", "start": "0.5 m", "headers": 5, "pitch": "0.69 m"},
    "strip.thickness": "2 mm",
}
SHORT: dict[str, dict[str, object]] = {
    "pipes": _SHORT
    | {"line.banks.main.top": "top_pipes", "line.banks.main.bottom": "bottom_pipes", "strip.speed": "0.55 m/s"},
    "curtains and sprays": _SHORT
    | {
        "nozzles.sprays": {
            "type": "spray",
            "angle": "90 deg",
            "span": "1800 mm",
            "distance": "200 mm",
            "flow": "50 m3/h",
        },
        "line.banks.main.top": "curtain",
        "line.banks.main.bottom": "sprays",
        "line.side_sprays": [{"position": "4.2 m", "flow": "8 m3/h"}],
        "strip.grade": "C45",
        "strip.scale": "15 um",
        "strip.speed": "1.1 m/s",
    },
}
"""Short lines that pass through every regime, as changes to the reference line."""


def _engines(title: str, case: Case) -> Iterator[Row]:
    reference, fast = (simulate(case, engine).summary for engine in ("fipy", "fast"))
    key = "coiling_temperature_C"
    yield Row(f"Fast against FiPy: {title}", "exact", reference[key], fast[key], 1.0, "°C")
    worst = max(summary["energy_error"] for summary in (reference, fast))
    yield Row(f"Energy error: {title}", "exact", 0.0, worst, 1e-4)


def short_line(name: str) -> Iterator[Row]:
    return _engines(f"short line of {name}", example("table", SHORT[name]))


def whole_line(name: str) -> Iterator[Row]:
    return _engines(f"{name}.yaml", example(name))


def normal_against_fine(name: str, dimensions: int = 1) -> Iterator[Row]:
    fine, normal = (
        simulate(example(name, {"solver.accuracy": accuracy}, dimensions)).summary["coiling_temperature_C"]
        for accuracy in ("fine", "normal")
    )
    yield Row(f"Normal against fine: {name}.yaml, {dimensions}D", "exact", fine, normal, 1.0, "°C")
