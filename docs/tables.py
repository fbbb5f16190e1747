"""Writes the manual's tables from the code. Run: python -m docs.tables

A page marks a table's place with the two lines `<!-- table: NAME -->` and `<!-- end -->`.
Each docs/*_tables.py has a dict TABLES, from a NAME to a function that gives its rows.
The first row holds the headings.
"""

import importlib
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

DOCS = Path(__file__).parent
MARKED_TABLE = re.compile(r"(?ms)^<!-- table: (\S+) -->\n.*?^<!-- end -->$")

Rows = Iterable[Sequence[str]]


def all_tables() -> dict[str, Callable[[], Rows]]:
    tables: dict[str, Callable[[], Rows]] = {}
    for source in sorted(DOCS.glob("*_tables.py")):
        tables |= importlib.import_module(f"docs.{source.stem}").TABLES
    return tables


def as_markdown(rows: Rows) -> str:
    headings, *body = rows
    lines = [headings, ["---"] * len(headings), *body]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines
    )


def with_fresh_tables(text: str) -> str:
    tables = all_tables()

    def fresh(marked: re.Match[str]) -> str:
        name = marked[1]
        # Without the empty lines, some viewers would take a marker for a part of the table.
        return f"<!-- table: {name} -->\n\n{as_markdown(tables[name]())}\n\n<!-- end -->"

    return MARKED_TABLE.sub(fresh, text)


def main() -> None:
    for page in sorted(DOCS.glob("*.md")):
        text = page.read_text(encoding="utf-8")
        if (fresh := with_fresh_tables(text)) != text:
            page.write_text(fresh, encoding="utf-8", newline="\n")
            print(f"Updated docs/{page.name}")


if __name__ == "__main__":
    main()
