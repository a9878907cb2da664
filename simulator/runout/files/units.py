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

_NUMBER = re.compile(r"([-+]?(?:\d+(?:[.,'’]\d+| \d{3}(?!\d))*[.]?|[.,]\d+))([eE][-+]?\d+)?", re.ASCII)
_TERM = re.compile(r"(°?[A-Za-z_]+|[°%\"])\^?(-?[1-4])?(?!\d)", re.ASCII)
_DASHES = str.maketrans(dict.fromkeys("−–—‐‑‒", "-"))

# fmt: off
_NAMES = {
    "m": "meter", "mm": "millimeter", "cm": "centimeter", "um": "micrometer", "micron": "micrometer",
    "km": "kilometer", "in": "inch", "inch": "inch", "inches": "inch", '"': "inch", "ft": "foot", "feet": "foot",
    "mil": "thou", "s": "second", "sec": "second", "ms": "millisecond", "min": "minute", "h": "hour",
    "hr": "hour", "mpm": "meter/minute", "mps": "meter/second", "fpm": "foot/minute", "fps": "foot/second",
    "L": "liter", "lpm": "liter/minute", "gal": "gallon", "gpm": "gallon/minute", "cfm": "foot**3/minute",
    "kg": "kilogram", "g": "gram", "t": "metric_ton", "ton": "short_ton",
    "lb": "pound", "J": "joule", "kJ": "kilojoule",
    "kcal": "kilointernational_calorie", "Btu": "Btu", "W": "watt", "kW": "kilowatt", "MW": "megawatt",
    "K": "kelvin", "°K": "kelvin", "C": "degC", "°C": "degC", "degC": "degC", "F": "degF", "°F": "degF",
    "degF": "degF", "°": "degree", "deg": "degree", "rad": "radian", "%": "percent", "MPa": "megapascal",
    "ksi": "ksi",
}
_KINDS = {
    "m": "a length", "s": "a time", "m/s": "a speed", "m/s2": "an acceleration", "m3/s": "a flow",
    "°C": "a temperature", "K": "a temperature difference", "K/s": "a cooling rate", "W/m2": "a heat flux",
    "W/m2/K": "a heat transfer coefficient", "W/m/K": "a conductivity", "J/kg/K": "a specific heat",
    "kg/m3": "a density", "deg": "an angle",
}
# fmt: on
_FOLDED = {name.casefold(): meaning for name, meaning in _NAMES.items()}


def tidy(text: str) -> str:
    """Full-width forms, superscripts, ℃ and dashes as their plain equivalents."""
    if text.isascii():
        return text.strip()
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return text.translate(_DASHES).replace("μ", "u").replace("∕", "/").replace("″", '"').strip()


def _digits(text: str, decimal: str | None) -> str:
    """A mantissa with its grouping gone and a decimal point. `decimal` is the file's mark, if that is known."""
    marks = [c for c in text if c in ".,"]
    if decimal is None:
        if marks == [","] and re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
            grouped, fraction = text.replace(",", ""), text.replace(",", ".")
            raise ValueError(f"{quoted(text)} is ambiguous: write {grouped} or {fraction}")
        decimal = marks[-1] if marks and marks.count(marks[-1]) == 1 else "\0"
    whole, _, fraction = text.partition(decimal)
    if not re.fullmatch(r"[-+]?(\d*|[1-9]\d{0,2}([., '’])\d{3}(\2\d{3})*)", whole) or re.search(r"\D", fraction):
        raise ValueError(f"{quoted(text)} is not a number")
    return re.sub("[., '’]", "", whole) + "." + fraction


def split_quantity(text: str, decimal: str | None = None) -> tuple[float, str]:
    """The leading number, and whatever follows it."""
    text = tidy(text)
    match = _NUMBER.match(text) if len(text) <= 100 else None
    if not match:
        raise ValueError(f"{quoted(text)} does not start with a number")
    number = float(_digits(match[1], decimal) + (match[2] or ""))
    if not isfinite(number):
        raise ValueError(f"{quoted(text)} is too large")
    return number, text[match.end() :].strip()


def parse_number(text: str, decimal: str | None = None) -> float:
    number, rest = split_quantity(text, decimal)
    if rest == "%":
        return number / 100
    if rest:
        raise ValueError(f"{quoted(text)} should be a plain number, with no unit")
    return number


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _meanings(word: str) -> list[str]:
    """One word of a unit. `mK` and `kgK` are two units run together; `mW` is not a megawatt."""
    if word != "mW" and word.casefold() in _FOLDED:
        return [_FOLDED[word.casefold()]]
    if word[-1] in "KCFkcf" and word[:-1].casefold() in _FOLDED:
        return [_FOLDED[word[:-1].casefold()], _FOLDED[word[-1].casefold()]]
    raise ValueError(f"the unit {quoted(word)} is not known; {suggest(word, _NAMES)}")


def _unit(spelling: str, absolute: bool) -> Any:
    """Everything after the first slash divides, as in W/m2K."""
    registry = _registry()
    spelling = re.sub(r"(?i)\b(?:deg|degrees?)[ .]*(?=[CF]\b)|° +(?=[CF]\b)", "°", tidy(spelling)).replace("**", "^")
    terms: list[tuple[str, int]] = []
    for index, part in enumerate(spelling.split("/")):
        if not _TERM.search(part) or _TERM.sub("", part).strip(" ().*·⋅-"):
            raise ValueError(f"the unit {quoted(spelling)} cannot be read")
        for word, power in _TERM.findall(part):
            terms += [(name, int(power or 1) * (-1 if index else 1)) for name in _meanings(word)]
    if absolute and len(terms) == 1 and terms[0][1] == 1:
        return registry.Unit(terms[0][0])
    unit = registry.Unit("")
    for name, power in terms:
        unit *= registry.Unit(f"delta_{name}" if name in ("degC", "degF") else name) ** power
    return unit


@lru_cache(maxsize=1024)
def conversion(spelling: str, unit: str) -> tuple[float, float]:
    """The factor and offset that take a value in `spelling` to `unit`. A target of K is a difference."""
    absolute = unit in ("°C", "°F")
    given, wanted = _unit(spelling, absolute), _unit(unit, absolute)
    angle = unit == "deg" and spelling.casefold() not in ("°", "deg", "rad")
    if given.dimensionality != wanted.dimensionality or angle or (absolute and "delta" in str(given)):
        raise ValueError(f"{quoted(spelling)} is not a unit of {_KINDS.get(unit, unit)}")
    quantity = _registry().Quantity
    zero = float(quantity(0.0, given).m_as(wanted))
    return (float(quantity(900.0, given).m_as(wanted)) - zero) / 900, zero


def convert(value: float, spelling: str, unit: str) -> float:
    """Rounded to 13 digits, so that equal quantities in different units come out equal."""
    factor, offset = conversion(spelling, unit)
    converted = factor * value + offset
    return round(converted, 9) if offset else float(f"{converted:.13g}")


@lru_cache(maxsize=8192)
def parse_quantity(text: str, unit: str, usual: str = "") -> float:
    """A number with a unit, in `unit`. `usual` is the unit to show in an example."""
    if not unit:
        return parse_number(text)
    number, spelling = split_quantity(text)
    if not spelling:
        raise ValueError(f"{quoted(text)} needs a unit: write, for example, '{text} {usual or unit}'")
    value = convert(number, spelling, unit)
    if not isfinite(value):
        raise ValueError(f"{quoted(text)} is too large")
    return value
