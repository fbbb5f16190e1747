"""Put the gears and the potentiometer on the outside of the sensor's plate."""

from dataclasses import replace
from functools import lru_cache

from build123d import Pos, Rot

from .....checks.torques import on_plastic
from .....core.plane import Circle
from .....design.sections import Design
from .....files import InputError
from .....kit import hardware
from .....kit.model import Item, Making, Placement, Step, View
from .....kit.placing import Line, labels, offset
from .....kit.shapes import as_part, band, block, cylinder, prism
from .....kit.unit import FROM_SENSOR_SIDE, Stage, Unit
from .....sensors.pot import solids as parts
from .....sensors.pot.pinion import SET_SCREW, SET_SCREW_LEVEL, Centre
from .....sensors.pot.torsion import winding
from .....stock.electronics import POT_16
from ...layout import Frame
from ..cover import POST_RADIUS
from ..pot import LEAN_DEG, MESH_PLAY, PANEL, PotDrive, place
from . import covers

_FROM_BEHIND = View(55, 25)


def pot_unit(design: Design, at_deg: float) -> Unit:
    if design.has_rack:
        raise InputError('gears.drive: a kit has no place for a rack; use "gears"')
    drive = PotDrive(design)
    plate, pivot = float(drive.frame.outer_width / 2), drive.frame.pivot
    turn = at_deg - design.handle.travel_deg / 2
    line, washer = Line(Rot(0, 0, LEAN_DEG - turn)), hardware.washer(pivot.size)
    level, top = plate + drive.sector_level, plate + drive.sector_level + drive.gear_height
    sector = (
        *(
            line.put(f"washer {number} under the gear", washer, level - number * pivot.washer, 25)
            for number in range(int(drive.washers), 0, -1)
        ),
        line.put("handle gear", parts.gears(design, pivot.size)[0], level, 35),
        line.put("washer on the gear", washer, top, 45),
        line.put("gear nut", hardware.thin_nut(pivot.size), top + pivot.washer, 55),
    )
    # From the potentiometer's face toward the plate, its x pointing away from the pivot.
    x, y = place(drive.centres, 0.0)
    hung = Line(Pos(x, y, plate + drive.pot_level) * Rot(0, 0, LEAN_DEG)).reversed
    spin = 180 - turn * design.gears.handle_teeth / design.gears.pot_teeth
    mounted = (
        hung.put("potentiometer bracket", _bracket(design)),
        hung.put("potentiometer", parts.potentiometer(design, spin), 0, -30),
        hung.put("potentiometer's nut", parts.pot_nut(), PANEL, 30),
    )
    seat = hung.moved(Pos(0, 0, drive.pot_level - drive.pinion_level))
    pinion = _pinion(design, seat.moved(Rot(0, 0, spin)))
    spring = seat.put("torsion spring", parts.torsion_spring(design, spin), 0, 25)
    legs = covers.post_screws(design, "bracket", drive.legs, float(drive.pot_level), 40)
    groups = (sector, mounted, pinion, (spring,), legs, covers.covered(drive, _cover(design)))
    return Unit(
        drive.footprint,
        tuple(placed for group in groups for placed in group),
        {Stage.OUTSIDE: _steps(design, *(labels(group) for group in groups))},
        sensor_holes=covers.tapped((*drive.legs, *drive.pillars)),
        pivot_tail=float(drive.tail),
        supplies=(
            (hardware.supply("wire", "stranded copper", "0.14 mm², 3 colours, 250 long"), 3),
            (hardware.supply("resistor", "", "1 MΩ, ¼ W"), 1),
        ),
    )


def _pinion(design: Design, line: Line) -> tuple[Placement, ...]:
    centre = Centre(design)
    back = line.moved(Pos(0, 0, SET_SCREW_LEVEL) * Rot(0, -90, 0))
    screw = hardware.set_screw(SET_SCREW.size, centre.set_screw_length)
    socket = design.pot.shaft_diameter_mm / 2 + centre.set_screw_length
    found = [line.put("pot gear", parts.gears(design, Frame(design).pivot.size)[1])]
    if centre.has_nut:
        nut = back.put("set screw's nut", hardware.nut(SET_SCREW.size), centre.nut_start + 0.1)
        found.append(Placement(nut.label, nut.item, nut.location, line.toward(-15)))
    return (*found, back.put("set screw", screw, socket, 18))


