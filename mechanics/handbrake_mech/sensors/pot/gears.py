"""Model the printed parts: flat on z = 0, about their own axis, teeth toward +x at mid-travel."""

from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold  # type: ignore[import-not-found]

from ...design.sections import Design
from ...files import InputError
from ...physics.gears import DEDENDUM, Gear, gear_pair
from ...units import Real
from .layout import sector_reach
from .outlines import polar, rack_outline, sector_outline, tooth_places
from .pinion import KNURL_DEPTH, LEAST_WALL, SET_SCREW, SET_SCREW_LEVEL, Centre

_SEGMENTS = 64
_TOLERANCE = 0.001  # mm; finer detail would not survive STL's 32-bit floats
_FILLET = 0.22  # modules; stays within the 0.25 that the mate's tips leave free
_HUB_WALL = 4.0
_MARK_RADIUS, _MARK_DEPTH = 0.6, 0.6


@dataclass(frozen=True)
class Part:
    name: str
    solid: Manifold
    summary: str


def make_parts(design: Design) -> tuple[Part, Part]:
    """The handle's gear, and the potentiometer's gear or the rack."""
    gear, mate = gear_pair(design)
    reach = sector_reach(design)
    teeth = tooth_places(reach, design.print.spare_teeth, gap_in_middle=False)
    mate_teeth = tooth_places(reach, design.print.spare_teeth, gap_in_middle=True)
    driven = _pot_gear(design, mate, mate_teeth) if mate else _rack(design, gear, mate_teeth)
    return _handle_gear(design, gear, teeth), driven


def assembled(design: Design, parts: tuple[Part, Part], at_deg: float) -> tuple[Manifold, Manifold]:
    """Both parts as they sit at a handle angle, the handle's axis at the origin."""
    gear, mate = gear_pair(design)
    turn = at_deg - design.handle.travel_deg / 2
    if mate:
        driven = parts[1].solid.rotate((0, 0, 180 - turn * gear.teeth / mate.teeth))
        place = (gear.radius + mate.radius, 0.0, 0.0)
    else:
        driven = parts[1].solid.rotate((0, 0, 180))
        place = (gear.radius, np.radians(turn) * gear.radius, 0.0)
    return parts[0].solid.rotate((0, 0, turn)), driven.translate(place)


def _disc(radius: float) -> CrossSection:
    return CrossSection.circle(radius, _SEGMENTS)


def _layer(shape: CrossSection, bottom: float, top: float) -> Manifold:
    return shape.extrude(top - bottom).translate((0, 0, bottom))


def _dot(x: float) -> CrossSection:
    return CrossSection.circle(_MARK_RADIUS, 16).translate((x, 0))


def _roofed(diameter: float) -> CrossSection:
    """A hole to print on its side, with x up: 45° slopes lead to a short bridge."""
    radius = diameter / 2
    roof = CrossSection.square((radius, 2 * radius * np.tan(np.pi / 8)), center=True)
    return (CrossSection.circle(radius, 24) + roof.translate((radius / 2, 0))).hull()


def _cross_hole(diameter: float, hub_radius: float, level: float) -> Manifold:
    hole = _roofed(diameter).extrude(2 * hub_radius + 2).rotate((0, -90, -90))
    return hole.translate((0, -hub_radius - 1, level))


def _plate(design: Design, outline: CrossSection, mark_x: float) -> Manifold:
    """The toothed plate, with rounded roots and a timing dot on the x axis."""
    fillet, face = _FILLET * design.gears.module_mm, design.gears.face_width_mm
    rounded = outline.offset(fillet, JoinType.Round, 2, 24).offset(-fillet, JoinType.Round, 2, 24)
    dot = _layer(_dot(mark_x), face - _MARK_DEPTH, face + 1)
    return _layer(rounded.simplify(_TOLERANCE), 0, face) - dot


