"""Follow a smooth curve with tangent arcs, which a cutter makes and a roller cannot feel."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...units import Real

# From a parameter to the curve's points and its unit tangents there.
Curve = Callable[[Real], tuple[Real, Real]]
_STRAIGHT = 2e-4  # radians: an arc that turns less has its centre too far off to be written down
_SLOPE_ERROR = 1e-3  # radians, which is about 0.1% of the force
_SHORTEST_SPAN_MM = 0.5


@dataclass(frozen=True)
class Arc:
    start: complex
    end: complex
    turn: float = 0.0  # radians to the left; 0 for a straight line

    @classmethod
    def leaving(cls, start: complex, heading: complex, end: complex) -> "Arc":
        turn = 2 * float(np.angle((end - start) / heading))
        return cls(complex(start), complex(end), turn if abs(turn) > _STRAIGHT else 0.0)

    def heading(self, share: Real) -> Real:
        chord = self.end - self.start
        return chord / abs(chord) * np.exp(1j * self.turn * (share - 0.5))

    def point(self, share: Real) -> Real:
        chord = self.length * share * np.sinc(self.turn * share / (2 * np.pi))
        return self.start + chord * self.heading(share / 2)

    @property
    def length(self) -> float:
        return abs(self.end - self.start) / float(np.sinc(self.turn / (2 * np.pi)))


def follow(curve: Curve, start: float, end: float) -> list[Arc]:
    """Pairs of arcs, with the span halved until their slope is the curve's."""
    points, headings = curve(np.linspace(start, end, 9))
    pair = _biarc(points[0], headings[0], points[-1], headings[-1])
    short = abs(points[-1] - points[0]) < 2 * _SHORTEST_SPAN_MM
    if short or _slope_error(pair, points, headings) < _SLOPE_ERROR:
        return pair
    middle = (start + end) / 2
    return follow(curve, start, middle) + follow(curve, middle, end)


def _biarc(start: complex, leaving: complex, end: complex, arriving: complex) -> list[Arc]:
    """Two tangent arcs with equal chords."""
    chord = end - start
    turn = np.angle(arriving / leaving)
    joint = start + chord / 2 * (1 - 1j * np.tan(turn / 4))
    back = Arc.leaving(end, -arriving, joint)
    return [Arc.leaving(start, leaving, joint), Arc(back.end, back.start, -back.turn)]


def _slope_error(pair: list[Arc], points: Real, headings: Real) -> float:
    shares = np.linspace(0, 1, 9)
    chord = points[-1] - points[0]
    along = (np.concatenate([arc.point(shares) for arc in pair]) / chord).real
    slopes = np.angle(np.concatenate([arc.heading(shares) for arc in pair]) / chord)
    made = np.interp((points / chord).real, along, slopes)
    return float(np.abs(made - np.angle(headings / chord)).max())
