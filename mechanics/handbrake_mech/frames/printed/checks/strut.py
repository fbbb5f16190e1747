"""The strut and its adjuster in the printed kit, and the holder that presses the gears together."""

from dataclasses import dataclass

import numpy as np

from ....checks.adjuster import Adjuster
from ....core.plane import distance
from ....core.results import Figures, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....units import Real
from .. import layout
from ..layout import HOLDER_HEIGHT, HOLDER_RIB, Housing, Strut

_ANOTHER = " 'solve --catalogue' picks a spring and a mounting that suit."
_MOST_SWING_DEG = 2.5
WORDING = {
    "preload_room": Wording(
        "Preload for a soft spring",
        "The adjuster's screw is long enough to make up for the softest spring.",
        "Lower spring.preload_mm, or choose a stiffer spring." + _ANOTHER,
    ),
    "spring_overtravel": Wording(
        "Spring in a yank",
        "A yank squeezes the bumper, and so the spring too. It must not go solid.",
        "Lower spring.preload_mm." + _ANOTHER,
        strength=True,
    ),
    "strut_swing": Wording(
        "Seat's rocking on the adjuster",
        "The spring seat rocks on the flat tip of the adjuster. The limit is assumed.",
        "Lower mount.angle_deg." + _ANOTHER,
    ),
    "gear_press": Wording(
        "Gears pressed together",
        "The potentiometer's holder is a spring. Its push must be twice what the potentiometer's "
        "drag needs, so that the teeth have no play.",
        "Use a freer potentiometer (pot.drag_n_mm).",
    ),
}


@dataclass(frozen=True)
class Holder:
    """The springy holder of the potentiometer."""

    press_n: float = figure("gears.press_n")
    stress_mpa: float = figure("gears.holder_stress_mpa")


def _holder(design: Design, found: Figures) -> Holder | None:
    """Its rib bends, and twists too because the teeth stand above it."""
    if not design.has_gears:
        return None
    modulus, thick, high = design.printed.modulus_mpa, HOLDER_RIB, HOLDER_HEIGHT
    reach = distance(layout.POT_AXIS, Housing(design).side_holes[0]) - layout.SIDE_BOSS
    near = layout.HOLDER_RADIUS
    above = layout.HUB_SIDE - design.gears.face_width_mm / 2 - high / 2
    bending = (reach**3 - near**3) / (3 * modulus * high * thick**3 / 12)
    twisting = above**2 * (reach - near) / (modulus / 2.76 * 0.287 * high * thick**3)
    press = layout.MESH_PRESS / (bending + twisting)
    return Holder(press, 6 * press * reach / (high * thick**2))


def _separating(design: Design) -> Real:
    gears = design.gears
    along = design.pot.drag_n_mm / (gears.module_mm * gears.pot_teeth / 2)
    return along * np.tan(np.radians(gears.pressure_angle_deg))


def _checks(design: Design, found: Figures) -> list[Check]:
    strut, spring = Strut(design), design.spring
    needed = np.maximum(found[Adjuster].soft_preload_mm, spring.preload_mm)
    squeezed = spring.preload_mm + strut.longest_stroke
    checks = [
        Check("preload_room", needed, "mm", high=layout.PRELOAD_ROOM),
        Check("spring_overtravel", squeezed, "mm", high=spring.max_deflection_mm),
        Check("strut_swing", strut.swing_deg, "°", high=_MOST_SWING_DEG),
    ]
    if design.has_gears:
        checks.append(Check("gear_press", found[Holder].press_n, "N", low=2 * _separating(design)))
    return checks


TOPIC = Topic(_holder, _checks, WORDING)
