"""The most preload that a builder may set: found by running the checks of strength and life."""

import math
from dataclasses import dataclass

import numpy as np

from ..core.mechanisms import frame_of, mechanisms
from ..core.results import Figures, figure
from ..core.topic import Topic, no_checks
from ..design.sections import Design
from ..units import Real
from .adjuster import Adjuster
from .verdicts import compute, topics_of

_COARSE_STEPS = 60
_FINEST_MM = 0.01


def most_preload(design: Design) -> float | None:
    """In mm, and no more than the adjuster can set. None if no preload passes.

    If the design's own preload passes, so does every one from there up to this.
    """
    own, room = design.spring.preload_mm, float(frame_of(design).preload_room(design))
    # A builder turns the nut of a finished handbrake. The same number in the design file may
    # also pick another load cell or shape another cam. Both must hold.
    designs = {design, _as_built(design)}

    def passes(preloads: Real) -> Real:
        return np.all([_holds(one, preloads) for one in designs], axis=0)

    coarse = np.linspace(_FINEST_MM, max(room, _FINEST_MM), _COARSE_STEPS)
    coarse = np.unique(np.append(coarse, min(own, room)))
    passed = passes(coarse)
    if not passed.any():
        return None
    start = int(np.searchsorted(coarse, min(own, room)))
    last = _end_of_run(passed, start if passed[start] else int(np.flatnonzero(passed)[-1]))
    above = coarse[min(last + 1, len(coarse) - 1)]
    steps = np.arange(math.ceil(coarse[last] / _FINEST_MM), math.floor(above / _FINEST_MM) + 1)
    fine = np.append(coarse[last], np.round(steps * _FINEST_MM, 2))
    return float(fine[_end_of_run(passes(fine), 0)])


def shortest_at_rest(design: Design) -> float | None:
    """The spring's length at the most preload, rounded up to what calipers show."""
    most = most_preload(design)
    if most is None:
        return None
    return math.ceil(round(10 * (design.spring.free_length_mm - most), 6)) / 10


def preload_warning(design: Design) -> str:
    """For the step of a manual that sets the preload."""
    shortest = shortest_at_rest(design)
    if shortest is None:
        return "This design fails a check of strength at every preload, so no setting is safe."
    fitted = design.spring.free_length_mm - design.spring.preload_mm
    if shortest > fitted + 0.1:
        return (
            "That preload fails a check of strength, so accept a lighter pull: never set the "
            f"spring shorter than {shortest:.1f} mm at rest."
        )
    return (
        f"Never set the spring shorter than {shortest:.1f} mm at rest, even if the scale then "
        "shows too little. Beyond that, a part is loaded past its limit."
    )


def _as_built(design: Design) -> Design:
    for mechanism in mechanisms(design):
        design = mechanism.as_built(design)
    return design


def _holds(design: Design, preloads: Real) -> Real:
    """Whether every check of strength and life passes, for each of the preloads."""
    block, passed = design.changed(spring={"preload_mm": preloads}), np.ones(len(preloads), bool)
    with np.errstate(all="ignore"):  # a preload that makes no mechanism gives NaN, and fails
        found = compute(block)
        for topic in topics_of(block):
            for check in () if topic.layout_only else topic.checks(block, found):
                if (check.wording or topic.wording[check.name]).strength:
                    passed &= check.passed
    return passed


def _end_of_run(passed: Real, start: int) -> int:
    """The last index before the first failure that follows the start."""
    failures = np.flatnonzero(~passed[start + 1 :])
    return start + int(failures[0]) if failures.size else len(passed) - 1


@dataclass(frozen=True)
class PreloadLimit:
    most_preload_mm: float = figure("adjuster.most_preload_mm")  # infinite, so null, if none passes


def _figures(design: Design, found: Figures) -> PreloadLimit:
    most = most_preload(design)
    return PreloadLimit(-math.inf if most is None else most)


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    most = found[PreloadLimit].most_preload_mm
    words = "none passes" if math.isinf(most) else f"{most:.2f} mm is the most that passes"
    words += " every check of strength and life"
    if design.spring.preload_mm <= most < found[Adjuster].soft_preload_mm:
        words += "; so the softest spring would give a little less than the target"
    return [("Safe preload", words)]


TOPIC = Topic(_figures, no_checks, {}, lines=_lines, report_only=True)
