"""Numbers as people type them: decimal commas, grouped digits and units of their own."""

import re
import unicodedata
from functools import cache
from typing import Any

_NUMBER = re.compile(r"([+-]?(?:\d[\d.,]*(?:[ '’]\d{3}(?!\d)[\d.,]*)*|[.,]\d+))([eE][+-]?\d+)?(.*)")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
_UNIT = re.compile(r"(1?/)?[A-Za-z°μ_]+(\^-?\d)?([*/][A-Za-z°μ_]+(\^-?\d)?){0,3}")
_DIAMETRAL = re.compile(
    r"(\d{1,3}(?:[.,]\d+)?)[ -]?(?:d\.?p\.?|p|pitch)|d\.?p\.? ?(\d{1,3}(?:[.,]\d+)?)", re.IGNORECASE
)
_OFTEN_THOUSANDS = ("rpm", "N·m", "kg", "mm", "h", "N")

# Spellings that pint lacks or reads otherwise: to it, Nm is a yarn count and C a charge.
_SPELLINGS = {
    "N·m": ("nm", "n*m"),
    "rpm": ("rpm", "1/min", "/min", "min*1", "min^-1", "u/min", "upm", "r/min", "rev/min"),
    "°C": ("°c", "c", "degc", "deg*c", "°*c", "celsius"),
    "°F": ("°f", "f", "degf", "deg*f"),
    "°": ("°", "deg"),
    "h": ("h", "hr", "hrs", "std", "h/d", "h/day"),
    "1/h": ("1/h", "/h", "per*hour"),
    "%": ("%", "percent", "pct"),
    "kg": ("kg", "kgs"),
    "lbf*ft": ("lb*ft", "ft*lb", "lbft", "ftlb", "ft*lbs"),
    "lbf*in": ("lb*in", "in*lb", "lbin", "inlb", "in*lbs"),
}
# What these mean depends on what is asked for: to a mechanic a pound may be a force.
_BY_QUANTITY = {
    "N": {
        "lb": "lbf",
        "lbs": "lbf",
        "kg": "kgf",
        "kp": "kgf",
        "oz": "ozf",
        "n": "N",
        "kn": "kN",
        "dan": "daN",
    },
    "N·m": {
        **dict.fromkeys(("oz*in", "in*oz", "ozin", "inoz"), "ozf*in"),
        **dict.fromkeys(("kg*cm", "kgcm", "kgfcm", "kp*cm", "kpcm"), "kgf*cm"),
        **dict.fromkeys(("kg*m", "kgm", "kgfm", "kp*m", "kpm", "mkg", "mkp"), "kgf*m"),
    },
    "kW": {
        **dict.fromkeys(("ps", "cv", "pk"), "metric_horsepower"),
        "hp": "hp",
        "bhp": "hp",
        "kw": "kW",
        "w": "W",
    },
    "m/s": {"ipm": "in/min", "ips": "in/s", "fpm": "ft/min", "fps": "ft/s", "m/sec": "m/s"},
    "m/s²": {"g": "standard_gravity", "m/s/s": "m/s²", "m/sec^2": "m/s²"},
    "kg·cm²": {"kgcm^2": "kg·cm²", "kgm^2": "kg*m^2", "gcm^2": "g*cm^2"},
    "g/cm³": dict.fromkeys(("g/cm3", "g/cm^3", "kg/dm3", "kg/l"), "g/cm³") | {"kg/m3": "kg/m^3"},
    "°": {"grad": "°"},
    "arcmin": dict.fromkeys(("'", "′", "min", "winkelminuten"), "arcmin") | {"grad": "°"},
    "s": {"s": "s", "ms": "ms", "sek": "s", "us": "μs"},
}
_AMBIGUOUS = dict.fromkeys(
    ("ton", "tons"), "may be the metric, the short or the long one: write t or kg"
)
_CANONICAL = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings}
_TRUTH = dict.fromkeys(("yes", "y", "true", "1", "on", "x", "ja", "wahr"), True) | dict.fromkeys(
    ("no", "n", "false", "0", "off", "nein", "falsch"), False
)


