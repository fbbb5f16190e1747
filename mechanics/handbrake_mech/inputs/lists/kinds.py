"""Tell from a list's words what kind a spring is, and what its wire is made of."""

import re
from functools import lru_cache

from .quantities import plain

COMPRESSION = "a compression spring"
# Each kind has three patterns: its name anywhere in a text, a word that is enough in a column
# of kinds, and the headings of figures that only this kind of spring has.
_OTHER_KINDS = {
    "an extension spring": (
        r"\b(extension|tension|expansion|pull) springs?\b|zugfeder|de tra[ck]+[ct]i[oó]n"
        "|trazione|trekve+r|dragfjäd|vetojous",
        r"\b(extension|tension|ext|zug|traction|tracción|veto)\b",
        r"\binit\w*\W* (tension|force|load)|^i\W?t\W*( |$)|pre-?tension|\bf[0o]\b|\blh\b"
        r"|\b(hooks?|loops?)\b|extended|\bmax\w*\W* extension|\bextension max"
        "|vorspann|anfangs(kraft|spannung)|(ö|oe)sen|\\böse|haken"
        "|tensi[oó]ne? ini[tcz]ial|force initiale|voorspan|förspänn|alku(jännit|voima)|esijännit",
    ),
    "a torsion spring": (
        r"\btorsion springs?\b|(dreh|schenkel|torsions)feder|de torsi[oó]n|torsione|vääntöjous",
        r"\b(torsion|dreh)",
        r"\bleg (length|angle)|\btorque\b|schenkel|drehmoment|drehwinkel",
    ),
}
_COMPRESSION_WORDS = (
    r"compres+i[oó]n|\bdie( springs?\b|$)|\bdruck(feder|$)|drukve+r|tryckfjäd|puristus"
)

OTHER_MATERIAL = "other"
# The first that matches counts. Each has words that are sure anywhere, and then the codes that
# mean it only in a column of materials.
_MATERIALS = {
    OTHER_MATERIAL: (
        r"\bbrass\b|messing|inconel|nimonic|monel|hastelloy|elgiloy|titan(ium)?\b|beryll|plastic"
        "|kunststoff|polymer|urethane|elastomer",
        r"\b(cuzn|cube|becu|x-?750|ultem|pei|peek|composite|rubber|copper|nickel alloy)",
    ),
    "bronze": ("bronze", r"\b(cusn\d?|pb|b ?159|c5\d{3,4})\b"),
    "stainless_316": (
        r"1[.,]4(401|404|571)|\b(aisi|sus|ss|type) ?316|\b316l? (stainless|ss)|steel,? 316|\bv4a\b",
        r"(?<![\d.])316(?!\d)|\ba4\b|crnimo",
    ),
    "stainless": (
        r"stainless|rostfrei|edelstahl|nichtrost|\binox|\bniro|ruostumat|10270-3|1[.,]4(310|301|568)"
        r"|\b(aisi|sus|ss) ?30[124]|\bv2a\b",
        r"(?<![\d.])(30[124]|631)(?!\d)|\b(s[./]?s|sst?|a2|va|rvs|rst|a ?313)\b|17-7|crni|17224",
    ),
    "steel": (
        r"(music|piano) wire|(carbon|spring) steel|federstahl|10270-[12]|oil.tempered|hard.drawn",
        r"steel|stahl|acier|acero|acciaio|staal|stål|teräs|music|piano|chrom|carbon|17223|65mn"
        r"|\b(mw|hd|ot|spr|cs|cv|s[hml]|d[hm]|sw[a-z-]*|[fvt]d\w*|a ?(22[789]|23[12]|401))\b"
        r"|1[.,]1200|sicr|crsi|crv",
    ),
}


def _lower(text: str) -> str:
    return " ".join(plain(text).lower().replace("_", " ").split())


@lru_cache(maxsize=1024)
def kind_named(text: str, is_kind_column: bool = False) -> str:
    """COMPRESSION, another kind such as "an extension spring", or "" if the text does not say."""
    text = _lower(text)
    if re.search(_COMPRESSION_WORDS, text):
        return COMPRESSION
    for kind, (name, word, _) in _OTHER_KINDS.items():
        if re.search(name, text) or (is_kind_column and re.search(word, text)):
            return kind
    return ""


@lru_cache(maxsize=1024)
def kind_with_column(heading: str) -> str:
    """The kind of spring that alone has this figure, or ""."""
    found = (kind for kind, (*_, own) in _OTHER_KINDS.items() if re.search(own, _lower(heading)))
    return next(found, "")


@lru_cache(maxsize=1024)
def material_named(text: str, is_material_column: bool = False) -> str:
    """A value of spring.material, OTHER_MATERIAL, or "" if the text does not say."""
    text = _lower(text)
    for material, (words, codes) in _MATERIALS.items():
        if re.search(words, text) or (is_material_column and re.search(codes, text)):
            return material
    return ""


def says_what_springs_are(text: str) -> bool:
    return bool(kind_named(text) or material_named(text))
