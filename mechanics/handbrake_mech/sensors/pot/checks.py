"""The potentiometer, and the printed gears or rack that move it."""

from dataclasses import dataclass

import numpy as np

from ...core.mechanisms import frame_of
from ...core.results import Figures, Pull, SensorLoad, figure
from ...core.topic import Check, Topic, Wording
from ...design.sections import Design
from ...physics import gears

WORDING = {
    "undercut": Wording(
        "Teeth, against undercut",
        "A gear with too few teeth gets weak, undercut roots. The textbook limit is 2/sin² of the "
        "pressure angle.",
        "Give the smaller gear more teeth, or raise gears.pressure_angle_deg.",
    ),
    "contact_ratio": Wording(
        "Contact ratio",
        "The mean number of teeth in contact. It must be well over 1 for a smooth drive. The "
        "limit is a rule of thumb.",
        "Use more teeth, or lower gears.pressure_angle_deg.",
    ),
    "tooth_stress": Wording(
        "Tooth root stress",
        "One printed tooth bends under the whole load at its tip, with the potentiometer jammed "
        "(Lewis's formula). The load and the plastic's strength are assumed.",
        "Raise gears.face_width_mm or gears.module_mm, or print in a stronger plastic.",
        strength=True,
    ),
    "torsion_spring": Wording(
        "Torsion spring over drag",
        "The spring must turn the potentiometer by itself, so that the teeth have no play. Both "
        "torques are assumed.",
        "Wind it further (torsion_spring.torque_n_mm), or use a freer potentiometer.",
    ),
    "pot_sweep": Wording(
        "Potentiometer's sweep",
        "The travel times the gear ratio. The margin at each end of the track is assumed.",
        "Lower gears.handle_teeth or raise gears.pot_teeth.",
    ),
    "rack_pinion": Wording(
        "Pinion radius",
        "The torque at rest must still move the slider. With a larger pinion, the handle stops "
        "short of rest. The slider's drag is assumed.",
        "Raise spring.preload_mm, lower gears.handle_teeth, or use a freer slider.",
    ),
    "slider_stroke": Wording(
        "Slider's stroke",
        "The arc of the pinion's pitch circle. The margin at each end of the track is assumed.",
        "Lower gears.handle_teeth, or use a longer slider (slider.stroke_mm).",
    ),
    "adc_steps": Wording(
        "ADC steps over the travel",
        "The thesis's count: a linear track over the converter's range, without noise. "
        "The limit is assumed.",
        "Raise gears.handle_teeth to use more of the track, or raise pot.adc_bits.",
    ),
}


@dataclass(frozen=True)
class GearDrive:
    """The two gears that turn a potentiometer."""

    ratio: float = figure("gears.ratio")
    pot_radius_mm: float = figure("gears.pot_radius_mm")
    centre_distance_mm: float = figure("gears.centre_distance_mm")
    sweep_deg: float = figure("pot.sweep_deg")
    steps_per_deg: float = figure("pot.steps_per_deg")


@dataclass(frozen=True)
class RackDrive:
    """The rack that moves a slide potentiometer."""

    stroke_mm: float = figure("rack.stroke_mm")
    max_pinion_radius_mm: float = figure("rack.max_pinion_radius_mm")


@dataclass(frozen=True)
class Teeth:
    """What gears and a rack both have."""

    handle_radius_mm: float = figure("gears.handle_radius_mm")
    circular_pitch_mm: float = figure("gears.circular_pitch_mm")
    contact_ratio: float = figure("gears.contact_ratio")
    fewest_teeth: float = figure("gears.fewest_teeth")
    tooth_stress_mpa: float = figure("gears.tooth_stress_mpa")
    jam_torque_n_mm: float = figure("gears.jam_torque_n_mm")
    drag_n_mm: float = figure("gears.drag_n_mm")
    track_used_percent: float = figure("pot.track_used_percent")
    adc_steps: float = figure("pot.adc_steps")


