"""The torsion spring as a shop lists it: its coils and the angle between its legs."""

import math
from typing import NamedTuple

from ...design.sections import Design
from ...physics.springs import torsion_rate
from .pinion import Centre

_LEAST_WIND_DEG = 60  # at the end of the travel that unwinds it


class Winding(NamedTuple):
    coils: float
    leg_angle_deg: float  # when it is free
    wound_deg: float  # at the middle of the travel
    torque_n_mm: float  # where it is least


def winding(design: Design) -> Winding:
    """As many coils as give the design's torque, or as fit the hub if that is fewer."""
    spring, gears, centre = design.torsion_spring, design.gears, Centre(design)
    half_sweep = design.handle.travel_deg * gears.handle_teeth / gears.pot_teeth / 2
    # Fitted, its legs are parallel. Shops sell them at right angles or in line.
    wound = 90 * math.ceil((half_sweep + _LEAST_WIND_DEG) / 90 - 1e-9)
    mean = spring.inner_diameter_mm + spring.wire_mm
    one_coil = float(torsion_rate(spring.wire_mm, mean, 1)) * (wound - half_sweep)
    fitting = (centre.top - centre.spring_floor) / spring.wire_mm - 1
    coils = max(math.floor(min(one_coil / max(spring.torque_n_mm, 1e-9), fitting)), 1)
    return Winding(coils, 90 if wound % 180 else 180, wound, one_coil / coils)
