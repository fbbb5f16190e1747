"""Where the stops are drilled, and the bumper that the handle lands on."""

from dataclasses import dataclass

import numpy as np

from ....checks.motion import Return
from ....core.gaps import FINGER_MM, gaps_topic
from ....core.results import Figures, Pull, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import beams, bumper
from ....physics.linkage import stop_contact
from ....units import Real
from ..clearances import frame_clearances, spring_clearances
from ..layout import Frame
from ..stops import Stops

_GENTLER = (
    "Use a thicker bumper (frame.bumper_mm), a thicker bar (handle.bar_thickness_mm), or less "
    "spring.preload_mm. A shorter handle or travel also helps."
)
WORDING = {
    "grip_room": Wording(
        "Grip above the strut's joint",
        "The gap must be 25 mm, so that it cannot crush a finger.",
        "Lengthen handle.length_mm, or lower mount.height_mm.",
    ),
    "return_speed": Wording(
        "Grip speed on landing",
        "The grip's speed when it is let go at full pull, with no damper. The limit is "
        "limits.return_speed_m_per_s, or what the bumper can take if that is more.",
        _GENTLER + " With a damper fitted, raise limits.return_speed_m_per_s.",
        strength=True,
    ),
    "bumper": Wording(
        "Energy into the bumper",
        "A handle let go at full pull dents a ring of soft plastic, as wide as the bar is thick. "
        "The ring is taken as a bed of springs. Its modulus and the deepest dent are assumed.",
        _GENTLER,
        strength=True,
    ),
    "bar_landing": Wording(
        "Handle's bar on landing",
        "The moving grip bends the bar over the bumper. The model lets only the bumper give, "
        "which overstates the blow. So the limit is the yield stress itself.",
        "Widen the bar (handle.bar_width_mm), or thicken the bumper (frame.bumper_mm).",
        strength=True,
    ),
}


def _stiffness(design: Design) -> Real:
    stops, modulus = Stops(design), design.print.bumper_modulus_mpa
    # The ring is wider than the bar, but only what the bar touches is dented.
    return bumper.stiffness(
        modulus, design.handle.bar_thickness_mm, stops.bumper_radius, design.frame.bumper_mm
    )


def bumper_capacity(design: Design) -> Real:
    """In J."""
    dent = design.frame.bumper_mm * design.limits.bumper_dent_percent / 100
    return bumper.energy(_stiffness(design), dent) / 1000


@dataclass(frozen=True)
class Landing:
    """A handle that is let go lands on the bumper."""

    capacity_j: float = figure("bumper.capacity_j")
    force_n: float = figure("bumper.force_n")
    bar_stress_mpa: float = figure("handle.landing_stress_mpa")
    bumper_diameter_mm: float = figure("bumper.diameter_mm")


@dataclass(frozen=True)
class StopPlaces:
    """Where the bar meets its stop at full pull, and the holes for both stops."""

    x_mm: float = figure("stop.x_mm")
    y_mm: float = figure("stop.y_mm")
    hole_x_mm: float = figure("stop.hole_x_mm")
    hole_y_mm: float = figure("stop.hole_y_mm")
    rest_hole_x_mm: float = figure("stop.rest_hole_x_mm")
    rest_hole_y_mm: float = figure("stop.rest_hole_y_mm")
    diameter_mm: float = figure("stop.diameter_mm")


def _figures(design: Design, found: Figures) -> tuple[Landing, StopPlaces] | None:
    if not design.has_frame:
        return None
    stops, handle, height = Stops(design), design.handle, design.stop.height_mm
    force = bumper.peak_force(_stiffness(design), 1000 * found[Return].energy_j)
    moment = force * height * (1 - height / handle.length_mm)
    landing = Landing(
        capacity_j=bumper_capacity(design),
        force_n=force,
        bar_stress_mpa=beams.bar_stress(moment, handle.bar_thickness_mm, handle.bar_width_mm),
        bumper_diameter_mm=2 * stops.bumper_radius,
    )
    places = StopPlaces(*stop_contact(design), *stops.full, *stops.rest, 2 * stops.tube_radius)
    return landing, places


def _checks(design: Design, found: Figures) -> list[Check]:
    speed, energy = found[Return].speed_m_per_s, found[Return].energy_j
    fastest = design.limits.return_speed_m_per_s
    if not design.has_frame:
        gap = Frame(design).grip_start - found[Pull].push_height_mm
        return [
            Check("return_speed", speed, "m/s", high=fastest),
            Check("grip_room", gap, "mm", low=FINGER_MM),
        ]
    capacity, stress = found[Landing].capacity_j, found[Landing].bar_stress_mpa
    absorbed = speed * np.sqrt(capacity / np.maximum(energy, 1e-12))
    return [
        Check("return_speed", speed, "m/s", high=np.maximum(fastest, absorbed)),
        Check("bumper", energy, "J", high=capacity),
        Check("bar_landing", stress, "MPa", high=design.handle.bar_yield_mpa),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    if not design.has_frame:
        return []
    places, landing = found[StopPlaces], found[Landing]
    return [
        (
            "Rest stop",
            f"hole centre {-places.rest_hole_x_mm:.1f} mm from the pivot away from the "
            f"driver, {places.rest_hole_y_mm:.1f} mm up, for a "
            f"{landing.bumper_diameter_mm:g} mm bumper; takes {landing.force_n:.0f} N "
            "if the handle is let go",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
GAPS = gaps_topic(lambda design: frame_clearances(design) | spring_clearances(design))
