"""Read a list of springs from CSV, as a seller offers it or a spreadsheet saves it."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from ..design.keys import keys_of
from ..design.sections import Spring
from ..files import InputError, brief, read_text, warn
from ..physics import springs as physics
from .feasibility import vet_spring
from .lists import kinds
from .lists.cells import tidied
from .lists.columns import LIMITS, Column, choose_columns
from .lists.headings import COUNTS, NUMBERS, TEXTS, read_heading
from .lists.quantities import decimal_marks, read_number, split_number
from .lists.table import Table, find_tables

CATALOGUE = Path(__file__).parents[1] / "data" / "catalogue.csv"
_KEYS = keys_of(Spring)
_BLANKS = ("", "-", "--", "–", "—", "n/a", "na", "#n/a")
_MOST_WARNINGS = 10
_DIAMETER_KEYS = ("outer_diameter_mm", "inner_diameter_mm", "wire_mm")

Columns = dict[str, list[Column]]


def catalogue() -> list[Spring]:
    """Springs that are made to a standard, so that many sellers have them."""
    return load_springs(CATALOGUE)


def load_springs(path: Path) -> list[Spring]:
    file = read_text(path)
    springs: list[Spring] = []
    faults: list[str] = []
    refusals: list[InputError] = []
    guesses: dict[str, None] = {}  # in order, and each once
    try:
        tables = find_tables(file.text, faults)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for whole in tables:
        table = tidied(_compression_springs(whole, faults))
        if whole.rows and not table.rows:
            continue
        try:
            good, bad = _springs(table, choose_columns(table, str(path)), guesses)
        except InputError as error:
            refusals.append(error)
            good, bad = [], [f"the table at line {table.header_line}: {error}"]
        springs += good
        faults += bad
    if not springs and refusals:
        raise InputError(f"{path}: {refusals[-1]}")
    if not springs:
        cause = f"that can be used; {faults[0]}" if faults else "below its header"
        raise InputError(f"{path}: has no springs {cause}")
    for fault in faults[:_MOST_WARNINGS]:
        warn(f"{path}: skipped {fault}")
    if len(faults) > _MOST_WARNINGS:
        warn(f"{path}: skipped {len(faults) - _MOST_WARNINGS} more rows")
    for guess in list(guesses)[:_MOST_WARNINGS]:
        warn(f"{path}: {guess}")
    file.warn_if_garbled(spring.name for spring in springs)
    return springs


def _compression_springs(table: Table, faults: list[str]) -> Table:
    """The table without its other kinds of spring, whose figures look just the same."""
    rows = []
    for line, cells in table.rows:
        if reason := _why_not_compression(table, cells):
            faults.append(f"line {line}: {reason}, not a compression spring")
        else:
            rows.append((line, cells))
    return replace(table, rows=rows)


def _why_not_compression(table: Table, cells: list[str]) -> str:
    """What the row calls itself counts first, then its figures, and last the titles above it."""
    filled = [
        (title, read_heading(title).holds, cell)
        for title, cell in zip(table.headings, cells, strict=False)
        if cell.lower() not in _BLANKS
    ]
    for wanted in ("kind", "name"):
        for cell in (cell for _, holds, cell in filled if holds == wanted):
            if kind := kinds.kind_named(cell, wanted == "kind"):
                return "" if kind == kinds.COMPRESSION else f"{brief(cell)!r} is {kind}"
    goes_solid = any(holds == "solid" for _, holds, _ in filled)
    for title, _, cell in filled:
        # A list of both kinds may give its compression springs an initial tension of 0.
        if (kind := kinds.kind_with_column(title)) and not (goes_solid and _is_zero(cell)):
            return f"it has {brief(title)!r}, so it is {kind}"
    for title in table.titles:
        if kind := kinds.kind_named(title):
            return "" if kind == kinds.COMPRESSION else f"under {brief(title)!r} it is {kind}"
    return ""


def _is_zero(cell: str) -> bool:
    digits = split_number(cell)[0]
    return bool(digits) and not digits.strip("0.,")


def _springs(
    table: Table, columns: Columns, guesses: dict[str, None]
) -> tuple[list[Spring], list[str]]:
    numeric = [column.index for name in NUMBERS for column in columns.get(name, [])]
    marks = decimal_marks((cells[i] for _, cells in table.rows for i in numeric), table.delimiter)
    springs, faults = [], []
    for line, cells in table.rows:
        try:
            if any(cells[len(table.headings) :]):
                raise InputError(
                    "has more cells than the header; put a decimal comma in quotes, or use a point"
                )
            texts, given = _texts(cells, columns), _figures(cells, columns, marks)
            texts["material"] = _material(texts, table.titles, guesses)
            if "rate" not in given or not any(name in given for name in LIMITS):
                given = _from_coils(texts, given, marks, guesses) | given
            springs.append(_spring(line, texts, given))
        except InputError as error:
            faults.append(f"line {line}: {error}")
    return springs, faults


def _texts(cells: list[str], columns: Columns) -> dict[str, str]:
    return {
        name: next(filter(None, (cells[column.index] for column in columns.get(name, []))), "")
        for name in (*TEXTS, *COUNTS)
    }


def _material(texts: dict[str, str], titles: tuple[str, ...], guesses: dict[str, None]) -> str:
    """From its own column, or else from what the spring or its table is called."""
    stated = "" if texts["material"].lower() in _BLANKS else texts["material"]
    material = kinds.material_named(stated, is_material_column=True)
    for text in (texts["name"], texts["kind"], *titles):
        if not material and (material := kinds.material_named(text)):
            stated = text
    if material == kinds.OTHER_MATERIAL:
        raise InputError(f"{brief(stated)!r}: only steel, stainless and bronze wire can be checked")
    if stated and not material:
        guess = f"the material {brief(stated)!r} is not known, so it is checked as spring steel"
        guesses[f"{guess}; if it is stainless, write 'stainless'"] = None
    return material or "steel"


def _from_coils(
    texts: dict[str, str], given: dict[str, float], marks: set[str], guesses: dict[str, None]
) -> dict[str, float]:
    """The rate and the solid length that follow from a round wire's coils, if the row has them."""
    sizes = _coil(texts, given)
    outer, inner, wire = (float(sizes.get(key, 0)) for key in _DIAMETER_KEYS)
    wire = wire or ((outer - inner) / 2 if outer and inner else 0)
    mean = outer - wire if outer else inner + wire if inner else 0
    counted = next((name for name in COUNTS if texts[name].lower() not in _BLANKS), None)
    if not counted or wire <= 0 or mean <= 0 or "kind" in sizes:
        return {}
    ends = texts["ends"].lower()
    is_ground = re.search("ground|geschliffen", ends) and not re.search(r"\b(un|not |nicht )", ends)
    is_open = re.search("open|plain|offen", ends)
    end_coils = physics.CLOSED_END_COILS if not is_open else 1 if is_ground else 0
    active = read_number(texts[counted], marks)[0] - (0 if counted == "active_coils" else end_coils)
    if not 1 <= active <= 1000:
        raise InputError(f"{brief(texts[counted])} cannot be its number of coils")
    figures = {}
    if not any(name in given for name in LIMITS):
        # Ends that are not ground flat stand one wire higher.
        figures["solid"] = (active + end_coils + (1 if ends and not is_ground else 0)) * wire
    # The seller's own load at a length says more than the formula does.
    if "rate" not in given and not ("load" in given and {"deflection", "loaded"} & set(given)):
        figures["rate"] = physics.rate(wire, mean, active, physics.MATERIALS[texts["material"]])
    if figures and counted == "coils":
        guess = "its coils are taken as the total, with both ends"
        guesses[f"{guess}; if that is wrong, head the column 'Active coils'"] = None
    return figures


