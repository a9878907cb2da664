"""The lines and studies that ship with Runout."""

from importlib.resources import files

_PACKAGE = "runout.line_configs"


def examples() -> dict[str, str]:
    """The text of each example, by name."""
    entries = sorted(files(_PACKAGE).iterdir(), key=lambda entry: entry.name)
    return {e.name.removesuffix(".yaml"): e.read_text("utf-8") for e in entries if e.name.endswith(".yaml")}
