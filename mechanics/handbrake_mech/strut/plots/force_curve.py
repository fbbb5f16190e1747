"""The force at the grip over the travel, against the target."""

import numpy as np
from matplotlib.figure import Figure

from ...design.sections import Design
from ...physics.linkage import Linkage, hand_force
from ...report.plots.force_axes import finish_force_axes, force_axes
from ...report.plots.palette import DESIGN, FAINT, INK, REST, TARGET
from ...units import GRAVITY


def force_curve(design: Design) -> Figure:
    travel, spring = design.handle.travel_deg, design.spring
    angles = np.linspace(0, travel, 201)
    force = hand_force(design, angles)
    target, tolerance = design.target.force_kg * GRAVITY, design.target.tolerance_percent / 100

    figure, axes = force_axes("Force over the travel")
    axes.plot(angles, force, color=DESIGN, linewidth=2.5, label="this design")
    band = f"target at full pull: {design.target.force_kg:g} kg ± {100 * tolerance:g}%"
    axes.axhspan(
        target * (1 - tolerance), target * (1 + tolerance), color=TARGET, alpha=0.2, label=band
    )
    axes.axhline(
        design.limits.rest_force_n, color=REST, linestyle="--", label="least force at rest"
    )
    solid = spring.preload_mm + Linkage.of(design).compression(angles) > spring.max_deflection_mm
    if solid.any():
        start = angles[solid][0]
        axes.axvspan(start, travel, color=FAINT, alpha=0.4, label=f"spring solid from {start:.1f}°")
    for index, shift, side in ((0, (2, 18), "left"), (-1, (-12, 6), "right")):
        axes.plot(angles[index], force[index], "o", color=DESIGN, clip_on=False)
        words = f"{force[index]:.1f} N\n{force[index] / GRAVITY:.2f} kg"
        place = (angles[index], force[index])
        axes.annotate(words, place, shift, textcoords="offset points", ha=side, color=INK)
    top = max(force.max(), target * (1 + tolerance), design.limits.rest_force_n)
    finish_force_axes(figure, axes, travel, 1.2 * top)
    return figure
