"""The gears, the potentiometer, its bracket and their cover, outside one plate.

Levels are measured outward from that plate. The sector is clamped on the pivot's screw. The
potentiometer hangs from a bridge, its shaft pointing at the plate.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....core.plane import Circle, Point
from ....sensors.pot.layout import AIR, GearPair
from ....stock.electronics import POT_16
from ....units import Real
from ..layout import WIRE_HOLE, Frame
from .cover import POST_RADIUS, Covered

LEAN_DEG = 25.0  # of the line from the pivot to the potentiometer, above level
PANEL = 3.0
MESH_PLAY = 0.5  # the bracket slides this far either way


def place(along: Real, across: Real) -> Point:
    """A point given along the line of centres, and across it upward."""
    sin, cos = np.sin(np.radians(LEAN_DEG)), np.cos(np.radians(LEAN_DEG))
    return along * cos - across * sin, along * sin + across * cos


@dataclass(frozen=True)
class PotDrive(GearPair, Covered):
    @cached_property
    def frame(self) -> Frame:
        return Frame(self.design)

    @property
    def legs(self) -> tuple[Point, Point]:
        return place(self.centres, self.leg_offset), place(self.centres, -self.leg_offset)

    @property
    def pillars(self) -> tuple[Point, Point]:
        """The cover's two screws."""
        beyond = np.maximum(self.pinion.tip_radius, POT_16.body / 2) + POST_RADIUS + AIR
        swept = np.where(self.swept_deg > 100, self.sector.tip_radius + POST_RADIUS + AIR, 0)
        x, y = self.frame.wire_hole
        return (np.minimum(x, -swept), y - 14), place(self.centres + beyond, 0.0)

    @property
    def washers(self) -> Real:
        """Under the sector, to lift its teeth to those of a pinion whose hub clears the plate."""
        hub = self.pinion_height - self.design.gears.face_width_mm
        lift = hub + 1 - self.frame.pivot_nut_face
        return np.maximum(np.ceil(lift / self.frame.pivot.washer), 1)

    @property
    def sector_level(self) -> Real:
        """Of the side of its teeth that faces the plate."""
        return self.frame.pivot_nut_face + self.washers * self.frame.pivot.washer

    @property
    def pinion_level(self) -> Real:
        """Of its flat side, which faces the potentiometer. Its hub points at the plate."""
        return self.sector_level + self.design.gears.face_width_mm

    @property
    def pot_level(self) -> Real:
        """Of the potentiometer's face, and so of the top of the bracket."""
        return self.pinion_level + 0.6 + POT_16.bush_length

    @property
    def tail(self) -> Real:
        """The thread that it needs beyond the pivot's nut."""
        pivot = self.frame.pivot
        return (self.washers + 1) * pivot.washer + self.gear_height + pivot.thin_nut + pivot.pitch

    @property
    def roof_level(self) -> Real:
        """Of the inside of the cover."""
        return np.ceil(
            np.maximum(self.pot_level + POT_16.depth, self.frame.pivot_tip(self.tail)) + AIR
        )

    @cached_property
    def inside(self) -> tuple[Circle, ...]:
        turns = [np.radians(self.swept_deg * share) for share in (-1, -0.6, -0.2, 0.2, 0.6, 1)]
        # Far enough out for the chords between them to clear the tips.
        rim = self.sector.tip_radius / np.cos(np.radians(self.swept_deg * 0.2))
        post = POST_RADIUS + MESH_PLAY + 0.5
        return (
            Circle(0.0, 0.0, self.frame.bearing.flange / 2 + AIR),
            Circle(*self.frame.wire_hole, WIRE_HOLE / 2 + 1),
            Circle(*place(self.centres, 0.0), self.pinion.tip_radius + AIR),
            *(Circle(*place(rim * np.cos(turn), rim * np.sin(turn)), AIR + 1) for turn in turns),
            *(Circle(*leg, post) for leg in self.legs),
            *(Circle(*pillar, POST_RADIUS - 1) for pillar in self.pillars),
        )
