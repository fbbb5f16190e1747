"""A screw that turns in two flanged bearings, clamping what lies between two tubes."""

from dataclasses import dataclass, replace

from build123d import Pos, Rot

from ....checks.torques import on_steel
from ....core.plane import Point
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Placement, Step
from ....kit.placing import Line, labels
from ....kit.sheet import hole
from ....kit.unit import FROM_SENSOR_SIDE
from ....stock.sections import tube
from ..layout import Frame

# A laser holds ±0.1, which is no fit. So the hole is never tight, and the bearing is bonded.
_BOND_GAP = 0.15


@dataclass(frozen=True)
class Pivot:
    hole: Hole  # in both plates
    placements: tuple[Placement, ...]
    begin: Step  # on the plain plate
    spacer: str  # the label of the tube that goes on after what is clamped
    finish: Step  # when the frame is closed


def pivot(
    design: Design,
    clamped: float,
    *,
    at: Point = (0, 0),
    name: str = "pivot",
    turned_deg: float = 0,
    tail: float = 0,
) -> Pivot:
    """`clamped` is the thickness between the tubes; `tail` is thread wanted beyond the nut."""
    frame = Frame(design)
    size, face = frame.pivot.size, frame.bearing_face
    fixed = Line(Pos(float(at[0]), float(at[1])))
    line = fixed.moved(Rot(0, 0, -turned_deg))
    length = round(float(frame.spacer_length(clamped)), 2)
    note = "File both ends square. Up to 0.3 too long does no harm; too short binds the bearings."
    spacer = hardware.sawn_tube(f"{name} spacer", tube(size), length, note)
    bearing, seat = hardware.flanged_bearing(size), face - frame.bearing.width
    screw = hardware.hex_screw(size, float(frame.pivot_length(max(tail, 2 * frame.pivot.pitch))))
    first = (
        fixed.reversed.put(f"{name} bearing, plain side", bearing, seat, 40),
        line.reversed.put(f"{name} screw", screw, face, 140),
        line.put(f"{name} spacer, plain side", spacer, -seat, 45),
    )
    second = line.put(f"{name} spacer, sensor side", spacer, clamped / 2, 70)
    last = (
        fixed.put(f"{name} bearing, sensor side", bearing, seat, 45),
        line.put(f"{name} nut", hardware.nut(size), face, 65),
    )
    begin = Step(
        f"Start the {name}",
        "Degrease a flanged bearing and its hole. Wet the outer ring with retaining compound and "
        "push it in from the outside, up to its flange. Keep the compound off the shields.\n\n"
        "Pass the hexagon screw through it from the outside and tape its head, so that neither can "
        "drop out. Put a spacer over the screw, turned as it was in the trial.",
        labels(first),
        view=replace(FROM_SENSOR_SIDE, azimuth_deg=-155),
    )
    finish = Step(
        f"Finish the {name}",
        "Wet the second flanged bearing with retaining compound, and slide it down the screw until "
        "it meets the spacer. Its flange should stand a hair off the plate. Put threadlocker on "
        f"the nut and tighten it to {on_steel(design, size)}, holding the screw's head.\n\n"
        "Screw, spacers and inner rings now turn as one. If they drag, a spacer is too short: add "
        "a shim. Go straight on, so that the frame is tight before the compound sets.",
        labels(last),
        (f"two {hardware.spanner(size)}s", "torque wrench"),
        FROM_SENSOR_SIDE,
    )
    seat_hole = hole(at, frame.bearing.outer + _BOND_GAP)
    return Pivot(seat_hole, (*first, second, *last), begin, second.label, finish)