def _figures(design: Design, found: Figures) -> tuple[GearDrive | RackDrive, Teeth, SensorLoad]:
    gear, mate = gears.gear_pair(design)
    pot, travel = design.pot, design.handle.travel_deg
    drive: GearDrive | RackDrive
    if mate:
        ratio = gear.teeth / mate.teeth
        used, track = travel * ratio, pot.range_deg
        wound = design.torsion_spring.torque_n_mm * frame_of(design).has_thesis_gears
        tooth_force = (pot.jam_torque_n_mm + wound) / mate.radius
        drag = pot.drag_n_mm * ratio
        drive = GearDrive(
            ratio=ratio,
            pot_radius_mm=mate.radius,
            centre_distance_mm=gear.radius + mate.radius,
            sweep_deg=used,
            steps_per_deg=2**pot.adc_bits / track,
        )
    else:
        used, track = np.radians(travel) * gear.radius, design.slider.stroke_mm
        tooth_force = design.slider.jam_force_n
        drag = design.slider.drag_n * gear.radius
        rest_torque = found[Pull].force_rest_n * design.handle.length_mm
        drive = RackDrive(used, gears.largest_pinion(rest_torque, design.slider.drag_n))
    # Fewer teeth make a thinner root, and a rack's is the thickest of all.
    weaker = mate if mate and mate.teeth < gear.teeth else gear
    teeth = Teeth(
        handle_radius_mm=gear.radius,
        circular_pitch_mm=gear.pitch,
        contact_ratio=gears.contact_ratio(gear, mate),
        fewest_teeth=weaker.teeth,
        tooth_stress_mpa=weaker.tooth_stress(tooth_force, design.gears.face_width_mm),
        jam_torque_n_mm=tooth_force * gear.radius,
        drag_n_mm=drag,
        track_used_percent=100 * used / track,
        adc_steps=gears.adc_steps(used, track, pot.adc_bits),
    )
    return drive, teeth, SensorLoad(teeth.drag_n_mm, teeth.jam_torque_n_mm)


def _checks(design: Design, found: Figures) -> list[Check]:
    teeth = found[Teeth]
    limits, pot = design.limits, design.pot
    usable = 1 - 2 * limits.sensor_margin_percent / 100
    if design.has_rack:
        radius, largest = teeth.handle_radius_mm, found[RackDrive].max_pinion_radius_mm
        stroke = design.slider.stroke_mm * usable
        drive = [
            Check("rack_pinion", radius, "mm", high=largest),
            Check("slider_stroke", found[RackDrive].stroke_mm, "mm", high=stroke),
        ]
    else:
        drive = [Check("pot_sweep", found[GearDrive].sweep_deg, "°", high=pot.range_deg * usable)]
        if frame_of(design).has_thesis_gears:
            torque = design.torsion_spring.torque_n_mm
            drive.insert(0, Check("torsion_spring", torque, "N·mm", low=pot.drag_n_mm))
    fewest_teeth = gears.least_teeth(design.gears.pressure_angle_deg)
    allowed = design.gears.strength_mpa / limits.safety_factor
    return [
        Check("undercut", teeth.fewest_teeth, "teeth", low=fewest_teeth),
        Check("contact_ratio", teeth.contact_ratio, "", low=limits.contact_ratio),
        Check("tooth_stress", teeth.tooth_stress_mpa, "MPa", high=allowed),
        *drive,
        Check("adc_steps", teeth.adc_steps, "steps", low=limits.adc_steps),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    teeth = found[Teeth]
    radius = teeth.handle_radius_mm
    if design.has_rack:
        drive = "Rack", f"{found[RackDrive].stroke_mm:.1f} mm of stroke, {radius:g} mm pitch radius"
    else:
        drive = (
            "Gears",
            f"1:{found[GearDrive].ratio:.3g}, pitch radii {radius:g} and "
            f"{found[GearDrive].pot_radius_mm:g} mm, "
            f"axes {found[GearDrive].centre_distance_mm:g} mm apart",
        )
    track = (
        f"{teeth.track_used_percent:.0f}% of its track, "
        f"{teeth.adc_steps:.0f} steps at {design.pot.adc_bits} bits"
    )
    return [drive, ("Sensor", track)]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
