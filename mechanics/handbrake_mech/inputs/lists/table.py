"""Find the tables in a saved list: its delimiter, each header, and the rows below it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest

from .headings import NUMBERS, read_heading
from .kinds import says_what_springs_are
from .quantities import as_unit, split_number, two_units
from .rows import DELIMITERS, Line, Row, filled_lines, is_data, split_rows

_HEADER_WITHIN_ROWS = 50
_MOST_TITLES = 20
_TOTALS = ("total", "totals", "sum", "average")
_LENGTHS_ARE_IN = re.compile(r"\b(?:dimensions|lengths|sizes|maße) (?:are )?in (\w+)", re.I)


@dataclass(frozen=True)
class Table:
    delimiter: str
    header_line: int
    headings: list[str]  # each with its unit, if another row gave one
    rows: list[Row] = field(default_factory=list)  # at least as long as the headings
    titles: tuple[str, ...] = ()  # the lines of text above it, the nearest first


def find_tables(source: str, faults: list[str]) -> list[Table]:
    """At least one. Each new header, row of units or title starts another.

    Lines that cannot be split into cells are added to `faults`.
    """
    lines = filled_lines(source)
    best = {each: _best_header(lines, each) for each in DELIMITERS}
    delimiter = max(best, key=best.__getitem__)
    least = 2 if best[delimiter][0] >= 2 else 1  # figures that a row must name to be a header
    tables: list[Table] = []
    header: list[str] = []
    above: list[str] = []
    note = ""
    titles: tuple[str, ...] = ()
    for line, cells in _rows(lines, delimiter, faults):
        if is_data(cells):
            above = []
        elif header and _count_units(cells) >= (2 if tables[-1].rows else 1):
            start = line if tables[-1].rows else tables[-1].header_line
            tables.append(
                Table(delimiter, start, _with_note(_with_units(header, cells), note), [], titles)
            )
            continue
        elif stated := _LENGTHS_ARE_IN.search(" ".join(cells)):
            note, titles = stated[1], (" ".join(cells), *titles[:_MOST_TITLES])
            continue
        else:
            joined = [" ".join(pair).strip() for pair in zip_longest(above, cells, fillvalue="")]
            is_wrapped = _named(joined) > max(_named(above), _named(cells))
            above = joined if is_wrapped else cells
            if _named(above) >= least:
                # A header that is repeated at a page break keeps the units that it had.
                if [cell.lower() for cell in above] != [cell.lower() for cell in header]:
                    header = above
                    tables.append(Table(delimiter, line, _with_note(header, note), [], titles))
                continue
            if _is_title(cells):
                titles = (" ".join(cells), *titles[:_MOST_TITLES])
                tables += [replace(table, rows=[], titles=titles) for table in tables[-1:]]
                continue
        if tables and cells[0].lower().rstrip(":") not in _TOTALS:
            tables[-1].rows.append((line, cells + [""] * (len(tables[-1].headings) - len(cells))))
    filled = [table for table in tables if any(_has_numbers(cells) for _, cells in table.rows)]
    return filled or tables[-1:] or [Table(delimiter, 0, [])]


def _rows(lines: list[Line], delimiter: str, faults: list[str]) -> Iterator[Row]:
    """The rows that hold anything but a comment or a rule."""
    for line, row in split_rows(lines, delimiter, faults):
        # A spreadsheet is made to keep a part number's zeros by ="0042".
        cells = [re.sub(r'^="(.*)"$', r"\1", cell.strip()) for cell in row]
        # A spring may be named "#12", and a column headed "#".
        is_comment = bool(cells) and re.match("#.", cells[0]) and not _has_numbers(cells[1:])
        if "".join(cells).strip("-=:") and not is_comment:
            yield line, cells


def _has_numbers(cells: list[str]) -> bool:
    return any(split_number(cell)[0] for cell in cells)


def _is_title(cells: list[str]) -> bool:
    """Words alone in a row, which say what the springs below are."""
    is_text = sum(map(bool, cells)) == 1 or not _has_numbers(cells)
    return is_text and says_what_springs_are(" ".join(cells))


def _is_unit(cell: str) -> bool:
    """One unit, or two as in "mm [in]"."""
    both = two_units(cell)
    return not both[0] if both else bool(as_unit(cell))


def _count_units(cells: list[str]) -> int:
    """None in a row that is a spring or a header."""
    return 0 if _has_numbers(cells) or _named(cells) > 1 else sum(map(_is_unit, cells))


def _named(cells: list[str]) -> int:
    """How many of a spring's figures the row names."""
    words = (cell[:200] for cell in cells if cell and not cell[0].isdigit() and not _is_unit(cell))
    return len({read_heading(cell).holds for cell in words} & set(NUMBERS))


def _best_header(lines: list[Line], delimiter: str) -> tuple[int, int]:
    """How many figures it names, and how many cells it has."""
    top = lines[: 4 * _HEADER_WITHIN_ROWS]
    is_used = any(delimiter in text for _, text in top)
    rows = islice(_rows(top, delimiter, []), _HEADER_WITHIN_ROWS if is_used else 0)
    return max(((_named(row), len(row)) for _, row in rows if not is_data(row)), default=(0, 0))


def _with_units(header: list[str], units: list[str]) -> list[str]:
    """A heading that spans an inch and a millimetre column is saved over the first alone."""
    headings, spanning = [], ""
    for heading, unit in zip_longest(header, units, fillvalue=""):
        spanning = heading or spanning
        is_new = _is_unit(unit) and not read_heading(spanning).unit
        headings.append(f"{spanning} ({unit})" if is_new else heading)
    return headings


def _with_note(headings: list[str], unit: str) -> list[str]:
    """A title such as "All dimensions in inches" serves each length that names no unit."""

    def lacks_it(title: str) -> bool:
        heading = read_heading(title)
        return not heading.unit and NUMBERS.get(heading.holds, ("", ""))[1] == "length"

    return [f"{each} ({unit})" if as_unit(unit) and lacks_it(each) else each for each in headings]
