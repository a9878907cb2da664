"""The files that `--out` writes."""

from os import PathLike
from pathlib import Path

from runout.display import Units
from runout.files.output import as_csv, as_json, write_files
from runout.results.result import Result

RUN_FILES = ("summary.json", "history.csv", "fields.nc", "report.pdf")


def report_pdf(result: Result, units: str = "metric") -> bytes:
    """The report of a result, in `metric` or `us` units."""
    from runout.report.run_report import run_report

    return run_report(result, Units.named(units)).pdf()


def save(result: Result, folder: str | PathLike[str], units: str = "metric") -> list[Path]:
    """Write a result's files into a folder, as `--out` does. `units` are those of the report."""
    history = result.history
    files: dict[str, bytes | str] = {
        "summary.json": as_json(result.summary),
        "history.csv": as_csv(list(history), zip(*(column.tolist() for column in history.values()), strict=True)),
        "fields.nc": bytes(result.to_xarray().to_netcdf(engine="scipy")),
        "report.pdf": report_pdf(result, units),
    }
    return write_files(Path(folder), files, result.case.origin.files)
