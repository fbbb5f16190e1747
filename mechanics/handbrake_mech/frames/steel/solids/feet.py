"""Two lengths of angle outside the plates, which bolt to the rig."""

from functools import lru_cache

import numpy as np
from build123d import Plane

from ....kit import hardware
from ....kit.model import Item, Making, Placement, Step, View
from ....kit.placing import Line
from ....kit.shapes import as_part, block, cylinder
from ..outline import RIG_HOLE, RIG_PITCH, Outline
from ..stops import Stops

RIG_SUPPLIES = (
    (
        hardware.supply(
            "screw, washer and T-nut for the rig",
            "steel",
            "M8 or M5",
            "M8×16 for 40-series profile, M5×10 with a large washer for 20-series, or "
            "through-bolts for a desk. Check the length against your profile's slot.",
        ),
        4,
    ),
)


@lru_cache(maxsize=4)
def _foot(outline: Outline, name: str, side: int) -> Item:
    leg, thick = outline.angle
    ends, floor, heel = outline.foot_ends, outline.floor, outline.frame.outer_width / 2
    upright = block(ends, (floor, floor + leg), (side * heel, side * (heel + thick)))
    flat = block(ends, (floor, floor + thick), (side * heel, side * (heel + leg)))
    bolt = Stops(outline.design).bolt.clearance
    holes = [cylinder(bolt, -heel - leg, heel + leg, at) for at in outline.ties]
    first, last = outline.rig_holes
    for x in np.arange(first, last + 1, RIG_PITCH):
        under = Plane((x, floor, side * outline.rig_span / 2), z_dir=(0, 1, 0))
        holes.append(under.location * cylinder(RIG_HOLE, 0, thick))
    (front, height), (rear, _) = outline.ties
    note = (
        "The feet are mirror images, drawn in cut/templates.pdf. "
        f"Measure from the end away from the driver. Upright leg: "
        f"Ø{bolt:g} at {front - ends[0]:g} and {rear - ends[0]:g}, {height - floor:g} above the "
        f"underside. Flat leg: Ø{RIG_HOLE:g} at {first - ends[0]:g} and then every {RIG_PITCH:g}, "
        f"{outline.rig_span / 2 - heel:g} from the back of the upright."
    )
    size = f"{leg:g}×{leg:g}×{thick:g}, {ends[1] - ends[0]:g} long"
    solid = as_part(upright + flat - holes)
    return Item(name, Making.SAWN, solid, "steel angle", "EN 10056", size, note=note)


def feet(outline: Outline) -> tuple[Placement, Placement]:
    """On the plain side, and on the sensor's."""
    plain, sensor = "foot, plain side", "foot, sensor side"
    return (
        Line.across().put(plain, _foot(outline, plain, -1), away=-25),
        Line.across().put(sensor, _foot(outline, sensor, 1), away=25),
    )


def mounting(outline: Outline) -> Step:
    first, last = outline.rig_holes
    return Step(
        "Bolt it to the rig",
        f"Use the end holes of both feet: they are {last - first:g} mm apart along the frame and "
        f"{outline.rig_span:g} mm across it, so they meet the slots of 40-series and 20-series "
        "profile, laid either way. Both feet need support: beside a narrow profile, add a second "
        "one or two cross-pieces. On a desk, bolt right through. The handle pulls toward the "
        "spring.\n\nTighten M8 screws to about 15 N·m and M5 to about 4, unless the maker of the "
        "profile says otherwise.",
        tools=("hex key for your rig's screws",),
        view=View(-35, 35),
    )