def _figures(cells: list[str], columns: Columns, marks: set[str]) -> dict[str, float]:
    """What a row gives, in mm and N. A blank cell gives nothing, and nor does a zero."""
    figures: dict[str, float] = {}
    for name, (_, measures) in NUMBERS.items():
        filled = (
            each for each in columns.get(name, []) if cells[each.index].lower() not in _BLANKS
        )
        if (column := next(filled, None)) is None:
            continue
        cell = cells[column.index]
        # A die spring's wire is "2.4 x 4", and its load a colour: neither is needed.
        if name in ("wire", "load") and re.search(r"\d\W*[x×]\s*[\d.]|^\D+$", cell):
            continue
        try:
            value, unit = read_number(cell, marks)
            unit = unit or column.unit
            if unit and unit.measures == "share" and name == "deflection":
                value *= figures.get("free", 0)
            elif not unit or unit.measures != measures:
                raise InputError(f"{cell!r} is not in a unit of {measures}")
            if value < 0:
                raise InputError(f"{cell} is negative")
        except InputError as error:
            raise InputError(f"{column.title}: {error}") from None
        if value:
            figures[name] = value * unit.factor
    return figures


def _spring(line: int, texts: dict[str, str], given: dict[str, float]) -> Spring:
    if "free" not in given:
        raise InputError("the free length is empty")
    rated = [given["deflection"]] if "deflection" in given else []
    rated += [given["free"] - given["loaded"]] if "loaded" in given else []
    if "rate" not in given and not ("load" in given and rated and rated[0] > 0):
        raise InputError("the rate is empty")
    rate = given.get("rate") or given["load"] / rated[0]
    limits = rated or ([given["load"] / rate] if "load" in given else [])
    limits += [given["free"] - given["solid"]] if "solid" in given else []
    if not limits:
        raise InputError("the deflection, loaded length and solid length are all empty")
    if min(limits) <= 0:
        raise InputError("its loaded or solid length is not less than its free length")
    values = {
        "name": texts["name"] or texts["part_number"] or f"line {line}",
        "part_number": texts["part_number"],
        "source": texts["source"],
        "material": texts["material"],
        "free_length_mm": given["free"],
        "max_deflection_mm": min(limits),
        "rate_n_per_mm": rate,
        "solid_length_mm": given.get("solid", 0.0),
        **_coil(texts, given),
    }
    # Rounded, so that an inch does not reach the design file as 25.399999999999995.
    vetted: dict[str, Any] = {
        key: _KEYS[key].vet(key, value if isinstance(value, str) else float(f"{value:.12g}"))
        for key, value in values.items()
    }
    spring = Spring(**vetted)
    vet_spring(spring, "")
    return spring


def _coil(texts: dict[str, str], given: dict[str, float]) -> dict[str, float | str]:
    outer, inner, wire = (given.get(name, 0.0) for name in ("outer", "inner", "wire"))
    has_only_a_housing = "hole" in given and "rod" in given and not (outer or inner or wire)
    if has_only_a_housing or re.search(r"\bdie\b", texts["kind"].lower()):
        hole, rod = given.get("hole", outer), given.get("rod", inner)
        return {"kind": "die", "outer_diameter_mm": hole, "inner_diameter_mm": rod}
    if "mean" in given and not wire and bool(outer) != bool(inner):
        wire = abs((outer or inner) - given["mean"])
    if wire and "mean" in given:
        outer, inner = outer or given["mean"] + wire, inner or given["mean"] - wire
    return {"outer_diameter_mm": outer, "inner_diameter_mm": inner, "wire_mm": wire}