def _sector(design: Design, gear: Gear, places: Real, centre_radius: float) -> Manifold:
    outline = CrossSection([sector_outline(gear, places)])
    if len(places) < gear.teeth / 2 - 1:
        # Fill the waist, so that the web runs straight from the rim to the middle.
        ends = (places[-1] + 0.5) * 2 * np.pi / gear.teeth * np.array([-1, 1])
        web = [*polar(gear.root_radius, ends), *_disc(centre_radius).to_polygons()[0]]
        outline += CrossSection.hull_points(np.array(web))
    return _plate(design, outline + _disc(centre_radius), gear.root_radius - 2 * _MARK_RADIUS)


def _with_hub(design: Design, plate: Manifold, radius: float, bore: CrossSection) -> Manifold:
    """Add a hub with the bore through it and a pin hole across it, along y."""
    face, height = design.gears.face_width_mm, design.print.hub_height_mm
    pin = design.pins.diameter_mm + design.print.clearance_mm
    if height < pin + 2 * LEAST_WALL:
        raise InputError(
            f"print.hub_height_mm: {height:g} is too low for the pin hole; "
            f"use {pin + 2 * LEAST_WALL:.1f} or more"
        )
    body = plate + _layer(_disc(radius), face / 4, face + height)
    return body - _layer(bore, -1, face + height + 1) - _cross_hole(pin, radius, face + height / 2)


def _hub_radius(gear: Gear, wanted: float, bore: float, teeth_key: str) -> float:
    """The hub stays inside the root circle, clear of the mate's tips."""
    radius = float(min(wanted, gear.root_radius - 0.3 * gear.module))
    if radius < bore / 2 + LEAST_WALL:
        raise InputError(
            f"{teeth_key}: {gear.teeth} teeth leave no wall around a {bore:g} mm bore; "
            "use more teeth or a larger gears.module_mm"
        )
    return radius


def _teeth_summary(gear: Gear, places: Real) -> str:
    return f"{min(len(places), gear.teeth)} of {gear.teeth} teeth"


def _handle_gear(design: Design, gear: Gear, places: Real) -> Part:
    bore = design.shaft.handle_diameter_mm + design.print.clearance_mm
    hub = _hub_radius(gear, bore / 2 + _HUB_WALL, bore, "gears.handle_teeth")
    plate = _sector(design, gear, places, min(hub + 1, gear.root_radius - 0.1 * gear.module))
    solid = _with_hub(design, plate, hub, _disc(bore / 2))
    return Part("handle_gear", solid, f"{_teeth_summary(gear, places)}, {bore:g} mm bore")


def _pot_bore(design: Design) -> CrossSection:
    pot = design.pot
    radius = (pot.shaft_diameter_mm + design.print.clearance_mm) / 2
    if pot.shaft == "knurled":
        corners = np.arange(2 * pot.knurl_teeth)
        radii = radius - KNURL_DEPTH * (corners % 2)
        # Ridges over the set screw's hole would be printed in the air, and they bear nothing.
        plain = CrossSection.square((2 * radius, SET_SCREW.size), True).translate((-radius, 0))
        knurl = CrossSection([polar(radii, corners * np.pi / pot.knurl_teeth)])
        return knurl + (_disc(radius) ^ plain)
    if pot.shaft == "flat":
        if pot.flat_depth_mm > pot.shaft_diameter_mm / 2:
            raise InputError("pot.flat_depth_mm: is more than half of pot.shaft_diameter_mm")
        cut = CrossSection.square((2 * radius, 2 * radius))
        return _disc(radius) - cut.translate((radius - pot.flat_depth_mm, -radius))
    return _disc(radius)


