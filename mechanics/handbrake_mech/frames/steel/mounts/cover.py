"""What every sensor's cover has: a wall round whatever it must hold."""

from abc import ABC, abstractmethod

from ....core.plane import Circle, Footprint, least
from ....sensors.pot.layout import LEG_RADIUS

POST_RADIUS = LEG_RADIUS  # of a cover's pillars, which take the same screws as a bracket's legs
COVER_WALL = 2.0


class Covered(ABC):
    @property
    @abstractmethod
    def inside(self) -> tuple[Circle, ...]:
        """The inside of the cover is a band round these."""

    @property
    def outside(self) -> tuple[Circle, ...]:
        return tuple(Circle(x, y, radius + COVER_WALL) for x, y, radius in self.inside)

    @property
    def footprint(self) -> Footprint:
        return Footprint(self.outside, least(y - radius for _, y, radius in self.outside))
