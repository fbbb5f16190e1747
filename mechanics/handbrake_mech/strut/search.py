"""Work backwards from a hand force: rank the candidates that pass, or find what blocks them."""

from collections.abc import Iterator

import numpy as np

from ..checks.verdicts import compute
from ..core.mechanisms import frame_of
from ..core.search import DEFAULT_CANDIDATES, Outcome, Progress, Request
from ..core.topic import Check
from ..design.sections import Design, Spring
from ..solve.blocks import take
from ..solve.judging import failures, judge, likeliest
from .checks import TOPICS
from .sweep import Grid, Mountings

_AT_ONCE = 10_000  # candidates that go through the checks together
_SECOND_LOOK_SPRINGS, _SECOND_LOOK_CANDIDATES = 3, 50_000


def search(design: Design, request: Request, progress: Progress) -> Outcome:
    """Search for the design's target force and travel, with each of the springs."""
    springs, lengths, candidates = request.springs, request.lengths, request.candidates
    grid = Grid.covering(design, lengths, -(-candidates // len(springs)))
    outcome, misfits = Outcome(), np.full(len(springs), np.inf)

    def try_out(block: Design) -> None:
        equipped = block if request.keep_hardware else frame_of(design).with_hardware(block)
        judge(outcome, equipped, design, request.top)

    def sweep(mountings: Mountings, one: Spring) -> float:
        outcome.tried += len(mountings)
        misfit = mountings.misfit(one)
        for block in _pieces(mountings.candidates(one, misfit <= 0)) if (misfit <= 0).any() else ():
            if (hopeful := failures(_screen(block)) == 0).any():
                try_out(take(block, hopeful))
        return float(misfit.min(initial=np.inf))

    for step, mountings in enumerate(grid.blocks()):
        for number, one in enumerate(springs):
            misfits[number] = min(misfits[number], sweep(mountings, one))
            progress(step * len(springs) + number + 1, len(grid.starts) * len(springs))
    if not outcome.passed:
        # What was screened out may be the nearest miss, so the best of it gets every check.
        for mountings in Grid.covering(design, lengths, _SECOND_LOOK_CANDIDATES).blocks():
            for number in np.argsort(misfits)[:_SECOND_LOOK_SPRINGS]:
                for block in _pieces(mountings.candidates(springs[number])):
                    try_out(take(block, likeliest(_screen(block))))
    if outcome.nearest and len(springs) > 1:
        # Many springs make the grid coarse: the one that came nearest may pass on a finer one.
        nearest = outcome.nearest.spring
        for mountings in Grid.covering(
            design, lengths, min(candidates, DEFAULT_CANDIDATES)
        ).blocks():
            sweep(mountings, nearest)
    return outcome


def _pieces(block: Design) -> Iterator[Design]:
    for start in range(0, len(block.spring.preload_mm), _AT_ONCE):  # type: ignore[arg-type]
        yield take(block, slice(start, start + _AT_ONCE))


def _screen(block: Design) -> list[Check]:
    """The checks that no other hardware can mend. Most candidates fail one of them."""
    found = compute(block, TOPICS)
    return [check for topic in TOPICS for check in topic.checks(block, found)]
