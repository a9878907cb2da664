"""Numbers and quantities as mills write them.

The number and the unit's spelling are parsed here, and Pint converts. Left to itself, Pint reads
`1,5 mm` as 15 mm and `880 C` as coulombs.
"""

import re
import unicodedata
from functools import cache, lru_cache
from math import isfinite
from typing import Any

from runout.errors import quoted, suggest
from runout.files.spellings import in_symbols

_NUMBER = re.compile(r"([-+]?(?:\d+(?:[.,'’]\d+| \d{3}(?!\d))*[.]?|[.,]\d+))([eE][-+]?\d+)?", re.ASCII)
_TERM = re.compile(r"(°?[A-Za-z_]+|[°\"])\^?(-?[1-4])?(?!\d)", re.ASCII)
_DEGREE_SIGN = re.compile("[º˚]|[゜ﾟ｡。⁰ᵒ∘◦](?= ?[CFＣＦ](?![A-Za-z]))")
_DASHES = str.maketrans(dict.fromkeys("−–—‐‑‒", "-"))

# Pint's own list of units takes a quarter of a second to load, so it gets only these. The first name of each
# is the one that messages show; every name is accepted in any letter case.
_DEFINITIONS = """
m = [length] = meter = metre
s = [time] = sec
kg = [mass]
K = [temperature] = kelvin
rad = [angle]
percent = [share]
ppm = 1e-4 percent
km = 1e3 m
cm = 1e-2 m
mm = 1e-3 m
um = 1e-6 m = micron
inch = 0.0254 m = in = inches
ft = 12 inch = feet
mil = 1e-3 inch
ms = 1e-3 s
us = 1e-6 s
min = 60 s
h = 3600 s = hr
mps = m / s
mpm = m / min
fps = ft / s
fpm = ft / min
L = 1e-3 m ** 3
gal = 231 inch ** 3
lpm = L / min
gpm = gal / min
cfm = ft ** 3 / min
g = 1e-3 kg
t = 1e3 kg
lb = 0.45359237 kg
ton = 2000 lb
J = kg * m ** 2 / s ** 2
kJ = 1e3 J
kcal = 4186.8 J
Btu = 1055.056 J
W = J / s
kW = 1e3 W
MW = 1e6 W
hp = 745.69987 W
MPa = 1e6 J / m ** 3
kPa = 1e-3 MPa
Pa = 1e-6 MPa
bar = 0.1 MPa = barg = bars
ksi = 6.894757293 MPa
psi = 1e-3 ksi = psig
N = J / m
kgf = 9.80665 J / m
degC = K; offset: 273.15 = C
degF = 5 / 9 * K; offset: 233.15 + 200 / 9 = F
deg = 0.017453292519943295 rad
""".strip().splitlines()
_NAMES = {
    name: line.split(" = ")[0] for line in _DEFINITIONS for name in (line.split(" = ")[0], *line.split(" = ")[2:])
} | {'"': "inch", "°": "deg", "°C": "degC", "°F": "degF", "°K": "K"}
_KINDS = {
    "m": "length",
    "s": "time",
    "m/s": "speed",
    "m/s2": "acceleration",
    "m3/s": "flow",
    "°C": "temperature",
    "K": "temperature",
    "K/s": "cooling rate",
    "W/m2": "heat flux",
    "W/m2/K": "heat transfer coefficient",
    "W/m/K": "conductivity",
    "J/kg/K": "specific heat",
    "kg/m3": "density",
    "deg": "angle",
    "Pa": "pressure",
    "MPa": "stress",
    "%": "a share, such as % or ppm",
    "W": "power",
}
_METRIC = {
    "m": {"m": 1.0, "mm": 1e-3, "um": 1e-6},
    "s": {"s": 1.0, "min": 60.0, "h": 3600.0},
    "m/s": {"m/s": 1.0, "m/min": 1 / 60, "L/m2/s": 1e-3, "L/m2/min": 1e-3 / 60},
    "m3/s": {"m3/s": 1.0, "m3/h": 1 / 3600, "L/s": 1e-3, "L/min": 1e-3 / 60},
    "K/s": {"K/s": 1.0, "K/h": 1 / 3600},
    "W/m2": {"W/m2": 1.0, "kW/m2": 1e3, "MW/m2": 1e6},
    "Pa": {"Pa": 1.0, "kPa": 1e3, "bar": 1e5, "MPa": 1e6},
    **{unit: {unit: 1.0} for unit in ("°C", "K", "deg", "m/s2", "W/m2/K", "W/m/K", "J/kg/K", "kg/m3")},
}
"""The sizes of the usual metric units, by kind. A file with no others is spared the slow import of Pint."""
_METRIC_SIZES = {spelling: (kind, size) for kind, sizes in _METRIC.items() for spelling, size in sizes.items()}
_FOLDED = {name.casefold(): meaning for name, meaning in _NAMES.items()}


