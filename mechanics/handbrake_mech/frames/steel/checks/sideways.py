"""The handle under a sideways push: how far it gives, whether it rubs, and whether it holds.

The bar bends the flat way. The pivot turns its moment into two opposed forces on the bearings,
and the feet pass them on to the rig.
"""

from dataclasses import dataclass

import numpy as np

from ....checks.sideways import SideStiffness, is_checked, stiffness_topic
from ....checks.torques import CLAMP_SHARE
from ....core.plane import most
from ....core.results import Figures, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import beams
from ....stock.sections import tube
from ....units import Real
from ..drive import drive_of
from ..layout import Frame
from ..outline import Outline, outline_of
from ..stops import BESIDE_BAR, LEAN, Stops
from .shafts import YankLoads

RUB_PUSH_N = 50.0
_BEARING_N_PER_MM = 4000.0  # across a ball bearing, for each mm of its bore (assumed)
# These are fitted to finite elements, which tests/mechanics/frames/steel/test_fea.py runs.
_HOLE_LENGTH = 1.5  # diameters of the bar that a hole weakens
_HOLE_PEAK = 1.4  # the stress at a hole's edge, over the mean beside it
_FOOT_STIFFNESS = 0.38  # of modulus × thickness³ / overhang²
_FOOT_WIDTH_MM = 40.0  # of the flat leg that bends at one bolt
_PLATE_FACTOR = 3.0
_EDGE_PEAK = 0.75  # times a spacer's diameter over the bar's thickness

_THICKER = "Use a thicker bar (handle.bar_thickness_mm), or a wider one (handle.bar_width_mm)."
_HALF = "Half a yank, sideways. "
WORDING = {
    "side_rub": Wording(
        "Bar's give at the guard",
        f"A push of {RUB_PUSH_N:g} N sideways must not make the bar rub its guard. The bar may "
        f"already lean by {LEAN:g} mm.",
        _THICKER,
    ),
    "side_bar": Wording(
        "Bar, pushed sideways",
        _HALF + "The bar must not yield at the pivot or at a hole.",
        _THICKER,
        strength=True,
    ),
    "side_pivot": Wording(
        "Pivot, pushed sideways",
        _HALF + "The spacers must not yield or lift from the bar. Their clamping uses half of "
        "their strength.",
        "Use a thicker pivot (shaft.handle_diameter_mm), or a thicker bar "
        "(handle.bar_thickness_mm).",
        strength=True,
    ),
    "side_bearings": Wording(
        "Bearings, pushed sideways",
        _HALF + "Each bearing of the pivot must stay within its static rating.",
        "Use a thicker pivot (shaft.handle_diameter_mm).",
        strength=True,
    ),
    "side_feet": Wording(
        "Feet, pushed sideways",
        _HALF + "The feet must not yield at the rig's bolts, nor the plates above the feet.",
        "Use thicker bolts (frame.bolt_mm), which bring thicker feet, or thicker plates "
        "(frame.plate_mm).",
        strength=True,
    ),
}


@dataclass(frozen=True)
class SidePush:
    bar_give: float  # mm at the grip, for each N
    frame_give: float
    at_guard_mm: float = figure("side.give_at_guard_mm")
    push_n: float = figure("side.push_n")  # half a yank; the figures below are for this push
    bar_stress_mpa: float = figure("side.bar_stress_mpa")
    pivot_stress_mpa: float = figure("side.pivot_stress_mpa")
    bearing_load_n: float = figure("side.bearing_load_n")
    feet_stress_mpa: float = figure("side.feet_stress_mpa")
    rig_pull_n: float = figure("side.rig_pull_n")


def bar_give(design: Design, at: Real) -> Real:
    """In mm at this height, for each N at the grip, if the pivot held the bar rigidly."""
    handle = design.handle
    length, width, thick = handle.length_mm, handle.bar_width_mm, handle.bar_thickness_mm
    whole = beams.bar_inertia(width, thick)
    give = beams.cantilever_give(length, whole, at)
    for height, hole in drive_of(design).handle_holes(design):
        softer = 1 / beams.bar_inertia(_beside(width, hole), thick) - 1 / whole
        kink = (length - height) * _HOLE_LENGTH * hole * softer / beams.STEEL_MODULUS
        give = give + kink * np.maximum(at - height, 0)
    return give


def _beside(width: Real, hole: Real) -> Real:
    return np.maximum(width - hole, 0.1 * width)


def _bar_stress(design: Design) -> Real:
    """For each N at the grip."""
    handle = design.handle
    length, width, thick = handle.length_mm, handle.bar_width_mm, handle.bar_thickness_mm
    at_holes = (
        _HOLE_PEAK * beams.bar_stress(length - height, _beside(width, hole), thick)
        for height, hole in drive_of(design).handle_holes(design)
    )
    return most([beams.bar_stress(length, width, thick), *at_holes])


