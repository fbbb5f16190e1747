"""The stops, the bumper, and the two cheeks that keep fingers out of both."""

from dataclasses import dataclass, replace
from functools import lru_cache

from ....checks.torques import on_steel
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Item, Making, Placement, Step, View
from ....kit.placing import Line, labels, offset
from ....kit.shapes import as_part, band, cylinder, prism, ring
from ....kit.unit import FROM_SENSOR_SIDE
from ..layout import Frame
from ..stops import Stops
from .ties import tie

_END_PLAY = 0.15  # the tubes take the bolts' squeeze, not the plastic


@dataclass(frozen=True)
class Guard:
    holes: tuple[Hole, ...]  # in both plates
    placements: tuple[Placement, ...]
    steps: tuple[Step, ...]


@lru_cache(maxsize=4)
def _printed(design: Design) -> tuple[Item, Item]:
    stops = Stops(design)
    thick = (Frame(design).inner_width - stops.slot) / 2 - _END_PLAY
    bore = 2 * stops.tube_radius
    holes = [
        cylinder(bore + design.print.clearance_mm, 0, thick, (x, y)) for x, y, _ in stops.circles
    ]
    cheek = as_part(prism(band(stops.circles), 0, thick) - holes)
    bumper = as_part(ring(2 * stops.bumper_radius, bore, 0, stops.bumper_width))
    note = "Print it solid, in this material. A softer one would not stop the handle."
    return (
        Item("guard cheek", Making.PRINTED, cheek, hardware.PLASTIC),
        Item("bumper", Making.PRINTED, bumper, "TPU 95A", note=note, colour=hardware.BLACK),
    )


def guard(design: Design) -> Guard:
    stops, (cheek, bumper) = Stops(design), _printed(design)
    ties = tie(design, "rest stop", stops.rest), tie(design, "full stop", stops.full)
    line, half = Line.across(), Frame(design).inner_width / 2
    loop = (
        line.put("guard cheek, plain side", cheek, _END_PLAY - half, -30),
        *(replace(one.tube, comes_from=(0, 0, 0)) for one in ties),
        Line.across(stops.rest).put("bumper", bumper, -stops.bumper_width / 2, 35),
        line.put("guard cheek, sensor side", cheek, stops.slot / 2, 55),
    )
    bolts = [placed for one in ties for placed in (*one.screw, *one.nut)]
    size = stops.bolt.size
    steps = (
        Step(
            "Make up the guard",
            "Push two frame tubes into one cheek, flush with its far side. Put the bumper on one "
            "tube, then add the other cheek. The slot between the cheeks is for the handle, and "
            "keeps fingers away from the stops.",
            labels(loop),
            view=View(-30, 30),
            onto=(),
        ),
        Step(
            "Slide the guard over the handle",
            "Clamp the feet to the bench. Drop the guard over the top of the handle, with the "
            "bumper on the side away from the spring. Pull the handle upright against the spring, "
            "and lower the guard between the plates until its tubes meet their holes.",
            labels(loop),
            ("clamp",),
            FROM_SENSOR_SIDE,
            comes_from=offset(0, 70, 0),
        ),
        Step(
            "Bolt both stops",
            "Keep hold of the handle until both screws are through. Stand the frame on something "
            f"flat. Tighten both stops and the feet's two bolts to {on_steel(design, size)}.\n\n"
            f"The handle now rests on the bumper, and meets the other tube after "
            f"{design.handle.travel_deg:g}°. It should not rub on the cheeks. Wedge a strip of "
            "card on each side of the bar, to keep it in the middle. Give the retaining compound "
            "a day to set, then take the card out.",
            labels(bolts),
            (hardware.key(size), hardware.spanner(size), "torque wrench"),
            View(-25, 30),
        ),
    )
    return Guard(tuple(one.hole for one in ties), (*loop, *bolts), steps)
