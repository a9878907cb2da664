"""Every valid line runs, closes its energy, keeps its phases and heat shares whole and stays above its coldest coolant.

RUNOUT_LINES=5000 pytest tests/test_any_line.py tries more of them.
"""

import json
import math
import os
import pickle

import numpy as np
from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

import runout
from runout.engines.state import FORMED, MEAN, TOP
from runout_models import plugins
from runout_models.sets import DEFAULT_SET, MODEL_SETS
from runout_models.steel.composition import GRADES


def spread(low, high):
    """Even in the logarithm, on a grid, so that Hypothesis tries the middle as often as the ends."""
    return st.sampled_from(np.geomspace(low, high, 61).tolist())


def even(low, high):
    return st.sampled_from(np.linspace(low, high, 46).tolist())


@st.composite
def nozzles(draw, pitch, span, below):
    """From a trickle to intensive cooling, whole or broken. A jet from below is given the speed to arrive."""
    kind, flow = (
        draw(st.sampled_from(["round", "slot", "round", "spray", "air"])),
        draw(spread(1e-6, 0.15)) * span * pitch,
    )
    speed, distance = draw(spread(1.2 if below else 0.2, 25)), draw(spread(0.03, 9))
    nozzle = {"type": kind, "flow": f"{min(max(flow, 3e-7), 5)} m3/s"}
    if kind == "slot":
        gap = min(max(flow / span / speed, 3e-4), 0.04)
        nozzle |= {"gap": f"{gap} m", "flow": f"{gap * span * speed} m3/s"}
    elif kind == "round":
        spacing, rows = min(draw(spread(0.03, 0.15)), span), draw(st.integers(1, 3))
        area = rows * span / spacing * math.pi / 4
        bore = min(max((flow / area / speed) ** 0.5, 1e-3), 0.025)
        nozzle |= {
            "diameter": f"{bore} m",
            "spacing": f"{spacing} m",
            "rows": rows,
            "row_gap": f"{pitch / 4} m",
            "flow": f"{max(area * bore**2 * speed, 3e-7)} m3/s",
        }
        nozzle["layout"] = draw(st.sampled_from(["staggered", "aligned"]))
    elif kind == "spray":
        nozzle["angle"] = f"{draw(even(15, 130))} deg"
    else:
        nozzle = {
            "type": kind,
            "gap": "4 mm",
            "speed": f"{8 * speed + 5} m/s",
            "slots": draw(st.sampled_from([1, 4])),
            "spacing": f"{pitch / 4} m",
        }
    if below and kind in ("slot", "round"):
        distance = min(distance, draw(even(0.1, 0.97)) * speed**2 / 19.62)
    return nozzle | {"span": f"{span} m", "distance": f"{distance} m"}


