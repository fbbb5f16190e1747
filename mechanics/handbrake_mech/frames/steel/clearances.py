"""The gaps that must be left for a kit to go together, to move, and to spare the hand."""

from collections.abc import Iterable

import numpy as np

from ...core.gaps import FINGER_MM, KNUCKLES_MM, MOVING, Clearance, Clearances
from ...core.plane import Circle, Point, least, most, on_handle, to_hull, to_segment, toward
from ...design.sections import Design
from ...physics.linkage import Linkage
from ...stock.fasteners import THREADS_MM
from ...strut.layout import SLOT_PLAY, Strut, StrutParts
from ...units import Real
from .layout import BOX_TOP, Frame
from .mounts.kinds import sensor_cover
from .outline import Outline, outline_of
from .stops import Stops

_ORIGIN = (0.0, 0.0)


def frame_clearances(design: Design) -> Clearances:
    frame, stops, handle = Frame(design), Stops(design), design.handle
    top = most(np.hypot(x, y) + radius for x, y, radius in stops.circles)
    shafts = (design.shaft.handle_diameter_mm, design.shaft.strut_diameter_mm)
    largest = most([*shafts, handle.bar_thickness_mm + SLOT_PLAY])
    hole = np.maximum(frame.pivot.size, StrutParts(design).rod)
    return {
        "finger_trap": Clearance(
            frame.grip_start - top,
            FINGER_MM,
            "grip above the stops",
            "Lengthen handle.length_mm, or lower stop.height_mm and mount.height_mm.",
        ),
        "box_room": Clearance(
            stops.rest[1] - stops.guard_radius - BOX_TOP,
            MOVING,
            "rest stop above the board's box",
            "Raise stop.height_mm.",
        ),
        "bar_edge": Clearance(
            (handle.bar_width_mm - hole) / 2,
            4.0,
            "bar beside its holes",
            "Widen handle.bar_width_mm.",
        ),
        "stock_size": Clearance(
            THREADS_MM[-1] - largest,
            0.0,
            "shafts and bar within the stock sizes",
            f"Keep both shafts to {THREADS_MM[-1]:g} mm, and handle.bar_thickness_mm to "
            f"{THREADS_MM[-1] - SLOT_PLAY:g}.",
            f"The largest bearings and clevis that the kit knows are for M{THREADS_MM[-1]:g}.",
        ),
    }


def spring_clearances(design: Design) -> Clearances:
    parts = StrutParts(design)
    # A die spring is named for the rod that it fits over.
    play = 0.0 if design.spring.kind == "die" else 0.4
    return {
        "spring_bore": Clearance(
            parts.coil.inner - parts.sleeve,
            play - 1e-9,
            "spring round its guide",
            "Choose a spring with a larger bore. A bar over 5 mm thick needs a thicker guide.",
        )
    }


def hand_room(design: Design, plate: Iterable[Circle]) -> Clearance:
    """Between the plates and the middle and the top of the grip, at full pull."""
    frame, handle, plate = Frame(design), design.handle, tuple(plate)
    ups = (frame.grip_start + FINGER_MM, handle.length_mm, frame.grip_end)
    gap = least(to_hull(on_handle(0.0, up, handle.travel_deg), plate) for up in ups)
    return Clearance(
        gap - frame.grip_radius,
        KNUCKLES_MM,
        "room round the grip at full pull",
        "Lengthen handle.length_mm, or shorten handle.travel_deg.",
    )


def strut_clearances(design: Design) -> Clearances:
    """With the strut on the handle."""
    linkage = Linkage.of(design)
    strut, outline = Strut(design, linkage), outline_of(design)
    gaps = {
        "stop_clash": Clearance(
            _guard_gap(design, strut),
            MOVING,
            "stops above the strut",
            "Raise stop.height_mm, or lower mount.height_mm.",
        ),
        "clevis_clash": Clearance(
            _bar_gap(design, strut, linkage),
            1.0,
            "bar clear of the clevis and the spring",
            "Lower mount.angle_deg or mount.drop_mm, or narrow handle.bar_width_mm.",
        ),
        "frame_clash": Clearance(
            _frame_gap(strut, outline),
            MOVING,
            "strut clear of the pivot and the feet's bolts",
            "Raise mount.height_mm, or lower mount.angle_deg.",
        ),
        "hand_room": hand_room(design, outline.circles),
    }
    if design.has_rack:
        return gaps
    stub = Circle(*linkage.anchor, StrutParts(design).stub.washer_diameter / 2)
    return gaps | {"cover_clash": cover_clearance(design, sensor_cover(design).outside, [stub])}


