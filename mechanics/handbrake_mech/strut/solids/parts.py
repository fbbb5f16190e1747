"""The strut's own parts, each along z, which points from the joint to the anchor."""

from functools import lru_cache

from build123d import Edge, Face, Plane, Solid, Wire

from ...design.sections import Design
from ...kit import hardware
from ...kit.model import Item, Making
from ...kit.shapes import along_x, as_part, block, cylinder, polygon, ring, roofed
from ...physics.springs import MATERIALS
from ...stock.clevises import Clevis
from ..layout import END_FLOAT, STUB_RELIEF, StrutParts

PIN_HEAD, CLIP = 2.0, 1.0


@lru_cache(maxsize=4)
def clevis(sizes: Clevis) -> Item:
    """Its pin lies along x, through the origin."""
    half, shoulder = sizes.square / 2, sizes.reach - sizes.neck_length
    side = [(half / 2, -sizes.nose), (half, half / 2 - sizes.nose), (half, shoulder)]
    profile = polygon([*side, *((-y, z) for y, z in reversed(side))])
    body = along_x(profile, -half, half, 0) + cylinder(sizes.neck, shoulder, sizes.reach)
    body -= [
        block((-sizes.size / 2, sizes.size / 2), (-half, half), (-sizes.nose, sizes.depth)),
        along_x(Face(Wire.make_circle(sizes.size / 2)), -half, half, 0),
        cylinder(hardware.minor(sizes.size), sizes.depth, sizes.reach),
    ]
    size = f"{sizes.size:g}×{sizes.depth:g}"
    note = f"The long form, with a right-hand M{sizes.size:g} thread. Also sold as a fork head."
    return Item(
        f"clevis G{size} DIN 71752",
        Making.BOUGHT,
        as_part(body),
        "steel",
        "DIN 71752",
        size,
        note=note,
    )


@lru_cache(maxsize=4)
def pin(sizes: Clevis) -> tuple[Item, Item]:
    """The pin, its head standing on z = 0, and its clip."""
    shaft = cylinder(sizes.size, -sizes.square - 3 * CLIP, 0) + cylinder(
        sizes.size + 3, 0, PIN_HEAD
    )
    size, note = f"Ø{sizes.size:g}, for a {sizes.square:g} mm clevis", "Often sold with the clevis."
    clip = as_part(ring(sizes.size + 4, sizes.size, 0, CLIP))
    return (
        Item("clevis pin", Making.BOUGHT, as_part(shaft), "steel", size=size, note=note),
        Item(
            "E-clip DIN 6799",
            Making.BOUGHT,
            clip,
            "spring steel",
            "DIN 6799",
            f"for the groove of a Ø{sizes.size:g} clevis pin",
            note=f"{note} A folding spring pin (ES pin) replaces both pin and clip.",
        ),
    )


@lru_cache(maxsize=4)
def seat(design: Design) -> Item:
    parts = StrutParts(design)
    body, top = (
        cylinder(2 * parts.seat_radius, 0, parts.seat),
        float(parts.seat + parts.spigot_height),
    )
    if parts.spigot_height:
        body += cylinder(parts.spigot_diameter, 0, top)
    solid = as_part(body - cylinder(parts.guide_bore, 0, top))
    return Item("spring seat", Making.PRINTED, solid, hardware.PLASTIC, note="Print it solid.")


def trunnion_half_width(design: Design, inner_width: float) -> float:
    return float(inner_width / 2 - StrutParts(design).stub.thin_nut - END_FLOAT)


@lru_cache(maxsize=4)
def trunnion(design: Design, inner_width: float) -> Item:
    """It prints on the face that the spring pushes, so the loaded side of each pocket is round."""
    parts, half = StrutParts(design), trunnion_half_width(design, inner_width)
    axis, high = parts.block_half_length, parts.block_half_height
    side = [(high, 0), (high, 1.5 * axis), (axis / 2 + 1, 2 * axis)]
    body = along_x(polygon([*side, *((-y, z) for y, z in reversed(side))]), -half, half, 0)
    cuts = [cylinder(parts.guide_bore, 0, 2 * axis)]
    pocket, floor = parts.bearing.outer + design.print.clearance_mm, half - parts.bearing.width
    for end in (-1, 1):
        cuts += [
            along_x(roofed(pocket), end * floor, end * half, axis),
            along_x(roofed(pocket - 4), end * (floor - STUB_RELIEF), end * half, axis),
        ]
    note = "Print it solid: it carries the whole force of the spring."
    return Item("trunnion", Making.PRINTED, as_part(body - cuts), hardware.PLASTIC, note=note)


@lru_cache(maxsize=16)
def spring(design: Design, length: float) -> Item:
    """Compressed to this length."""
    given, coil = design.spring, StrutParts(design).coil
    wire = coil.wire * (0.6 if given.kind == "die" else 1)
    shortest = given.free_length_mm - given.max_deflection_mm
    turns = max(min(coil.active_coils + 1, shortest / wire / 1.1 - 1), 1)
    rise = max(length - wire, 1.05 * wire * turns)
    path = Edge.make_helix(rise / turns, rise, coil.mean / 2, (0, 0, wire / 2))
    start = Plane(path.position_at(0), x_dir=(1, 0, 0), z_dir=(0, -1, 0))
    section = Wire([Edge.make_ellipse(0.499 * coil.wire, 0.499 * wire, start)])
    solid = as_part(Solid.sweep(Face(section), Wire([path]), is_frenet=True))
    size = (
        f"{given.free_length_mm:g} long, {given.rate_n_per_mm:g} N/mm, "
        f"{given.max_deflection_mm:g} of travel, "
        f"Ø{coil.outer:.1f} outside, Ø{coil.inner:.1f} inside"
    )
    if given.kind == "round":
        size += f", {coil.wire:.3g} wire, {coil.active_coils:.1f} active coils, ends ground"
    notes = [given.name, given.part_number, given.source]
    if coil.estimated:
        notes.append("Its diameters are estimates: put the real ones in the design file")
    note = ". ".join(dict.fromkeys(filter(None, notes)))
    material = MATERIALS[given.material].title
    name = "die spring" if given.kind == "die" else "compression spring"
    return Item(name, Making.BOUGHT, solid, material, size=size, note=note, colour="#d8372f")
