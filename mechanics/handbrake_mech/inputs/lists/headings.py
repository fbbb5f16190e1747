"""Tell what a column holds from its heading, in English, in German or as a standard's symbol."""

import re
from functools import lru_cache
from typing import NamedTuple

from .quantities import Unit, plain, split_unit, two_units

TEXTS = ("name", "part_number", "source", "kind", "material", "ends")
# Numbers of coils. They give the rate of a spring whose row has none.
COUNTS = ("active_coils", "total_coils", "coils")
# Each number's name in a message, and what it measures.
NUMBERS = {
    "free": ("free length", "length"),
    "rate": ("rate", "rate"),
    "deflection": ("max deflection", "length"),
    "loaded": ("length at max load", "length"),
    "solid": ("solid length", "length"),
    "load": ("max load", "force"),
    "outer": ("outer diameter", "length"),
    "inner": ("inner diameter", "length"),
    "mean": ("mean diameter", "length"),
    "wire": ("wire diameter", "length"),
    "hole": ("hole diameter", "length"),
    "rod": ("rod diameter", "length"),
    "diameter": ("diameter", "length"),  # of what, the builder has to say
}
METRIC = {"length": Unit("length", 1), "force": Unit("force", 1), "rate": Unit("rate", 1)}

# EN 13906 and DIN 2098 work in mm and N. Case tells d from D, and Fn from fn.
_SYMBOLS = {
    "d": "wire", "D": "mean", "fn": "deflection", "Fn": "load", "FN": "load", "l0": "free",
    "lo": "free", "r": "rate", "c": "rate", "sn": "deflection", "ln": "loaded", "lc": "solid",
    "lbl": "solid", "de": "outer", "da": "outer", "di": "inner", "dm": "mean", "dh": "hole",
    "dd": "rod",
}  # fmt: skip
_NO_WORDS = ("l0", "sn", "ln", "lc", "lbl")  # unlike "de" and "di"
_SHORT = {
    "lg": "length", "len": "length", "lgth": "length", "height": "length", "ht": "length",
    "maximum": "max", "maximal": "max", "maximale": "max", "maximaler": "max", "minimum": "min",
    "defl": "deflection", "travel": "deflection", "stroke": "deflection", "dia": "diameter",
    "diam": "diameter", "ø": "diameter", "force": "load", "no": "number", "nr": "number",
    "num": "number", "#": "number", "@": "at", "compression": "deflection", "ext": "outer",
    "int": "inner",
}  # fmt: skip
_FILLER = {"spring", "sugg", "suggested", "approx", "approximate", "nominal", "nom", "the", "of"}
_MOST = "(max|rated|allowable|allowed|safe|usable|working)"
_COUNT, _COILS = "(number )?", "(coils?|turns)"
# Each is a sure heading, and then one that serves if no column has a sure one.
_WORDS = {
    "name": ("name|label", "description|designation|title|bezeichnung"),
    "part_number": (
        r"(\w+ )?(part|stock|order|article|art|catalog|catalogue|cat|item) (number|code)"
        "|artikel ?(number|nummer)?|bestell ?(number|nummer)",
        "part|sku|item|article|code|ref|reference|model|number|p n|pn|mpn",
    ),
    "source": ("source", "seller|supplier|vendor|maker|manufacturer"),
    "kind": ("kind|federart|federtyp", "(product )?type|category|typ|art|tyyppi|tipo"),
    "material": (
        r"(wire )?mat(erial|l)?( (type|grade|code|name|number|spec\w*))?|(draht|feder)?werkstoff.*",
        r"alloy|(steel |wire )?grade|wire type|mat(ière|ériau|eriale|eriaal|eriaali)|aine",
    ),
    "ends": ("ends?( type| style)?|type ends?|(feder)?enden", "fdn"),
    "active_coils": (
        f"{_COUNT}(active|effective|working|free) {_COILS}|{_COILS} active"
        "|(anzahl )?(der )?(federnde|wirksame|aktive)[nr]? windung(en|szahl)",
        "n ?[aw]|if",
    ),
    "total_coils": (
        f"{_COUNT}total {_COUNT}{_COILS}|{_COILS} total"
        "|(anzahl )?(der )?gesamt(e|zahl)? ?(der )?windung(en|szahl)|windungen gesamt",
        "n ?t|ig|tc",
    ),
    "coils": (
        f"{_COUNT}(coils|turns)|coil count|(anzahl )?(der )?windung(en|szahl)",
        "coil number",
    ),
    "free": (
        "(free|unloaded|unstressed|uncompressed) length|length free|(ungespannte|freie) länge",
        "(overall |total )?length|l|länge",
    ),
    "rate": ("rate|stiffness|constant|federrate|federkonstante", "k|(load )?rate .*"),
    "deflection": (
        f"({_MOST} )+deflection|deflection (at )?{_MOST}( load)?|(max|größter) federweg",
        "deflection|federweg|deflection (to|at) solid( length)?",
    ),
    "loaded": (
        f"(compressed |loaded )?length at {_MOST} load|(max loaded|min( working| loaded)?) length",
        "(max )?(compressed|loaded) length|working length",
    ),
    "solid": (
        "(max )?(solid|block|closed|fully compressed) length|length (at )?solid|blocklänge",
        "solid",
    ),
    "load": (f"({_MOST} )+load|load max|höchstkraft|max kraft", "load at max deflection"),
    "outer": ("(outer|outside|external) diameter|od|o d|au(ß|ss)endurchmesser", "do"),
    "inner": ("(inner|inside|internal) diameter|i d|innendurchmesser", "id"),
    "mean": ("mean( coil)? diameter", "mittlerer (windungs)?durchmesser"),
    "wire": ("wire diameter|draht(durchmesser|stärke)", "wire( size| thickness)?|draht"),
    "hole": ("(for |fits |to work in )?hole( diameter| size)?", "hülse"),
    "rod": ("(for |fits |to work over )?(rod|shaft)( diameter| size)?", "dorn"),
    "diameter": ("(coil )?diameter", "durchmesser"),
}
_OWN = {"freelengthmm": "free", "maxdeflectionmm": "deflection", "ratenpermm": "rate"}


