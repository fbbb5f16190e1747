"""The keys of the frame that a kit is built on."""

from dataclasses import dataclass

from ...design.keys import number


@dataclass(frozen=True)
class SteelFrame:
    """The kit's plates, bolts, bumper and grip. A size between two stock sizes is rounded up."""

    plate_mm: float = number(3.0, 2, 8, "thickness of the two side plates")
    plate_yield_mpa: float = number(235.0, 1, 3000, "yield stress of plates, feet and tubes: S235")
    bolt_mm: float = number(6.0, 6, 12, "thread of the bolts in the stops and the feet")
    bolt_yield_mpa: float = number(640.0, 1, 3000, "yield stress of the screws: class 8.8")
    rod_mm: float = number(6.0, 6, 12, "least thread of the strut's rod; a thick bar needs more")
    seat_mm: float = number(3.0, 3, 10, "thickness of the printed seats under the spring")
    bumper_mm: float = number(5.0, 2, 20, "wall of the soft ring on the rest stop")
    grip_length_mm: float = number(
        110.0, 70, 200, "length of the grip; half is beyond handle.length_mm"
    )
    grip_diameter_mm: float = number(
        32.0, 24, 50, "least diameter of the grip; a wide bar needs more"
    )
