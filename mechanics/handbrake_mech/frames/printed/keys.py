"""The keys of the printed kit."""

from dataclasses import dataclass

from ...design.keys import number, text


@dataclass(frozen=True)
class PrintedFrame:
    """The printed kit: how it is mounted, its bumpers, and its plastic."""

    mounting: str = text(
        "top", 'screws for a profile\'s "top" or "side", or for a "desk"', "top", "side", "desk"
    )
    desk_mm: float = number(25.0, 10, 60, "thickness of the desk, if it is mounted through one")
    grip_diameter_mm: float = number(34.0, 33, 40, "diameter of the printed grip")
    bumpers: str = text("bought", '"bought" skateboard bushings, or printed "tpu"', "bought", "tpu")
    bumper_diameter_mm: float = number(25.0, 23, 26, "diameter of a bushing: measure yours")
    bumper_height_mm: float = number(14.0, 10, 18, "height of a bushing: measure yours")
    bumper_bore_mm: float = number(9.6, 8, 10.5, "hole in a bushing: measure yours")
    bushing_modulus_mpa: float = number(21.0, 2, 100, "stiffness of a 90A bushing (assumed)")
    modulus_mpa: float = number(1500.0, 500, 10_000, "stiffness of the plastic: low, for PETG")