def _pot_gear(design: Design, gear: Gear, places: Real) -> Part:
    centre = Centre(design)
    if design.torsion_spring.inner_diameter_mm < centre.least_coil:
        raise InputError(
            f"torsion_spring.inner_diameter_mm: {design.torsion_spring.inner_diameter_mm:g} is too "
            f"small to go round the hub; use {centre.least_coil + 0.05:.1f} or more"
        )
    hub = _hub_radius(gear, centre.arbor, centre.bore, "gears.pot_teeth")
    body = _sector(design, gear, places, centre.rim)
    body += _layer(_disc(centre.rim - 0.05), design.gears.face_width_mm / 4, centre.boss_top)
    if centre.has_groove:
        body -= _spring_seat(design, centre)
        seat = "spring groove and leg slot"
    else:
        seat = "too small for a spring groove: hook the leg in the hub's cross hole"
    body += _layer(_disc(hub), 1, centre.top)
    if not centre.has_groove:
        body -= _cross_hole(2.0, hub, (centre.boss_top + centre.top) / 2)
    body -= _layer(_pot_bore(design), -1, centre.top + 1) + _clamp(design, centre)
    # In a kit the other face is the one that shows.
    body -= _layer(_dot(gear.root_radius - 2 * _MARK_RADIUS), -1, _MARK_DEPTH)
    bore = f"{centre.bore:g} mm {design.pot.shaft} bore, M{SET_SCREW.size:g} set screw"
    return Part("pot_gear", body, f"{_teeth_summary(gear, places)}, {bore}, {seat}")


def _clamp(design: Design, centre: Centre) -> Manifold:
    """The set screw's hole from behind, and a slot for its nut from below."""
    clearance = design.print.clearance_mm
    diameter = SET_SCREW.size + clearance if centre.has_nut else SET_SCREW.tap_drill
    reach = centre.gear.tip_radius + 1
    hole = _roofed(diameter).extrude(reach).rotate((0, -90, 0)).translate((0, 0, SET_SCREW_LEVEL))
    if not centre.has_nut:
        return hole
    width = SET_SCREW.flats + clearance
    slot = CrossSection.square((centre.nut_end - centre.nut_start, width))
    roof = SET_SCREW_LEVEL + SET_SCREW.corners / 2 + 0.1
    return hole + _layer(slot.translate((-centre.nut_end, -width / 2)), -1, roof)


def _spring_seat(design: Design, centre: Centre) -> Manifold:
    """A pocket for the coil, a slot for a straight leg of either hand, a hole for a bent leg."""
    coil = design.torsion_spring
    width = coil.wire_mm + design.print.clearance_mm + 0.1
    mean = (coil.inner_diameter_mm + coil.wire_mm) / 2
    slot = CrossSection.square((width, 2 * centre.rim), center=True).translate((-mean, 0))
    hole = CrossSection.circle(width / 2 - 0.02, 16).translate((mean, 0))
    pocket = _layer(_disc(centre.groove) + slot, centre.spring_floor, centre.top)
    return pocket + _layer(hole, -1, centre.top)


def _rack(design: Design, pinion: Gear, places: Real) -> Part:
    slider, clearance = design.slider, design.print.clearance_mm
    across, along = slider.lever_thickness_mm + clearance, slider.lever_width_mm + clearance
    if along + 2 * LEAST_WALL > len(places) * pinion.pitch:
        raise InputError("slider.lever_width_mm: is wider than the rack; raise print.spare_teeth")
    root = DEDENDUM * pinion.module
    outline = CrossSection([rack_outline(pinion, places, root + across + 2 * _HUB_WALL)])
    lever_offset = root + _HUB_WALL + across / 2
    slot = CrossSection.square((across, along), center=True).translate((-lever_offset, 0))
    solid = _plate(design, outline - slot, -root - 2 * _MARK_RADIUS)
    summary = f"{len(places)} teeth, lever slot {lever_offset:g} mm behind the pitch line"
    return Part("rack", solid, summary)


_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("unused", "<u2")])


def to_stl(solid: Manifold) -> bytes:
    mesh = solid.to_mesh()
    corners = np.asarray(mesh.vert_properties, float)[np.asarray(mesh.tri_verts), :3]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facets = np.zeros(len(corners), _FACET)
    facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
    facets["corners"] = corners
    return b"usb-handbrake, mm".ljust(80) + len(facets).to_bytes(4, "little") + facets.tobytes()