def _steps(design: Design, *groups: tuple[str, ...]) -> tuple[Step, ...]:
    sector, mounted, pinion, spring, legs, lid = groups
    whole, size = (*mounted, *pinion, *spring), PotDrive(design).frame.pivot.size
    close = View(-62, 22, close_on=("handle gear", "potentiometer bracket"))
    centre, key = Centre(design), hardware.key(covers.SCREW.size)
    nut = "Push the nut into its slot in the flat side, and start the set screw in it."
    hooked = "its slot" if centre.has_groove else "the hub's cross hole"
    wound = winding(design).wound_deg
    return (
        Step(
            "Put the large gear on the pivot",
            "Its hub faces outward, and its teeth toward the driver. Leave the thin nut "
            "finger tight, so that the gear can still be turned.",
            sector,
            view=View(-30, 20),
        ),
        Step(
            "Mount the potentiometer",
            "Solder a wire to each of its three lugs. Put it through the flat side of the bracket, "
            "its lugs to one side and its tab in a slot; snap off a tab that meets none. Tighten "
            "the nut, and turn the shaft to the middle of its travel.",
            mounted,
            ("soldering iron", "10 mm spanner"),
            _FROM_BEHIND,
            onto=(),
        ),
        Step(
            "Prepare the small gear",
            nut if centre.has_nut else "Start the set screw, which cuts its own thread.",
            pinion,
            ("1.5 mm hex key",),
            View(-35, 25),
            onto=(),
        ),
        Step(
            "Clamp the small gear",
            "Push it on, flat side first, with its dot on the same side as the lugs. Leave half a "
            "millimetre to the bush. Tighten the set screw: it presses the shaft into the far "
            "side of the bore, which leaves no play.",
            pinion,
            ("1.5 mm hex key",),
            _FROM_BEHIND,
            onto=mounted,
            comes_from=offset(0, 0, -35),
        ),
        Step(
            "Add the torsion spring",
            f"Drop it over the hub with one leg in {hooked}. Hold the gear, wind the other leg "
            f"about {wound:.0f}° the way that tightens the coil, and hook it behind a leg of "
            "the bracket. Tape the gear so that it stays put.",
            spring,
            ("pliers",),
            _FROM_BEHIND,
            onto=(*mounted, *pinion),
        ),
        Step(
            "Mesh the gears",
            "Stand the bracket over the tapped holes, with the dots of the two gears facing each "
            "other.",
            whole,
            view=replace(close, azimuth_deg=-125),
            comes_from=offset(0, 0, 45),
        ),
        Step(
            "Set the mesh and the middle",
            "Slide the bracket until the teeth mesh deeply but do not bind, tighten its screws and "
            "take off the tape.\n\n"
            "Hold the handle halfway between its stops, and turn the large gear until the dots "
            "face each other. Put threadlocker on its nut and hold the pivot's head. Tighten the "
            f"nut to only {on_plastic(design, size)}, which two fingers on the spanner give. The "
            "teeth must stay in mesh from stop to stop.",
            legs,
            (key, f"two {hardware.spanner(size)}s"),
            close,
        ),
        Step(
            "Cover the gears",
            "Sleeve the three wires, lead them over the top of the gears and through the hole in "
            "the plate, and tape them inside the cover's roof.\n\n"
            "To replace a worn potentiometer, take off the cover and the bracket. Nothing else "
            "need come apart.",
            lid,
            (key,),
            FROM_SENSOR_SIDE,
        ),
    )


@lru_cache(maxsize=4)
def _bracket(design: Design) -> Item:
    """A bridge, printed on its top. Its x is the line of centres, along which it can slide."""
    drive, play = PotDrive(design), design.print.clearance_mm
    height, legs = float(drive.pot_level), (-drive.leg_offset, drive.leg_offset)
    outline = [Circle(0, 0, POT_16.body / 2 + 2), *(Circle(0, y, POST_RADIUS) for y in legs)]
    body = prism(band(outline), 0, PANEL)
    body += [cylinder(2 * POST_RADIUS, 0, height, (0, y)) for y in legs]
    sunk = height - covers.post_screw(design, height)[1]
    half, (near, far) = POT_16.tab_width / 2 + play, POT_16.tab_radii
    cuts = [cylinder(POT_16.bush + play, 0, PANEL)]
    for side, y in zip((-1, 1), legs, strict=True):
        cuts.append(block((-half, half), (side * (near - 1), side * (far + 1)), (0, PANEL)))
        cuts.append(Pos(0, y) * covers.counterbore(height, sunk, MESH_PLAY))
    return Item("potentiometer bracket", Making.PRINTED, as_part(body - cuts), hardware.PLASTIC)


@lru_cache(maxsize=4)
def _cover(design: Design) -> Item:
    return covers.cover("gear cover", PotDrive(design))
