"""Put a frame round a force unit and a sensor, and put all their steps in order."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from ....core.plane import Circle
from ....design.sections import Design
from ....kit import hardware
from ....kit.model import Hole, Kit, Placement, Step, View
from ....kit.placing import Line, labels, offset
from ....kit.sheet import hole
from ....kit.unit import FROM_SENSOR_SIDE, HANDLE, PLAIN_PLATE, SENSOR_PLATE, Stage
from ....sensors.load_cell.solids import on_sleeve
from ..drive import drive_of
from ..mounts.solids.as5600 import as5600_unit
from ..mounts.solids.load_cell import converter_unit
from ..mounts.solids.pot import pot_unit
from ..outline import Outline
from ..window import fitted_window
from . import box, feet, flats
from .grip import grip
from .grommets import grommets
from .guard import guard
from .pivot import pivot
from .ties import tie

_SENSORS = {"pot": pot_unit, "load_cell": converter_unit, "as5600": as5600_unit}
_SUPPLIES = (
    (hardware.supply("retaining compound", "anaerobic", note="For gaps up to 0.25."), 1),
    (hardware.supply("threadlocker", "medium strength", note="Keep it off plastic."), 1),
    *box.SUPPLIES,
    *feet.RIG_SUPPLIES,
)


def assemble(design: Design, at_deg: float) -> Kit:
    insert = partial(on_sleeve, design) if design.has_cell else None
    drive = drive_of(design).solids(design, at_deg, insert)
    units = drive, _SENSORS[design.sensor.kind](design, at_deg)
    outline = Outline(design, tuple(unit.footprint for unit in units))
    thick, tail = design.handle.bar_thickness_mm, max(unit.pivot_tail for unit in units)
    hinge = pivot(design, thick, turned_deg=at_deg, tail=tail)
    stops, held, board = guard(design), grip(design, at_deg), box.box(design)
    ties = [
        tie(design, f"{name} foot", at, outline.angle.thickness)
        for name, at in zip(("front", "rear"), outline.ties, strict=True)
    ]
    wire_holes = {"wire grommet": board.sensor_holes[0], **units[1].wire_holes}
    liners, lining = grommets(design, wire_holes)
    shared = (hinge.hole, *stops.holes, *(one.hole for one in ties))
    plain_holes = (*shared, *board.plain_holes, *(h for unit in units for h in unit.plain_holes))
    sensor_holes = (*shared, *board.sensor_holes, *(h for unit in units for h in unit.sensor_holes))
    pivot_hole = hole((0, 0), outline.frame.pivot.size, "a close fit on the pivot")
    bar_holes = (pivot_hole, *(h for unit in units for h in unit.handle_holes), *held.holes)
    handle = Line.across(turned_deg=at_deg).put(HANDLE, flats.bar(design, bar_holes), -thick / 2)
    windows = [unit.window for unit in units if unit.window]
    plain_foot, sensor_foot = feet.feet(outline)
    begun = (
        _plate(outline, PLAIN_PLATE, plain_holes, -outline.frame.outer_width / 2, windows),
        plain_foot,
        *(placed for one in ties for placed in (*one.screw, one.tube)),
    )
    closed = (sensor_foot, *(placed for one in ties for placed in one.nut))
    placements = (
        *begun,
        _plate(outline, SENSOR_PLATE, sensor_holes, outline.frame.inner_width / 2),
        *closed,
        replace(handle, comes_from=offset(-45, 0, 0)),
        *hinge.placements,
        *stops.placements,
        *held.placements,
        *board.placements,
        *liners,
        *(placed for unit in units for placed in unit.placements),
    )

    def stage(which: Stage) -> list[Step]:
        return [step for unit in units for step in unit.steps.get(which, ())]

    carried = (HANDLE, *(label for unit in units for label in unit.with_handle))
    steps = [
        *stage(Stage.BENCH),
        _begin(labels(begun)),
        hinge.begin,
        *stage(Stage.PLAIN_PLATE),
        _lay_in(carried, design.has_cam),
        Step(
            "Add the second spacer",
            "It goes over the handle, turned as in the trial.",
            (hinge.spacer,),
        ),
        *stage(Stage.BETWEEN),
        *_sensor_plate(stage(Stage.SENSOR_PLATE)),
        _close(design, labels(closed)),
        hinge.finish,
        *stage(Stage.CLOSED),
        *stops.steps,
        *held.steps,
        lining,
        *stage(Stage.OUTSIDE),
        *board.steps,
        feet.mounting(outline),
        *stage(Stage.FINISH),
    ]
    supplies = (*(one for unit in units for one in unit.supplies), *_SUPPLIES)
    return Kit(placements, _on_the_frame(steps), supplies, View(-52, 20))


def _plate(
    outline: Outline,
    name: str,
    holes: tuple[Hole, ...],
    level: float,
    windows: Sequence[tuple[Circle, Circle]] = (),
) -> Placement:
    circles = tuple(Circle(*map(float, circle)) for circle in outline.circles)
    rims = [Circle(hole.x_mm, hole.y_mm, hole.diameter_mm / 2) for hole in holes]
    fitted = tuple(fitted_window(wanted, circles, rims) for wanted in windows)
    item = flats.plate(name, circles, holes, fitted, outline.design.frame.plate_mm)
    return Line.across().put(name, item, level)


def _begin(adds: tuple[str, ...]) -> Step:
    return Step(
        "Start the frame",
        "The frame is stacked up on the plain plate, which has no tapped holes. Pass two screws "
        "through their washers, a foot and the plate. Tape their heads, lay the plate on two "
        "blocks with the screws pointing up, and drop a frame tube over each.",
        adds,
        view=View(-35, 25),
    )


def _lay_in(adds: tuple[str, ...], has_cam: bool) -> Step:
    carried = "with the cam underneath" if has_cam else "and the trunnion on to its stub"
    return Step(
        "Lay in the handle",
        f"Lower the bar's bottom hole over the pivot's screw, {carried}. Let the handle lean away "
        "from the spring, so that nothing is under load.",
        adds,
        view=FROM_SENSOR_SIDE,
        comes_from=offset(0, 0, 85),
    )


def _sensor_plate(fittings: Sequence[Step]) -> list[Step]:
    """What is fitted to it while it is loose, and then the plate going on with all that."""
    steps: list[Step] = []
    loose: tuple[str, ...] = ()
    for step in fittings:
        adds = step.adds if loose else (SENSOR_PLATE, *step.adds)
        steps.append(replace(step, adds=adds, onto=loose))
        loose += adds
    closing = Step(
        "Put on the sensor plate",
        "Lower it over the screws. Guide its stub into the trunnion's bearing, without force.",
        loose or (SENSOR_PLATE,),
        view=FROM_SENSOR_SIDE,
        comes_from=offset(0, 0, 85),
    )
    return [*steps, closing]


def _close(design: Design, adds: tuple[str, ...]) -> Step:
    size = design.frame.bolt_mm
    return Step(
        "Add the second foot",
        "Fit the washers and nuts. Leave them just snug, until the stops are in.",
        adds,
        (hardware.key(size), hardware.spanner(size)),
        FROM_SENSOR_SIDE,
    )


def _on_the_frame(steps: Iterable[Step]) -> tuple[Step, ...]:
    """Say what the frame holds at each step, so that parts still on the bench are not drawn."""
    frame: tuple[str, ...] = ()
    found = []
    for step in steps:
        if step.onto is None and step.adds:
            found.append(replace(step, onto=frame))
            frame += step.adds
        else:
            found.append(step)
    return tuple(found)
