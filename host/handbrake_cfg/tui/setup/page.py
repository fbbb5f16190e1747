"""What one screen of the guide consists of."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from ..widgets.note import Part
from ..wording import sentence

STEPS = ("Plug in", "Board", "Install", "Sensor", "Calibrate", "Bind")

_COMMAND = r"(?:`handbrake-cfg|`udisksctl|(?<!\S)--[a-z]|\(--[a-z])"
_BRACKETS = re.compile(r" ?\([^()]*\)")


@dataclass(frozen=True)
class Choice:
    """A line of the menu. `key` chooses it at once."""

    label: str
    run: Callable[[], object] = field(compare=False)
    key: str = ""


@dataclass(frozen=True)
class Page:
    """`step` is one of STEPS, or empty.

    `progress` is a share from 0 to 1. With `lever`, the live bars show. `cursor` is the choice
    that is selected at first. With None, an Enter meant for the page before agrees to nothing.
    """

    step: str
    title: str
    text: list[Part]
    choices: list[Choice] = field(default_factory=list)
    progress: float | None = None
    lever: bool = False
    cursor: int | None = 0


def without_commands(message: str) -> str:
    """A message of the commands, as a sentence that sends nobody to a command line."""
    text = _BRACKETS.sub(lambda found: "" if re.search(_COMMAND, found[0]) else found[0], message)
    if command := re.search(_COMMAND, text):
        clause_starts = [found.start() for found in re.finditer("[:;.,] ", text[: command.end()])]
        text = text[: clause_starts[-1]] if clause_starts else ""
    return sentence(text) if text else ""


def numbered(*lines: str) -> list[Part]:
    return [
        part
        for number, line in enumerate(lines, 1)
        for part in ("\n" * (number > 1), (f"{number}  ", "bold $primary"), line)
    ]


def paragraphs(*blocks: list[Part] | Part) -> list[Part]:
    """Blocks with an empty line between them. Empty ones are left out."""
    parts: list[Part] = []
    for block in filter(None, blocks):
        parts += ["\n\n"] * bool(parts) + (block if isinstance(block, list) else [block])
    return parts


def failure(message: object) -> Part:
    return f"✖ {without_commands(str(message))}", "bold $error"


def success(text: str) -> Part:
    return f"✓ {text}", "bold $success"
