"""A bolt through both plates, with a tube between them to take the squeeze."""

from dataclasses import dataclass

from ....core.plane import Point
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Placement
from ....kit.placing import Line
from ....kit.sheet import hole
from ....stock.sections import tube
from ..layout import Frame
from ..stops import Stops


@dataclass(frozen=True)
class Tie:
    hole: Hole  # in both plates
    screw: tuple[Placement, ...]  # with its washer, from the plain side
    tube: Placement
    nut: tuple[Placement, ...]  # with its washer

    @property
    def placements(self) -> tuple[Placement, ...]:
        return (*self.screw, self.tube, *self.nut)


def tie(design: Design, name: str, at: Point, outside: float = 0) -> Tie:
    """`outside` is the thickness of what it also clamps to the outside of each plate."""
    frame, bolt, line = Frame(design), Stops(design).bolt, Line.across(at)
    face, width = frame.outer_width / 2 + outside, float(frame.inner_width)
    screw = hardware.cap_screw(bolt.size, float(frame.tie_length(outside)))
    washer = hardware.washer(bolt.size)
    note = "These set the frame's width: file them all to one length, and square."
    spacer = hardware.sawn_tube("frame tube", tube(bolt.size), width, note)
    return Tie(
        hole(at, bolt.clearance),
        (
            line.reversed.put(f"{name} washer, plain side", washer, face, 45),
            line.reversed.put(f"{name} screw", screw, face + bolt.washer, 120),
        ),
        line.put(f"{name} tube", spacer, -width / 2, 50),
        (
            line.put(f"{name} washer, sensor side", washer, face, 45),
            line.put(f"{name} nut", hardware.lock_nut(bolt.size), face + bolt.washer, 60),
        ),
    )
