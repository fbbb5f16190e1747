"""Work out a design's figures topic by topic, and hold them against their limits."""

from collections.abc import Iterable

import numpy as np

from ..core.mechanisms import mechanisms
from ..core.results import Figures
from ..core.topic import Check, Topic, Wording
from ..design.sections import Design
from . import hand


def topics_of(design: Design, *, for_report: bool = False) -> tuple[Topic, ...]:
    own = (topic for one in mechanisms(design) for topic in one.topics(design))
    return (hand.TOPIC, *(topic for topic in own if for_report or not topic.report_only))


def compute(design: Design, topics: Iterable[Topic] | None = None) -> Figures:
    found = Figures()
    for topic in topics or topics_of(design):
        found = found.plus(topic.figures(design, found))
    return found


def run_checks(design: Design, found: Figures) -> list[Check]:
    """Every check that applies to this design, in the order of the report."""
    return [check for topic in topics_of(design) for check in topic.checks(design, found)]


def failing(design: Design) -> set[str]:
    with np.errstate(all="ignore"):  # a mechanism that cannot move gives NaN, and fails
        return {check.name for check in run_checks(design, compute(design)) if not check.passed}


def word(design: Design, found: Figures) -> dict[str, Wording]:
    """Each check's words, with this design's numbers in what to change."""
    words = {}
    for topic in topics_of(design):
        remedies = topic.remedies(design, found)
        for check in topic.checks(design, found):
            wording = check.wording or topic.wording[check.name]
            words[check.name] = wording._replace(change=wording.change.format(**remedies))
    return words
