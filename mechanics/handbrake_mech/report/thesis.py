"""Set the thesis's published figures beside computed ones, and say where it falls short.

It reads the figures by their names in the JSON report, since that is how it cites them.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from ..design.sections import Design

CITATION = 'Peetu Ojala, "Design, programming, and dimensioning of a USB handbrake" (2021)'

# Label, figure, the value as printed, unit. These are only ever compared with, never used.
_PUBLISHED = (
    ("Gear ratio", "gears.ratio", "3", ""),
    ("Pitch radius, handle", "gears.handle_radius_mm", "45", "mm"),
    ("Pitch radius, potentiometer", "gears.pot_radius_mm", "15", "mm"),
    ("Circular pitch", "gears.circular_pitch_mm", "3.14", "mm"),
    ("Spring's largest force", "spring.largest_force_n", "74.55", "N"),
    ("Compression at full pull", "spring.compression_mm", "27.59", "mm"),
    ("Hand force, the thesis's method", "hand.force_thesis_method_kg", "2.5", "kg"),
    ("Least shaft radius", "shaft.min_radius_mm", "2.77", "mm"),
    ("Rod", "shaft.rod_mm", "6", "mm"),
    ("Potentiometer's sweep", "pot.sweep_deg", "60", "°"),
    ("ADC steps a degree", "pot.steps_per_deg", "3.41", ""),
    ("ADC steps over the travel", "pot.adc_steps", "204", ""),
)


@dataclass(frozen=True)
class Comparison:
    label: str
    figure: str
    unit: str
    published: float
    computed: float
    agrees: bool  # to the digits that the thesis prints


def compare(figures: Mapping[str, float]) -> list[Comparison]:
    rows = []
    for label, figure, printed, unit in _PUBLISHED:
        computed = float(figures[figure])
        agrees = f"{computed:.{len(printed.partition('.')[2])}f}" == printed
        rows.append(Comparison(label, figure, unit, float(printed), computed, agrees))
    return rows


def shortfalls(design: Design, figures: Mapping[str, float]) -> list[str]:
    yield_torque = figures["handle_shaft.yield_torque_n_mm"]
    return [
        f"The hand feels {figures['hand.force_full_kg']:.2f} kg, not {design.target.force_kg:g}. "
        f"The thesis uses the spring's largest force, {figures['spring.largest_force_n']:.2f} N, "
        f"but full pull reaches {figures['spring.force_full_n']:.2f} N. Making that up takes "
        f"{figures['spring.preload_for_target_mm']:.2f} mm of preload, "
        "which leaves the spring solid.",
        "Nothing holds the handle at rest: without preload the return force falls to zero there.",
        f"The handle's shaft is never checked in torsion. With the stop on it, the "
        f"{design.shaft.handle_diameter_mm:g} mm rod yields at {yield_torque / 1000:.3f} N·m, or "
        f"{yield_torque / design.handle.length_mm:.1f} N at the grip. A {design.handle.yank_n:g} N "
        f"yank puts {figures['handle_shaft.shear_mpa']:.0f} MPa of shear in it. "
        "The stop has to bear on the handle.",
        f"Its program clamps wrongly: above step {figures['pot.adc_steps']:.0f} it sends the last "
        "value it accepted, so a quick pull past the window sticks at part brake.",
    ]
