"""How a force unit sits in the steel frame."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from ...core.mechanisms import force_unit, frame_of
from ...core.plane import Footprint
from ...core.topic import Topic
from ...design.sections import Design
from ...strut.layout import Strut
from ...units import Real

if TYPE_CHECKING:
    from ...kit.unit import Unit
    from ...strut.solids.unit import Insert


class Drive(ABC):
    """A force unit that is made for this frame, such as the cam, is a Drive itself."""

    def width(self, design: Design) -> Real:
        """What it needs between the plates, beyond what its strut does."""
        return 0.0

    @abstractmethod
    def strut(self, design: Design) -> Strut: ...

    @abstractmethod
    def footprint(self, design: Design) -> Footprint: ...

    @abstractmethod
    def handle_holes(self, design: Design) -> tuple[tuple[Real, Real], ...]:
        """The height and the diameter of each hole that it needs in the bar."""

    def extra_mass(self, design: Design) -> float:
        """In kg: what it has besides its strut."""
        return 0.0

    @abstractmethod
    def stop_height(self, design: Design) -> Real:
        """The lowest at which the stops clear it."""

    @abstractmethod
    def solids(self, design: Design, at_deg: float, insert: "Insert | None") -> "Unit": ...

    def gaps(self) -> tuple[Topic, ...]:
        """Its clearances, if they are not among the force unit's own topics."""
        return ()


def drive_of(design: Design) -> Drive:
    """The frame holds a plain strut itself, so that the strut need know no frame."""
    unit = force_unit(design)
    drive = unit if isinstance(unit, Drive) else frame_of(design)
    assert isinstance(drive, Drive)
    return drive
