"""A small board in a cover over the pivot's nut: an AS5600 that faces a magnet, or an HX711.

Levels are measured outward from the sensor's plate. The board's length lies along x.
"""

from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ....core.plane import Circle, Point
from ....design.sections import Design
from ....units import Real
from ..layout import WIRE_HOLE, Frame
from .cover import POST_RADIUS, Covered

CHIP_HEIGHT = 1.7  # of an SOIC-8
BOARD_THICKNESS = 1.6
PAD_HEIGHT = 3.0  # under the board's corners, for its solder joints and wires
GUIDE = 2.0  # the wall round each corner
CABLE_HOLE = 6.0
_STEEL_TO_MAGNET = 4.0  # nearer, the screw would bend the field
_STEEL_TO_CONVERTER = 6.0  # for its parts and the ends of its wires


@dataclass(frozen=True)
class BoardCover(Covered):
    design: Design

    @property
    @abstractmethod
    def board_size(self) -> Point: ...

    @property
    @abstractmethod
    def board_level(self) -> Real:
        """Of the side that carries the chip, which faces the plate."""

    @property
    @abstractmethod
    def beneath(self) -> Circle:
        """What else the cover must leave room for."""

    @property
    def board_centre(self) -> Point:
        return 0.0, 0.0

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.design)

    @property
    def tail(self) -> Real:
        """The thread beyond the pivot's nut."""
        return 2 * self.frame.pivot.pitch

    @property
    def roof_level(self) -> Real:
        return self.board_level + BOARD_THICKNESS + PAD_HEIGHT

    @property
    def board_corners(self) -> tuple[Point, ...]:
        (length, width), (x, y) = self.board_size, self.board_centre
        return tuple(
            (x + along * length / 2, y + across * width / 2)
            for along in (-1, 1)
            for across in (-1, 1)
        )

    @property
    def pillars(self) -> tuple[Point, Point]:
        """The cover's two screws."""
        (left, _), *_, (right, _) = self.board_corners
        clear, held = GUIDE + POST_RADIUS, self.beneath.x + self.beneath.radius
        held = np.maximum(held, self.frame.bearing.flange / 2)
        x, y = self.frame.wire_hole
        return (np.minimum(x, left - clear), y - 14), (np.maximum(right, held) + clear, 0.0)

    @cached_property
    def inside(self) -> tuple[Circle, ...]:
        return (
            Circle(0.0, 0.0, self.frame.bearing.flange / 2 + 2),
            self.beneath,
            Circle(*self.frame.wire_hole, WIRE_HOLE / 2 + 1),
            *(Circle(*corner, 2 * GUIDE) for corner in self.board_corners),
            *(Circle(*pillar, POST_RADIUS - 1) for pillar in self.pillars),
        )


class MagnetCover(BoardCover):
    """The magnet sits in a cap on the pivot's nut, and the chip is on the pivot's axis."""

    @property
    def board_size(self) -> Point:
        return self.design.as5600.board_length_mm, self.design.as5600.board_width_mm

    @property
    def board_centre(self) -> Point:
        return -self.design.as5600.chip_along_mm, -self.design.as5600.chip_across_mm

    @property
    def cap_radius(self) -> Real:
        return np.maximum(self.frame.pivot.corners, self.design.as5600.magnet_diameter_mm) / 2 + 2

    @property
    def magnet_level(self) -> Real:
        """Of its outer face, which is flush with its cap's."""
        thickness = self.design.as5600.magnet_thickness_mm
        return self.frame.pivot_tip(self.tail) + _STEEL_TO_MAGNET + thickness

    @property
    def board_level(self) -> Real:
        return self.magnet_level + self.design.as5600.gap_mm + CHIP_HEIGHT

    @property
    def beneath(self) -> Circle:
        return Circle(0.0, 0.0, self.cap_radius + 2)


class ConverterCover(BoardCover):
    """The cell's cable comes through the plate below the pivot, where nothing moves near it."""

    @property
    def board_size(self) -> Point:
        return self.design.load_cell.board_length_mm, self.design.load_cell.board_width_mm

    @property
    def board_level(self) -> Real:
        return self.frame.pivot_tip(self.tail) + _STEEL_TO_CONVERTER

    @property
    def cable_hole(self) -> Point:
        web = np.maximum(self.design.frame.plate_mm, 3)
        return 0.0, -np.ceil(self.frame.bearing.flange / 2 + web + CABLE_HOLE / 2)

    @property
    def beneath(self) -> Circle:
        return Circle(*self.cable_hole, CABLE_HOLE / 2 + 1)
