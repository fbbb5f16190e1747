"""How parts are put in their places.

Solids are laid out in the x and y of physics.linkage, with z across the frame from its middle
toward the sensor. `Line.put` stands them up, so that Z is up in the assembly.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from build123d import Location, Plane, Pos, Rot

from ..core.plane import Point
from .model import Item, Offset, Placement

STANDING = Plane.XZ.location


def offset(x: float, y: float, z: float) -> Offset:
    """A direction of the layout, as it lies in the assembly."""
    return float(x), -float(z), float(y)


@dataclass(frozen=True)
class Line:
    """An axis that parts are strung on: the z of a location in the layout."""

    base: Location

    @classmethod
    def across(cls, at: Point = (0, 0), turned_deg: float = 0) -> "Line":
        """Through the plates, at a point of the handle when that has turned so far."""
        return cls(Rot(0, 0, -turned_deg) * Pos(float(at[0]), float(at[1])))

    @property
    def reversed(self) -> "Line":
        return Line(self.base * Rot(180, 0, 0))

    def moved(self, by: Location) -> "Line":
        return Line(self.base * by)

    def toward(self, length: float) -> Offset:
        turn = (STANDING * self.base).wrapped.Transformation()
        x, y, z = (turn.Value(row, 3) * float(length) for row in (1, 2, 3))
        return x, y, z

    def put(self, label: str, item: Item, level: float = 0, away: float = 0) -> Placement:
        """With its z = 0 at this level. It is fitted from `away` farther along the line."""
        location = STANDING * self.base * Pos(0, 0, float(level))
        return Placement(label, item, location, self.toward(away))


def labels(placements: Iterable[Placement]) -> tuple[str, ...]:
    return tuple(placed.label for placed in placements)
