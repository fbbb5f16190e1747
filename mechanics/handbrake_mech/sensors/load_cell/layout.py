"""The ring load cell on the strut's sleeve. From the trunnion: a cup, the cell and a steel disc."""

from dataclasses import dataclass

from ...design.sections import Design
from ...units import Real

CUP_FLOOR = 2.0
CUP_WALL = 1.6


@dataclass(frozen=True)
class CellStack:
    design: Design

    @property
    def pocket(self) -> Real:
        """The diameter of the inside of the cup."""
        return self.design.load_cell.outer_diameter_mm + self.design.print.clearance_mm

    @property
    def radius(self) -> Real:
        return self.pocket / 2 + CUP_WALL

    @property
    def disc_level(self) -> Real:
        return CUP_FLOOR + self.design.load_cell.height_mm

    @property
    def length(self) -> Real:
        """The disc is cut from the same sheet as the plates."""
        return self.disc_level + self.design.frame.plate_mm
