"""Read and write design files, which are TOML."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..core.mechanisms import mechanisms, unused_keys
from ..design.keys import Key, keys_of
from ..design.sections import Design
from ..files import InputError, brief, read_text, warn
from .feasibility import vet_design
from .spring_keys import OTHER_LIMITS, OTHER_NAMES, left_to_the_thesis, with_one_limit

FORMAT_VERSION = 1
# Limits, in characters. Lines that are only a comment do not count.
_LONGEST_LINE, _LONGEST_FILE = 1000, 50_000
_IN_EVERY_DESIGN = ("kit", "target", "handle", "spring", "stop", "sensor", "print", "limits")
_VERSION_KEY = "format_version"
_UNIT = re.compile(
    r"_(n_per_mm|lbf?_per_in|kgf?_per_mm|mm|cm|m|in|inch|inches|n|kgf?|lbf?s?|deg|rad)$"
)
_SECTIONS = {name: keys_of(section) for name, section in Design().sections().items()}


def load(path: Path) -> Design:
    """The thesis's design with the file's values over it. Each key is vetted on its own."""
    file = read_text(path)
    try:
        tables = _parse(file.text)
        given = _given(tables)
    except InputError as error:
        garbled = not file.encoding.startswith("utf") and not str(error).isascii()
        raise InputError(f"{path}: {error}{'; save it as UTF-8' * garbled}") from None
    design = Design().changed(**given)
    if not any(given.values()):
        warn(f"{path}: sets nothing, so this is the thesis's design")
    if borrowed := left_to_the_thesis(given.get("spring", {})):
        warn(
            f"{path}: does not set {' or '.join(borrowed)}, so that of the thesis's spring is used"
        )
    file.warn_if_garbled([design.spring.name])
    return design


def load_feasible(path: Path | None) -> Design:
    """A design that can be built as a whole; with no path, the thesis's."""
    design = load(path) if path else Design()
    try:
        vet_design(design)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return design


def _without_comments(source: str) -> list[str]:
    """The file's lines, if it is within the limits. A line that is only a comment is left empty.

    The parser's time and memory grow with the square of a dotted key's length.
    """
    if source.count("\n") > _LONGEST_FILE:
        raise InputError(f"has over {_LONGEST_FILE:,} lines, too many for a design")
    lines = ["" if line.lstrip().startswith("#") else line for line in source.split("\n")]
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise InputError(
                f"line {number}: {brief(line)}: is too long to be a setting; "
                f"the limit is {_LONGEST_LINE:,} characters"
            )
    if sum(map(len, lines)) > _LONGEST_FILE:
        raise InputError(
            f"has over {_LONGEST_FILE:,} characters of settings, too many for a design"
        )
    return lines


def _parse(source: str) -> dict[str, Any]:
    lines = _without_comments(source.rstrip())
    try:
        return tomllib.loads("\n".join(lines) + "\n")
    except (ValueError, RecursionError) as error:
        cause, _, place = str(error).partition(" (at ")
        found = re.match(r"line (\d+)", place)
        if not place:
            raise InputError(
                "is not valid TOML: a value is too long or nested too deeply"
            ) from None
        number = min(int(found[1]), len(lines)) if found else len(lines)
        line = lines[number - 1].partition("#")[0].strip()
        if re.search(r"=\s*\d+,\d", line):
            cause = "write the number with a decimal point and no commas"
        elif "overwrite" in cause:
            cause = "this key is given twice"
        elif re.search(r"=\s*[\d.]+\s*[a-zA-Z°]", line):
            cause = "write the number without its unit"
        elif re.search(r"=\s*[a-zA-Z“”‘’]", line):
            cause = 'expected a finite number, or text in straight "quotes"'
        else:
            cause = f"not valid TOML: {cause[:80]}"
        raise InputError(f"line {number}: {brief(line)}: {cause}") from None


