"""The gears as solids, the potentiometer and its torsion spring."""

import math
from functools import lru_cache

from build123d import Rot

from ...design.sections import Design
from ...kit.meshes import solid_of
from ...kit.model import Item, Making
from ...kit.shapes import as_part, block, cylinder, hexagon, prism, ring
from ...stock.electronics import POT_16
from .gears import make_parts
from .layout import LEG_RADIUS, GearPair
from .pinion import KNURL_DEPTH, Centre
from .torsion import winding

_NYLON = "#f1e9d2"


@lru_cache(maxsize=4)
def gears(design: Design, bore: float) -> tuple[Item, Item]:
    """As `gears` writes them, but bored for the pivot's screw, which comes in stock sizes."""
    bored = design.changed(shaft={"handle_diameter_mm": bore})
    sector, pinion = (
        Item(name, Making.PRINTED, solid_of(part.solid), "nylon", note=part.summary, colour=_NYLON)
        for name, part in zip(("handle gear", "pot gear"), make_parts(bored), strict=True)
    )
    return sector, pinion


@lru_cache(maxsize=8)
def potentiometer(design: Design, turned_deg: float) -> Item:
    """Its face is on z = 0, its shaft points up and its lugs toward -x."""
    pot, radius = design.pot, design.pot.shaft_diameter_mm / 2
    shaft = cylinder(2 * radius - 2 * KNURL_DEPTH, 0, POT_16.reach)
    if pot.shaft == "flat":
        flat = (radius - pot.flat_depth_mm, radius)
        shaft -= block(flat, (-radius, radius), (POT_16.bush_length, POT_16.reach))
    lugs = [block((-POT_16.lugs, -11), (y - 0.6, y + 0.6), (-2.4, -2)) for y in (-5, 0, 5)]
    body = cylinder(POT_16.body, -POT_16.depth, 0)
    body += [
        cylinder(POT_16.bush, 0, POT_16.bush_length),
        block((-12, 0), (-7.5, 7.5), (-3, -1.5)),
        Rot(0, 0, turned_deg) * shaft,
        *lugs,
    ]
    size = (
        f"16 mm, linear 10 kΩ (B10K), {pot.range_deg:g}°, "
        f"{pot.shaft_diameter_mm:g} mm {pot.shaft} shaft"
    )
    note = f"With an M7 bush, and {POT_16.reach:g} from its face to its tip. It wears: buy a spare."
    return Item("potentiometer", Making.BOUGHT, as_part(body), "", size=size, note=note)


@lru_cache(maxsize=1)
def pot_nut() -> Item:
    body = prism(hexagon(POT_16.nut_flats), 0, POT_16.nut_height)
    solid = as_part(body - cylinder(POT_16.bush, 0, POT_16.nut_height))
    return Item(
        "potentiometer's nut and washer",
        Making.BOUGHT,
        solid,
        "",
        size="M7×0.75",
        note="They come with it.",
    )


@lru_cache(maxsize=8)
def torsion_spring(design: Design, turned_deg: float) -> Item:
    """On the pinion as that prints, with one leg turned with it and one on the bracket."""
    coil, centre, drive = design.torsion_spring, Centre(design), GearPair(design)
    wire, bottom = coil.wire_mm, centre.spring_floor
    mean, top = (coil.inner_diameter_mm + wire) / 2, min(bottom + 5 * wire, centre.top)
    body = ring(2 * mean + wire, 2 * mean - wire, bottom, top)
    reach = float(drive.leg_offset)
    lean = math.degrees(math.asin((mean - wire / 2 - LEG_RADIUS) / reach))
    leg = (mean - 0.45 * wire, mean + 0.45 * wire)
    body += Rot(0, 0, lean) * block(leg, (0, reach + 2), (top - wire, top))
    if centre.has_groove:
        body += Rot(0, 0, turned_deg + 180) * block(leg, (0, 6), (bottom, bottom + wire))
    wound = winding(design)
    size = (
        f"Ø{coil.inner_diameter_mm:g} inside, {wire:g} wire, {wound.coils:g} coils, "
        f"legs at {wound.leg_angle_deg:g}° and {reach + 2:.0f} or longer"
    )
    note = (
        f"It gives at least {wound.torque_n_mm:.0f} N·mm as fitted. "
        f"It may be at most {centre.top - bottom:g} high. "
        "Either hand serves. Cut the leg that lies in the gear short."
    )
    return Item(
        "torsion spring", Making.BOUGHT, as_part(body), "spring steel", size=size, note=note
    )
