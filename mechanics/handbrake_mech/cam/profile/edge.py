"""The cam's working edge as it is cut, and the force that a roller gets from that edge."""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from ...design.sections import Design
from ...units import Real
from ..feel import Feel
from ..materials import ROLLERS
from .arcs import Arc, follow
from .contact import Contact
from .rocker import Rocker, turned
from .synthesis import ideal_contact, path_curvature

_RUN_OUT_MM = 4.0  # for stops and holes that are a little off


def run_outs(design: Design) -> tuple[Real, Real]:
    """Straight edge before rest and past full pull. A handle that is let go dents its bumper."""
    dent = design.frame.bumper_mm * design.limits.bumper_dent_percent / 100
    return np.maximum(dent, _RUN_OUT_MM), _RUN_OUT_MM


def undercut(design: Design, share: Real) -> Real:
    """Where the roller's path bends tighter than the roller, so that no edge can give it."""
    bend = path_curvature(design, Feel.parse(design.cam.feel), share)
    return bend * ROLLERS[design.cam.roller].radius >= 1


@lru_cache(maxsize=8)
def working_edge(design: Design) -> tuple[Arc, ...]:
    """From rest to full pull, with the handle at rest and the cam's steel on the left."""
    feel, radius = Feel.parse(design.cam.feel), ROLLERS[design.cam.roller].radius

    def edge(share: Real) -> tuple[Real, Real]:
        return ideal_contact(design, feel, share).on_cam(radius)

    knots = [travel / 100 for travel, _ in feel.points]
    return tuple(arc for start, end in pairwise(knots) for arc in follow(edge, start, end))


def whole_edge(design: Design) -> tuple[Arc, ...]:
    """The working edge with a straight run-out at each end."""
    arcs = working_edge(design)
    first, last, (rest, full) = arcs[0], arcs[-1], run_outs(design)
    before = Arc(first.start - rest * first.heading(0), first.start)
    return before, *arcs, Arc(last.end, last.end + full * last.heading(1))


def cut_contact(design: Design) -> Contact:
    """The roller, rolled along the arcs that the cutter is given."""
    rocker, radius = Rocker.of(design.cam), ROLLERS[design.cam.roller].radius
    arcs = working_edge(design)
    shares = [np.linspace(0, 1, 4 + round(4 * arc.length)) for arc in arcs]
    points = np.concatenate([arc.point(at) for arc, at in zip(arcs, shares, strict=True)])
    normal = -1j * np.concatenate([arc.heading(at) for arc, at in zip(arcs, shares, strict=True)])
    centre = points + radius * normal
    swing = rocker.swing_to_reach(np.abs(centre))
    angle = np.angle(centre / rocker.roller_at(swing))
    return Contact(design, angle, swing, turned(normal, angle))
