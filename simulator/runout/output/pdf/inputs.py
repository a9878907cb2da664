"""The pages that say what went into a run: the line, and the models."""

from collections.abc import Iterator, Mapping, Sequence
from math import exp
from typing import Any

from runout.case.case import Case
from runout.files.law_choices import model_set_of, steel_laws
from runout.output.display import Units
from runout.output.pdf.document import Report
from runout.output.pdf.hardware import add_hardware
from runout.surface.hardware import Valves
from runout_models.assumptions import ASSUMED
from runout_models.plugins.slots import STEEL_SLOTS
from runout_models.sets import DEFAULT_SET
from runout_models.steel.kinetics import TransformingSteel
from runout_models.steel.phases import PHASES

TRUST = (
    "The temperatures come from published laws and stated assumptions, and have never been compared with a plant's "
    "records. The default laws of strength are fitted to one mill's public coils, and may err by more at another. The "
    "phases rest on laboratory tests alone, and the cooling of the coil is assumed. Fit the model to your own coils "
    "before you rely on its absolute values."
)
COIL_COOLING = "Every place is taken to cool as the middle of a coil does, though the outer laps and edges cool faster."


def strip_in_brief(case: Case, units: Units) -> str:
    """The strip's size and grade in a few words."""
    strip = case.strip
    size = f"{units.number('size', strip.thickness)} × {units.text('width', strip.width)}"
    return f"{size}, {strip.grade.label}"


def _micrometres(size: float) -> str:
    return f"{float(f'{1e6 * size:.3g}'):g} µm"


def _steel(case: Case, steel: TransformingSteel, units: Units) -> Iterator[tuple[str, str]]:
    """Yield what the steel's laws are told beside the cooling path, and the laws themselves."""
    strain, origin = case.strip.retained_strain, ", estimated from the thickness and the entry temperature (auto)"
    yield "Austenite grain", _micrometres(steel.grain_size * exp(strain)) + origin * bool(steel.rolling)
    yield "Retained strain", f"{strain:g}, so the grain acts as {_micrometres(steel.grain_size)}" if strain else "none"
    hourly = units.text("difference", 3600 * case.assumed.coil_cooling_rate, 0)
    yield "Cooling of the coil", f"{hourly} an hour at {units.text('temperature', 600.0)}"
    if steel.is_adjusted or steel.bs_shift:
        own = [
            f"{name} × {factor:.3g}{' JMAK' * bool(law)}"
            for name, factor, law in zip(PHASES[1:], steel.rate_factors, steel.jmak, strict=False)
        ]
        yield "Kinetics", f"{', '.join(own)}; Bs {units.text('difference', steel.bs_shift, sign='+')}"
    for slot, law in vars(steel_laws(case.models)).items():
        if slot != "austenite_grain" or steel.rolling:
            yield f"Law of {slot.replace('_', ' ')}", f"{law.label} ({law.plugin.status}): {law.plugin.source}"


def _conditions(case: Case, units: Units) -> Iterator[tuple[str, str]]:
    strip, coil = case.strip, case.coil
    yield "Strip", strip_in_brief(case, units)
    yield "Speed", "as in the coil's trace" if coil and coil.speed else units.text("speed", strip.speed)
    traced = coil and coil.temperature
    yield "Entry temperature", "as in the coil's trace" if traced else units.text("temperature", strip.temperature)
    if coil:
        head, tail = (units.text("position", end) for end in (coil.uncooled_head, coil.uncooled_tail))
        yield "Coil", f"{units.text('position', coil.length)}, uncooled for {head} at the head and {tail} at the tail"
        if coil.valves or coil.schedule:
            yield "Open headers", f"as {'logged' if coil.valves else 'scheduled'}; below, at the middle of the coil"
    if valves := case.line.valves:
        yield "Valves", f"dead time {valves.dead_time:g} s, rise time {valves.rise_time:g} s"
    if strip.temperature_profile:
        steps = (
            f"{units.text('difference', dt, sign='+')} at {units.text('width', y)}"
            for y, dt in strip.temperature_profile[:12]
        )
        yield "Entry profile", ", ".join(steps) + (", ..." if len(strip.temperature_profile) > 12 else "")
    if strip.offset:
        yield "Off centre by", units.text("width", strip.offset)
    if strip.wander:
        yield "Wandered by", units.text("width", strip.wander)
    if isinstance(steel := case.steel, TransformingSteel):
        yield from _steel(case, steel, units)
    yield "Oxide scale", f"{_micrometres(strip.scale)} on each face" if strip.scale else "none"
    if case.water:
        yield "Water", units.text("temperature", case.water.temperature)
    yield "Air", units.text("temperature", case.air_temperature)
    yield "Length of the line", units.text("position", case.line.length)
    yield (
        "Solver",
        f"{('one dimension', 'two dimensions')[case.solver.dimensions - 1]}, {case.solver.accuracy} accuracy",
    )
    if case.models and case.models.set != DEFAULT_SET:
        yield (
            "Set of models",
            case.models.set + (", with the pool of release 0.1" if case.assumed.pool_by_pitch else ""),
        )
    if fit := case.fit:
        yield "Fitted", f"with release {fit.release}" + (f", to {fit.coils:,} coils" if fit.coils else "")
    for name, parameter in ASSUMED.items():
        value, default = getattr(case.assumed, name), getattr(model_set_of(case.models).assumptions, name)
        if value != default:
            yield f"Assumed {name}", f"{value:g} {parameter.unit} in place of {default:g}"
    for slot, law in case.models.laws.items() if case.models else ():
        if slot not in STEEL_SLOTS:
            yield f"Model for {slot}", law.label


def add_inputs(report: Report, case: Case, valves: Valves, units: Units, title: str = "Inputs") -> None:
    """Add tables of the strip and of the line's hardware, with these valves open."""
    report.heading(title)
    report.table(["Quantity", "Value"], _conditions(case, units), "wW")
    add_hardware(report, case, valves, units)


def add_models(report: Report, models: Sequence[Mapping[str, Any]]) -> None:
    """Add the table of the laws that a run used, from its summary's `models`."""
    if not models:
        return
    report.heading("Models used")
    report.table(
        ["Slot", "Model", "Constants", "Source", "Heat", "Out of range"],
        [
            (
                m["slot"],
                m["name"],
                m["status"],
                m["source"],
                f"{m['heat_share']:.1%}",
                f"{m['outside_range_share']:.0%}" if m["has_range"] else "no range",
            )
            for m in models
        ],
        "lllwrr",
    )
    report.note(
        "Heat: the share of all heat over the middle of the strip whose flux the model set. Out of range: the part of "
        "that share removed outside the model's stated range. Constants: paper means checked against the paper; "
        "secondary, seen elsewhere; unchecked, commonly quoted; assumed, our own choice; fitted, ours and set against "
        "named evidence."
    )