class Heading(NamedTuple):
    holds: str  # one of TEXTS, COUNTS or NUMBERS, or "" if it is of no use
    unit: Unit | None = None
    is_sure: bool = True
    is_symbol: bool = False


@lru_cache(maxsize=1024)
def read_heading(cell: str) -> Heading:
    if own := _OWN.get(re.sub(r"[\W_]", "", cell.lower())):
        return Heading(own, METRIC[NUMBERS[own][1]])
    if count := re.fullmatch(r"([nN])(\s*[(\[](pcs?|stk|st|coils|-)\.?[)\]])?", cell):
        # Not the newton. EN 13906's n counts active coils; an N may count all of them.
        return Heading("active_coils" if count[1] == "n" else "coils", is_sure=False)
    # The first unit is the main one, but the "in" of "Length in (mm)" is just a word.
    if (both := two_units(cell)) and both[1].lower() != "in":
        cell = f"{both[0]} ({both[1]})"
    text, unit = split_unit(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", cell))
    found = re.findall(r"[^\W_]+|[#@]", text)
    words = [_SHORT.get(word, word) for word in found if word not in _FILLER]
    # A symbol may stand beside the words: "Free length L0".
    without_symbols = [word for word in words if len(word) > 1 and word not in _SYMBOLS]
    for phrase in (words, without_symbols):
        for holds, patterns in _WORDS.items():
            for pattern in patterns:
                if re.fullmatch(pattern, " ".join(phrase)):
                    return Heading(holds, unit, is_sure=pattern == patterns[0])
    if len(words) == 1:
        symbol = re.findall(r"[^\W_]+|$", plain(cell))[0]
        if meant := _SYMBOLS.get(symbol) or _SYMBOLS.get(symbol.lower()):
            return Heading(meant, unit, is_symbol=True)
    return Heading(_in_another_language(words, unit), unit, is_sure=False)


def _in_another_language(words: list[str], unit: Unit | None) -> str:
    """What its unit or a symbol gives away."""
    if unit and unit.measures == "rate":
        return "rate" if words and not {"tolerance", "lateral", "transverse"} & set(words) else ""
    return next((_SYMBOLS[word] for word in words if unit and word in _NO_WORDS), "")
