"""Read units and numbers as sellers write them."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ...files import InputError, brief

_KGF, _LBF = 9.80665, 4.4482216152605
_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
_NEWTONS = {"n": 1.0, "dan": 10.0, "kn": 1000.0, "kg": _KGF, "g": _KGF / 1000}
_NEWTONS |= {"lb": _LBF, "oz": _LBF / 16}
_SPELLINGS = (
    (r"\"|''|”|\b(inch|inches|ins|zoll)\b", " in "),
    (r"\bmillimet(er|re)s?\b", "mm"),
    (r"\b(lbs|lbf|pounds?)\b|#(?=/)", "lb"),
    (r"\b(kgf|kgs|kp)\b", "kg"),
    (r"\bgf\b", "g"),
    (r"\bnewtons?\b", "n"),
    (r"\bpercent\b", "%"),
    (r"\bper\b", "/"),
    (r"[ ·⋅]+(mm|cm|m|in)\^?-1\b", r"/\1"),
    (r"(?<!\d)\.|\.(?![\d])", " "),
)
_FORCE, _LENGTH = "|".join(_NEWTONS), "|".join(_MM)
# Die springs are often rated for a tenth of an inch.
_RATE = rf"\b({_FORCE})\s*/\s*((?:0\.1|1/10)\s*)?({_LENGTH})\b"
_FRACTION = r"(?:(\d+)[ -]+)?(\d+)/([1-9]\d*)"
_DECIMAL = r"[-+]?[\d.,]*\d[.,]?(?:e[-+]?\d+)?"

_TWO_UNITS = (
    re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]+)[)\]][ /]*[(\[]([^()\[\]]+)[)\]]"),  # (mm) [in]
    re.compile(r"(.*?)[\s,]*[(\[]([^()\[\]]+?) ?[(\[]([^()\[\]]+)[)\]]{2}"),  # (mm [in])
    re.compile(r"(.*?)[\s,]*(?<![^\s,])([^\s,(\[]+) ?[(\[]([^()\[\]]+)[)\]]"),  # mm [in]
    re.compile(r"(.*?)[\s,(\[]*\b(mm|in|inch) ?[/|] ?(mm|in|inch)[)\]]?"),  # (mm/in)
)


class Unit(NamedTuple):
    measures: str  # "length", "force", "rate" or "share"
    factor: float  # to mm, N, N/mm or a share of one
    is_imperial: bool = False


def plain(text: str) -> str:
    """Without full-width signs, subscripts or typeset fractions."""
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text.replace("″", '"'))
    return unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-")


@lru_cache(maxsize=1024)
def split_unit(text: str) -> tuple[str, Unit | None]:
    """A heading's other words, in lower case, and the unit that it ends with."""
    words = re.sub(r"[_()\[\],*:]", " ", plain(text).lower())
    words = re.sub(r"(?<!\w)\.(?=\d)", "0.", words)
    for spelling, usual in _SPELLINGS:
        words = re.sub(spelling, usual, words)
    words = " ".join(words.split())
    if rate := re.search(_RATE, words):
        per = _MM[rate[3]] / (10 if rate[2] else 1)
        unit = Unit("rate", _NEWTONS[rate[1]] / per, rate[3] == "in")
        return words.replace(rate[0], "").strip().removesuffix(" in"), unit
    *others, last = words.split() or [""]
    rest = " ".join(others).removesuffix(" in")
    if last in _MM:
        return rest, Unit("length", _MM[last], last == "in")
    if last in _NEWTONS:
        return rest, Unit("force", _NEWTONS[last], last in ("lb", "oz"))
    if last == "%":
        return rest, Unit("share", 0.01)
    return words, None


def as_unit(text: str) -> Unit | None:
    """The unit, if that is all there is."""
    rest, unit = split_unit(text)
    return unit if rest in ("", "in") else None


def two_units(text: str) -> tuple[str, str, str] | None:
    """The words and both units of a heading such as "Free length mm [in]"."""
    text = " ".join(plain(text).split())
    for pattern in _TWO_UNITS if len(text) < 100 else ():
        if found := pattern.fullmatch(text):
            first, second = as_unit(found[2]), as_unit(found[3])
            if first and second and first.measures == second.measures and first != second:
                return found[1], found[2], found[3]
    return None


def split_number(cell: str) -> tuple[str, str]:
    """The digits that a cell starts with, and what follows them."""
    cell = plain(cell).lower().lstrip("'ø⌀ ")
    cell = re.sub(r"(?<=\d)[ '’](?=\d{3}(?![\d/]))", "", cell)
    number = re.match(f"{_FRACTION}|{_DECIMAL}", cell)
    return (number[0], cell[number.end() :].strip()) if number else ("", cell)


def _could_be_thousands(digits: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits))


def decimal_marks(cells: Iterable[str], delimiter: str) -> set[str]:
    """The marks that the file's plain decimals use; failing those, what its delimiter implies."""
    numbers = (split_number(cell)[0] for cell in cells)
    plain = (re.findall("[.,]", each)[-1:] for each in numbers if not _could_be_thousands(each))
    return {mark for marks in plain for mark in marks} or {"," if delimiter == ";" else "."}


def read_number(cell: str, marks: set[str]) -> tuple[float, Unit | None]:
    digits, rest = split_number(cell)
    unit = as_unit(rest)
    not_a_number = InputError(f"{brief(cell)!r} is not a number with a known unit")
    if not digits or (rest and not unit):
        raise not_a_number
    if fraction := re.fullmatch(_FRACTION, digits):
        return float(fraction[1] or 0) + float(fraction[2]) / float(fraction[3]), unit
    if _could_be_thousands(digits) and marks != set(digits) & set(".,"):
        raise InputError(
            f"{digits} could be thousands or decimals; "
            "use one decimal mark throughout, and no thousands separator"
        )
    if grouped := re.fullmatch(r"\d{1,3}([.,])\d{3}(?!\1)[.,]\d+", digits):
        digits = digits.replace(grouped[1], "")
    try:
        return float(digits.replace(",", ".")), unit
    except ValueError:
        raise not_a_number from None
