"""The table of measures: each single figure by which a run is judged, declared once.

The summary, the terminal, a study's columns, comparison and search, the PDFs and the page all read `MEASURES`.
To add a measure, add an entry at the end of that table:

    Measure("exit_mean_C", "°C", "Mean temperature at the exit", "exit_mean_C", lambda run: ...)
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import Flag, auto
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from runout.results import banks, coil, hardware, margins, uniformity
from runout.results.microstructure import CooledSteel, grade_met
from runout_models.faces import Face

if TYPE_CHECKING:
    from runout.results.result import Result


class ShownIn(Flag):
    """The places that show a measure, beside the summary."""

    LISTING = auto()
    """A row of its own in the list of measures that the terminal and the PDF give for a run."""
    HEADLINES = auto()
    """A tile at the top of the page and of the PDF. There is room for about nine."""
    CASES = auto()
    """A column of `cases.csv`. A study computes only these measures."""
    COMPARISON = auto()
    """The means and the differences by which a study's summary compares its variants."""
    VARIANT_TABLE = auto()
    """A column of the table of variants that the terminal and the PDF give for a study."""
    SEARCH = auto()
    """A choice of the non-uniformity, in K, that a study's search may minimise."""


class RunQuantities:
    """A result, with the quantities that several measures share. Each is computed once, when first asked for."""

    def __init__(self, result: "Result") -> None:
        self.case, self.passage, self.valves, self.points = result.case, result.passage, result.valves, result.points
        self.speed = result.speed

    @cached_property
    def exit_profile(self) -> uniformity.ExitProfile | None:
        """The top face's temperature across the width at the coiler, or None in one dimension."""
        return uniformity.exit_profile(self.passage)

    @cached_property
    def flatness(self) -> dict[str, Any] | None:
        """The summary's section `flatness`, or None in one dimension."""
        return uniformity.flatness_of(self.case, self.passage)

    @cached_property
    def water(self) -> dict[str, float]:
        """The summary's section `water`."""
        return banks.water_use(self.case, self.valves, self.speed)

    @cached_property
    def working(self) -> list[hardware.Working]:
        """The water headers that are open."""
        return hardware.working_headers(self.case, self.valves)

    @cached_property
    def steel(self) -> CooledSteel | None:
        """The cold steel on the centre line, or None for a metal that does not transform."""
        return CooledSteel.of(self.case, self.passage)

    @cached_property
    def properties(self) -> dict[str, float | None]:
        """The figures of that steel, by their keys in the summary."""
        return self.steel.first_figures if self.steel else {}


class Threshold(NamedTuple):
    """The least difference between two layouts that matters: a size in the measure's unit, or a share. Assumed."""

    size: float
    is_share: bool = False


_TWO_PER_CENT = Threshold(0.02, is_share=True)


@dataclass(frozen=True)
class Measure:
    """One figure of a run: its names, its unit, how it is computed and where it is shown."""

    key: str
    """Its name in `cases.csv` and in a study file."""
    unit: str
    """The unit of its value. A unit that `output/display.py` knows is converted for US readers."""
    label: str
    """Its name in full, for a list."""
    summary_path: str | None
    """Its place in the summary, as `key` or `section.key`; None if only studies report it."""
    compute: Callable[[RunQuantities], float | str | None]
    """A function that gives its value, or None if the run has no such figure."""
    shown_in: ShownIn = ShownIn.LISTING | ShownIn.CASES | ShownIn.COMPARISON
    short_label: str = ""
    """Its name on a tile, if the label is too long for one."""
    column_label: str = ""
    """Its name over a column or on an axis, if the short label is too long for one."""
    number_format: str = "z.2f"
    """The format of its number, unless `output/display.py` knows the unit."""
    threshold: Threshold = _TWO_PER_CENT
    """What a difference must pass for a verdict to call it decided."""
    is_local: bool = False
    """Whether it depends on how the flux varies within a bank. A set that averages banks has no opinion on it."""

    def __post_init__(self) -> None:
        if self.shown_in & (ShownIn.LISTING | ShownIn.HEADLINES) and self.summary_path is None:
            raise ValueError(f"the measure {self.key} is shown for a run, so it needs a place in the summary")
        if self.shown_in & (ShownIn.COMPARISON | ShownIn.SEARCH) and ShownIn.CASES not in self.shown_in:
            raise ValueError(f"the measure {self.key} is used by studies, so it must be shown in CASES")
        if ShownIn.VARIANT_TABLE in self.shown_in and ShownIn.COMPARISON not in self.shown_in:
            raise ValueError(f"the measure {self.key} is in the table of variants, so it must be shown in COMPARISON")
        if ShownIn.SEARCH in self.shown_in and self.unit != "K":
            raise ValueError(f"the measure {self.key} is not in K, so a search cannot minimise it")

    @cached_property
    def section(self) -> str:
        """The section of the summary that holds this measure, or nothing if it stands at the top."""
        return (self.summary_path or "").rpartition(".")[0]

    @cached_property
    def summary_key(self) -> str:
        """The key of this measure within its section of the summary."""
        return (self.summary_path or "").rpartition(".")[2]

    def read(self, summary: Mapping[str, Any]) -> Any:
        """Return this measure's value in a run's summary, or None if it was not computed."""
        section = summary[self.section] if self.section else summary
        return section[self.summary_key] if section else None