def tidy(text: str) -> str:
    """Replace full-width forms, superscripts, ℃ and dashes by their plain equivalents, and strip the ends."""
    if text.isascii():
        return text.strip()
    text = unicodedata.normalize("NFKC", _DEGREE_SIGN.sub("°", text))
    return text.translate(_DASHES).replace("μ", "u").replace("∕", "/").replace("″", '"').strip()


def _digits(text: str, decimal: str | None) -> str:
    """Return a mantissa with no grouping and with a decimal point. `decimal` is the file's mark, if it is known."""
    if decimal != "," and text.replace(".", "", 1).isdigit():
        return text
    separators = [c for c in text if c in ".,"]
    if decimal is None:
        if separators == [","] and re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
            grouped, fraction = text.replace(",", ""), text.replace(",", ".")
            raise ValueError(f"{quoted(text)} is ambiguous: write {grouped} or {fraction}")
        decimal = separators[-1] if separators and separators.count(separators[-1]) == 1 else "\0"
    whole, _, fraction = text.partition(decimal)
    if not re.fullmatch(r"[-+]?(\d*|[1-9]\d{0,2}([., '’])\d{3}(\2\d{3})*)", whole) or re.search(r"\D", fraction):
        raise ValueError(f"{quoted(text)} is not a number")
    return re.sub("[., '’]", "", whole) + "." + fraction


def split_quantity(text: str, decimal: str | None = None) -> tuple[float, str]:
    """Return the number that a text starts with, and whatever follows it.

    `decimal` is the file's decimal mark, if that is known. Raises ValueError if there is no number, or an ambiguous
    one.
    """
    text = tidy(text)
    match = _NUMBER.match(text) if len(text) <= 100 else None
    if not match:
        raise ValueError(f"{quoted(text)} does not start with a number")
    number = float(_digits(match[1], decimal) + (match[2] or ""))
    if not isfinite(number):
        raise ValueError(f"{quoted(text)} is too large")
    return number, text[match.end() :].strip()


@lru_cache(maxsize=4096)
def parse_number(text: str, decimal: str | None = None) -> float:
    """Read a number that has no unit, or a percentage as a fraction. Raises ValueError for anything else."""
    number, rest = split_quantity(text, decimal)
    if rest == "%":
        return number / 100
    if rest:
        raise ValueError(f"{quoted(text)} should be a plain number, with no unit")
    return number


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(_DEFINITIONS)


def _meanings(word: str) -> list[str]:
    """Return the units that one word stands for. `mK` and `kgK` are two run together; `mW` is not a megawatt."""
    if word != "mW" and word.casefold() in _FOLDED:
        return [_FOLDED[word.casefold()]]
    if word[-1] in "KCFkcf" and word[:-1].casefold() in _FOLDED:
        return [_FOLDED[word[:-1].casefold()], _FOLDED[word[-1].casefold()]]
    raise ValueError(f"the unit {quoted(word)} is not known; {suggest(word, _NAMES)}")


