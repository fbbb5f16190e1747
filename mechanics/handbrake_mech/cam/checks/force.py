"""The cam and its roller: the force that they give the hand, and whether the feel can be made."""

from dataclasses import dataclass

import numpy as np

from ...core.results import Figures, Pull, SensorLoad, figure
from ...core.topic import Check, Topic, Wording
from ...design.sections import Design
from ...physics import shafts
from ...units import GRAVITY, Real
from ..feel import Feel
from ..keys import CutCam
from ..materials import ROLLERS, STEELS
from ..profile import duty, synthesis
from ..profile.duty import Duty
from ..stack import CamStack

LEAST_HUMP_MM = 2.0  # a sharper edge than this wears flat
LEAST_HOLLOW_MM = 3.0  # more than the roller's radius, or a tight cut pinches the roller
_FIRST_YIELD = 1.67  # Hertz's line pressure over the yield stress, when shear first reaches it
UNHOUSED = 0.5  # of a bearing's ratings, where nothing backs its outer ring
_CATALOGUE_TURNS = 1e6
_RETURN_MARGIN = 2.0
_TRACE_N = 0.01  # stands in for a force of nothing, which others divide by

WORDING = {
    "hand_force": Wording(
        "Force at full pull, worst cut",
        "The roller's push on a cam whose edge and holes are as wrong as cam.cut_tolerance_mm "
        "allows.",
        "Have the cam cut more exactly (cam.cut_tolerance_mm), or let solve find a larger one.",
    ),
    "rest_force": Wording(
        "Force holding it at rest",
        "The force at the feel's first point. It must hold the handle against rattle and "
        "friction. The limit is assumed.",
        "Start cam.feel at {rest:g}% or more.",
    ),
    "cam_return": Wording(
        "Least force to bring it home",
        "The least force in the travel, with the softest spring and the worst cut. Friction and "
        "the handle's weight are taken off. It must be twice the drag of the sensor and the "
        "seals.",
        "The handle would stay where it is let go. Raise the lowest part of cam.feel.",
    ),
    "cam_pressure_angle": Wording(
        "Pressure angle",
        "The angle between the cam's push and the way that the roller moves. Past about 30° the "
        "roller may jam.",
        "The force changes too much for this rocker and spring.preload_mm.",
    ),
    "cam_undercut": Wording(
        "Tightest hump of the cam",
        "No hump of the edge may be sharper than a radius of 2 mm. Below zero, no edge can give "
        "the roller's path. The margin is assumed.",
        "The force falls too fast, or starts too high for spring.preload_mm.",
    ),
    "cam_hollow": Wording(
        "Tightest hollow of the cam",
        "A hollow's radius must be 3 mm more than the roller's, or the roller would bridge it. "
        "The margin is assumed.",
        "The force rises too fast.",
    ),
    "cam_contact": Wording(
        "Contact stress on the cam",
        "The pressure under the roller, by Hertz's formula, against 1.67 times the yield stress. "
        "A yank adds nothing, because the stop takes it.",
        "Use a harder cam.steel or a larger cam.roller.",
        strength=True,
    ),
    "roller_static": Wording(
        "Roller's peak load",
        "The roller may carry half of its static rating, because no housing backs its outer ring. "
        "The share is assumed.",
        "Use a larger cam.roller.",
        strength=True,
    ),
    "roller_life": Wording(
        "Roller's rating needed",
        "The textbook life formula at the roller's peak load, against half of its dynamic rating.",
        "Use a larger cam.roller.",
        strength=True,
    ),
}


def hand_force(design: Design, at_deg: Real) -> Real:
    feel = Feel.parse(design.cam.feel)
    asked = synthesis.asked_force(design, feel, at_deg / design.handle.travel_deg)
    if not isinstance(design.cam, CutCam):
        return asked
    pressed, extra = compression(design, at_deg), design.spring.preload_mm - design.cam.preload_mm
    return asked * pressed / (pressed - extra)


def compression(design: Design, at_deg: Real) -> Real:
    feel, coil = Feel.parse(design.cam.feel), design.spring
    work = synthesis.hand_work(design, feel, at_deg / design.handle.travel_deg)
    cut_for = synthesis.cut_preload(design)
    pressed = synthesis.compression_for(work, coil.rate_n_per_mm, cut_for)
    return pressed + (coil.preload_mm - cut_for)


def stored_work(design: Design) -> Real:
    return synthesis.hand_work(design, Feel.parse(design.cam.feel), 1.0)


@dataclass(frozen=True)
class CamPull(Pull):
    """A pull, with what only a cam has."""

    swing_deg: float = figure("cam.swing_deg")
    work_n_mm: float = figure("cam.work_n_mm")
    worst_cut_kg: float = figure("cam.worst_cut_kg")


