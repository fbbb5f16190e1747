"""A load cell's HX711 under a cover on the plate, and the cable between them."""

from .....design.sections import Design
from .....kit import hardware
from .....kit.model import Step, View
from .....kit.sheet import hole
from .....kit.unit import PLAIN_PLATE, Stage, Unit
from .....sensors.load_cell.solids import CELL
from ..boards import CABLE_HOLE, ConverterCover
from . import covers
from .boards import SUPPLIES, breakout, mounted

_SOP_16 = (9.9, 3.9)
_IN_THE_WAY = (
    PLAIN_PLATE,
    "foot, plain side",
    "pivot bearing, plain side",
    *(
        f"{end} foot {part}"
        for end in ("front", "rear")
        for part in ("screw", "washer, plain side")
    ),
)


def converter_unit(design: Design, at_deg: float) -> Unit:
    cover = ConverterCover(design)
    cable_hole = hole(cover.cable_hole, CABLE_HOLE)
    routing = Step(
        "Lead the cell's cable out",
        "Turn the cup so that the cable leaves downward. Leave a slack loop there, since the strut "
        "swings and a taut cable would be weighed too. Run it forward against the sensor plate, "
        "tie it to the tubes between the feet, and pass it out through the small hole below the "
        "pivot. Move the handle: nothing may touch the cable.",
        view=View(80, -8, (CELL, "front foot tube", "rear foot tube"), _IN_THE_WAY),
    )
    note = "One made for 3.3 V. Measure it into [load_cell] in the design file."
    board = mounted(
        cover,
        breakout(cover, "HX711 board", _SOP_16, note, "#c43f3f"),
        "Set it to 80 readings a second: use its RATE switch or jumper, or else part the chip's "
        "pin 15 from ground and join it to VCC. Solder wires of four colours to VCC, GND, DT and "
        "SCK, and link VDD to VCC if it has both.\n\n"
        "Cut the cell's cable 80 mm beyond the plate. Solder red to E+, black to E−, green to A+ "
        "and white to A−. Those colours are the usual ones: check the cell's label.",
        "Pass the four wires through the large hole in the plate, and push the spare cable back "
        "through the small one.",
    )
    return Unit(
        cover.footprint,
        board.placements,
        {Stage.OUTSIDE: (routing, *board.steps)},
        sensor_holes=(*covers.tapped(cover.pillars), cable_hole),
        wire_holes={"cable grommet": cable_hole},
        pivot_tail=float(cover.tail),
        supplies=(*SUPPLIES, (hardware.supply("cable tie", "nylon", "2.5 wide"), 2)),
    )
