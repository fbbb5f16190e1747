"""The bought parts that only the printed kit has."""

from functools import cache

from build123d import Rot, Solid

from ....design.sections import Design
from ....kit.hardware import BLACK, minor
from ....kit.model import Item, Making
from ....kit.shapes import as_part, cylinder, hexagon, polygon, prism, ring
from .. import layout
from ..layout import M5_HEAD, M5_HEAD_HEIGHT, M5_LENGTH, PROFILE, ROD, Stops
from .fits import disc, rectangle

M5_KEY, M8_KEY = "3 mm hex key", "5 mm hex key"
SLOT_LIP, NUT_BACK = 1.8, 5.1  # depths below the profile's face


@cache
def rod(length: float) -> Item:
    size = f"{ROD:g}×{length:g}"
    note = (
        "Sold cut to length, as a linear shaft for 3D printers. It must slide into a 608 bearing, "
        "so take tolerance h6 or g6. An m6 dowel pin is too thick."
    )
    solid = as_part(cylinder(ROD, 0, length))
    return Item(f"steel rod {size}", Making.BOUGHT, solid, "hardened steel", size=size, note=note)


@cache
def _button_screw(size: float, length: float, head: float, height: float, key: float) -> Item:
    """Its head stands on z = 0."""
    dome = cylinder(head, 0, 0.3 * height) + Solid.make_cone(0.42 * head, 0.22 * head, height)
    shape = dome + cylinder(minor(size), -length, 0) - prism(hexagon(key), 0.4 * height, height)
    sizes = f"M{size:g}×{length:g}"
    name = f"flanged button head screw {sizes}"
    return Item(name, Making.BOUGHT, as_part(shape), "steel", "ISO 7380-2", sizes, colour=BLACK)


def m5_screw() -> Item:
    return _button_screw(5, M5_LENGTH, M5_HEAD, M5_HEAD_HEIGHT, 3)


def m8_screw(length: float) -> Item:
    return _button_screw(8, length, layout.M8_HEAD, layout.M8_HEAD_HEIGHT, 5)


@cache
def t_nut() -> Item:
    """As it sits in a slot along y, with the profile's face at z = 0."""
    side = [(2.9, -0.6), (2.9, -SLOT_LIP), (4.8, -SLOT_LIP), (4.8, -3.3), (3.2, -NUT_BACK)]
    section = polygon([*side, *((-x, z) for x, z in reversed(side))])
    shape = Rot(90, 0, 0) * prism(section, -4.8, 4.8) - cylinder(minor(5), -6, 0)
    note = "The square kind that slides in from the end, about 10 × 10. Not the hammer kind."
    name = "sliding T-nut M5 for 2020 profile"
    return Item(name, Making.BOUGHT, as_part(shape), "steel", "T-slot nut", "M5, slot 6", note=note)


@cache
def profile(length: float) -> Item:
    half = PROFILE / 2
    side = [(3.1, half + 1), (3.1, half - SLOT_LIP), (5.5, half - SLOT_LIP), (5.5, 6.8), (2.8, 3.9)]
    slot = polygon([*side, *((-x, y) for x, y in reversed(side))])
    cuts = [disc((0, 0), 2.1), *(Rot(0, 0, 90 * turn) * slot for turn in range(4))]
    section = (rectangle((-half, half), (-half, half)) - cuts).face()
    return Item(
        "aluminium profile 2020",
        Making.BOUGHT,
        as_part(prism(section, 0, length)),
        "aluminium 6063",
        size=f"20×20, slot 6, {length:g} long",
        note="Order it cut to length. Up to 6 mm shorter also fits.",
        colour="#b9c0c9",
    )


@cache
def spacer_washer() -> Item:
    solid = as_part(ring(16, 8.4, 0, layout.BEARING_SIDE - layout.HUB_SIDE))
    return Item("washer M8 DIN 125", Making.BOUGHT, solid, "steel", "ISO 7089", "M8, Ø16×1.6")


def bumper(design: Design) -> Item:
    keys, colour = design.printed, "#ffd23f"
    solid = as_part(ring(keys.bumper_diameter_mm, Stops(design).bore, 0, keys.bumper_height_mm))
    if keys.bumpers == "tpu":
        return Item("bumper", Making.PRINTED, solid, "TPU 95A", colour=colour)
    outside = f"Ø{keys.bumper_diameter_mm:g}×{keys.bumper_height_mm:g}"
    return Item(
        "skateboard truck bushing, barrel",
        Making.BOUGHT,
        solid,
        "polyurethane, about 90A",
        size=f"{outside}, hole {keys.bumper_bore_mm:g}",
        note="These are the bumpers. Measure yours into [printed] in the design file.",
        colour=colour,
    )