def _target_error(run: RunQuantities) -> float | None:
    return run.passage.coiling_temperature - run.case.target.coiling_temperature if run.case.target else None


def _open_headers(run: RunQuantities) -> str:
    opened = banks.active(run.case, run.valves)
    return " | ".join(f"{name}: top {faces['top']}; bottom {faces['bottom']}" for name, faces in opened.items())


def _of_microstructure(key: str, unit: str, label: str, threshold: float, number_format: str = "z.2f") -> Measure:
    """Declare a figure of the cold steel. Those of a tensile test are headlines."""
    is_tested = any(own.key == key for own in margins.PROPERTIES)
    return Measure(
        key,
        unit,
        label,
        f"microstructure.{key}",
        lambda run: run.properties.get(key),
        ShownIn.LISTING | _COMPARED | (ShownIn.HEADLINES if is_tested else ShownIn(0)),
        number_format=number_format,
        threshold=Threshold(threshold),
    )


_COMPARED = ShownIn.CASES | ShownIn.COMPARISON
_PROMINENT = _COMPARED | ShownIn.HEADLINES | ShownIn.VARIANT_TABLE
_NONUNIFORMITY = ShownIn.LISTING | ShownIn.CASES | ShownIn.SEARCH

MEASURES = (
    Measure(
        "coiling_temperature_C",
        "°C",
        "Coiling temperature",
        "coiling_temperature_C",
        lambda run: run.passage.coiling_temperature,
        _PROMINENT,
        column_label="Coiling",
        threshold=Threshold(3.0),
    ),
    Measure("target_error_K", "K", "Coiling temperature less target", "target.error_K", _target_error, ShownIn.CASES),
    Measure(
        "width_K",
        "K",
        "Spread across the width",
        "nonuniformity.width_K",
        lambda run: uniformity.width_spread(run.exit_profile) if run.exit_profile else None,
        _NONUNIFORMITY | _PROMINENT,
        short_label="Across the width",
        threshold=Threshold(2.0),
        is_local=True,
    ),
    Measure(
        "edge_drop_K",
        "K",
        "Edge drop",
        "nonuniformity.edge_drop_K",
        lambda run: uniformity.edge_drop(run.exit_profile) if run.exit_profile else None,
        _NONUNIFORMITY | _COMPARED,
        threshold=Threshold(2.0),
        is_local=True,
    ),
    Measure(
        "stripe_K",
        "K",
        "Stripes, peak to trough",
        "nonuniformity.stripe_K",
        lambda run: uniformity.stripes(run.case, run.exit_profile) if run.exit_profile else None,
        _NONUNIFORMITY | _COMPARED,
        short_label="Stripes",
        threshold=Threshold(1.0),
        is_local=True,
    ),
    Measure(
        "thickness_K",
        "K",
        "Largest spread through the thickness",
        "nonuniformity.thickness_K",
        lambda run: uniformity.thickness_spread(run.passage),
        _NONUNIFORMITY | _PROMINENT,
        short_label="Through the thickness",
        threshold=Threshold(3.0),
        is_local=True,
    ),
    Measure(
        "top_bottom_K",
        "K",
        "Largest top less bottom",
        "nonuniformity.top_bottom_K",
        lambda run: uniformity.top_less_bottom(run.passage),
        _NONUNIFORMITY,
        short_label="Top against bottom",
        is_local=True,
    ),
    Measure(
        "length_K",
        "K",
        "Spread along the coil",
        "nonuniformity.length_K",
        lambda run: coil.spread(run.points) if run.points else None,
        _NONUNIFORMITY | _PROMINENT,
        short_label="Along the coil",
        threshold=Threshold(2.0),
    ),
    Measure(
        "share_within_tolerance",
        "",
        "Length within tolerance",
        "coil.share_within_tolerance",
        lambda run: coil.share_within(run.points, run.case.target) if run.points and run.case.target else None,
        ShownIn.LISTING,
        number_format=".0%",
    ),
    Measure(
        "amplification",
        "",
        "Amplification of an entry error",
        "nonuniformity.amplification",
        lambda run: float(run.passage.amplification()[-1]),
        ShownIn.LISTING | ShownIn.HEADLINES | _COMPARED,
        short_label="Amplification",
        threshold=Threshold(0.05),
    ),
    Measure(
        "flatness_risk",
        "",
        "Flatness (screening)",
        "flatness.risk",
        lambda run: run.flatness["risk"] if run.flatness else None,
        ShownIn.LISTING | ShownIn.CASES,
    ),
    Measure(
        "cooling_rate_K_s",
        "K/s",
        "Cooling rate",
        None,
        lambda run: banks.cooling_rate(run.case, run.passage, run.valves),
        _COMPARED | ShownIn.VARIANT_TABLE,
    ),
    Measure(
        "water_m3_h",
        "m3/h",
        "Water",
        "water.flow_m3_h",
        lambda run: run.water["flow_m3_h"],
        ShownIn.LISTING | _PROMINENT,
    ),
    Measure(
        "water_m3_t",
        "m3/t",
        "Water for each tonne of steel",
        "water.specific_m3_t",
        lambda run: run.water["specific_m3_t"],
        ShownIn.CASES,
        short_label="Water",
    ),
    Measure(
        "top_headers",
        "",
        "Open top headers",
        None,
        lambda run: sum(len(bank[Face.TOP]) for bank in run.valves),
        ShownIn.CASES,
    ),
    Measure(
        "bottom_headers",
        "",
        "Open bottom headers",
        None,
        lambda run: sum(len(bank[Face.BOTTOM]) for bank in run.valves),
        ShownIn.CASES,
    ),
    Measure("active", "", "Open headers", None, _open_headers, ShownIn.CASES),
    Measure(
        "ridge_K",
        "K",
        "Hottest ridge",
        "nonuniformity.ridge_K",
        lambda run: uniformity.ridge(run.exit_profile)[0] if run.exit_profile else None,
        _NONUNIFORMITY | _COMPARED,
        threshold=Threshold(2.0),
        is_local=True,
    ),
    Measure(
        "ridge_from_edge_m",
        "m",
        "Hottest ridge, from the nearer edge",
        "nonuniformity.ridge_from_edge_m",
        lambda run: run.exit_profile and run.case.strip.width / 2 - abs(uniformity.ridge(run.exit_profile)[1]),
        ShownIn(0),
    ),
    Measure(
        "pump_power_kW",
        "kW",
        "Pump power",
        "water.pump_power_kW",
        lambda run: hardware.pump_power(run.case, run.valves),
        ShownIn.LISTING | _COMPARED | ShownIn.VARIANT_TABLE,
        column_label="Pumps",
    ),
    Measure(
        "pressure_bar",
        "bar",
        "Highest pressure",
        None,
        lambda run: hardware.highest_pressure(run.working),
        ShownIn.CASES,
        column_label="Pressure",
    ),
    Measure(
        "smallest_hole_mm", "mm", "Smallest hole", None, lambda run: hardware.smallest_hole(run.working), ShownIn.CASES
    ),
    Measure(
        "break_up",
        "",
        "Share of a jet that breaks up",
        None,
        lambda run: hardware.most_broken_up(run.working),
        ShownIn.CASES,
        number_format=".0%",
    ),
    _of_microstructure("ferrite_grain_um", "µm", "Ferrite grain", 0.3, "z.1f"),
    _of_microstructure("hardness_HV", "HV", "Hardness", 3.0, "z.0f"),
    _of_microstructure("yield_MPa", "MPa", "Yield strength", 10.0),
    _of_microstructure("tensile_MPa", "MPa", "Tensile strength", 10.0),
    _of_microstructure("elongation_percent", "%", "Elongation", 1.0, "z.0f"),
    Measure(
        "grade_met",
        "",
        "Grade's limits met",
        "microstructure.grade_met",
        lambda run: grade_met(run.case, run.properties),
        ShownIn.CASES,
    ),
    # It takes several runs, so a search fills it in itself.
    Measure(
        "wandering_K",
        "K",
        "The searched spread, at its worst as the strip wanders",
        None,
        lambda run: None,
        ShownIn(0),
        short_label="Searched spread",
        threshold=Threshold(2.0),
    ),
)
"""Every measure. Columns and tiles come in this order, which programs may rely on."""


def measures_in(place: ShownIn) -> list[Measure]:
    """Return the measures that a place shows, in the order of the table."""
    return [measure for measure in MEASURES if place in measure.shown_in]


def measures_in_summary() -> list[Measure]:
    """Return the measures that have a place in a run's summary, in the order of the table."""
    return [measure for measure in MEASURES if measure.summary_path]


def measure_named(key: str) -> Measure:
    """Return the measure that has this key. Raises KeyError if none has."""
    return {measure.key: measure for measure in MEASURES}[key]
