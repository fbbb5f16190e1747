"""The force asked of a cam, the force from its edge as cut, and what tolerances allow."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...design.sections import Design
from ...report.plots.force_axes import finish_force_axes, force_axes
from ...report.plots.palette import DESIGN, FAINT, INK
from ...units import GRAVITY
from ..feel import Feel
from ..profile import duty, synthesis
from ..profile.edge import cut_contact, undercut


def feel_curve(design: Design) -> Figure:
    feel, travel = Feel.parse(design.cam.feel), design.handle.travel_deg
    full = design.target.force_kg * GRAVITY
    figure, axes = force_axes("The feel: force over the travel")
    share = feel.stations(400)
    asked = synthesis.asked_force(design, feel, share)
    top = full
    if (lost := undercut(design, share)).any():
        words = "the cam undercuts here, so it cannot be cut"
        axes.fill_between(travel * share, 2 * full, where=lost, color=FAINT, alpha=0.5, label=words)
    else:
        top = max(top, _as_cut(axes, design, feel))
    axes.plot(travel * share, asked, "--", color=INK, linewidth=1.2, label="asked for")
    at, force = np.array(feel.points).T / 100
    axes.plot(travel * at, full * force, "o", color=INK, markersize=4, clip_on=False)
    finish_force_axes(figure, axes, travel, 1.1 * top)
    return figure


def _as_cut(axes: Axes, design: Design, feel: Feel) -> float:
    """Returns the greatest force drawn."""
    contact, spring = cut_contact(design), design.spring.tolerance_percent
    angles, (least, most) = np.degrees(contact.angle), duty.cutting_band(contact)
    softest, stiffest = least * (1 - spring / 100), most * (1 + spring / 100)
    cutting = f"edge cut to ±{design.cam.cut_tolerance_mm:g} mm"
    for low, high, alpha, words in (
        (least, most, 0.35, cutting),
        (softest, stiffest, 0.15, f"and spring rate ±{spring:g}%"),
    ):
        axes.fill_between(angles, low, high, color=DESIGN, alpha=alpha, linewidth=0, label=words)
    asked = synthesis.asked_force(design, feel, angles / design.handle.travel_deg)
    error = 100 * np.abs(contact.hand_force - asked).max() / (design.target.force_kg * GRAVITY)
    words = f"as it will be cut (off by {error:.1f}% at most)"
    axes.plot(angles, contact.hand_force, color=DESIGN, linewidth=2.5, label=words)
    return float(stiffest.max())
