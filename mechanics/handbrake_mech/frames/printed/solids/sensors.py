"""The printed kit's mounts for a potentiometer and for an AS5600, with their steps."""

from dataclasses import dataclass
from functools import lru_cache

from build123d import Pos, Rot

from ....core.plane import Circle, Point, toward
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Item, Making, Placement, Step, View
from ....kit.placing import Line, labels, offset
from ....kit.shapes import as_part, band, block, cylinder, hexagon, prism
from ....sensors.as5600.solids import magnet_disc
from ....sensors.pot.solids import pot_nut, potentiometer
from ....stock.electronics import POT_16
from .. import layout
from ..layout import GEAR_DEG, HOLDER_HEIGHT, HUB_SIDE, OUTSIDE, ROD, WIRES_Y, Housing, polar
from . import fits, teeth
from .fits import at, disc, link, loose, push_fit, rectangle, tight
from .housing import PAD, SPIGOT

_PANEL = 3.0
_LUGS_DEG = 55.0  # where the potentiometer's lugs point, clear of the hub and of a case screw
_PINION_HEIGHT = 13.0
MAGNET_ROD_END = 33.0  # the pivot rod sits off centre, to carry the magnet's cap
_CAP_GRIP, _CAP_WEB = 4.0, 1.5
_CHIP, _BOARD, _BEHIND_BOARD = 1.75, 1.6, 4.5


@dataclass(frozen=True)
class Mount:
    placements: tuple[Placement, ...]
    inside: tuple[Step, ...]  # while the housing is open
    outside: tuple[Step, ...] = ()  # once it is closed
    supplies: tuple[tuple[Item, int], ...] = ()


@lru_cache(maxsize=2)
def _holder(design: Design) -> Item:
    """A thin rib joins its two ends. That is the spring which keeps the teeth together."""
    axis, foot = layout.POT_AXIS, Housing(design).side_holes[0]
    rib = link(toward(foot, axis, 8.5), toward(axis, foot, 7.8), layout.HOLDER_RIB / 2)
    body = prism(disc(axis, layout.HOLDER_RADIUS), 0, _PANEL) + prism(
        (disc(foot, layout.SIDE_BOSS) + rib).face(), 0, HOLDER_HEIGHT
    )
    tab = POT_16.tab_width / 2 + 0.2
    for_tabs = [block((-tab, tab), (way * 6.3, way * 11), (0, _PANEL)) for way in (-1, 1)]
    body -= [
        cylinder(loose(design, POT_16.bush), 0, _PANEL, axis),
        fits.hole(hexagon(tight(design, SPIGOT)), foot, 0, HOLDER_HEIGHT),
        *(at(axis, Rot(0, 0, _LUGS_DEG) * slot) for slot in for_tabs),
    ]
    return fits.printed("potentiometer holder", body)


@lru_cache(maxsize=2)
def _pinion(design: Design) -> Item:
    """It prints on its teeth, and is pushed on like a knob."""
    gear, pot = teeth.gear_pair(design)[1], design.pot
    plate = teeth.sector(design, gear, gap_in_middle=True) + disc((0, 0), 6)
    body = prism(plate.face(), 0, design.gears.face_width_mm) + cylinder(12, 0, _PINION_HEIGHT)
    bore = push_fit(design, pot.shaft_diameter_mm - 0.1 * (pot.shaft == "knurled"))
    if pot.shaft == "flat":
        flat = tight(design, pot.shaft_diameter_mm) / 2 - pot.flat_depth_mm
        bore = (bore - rectangle((flat, 9), (-9, 9))).face()
    at_rest = design.handle.travel_deg / 2 * design.gears.handle_teeth / gear.teeth
    body -= [
        prism(bore, HUB_SIDE - POT_16.reach, _PINION_HEIGHT),
        cylinder(1.6, 0, 0.6, polar(gear.root_radius - 2, -at_rest)),
    ]
    return fits.printed("small gear", body)


def pot_mount(design: Design, at_deg: float) -> Mount:
    x, y = map(float, layout.POT_AXIS)
    ratio = design.gears.handle_teeth / design.gears.pot_teeth
    turn = GEAR_DEG - 180 + (at_deg - design.handle.travel_deg / 2) * ratio
    body_turn = _LUGS_DEG + 180
    body = Line(Pos(x, y) * Rot(0, 0, body_turn))
    gear = Line(Pos(x, y) * Rot(0, 0, turn)).reversed
    parts = (
        Line.across().put("potentiometer holder", _holder(design)),
        body.put("potentiometer", potentiometer(design, turn - body_turn), 0, -25),
        body.put("potentiometer's nut", pot_nut(), _PANEL, 18),
        gear.put("small gear", _pinion(design), -HUB_SIDE, -28),
    )
    steps = (
        Step(
            "Make up the potentiometer",
            "Solder a 250 mm wire to each lug, pointing away from the shaft. Put the potentiometer "
            "through the holder from the flat side, with its lugs as in the picture, and tighten "
            "its nut. Turn the shaft to the middle of its range. Then push the small gear on as "
            "far as it goes, with its teeth pointing as in the picture.",
            labels(parts),
            ("soldering iron", "10 mm spanner"),
            View(-60, 25),
            onto=(),
        ),
        Step(
            "Fit the potentiometer",
            "Hold the handle against its front bumper. Push the holder down over the tall "
            "hexagon, so that the dots on the two gears face each other. Bend the holder back a "
            "little to let the teeth in: it is a spring, and it keeps them free of play.\n\n"
            "Press the wires into the channel along the floor, and lead them under the rear stop. "
            "Move the handle. It must touch no wire.",
            labels(parts),
            view=View(-78, 14, close_on=("right hub",), hide=("profile",)),
            comes_from=offset(0, 0, 60),
        ),
    )
    resistor = hardware.supply("resistor 1 MΩ", "", "¼ W, with leads")
    return Mount(parts, steps, supplies=((resistor, 1),))