def _given(tables: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """The vetted values, by section and key."""
    tables = _lower_case(tables, "")
    version = tables.pop(_VERSION_KEY, FORMAT_VERSION)
    if Key(1, "", 1, 1_000_000).vet(_VERSION_KEY, version) != FORMAT_VERSION:
        raise InputError(
            f"{_VERSION_KEY}: {version} needs a later release; this one reads {FORMAT_VERSION}"
        )
    changes: dict[str, dict[str, Any]] = {}
    for section, table in tables.items():
        if not isinstance(table, dict):
            if section in _SECTIONS:
                raise InputError(f"{section}: must be a section, written [{section}]")
            raise InputError(f"{brief(section)}: unknown key{_suggest_key('', section)}")
        if section not in _SECTIONS:
            raise InputError(f"[{brief(section)}]: unknown section{_suggest(section, _SECTIONS)}")
        changes[section] = _vetted(section, _lower_case(table, f"{section}."))
    return changes


def _vetted(section: str, table: dict[str, Any]) -> dict[str, Any]:
    is_spring = section == "spring"
    rules = _SECTIONS[section] | OTHER_LIMITS if is_spring else _SECTIONS[section]
    values: dict[str, Any] = {}
    for written, value in table.items():
        key = OTHER_NAMES.get(written, written) if is_spring else written
        if key not in rules:
            raise InputError(f"{section}.{brief(key)}: unknown key{_suggest_key(section, key)}")
        if key in values:
            raise InputError(f"{section}.{key}: is given twice, under two names")
        values[key] = rules[key].vet(f"{section}.{written}", value)
    return with_one_limit(values) if is_spring else values


def _lower_case(table: dict[str, Any], prefix: str) -> dict[str, Any]:
    lowered: dict[str, Any] = {}
    for key, value in table.items():
        name = key.strip().lower()
        if name in lowered:
            raise InputError(f"{prefix}{brief(name)}: is given twice, in different letter case")
        lowered[name] = value
    return lowered


def _suggest_key(section: str, key: str) -> str:
    if homes := [f"[{name}]" for name, keys in _SECTIONS.items() if key in keys]:
        return f"; it belongs under {' or '.join(homes)}"
    if key == _VERSION_KEY:
        return "; it belongs above the first section"
    for known in _SECTIONS.get(section, ()):
        if _UNIT.search(key) and _UNIT.sub("", key) == _UNIT.sub("", known):
            return f"; convert the value, and write it as {known}"
    return _suggest(key, _SECTIONS.get(section) or [_VERSION_KEY, *_SECTIONS])


def _suggest(word: str, known: Iterable[str]) -> str:
    from difflib import get_close_matches

    # Only for a slip of the fingers: a looser match names a key that means something else.
    names = list(known)
    stems = {_UNIT.sub("", name): name for name in names}
    close = get_close_matches(_UNIT.sub("", word[:100]), list(stems), n=1, cutoff=0.8)
    return f"; did you mean {stems[close[0]]}?" if close else f"; choose from {', '.join(names)}"


def dumps(design: Design, heading: str, *, keep_unused: bool = True) -> str:
    """The keys that the design uses, each with its meaning beside it.

    With `keep_unused`, a value that the builder has changed stays even if nothing uses it now.
    """
    import tomlkit

    lines = [f"# {line}" for line in heading.splitlines()]
    lines += ["# A key that is left out keeps its default.", f"{_VERSION_KEY} = {FORMAT_VERSION}"]
    used = {
        *_IN_EVERY_DESIGN,
        *(name for one in mechanisms(design) for name in one.sections(design)),
    }
    ignored = unused_keys(design)
    for name, section in design.sections().items():
        settings = []
        for key, rule in _SECTIONS[name].items():
            value, is_used = getattr(section, key), name in used and f"{name}.{key}" not in ignored
            if is_used or (keep_unused and value != rule.default):
                setting = f"{key} = {tomlkit.item(value).as_string()}"
                meaning = rule.meaning if is_used or name not in used else "not used by this design"
                settings.append(f"{setting:<31} # {meaning}")
        if settings:
            about = section.__doc__ if name in used else "This design does not use these."
            lines += ["", f"# {about}", f"[{name}]", *settings]
    return "\n".join(lines) + "\n"
