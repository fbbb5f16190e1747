"""The hub's two halves and the grip.

The hub clamps the profile, and is also the strut's fork, the arm that meets the full stop, the
large gear, and the hood that closes the housing.
"""

from functools import lru_cache

from build123d import Axis, Plane, Rot, Solid

from ....core.plane import Circle, Point, on_handle
from ....design.sections import Design
from ....kit.model import Item
from ....kit.shapes import Shape, along_x, band, block, cylinder, polygon, prism, roofed
from .. import layout
from ..layout import (
    EYE,
    GRIP_LENGTH,
    HOOD,
    HUB_FRONT,
    HUB_REAR,
    HUB_SIDE,
    PROFILE,
    PROFILE_X,
    ROD,
    Housing,
)
from . import fits, teeth
from .fits import LEFT, RIGHT, at, disc, hole, loose, push_fit, tight

HEAD_DEPTH = 3.0  # of a screw's head in the hub's side
GRIP_SCREW = 7.5  # above the grip's lower end
GRIP_SEAT = PROFILE / 2 + 7  # from the grip's axis to under that screw's head
_SPLIT = HUB_SIDE - 0.2  # the halves must not meet before they press on the profile
_PIVOT_BOSS = 12.0


def _outline(design: Design) -> Shape:
    travel, joint = design.handle.travel_deg, design.mount.height_mm
    corners = [(HUB_FRONT + 3, layout.HUB_BOTTOM + 3), (HUB_REAR - 3, layout.HUB_BOTTOM + 3)]
    corners += [(x, layout.HUB_TOP - 3) for x in (HUB_FRONT + 3, HUB_REAR - 3)]
    column = band(Circle(x, y, 3) for x, y in corners)
    arm = Rot(0, 0, travel) * band(layout.ARM)
    gusset = polygon([(HUB_REAR - 1, 10), (16, 10), (HUB_REAR - 1, 34)])
    fork = band([Circle(0, joint, EYE + 0.5), *(Circle(-7, joint + y, 3) for y in (-13, 13))])
    front, rear = Housing(design).hood_deg
    fan = polygon([(0, 0), *(on_handle(0.0, 150.0, end) for end in (rear, 0, front))])
    hood = (disc((0, 0), HOOD[1]) - disc((0, 0), HOOD[0])) & fan
    joined = [arm, gusset, disc((0, 0), _PIVOT_BOSS), fork, hood]
    return (column + joined).face()


@lru_cache(maxsize=2)
def hub_halves(design: Design) -> dict[str, Item]:
    joint, half = design.mount.height_mm, tight(design, PROFILE) / 2
    channel = (PROFILE_X - half, PROFILE_X + half), (layout.PROFILE_BOTTOM, 99)
    beside_clevis = HUB_SIDE - layout.EYE_HALF_WIDTH - 0.4
    for_clevis = band([Circle(0, joint, EYE + 1.5), Circle(14, joint - 3, EYE + 5)])
    pocket = fits.screw_pocket(design, HEAD_DEPTH, HUB_SIDE)
    right = prism(_outline(design), 0, _SPLIT) - [
        block(*channel, (HUB_SIDE - PROFILE / 2, HUB_SIDE)),
        prism(for_clevis, beside_clevis, HUB_SIDE),
        block((PROFILE_X, 0), (joint - 6, joint + 6), (beside_clevis, HUB_SIDE)),
        *(hole(push_fit(design, ROD), (0, y), 0, HUB_SIDE) for y in (0, joint)),
        *(at((PROFILE_X, y), pocket) for y in layout.HUB_SCREWS_Y),
    ]
    left = _with_teeth(design, right) if design.has_gears else right
    return {
        side: fits.printed(f"{side} hub", fits.as_printed(shape, side))
        for side, shape in ((RIGHT, right), (LEFT, left))
    }


def _with_teeth(design: Design, half: Shape) -> Shape:
    gear = teeth.gear_pair(design)[0]
    middle = layout.GEAR_DEG + design.handle.travel_deg / 2
    wedge = Rot(0, 0, middle) * teeth.sector(design, gear, gap_in_middle=False)
    beyond_hub = (wedge - fits.rectangle((HUB_FRONT + 8, 99), (-99, 99))).face()
    dot = cylinder(1.6, 0, 0.6, layout.polar(gear.root_radius - 2, layout.GEAR_DEG))
    return half + prism(beyond_hub, 0, design.gears.face_width_mm) - dot


@lru_cache(maxsize=2)
def grip(design: Design) -> Item:
    """It prints on its top end. Ribs in its square hole grip the profile."""
    radius = design.printed.grip_diameter_mm / 2
    collar, end = max(GRIP_SEAT + 3.5, radius + 2), GRIP_LENGTH
    side: list[Point] = [
        (0, 0),
        (radius - 3, 0),
        (radius + 0.5, 4),
        (radius + 0.5, 8),
        (radius - 0.6, 14),
    ]
    side += [(radius, 50), (radius - 0.6, end - 24), (collar, end - 16), (collar, end - 1)]
    side += [(collar - 1, end), (0, end)]
    body = Solid.revolve(Plane.XZ.location * polygon(side), 360, Axis.Z)
    wide, rib = loose(design, PROFILE) / 2, tight(design, PROFILE) / 2
    wall = [(wide, -wide)]
    for y in (-6.5, 6.5):
        wall += [(wide, y - 1), (rib, y - 0.4), (rib, y + 0.4), (wide, y + 1)]
    turns = ((1, 0), (0, 1), (-1, 0), (0, -1))
    socket = polygon((c * x - s * y, s * x + c * y) for c, s in turns for x, y in wall)
    level = end - GRIP_SCREW
    body -= [
        prism(socket, end - socket_depth(design), end),
        along_x(roofed(layout.M5.clearance), 0, -collar, level),
        along_x(roofed(loose(design, layout.M5_HEAD)), -GRIP_SEAT, -collar, level),
    ]
    return fits.printed("grip", body, fits.DARK)


def socket_depth(design: Design) -> float:
    """The profile's end sets the grip's height."""
    top = layout.PROFILE_BOTTOM + layout.profile_length(design)
    return float(top - (design.handle.length_mm - GRIP_LENGTH / 2))
