"""Leave one number and its unit in each cell, however the seller has dressed it."""

import re
from dataclasses import replace

from .headings import NUMBERS, read_heading
from .quantities import as_unit, split_number, two_units
from .table import Table

_HEDGE = r"(?:approx|about|ca|max|min|nom|ref|typ)\b\.?"
_BEFORE = re.compile(rf"^(?:[~≈≤]|{_HEDGE})\s*", re.I)
_AFTER = re.compile(rf"\s*(?:\*+|\(?\b{_HEDGE}\)?|(?:±|\+/?-)\s*[\d.,]+\s*%?)(?=\s|$)", re.I)
_TWO_VALUES = re.compile(r"(.+?)\s*(?:[(\[\n|]|\s/\s)\s*(\.?\d[^)\]]*)[)\]]?")
_LONGEST_NUMBER = 100  # characters, with its unit and remarks
_UNIT_COLUMNS = ("unit", "units", "uom", "einheit")


def tidied(table: Table) -> Table:
    headings, rows = list(table.headings), [(line, list(cells)) for line, cells in table.rows]
    for index, title in enumerate(table.headings):
        column = [cells[index][:_LONGEST_NUMBER] for _, cells in rows]
        in_two_units = _in_first_unit(title, column, table.headings)
        headings[index] = in_two_units or title
        if read_heading(headings[index]).holds not in NUMBERS:
            continue
        has_unit_beside = "".join(headings[index + 1 : index + 2]).lower() in _UNIT_COLUMNS
        for (_, cells), written in zip(rows, column, strict=True):
            cell = _first_value(_AFTER.sub("", _BEFORE.sub("", written)), bool(in_two_units))
            if has_unit_beside and as_unit(cells[index + 1]) and split_number(cell)[0]:
                cell = f"{cell} {cells[index + 1]}"
            cells[index] = cell
    return replace(table, headings=headings, rows=rows)


def _in_first_unit(title: str, cells: list[str], headings: list[str]) -> str:
    """A heading that names two units, with only its first. Empty for any other heading."""
    if not (both := two_units(title)):
        return ""
    words, first, _ = both
    # "Length in (mm)" means mm, unless the cells or the other headings show two units.
    others = (pair[1].lower() for pair in map(two_units, headings) if pair)
    is_a_word = (
        first.lower() == "in" and set(others) == {"in"} and re.search(r"\sin\s*[(\[]", title)
    )
    return "" if is_a_word and not any(map(_TWO_VALUES.fullmatch, cells)) else f"{words} ({first})"


def _first_value(cell: str, is_in_two_units: bool) -> str:
    both = _TWO_VALUES.fullmatch(cell)
    return both[1] if both and (is_in_two_units or as_unit(split_number(both[1])[1])) else cell
