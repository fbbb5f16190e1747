"""A ring load cell on the strut's sleeve, between its cup and its disc."""

from functools import lru_cache

from build123d import Face, Rot, Wire

from ...checks.verdicts import compute
from ...design.sections import Design
from ...kit import hardware
from ...kit.model import Item, Making, Placement, Step
from ...kit.placing import Line, labels
from ...kit.shapes import along_x, as_part, block, cylinder, ring
from ...strut.layout import StrutParts
from .checks import CellLoads
from .layout import CUP_FLOOR, CellStack

CELL = "load cell"
_RAISED = 0.1  # of the cell's height
_LEAD, _NOTCH = 2.0, 7.0  # as it is drawn, and the room for a real cable's gland
_SLIDING = 0.6


@lru_cache(maxsize=4)
def _cell(design: Design) -> Item:
    """It stands on z = 0, with its cable along x."""
    cell = design.load_cell
    outer, bore, height = cell.outer_diameter_mm, cell.bore_mm, cell.height_mm
    body = ring(outer, bore, 0, (1 - _RAISED) * height)
    body += ring(bore + (outer - bore) / 3, bore, 0, height)
    lead = Face(Wire.make_circle(_LEAD / 2))
    body += along_x(lead, outer / 2 - 1, CellStack(design).radius, 0.45 * height)
    capacity = compute(design)[CellLoads].capacity_kg
    size = (
        f"{capacity:g} kg, {cell.output_mv_per_v:g} mV/V, Ø{outer:g}×{height:g} with a Ø{bore:g} "
        "hole"
    )
    note = (
        "A ring (through-hole) cell for compression, with four wires and 400 of cable. They have "
        "no standard size: put the seller's figures into [load_cell] in the design file."
    )
    return Item(CELL, Making.BOUGHT, as_part(body), "", size=size, note=note)


@lru_cache(maxsize=4)
def _cup(design: Design) -> Item:
    """Its wall stops well short of the disc."""
    stack, sleeve = CellStack(design), StrutParts(design).sleeve
    top = CUP_FLOOR + 0.6 * design.load_cell.height_mm
    body = cylinder(2 * stack.radius, 0, top) - [
        cylinder(stack.pocket, CUP_FLOOR, top),
        cylinder(sleeve + design.print.clearance_mm + 0.2, 0, CUP_FLOOR),
        block((0, stack.radius), (-_NOTCH / 2, _NOTCH / 2), (CUP_FLOOR, top)),
    ]
    note = "Print it solid."
    return Item("load cell cup", Making.PRINTED, as_part(body), hardware.PLASTIC, note=note)


@lru_cache(maxsize=4)
def _disc(design: Design) -> Item:
    """It spreads the load of the cell's narrow centre over the printed seat."""
    strut, thick = StrutParts(design), design.frame.plate_mm
    solid = as_part(ring(2 * strut.seat_radius, strut.sleeve + _SLIDING, 0, thick))
    return Item("load cell disc", Making.CUT, solid, hardware.STEEL, thickness_mm=thick)


def on_sleeve(design: Design, line: Line, away: float) -> tuple[tuple[Placement, ...], Step]:
    """The line runs from the trunnion's face toward the spring."""
    down = line.moved(Rot(0, 0, -90))
    stack = (
        down.put("load cell disc", _disc(design), CellStack(design).disc_level, -away - 20),
        down.put(CELL, _cell(design), CUP_FLOOR, -away - 35),
        down.put("load cell cup", _cup(design), 0, -away - 55),
    )
    text = (
        "First the steel disc, then the cell with its raised centre toward the disc, then the cup, "
        "with the cable in its notch. The disc must touch only that centre, and the cell must not "
        "touch the sleeve: any force that goes round the cell is not read."
    )
    return stack, Step("Add the load cell", text, labels(stack))
