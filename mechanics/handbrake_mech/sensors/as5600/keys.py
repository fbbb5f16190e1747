"""The keys of the AS5600 and its magnet."""

from dataclasses import dataclass

from ...design.keys import number


@dataclass(frozen=True)
class As5600:
    """The angle sensor's breakout board, and its magnet. All assumed: measure yours."""

    board_length_mm: float = number(23.0, 12, 50, "board's size along the edges without pins")
    board_width_mm: float = number(23.0, 12, 50, "board's size along the edges with pins")
    chip_along_mm: float = number(0.0, -15, 15, "chip's offset from the board's middle, lengthwise")
    chip_across_mm: float = number(0.0, -15, 15, "chip's offset from the board's middle, crosswise")
    magnet_diameter_mm: float = number(6.0, 3, 12, "diameter of the diametric disc magnet")
    magnet_thickness_mm: float = number(2.5, 1, 6, "thickness of the magnet")
    gap_mm: float = number(1.5, 0.1, 10, "gap from the magnet to the top of the chip")
