"""The PDF of a study. It leads with what is decided, and what is not."""

from collections import Counter
from hashlib import sha256
from typing import Any

from runout.case.loading import from_document
from runout.output.display import Units
from runout.output.pdf import inputs
from runout.output.pdf.document import Report
from runout.output.plots.study_plots import VERDICTS, study_figures, window_figures
from runout.output.wording import steel as steel_wording
from runout.output.wording import study as wording
from runout.output.wording import verdicts, windows
from runout.output.wording.folding import capped
from runout.output.wording.measure import ShownMeasure
from runout.results.measures import ShownIn, measures_in
from runout.surface.hardware import valves_of
from runout.workflows.studies import plan
from runout.workflows.studies.running import StudyResult
from runout_models.sets import MODEL_SETS

_MOST_ROWS, _MOST_CASES, _MOST_VERDICTS, _MOST_WARNINGS = 40, 24, 120, 12


def _changes(changes: dict[str, object]) -> str:
    return "; ".join(f"{path} = {plan.as_text(value)}" for path, value in changes.items()) or "nothing"


def _bands(report: Report, bands: list[dict[str, Any]], units: Units) -> None:
    keys = {"nominal_C": "Nominal", "p5_C": "5 %", "p50_C": "Median", "p95_C": "95 %"}
    report.table(
        [
            "Case",
            "Samples",
            *(units.title(title, "temperature") for title in keys.values()),
            units.title("sd", "difference"),
        ],
        [
            [
                wording.case_name(band),
                str(band["samples"]),
                *(units.number("temperature", band[key]) for key in keys),
                units.number("difference", band["sd_K"]),
            ]
            for band in bands[:_MOST_ROWS]
        ],
        "wrrrrrr",
    )


def _what_was_varied(report: Report, result: StudyResult) -> None:
    file, rows = result.study.file, []
    rows += [("Every case", _changes(file.set))] if file.set else []
    rows += [(f"Variant {name}", _changes(changes or {})) for name, changes in list(file.variants.items())[:_MOST_ROWS]]
    for path, values in plan.axes(file).items():
        listed = values if len(values) <= 10 else (*values[:3], "...", values[-1])
        rows.append((f"Sweep {path}", ", ".join(map(plan.as_text, listed))))
    if uncertainty := file.uncertainty:
        for path, rule in uncertainty.inputs.items():
            rows.append((f"Uncertain {path}", f"sd {rule.sd}" if hasattr(rule, "sd") else f"{rule.start} to {rule.to}"))
        rows += [("Assumed constants", f"±{uncertainty.assumed:.0%}")] if uncertainty.assumed else []
    if search := file.search:
        for path, span in search.values.items():
            rows.append((f"Searched {path}", f"{span.start} to {span.to}" + f", by {span.step}" * bool(span.step)))
        rows += [(f"Product {name}, share {p.share:g}", _changes(p.set)) for name, p in search.products.items()]
    if rows:
        report.heading("What was varied")
        report.table(["", "Values"], rows, "ww")


def _verdicts(report: Report, summary: dict[str, Any], units: Units) -> None:
    header, rows = verdicts.table(summary["verdicts"], units)
    report.heading("Verdicts")
    if rows:
        report.table(header, rows[:_MOST_VERDICTS], "wlrrrlw")
    if len(rows) > _MOST_VERDICTS:
        report.note(f"These are the first {_MOST_VERDICTS} of {len(rows):,}.")
    report.note(
        "Each rival set of models was first scaled to give the reference the coiling temperature that the line's own "
        "models give. A difference is decided if every set that has an opinion puts it past the threshold, on the same "
        "side. The range is the doubt about the layout, and no error bar on a temperature. Differences that every set "
        "puts within the threshold are left out here; summary.json has them all."
    )
    report.table(["Set", "What it believes"], [(name, own.belief) for name, own in MODEL_SETS.items()], "lW")


def _cases(report: Report, result: StudyResult, units: Units) -> None:
    """Add the open headers and the steel's properties of the nominal cases, or of a search's finalists."""
    search, file = result.summary["search"], result.study.file
    shown_variants = (search["as_given"]["variant"], *search["finalists"]) if search else plan.variants(file)
    rows = [
        row
        for row in result.summary["cases"]
        if row["status"] == "ok" and not row.get("sample") and row["variant"] in shown_variants
    ]
    steel = [ShownMeasure(own, units) for own in measures_in(ShownIn.CASES) if own.section == "microstructure"]
    steel = [own for own in steel if own.measure.unit and any(row[own.measure.key] is not None for row in rows)]
    if not rows:
        return
    report.heading("Open headers and steel")
    stride, labels = -(-len(rows) // _MOST_CASES), ["variant", *(["product"] if search else file.sweep)]
    report.table(
        ["Case", "Open headers", *(own.title for own in steel)],
        [
            [
                ", ".join(row[label] for label in labels),
                row["active"]
                if len(row["active"]) <= 90
                else f"{row['top_headers']} top, {row['bottom_headers']} bottom",
                *(steel_wording.rounded(own, row[own.measure.key]) for own in steel),
            ]
            for row in rows[::stride]
        ],
        "ww" + "n" * len(steel),
    )
    report.note(f"One case in {stride} is listed. " * (stride > 1) + steel_wording.errors_in_words(units) * bool(steel))


def study_report(result: StudyResult, units: Units) -> Report:
    """Build the report of a study: its findings, main table and plots, and what was varied."""
    study, summary = result.study, result.summary
    digest = sha256((from_document(study.line).digest() + repr(study.file)).encode()).hexdigest()
    report = Report("What-if study", study.file.name, digest, units.system == "us")
    for finding in wording.findings(summary, units):
        report.lead(finding)
    figures = study_figures(result, units)
    if summary["windows"]:
        header, rows = windows.table(summary["windows"], units)
        report.table(header, capped([tuple(row) for row in rows], _MOST_ROWS), "wwww")
        report.note(windows.basis(units))
        for name in window_figures(result, units):
            draw, caption = figures.pop(name)
            report.figure(draw(), caption)
    if intervals := figures.pop(VERDICTS, None):
        report.figure(intervals.draw(), intervals.caption)
    header, rows = wording.main_table(summary, units)
    report.table(header, rows[:_MOST_ROWS], "w" + "n" * (len(header) - 1))
    basis = (
        "Each case has its headers set up to the target."
        if study.file.setup or study.file.search
        else "Headers are as written."
    )
    means = "Figures are means over the product mix." if summary["search"] else (
        "The table gives means over the cases that ran; differences are over the points at which both ran."
    )  # fmt: skip
    report.note(f"{summary['counts']['cases']:,} cases, all in cases.csv. {basis} {means}")
    if summary["search"]:
        report.note(wording.limits_in_words(summary["search"], units))
    report.warnings([*summary["warnings"], *wording.run_warnings(summary, _MOST_WARNINGS)])
    for draw, caption in figures.values():
        report.figure(draw(), caption)
    if summary["verdicts"]:
        _verdicts(report, summary, units)
    _cases(report, result, units)
    if summary["uncertainty"]:
        _bands(report, summary["uncertainty"], units)
    if reasons := Counter(row["reason"] for row in summary["cases"] if row["status"] in ("invalid", "failed")):
        report.heading("Cases that did not run")
        report.table(["Cases", "Reason"], [(f"{count:,}", reason) for reason, count in reasons.most_common(8)], "rw")
    _what_was_varied(report, result)
    line = from_document(study.line)
    inputs.add_inputs(report, line, valves_of(line), units, "The line before any change")
    report.note(inputs.TRUST)
    return report
