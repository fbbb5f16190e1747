"""Show results as terminal tables."""

import re
from collections.abc import Mapping
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..core.mechanisms import Advice, force_unit
from ..design.sections import Design
from .results import Results, describe, distinct_checks, failures
from .thesis import CITATION


def terminal() -> Console:
    # Names come from the builder's files, so brackets and colons in them are not markup.
    return Console(markup=False, highlight=False, emoji=False)


def table(*columns: str) -> Table:
    """Columns whose heading starts with > are aligned right."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, collapse_padding=True)
    for column in columns:
        right = column.startswith(">")
        made.add_column(column.lstrip(">"), justify="right" if right else "left", overflow="fold")
    return made


def paragraphs(console: Console, heading: str, rows: list[tuple[str, str]]) -> None:
    grid = Table.grid(padding=(0, 0, 0, 1), pad_edge=True)
    grid.add_column(style="cyan", no_wrap=True)
    grid.add_column(overflow="fold")
    for row in rows:
        grid.add_row(*row)
    console.print(heading, style="bold")
    console.print(grid)
    console.print()


def _amount(value: float, unit: str) -> str:
    digits = (
        0 if abs(value) >= 1000 or unit in ("teeth", "steps") else 1 if abs(value) >= 100 else 2
    )
    return f"{value:.{digits}f}{'' if unit in ('', '°', '%') else ' '}{unit}"


def value_and_limit(check: dict[str, Any]) -> tuple[str, str]:
    unit, low, high = check["unit"], check["min"], check["max"]
    value = "never" if check["value"] is None else _amount(check["value"], unit)
    if low is None:
        return value, f"max {_amount(high, unit)}"
    if high is None:
        return value, f"min {_amount(low, unit)}"
    return value, f"{_amount(low, '')} to {_amount(high, unit)}"


def _verdict(passed: bool, good: str = "pass") -> Text:
    return Text(good, "green") if passed else Text("FAIL", "bold red")


def show_report(
    console: Console, design: Design, results: Results, title: str, *, explain: bool
) -> None:
    if "thesis" in results:
        _show_thesis(console, results["thesis"], results["design"]["handle"]["length_mm"])
    paragraphs(console, title, describe(design))
    _show_travel(console, results)
    checks = table("Check", "", ">Value", ">Limit", "")
    for check in distinct_checks(results):
        verdict = _verdict(check["passed"])
        checks.add_row(check["name"], check["title"], *value_and_limit(check), verdict)
    console.print(checks, "")
    if explain:
        bases = [(check["name"], check["basis"]) for check in distinct_checks(results)]
        paragraphs(console, "What each check rests on", bases)
    failed, count = failures(results), len(distinct_checks(results))
    if advised := distinct_checks(results) if explain else failed:
        heading = "What to change if it fails" if explain else "What to change"
        paragraphs(console, heading, [(check["name"], check["advice"]) for check in advised])
    if advice := force_unit(design).report_advice(results):
        show_advice(console, advice)
        console.print()
    if failed:
        console.print(f"Failed: {len(failed)} of {count} checks.", style="bold red")
        console.print("'solve' searches for a design that passes; --explain shows the assumptions.")
    else:
        console.print(f"All {count} checks pass.", style="bold green")


def show_advice(console: Console, advice: list[Advice]) -> None:
    for words, to_type in advice:
        console.print(words)
        if to_type:
            console.print(to_type, style="bold", soft_wrap=True)


def _show_thesis(console: Console, thesis: dict[str, Any], length: float) -> None:
    console.print(CITATION, style="bold")
    rows = table("Figure", ">Published", ">Computed", "", "")
    for row in thesis["comparison"]:
        numbers = f"{row['published']:g}", f"{round(row['computed'], 3):g}"
        rows.add_row(row["label"], *numbers, row["unit"], _verdict(row["agrees"], "agrees"))
    console.print(rows)
    console.print(
        f" The thesis states no handle length; {length:g} mm is inferred from its force.\n"
    )
    numbered = [(f"{number}.", text) for number, text in enumerate(thesis["shortfalls"], 1)]
    paragraphs(console, "Where the thesis falls short", numbered)


def _show_travel(console: Console, results: Results) -> None:
    points = results["travel"]
    travel = table("Handle angle", *(f">{point['angle_deg']:.4g}°" for point in points))
    travel.add_row("Compression, mm", *(f"{point['compression_mm']:.2f}" for point in points))
    travel.add_row("Force at the grip, N", *(f"{point['force_n']:.2f}" for point in points))
    console.print(travel, "")


def show_ranking(console: Console, ranked: list[Results], places: Mapping[str, str]) -> None:
    springs = [results["design"]["spring"] for results in ranked]
    names = [spring["part_number"] or spring["name"] for spring in springs]
    named = any(names)
    rows = table(
        ">#",
        *["Spring"] * named,
        ">Length\nmm",
        *(f">{heading}" for heading in places),
        ">Force\nkg",
        ">Rest\nN",
        ">To solid\nmm",
    )
    for rank, results in enumerate(ranked, 1):
        design = results["design"]
        rows.add_row(
            str(rank),
            *[names[rank - 1]] * named,
            f"{design['handle']['length_mm']:g}",
            *(cell.format_map(design) for cell in places.values()),
            f"{results['hand']['force_full_kg']:.2f}",
            f"{results['hand']['force_rest_n']:.1f}",
            f"{results['spring']['solid_margin_mm']:.1f}",
        )
    console.print(rows, "")


def _by_hand(check: dict[str, Any]) -> str:
    """Its advice, less the sentence that sends the builder to solve."""
    return re.sub(r"(?<=\.) 'solve.*", "", check["advice"])


def show_obstacles(console: Console, nearest: Results, places: Mapping[str, str]) -> None:
    console.print("The nearest miss:", style="bold")
    show_ranking(console, [nearest], places)
    rows = [
        (
            check["name"],
            "{}: {} ({}). {}".format(check["title"], *value_and_limit(check), _by_hand(check)),
        )
        for check in failures(nearest)
    ]
    paragraphs(console, "What stood in the way", rows)
