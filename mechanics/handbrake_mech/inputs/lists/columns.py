"""Settle which column gives each figure and in what unit, asking where the list leaves it open."""

import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ...files import InputError, brief, warn
from .headings import COUNTS, METRIC, NUMBERS, TEXTS, Heading, read_heading
from .quantities import Unit, as_unit, split_number
from .table import Table

LIMITS = ("deflection", "loaded", "solid", "load")
_UNITS = {"length": ("mm", "in"), "force": ("N", "lb", "kgf"), "rate": ("N/mm", "lb/in", "kgf/mm")}
_DIAMETERS = ("outer", "inner", "mean", "wire")
_LENGTHS = ("free", "deflection", "loaded", "solid", *_DIAMETERS)
_CODE = re.compile(r"(?=.*\d)(?=.*[A-Z])[A-Z\d][A-Z\d./-]{3,}")


class _UnansweredError(InputError):
    """Something is ambiguous, and nobody is at a terminal to ask."""


@dataclass(frozen=True)
class Column:
    index: int
    title: str
    heading: Heading
    unit: Unit | None  # of a cell that names none


def choose_columns(table: Table, label: str) -> dict[str, list[Column]]:
    """The columns for each figure. Where there are several, in different units, metric is first."""
    offered: dict[str, list[Column]] = {}
    for index, title in enumerate(table.headings):
        heading = read_heading(title)
        column = Column(index, brief(" ".join(title.split())), heading, heading.unit)
        offered.setdefault(heading.holds, []).append(_with_cells_unit(column, table))
    unknown = offered.pop("", [])
    _find_part_number(offered, unknown, table)
    if _missing(offered):
        _ask_about(unknown, offered, label)
    if missing := _missing(offered):
        titles = ", ".join(brief(title) for title in table.headings[:6])
        seen = f"; line {table.header_line} has {titles}" if titles else ""
        raise InputError(f"no column is headed {' or '.join(missing)}, or the like{seen}")
    numeric = [column for name in NUMBERS for column in offered.get(name, [])]
    units = {unit for each in numeric for unit in (each.unit, *_cells_units(each, table)) if unit}
    needed = {"free", "rate", next((name for name in LIMITS if name in offered), "wire")}
    if "rate" not in offered and _describes_the_coil(offered):
        needed |= {*_DIAMETERS, "diameter"}
    chosen: dict[str, list[Column]] = {}
    for holds, columns in offered.items():
        columns = [each for each in columns if each.heading.is_sure] or columns
        if holds not in NUMBERS:
            chosen[holds] = columns
            continue
        try:
            if holds == "diameter":
                holds = _which_diameter(columns[0], label)
            columns = [_with_unit(each, units, label) for each in _one_a_unit(columns, label)]
        except _UnansweredError as question:
            if holds in needed:
                raise InputError(f"line {table.header_line}: {question}") from None
            warn(f"{label}: a column is left out: {question}")
            continue
        chosen.setdefault(holds, sorted(columns, key=lambda each: each.unit not in METRIC.values()))
    return chosen


def _cells_units(column: Column, table: Table) -> set[Unit | None]:
    """None is among them if a number has no unit."""
    numbers = (split_number(cells[column.index]) for _, cells in table.rows)
    return {as_unit(rest) for digits, rest in numbers if digits}


def _with_cells_unit(column: Column, table: Table) -> Column:
    if column.unit or column.heading.holds in (*TEXTS, *COUNTS):
        return column
    units = _cells_units(column, table)
    named = sorted(filter(None, units))
    is_clear = len(named) == 1 or (named and None not in units)
    return replace(column, unit=named[0]) if is_clear else column


def _find_part_number(
    offered: dict[str, list[Column]], unknown: list[Column], table: Table
) -> None:
    """It may have no heading. Or it is ID, if that has no unit and no outer diameter beside it."""
    for column in (each for each in unknown if not each.title and not each.unit):
        cells = [cells[column.index] for _, cells in table.rows if cells[column.index]]
        if cells and all(map(_CODE.fullmatch, cells)):
            offered.setdefault("part_number", [column])
    inner = offered.get("inner", [])
    if "outer" not in offered and inner and not any(c.unit or c.heading.is_sure for c in inner):
        offered.setdefault("part_number", offered.pop("inner"))