def parse_flag(text: str) -> bool:
    """yes/no, true/false, 1/0 and their German forms."""
    word = text.strip().casefold().removesuffix(".0")
    if word not in _TRUTH:
        raise ValueError(f"{text!r} is neither yes nor no")
    return _TRUTH[word]


def parse_quantity(text: str, unit: str = "", *, commas_nearby: bool = False) -> float:
    """The number in `text`, in `unit`. Raises ValueError for what is unclear or ambiguous.

    `commas_nearby` says that the text comes from a file in the decimal-comma style.
    """
    plain = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())
    match = _NUMBER.fullmatch(plain) if len(plain) < 80 else None
    if match is None:
        raise ValueError(f"{text[:80]!r} is not a number")
    digits, exponent, typed_unit = match[1], match[2] or "", match[3].strip()
    grouping = _GROUPED.fullmatch(digits)
    if grouping and not grouping[2] and not exponent:
        round_figure = digits.endswith("0") and unit in _OFTEN_THOUSANDS
        if grouping[1] == "," or commas_nearby or round_figure:
            decimal = float(digits.replace(",", "."))
            raise ValueError(
                f"{text!r} is ambiguous, since {grouping[1]!r} may mark decimals or thousands. "
                f"Write {decimal * 1000:.0f}, or {decimal:.4f}"
            )
    return _convert(float(_with_point(digits, text) + exponent), typed_unit, unit)


def as_module(value: object) -> object:
    """A diametral pitch such as "20 DP" as its module in mm. Anything else stays as it is."""
    found = _DIAMETRAL.fullmatch(value.strip()) if isinstance(value, str) else None
    pitch = found and float((found[1] or found[2]).replace(",", "."))
    return 25.4 / pitch if pitch else value


def has_unit(text: str) -> bool:
    """Whether a typed quantity brings its own unit."""
    return re.search(r"[\d.,]\s*$", text) is None or bool(re.search(r"min|[ms]\^?2\s*$", text))


def _with_point(digits: str, text: str) -> str:
    digits = re.sub("[ '’]", "", digits)
    grouping = _GROUPED.fullmatch(digits)
    if grouping and grouping[2]:
        return digits.replace(grouping[1], "")
    if digits.count(".") + digits.count(",") <= 1:
        return digits.replace(",", ".")
    mark = max(digits.rfind("."), digits.rfind(","))
    grouping = _GROUPED.fullmatch(digits[:mark])
    if grouping is None or grouping[1] == digits[mark]:
        raise ValueError(f"{text!r} is not a number")
    return f"{digits[:mark].replace(grouping[1], '')}.{digits[mark + 1 :]}"


def _convert(number: float, typed: str, unit: str) -> float:
    joined = re.sub(r"\s*(?:[·⋅*. ]|(?<!\^)-)\s*", "*", re.sub(r"\s*/\s*", "/", typed))
    joined = re.sub(r"(?<=[msnt])2$", "^2", joined)
    word = joined.casefold()
    if word in _AMBIGUOUS:
        raise ValueError(f"the unit {typed!r} {_AMBIGUOUS[word]}")
    source = _BY_QUANTITY.get(unit, {}).get(word) or _CANONICAL.get(word, joined)
    if source in ("", unit) or (unit == "" and source.replace("*", "") == ":1"):
        return number
    if source == "%" and unit == "":
        return number / 100
    wrong = ValueError(
        f"the unit {typed!r} is not {f'convertible to {unit}' if unit else 'expected'}"
    )
    if not unit or not _UNIT.fullmatch(source.replace("·", "*")):
        raise wrong
    from pint import PintError

    source = re.sub(r"N(?=[cm]?m$)", "N*", source).replace("rev/", "turn/")
    try:
        quantity = _registry().Quantity(number, f"1{source}" if source[0] == "/" else source)
        if unit == "rpm" and "radian" not in str(quantity.to_root_units().units):
            quantity *= _registry().turn  # a frequency counts turns, not radians
        return float(quantity.to("degree" if unit == "°" else unit).magnitude)
    except (PintError, ValueError, TypeError, KeyError, ArithmeticError) as error:
        raise wrong from error


@cache
def _registry() -> Any:
    from pint import UnitRegistry

    return UnitRegistry()
