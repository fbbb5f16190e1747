"""Check a block of candidates, and keep the best that pass or the nearest miss."""

from dataclasses import replace

import numpy as np

from ..checks.spring import SpringFigures
from ..checks.verdicts import compute, topics_of
from ..core.mechanisms import frame_of
from ..core.results import Figures, Pull
from ..core.search import Outcome
from ..core.topic import Check
from ..design.sections import Design
from ..units import Real
from .blocks import shapes, take

_FORCE_WEIGHT = 100  # more than all the other checks together
_REST_SHARE = 0.2  # of the full force: light to start, with preload to give back either way
_MISSES_KEPT = 300
# The checks that parts a little off their catalogue values use up first.
_MARGINS = (
    "solid_margin",
    "rest_force",
    "dead_centre",
    "spring_fatigue",
    "spring_buckling",
    "soft_spring",
    "stiff_spring",
)


def failures(checks: list[Check]) -> Real:
    # A miss says most about what was asked for if it at least gives the force.
    return sum(
        np.logical_not(check.passed) * (_FORCE_WEIGHT if check.name == "hand_force" else 1)
        for check in checks
    )


def _shortfall(checks: list[Check]) -> Real:
    return sum(np.clip(-check.spare, 0, 1e6) for check in checks)


def likeliest(checks: list[Check]) -> Real:
    """In their own order: all the candidates that pass, or else those that miss by least."""
    failed = failures(checks)
    if failed.min() == 0:
        return failed == 0
    return np.sort(np.lexsort((_shortfall(checks), failed))[:_MISSES_KEPT])


def _checked(block: Design) -> tuple[Design, Figures, list[Check]]:
    """The likeliest candidates and all their checks. Only they are worth laying out."""
    quick = [topic for topic in topics_of(block) if not topic.layout_only]
    found = compute(block)
    kept = likeliest([check for topic in quick for check in topic.checks(block, found)])
    block = take(block, kept)
    found = found.take(kept)
    checks = [check for topic in quick for check in topic.checks(block, found)]
    distinct, spread = shapes(block)
    for topic in topics_of(block):
        if topic.layout_only:
            checks += [
                replace(gap, value=spread(gap.value)) for gap in topic.checks(distinct, Figures())
            ]
    return block, found, checks


def judge(outcome: Outcome, block: Design, start: Design, top: int) -> None:
    block, found, checks = _checked(block)
    failed = failures(checks)
    fewest = int(failed.min())
    if fewest == 0:
        outcome.passed += int(np.count_nonzero(failed == 0))
        outcome.nearest = None
        cost = np.where(failed == 0, _cost(block, found, checks, start.handle.length_mm), np.inf)
        while cost.min() < (outcome.ranked[-1][0] if len(outcome.ranked) == top else np.inf):
            best = take(block, int(cost.argmin()))
            outcome.rank(float(cost.min()), best, top)
            cost[block.handle.length_mm == best.handle.length_mm] = np.inf
    elif not outcome.passed and fewest <= outcome.miss[0]:
        short = np.where(failed == fewest, _shortfall(checks), np.inf)
        if (miss := (fewest, float(short.min()))) < outcome.miss:
            outcome.miss, outcome.nearest = miss, take(block, int(short.argmin()))


def _cost(block: Design, found: Figures, checks: list[Check], own_length: float) -> Real:
    """In units of force error: 1% of it weighs as much as 10% of length or 10% of margin."""
    pull = found[Pull]
    spare = 0.25
    for check in checks:
        if check.name in _MARGINS:
            spare = np.minimum(spare, check.spare)
    return (
        np.abs(pull.force_full_kg / block.target.force_kg - 1)
        + 0.1 * abs(block.handle.length_mm / own_length - 1)
        + 0.1 * (block.handle.length_mm != own_length)
        + 0.2 * np.maximum(-pull.anchor_y_mm, 0) / own_length
        - 0.1 * spare
        + frame_of(block).cost(block, found)
        + 0.2 * np.abs(pull.force_rest_n / pull.force_full_n - _REST_SHARE)
        + 0.05 * (pull.rest_length_mm + found[SpringFigures].outer_diameter_mm) / own_length
    )
