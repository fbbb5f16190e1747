"""The Raspberry Pi Pico as a solid."""

from functools import lru_cache

from ..core.plane import Point
from ..stock.electronics import PICO
from .model import Item, Making
from .shapes import as_part, block, cylinder


def pico_holes(x: float, y: float) -> list[Point]:
    across, along = PICO.holes_across / 2, PICO.holes_along / 2
    return [(x + i * across, y + j * along) for i in (-1, 1) for j in (-1, 1)]


@lru_cache(maxsize=1)
def pico() -> Item:
    """About its middle, with the socket toward -y."""
    half, end, thick = PICO.width / 2, PICO.length / 2, PICO.thickness
    sheet = block((-half, half), (-end, end), (0, thick))
    socket = block((-3.6, 3.6), (-end - 1.3, -end + 4.3), (thick, thick + 2.7))
    chip = block((-3.5, 3.5), (-3.5, 3.5), (thick, thick + 0.9))
    holes = [cylinder(PICO.hole, 0, thick, at) for at in pico_holes(0, 0)]
    solid = as_part(sheet + socket + chip - holes)
    note = "Without pin headers."
    return Item(
        "Raspberry Pi Pico",
        Making.BOUGHT,
        solid,
        "",
        size="RP2040, Micro-USB",
        note=note,
        colour="#2f8f57",
    )
