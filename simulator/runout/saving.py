"""The files that `--out` writes, for each kind of result."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from runout.case.writing import dumps
from runout.display import Units
from runout.files.output import as_csv, as_json, write_files
from runout.results.result import Result
from runout.studies.journal import JOURNAL

if TYPE_CHECKING:
    from runout.studies.running import StudyResult

AnyResult: TypeAlias = "Result | StudyResult"
Files: TypeAlias = dict[str, bytes | str]

RUN_FILES = ("summary.json", "history.csv", "fields.nc", "report.pdf")
SETUP_FILES = (*RUN_FILES, "line.yaml")
STUDY_FILES = ("summary.json", "cases.csv", "report.pdf", JOURNAL)


def report_pdf(result: AnyResult, units: str = "metric") -> bytes:
    """The report of a result, in `metric` or `us` units."""
    from runout.report.run_report import run_report
    from runout.report.study_report import study_report

    shown = Units.named(units)
    return (run_report(result, shown) if isinstance(result, Result) else study_report(result, shown)).pdf()


def _run_files(result: Result, folder: Path) -> Files:
    history = result.history
    files: Files = {
        "summary.json": as_json(result.summary),
        "history.csv": as_csv(list(history), zip(*(column.tolist() for column in history.values()), strict=True)),
        "fields.nc": bytes(result.to_xarray().to_netcdf(engine="scipy")),
    }
    if "setup" in result.summary:
        files["line.yaml"] = "# The line, with the headers that `runout setup` chose.\n" + dumps(result.case, folder)
    return files


def _study_files(result: "StudyResult") -> Files:
    rows = result.summary["cases"]
    summary = {key: value for key, value in result.summary.items() if key != "cases"}
    return {"summary.json": as_json(summary), "cases.csv": as_csv(list(rows[0]), (row.values() for row in rows))}


def save(result: AnyResult, folder: str | PathLike[str], units: str = "metric") -> list[Path]:
    """Write a result's files into a folder, as `--out` does. `units` are those of the report."""
    if isinstance(result, Result):
        files, inputs = _run_files(result, Path(folder)), result.case.origin.files
    else:
        files, inputs = _study_files(result), result.study.inputs
    return write_files(Path(folder), files | {"report.pdf": report_pdf(result, units)}, inputs)
