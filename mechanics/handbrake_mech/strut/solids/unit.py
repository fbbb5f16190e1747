"""String the strut's parts between two points, and put it on the handle."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from build123d import Plane, Pos, Rot

from ...checks.preload import preload_warning
from ...checks.torques import on_steel
from ...core.plane import Circle, distance, toward
from ...design.sections import Design
from ...kit import hardware
from ...kit.model import Placement, Step, View
from ...kit.placing import Line, labels
from ...kit.sheet import hole
from ...kit.unit import FROM_SENSOR_SIDE, HANDLE, Stage, Unit
from ...physics.linkage import Linkage
from ...stock.sections import thin_tube
from ..layout import Strut
from . import parts

# Gives what a sensor has on the sleeve, and the step that puts it there. It gets a line from the
# trunnion's face toward the spring, and the distance from that face to the rod's end.
Insert = Callable[[Line, float], tuple[tuple[Placement, ...], Step]]
_SIDE_ON = View(-75, 25)


def axis(strut: Strut, at_deg: float) -> Line:
    """From the joint toward the anchor, its x across the frame."""
    (x, y), (to_x, to_y) = strut.swing.joint(at_deg), strut.swing.anchor
    return Line(Plane((x, y, 0), x_dir=(0, 0, 1), z_dir=(to_x - x, to_y - y, 0)).location)


def cartridge(
    strut: Strut, inner_width: float, at_deg: float, insert: Insert | None, *, slack: bool = False
) -> Unit:
    """The strut with its stubs, but for the clevis's pin. `with_handle` has its moving parts.

    `inner_width` is the room between the plates. A `slack` one is put together with no preload.
    """
    design, line, rod = strut.design, axis(strut, at_deg), strut.rod
    length = float(distance(strut.swing.joint(at_deg), strut.swing.anchor))
    first = float(strut.first_seat(design.spring.preload_mm))
    face = length - strut.block_half_length
    second, adjuster = face - strut.extra, first - strut.thread.washer - strut.thread.nut
    note = "Take the burrs off, and polish it: it slides."
    sleeve = hardware.sawn_tube("guide sleeve", thin_tube(rod), float(strut.sleeve_length), note)
    threaded = hardware.threaded_rod("strut rod", rod, float(strut.rod_length))
    core = (
        line.put("strut rod", threaded, strut.rod_start),
        line.put("jam nut", hardware.thin_nut(rod), strut.clevis.reach, -40),
        line.put("clevis", parts.clevis(strut.clevis), 0, -55),
        line.put("adjusting nut", hardware.nut(rod), adjuster, strut.rod_length),
    )
    spring = parts.spring(design, round(second - first - 2 * strut.seat, 6))
    clear = strut.rod_start + strut.rod_length - first + 8
    strung = (
        line.put("strut washer", hardware.washer(rod), first - strut.thread.washer, clear),
        line.put("guide sleeve", sleeve, first, clear + 8),
    )
    loaded = (
        line.put("first spring seat", parts.seat(design), first, clear),
        line.put("spring", spring, first + strut.seat, clear + 12),
        line.reversed.put("second spring seat", parts.seat(design), -second, -clear - 24),
    )
    inserted: tuple[Placement, ...] = ()
    inserting: tuple[Step, ...] = ()
    if insert:
        inserted, step = insert(line.moved(Pos(0, 0, face)).reversed, first + clear - face)
        inserting = (replace(step, view=_SIDE_ON, onto=labels((*core, *strung, *loaded))),)
    block, across = (
        line.put("trunnion", parts.trunnion(design, inner_width), face),
        _across(line, length),
    )
    pocket = parts.trunnion_half_width(design, inner_width) - strut.bearing.width
    bearing = hardware.plain_bearing(strut.bearing.bore)
    trunnion = (
        block,
        across.put("trunnion bearing, sensor side", bearing, pocket, 25),
        across.reversed.put("trunnion bearing, plain side", bearing, pocket, 25),
    )
    tail = line.put("tail nut", hardware.lock_nut(rod), first + strut.sleeve_length, 60)
    moving = (*core, *strung, *loaded, *inserted, *trunnion, tail)
    plain, sensor = _stub(strut, inner_width, "plain"), _stub(strut, inner_width, "sensor")
    stub_hole = (hole(strut.swing.anchor, strut.stub.clearance),)
    groups = [labels(group) for group in (core, strung, loaded, trunnion, (tail,))]
    return Unit(
        strut.footprint,
        (*moving, *plain, *sensor),
        {
            Stage.BENCH: _bench_steps(strut, line, slack, inserting, *groups),
            Stage.PLAIN_PLATE: (_stub_step(strut, "plain", plain),),
            Stage.SENSOR_PLATE: (_stub_step(strut, "sensor", sensor),),
            Stage.FINISH: (_preload_step(strut),),
        },
        plain_holes=stub_hole,
        sensor_holes=stub_hole,
        window=_window(strut, inner_width + 2 * design.frame.plate_mm),
        with_handle=labels(moving),
        supplies=((hardware.supply("grease", "silicone or PTFE, safe on plastic"), 1),),
    )


def clevis_pin(strut: Strut, at_deg: float) -> tuple[Placement, Placement]:
    line, half = _across(axis(strut, at_deg), 0), strut.clevis.square / 2
    pin, clip = parts.pin(strut.clevis)
    return line.put("clevis pin", pin, half, 35), line.reversed.put("pin clip", clip, half, 20)


def strut_on_handle(
    design: Design, inner_width: float, at_deg: float, insert: Insert | None
) -> Unit:
    strut = Strut(design, Linkage.of(design))
    unit, pinned = cartridge(strut, inner_width, at_deg, insert), clevis_pin(strut, at_deg)
    pinning = Step(
        "Pin the strut to the handle",
        "Grease the pin. Put the clevis over the bar at the second hole from the bottom, push the "
        "pin through and fit its clip. The bar is loose sideways in the slot, as it should be.",
        (HANDLE, *labels(pinned)),
        view=replace(FROM_SENSOR_SIDE, close_on=("clevis", "spring", "tail nut")),
        onto=unit.with_handle,
    )
    return replace(
        unit,
        placements=(*unit.placements, *pinned),
        steps={**unit.steps, Stage.BENCH: (*unit.steps[Stage.BENCH], pinning)},
        handle_holes=(hole((0, design.mount.height_mm), strut.rod, "a close fit on the pin"),),
        with_handle=(*unit.with_handle, *labels(pinned)),
    )


def _window(strut: Strut, outer_width: float) -> tuple[Circle, Circle]:
    """From the adjusting nut to the trunnion, and wide enough for a spanner to swing 45°."""
    joint, anchor, sizes = strut.swing.joint(0.0), strut.swing.anchor, strut.thread
    radius = 0.42 * outer_width / 2 + 0.55 * sizes.flats
    nut = toward(joint, anchor, strut.first_seat(0.0) - sizes.washer)
    return Circle(*nut, radius), Circle(*anchor, radius)


def _across(line: Line, along: float) -> Line:
    return line.moved(Pos(0, 0, along) * Rot(0, 90, 0))


def _stub(strut: Strut, inner_width: float, side: str) -> tuple[Placement, ...]:
    line, stub = Line.across(strut.swing.anchor), strut.stub
    line = line if side == "sensor" else line.reversed
    face = inner_width / 2 + strut.design.frame.plate_mm
    screw = hardware.cap_screw(stub.size, float(strut.stub_length))
    inside = inner_width / 2 - stub.thin_nut
    return (
        line.put(f"stub washer, {side} side", hardware.washer(stub.size), face, 15),
        line.put(f"stub screw, {side} side", screw, face + stub.washer, 40),
        line.put(f"stub nut, {side} side", hardware.thin_nut(stub.size), inside, -30),
    )


def _stub_step(strut: Strut, side: str, stub: Sequence[Placement]) -> Step:
    return Step(
        f"Fit the stub to the {side} plate",
        "The screw and its washer go in from the outside. Put threadlocker on the thin nut and "
        f"tighten it to {on_steel(strut.design, strut.stub.size)}. The thread that is left bare "
        "carries one of the trunnion's bearings.",
        labels(stub),
        (hardware.key(strut.stub.size), hardware.spanner(strut.stub.size)),
        View(-30, 20) if side == "plain" else View(30, 20),
    )


def _bench_steps(
    strut: Strut, line: Line, slack: bool, inserting: tuple[Step, ...], *groups: tuple[str, ...]
) -> tuple[Step, ...]:
    core, strung, loaded, trunnion, tail = groups
    on_rod = (*core, *strung, *loaded, *(label for step in inserting for label in step.adds))
    spanners = (f"two {hardware.spanner(strut.rod)}s",)
    to_nut = strut.first_seat(0 if slack else strut.design.spring.preload_mm) - strut.thread.washer
    effect = (
        "leaves the spring free until the stops are in" if slack else "sets the preload roughly"
    )
    return (
        Step(
            "Start the strut",
            "Run the thin nut on to the rod, and screw the rod into the clevis until its end is "
            "level with the bottom of the slot. Put threadlocker on the thin nut, and tighten it "
            f"against the clevis to {on_steel(strut.design, strut.rod)}.\n\n"
            f"Run the full nut on from the other end, until its far face is {to_nut:.1f} mm from "
            f"the middle of the clevis's hole. That {effect}.",
            core,
            (*spanners, "calipers"),
            _SIDE_ON,
            onto=(),
        ),
        Step(
            "Add the guide",
            "Slide on the washer, then the sleeve. Grease the outside of the sleeve.",
            strung,
            view=_SIDE_ON,
            onto=core,
        ),
        Step(
            "Add the spring",
            "It goes between the two seats, their flat backs away from it. Nothing is compressed "
            "yet, so it is longer than it is drawn.",
            loaded,
            view=_SIDE_ON,
            onto=(*core, *strung),
        ),
        *inserting,
        Step(
            "Press the bearings into the trunnion",
            "Press each on its outer ring until it is flush. The sleeve must slide freely through "
            f"the bore: if it does not, clear that with a drill of {strut.sleeve + 0.2:g} mm.",
            trunnion,
            ("vice",),
            View(-30, 25),
            onto=(),
        ),
        Step(
            "Slide the trunnion on",
            "Its wide face goes toward the spring.",
            trunnion,
            view=_SIDE_ON,
            onto=on_rod,
            comes_from=line.toward(75),
        ),
        Step(
            "Lock the strut",
            "Hold the adjusting nut still, and tighten the tail nut against the end of the sleeve, "
            "a quarter turn past touching. The trunnion can still slide, but cannot come off.",
            tail,
            spanners,
            _SIDE_ON,
            onto=(*on_rod, *trunnion),
        ),
    )


def _preload_step(strut: Strut) -> Step:
    design, spring = strut.design, strut.design.spring
    fitted = spring.free_length_mm - spring.preload_mm
    return Step(
        "Set the preload",
        f"With the handle at rest, the spring should be {fitted:.1f} mm long: "
        f"{spring.preload_mm:g} less than when it is free. To change it, slacken the "
        "tail nut, turn the adjusting nut from above or through the plain plate's window, and "
        f"tighten the tail nut again. A turn is {strut.thread.pitch:g} mm.\n\n"
        "Springs differ, so hook a luggage scale on the middle of the grip and pull square to "
        f"the handle. Adjust until it shows {design.target.force_kg:g} kg just short of the stop. "
        + preload_warning(design),
        tools=(f"two {hardware.spanner(strut.rod)}s", "calipers", "luggage scale"),
        view=View(100, 20, ("adjusting nut", "spring", "tail nut"), ("plain plate",)),
    )