@dataclass(frozen=True)
class _Cover:
    """The AS5600's cover, board and clamp, in the cover's own axes: z = 0 is its outer face."""

    design: Design

    @property
    def magnet_face(self) -> float:
        """In the layout's z."""
        return MAGNET_ROD_END + _CAP_WEB + self.design.as5600.magnet_thickness_mm

    @property
    def outer(self) -> float:
        """In the layout's z."""
        return self.magnet_face + self.design.as5600.gap_mm + _CHIP + _BOARD + _BEHIND_BOARD

    def edges(self, beyond: float = 0.0) -> tuple[Point, Point]:
        """Of the board, whose chip is on the axis."""
        keys = self.design.as5600
        long, wide = keys.board_length_mm / 2 + beyond, keys.board_width_mm / 2 + beyond
        x, y = -keys.chip_along_mm, -keys.chip_across_mm
        return (x - long, x + long), (y - wide, y + wide)


@lru_cache(maxsize=2)
def _cover_items(design: Design) -> tuple[Item, Item, Item, Item]:
    sizes, keys = _Cover(design), design.as5600
    height, pegs = sizes.outer - OUTSIDE, layout.cover_pegs(design)
    (x, y), wires = sizes.edges(loose(design, 0) / 2), (0, -WIRES_Y)  # it is fitted upside down
    ears = [link(*pegs, 5.6), link((0, 0), wires, 4.1)]
    outline = band(Circle(a, b, 1.6) for a in x for b in y) + ears
    cover = prism(outline.face(), 0, height) - [
        block(x, y, (_BEHIND_BOARD, height)),
        block(x, (y[0] + 1.5, y[1] - 1.5), (2, height)),
        prism(link((0, 0), wires, 2.5), height - 4, height),
    ]
    cover += [cylinder(ROD, height, height + PAD - 0.4, peg) for peg in pegs]

    (x, y), (inner_x, inner_y) = sizes.edges(), sizes.edges(-1.2)
    tall = height - _BEHIND_BOARD - _BOARD
    # The clamp prints on the end that faces the housing, so its y is the other way round.
    flipped, inner_flipped = (-y[1], -y[0]), (-inner_y[1], -inner_y[0])
    clamp = block(x, flipped, (0, tall)) - [
        block(inner_x, inner_flipped, (0, tall)),
        block(x, inner_flipped, (6, tall)),
        block((-2.5, 2.5), (flipped[0], 0), (0, 4)),
    ]

    chip = block((-2.45, 2.45), (-1.95, 1.95), (_BOARD, _BOARD + _CHIP))
    board = Item(
        "AS5600 board",
        Making.BOUGHT,
        as_part(block(x, y, (0, _BOARD)) + chip),
        "",
        size=f"{keys.board_length_mm:g}×{keys.board_width_mm:g}, without pin headers",
        note="Boards differ: measure yours, and where its chip is, into [as5600].",
        colour="#3f7fc4",
    )

    rod_end = keys.magnet_thickness_mm + _CAP_WEB
    cap = cylinder(2 * layout.cap_radius(design), 0, rod_end + _CAP_GRIP) - [
        prism(push_fit(design, keys.magnet_diameter_mm), 0, keys.magnet_thickness_mm),
        prism(push_fit(design, ROD), rod_end, rod_end + _CAP_GRIP),
    ]
    return (
        fits.printed("sensor cover", cover),
        fits.printed("board clamp", clamp),
        board,
        fits.printed("magnet cap", cap),
    )


def as5600_mount(design: Design, at_deg: float) -> Mount:
    sizes, (cover, clamp, board, cap) = _Cover(design), _cover_items(design)
    turning, inward = Line.across(turned_deg=at_deg).reversed, Line.across().reversed
    magnet = (
        turning.put("magnet cap", cap, -sizes.magnet_face, -25),
        turning.put("magnet", magnet_disc(design), -sizes.magnet_face, -45),
    )
    held = Line.across().put("board clamp", clamp, OUTSIDE, -45)
    covered = (
        inward.put("sensor cover", cover, -sizes.outer),
        inward.put("AS5600 board", board, _BEHIND_BOARD - sizes.outer, 25),
        held,
    )
    inside = Step(
        "Wire the AS5600",
        "Solder a 300 mm wire to each of the AS5600 board's VCC, GND, SDA and SCL, on the chip's "
        "side, and link DIR to GND. Pass the wires through the board clamp, and then from outside "
        "through the small hole under the left housing's bearing. Lay them along the floor of the "
        "right housing, under the rear stop. For a sensor on the right, use the same hole in "
        "the right housing.",
        tools=("soldering iron",),
        view=None,
    )
    near = View(-50, 20, close_on=("left bearing", "sensor cover"))
    outside = (
        Step(
            "Fit the magnet",
            "Press the magnet into its cap until it is flush. Push the cap on to the pivot rod as "
            "far as it goes. Both must be tight: any play here is play in the brake.",
            labels(magnet),
            view=near,
        ),
        Step(
            "Put the board in its cover",
            "The chip faces you, and lies in line with the two pegs. Set the clamp on the "
            "two edges that have no wires, with its notch toward the wires' groove.",
            labels(covered),
            view=View(125, 20),
            onto=(),
        ),
        Step(
            "Put on the cover",
            "Feed the spare wire into the housing, and keep the rest away from the magnet's cap. "
            "Press the two pegs home.",
            labels(covered),
            view=near,
            comes_from=offset(0, 0, 45),
        ),
    )
    return Mount((*magnet, *covered), (inside,), outside)
