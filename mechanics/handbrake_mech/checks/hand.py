"""How far the hand moves, and what it feels."""

from dataclasses import dataclass

import numpy as np

from ..core.results import Figures, Pull, figure
from ..core.topic import Topic
from ..design.sections import Design
from ..units import GRAVITY, Real


def hardest_pull(design: Design, pull: Pull) -> Real:
    """A yank, in N at the grip: never less than twice the force at full pull."""
    force = np.maximum(pull.force_full_n, design.target.force_kg * GRAVITY)
    return np.maximum(design.handle.yank_n, 2 * force)


@dataclass(frozen=True)
class HandTravel:
    """How far the grip moves."""

    travel_mm: float = figure("hand.travel_mm")


def _figures(design: Design, found: Figures) -> HandTravel:
    return HandTravel(np.radians(design.handle.travel_deg) * design.handle.length_mm)


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    handle, stop = design.handle, "handle" if design.has_frame else "shaft"
    return [
        (
            "Handle",
            f"{handle.length_mm:g} mm long; {handle.travel_deg:g}° of travel, "
            f"{found[HandTravel].travel_mm:.0f} mm at the grip; stop on the {stop}",
        ),
        (
            "Hand force",
            f"{found[Pull].force_full_n:.2f} N ({found[Pull].force_full_kg:.2f} kg) at full pull",
        ),
    ]


TOPIC = Topic(_figures, lambda design, found: [], {}, lines=_lines)
