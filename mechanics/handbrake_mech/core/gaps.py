"""The gaps that parts must leave, and how they become checks."""

from collections.abc import Callable
from typing import NamedTuple

from ..design.sections import Design
from ..units import Real
from .results import Figures
from .topic import Check, Topic, Wording, no_figures

FINGER_MM = 25.0  # the gap that cannot crush a finger, after ISO 13854
KNUCKLES_MM = 30.0  # round the grip
MOVING = 2.0  # between parts that move past each other


class Clearance(NamedTuple):
    gap: Real
    least: float
    label: str
    advice: str
    basis: str = ""  # if it is not simply a gap between two parts


Clearances = dict[str, Clearance]


def gaps_topic(clearances: Callable[[Design], Clearances]) -> Topic:
    """One check for each clearance, which brings its own words."""

    def checks(design: Design, found: Figures) -> list[Check]:
        gaps = clearances(design) if design.has_frame else {}
        return [
            Check(name, one.gap, "mm", low=one.least, wording=_wording(one))
            for name, one in gaps.items()
        ]

    return Topic(no_figures, checks, {}, layout_only=True)


def _wording(gap: Clearance) -> Wording:
    least = round(gap.least, 2)
    basis = "These parts must not overlap."
    if least > 0:
        basis = f"The kit's layout must leave at least {least:g} mm there."
    return Wording(gap.label[0].upper() + gap.label[1:], gap.basis or basis, gap.advice)
