"""Printed liners for the holes that wires pass through. A cut edge would wear their insulation."""

from collections.abc import Mapping
from functools import lru_cache

from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Item, Making, Placement, Step, View
from ....kit.placing import Line, labels
from ....kit.shapes import as_part, ring
from ..layout import Frame

WALL = 0.9  # also the thickness of the flange, and how far the liner stands out inside


@lru_cache(maxsize=8)
def _grommet(name: str, hole: float, plate: float) -> Item:
    """It prints on its flange."""
    bore = hole - 2 * WALL
    body = ring(hole + 2 * WALL, bore, 0, WALL) + ring(hole, bore, 0, plate + 2 * WALL)
    note = "A push fit in the plate: sand it if it is tight, or glue it if it is loose."
    return Item(
        name, Making.PRINTED, as_part(body), "PETG or TPU", note=note, colour=hardware.BLACK
    )


def grommets(design: Design, holes: Mapping[str, Hole]) -> tuple[tuple[Placement, ...], Step]:
    """For holes in the sensor's plate, each by the name of its grommet."""
    level = -Frame(design).outer_width / 2 - WALL
    placed = tuple(
        Line.across((hole.x_mm, hole.y_mm)).reversed.put(
            name, _grommet(name, hole.diameter_mm, design.frame.plate_mm), level, -25
        )
        for name, hole in holes.items()
    )
    step = Step(
        "Protect the wires",
        "File the edges of each hole that wires will pass through, and push its grommet in from "
        "the outside. No wire may lie on bare steel.",
        labels(placed),
        ("file",),
        View(-70, 15, close_on=(*labels(placed), "pivot nut", "front foot nut")),
    )
    return placed, step
