"""What the steel kit weighs, from the volumes of its larger parts."""

import numpy as np

from ...checks.mass import PLASTIC_DENSITY, STEEL_DENSITY
from ...core.plane import hull_area
from ...design.sections import Design
from ...physics.beams import tube_area
from ...stock.fasteners import Thread
from ...stock.sections import tube
from ...strut.layout import Strut
from ...units import Real
from .drive import drive_of
from .layout import Frame
from .mounts.kinds import sensor_cover
from .outline import Outline, outline_of
from .stops import Stops

_LEFT_OF_PLATES = 0.93  # after their holes and the window
_OF_ITS_BOX = 0.75  # the share of the rectangle round a plate that it fills
_FILLED = 0.65  # of a print with four walls and 40% infill
_SMALL_PARTS_KG = 0.1  # the board and its box, the sensor, and the small screws


def screw_volume(sizes: Thread, length: Real) -> Real:
    """With its head and a nut."""
    return tube_area(sizes.tap_drill, 0) * length + 1.3 * sizes.flats**2 * sizes.nut


def pivot_volume(frame: Frame) -> Real:
    bearing, (inner, outer) = frame.bearing, tube(frame.pivot.size)
    bearings = 2 * tube_area(bearing.outer, bearing.bore) * bearing.width
    spacers = (
        2 * tube_area(outer, inner) * frame.spacer_length(frame.design.handle.bar_thickness_mm)
    )
    return bearings + spacers + screw_volume(frame.pivot, frame.pivot_length(0))


def _feet_volume(outline: Outline) -> Real:
    (leg, thick), (start, end) = outline.angle, outline.foot_ends
    return 2 * (2 * leg - thick) * thick * (end - start)


def rough_mass(outline: Outline) -> Real:
    """Of the feet and the plates, in kg, for a block of candidates. It is only good for ranking."""
    design, (start, end) = outline.design, outline.foot_ends
    box = (end - start) * (design.stop.height_mm - outline.floor)
    return STEEL_DENSITY * (_feet_volume(outline) + 2 * _OF_ITS_BOX * box * design.frame.plate_mm)


def _frame_volume(outline: Outline) -> Real:
    frame, design, feet = outline.frame, outline.design, _feet_volume(outline)
    plates = 2 * _LEFT_OF_PLATES * hull_area(outline.circles) * design.frame.plate_mm
    bolt = Stops(design).bolt
    tubes = 4 * tube_area(tube(bolt.size).outer, bolt.size) * frame.inner_width
    bar = (
        design.handle.bar_width_mm
        * design.handle.bar_thickness_mm
        * (frame.bar_top + frame.bar_tail)
    )
    return (
        plates
        + feet
        + tubes
        + 4 * screw_volume(bolt, frame.tie_length())
        + bar
        + pivot_volume(frame)
    )


def _strut_volume(strut: Strut) -> Real:
    coil, bearing, clevis = strut.coil, strut.bearing, strut.clevis
    spring = tube_area(coil.wire, 0) * np.pi * coil.mean * (coil.active_coils + 2)
    rod = screw_volume(strut.thread, strut.rod_length)
    sleeve = tube_area(strut.sleeve, strut.rod) * strut.sleeve_length
    stub = screw_volume(strut.stub, strut.stub_length)
    stub += tube_area(bearing.outer, bearing.bore) * bearing.width
    fork = 0.55 * clevis.square**2 * (clevis.reach + clevis.nose)
    return spring + rod + sleeve + 2 * stub + fork


def _printed_volume(frame: Frame, strut: Strut) -> Real:
    design, stops = frame.design, Stops(frame.design)
    guard = _FILLED * hull_area(stops.circles) * (frame.inner_width - stops.slot)
    trunnion = 3 * strut.block_half_length * strut.block_half_height * frame.inner_width
    cover = 5 * hull_area(sensor_cover(design).outside)  # its roof and its walls
    return guard + trunnion + cover


def kit_mass(design: Design) -> float:
    """In kg."""
    drive, outline = drive_of(design), outline_of(design)
    strut = drive.strut(design)
    steel = STEEL_DENSITY * (_frame_volume(outline) + _strut_volume(strut))
    printed = PLASTIC_DENSITY * _printed_volume(outline.frame, strut)
    others = design.handle.grip_mass_kg + _SMALL_PARTS_KG + drive.extra_mass(design)
    return float(steel + printed + others)
