"""The keys of the load cell and its converter."""

from dataclasses import dataclass

from ...design.keys import number


@dataclass(frozen=True)
class LoadCell:
    """A ring (through-hole) load cell under the spring. All assumed: copy your seller's figures."""

    capacity_kg: float = number(0.0, 0, 5000, "rated load; 0 picks the least that will do")
    output_mv_per_v: float = number(1.0, 0.1, 3.9, "the cell's output at its rated load")
    safe_load_percent: float = number(120.0, 100, 1000, "share of the capacity that does no harm")
    outer_diameter_mm: float = number(26.0, 12, 80, "diameter of the cell's body")
    bore_mm: float = number(13.0, 4, 40, "diameter of the hole through the cell")
    height_mm: float = number(10.0, 3, 40, "height of the cell, with its raised centre")
    least_counts: int = number(
        100_000, 1, 8_000_000, "fewest counts from rest to full, on an HX711"
    )
    board_length_mm: float = number(34.0, 12, 60, "length of the HX711's board")
    board_width_mm: float = number(21.0, 12, 40, "width of the HX711's board")
