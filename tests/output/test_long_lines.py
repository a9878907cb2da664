"""Lines with many headers stay readable."""

from itertools import combinations
from pathlib import Path

import pytest

import runout
from long_lines import GROUPED, forty_banks
from runout.output.display import Units
from runout.output.pdf.document import Report
from runout.output.pdf.inputs import add_inputs
from runout.output.wording.folding import capped, regular_runs
from runout.surface.hardware import valves_of
from support import SHORT, table


def input_tables(case, system="metric"):
    report = Report("", "", "")
    add_inputs(report, case, valves_of(case), Units(system))
    return {block["header"][0]: block["rows"] for block in report.blocks if block["kind"] == "table"}


def test_a_run_ends_where_the_spacing_or_the_kind_changes():
    assert list(regular_runs([0, 1, 2, 4, 6, 8], "aaaaab")) == [range(3), range(3, 5), range(5, 6)]
    assert list(regular_runs(range(6), "ababac", period=2)) == [range(5), range(5, 6)]
    assert list(regular_runs(range(3), "abc", period=2)) == [range(1), range(1, 2), range(2, 3)]


def test_a_cut_table_says_where_the_rest_is():
    rows = [(letter, "1") for letter in "abcd"]
    assert capped(rows, 4) == rows
    assert capped(rows, 3) == [*rows[:2], ["The rest are in summary.json", ""]]


def test_the_inputs_show_groups_densities_single_flows_rolls_and_valves():
    tables = input_tables(table(GROUPED))
    top, bottom, trim, _ = tables["Bank"]
    assert top[2:5] == ["4.8, every 5.00", "8 groups of 4 × 1.00", "top_pipes; 32 shut; 31 at 50 m³/h"]
    assert (top[6], bottom[3], trim[0]) == ("15.0", "8 groups of 8 × 0.50", "fine (trim)")
    assert ["Valves", "dead time 0.8 s, rise time 0.6 s"] in tables["Quantity"]
    assert (len(tables["Side spray"]), tables["Roll"][0][2:4]) == (8, ["0.50", "300"])
    assert tables["Pyrometer"] == [["under", "58.0", "bottom", "middle"]]
    # A gallon is 3.785 L, and a square foot is 0.0929 m2.
    assert input_tables(table(GROUPED), "us")["Bank"][0][6] == f"{15 * 60 / 3.785 * 0.0929:.1f}"


def test_hardware_that_is_written_out_folds():
    tables = input_tables(forty_banks({"line.banks.WW20t.flow": "20 m3/h"}))
    assert [(row[0], row[2], row[-1]) for row in tables["Bank"]] == [
        ("WW1t to WW19t (19 banks)", "5.0, every 4.00", "45 of 171"),
        ("WW1b to WW20b (20 banks)", "5.0, every 4.00", "90 of 360"),
        ("WW20t", "81.0", "none"),
    ]
    assert tables["Side spray"] == [["1 to 20, every 4.00 m", "left and right in turn", "8.8 to 84.8", "9"]]


def test_the_names_of_forty_banks_do_not_touch():
    figure = runout.plot(runout.simulate(forty_banks()))
    figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in figure.axes[1].texts]
    assert len(boxes) >= 10 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_each_face_is_drawn_at_its_own_pitch():
    top, bottom, trim, _ = runout.plot(runout.simulate(table(GROUPED))).axes[1].collections
    boxes = [[path.get_extents() for path in own.get_paths()] for own in (top, bottom, trim)]
    assert [(box.x0 + box.x1) / 2 for box in boxes[0][3:5]] == pytest.approx([8.25, 10.25])
    assert [(box.x0 + box.x1) / 2 for box in boxes[1][7:9]] == pytest.approx([8.5, 10.0])
    assert boxes[1][0].y1 < 0 < boxes[2][0].height < boxes[0][0].height


def test_the_terminal_draws_the_set_up_of_forty_banks(cli):
    Path("long.yaml").write_text(runout.dumps(forty_banks()), "utf-8")
    lines = cli("setup", "long.yaml").out.splitlines()
    bars = [line for line in lines if "|" in line]
    assert len(lines) < 60 and " of 180 top and " in lines[2] and any("15 more pyrometers" in line for line in lines)
    assert len(bars) == 2 and all(bar.isascii() and "|###" in bar and bar.endswith("..|") for bar in bars)


def test_check_counts_the_hardware_and_draws_the_open_headers_to_scale(cli):
    Path("mill.yaml").write_text(runout.dumps(table(GROUPED)), "utf-8")
    assert (
        "2 banks (1 for trim) with 40 top and 72 bottom headers, 120 rolls, 8 side sprays, 1 pyrometer."
        in cli("check", "mill.yaml").out
    )
    Path("short.yaml").write_text(runout.dumps(table(SHORT | {"line.banks.main.active": "1-3"})), "utf-8")
    assert f"top    |{'#' * 28}{'.' * 28}|" in cli("check", "short.yaml").out
