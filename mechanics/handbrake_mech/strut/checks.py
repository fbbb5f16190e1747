"""The spring strut: the force that it gives the hand, and its geometry."""

from dataclasses import dataclass

import numpy as np

from ..checks import adjuster, spring
from ..core.mechanisms import frame_of
from ..core.results import Figures, Pull, figure
from ..core.topic import Check, Topic, Wording
from ..design.sections import Design
from ..physics.linkage import Linkage, preload_for, thesis_hand_force
from ..units import GRAVITY

WORDING = {
    "hand_force": Wording(
        "Force at full pull",
        "The spring's force times the strut's lever arm, over the handle's length. It must be "
        "within the tolerance of the target.",
        "If no spring.preload_mm or handle.length_mm gives it safely, this mounting takes a "
        "spring that gives {spring_force:.0f} N at full pull. 'solve --catalogue' finds a spring, "
        "a mounting and the parts to carry them.",
    ),
    "force_rises": Wording(
        "Force rises to the end",
        "The force has only one peak. If it still rises at full pull, it rose all the way.",
        "The handle goes light before the stop. Lower mount.angle_deg or spring.preload_mm, "
        "or raise mount.drop_mm.",
    ),
    "rest_force": Wording(
        "Force holding it at rest",
        "The preload, as felt at the grip. It must hold the handle against rattle and friction. "
        "The limit is assumed.",
        "It takes {rest_preload:.1f} mm of spring.preload_mm. 'solve' finds a mounting with room "
        "for that.",
    ),
    "dead_centre": Wording(
        "Angle left to dead centre",
        "At dead centre the strut points at the pivot, and the handle locks. Full pull must stay "
        "well short of it. The margin is assumed.",
        "Raise mount.drop_mm or lower mount.angle_deg.",
    ),
}


def _figures(design: Design, found: Figures) -> Pull:
    linkage, mount, coil = Linkage.of(design), design.mount, design.spring
    length, travel = design.handle.length_mm, design.handle.travel_deg
    rate, arm = coil.rate_n_per_mm, linkage.arm(travel)
    compression = coil.preload_mm + linkage.stroke
    force = rate * compression
    hand = force * arm / length
    at_rest = rate * linkage.arm(0.0) / length
    stiffness = rate * arm**2 + force * linkage.arm_growth(travel)
    largest_force = rate * coil.max_deflection_mm
    by_thesis = thesis_hand_force(largest_force, linkage.height, linkage.angle_deg, length)
    target = design.target.force_kg * GRAVITY
    lean = np.radians(mount.angle_deg)
    # For each radian of the handle, the strut swings this far about its fixed end.
    swing = mount.height_mm * np.sin(lean) / linkage.full_length
    joint_radius = frame_of(design).joint_diameter(design) / 2
    rubbing = mount.joint_friction * joint_radius * (swing + np.abs(1 - swing))
    return Pull(
        rest_n_per_mm=at_rest,
        force_rest_n=coil.preload_mm * at_rest,
        force_full_n=hand,
        force_full_kg=hand / GRAVITY,
        force_thesis_method_kg=by_thesis / GRAVITY,
        rise_full_n_per_deg=stiffness * (np.pi / 180 / length),
        compression_mm=compression,
        stroke_mm=linkage.stroke,
        spring_force_n=force,
        preload_for_target_mm=preload_for(design, linkage, target),
        anchor_x_mm=linkage.anchor[0],
        anchor_y_mm=linkage.anchor[1],
        rest_length_mm=linkage.rest_length,
        full_length_mm=linkage.full_length,
        fittings_room_mm=linkage.rest_length - coil.free_length_mm + coil.preload_mm,
        dead_centre_deg=linkage.dead_centre_deg,
        push_across_n=force * np.cos(lean),
        push_along_n=force * np.sin(lean),
        push_height_mm=mount.height_mm,
        push_offset_mm=0.0,
        rated_force_n=hand,
        friction_n_mm=rubbing * force + 2 * design.bearings.seal_drag_n_mm * swing,
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    pull = found[Pull]
    limits = design.limits
    target, tolerance = design.target.force_kg, design.target.tolerance_percent / 100
    band = (target * (1 - tolerance), target * (1 + tolerance))
    to_dead_centre = pull.dead_centre_deg - design.handle.travel_deg
    return [
        Check("hand_force", pull.force_full_kg, "kg", *band),
        # The force has a single peak over the travel: if it still rises at the end, it always did.
        Check("force_rises", pull.rise_full_n_per_deg, "N/°", low=0.0),
        Check("rest_force", pull.force_rest_n, "N", low=limits.rest_force_n),
        Check("dead_centre", to_dead_centre, "°", low=limits.dead_centre_margin_deg),
    ]


def _remedies(design: Design, found: Figures) -> dict[str, object]:
    pull = found[Pull]
    rest_preload = design.limits.rest_force_n / pull.rest_n_per_mm
    share = pull.force_full_kg / design.target.force_kg
    return {
        "spring_force": pull.spring_force_n / share,
        "rest_preload": np.ceil(10 * rest_preload) / 10,
    }


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    pull = found[Pull]
    return [
        (
            "Strut",
            f"{pull.rest_length_mm:.1f} mm at rest, "
            f"{pull.full_length_mm:.1f} mm at full pull; "
            f"dead centre at {pull.dead_centre_deg:.2f}°",
        ),
        ("Its joint", f"{design.mount.height_mm:g} mm up the handle"),
        (
            "Its fixed end",
            f"{pull.anchor_x_mm:.1f} mm from the pivot toward the driver, "
            f"{pull.anchor_y_mm:.1f} mm up",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, _remedies, _lines)


ROOM_WORDING = {
    "strut_room": Wording(
        "Strut length for fittings",
        "The strut must be long enough for its fittings and for the spring with no load.",
        "Lengthen the strut with more mount.drop_mm or less mount.angle_deg, or use a shorter "
        "spring. 'solve --catalogue' finds a mounting with both the room and the force.",
    ),
}


@dataclass(frozen=True)
class StrutRoom:
    """All of the strut's length that cannot be spring."""

    fittings_mm: float = figure("strut.fittings_mm")


def _room_figures(design: Design, found: Figures) -> StrutRoom:
    return StrutRoom(frame_of(design).strut_fittings(design))


def _room_checks(design: Design, found: Figures) -> list[Check]:
    needed = found[StrutRoom].fittings_mm + design.spring.preload_mm
    room = found[Pull].fittings_room_mm
    return [Check("strut_room", room, "mm", low=np.maximum(needed, design.mount.fittings_mm))]


ROOM = Topic(_room_figures, _room_checks, ROOM_WORDING)
TOPICS = (TOPIC, spring.TOPIC, adjuster.TOPIC, ROOM)