@st.composite
def real_banks(draw, bank, pitch, count, kinds):
    """A bank in groups, with other headers underneath and flows of its own; and where it ends."""
    groups, split = draw(st.integers(1, 4)), draw(st.integers(1, 3))
    count = -(-count // groups)
    gap = draw(st.sampled_from([0, 0.4, 3]))
    every = count * pitch + gap
    bank = bank | {
        "headers": {"top": count, "bottom": split * count},
        "pitch": {"top": f"{pitch} m", "bottom": f"{pitch / split} m"},
        "groups": {"count": groups, "every": f"{every} m"},
        "role": draw(st.sampled_from(["main", "trim"])),
    }
    if "active" in bank:
        bank["active"] = {face: [n for n in opened if n <= groups * count] for face, opened in bank["active"].items()}
    if draw(st.booleans()):
        side = draw(st.sampled_from(["alternate", "both", "right"]))
        bank["groups"]["side_spray"] = {"flow": f"{draw(spread(0.1, 100))} m3/h", "side": side}
    if "bottom" in bank and kinds[bank["bottom"]].get("rows", kinds[bank["bottom"]].get("slots", 1)) > 1:
        bank |= {"headers": count, "pitch": f"{pitch} m"}
    if "top" in bank and kinds[bank["top"]]["type"] != "air" and draw(st.booleans()):
        flow, span = (float(kinds[bank["top"]][key].split()[0]) for key in ("flow", "span"))
        bank["flow"] = {"top": f"{min(max(1e3 * flow / span / pitch, 0.02), 900)} L/m2/s"}
        bank["flows"] = {"top": {str(groups * count): draw(st.sampled_from([0, f"{1.5 * flow} m3/s"]))}}
    return bank, groups * every


@st.composite
def coils(draw, speed, length, bank):
    """A short coil whose first bank closes on the way, by a schedule or by a log."""
    coil = {"length": f"{length} m", "points": 2, "uncooled_head": f"{draw(st.sampled_from([0, length / 9]))} m"}
    coil["speed"] = [["0 s", f"{speed} m/s"], [f"{length / speed} s", f"{speed * draw(even(0.7, 1.5))} m/s"]]
    coil["measured"] = {"CT": [[f"{length * n / 7} m", "600 °C"] for n in range(8)], "p": [["3 s", "700 °C"]]}
    if draw(st.booleans()):
        return coil | {"schedule": [{"from": f"{length / 3} m", "active": {bank: "none"}}]}
    return coil | {"valves": {f"{bank} 1": [["0 s", 1], [f"{length / speed / 2} s", 0]]}}


@st.composite
def lines(draw):
    thickness, width = draw(spread(0.8e-3, 0.1)), draw(spread(0.2, 2.2))
    speed = min(max(0.02 / thickness * draw(spread(0.03, 3)), 0.2), 25)
    composition = {
        "C": draw(spread(0.002, 1.0)),
        "Mn": draw(even(0, 2.2)),
        "Si": draw(even(0, 1.2)),
        "Cr": draw(spread(0.01, 1.5)),
    }
    strip = {
        "grade": draw(st.sampled_from([{"composition": composition}, *GRADES, "AISI 304"])),
        "austenite_grain_size": f"{draw(spread(5, 150))} um",
        "thickness": f"{thickness} m",
        "width": f"{width} m",
        "speed": f"{speed} m/s",
        "temperature": f"{draw(st.one_of(even(750, 1000), even(100, 1250)))} °C",
        "scale": f"{draw(st.one_of(st.just(0), spread(2, 300)))} um",
        "offset": f"{draw(st.sampled_from([0, 0, 37]))} mm",
    }
    kinds, banks, end = {}, [], 0.0
    for n in range(draw(st.integers(1, 3))):
        pitch, count, start = (
            draw(spread(0.15, 2.5)),
            draw(st.integers(1, 30)),
            end + draw(st.sampled_from([0, 0.3, 4])),
        )
        bank = {"name": f"b{n}", "start": f"{start} m", "headers": count, "pitch": f"{pitch} m"}
        for face in draw(st.sampled_from([("top", "bottom"), ("top", "bottom"), ("top",), ("bottom",)])):
            kinds[f"{face}{n}"], bank[face] = (
                draw(nozzles(pitch, width * draw(st.sampled_from([1.3, 1.0, 0.7])), face == "bottom")),
                f"{face}{n}",
            )
        if draw(st.booleans()):
            bank["active"] = {face: sorted(draw(st.sets(st.integers(1, count)))) for face in ("top", "bottom")}
        if draw(st.booleans()):
            bank |= {
                "edge_mask": {"width": f"{width / 9} m"},
                "blocked": [{"headers": 1, "y": "30 mm", "width": "50 mm", "face": "both"}],
            }
        bank, covered = draw(real_banks(bank, pitch, count, kinds)) if draw(st.booleans()) else (bank, count * pitch)
        banks.append(bank)
        end = start + covered
    length = end + draw(st.sampled_from([0, 0.5, 20]))
    side_flows = st.one_of(spread(0.001, 300), st.sampled_from([6, 0]))
    sprays = [
        {"position": f"{length * at} m", "flow": f"{draw(side_flows)} m3/h", "side": side}
        for at, side in draw(st.lists(st.tuples(even(0, 1), st.sampled_from(["both", "left"])), max_size=4))
    ]
    # Miyake's law comes with its own set, since it refuses any header but pipes.
    laws = draw(st.lists(st.sampled_from([law for law in plugins().values() if law.name != "miyake"]), max_size=2))
    roll_pitch, dimensions = draw(spread(0.1, 2)), draw(st.sampled_from([1, 1, 1, 1, 1, 2]))
    rolls = {"start": f"{length * draw(even(0, 1))} m", "pitch": f"{roll_pitch} m", "diameter": f"{0.8 * roll_pitch} m"}
    spot = {"face": draw(st.sampled_from(["top", "bottom"])), "y": f"{width * draw(even(-0.3, 0.5))} m"}
    has_coil = dimensions == 1 and draw(st.integers(0, 5)) == 5
    return {
        "strip": strip,
        "coil": draw(coils(speed, 3 * length + 1, "b0")) if has_coil else None,
        "water": {"temperature": f"{draw(even(5, 95)) + draw(st.sampled_from([0, 0.13, 0.5, 0.87]))} °C"},
        "air": {"temperature": f"{draw(st.sampled_from([25, -10, 45, 100]))} °C"},
        "nozzles": kinds,
        "line": {
            "length": f"{length} m",
            "banks": banks,
            "side_sprays": sprays,
            "pyrometers": {"p": f"{length * draw(even(0, 1))} m", "q": {"position": f"{length} m", **spot}},
            "rolls": draw(st.sampled_from([None, rolls])),
            "valves": {key: f"{draw(st.sampled_from([0, 0.5, 4]))} s" for key in ("dead_time", "rise_time")},
        },
        "models": {
            "set": draw(st.sampled_from([DEFAULT_SET, *MODEL_SETS])),
            "pool": draw(st.sampled_from(["carried", "carried", "by_pitch"])),
            **{law.slot: law.name for law in laws},
        },
        "solver": {"dimensions": dimensions},
    }


def check(line):
    case = runout.loads(json.dumps(line, ensure_ascii=False))
    result = runout.simulate(case)
    assert pickle.loads(pickle.dumps(case)).digest() == case.digest()
    summary, passage = json.loads(json.dumps(result.summary, allow_nan=False)), result.passage
    record = passage.record[:, :, : passage.mesh.columns]
    assert summary["energy_error"] < 1e-4
    assert record[:, FORMED:].min() >= 0 and record[:, FORMED:].sum(axis=1).max() <= 1 + 1e-9
    if summary["models"]:
        # The rolls' heat is no law's.
        left = 1 - sum(law["heat_share"] for law in summary["models"])
        assert -1e-5 < left < (1 if case.line.rolls else 1e-5)
    assert abs(sum(summary["phases"].values()) - 1) < 1e-9
    assert record[:, TOP : MEAN + 1].min() >= min(case.water.temperature, case.air.temperature) - 0.01


@seed(2)
@settings(
    max_examples=int(os.environ.get("RUNOUT_LINES", 150)),
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(lines())
def test_any_valid_line(line):
    check(line)
