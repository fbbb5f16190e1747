"""Standard parts, each along z from z = 0. A screw's head stands on z = 0, its shank below.

Threads are plain cylinders of their minor diameter, as bd_warehouse draws them.
"""

from functools import cache

from bd_warehouse.fastener import HexHeadScrew, HexNut, PlainWasher, SetScrew, SocketHeadCapScrew
from build123d import Pos

from ..stock.bearings import bearing
from ..stock.fasteners import thread
from ..stock.sections import Tube
from .model import Item, Making
from .shapes import Shape, as_part, cylinder, hexagon, prism, ring

STEEL = "steel, S235 or stronger"
PLASTIC = "PETG or nylon"
BLACK, GREY = "#33363b", "#a9b0b8"
_SCREW, _NUT = "steel, class 8.8 or stronger", "steel, class 8"


# Shops know these parts by the DIN standards that the ISO ones replaced.
_SHOP_NAMES = {
    "ISO 4762": "DIN 912",
    "ISO 4017": "DIN 933",
    "ISO 4026": "DIN 913",
    "ISO 4032": "DIN 934",
    "ISO 4035": "DIN 439",
    "ISO 10511": "DIN 985",
    "ISO 7089": "DIN 125",
}


def _size(size: float) -> str:
    return f"M{size:g}-{thread(size).pitch:g}"


def minor(size: float) -> float:
    """The diameter at which a thread is drawn."""
    return float(size - 1.0826 * thread(size).pitch)


def _bought(kind: str, size: str, shape: Shape, material: str, standard: str, **more: str) -> Item:
    solid = as_part(shape)
    note, colour = more.get("note", ""), more.get("colour", "")
    name = f"{kind} {size} {_SHOP_NAMES.get(standard, '')}".strip()
    return Item(name, Making.BOUGHT, solid, material, standard, size, note=note, colour=colour)


@cache
def cap_screw(size: float, length: float) -> Item:
    shape = SocketHeadCapScrew(_size(size), length, "iso4762")
    return _bought("socket screw", f"M{size:g}×{length:g}", shape, _SCREW, "ISO 4762", colour=BLACK)


@cache
def hex_screw(size: float, length: float) -> Item:
    shape, note = HexHeadScrew(_size(size), length, "iso4017"), "Threaded up to the head."
    return _bought("hexagon screw", f"M{size:g}×{length:g}", shape, _SCREW, "ISO 4017", note=note)


@cache
def set_screw(size: float, length: float) -> Item:
    """Its socket is at z = 0."""
    shape = SetScrew(_size(size), length, "iso4026")
    return _bought("set screw", f"M{size:g}×{length:g}", shape, "steel", "ISO 4026", colour=BLACK)


@cache
def nut(size: float) -> Item:
    return _bought("nut", f"M{size:g}", HexNut(_size(size), "iso4032"), _NUT, "ISO 4032")


@cache
def thin_nut(size: float) -> Item:
    return _bought("thin nut", f"M{size:g}", HexNut(_size(size), "iso4035"), "steel", "ISO 4035")


@cache
def lock_nut(size: float) -> Item:
    sizes = thread(size)
    body = prism(hexagon(sizes.flats), 0, 0.7 * sizes.lock_nut)
    shape = body + cylinder(0.95 * sizes.flats, 0, sizes.lock_nut)
    shape -= cylinder(minor(size), 0, sizes.lock_nut)
    return _bought("locking nut", f"M{size:g}", shape, "steel, nylon insert", "ISO 10511")


@cache
def washer(size: float) -> Item:
    name = f"M{size:g}"
    return _bought("washer", name, PlainWasher(name, "iso7089"), "steel", "ISO 7089")


def _bearing_shape(bore: float, outer: float, width: float) -> Shape:
    """Two rings, and sunken shields between them."""
    shield = ring(outer - 3, bore + 4.2, -0.3, 0.3)
    return ring(outer, bore, 0, width) - [shield, Pos(0, 0, width) * shield]


@cache
def ball_bearing(name: str, bore: float, outer: float, width: float) -> Item:
    solid, size = as_part(_bearing_shape(bore, outer, width)), f"{bore:g}×{outer:g}×{width:g}"
    return Item(f"ball bearing {name}ZZ", Making.BOUGHT, solid, "bearing steel", "ISO 15", size)


def plain_bearing(bore: float) -> Item:
    sizes = bearing(bore)
    return ball_bearing(sizes.name, sizes.bore, sizes.outer, sizes.width)


@cache
def flanged_bearing(bore: float) -> Item:
    """Its flange is at the top."""
    sizes = bearing(bore)
    flange = ring(sizes.flange, sizes.outer - 1, sizes.width - sizes.flange_width, sizes.width)
    size = (
        f"{sizes.bore:g}×{sizes.outer:g}×{sizes.width:g}, "
        f"flange {sizes.flange:g}×{sizes.flange_width:g}"
    )
    note = "" if sizes.flange_checked else "Flanges differ: alter its spacer by any difference."
    solid = as_part(_bearing_shape(bore, sizes.outer, sizes.width) + flange)
    name = f"flanged bearing F{sizes.name}ZZ"
    return Item(name, Making.BOUGHT, solid, "bearing steel", "ISO 15, flanged", size, note=note)


@cache
def sawn_tube(kind: str, tube: Tube, length: float, note: str = "") -> Item:
    size = f"{tube.outer:g}×{(tube.outer - tube.inner) / 2:g}, {length:g} long"
    solid = as_part(ring(tube.outer, tube.inner, 0, length))
    return Item(kind, Making.SAWN, solid, "steel precision tube", "EN 10305", size, note=note)


@cache
def threaded_rod(kind: str, size: float, length: float) -> Item:
    solid, sizes = as_part(cylinder(minor(size), 0, length)), f"M{size:g}, {length:g} long"
    return Item(kind, Making.SAWN, solid, _SCREW, "DIN 976", sizes)


def supply(name: str, material: str, size: str = "", note: str = "") -> Item:
    """Something to buy that is not drawn."""
    return Item(name, Making.BOUGHT, None, material, size=size, note=note)


def key(size: float) -> str:
    """The tool for a socket screw."""
    return f"{thread(size).key:g} mm hex key"


def spanner(size: float) -> str:
    return f"{thread(size).flats:g} mm spanner"
