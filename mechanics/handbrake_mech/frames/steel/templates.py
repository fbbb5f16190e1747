"""Full-size drawings of the two feet, to fold round the angle and punch through."""

import numpy as np

from ...design.sections import Design
from ...kit.exports.flat import Corner, Flat
from ...kit.model import Hole
from .outline import RIG_HOLE, RIG_PITCH, Outline, outline_of
from .stops import Stops


def foot_templates(design: Design) -> list[tuple[str, Flat]]:
    outline = outline_of(design)
    return [
        (f"foot, {side} side: fold it round the outside of the angle", _unfolded(outline, way))
        for side, way in (("plain", 1), ("sensor", -1))
    ]


def _unfolded(outline: Outline, way: int) -> Flat:
    """The back of the upright leg is above the fold, and the underside is below it.

    That back faces the middle of the frame, so the two feet are seen from opposite sides.
    """
    (start, end), leg, floor = outline.foot_ends, outline.angle.leg, outline.floor
    bolt, (first, last) = Stops(outline.design).bolt.clearance, outline.rig_holes
    overhang = (outline.rig_span - outline.frame.outer_width) / 2

    def drilled(x: float, y: float, diameter: float) -> Hole:
        """Its note gives its distances from the front end and from the fold."""
        return Hole(way * (x - start), y, diameter, f"{x - start:g} × {abs(y):g}")

    holes = (
        *(drilled(x, y - floor, bolt) for x, y in outline.ties),
        *(drilled(x, -overhang, RIG_HOLE) for x in np.arange(first, last + 1, RIG_PITCH)),
    )
    far = way * (end - start)
    edge = tuple(Corner(x, y, 0) for x, y in ((0, -leg), (far, -leg), (far, leg), (0, leg)))
    return Flat((edge, (Corner(0, 0, 0), Corner(far, 0, 0))), (), holes, outline.angle.thickness)
