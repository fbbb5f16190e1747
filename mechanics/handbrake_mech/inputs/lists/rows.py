"""Split a list's text into rows of cells, within its limits, and despite a stray quote mark."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from ...files import InputError
from .quantities import as_unit, split_number

DELIMITERS = ",;\t|"
MOST_LINES = 20_000
LONGEST_LINE = 5_000  # characters
_MOST_LINES_IN_A_ROW = 30  # a cell in quotes may hold line breaks

Line = tuple[int, str]  # line number, text
Row = tuple[int, list[str]]  # line number, cells


def filled_lines(source: str) -> list[Line]:
    """Empty rows and columns do not count, since a spreadsheet may save thousands of them."""
    lines: list[Line] = []
    number, position = 1, 0
    for found in re.finditer(r"^[^\n]*[^\s,;|][^\n]*", source, re.MULTILINE):
        number += source.count("\n", position, found.start())
        position, text = found.start(), found[0]
        if len(text.rstrip(DELIMITERS + " ")) > LONGEST_LINE:
            raise InputError(f"line {number}: has over {LONGEST_LINE:,} characters, the limit")
        lines.append((number, text[:LONGEST_LINE]))
        if len(lines) > MOST_LINES:
            raise InputError(
                f"has over {MOST_LINES:,} lines, the limit; keep the springs that you might buy"
            )
    return lines


def is_data(cells: list[str]) -> bool:
    """A heading may start with a number, as in "25% deflection", but two are never just that."""
    numbers = (rest for digits, rest in map(split_number, cells) if digits)
    return len(list(islice((rest for rest in numbers if not rest or as_unit(rest)), 2))) == 2


def split_rows(lines: list[Line], delimiter: str, faults: list[str]) -> Iterator[Row]:
    """To CSV, a cell that starts with a quote mark runs on to the next one, even lines later.

    Lists are full of quote marks that mean inches, so one stray mark can swallow other springs.
    """
    at = width = 0
    while at < len(lines):
        number = lines[at][0]
        texts = [text for _, text in lines[at : at + _MOST_LINES_IN_A_ROW]]
        cells, used = _first_row(texts, delimiter)
        if used > len(texts) or _swallows_rows(texts[:used], len(cells), width, delimiter):
            # Read the line alone. Its last cell then holds all that follows the stray mark.
            *cells, rest = _first_row([texts[0] + '"'], delimiter)[0]
            cells, used = cells + rest.split(delimiter), 1
        at += used
        if used == 1 and _swallows_cells(texts[0], cells, width, delimiter):
            faults.append(f'line {number}: a stray " joins two of its cells; remove that mark')
            continue
        if sum(map(bool, cells)) > 2:  # not a title or a note
            width = len(cells)
        yield number, cells


def _first_row(texts: list[str], delimiter: str) -> tuple[list[str], int]:
    """Its cells, and the lines that it takes: one more than there are, if it never ends."""
    lines = (text + "\n" for text in (*texts, ""))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:  # a cell of over 128 kB
        return [], len(texts) + 1


def _swallows_rows(texts: list[str], count: int, width: int, delimiter: str) -> bool:
    """Whether lines that were read as one row of `count` cells are rows of their own."""
    if len(texts) == 1:
        return False
    alone = [text.replace('"', "").split(delimiter) for text in texts]
    springs = [len(cells) if is_data(cells) else 0 for cells in alone]
    if count != width and any(springs[1:]) and (springs[0] or count > width):
        return True
    # An honest row that is broken over lines is whole on none of them, and has only text between.
    return sum(cells >= max(width, 1) for cells in springs) >= 2 or any(springs[1:-1])


def _swallows_cells(text: str, cells: list[str], width: int, delimiter: str) -> bool:
    """Whether a stray mark is closed later in its own line, which would shift the columns."""
    if '"' not in text or not is_data(cells):
        return False
    joined = [cell for cell in cells if delimiter in cell]
    try:
        next(csv.reader([text + '\n"'], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        if joined and re.search(
            rf'(^|\{delimiter}) *"[^"]*\{delimiter}[^"]*"[^"\{delimiter}\s]', text
        ):
            return True
    is_short = len(cells) < width == text.count(delimiter) + 1
    ends_in_inches = (
        cell[-1].isdigit() and not re.fullmatch(r"[\d.]+,\d+", cell) for cell in joined
    )
    return is_short and any(ends_in_inches)