def _figures(design: Design, found: Figures) -> tuple[Duty, CamPull]:
    feel, travel = Feel.parse(design.cam.feel), design.handle.travel_deg
    full = synthesis.ideal_contact(design, feel, 1.0)
    rocker, preload = full.rocker, design.spring.preload_mm
    force = np.maximum(full.hand_force, _TRACE_N)
    weakest, strongest = duty.cutting_band(full)
    error: Real = np.where(force - weakest > strongest - force, weakest, strongest)
    # In the handle's own axes at full pull: the push is on the line through the roller.
    push = full.roller_force * full.normal * np.exp(1j * full.angle)
    largest = design.spring.rate_n_per_mm * design.spring.max_deflection_mm
    stroke = full.compression - preload
    return duty.worst(design, feel), CamPull(
        force_rest_n=hand_force(design, 0.0),
        rest_n_per_mm=np.maximum(hand_force(design, 0.0), _TRACE_N) / preload,
        force_full_n=force,
        force_full_kg=force / GRAVITY,
        force_thesis_method_kg=force / GRAVITY * largest / full.spring_force,
        rise_full_n_per_deg=(force - hand_force(design, travel - 1e-3)) / 1e-3,
        compression_mm=full.compression,
        stroke_mm=stroke,
        spring_force_n=full.spring_force,
        preload_for_target_mm=preload,
        anchor_x_mm=design.cam.anchor_x_mm,
        anchor_y_mm=design.cam.anchor_y_mm,
        rest_length_mm=rocker.strut_length,
        full_length_mm=rocker.strut_length - stroke,
        fittings_room_mm=rocker.strut_length - design.spring.free_length_mm + preload,
        dead_centre_deg=np.degrees(rocker.dead_centre),
        push_across_n=push.real,
        push_along_n=-push.imag,
        push_height_mm=full.hand_force * design.handle.length_mm / push.real,
        push_offset_mm=CamStack(design).offset,
        rated_force_n=design.target.force_kg * GRAVITY,
        friction_n_mm=duty.friction_torque(full),
        swing_deg=np.degrees(full.swing),
        work_n_mm=stored_work(design),
        worst_cut_kg=error / GRAVITY,
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    worst = found[Duty]
    cam, bearings, roller = design.cam, design.bearings, ROLLERS[design.cam.roller]
    asked = hand_force(design, design.handle.travel_deg) / GRAVITY
    off = design.target.force_kg * design.target.tolerance_percent / 100
    drag = (found[SensorLoad].drag_n_mm + 2 * bearings.seal_drag_n_mm) / design.handle.length_mm
    load, hardness = worst.roller_load_n, _FIRST_YIELD * STEELS[cam.steel].yield_mpa
    rating = shafts.bearing_capacity(
        load,
        bearings.life_turns,
        bearings.shock_factor,
        bearings.reliability_factor,
        _CATALOGUE_TURNS,
    )
    hollow = roller.radius + LEAST_HOLLOW_MM
    return [
        Check("hand_force", found[CamPull].worst_cut_kg, "kg", asked - off, asked + off),
        Check("rest_force", found[Pull].force_rest_n, "N", low=design.limits.rest_force_n),
        Check("cam_return", worst.least_return_n, "N", low=_RETURN_MARGIN * drag),
        Check("cam_pressure_angle", worst.pressure_angle_deg, "°", high=cam.pressure_angle_deg),
        Check("cam_undercut", worst.hump_radius_mm, "mm", low=LEAST_HUMP_MM),
        Check("cam_hollow", worst.hollow_radius_mm, "mm", low=hollow),
        Check("cam_contact", worst.contact_stress_mpa, "MPa", high=hardness),
        Check("roller_static", load, "N", high=UNHOUSED * roller.static_rating),
        Check("roller_life", rating, "N", high=UNHOUSED * roller.dynamic_rating),
    ]


def _remedies(design: Design, found: Figures) -> dict[str, object]:
    share = design.limits.rest_force_n / (design.target.force_kg * GRAVITY)
    return {"rest": np.ceil(100 * share)}


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    cam, feel = design.cam, Feel.parse(design.cam.feel)
    return [
        ("Feel", f"{feel}: {feel.written}" if str(feel) != feel.written else feel.written),
        (
            "Cam",
            f"{cam.thickness_mm:g} mm {STEELS[cam.steel].name}; presses a {cam.roller} bearing "
            f"with up to {found[Duty].roller_load_n:.0f} N",
        ),
        (
            "Rocker",
            f"pivot {cam.rocker_x_mm:g} mm toward the driver, {cam.rocker_y_mm:g} mm up; "
            f"swings {found[CamPull].swing_deg:.1f}°",
        ),
        (
            "Strut",
            f"{found[Pull].rest_length_mm:.1f} mm at rest, "
            f"{found[Pull].full_length_mm:.1f} mm at full pull; its fixed end "
            f"{cam.anchor_x_mm:g} mm toward the driver, {cam.anchor_y_mm:g} mm up",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, _remedies, _lines)
