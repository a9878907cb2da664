"""The PDF of a calibration: measured against predicted, and what the log could and could not tell."""

from collections.abc import Mapping
from hashlib import sha256
from typing import Any

from runout.output.display import Units
from runout.output.pdf import inputs
from runout.output.pdf.document import Report, Tile
from runout.output.plots import fit_plots, log_plots
from runout.output.wording import calibration as wording
from runout.output.wording.folding import counted
from runout.surface.hardware import valves_of
from runout.workflows.fitting.calibration import Calibration

_MOST_ROWS = 40


def _add_what_else_it_tells(report: Report, summary: Mapping[str, Any], units: Units) -> None:
    plots = log_plots.figures(summary, units)
    if "drift" in plots:
        report.heading("Drift")
        report.figure(plots["drift"](), "Each coil is predicted by a fit that left it out.")
    if "efficiencies" in plots:
        report.heading("Headers")
        report.figure(
            plots["efficiencies"](),
            "Each part's cooling against the rest of the line, with its 95 % interval. Red is weak; grey is not "
            "determined by the log.",
        )
        report.table(*wording.efficiency_table(summary, _MOST_ROWS), "wrrw")
    if "strength" in plots:
        report.heading("Tensile tests")
        report.figure(plots["strength"](), "The measured values are across.")
        report.table(*wording.strength_table(summary, units), "wrrrr")


def calibration_report(result: Calibration, units: Units) -> Report:
    """Build the report of a fit to a coil log, or of a prediction of one."""
    case, summary = result.case, result.summary
    coils, fitted = summary["coils"], summary["fitted"]
    digest = sha256((case.digest() + repr([coil["measured_C"] for coil in coils])).encode()).hexdigest()
    report = Report(
        "Calibration to a coil log" if fitted else "Prediction of a coil log", case.name, digest, units.system == "us"
    )
    report.lead(wording.verdict(summary, units))
    figures = (
        ("Before" if fitted else "Error", "rms_before_K", "rms, the line as written"),
        ("Fitted", "rms_after_K", "rms, on the coils fitted"),
        ("Cross-validated", "rms_cross_validated_K", "rms, on coils left out"),
        ("A regression", "rms_regression_K", "rms, on coils left out"),
    )
    tiles = [
        Tile(label, units.text("difference", summary[key]), remark)
        for label, key, remark in figures
        if summary[key] is not None
    ]
    report.tiles(
        [
            *tiles,
            Tile(
                "Coils",
                f"{len(coils):,}",
                f"{counted(len(summary['outliers']), 'outlier')}, {counted(len(summary['skipped']), 'row')} unused",
            ),
        ]
    )
    if sentences := list(wording.findings(summary, units)):
        report.paragraph(" ".join(sentences))
    compared = summary["rms_before_K"] is not None
    if compared:
        report.figure(fit_plots.parity(coils, fitted, units))
    else:
        rows = [(coil["coil"], units.number("temperature", coil["predicted_C"])) for coil in coils[:_MOST_ROWS]]
        report.table(["Coil", units.title("Predicted", "temperature")], rows, "wr")
    if summary["parameters"]:
        report.table(*wording.parameter_table(summary), "lrrrw")
    report.warnings(summary["warnings"])
    if compared:
        report.heading("Residuals")
        report.figure(
            fit_plots.residuals(coils, units), "Outliers are left out. A trend shows something that the model lacks."
        )
    _add_what_else_it_tells(report, summary, units)
    if summary["outliers"]:
        report.table(*wording.outlier_table(summary, units, _MOST_ROWS), "wwrrr")
    if summary["skipped"]:
        report.table(
            ["Unused row", "Line", "Reason"],
            [(r["coil"], str(r["line"]), r["reason"]) for r in summary["skipped"][:_MOST_ROWS]],
            "wrW",
        )
    report.note("summary.json and coils.csv have every row. A fit holds only for coils like those in the log.")
    inputs.add_inputs(report, case, valves_of(case), units, "The fitted line" if fitted else "The line")
    return report
