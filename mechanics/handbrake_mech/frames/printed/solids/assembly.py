"""Put every part of the printed kit in its place, and the steps in their order."""

import math
from dataclasses import replace
from functools import lru_cache

from build123d import Plane, Pos, Rot

from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Item, Kit, Placement, View
from ....kit.pico import pico
from ....kit.placing import Line, offset
from ....kit.shapes import block, prism
from ....strut.solids.parts import spring
from .. import layout
from ..layout import BEARING_SIDE, HUB_SIDE, OUTSIDE, PROFILE, PROFILE_X, ROD, Housing, Stops
from . import bought, fits, handle, housing, sensors, strut
from .fits import outward
from .steps import assembly_steps

TEST_CLEARANCES = (0.0, 0.1, 0.2, 0.3, 0.4)


def assemble(design: Design, at_deg: float) -> Kit:
    mount = (sensors.pot_mount if design.has_gears else sensors.as5600_mount)(design, at_deg)
    placements = (
        *_housing(design),
        *_handle(design, at_deg),
        *_strut(design, at_deg),
        *mount.placements,
        *_mounting(design),
    )
    supplies = (*_supplies(design), *mount.supplies)
    return Kit(placements, assembly_steps(design, mount), supplies, View(-52, 18))


def _housing(design: Design) -> list[Placement]:
    sizes, stops, across = Housing(design), Stops(design), Line.across()
    parts = []
    for side, item in housing.halves(design).items():
        turn = housing.bed_turn(side, float(sizes.on_bed[1]))
        line = outward(across, side)
        parts += [
            fits.place_half(item, across, side, OUTSIDE, turn),
            line.put(f"{side} bearing", hardware.plain_bearing(ROD), BEARING_SIDE, -30),
            line.put(f"{side} washer", bought.spacer_washer(), HUB_SIDE, 30),
        ]
    # A bumper's hole is wider than its rod. The hub pushes it across until the two touch.
    slack, bumper = (stops.bore - ROD) / 2, _bumper(design)
    for name, (x, y), (dx, dy) in (("rest", stops.rest, (1, 0)), ("full", stops.full, (0, 1))):
        ring = Line.across((x - slack * dx, y - slack * dy))
        rod = bought.rod(layout.LONG_ROD)
        parts += [
            Line.across((x, y)).put(f"{name} stop rod", rod, -layout.LONG_ROD / 2, 45),
            ring.put(f"{name} bumper", bumper, -design.printed.bumper_height_mm / 2, 105),
        ]
    for number, point in enumerate(sizes.case_screws, 1):
        line = Line.across(point).moved(Rot(0, 0, -float(sizes.on_bed[1])))
        nut = layout.WEB + bought.NUT_BACK
        parts += [
            line.reversed.put(f"case nut {number}", bought.t_nut(), nut, 55),
            line.put(f"case screw {number}", bought.m5_screw(), layout.WEB, 60),
        ]
    flat = Plane((float(sum(sizes.pico)) / 2, layout.PICO_Y, 0), (0, 0, -1), (0, 1, 0))
    board = Line(flat.location).put("board", pico())
    return [*parts, replace(board, comes_from=offset(0, 0, 45))]


_bumper = lru_cache(maxsize=2)(bought.bumper)


def _handle(design: Design, at_deg: float) -> list[Placement]:
    pivot = Line.across(turned_deg=at_deg)
    upright = Line.across((PROFILE_X, 0), at_deg).moved(Rot(-90, 0, 0))
    profile = bought.profile(float(layout.profile_length(design)))
    rod_end = layout.LONG_ROD / 2 if design.has_gears else sensors.MAGNET_ROD_END
    joint = Line.across((0, design.mount.height_mm), at_deg)
    parts = [
        upright.put("profile", profile, layout.PROFILE_BOTTOM, 120),
        pivot.put("pivot rod", bought.rod(layout.LONG_ROD), rod_end - layout.LONG_ROD, 55),
        joint.put("clevis rod", bought.rod(layout.JOINT_ROD), -layout.JOINT_ROD / 2, 45),
    ]
    for side, item in handle.hub_halves(design).items():
        parts.append(fits.place_half(item, pivot, side, HUB_SIDE))
        for number, y in enumerate(layout.HUB_SCREWS_Y, 1):
            line = outward(Line.across((PROFILE_X, y), at_deg), side)
            seat = HUB_SIDE - handle.HEAD_DEPTH
            parts += [
                line.put(f"{side} hub screw {number}", bought.m5_screw(), seat, 28),
                line.put(f"{side} hub nut {number}", bought.t_nut(), PROFILE / 2, -28),
            ]
    bottom = design.handle.length_mm - layout.GRIP_LENGTH / 2
    forward = Line.across((PROFILE_X, bottom + handle.GRIP_SCREW), at_deg).moved(Rot(0, -90, 0))
    nut = forward.put("grip nut", bought.t_nut(), PROFILE / 2)
    return [
        *parts,
        upright.reversed.put("grip", handle.grip(design), -bottom - layout.GRIP_LENGTH),
        replace(nut, comes_from=upright.toward(-30)),
        forward.put("grip screw", bought.m5_screw(), handle.GRIP_SEAT, 25),
    ]


