"""Where everything is in the printed kit, in mm. The checks and the solids both read this.

The origin is the pivot, y is up and x points at the driver. z runs across from the middle, toward
the driver's left. The housing and the hub are each split down the middle, and every half prints on
its outer side. So the pull and the spring load them along their layers, and every pocket opens at
the split, where parts are simply laid in.

Nothing here depends on the preload: the adjuster sets that on the same parts.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.plane import Circle, Point, least, most, on_handle
from ...design.sections import Design
from ...physics import springs
from ...physics.linkage import Linkage
from ...stock.bearings import bearing
from ...stock.electronics import PICO
from ...stock.fasteners import screw_length, thread
from ...units import Real

BED = 210.0

# Bought parts.
ROD, LONG_ROD, JOINT_ROD = 8.0, 60.0, 40.0
BEARING, M5, M8 = bearing(ROD), thread(5), thread(8)
M5_LENGTH, M5_HEAD, M5_HEAD_HEIGHT = 12.0, 11.8, 2.75  # a button head with a flange
T_NUT = 10.0  # the largest that fits a 20-series slot
M8_LENGTH = 30.0  # of the adjuster, and of the screws for the top of a profile
M8_HEAD, M8_HEAD_HEIGHT = 17.6, 4.4  # also a button head with a flange
PROFILE = 20.0
# How hard the screws are tightened, in N·mm. More would squash the plastic over the years.
CASE_TORQUE, HUB_TORQUE, MOUNT_TORQUE = 250.0, 400.0, 2500.0

# Levels, as z on either side of the middle.
HUB_SIDE = 20.0
SLOT_SIDE = 21.0  # of the opening that the hub swings in
BEARING_SIDE = HUB_SIDE + 1.6  # a washer lies between
INSIDE, OUTSIDE = 28.0, 31.0
NIP = 0.15  # each bearing's pocket is this much too shallow, so that the hub has no end play
WEB = 4.0  # of each half, under a case screw's head and its nut

# The housing.
WALL = 2.0
FLOOR, FLOOR_WALL = -37.0, 2.4  # its underside, and its thickness
FRONT = -76.0
DOME = 81.0  # radius of its top
HOOD = (DOME + 1, DOME + 3.4)  # the hub's hood slides over the dome, and keeps fingers out
FOOT_HEIGHT = 20.0
CASE_BOSS, SIDE_BOSS = 8.75, 9.0  # radii round a case screw, and round a screw for side mounting
SIDE_HOLE_Y = FLOOR + 19.0
PICO_Y = -7.0  # its underside
WIRES_Y = FLOOR + FLOOR_WALL + 3  # the middle of the channel that keeps them off the hub

# The hub. The profile passes in front of the pivot, so that the strut's joint can be above that.
PROFILE_X, PROFILE_BOTTOM = -20.0, -6.0
HUB_FRONT, HUB_REAR, HUB_BOTTOM, HUB_TOP = -37.0, -3.0, -11.0, 86.0
HUB_SCREWS_Y = (8.0, 70.0)
GRIP_LENGTH, GRIP_CAP = 110.0, 3.0

# The stops: a bumper in front of the hub, and another under the hub's arm.
REST_STOP_Y = 42.0
FULL_STOP_X, FULL_STOP_TOP = 38.0, -8.5  # where the arm lands
PAST_REST_DEG, PAST_FULL_DEG = 5.0, 4.5  # room to squeeze each bumper
# The hub's arm is a band round these, at full pull. Its underside is then level.
ARM = (
    Circle(0.0, FULL_STOP_TOP + 3, 3.0),
    Circle(FULL_STOP_X + 4, FULL_STOP_TOP + 3, 3.0),
    Circle(FULL_STOP_X + 4, FULL_STOP_TOP + 6, 3.0),
    Circle(2.0, 14.0, 3.0),
)

# The strut.
EYE, EYE_HALF_WIDTH = 8.0, 7.0  # of the clevis, round its rod
SEAT_FLOOR, SEAT_SKIRT, SEAT_SPIGOT = 4.0, 3.5, 8.0
NUT_FACE = 14.0  # from the adjuster's tip, with the spring slack, to where its nut bears
BLOCK = (SEAT_SKIRT + 1, NUT_FACE + 5)  # likewise to the two faces of the block that holds it
BLOCK_BELOW = 11.0  # how far that block reaches under the adjuster
PRELOAD_ROOM = M8_LENGTH - BLOCK[1]

# The potentiometer.
GEAR_CENTRES, GEAR_DEG = 60.0, 173.0  # from the pivot; the angle is anticlockwise from +x
MESH_PRESS = 0.4  # its holder is made this much too near, and springs back to close the teeth
HOLDER_RIB, HOLDER_HEIGHT = 2.0, 9.0  # the part of the holder that bends
HOLDER_RADIUS = 10.0  # round the potentiometer


def along(start: Point, way: Point, length: Real, aside: Real = 0.0) -> Point:
    """The point this far along a unit direction, and this far to its left."""
    return start[0] + length * way[0] - aside * way[1], start[1] + length * way[1] + aside * way[0]


def polar(radius: Real, degrees: Real) -> Point:
    return radius * np.cos(np.radians(degrees)), radius * np.sin(np.radians(degrees))


POT_AXIS = polar(GEAR_CENTRES - MESH_PRESS, GEAR_DEG)


@dataclass(frozen=True)
class Strut:
    """From the hub: a clevis, the spring round a guide rod, a seat, and the adjuster's tip."""

    design: Design

    @cached_property
    def linkage(self) -> Linkage:
        return Linkage.of(self.design)

    @cached_property
    def coil(self) -> springs.Coil:
        return springs.coil(self.design.spring)

    @property
    def flange(self) -> float:
        """The radius of the two faces that the spring sits on."""
        return max(self.coil.outer / 2, 9.0)

    @property
    def least_clevis(self) -> float:
        """From its rod to the spring: a neck that clears the hub, a 45° cone, and the flange."""
        return EYE + 2.5 + (self.flange - EYE_HALF_WIDTH) + 2

    @property
    def clevis(self) -> Real:
        """It takes up whatever length the slack spring and the seat leave."""
        return self.linkage.rest_length - self.design.spring.free_length_mm - SEAT_FLOOR

    @cached_property
    def longest_stroke(self) -> Real:
        return self.linkage.compression(self.linkage.travel_deg + PAST_FULL_DEG)

    @property
    def shortest_spring(self) -> Real:
        spring = self.design.spring
        deflection = np.minimum(PRELOAD_ROOM + self.longest_stroke, spring.max_deflection_mm)
        return spring.free_length_mm - deflection

    @property
    def guide_rod(self) -> Real:
        """The longest stock rod that stays clear of the clevis's own rod."""
        return 5 * np.floor((self.shortest_spring + self.clevis - ROD / 2 - 3) / 5)

    @property
    def sleeve(self) -> Real:
        """The part of the clevis that reaches into the spring."""
        return self.shortest_spring - SEAT_SPIGOT - 0.5

    @property
    def guided_length(self) -> Real:
        """Of the guide rod in the sleeve, when the spring is slack."""
        return self.guide_rod + self.sleeve - self.design.spring.free_length_mm

    @cached_property
    def _slopes(self) -> tuple[Real, Real]:
        """The least and the most by which the strut points down, in degrees."""
        x, y = self.linkage.anchor
        joints = [self.linkage.joint(share * self.linkage.travel_deg) for share in (0, 0.5, 1)]
        slopes = [np.degrees(np.arctan2(up - y, x - out)) for out, up in joints]
        return least(slopes), most(slopes)

    @property
    def slope_deg(self) -> Real:
        """Of the adjuster, which lies in the middle of the strut's swing."""
        return sum(self._slopes) / 2

    @property
    def swing_deg(self) -> Real:
        """How far the seat rocks on the adjuster's tip, each way."""
        return (self._slopes[1] - self._slopes[0]) / 2

    @cached_property
    def way(self) -> Point:
        return polar(1.0, -self.slope_deg)

    def on_screw(self, behind: Real, above: Real = 0.0) -> Point:
        """A point measured from the adjuster's tip, when the spring is slack."""
        return along(self.linkage.anchor, self.way, behind, above)

    def above_line(self, point: Point) -> Real:
        """How far a point is above the adjuster's line."""
        (x, y), (run, rise) = self.linkage.anchor, self.way
        return (point[1] - y) * run - (point[0] - x) * rise

    @property
    def room(self) -> Real:
        """What the strut needs to each side of the adjuster's line."""
        return self.flange + 1.5 + self.linkage.rest_length * np.sin(np.radians(self.swing_deg))


