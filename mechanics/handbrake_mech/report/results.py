"""Gather a design's figures and checks as plain data: what --json prints and the tables show."""

import json
import math
from dataclasses import asdict
from operator import attrgetter
from typing import Any

import numpy as np

from ..checks import preload
from ..checks.verdicts import compute, run_checks, topics_of, word
from ..core.mechanisms import force_unit, unused_keys
from ..core.topic import Topic
from ..design.sections import Design
from ..units import Real
from . import thesis
from .suggestions import suggestion

JSON_VERSION = 1
Results = dict[str, Any]


def _plain(value: Real) -> float | None:
    """JSON has no infinity, so the time of a return that never ends is null."""
    return None if value is None or math.isinf(value) else float(value)


def _topics(design: Design) -> tuple[Topic, ...]:
    return (*topics_of(design, for_report=True), preload.TOPIC)


def evaluate(design: Design, *, beside_thesis: bool = False) -> Results:
    found = compute(design, _topics(design))
    travel, unit = design.handle.travel_deg, force_unit(design)
    figures = found.by_json_name()
    figures["hand.force_peak_n"] = unit.hand_force(design, np.linspace(0, travel, 1001)).max()
    results: Results = {"format_version": JSON_VERSION}
    for name, value in figures.items():
        group, key = name.split(".")
        results.setdefault(group, {})[key] = _plain(value)
    results["travel"] = [
        {
            "angle_deg": float(angle),
            "compression_mm": float(unit.compression(design, angle)),
            "force_n": float(unit.hand_force(design, angle)),
        }
        for angle in np.linspace(0, travel, 5)
    ]
    words = word(design, found)
    checks = run_checks(design, found)
    failing = {check.name for check in checks if not check.passed}
    old_names = {name for name, wording in words.items() if wording.same_as}
    for name in failing:
        if change := suggestion(design, name, words[name].change, failing | old_names):
            words[name] = words[name]._replace(change=change)
    for group, notes in unit.report_notes(design).items():
        results[group] |= notes
    results["checks"] = [
        {
            "name": check.name,
            "title": words[check.name].title,
            "passed": bool(check.passed),
            "value": _plain(check.value),
            "unit": check.unit,
            "min": _plain(check.low),
            "max": _plain(check.high),
            "advice": words[check.name].change,
            "basis": words[check.name].basis,
            "same_as": words[check.name].same_as or None,
        }
        for check in checks
    ]
    results["passed"] = not failures(results)
    results["design"] = asdict(design)
    if beside_thesis:
        results["thesis"] = {
            "comparison": [asdict(row) for row in thesis.compare(figures)],
            "shortfalls": thesis.shortfalls(design, figures),
        }
    return results


def describe(design: Design) -> list[tuple[str, str]]:
    """The main figures in words, each with its label."""
    found = compute(design, _topics(design))
    lines = [line for topic in _topics(design) for line in topic.lines(design, found)]
    if ignored := _ignored_changes(design):
        words = "this design does not use these keys, or takes the values from its parts: "
        lines.append(("Ignored", words + ", ".join(ignored)))
    return lines


def _ignored_changes(design: Design) -> list[str]:
    """The keys that the file changes to no effect."""
    return [
        name
        for name in sorted(unused_keys(design))
        if attrgetter(name)(design) != attrgetter(name)(Design)
    ]


def to_json(results: Results) -> str:
    return json.dumps(results, indent=2, allow_nan=False)


def failures(results: Results) -> list[dict[str, Any]]:
    return [check for check in distinct_checks(results) if not check["passed"]]


def distinct_checks(results: Results) -> list[dict[str, Any]]:
    """Without the old names that the JSON keeps for some of them."""
    return [check for check in results["checks"] if not check["same_as"]]
