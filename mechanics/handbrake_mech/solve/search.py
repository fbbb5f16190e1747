"""Work backwards from a hand force: rank the candidates that pass, or find what blocks them."""

from collections.abc import Sequence

from ..core.mechanisms import force_unit
from ..core.search import DEFAULT_CANDIDATES, Outcome, Request
from ..design.sections import Design, Spring


def solve(
    design: Design,
    springs: Sequence[Spring],
    lengths: tuple[float, float],
    *,
    candidates: int = DEFAULT_CANDIDATES,
    top: int = 5,
    keep_hardware: bool = False,
) -> Outcome:
    """Search for the design's target force and travel, with each of the springs."""
    request = Request(springs, lengths, candidates, top, keep_hardware)
    return force_unit(design).search(design, request)
