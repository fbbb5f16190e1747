"""The printed parts, drawn from slices of the solids that are exported."""

import numpy as np
from manifold3d import Manifold  # type: ignore[import-not-found]
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from ...design.sections import Design
from ...report.plots.palette import DESIGN, REST
from .gears import Part, assembled

_LAYERS = 65


def gear_view(design: Design, parts: tuple[Part, Part]) -> Figure:
    travel = design.handle.travel_deg
    figure = Figure(figsize=(10, 6.6), layout="constrained")
    panels = figure.subplot_mosaic("AAA;BCD", height_ratios=(2, 1))
    views = (
        ("A", "As printed, meshed at mid-travel", travel / 2, 50),
        ("B", "At rest", 0, 0),
        ("C", "Mid-travel: the dots face each other", travel / 2, 0),
        ("D", "Full pull", travel, 0),
    )
    for panel, title, angle, tilt in views:
        axes = panels[panel]
        _stack(axes, assembled(design, parts, angle), tilt)
        axes.set_title(title, fontsize=10)
        axes.set_aspect("equal")
        axes.set_axis_off()
        axes.autoscale_view()
    return figure


def _stack(axes: Axes, solids: tuple[Manifold, Manifold], tilt_deg: float) -> None:
    """Paint layer upon layer from the bed up, as seen from tilt_deg off the vertical."""
    tilt, top = np.radians(tilt_deg), max(solid.bounding_box()[5] for solid in solids)
    for z in (np.arange(_LAYERS) + 0.5) * top / _LAYERS:
        for solid, colour in zip(solids, (REST, DESIGN), strict=True):
            rings = [
                Path(
                    np.vstack([ring, ring[:1]]) * (1, np.cos(tilt)) + (0, z * np.sin(tilt)),
                    closed=True,
                )
                for ring in solid.slice(z).to_polygons()
            ]
            if rings:
                tone = np.array(to_rgb(colour))
                face = tuple(tone + (1 - tone) * (0.25 + 0.55 * z / top))
                outline = Path.make_compound_path(*rings)
                # add_patch would spend seconds finding the limits of each curve.
                axes.update_datalim(outline.vertices)
                axes.add_artist(
                    PathPatch(outline, facecolor=face, edgecolor=tuple(0.7 * tone), linewidth=0.45)
                )