@dataclass(frozen=True)
class Stops:
    """Each is a steel rod across the housing, with a soft ring on it."""

    design: Design

    @property
    def bore(self) -> float:
        keys = self.design.printed
        return ROD + 0.2 if keys.bumpers == "tpu" else keys.bumper_bore_mm

    @property
    def radius(self) -> float:
        return self.design.printed.bumper_diameter_mm / 2

    @property
    def wall(self) -> float:
        return self.radius - self.bore / 2

    @property
    def post(self) -> float:
        """The radius round each rod. The hub must not reach it when it squeezes the bumper."""
        deepest_dent = float(np.radians(PAST_REST_DEG)) * REST_STOP_Y
        return min(7.5, ROD / 2 + self.wall - deepest_dent - 0.3)

    @property
    def rest(self) -> Point:
        return HUB_FRONT - self.wall - ROD / 2, REST_STOP_Y

    @property
    def full(self) -> Point:
        return FULL_STOP_X, FULL_STOP_TOP - self.wall - ROD / 2


@dataclass(frozen=True)
class Housing:
    design: Design

    @cached_property
    def strut(self) -> Strut:
        return Strut(self.design)

    @property
    def slot_deg(self) -> tuple[Real, Real]:
        """Where the dome opens for the hub, from upright: in front, and behind."""
        front = np.degrees(np.arcsin(HUB_FRONT / (DOME - WALL))) - PAST_REST_DEG - 0.5
        return front, self.design.handle.travel_deg + PAST_FULL_DEG - 1

    @property
    def hood_deg(self) -> tuple[Real, Real]:
        """The ends of the hood at rest. It covers the slot all through the travel."""
        return self.slot_deg[0] - self.design.handle.travel_deg - 0.5, self.slot_deg[1] + 0.5

    @property
    def roof(self) -> Real:
        """From the adjuster's line to the outside of the roof over the spring."""
        return self.strut.room + WALL

    @cached_property
    def tail_screw(self) -> Point:
        """The case screw above the adjuster's nut."""
        return self.strut.on_screw(12.0, np.maximum(self.roof - CASE_BOSS, 14.5))

    @property
    def rear(self) -> Real:
        return self.tail_screw[0] + CASE_BOSS

    @property
    def case_screws(self) -> tuple[Point, ...]:
        low = FLOOR + CASE_BOSS
        front = (FRONT + CASE_BOSS, 28.0), (-49.5, low)
        return *front, (self.rear - 27.0, low), self.tail_screw

    @property
    def side_holes(self) -> tuple[Point, Point]:
        return (FRONT + SIDE_BOSS + 3, SIDE_HOLE_Y), (self.rear - SIDE_BOSS - 1, SIDE_HOLE_Y)

    @property
    def feet(self) -> tuple[Real, Real]:
        """The x of the two mounting screws. The rear one drops in behind the adjuster."""
        head = self.strut.on_screw(M8_LENGTH + 1.4, M8_HEAD / 2)[0]
        beside = M8_HEAD / 2 + 0.2
        return FRONT - beside, np.ceil(np.maximum(self.rear, head) + beside)

    @property
    def ends(self) -> tuple[Real, Real]:
        return self.feet[0] - M8_HEAD / 2, self.feet[1] + M8_HEAD / 2

    @property
    def pico(self) -> Point:
        """The x of its two ends. It lies flat across the split, with its socket to the rear."""
        return self.rear - 4 - PICO.length, self.rear - 4

    @cached_property
    def on_bed(self) -> tuple[Real, Real]:
        """A half prints askew: the side of the smallest square that holds it, and its turn."""
        front, rear = self.ends
        feet = [Circle(x, y, 0.0) for x in (front, rear) for y in (FLOOR, FLOOR + FOOT_HEIGHT)]
        dome = [Circle(*on_handle(0.0, DOME, turn), 0.2) for turn in range(-70, 61, 5)]
        circles = [*feet, *dome, Circle(*self.tail_screw, CASE_BOSS)]
        turns = np.arange(30.0, 61.0, 2)

        def width(degrees: Real) -> Real:
            cos, sin = polar(1.0, degrees)
            reach = [np.multiply.outer(x, cos) - np.multiply.outer(y, sin) for x, y, _ in circles]
            far = most(one + circle.radius for one, circle in zip(reach, circles, strict=True))
            near = least(one - circle.radius for one, circle in zip(reach, circles, strict=True))
            return far - near

        sides = np.maximum(width(turns), width(turns + 90))
        return sides.min(axis=-1), turns[sides.argmin(axis=-1)]


def profile_length(design: Design) -> Real:
    """In steps of 10 mm, and as long as fits under the grip's cap."""
    top = design.handle.length_mm + GRIP_LENGTH / 2 - GRIP_CAP
    return 10 * np.floor((top - PROFILE_BOTTOM) / 10)


def mounting_screw(design: Design) -> float:
    """Its length: 8 mm or more go into a profile's slot, or 10 through the nut under a desk."""
    if design.printed.mounting == "desk":
        return float(screw_length(FOOT_HEIGHT + design.printed.desk_mm + 10))
    return M8_LENGTH if design.printed.mounting == "top" else 70.0


def cover_pegs(design: Design) -> tuple[Point, Point]:
    """The pegs of the AS5600's cover, in front of the pivot and behind it."""
    board = design.as5600
    reach = max(board.board_length_mm / 2 + abs(board.chip_along_mm) + 5.5, 19.0)
    return (-reach, 0.0), (reach, 0.0)


def cap_radius(design: Design) -> float:
    """Of the cap that holds the AS5600's magnet on the pivot rod."""
    return max(6.0, design.as5600.magnet_diameter_mm / 2 + 1.6)