def _terms(spelling: str) -> list[tuple[str, int]]:
    """Return the units in a spelling, with their powers. Everything after the first slash divides, as in W/m2K."""
    if not spelling:
        raise ValueError("has no unit")
    spelling = tidy(spelling).replace("**", "^")
    # Nearly every unit is a symbol already, and those are spared the search for words.
    is_plain = all(word.casefold() in _FOLDED for word in re.split(r"[/\d]+", spelling) if word)
    symbols = spelling if is_plain and spelling != "0C" else in_symbols(spelling[:100])
    terms: list[tuple[str, int]] = []
    for index, part in enumerate(symbols.split("/")):
        if not _TERM.search(part) or _TERM.sub("", part).strip(" ().*·⋅-"):
            raise ValueError(f"the unit {quoted(spelling)} cannot be read")
        for word, power in _TERM.findall(part):
            terms += [(name, int(power or 1) * (-1 if index else 1)) for name in _meanings(word)]
    return terms


def _unit(spelling: str, absolute: bool) -> Any:
    """Return Pint's unit for a spelling."""
    terms, registry = _terms(spelling), _registry()
    if absolute and len(terms) == 1 and terms[0][1] == 1:
        return registry.Unit(terms[0][0])
    unit = registry.Unit("")
    for name, power in terms:
        unit *= registry.Unit(f"delta_{name}" if name in ("degC", "degF") else name) ** power
    return unit


@lru_cache(maxsize=1024)
def is_unit(spelling: str) -> bool:
    """Say whether a text spells a unit that Runout knows."""
    try:
        _terms(spelling)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=1024)
def is_unit_of(spelling: str, unit: str) -> bool:
    """Say whether a text spells a unit of the same kind as `unit`."""
    try:
        conversion(spelling, unit)
    except ValueError:
        return False
    return True


def _wrong_kind(spelling: str, unit: str) -> ValueError:
    return ValueError(f"{quoted(spelling)} is not a unit of {_KINDS.get(unit, unit)}")


@lru_cache(maxsize=1024)
def conversion(spelling: str, unit: str) -> tuple[float, float]:
    """Return the factor and offset that take a value in `spelling` to `unit`. A target of K is a difference."""
    if spelling in _METRIC_SIZES and unit in _METRIC_SIZES:
        (kind, size), (wanted_kind, wanted_size) = _METRIC_SIZES[spelling], _METRIC_SIZES[unit]
        if kind == wanted_kind:
            return size / wanted_size, 0.0
        if not {kind, wanted_kind} <= {"°C", "K"}:
            raise _wrong_kind(spelling, unit)
    absolute = tidy(unit).casefold().lstrip("°deg ") in ("c", "f")
    given, wanted = _unit(spelling, absolute), _unit(unit, absolute)
    if given.dimensionality != wanted.dimensionality or (absolute and "delta" in str(given)):
        raise _wrong_kind(spelling, unit)
    quantity = _registry().Quantity
    zero = float(quantity(0.0, given).m_as(wanted))
    return (float(quantity(900.0, given).m_as(wanted)) - zero) / 900, zero


def convert(value: float, spelling: str, unit: str) -> float:
    """Convert a value from the unit `spelling` to `unit`.

    It is rounded to 13 digits, so that equal quantities in different units come out equal.
    """
    factor, offset = conversion(spelling, unit)
    converted = factor * value + offset
    return round(converted, 9) if offset else float(f"{converted:.13g}")


@lru_cache(maxsize=8192)
def parse_quantity(text: str, unit: str, usual: str = "") -> float:
    """Read a number with its unit, and return it in `unit`. An error's example shows the unit `usual`."""
    if not unit:
        return parse_number(text)
    number, spelling = split_quantity(text)
    if not spelling:
        raise ValueError(f"{quoted(text)} needs a unit: write, for example, '{text} {usual or unit}'")
    value = convert(number, spelling, unit)
    if not isfinite(value):
        raise ValueError(f"{quoted(text)} is too large")
    return value