def _strut(design: Design, at_deg: float) -> list[Placement]:
    sizes, preload = Housing(design).strut, design.spring.preload_mm
    x, y = map(float, sizes.linkage.joint(at_deg))
    tip_x, tip_y = map(float, sizes.on_screw(-preload))
    length = math.hypot(tip_x - x, tip_y - y)
    slope = math.degrees(math.atan2(tip_y - y, tip_x - x))
    line = Line(Pos(x, y) * Rot(0, 0, slope) * Rot(0, 90, 0))
    start, end = float(sizes.clevis), length - layout.SEAT_FLOOR
    screw = Line(housing.on_screw(Housing(design)))
    nut = screw.reversed.put("adjuster's nut", hardware.lock_nut(8), -layout.NUT_FACE)
    clevis = line.put("clevis", strut.clevis(design), -layout.EYE)
    adjuster = bought.m8_screw(layout.M8_LENGTH)
    return [
        replace(clevis, comes_from=offset(0, 0, 45)),
        line.put("spring", spring(design, round(end - start, 4)), start, 45),
        line.reversed.put("guide rod", bought.rod(float(sizes.guide_rod)), -end, 30),
        line.reversed.put("spring seat", strut.seat(design), -length - layout.SEAT_SKIRT),
        replace(nut, comes_from=offset(0, 0, 35)),
        screw.put("adjuster", adjuster, layout.M8_LENGTH - preload, 45),
    ]


def _mounting(design: Design) -> list[Placement]:
    sizes = Housing(design)
    if design.printed.mounting == "side":
        lines = [Line.across(point).moved(Pos(0, 0, OUTSIDE)) for point in sizes.side_holes]
    else:
        top = layout.FLOOR + layout.FOOT_HEIGHT
        lines = [Line.across((x, top)).moved(Rot(-90, 0, 0)) for x in sizes.feet]
    screw = bought.m8_screw(layout.mounting_screw(design))
    named = zip(("front", "rear"), lines, strict=True)
    return [line.put(f"{name} mounting screw", screw, 0, 55) for name, line in named]


@lru_cache(maxsize=1)
def test_piece() -> Item:
    """One hole for a rod at each clearance. Notches in the edge count tenths of a millimetre."""
    cuts = []
    for tenths, clearance in enumerate(TEST_CLEARANCES):
        x = 7 + 13 * tenths
        tried = Design().changed(print={"clearance_mm": clearance})
        cuts.append(fits.at((x, 7.5), prism(fits.push_fit(tried, ROD), 0, 6)))
        for notch in range(tenths):
            start = x - 1.2 * tenths + 0.6 + 2.4 * notch
            cuts.append(block((start, start + 1.2), (0, 1.2), (0, 6)))
    body = block((0, 66), (0, 14), (0, 4)) - cuts
    return fits.printed("test piece", body, note="Print this first.")


def _supplies(design: Design) -> list[tuple[Item, int]]:
    supply = hardware.supply
    if design.printed.mounting == "desk":
        under = supply("flange nut M8 DIN 6923", "steel", "M8")
    else:
        under = supply("T-nut M8 for 4040 profile", "steel", "M8, to suit your rig's slot")
    return [
        (test_piece(), 1),
        (under, 2),
        (supply("micro-USB cable", "", note="For data. Its plug is at most 12 × 8."), 1),
        (supply("hook-up wire", "", "26 AWG, stranded, 1.5 m"), 1),
        (supply("cable tie", "nylon", "2.5 wide"), 1),
        (supply("silicone grease", "", note="Or any grease that is safe on plastic."), 1),
    ]
