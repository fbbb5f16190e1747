"""The manual's links and paths lead somewhere, and its tables agree with the code."""

import re
from pathlib import Path

import pytest

from docs.tables import MARKED_TABLE, all_tables, with_fresh_tables

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return re.sub(r"(?s)```.*?```", "", text_of(page))


def links_in(page):
    """(file, anchor) for each link within the project."""
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', prose_of(page)):
        name, _, anchor = link.partition("#")
        yield (page.parent / name).resolve() if name else page.resolve(), anchor


def anchors_in(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_each_link_has_its_page_and_heading(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links_in(page)
        if not file.exists() or (anchor and anchor not in anchors_in(file))
    ]
    assert broken == []


@each_page
def test_each_path_in_the_project_exists(page):
    paths = re.findall(
        r"(?<![\w/.-])(?:bench|device|host|mechanics|tests)/[\w/.-]*\w", text_of(page)
    )
    assert [path for path in paths if "NAME" not in path and not (ROOT / path).exists()] == []


def test_each_page_is_linked_from_another():
    linked = {file for page in PAGES for file, _ in links_in(page) if file != page.resolve()}
    assert [page.name for page in PAGES[1:] if page.resolve() not in linked] == []


@each_page
def test_the_generated_tables_are_up_to_date(page):
    assert text_of(page) == with_fresh_tables(text_of(page)), "Run `python -m docs.tables`"


def test_each_generated_table_is_on_one_page():
    marked = [name for page in PAGES for name in MARKED_TABLE.findall(text_of(page))]
    assert sorted(marked) == sorted(all_tables())


def test_the_rescue_recipe_quotes_a_line_that_boot_py_has():
    line = re.search(r"In `boot.py`, delete `(.*?)`", text_of(ROOT / "docs/troubleshooting.md"))[1]
    assert f"\n{line}\n" in text_of(ROOT / "device/boot.py")
