"""The sizes of the two gears, and the room that they take in any frame."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.plane import most
from ...design.sections import Design
from ...physics.gears import Gear, contact_paths, gear_pair
from ...stock.electronics import POT_16
from ...units import Real

LEG_RADIUS = 6.0  # of the legs of the bracket that holds the potentiometer
AIR = 2.0  # round what turns
_LEAST_PINION = 12.0


def sector_reach(design: Design) -> Real:
    """How far from its middle a tooth of either gear ever touches, in pitches."""
    gear, mate = gear_pair(design)
    # A tooth touches while its flank is on the line of action; its centre is a quarter pitch on.
    in_contact = most(contact_paths(gear, mate)) / np.cos(gear.pressure) / gear.pitch + 0.25
    return design.handle.travel_deg / 360 * gear.teeth / 2 + in_contact


@dataclass(frozen=True)
class GearPair:
    design: Design

    @property
    def sector(self) -> Gear:
        return gear_pair(self.design)[0]

    @property
    def pinion(self) -> Gear:
        gears = self.design.gears
        return Gear(gears.pot_teeth, gears.module_mm, gears.pressure_angle_deg)

    @property
    def centres(self) -> Real:
        return self.sector.radius + self.pinion.radius

    @property
    def leg_offset(self) -> Real:
        """From the potentiometer's axis to each leg of the bracket."""
        held = np.maximum(self.pinion.tip_radius, POT_16.body / 2)
        past_sector = (self.sector.tip_radius + LEG_RADIUS + AIR) ** 2 - self.centres**2
        return np.maximum(held + LEG_RADIUS + 1, np.sqrt(np.maximum(past_sector, 0)))

    @property
    def gear_height(self) -> Real:
        return self.design.gears.face_width_mm + self.design.print.hub_height_mm

    @property
    def pinion_height(self) -> Real:
        """It holds a set screw, and above that the torsion spring."""
        return np.maximum(self.gear_height, _LEAST_PINION)

    @cached_property
    def swept_deg(self) -> Real:
        """How far to either side of the line of centres the sector's teeth ever get."""
        pitches = sector_reach(self.design) + self.design.print.spare_teeth + 0.5
        return np.minimum(
            pitches * 360 / self.sector.teeth + self.design.handle.travel_deg / 2, 180
        )