def _figures(design: Design, found: Figures) -> tuple[SidePush, SideStiffness] | None:
    if not design.has_frame:
        return None
    outline, length = outline_of(design), design.handle.length_mm
    frame, push = outline.frame, found[YankLoads].yank_n / 2
    # Both are in N, for each N at the grip.
    on_bearing = length / frame.bearing_span
    on_rig = (length - outline.floor) / outline.rig_span
    pivot_give, pivot_stress = _pivot(frame, on_bearing)
    feet_give, feet_stress = _feet(outline, on_bearing, on_rig)
    # The guard leans with the feet, so their give does not close its gap.
    guard_top = np.minimum(design.stop.height_mm + Stops(design).guard_radius, length)
    at_guard = bar_give(design, guard_top) + pivot_give * guard_top / length
    own = SidePush(
        bar_give=bar_give(design, length),
        frame_give=pivot_give + feet_give,
        at_guard_mm=RUB_PUSH_N * at_guard,
        push_n=push,
        bar_stress_mpa=push * _bar_stress(design),
        pivot_stress_mpa=push * pivot_stress,
        bearing_load_n=push * on_bearing,
        feet_stress_mpa=push * feet_stress,
        rig_pull_n=push * on_rig,
    )
    return own, SideStiffness(1 / (own.bar_give + own.frame_give))


def _pivot(frame: Frame, on_bearing: Real) -> tuple[Real, Real]:
    """Its give at the grip and its stress, for each N. Each spacer is a short cantilever."""
    inner, outer = tube(frame.pivot.size)
    thick = frame.design.handle.bar_thickness_mm
    arm = (frame.bearing_span - thick) / 2
    each = beams.short_tube_give(arm, outer, inner) + 1 / (_BEARING_N_PER_MM * inner)
    with_screw = beams.tube_inertia(outer, inner) + beams.tube_inertia(frame.pivot.root)
    # A thin bar bends between its spacers, and so presses most on their upper edges.
    peak = np.maximum(_EDGE_PEAK * outer / thick, 1)
    return 2 * on_bearing**2 * each, peak * on_bearing * arm * outer / 2 / with_screw


def _feet(outline: Outline, on_bearing: Real, on_rig: Real) -> tuple[Real, Real]:
    """The same for the feet, whose flat legs bend at the front bolts, and the plates above."""
    plate, thick = outline.design.frame.plate_mm, outline.angle.thickness
    overhang, free = (outline.rig_span - outline.frame.outer_width) / 2, outline.ties[0][1]
    feet = 2 * on_rig**2 * overhang**2 / (_FOOT_STIFFNESS * thick**3)
    plates = 2 * _PLATE_FACTOR * on_bearing**2 / plate + 2 * free**2 / (_PLATE_FACTOR * plate**3)
    in_feet = beams.bar_stress(on_rig * overhang, _FOOT_WIDTH_MM, thick)
    return (feet + plates) / beams.STEEL_MODULUS, np.maximum(in_feet, _PLATE_FACTOR / plate**2)


def _checks(design: Design, found: Figures) -> list[Check]:
    if not is_checked(design):
        return []
    own, steel = found[SidePush], design.frame.plate_yield_mpa
    return [
        Check("side_rub", own.at_guard_mm, "mm", high=BESIDE_BAR - LEAN),
        Check("side_bar", own.bar_stress_mpa, "MPa", high=design.handle.bar_yield_mpa),
        Check("side_pivot", own.pivot_stress_mpa, "MPa", high=steel * (1 - CLAMP_SHARE)),
        Check("side_bearings", own.bearing_load_n, "N", high=Frame(design).bearing.static_n),
        Check("side_feet", own.feet_stress_mpa, "MPa", high=steel),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    if not design.has_frame:
        return []
    own = found[SidePush]
    rubs = RUB_PUSH_N * (BESIDE_BAR - LEAN) / own.at_guard_mm
    bends = own.push_n * design.handle.bar_yield_mpa / own.bar_stress_mpa
    words = (
        f"the bar may rub its guard from {rubs:.0f} N, and bend from {bends:.0f} N; "
        f"{own.push_n:.0f} N pulls a front bolt from the rig with {own.rig_pull_n:.0f} N"
    )
    return [("Side push", words)]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
STIFFNESS = stiffness_topic(
    "The bar, the pivot, its bearings, the plates and the feet all give. The rig is taken as "
    "rigid, and the bearings' stiffness is assumed.",
    "Use a thicker bar (handle.bar_thickness_mm), a wider one (handle.bar_width_mm), or a "
    "shorter handle.",
)
