"""The nearest feel that the search can build, proved by searching for it."""

from collections.abc import Callable, Iterator

import numpy as np

from ...core.search import Outcome
from ...design.sections import Design
from ...units import GRAVITY
from ..checks.nearest_feel import nearest_for
from ..feel import PRESETS, Feel
from ..nearest import between, distance, lifted

_GUESSES = _HALVINGS = 3
_MOST_TRIED = 4
# Over the least force at rest, so that a stiff spring can be given less preload.
_REST_MARGIN = 1.3


def nearest_solved(
    design: Design, miss: Design | None, search: Callable[[Design], Outcome]
) -> Feel | None:
    """For a design whose own feel the search could not give, having come as near as `miss`."""

    def tried_with(feel: Feel) -> Outcome:
        return search(design.changed(cam={"feel": str(feel)}))

    def solves(feel: Feel) -> bool:
        return bool(tried_with(feel).ranked)

    for _ in range(_GUESSES):
        if not (guess := miss and nearest_for(miss)):
            break
        if (outcome := tried_with(guess)).ranked:
            return guess
        miss = outcome.nearest
    asked = Feel.parse(design.cam.feel)
    fallbacks = [feel for feel in dict.fromkeys(_fallbacks(design, asked)) if feel != asked]
    start = next(filter(solves, fallbacks[:_MOST_TRIED]), None)
    if start is None:
        return None
    best, share = start, 0.0
    for step in 0.5 ** np.arange(1, _HALVINGS + 1):
        tried = between(start, asked, share + step)
        if tried != best and solves(tried):
            best, share = tried, share + step
    return best


def _fallbacks(design: Design, asked: Feel) -> Iterator[Feel]:
    """The curve itself made firm enough to return, the nearest presets, and the lightest."""
    floor = 100 * _REST_MARGIN * design.limits.rest_force_n / (design.target.force_kg * GRAVITY)
    presets = [lifted(Feel.parse(name), floor) for name in PRESETS]
    if min(force for _, force in asked.points) < floor:
        yield lifted(asked, floor)
    yield from sorted((one for one in presets if one != asked), key=lambda f: distance(f, asked))[
        :2
    ]
    yield min(presets, key=lambda feel: feel.work(1.0))
