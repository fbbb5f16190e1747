"""What each kind of sensor puts on the outside of its plate."""

from ....design.sections import Design
from .boards import BoardCover, ConverterCover, MagnetCover
from .pot import PotDrive


def sensor_cover(design: Design) -> PotDrive | BoardCover:
    if design.has_gears:
        return PotDrive(design)
    return ConverterCover(design) if design.has_cell else MagnetCover(design)
