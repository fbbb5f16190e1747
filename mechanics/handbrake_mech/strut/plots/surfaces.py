"""The thesis's two surfaces, each beside a map that values can be read from."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...checks.spring import SpringFigures, solid_margin, spring_checks
from ...checks.verdicts import compute
from ...core.mechanisms import frame_of
from ...core.results import Pull
from ...design.sections import Design
from ...physics.linkage import Linkage, hand_force, thesis_hand_force
from ...report.plots.palette import DESIGN, FAINT, INK, TARGET
from ...units import GRAVITY, Real

_POINTS = 97
_SOLID, _CRAMPED = "#cc79a7", "#b58a2e"
_HEIGHT, _ANGLE, _DROP = "mount height, mm", "mount angle, °", "mount drop, mm"


def force_surface(design: Design) -> Figure:
    mount, found = design.mount, compute(design)
    highest = min(1.6 * mount.height_mm, design.handle.length_mm)
    heights, angles = np.meshgrid(
        np.linspace(0.4 * mount.height_mm, highest, _POINTS), _angles(design)
    )
    swept = design.changed(mount={"height_mm": heights, "angle_deg": angles})
    largest, length = found[SpringFigures].largest_force_n, design.handle.length_mm
    by_thesis = thesis_hand_force(largest, heights, angles, length) / GRAVITY
    true = _where_possible(swept, hand_force(swept, design.handle.travel_deg) / GRAVITY)
    here = (mount.height_mm, mount.angle_deg)

    figure, surface, chart = _frame("Hand force at full pull", _HEIGHT, _ANGLE, "kg")
    surface.set_title("The thesis's method: the spring's largest force", fontsize=10)
    surface.view_init(azim=140)  # from the low corner, or the slope is seen edge on
    _surface(
        surface, (heights, angles, by_thesis), (*here, found[Pull].force_thesis_method_kg), "kg"
    )
    chart.set_title(f"What the hand feels, with a drop of {mount.drop_mm:g} mm", fontsize=10)
    _map(chart, (heights, angles, true), (*here, found[Pull].force_full_kg), "kg")
    _limits(chart, swept, (heights, angles, true), design.target.force_kg, "target force")
    return figure


def compression_surface(design: Design) -> Figure:
    mount, spring = design.mount, design.spring
    drops, angles = np.meshgrid(np.linspace(0.3, 1.8, _POINTS) * mount.drop_mm, _angles(design))
    swept = design.changed(mount={"drop_mm": drops, "angle_deg": angles})
    grid = (angles, drops, _where_possible(swept, _compression(swept)))
    here = (mount.angle_deg, mount.drop_mm, _compression(design))

    figure, surface, chart = _frame("Spring compression at full pull", _ANGLE, _DROP, "mm")
    surface.set_title(f"With {spring.preload_mm:g} mm of preload", fontsize=10)
    _surface(surface, grid, here, "mm")
    chart.set_title(f"From above, with a mount height of {mount.height_mm:g} mm", fontsize=10)
    _map(chart, grid, here, "mm")
    _limits(chart, swept, grid, _most_compression(design), "most that the spring may take")
    return figure


def _most_compression(design: Design) -> float:
    """Short of solid, of buckling and of fatigue. Its stress is in proportion to it."""
    spring, checks = design.spring, spring_checks(design, _compression(design))
    scaled = (_compression(design) * one.high / one.value for one in checks if one.low is None)
    return float(min(spring.max_deflection_mm - solid_margin(design), *scaled))


def _angles(design: Design) -> Real:
    return np.linspace(0, min(max(60, design.mount.angle_deg + 10), 89), _POINTS)


def _compression(design: Design) -> Real:
    return design.spring.preload_mm + Linkage.of(design).stroke


def _where_possible(swept: Design, values: Real) -> Real:
    return np.where(Linkage.of(swept).possible, values, np.nan)


def _frame(title: str, x: str, y: str, z: str) -> tuple[Figure, Any, Any]:
    figure = Figure(figsize=(11, 5.2), layout="constrained")
    figure.suptitle(title, fontweight="bold")
    surface = figure.add_subplot(1, 2, 1, projection="3d", computed_zorder=False)
    surface.set(xlabel=x, ylabel=y, zlabel=z)
    surface.set_box_aspect(None, zoom=0.92)
    return figure, surface, figure.add_subplot(1, 2, 2, xlabel=x, ylabel=y)


def _label(value: float, unit: str) -> dict[str, Any]:
    box = {"facecolor": "white", "edgecolor": DESIGN, "boxstyle": "round,pad=0.25"}
    return {"text": f"this design: {value:.2f} {unit}", "bbox": box, "zorder": 9, "fontsize": 9}


def _surface(axes: Any, grid: tuple[Real, ...], here: tuple[Real, ...], unit: str) -> None:
    axes.plot_surface(*grid, cmap="Blues", rcount=24, ccount=24, edgecolor=FAINT, linewidth=0.3)
    floor, top = axes.get_zlim()
    x, y, z = map(float, here)
    axes.plot([x, x], [y, y], [floor, top], color=DESIGN, linestyle=":", zorder=5)
    axes.plot([x], [y], [z], "o", color=DESIGN, markeredgecolor="white", markersize=9, zorder=6)
    label = _label(z, unit)
    axes.text(x, y, top, label.pop("text"), ha="center", **label)
    axes.set_zlim(floor, top)


def _map(axes: Any, grid: tuple[Real, ...], here: tuple[Real, ...], unit: str) -> None:
    bands = axes.contourf(*grid, levels=10, cmap="Blues", alpha=0.55)
    axes.clabel(axes.contour(bands, colors=INK, linewidths=0.5), fmt=f"%g {unit}", fontsize=8)
    axes.plot(
        *here[:2],
        "o",
        color=DESIGN,
        markeredgecolor="white",
        markersize=10,
        clip_on=False,
        zorder=8,
    )
    offset = {"xytext": (10, 10), "textcoords": "offset points"}
    axes.annotate(xy=here[:2], **offset, **_label(here[2], unit))


def _limits(axes: Any, swept: Design, grid: tuple[Real, ...], level: float, meaning: str) -> None:
    """Draw one level of the map boldly, and hatch the mountings that cannot hold the spring."""
    key: list[Any] = []
    if np.nanmin(grid[2]) < level < np.nanmax(grid[2]):
        axes.contour(*grid, levels=[level], colors=TARGET, linewidths=2.5)
        key.append(Line2D([], [], color=TARGET, linewidth=2.5, label=meaning))
    past_solid = _compression(swept) - swept.spring.max_deflection_mm
    least_length = frame_of(swept).strut_fittings(swept) + swept.spring.free_length_mm
    too_short = least_length - Linkage.of(swept).rest_length
    for excess, colour, stroke, label in (
        (past_solid, _SOLID, "/", "spring goes solid"),
        (too_short, _CRAMPED, "\\", "strut too short for its parts"),
    ):
        shown = _where_possible(swept, excess)
        if (most := np.nanmax(shown)) > 0:
            style = {"colors": "none", "hatches": [2 * stroke]}
            axes.contourf(*grid[:2], shown, [0, 2 * most], **style).set(edgecolor=colour, lw=1)
            key.append(Patch(facecolor="none", edgecolor=colour, hatch=3 * stroke, label=label))
    if np.isnan(grid[2]).any():
        key.append(Patch(facecolor="white", edgecolor=INK, label="no such strut"))
    if key:
        axes.legend(
            handles=key, loc="upper center", bbox_to_anchor=(0.5, -0.12), ncols=2, frameon=False
        )
