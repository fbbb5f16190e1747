"""The gaps between the parts of the printed kit, which limit where the strut can be."""

import numpy as np

from ....core.gaps import FINGER_MM, Clearance, Clearances
from ....core.plane import on_handle
from ....design.sections import Design
from .. import layout
from ..layout import BED, EYE, HOOD, HUB_SCREWS_Y, PICO_Y, Housing

_SOLVE = " 'solve --catalogue' finds a spring and a mounting that fit."


def clearances(design: Design) -> Clearances:
    housing, height, travel = Housing(design), design.mount.height_mm, design.handle.travel_deg
    strut = housing.strut
    hood_end = on_handle(0.0, HOOD[0], housing.hood_deg[1] + travel + layout.PAST_FULL_DEG)
    tip = layout.ARM[2]
    arm = on_handle(tip.x, tip.y, -travel - layout.PAST_REST_DEG)
    seat = strut.on_screw(layout.SEAT_SKIRT, -strut.flange)
    head = strut.on_screw(layout.M8_LENGTH + 1.5, -layout.M8_HEAD / 2)
    grip = design.handle.length_mm - layout.GRIP_LENGTH / 2
    return {
        "hood_room": Clearance(
            strut.above_line(hood_end) - housing.roof,
            1.0,
            "hood above the spring's roof",
            "Lower mount.height_mm, or use a thinner spring." + _SOLVE,
        ),
        "joint_room": Clearance(
            HUB_SCREWS_Y[1] - height - EYE,
            0.0,
            "clevis below the top of the hub",
            "Lower mount.height_mm.",
        ),
        "arm_room": Clearance(
            -strut.above_line(arm) - tip.radius - strut.room,
            0.0,
            "strut above the hub's arm",
            "Raise mount.height_mm, or lower mount.angle_deg." + _SOLVE,
        ),
        "board_room": Clearance(
            np.minimum(seat[1], head[1]) - PICO_Y,
            6.5,
            "strut above the board and its plug",
            "Lower mount.drop_mm, or use a shorter spring." + _SOLVE,
        ),
        "board_length": Clearance(
            housing.pico[0] - layout.FULL_STOP_X - 13,
            5.0,
            "board behind the full stop",
            "Lengthen the strut, with more mount.drop_mm or less mount.angle_deg.",
        ),
        "bed_room": Clearance(
            BED - housing.on_bed[0],
            2.0,
            f"housing on a {BED:g} mm bed",
            "Shorten the strut, with less mount.drop_mm or more mount.angle_deg." + _SOLVE,
        ),
        "guide_length": Clearance(
            strut.guided_length,
            6.0,
            "guide rod inside the clevis",
            "Lengthen the strut with more mount.drop_mm, or shorten its stroke." + _SOLVE,
        ),
        "spring_bore": Clearance(
            strut.coil.inner - layout.ROD,
            5.0,
            "spring's bore beyond its guide rod",
            "Use a spring with a wider bore." + _SOLVE,
        ),
        "spring_width": Clearance(
            layout.HUB_SIDE - strut.flange,
            4.0,
            "spring inside the housing",
            "Use a thinner spring." + _SOLVE,
        ),
        "finger_trap": Clearance(
            grip - layout.HUB_TOP,
            FINGER_MM,
            "grip above the hub",
            "Lengthen handle.length_mm.",
        ),
    }
