"""The keys of the potentiometer and of the gears or rack that move it."""

from dataclasses import dataclass

from ...design.keys import number, text


@dataclass(frozen=True)
class Gears:
    """The printed drive from the handle's shaft to the potentiometer."""

    drive: str = text(
        "gears", '"gears" turn a potentiometer; a "rack" moves a slider', "gears", "rack"
    )
    module_mm: float = number(1.0, 0.2, 10, "size of the teeth: pitch diameter per tooth")
    handle_teeth: int = number(90, 6, 500, "teeth that the handle's gear would have if whole")
    pot_teeth: int = number(30, 6, 500, "teeth that the small gear would have if whole")
    pressure_angle_deg: float = number(20.0, 14, 30, "pressure angle of both gears (assumed)")
    face_width_mm: float = number(6.0, 1, 100, "thickness of the toothed plate (assumed)")
    strength_mpa: float = number(35.0, 1, 2000, "strength of the gears' printed nylon (assumed)")


@dataclass(frozen=True)
class Pot:
    """The rotary potentiometer, and the converter that reads it or the slider."""

    range_deg: float = number(300.0, 10, 3600, "electrical travel of the potentiometer")
    adc_bits: int = number(10, 4, 24, "converter's bits: 10 on an Arduino, 12 on an RP2040")
    drag_n_mm: float = number(8.0, 0, 10_000, "torque to turn the potentiometer (assumed)")
    jam_torque_n_mm: float = number(
        300.0, 1, 100_000, "torque at which a jammed potentiometer slips (assumed)"
    )
    shaft: str = text(
        "knurled", 'shape of its shaft: "knurled", "flat" or "round"', "knurled", "flat", "round"
    )
    shaft_diameter_mm: float = number(6.0, 2, 30, "diameter of the potentiometer's shaft (assumed)")
    knurl_teeth: int = number(18, 6, 60, "number of ridges on a knurled shaft (assumed)")
    flat_depth_mm: float = number(1.5, 0.1, 10, "depth of the flat on a flat shaft (assumed)")


@dataclass(frozen=True)
class TorsionSpring:
    """Holds the potentiometer's gear against one flank. All assumed."""

    torque_n_mm: float = number(20.0, 0, 10_000, "torque as wound, with the handle at rest")
    inner_diameter_mm: float = number(12.0, 3, 100, "inside diameter of the torsion spring's coil")
    wire_mm: float = number(0.8, 0.1, 5, "diameter of the torsion spring's wire")


@dataclass(frozen=True)
class Slider:
    """The slide potentiometer of a rack drive. All assumed."""

    stroke_mm: float = number(20.0, 1, 500, "electrical travel of the slider")
    drag_n: float = number(1.0, 0.01, 500, "force to move the slider")
    jam_force_n: float = number(20.0, 0.1, 5000, "most force before the slider gives way")
    lever_width_mm: float = number(5.0, 0.5, 30, "size of the slider's lever, along the stroke")
    lever_thickness_mm: float = number(
        1.2, 0.3, 30, "size of the slider's lever, across the stroke"
    )