def cover_clearance(design: Design, cover: Iterable[Circle], heads: Iterable[Circle]) -> Clearance:
    """Between a sensor's cover and the stops' bolts, and any other heads on its plate."""
    stops, cover = Stops(design), tuple(cover)
    bolts = [Circle(*at, stops.bolt.washer_diameter / 2) for at in (stops.rest, stops.full)]
    return Clearance(
        least(to_hull((x, y), cover) - radius for x, y, radius in (*bolts, *heads)),
        1.0,
        "sensor's cover clear of the bolts",
        "Raise stop.height_mm, lengthen the strut, or use smaller gears or a smaller board.",
    )


def least_stop_height(design: Design, linkage: Linkage) -> Real:
    """In whole mm: the lowest stops that clear the strut, the box and the sensor's cover."""
    strut, radius = Strut(design, linkage), Stops(design).guard_radius
    cover = sensor_cover(design).outside
    height = np.ceil(np.maximum(linkage.height + strut.clevis.nose, BOX_TOP) + radius + MOVING)
    for _ in range(6):
        raised = design.changed(stop={"height_mm": height})
        beside = cover_clearance(raised, cover, ())
        short = np.maximum(MOVING - _guard_gap(raised, strut), beside.least - beside.gap)
        if np.all(short <= 0):
            break
        height = height + np.ceil(np.maximum(short, 0) * 1.2)
    return height


def _poses(strut: Strut) -> list[Point]:
    travel = strut.design.handle.travel_deg
    return [strut.swing.joint(travel * share) for share in (0.0, 0.5, 1.0)]


def gap_to_strut(strut: Strut, point: Point, joint: Point) -> Real:
    """From a point to the strut as it lies when its joint is here."""
    anchor = strut.swing.anchor
    seat = toward(joint, anchor, strut.first_seat(0.0))
    tail = toward(joint, anchor, strut.rod_start + strut.rod_length)
    return least(
        [
            to_segment(point, joint, tail) - strut.clevis.square / 2,
            to_segment(point, seat, anchor) - strut.seat_radius,
            to_segment(point, anchor, anchor) - strut.block_radius,
        ]
    )


def _nose_radius(strut: Strut) -> Real:
    return np.hypot(strut.clevis.nose, strut.clevis.square / 2)


def _guard_gap(design: Design, strut: Strut) -> Real:
    stops = Stops(design)
    joint_radius = np.hypot(*strut.swing.joint(0.0))
    over_clevis = to_segment(_ORIGIN, stops.rest, stops.full) - joint_radius - _nose_radius(strut)
    gaps = [gap_to_strut(strut, stops.full, joint) for joint in _poses(strut)]
    return least([over_clevis, *gaps]) - stops.guard_radius


def _bar_gap(design: Design, strut: Strut, linkage: Linkage) -> Real:
    """The strut leans most on the bar at one end of the travel."""
    arm = np.minimum(linkage.arm(0.0), linkage.arm(linkage.travel_deg))
    cos = np.clip(arm / linkage.height, -1, 1)
    sin = np.sqrt(1 - cos**2)
    face = linkage.full_length - strut.block_half_length
    corners = (
        (strut.clevis.depth, strut.clevis.square / 2),
        (np.maximum(strut.first_seat(0.0), strut.head), strut.seat_radius),
        (np.maximum(face, strut.head), strut.block_half_height),
    )
    return least(along * cos - out * sin for along, out in corners) - design.handle.bar_width_mm / 2


def _frame_gap(strut: Strut, outline: Outline) -> Real:
    frame, tube = outline.frame, Stops(strut.design).tube_radius
    pivot = frame.bearing.outer / 2
    fixed = [(_ORIGIN, pivot), *((tie, tube) for tie in outline.ties)]
    gaps = [
        gap_to_strut(strut, at, joint) - radius for at, radius in fixed for joint in _poses(strut)
    ]
    joint_radius = np.hypot(*strut.swing.joint(0.0))
    past_box = frame.pivot_radius - _nose_radius(strut) + MOVING - 1
    return least([joint_radius - _nose_radius(strut) - pivot, past_box, *gaps])
