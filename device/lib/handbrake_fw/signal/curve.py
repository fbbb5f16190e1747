"""The dead zones, the response curve and the output's range, as one table of straight pieces.

The curve is a cubic Hermite spline whose slope at each point is the harmonic mean of the two
neighbouring slopes, which can neither fall nor overshoot. All of it is integer arithmetic, so
the PC draws exactly what the board computes.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

    from ..settings.schema import Slot

_FULL = const(32767)
_PIECES = const(16)  # for each pair of points
_ONE = const(256)  # a tangent, as a share of its segment's own slope

# With an `output_min`, the brake steps up from 0 where the dead zone ends. So that noise cannot
# switch it on and off there, it comes on 1% of the travel later than it goes off.
_STEP_HYSTERESIS = const(_FULL // 100)
_EARLIEST_STEP = const(_FULL // 200)  # with no dead zone, a lever at rest must still turn it off


class Curve:
    """`brake(lever)` looks the lever up in the table. Both run from 0 to 32767.

    The arguments are a profile's settings, in tenths of a percent.
    """

    def __init__(
        self,
        points: tuple[tuple[int, int], ...],
        dead_zone_rest: int,
        dead_zone_full: int,
        output_min: int = 0,
        output_max: int = 1000,
    ) -> None:
        least, most = _FULL * output_min // 1000, _FULL * output_max // 1000
        start = _FULL * dead_zone_rest // 1000
        if least:
            start = max(start, _EARLIEST_STEP)
        width = _FULL - _FULL * dead_zone_full // 1000 - start
        levers, brakes = [start], [least]  # the corners between the pieces
        pieces = _PIECES if len(points) > 2 else 1
        for index in range(len(points) - 1):
            (x0, y0), (x1, y1) = points[index], points[index + 1]
            low = least + (most - least) * y0 // 1000
            rise = least + (most - least) * y1 // 1000 - low
            leaving, arriving = _tangents(points, index)
            for k in range(_PIECES // pieces, _PIECES + 1, _PIECES // pieces):
                left = _PIECES - k
                share = k * (k * (48 - 2 * k) * _ONE + left * (leaving * left - arriving * k))
                lever = start + width * (x0 * left + x1 * k) // (1000 * _PIECES)
                if lever > levers[-1]:
                    levers.append(lever)
                    brakes.append(low + ((rise * (share >> 5)) >> 15))
        brakes[-1] = most
        # The first and the last piece are the dead zones. The first may overlap those after it,
        # and the lookup stays on a piece while it can. That gives the hysteresis at no cost.
        comes_on_at = start + _STEP_HYSTERESIS if least else start
        self.brake = stage(
            _interpolations(
                lefts=[-1] + levers,
                rights=[comes_on_at] + levers[1:] + [_FULL + 1],
                lows=[0] + brakes,
                highs=[0] + brakes[1:] + [most],
            )
        )


def curve_of(profile: Slot) -> Curve:
    return Curve(
        profile["curve"],
        profile["dead_zone_rest"],
        profile["dead_zone_full"],
        profile["output_min"],
        profile["output_max"],
    )


def _interpolations(
    lefts: list[int], rights: list[int], lows: list[int], highs: list[int]
) -> Generator[int, int, None]:
    """The lever is seldom far from where it was, so walking to its piece beats a search."""
    piece = lever = 0
    while True:
        while lever < lefts[piece]:
            piece -= 1
        while lever >= rights[piece]:
            piece += 1
        left, right = lefts[piece], rights[piece]
        low, high = lows[piece], highs[piece]
        while left <= lever < right:
            lever = yield low + (high - low) * (lever - left) // (right - left)


def _tangents(points: tuple[tuple[int, int], ...], index: int) -> tuple[int, int]:
    last = len(points) - 2
    leaving = _blend(points, index, index - 1) if index > 0 else _ONE
    arriving = _blend(points, index, index + 1) if index < last else _ONE
    # At the curve's two ends, take the tangent that leaves no bend.
    if index == 0:
        leaving = (3 * _ONE - arriving) // 2
    elif index == last:
        arriving = (3 * _ONE - leaving) // 2
    return leaving, arriving


def _blend(points: tuple[tuple[int, int], ...], own: int, other: int) -> int:
    """The harmonic mean of two segments' slopes, over the first one's."""
    own_slope = (points[own + 1][1] - points[own][1]) * (points[other + 1][0] - points[other][0])
    other_slope = (points[other + 1][1] - points[other][1]) * (points[own + 1][0] - points[own][0])
    return 2 * _ONE * other_slope // (own_slope + other_slope) if other_slope else 0