def _describes_the_coil(offered: dict[str, list[Column]]) -> bool:
    """Two diameters and the number of coils give both the rate and the solid length."""
    diameters = sum(name in offered for name in (*_DIAMETERS, "diameter"))
    return diameters >= 2 and any(name in offered for name in COUNTS)


def _missing(offered: dict[str, list[Column]]) -> list[str]:
    can_derive_rate = "load" in offered and ("deflection" in offered or "loaded" in offered)
    has_coil = _describes_the_coil(offered)
    present = {
        "free_length_mm": "free" in offered,
        "max_deflection_mm (or solid_length_mm)": has_coil
        or any(name in offered for name in LIMITS),
        "rate_n_per_mm": "rate" in offered or can_derive_rate or has_coil,
    }
    return [name for name, is_there in present.items() if not is_there]


def _ask_about(unknown: list[Column], offered: dict[str, list[Column]], label: str) -> None:
    """What is missing may be among the lengths whose headings were not understood."""
    with suppress(_UnansweredError):
        for column in (each for each in unknown if each.unit and each.unit.measures == "length"):
            wanted = [name for name in _LENGTHS if name not in offered]
            answers = [*(NUMBERS[name][0] for name in wanted), "none of these"]
            if (index := _ask(label, f"what is {column.title!r}?", answers, "")) < len(wanted):
                offered[wanted[index]] = [column]


def _which_diameter(column: Column, label: str) -> str:
    names = [NUMBERS[name][0] for name in _DIAMETERS]
    question = f"which diameter is {column.title!r}?"
    return _DIAMETERS[_ask(label, question, names, "Head it so, as in 'Outer diameter (mm)'")]


def _one_a_unit(columns: list[Column], label: str) -> list[Column]:
    if len({column.unit for column in columns}) == len(columns):
        return [column for column in columns if column.unit] or columns
    name = NUMBERS[columns[0].heading.holds][0]
    titles = [f"{column.title} (column {column.index + 1})" for column in columns]
    question = f"the {name} is given twice: which is meant?"
    return [columns[_ask(label, question, titles, "Delete or rename the other")]]


def _with_unit(column: Column, others: set[Unit], label: str) -> Column:
    if column.unit:
        return column
    measures = NUMBERS[column.heading.holds][1]
    systems = {unit.is_imperial for unit in others if unit.measures != "share"}
    lengths = {unit for unit in others if unit.measures == "length"}
    if column.heading.is_symbol and True not in systems:
        return replace(column, unit=METRIC[measures])
    # Lengths share a unit. A rate does not follow: metric lists use N, daN and kgf alike.
    if measures == "length" and len(lengths) == 1 and len(systems) == 1:
        return replace(column, unit=lengths.pop())
    names = _UNITS[measures]
    remedy = f"Put it in the heading, as in '{column.title.partition(' (')[0]} ({names[0]})'"
    unit = as_unit(names[_ask(label, f"what unit is {column.title!r} in?", names, remedy)])
    return replace(column, unit=unit)


def _ask(label: str, question: str, answers: Sequence[str], remedy: str) -> int:
    """The index of the answer. It asks on stderr, since stdout may be JSON."""
    while sys.stdin and sys.stdin.isatty() and sys.stderr.isatty():
        print(f"{label}: {question}", file=sys.stderr)
        for number, answer in enumerate(answers, 1):
            print(f"  {number}. {answer}", file=sys.stderr)
        print("> ", end="", file=sys.stderr, flush=True)
        if not (reply := sys.stdin.readline()):
            break
        for index, answer in enumerate(answers):
            if reply.strip().lower() in (str(index + 1), answer.lower()):
                return index
    raise _UnansweredError(f"{question} It could be {' or '.join(answers[:4])}. {remedy}")
