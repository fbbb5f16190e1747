"""The kit's plates and bolts in a yank."""

from dataclasses import dataclass

import numpy as np

from ....core.plane import most
from ....core.results import Figures, Pull, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import beams, shafts
from ....physics.springs import YOUNGS_MODULUS
from ....strut.layout import StrutParts
from ..layout import Frame
from ..outline import outline_of
from ..stops import Stops
from .shafts import ShaftStresses, YankLoads
from .stops import StopPlaces

WORDING = {
    "strut_rod": Wording(
        "Strut's rod, buckling",
        "The spring's force, against Euler's buckling load for the root of the rod's thread. Both "
        "ends are free to turn.",
        "Use a thicker rod (frame.rod_mm), or a shorter strut.",
        strength=True,
    ),
    "stop_bolts": Wording(
        "Stops, bending",
        "A yank or a landing bends a stop in its middle. Its bolt and its tube count as one beam, "
        "of the plates' steel.",
        "Use thicker bolts (frame.bolt_mm), or raise stop.height_mm.",
        strength=True,
    ),
    "bolt_shear": Wording(
        "Frame's bolts, shear",
        "The most loaded bolt of the stops and the feet is sheared at both plates, through its "
        "thread. Friction is not counted on.",
        "Use thicker bolts (frame.bolt_mm), or stronger ones (frame.bolt_yield_mpa).",
        strength=True,
    ),
    "plates": Wording(
        "Plates in a yank",
        "The highest of three stresses: a bolt's pressure on its hole, bending round a trunnion's "
        "screw, and bending between the feet's bolts.",
        "Use thicker plates (frame.plate_mm), or thicker screws (shaft.strut_diameter_mm).",
        strength=True,
    ),
}


@dataclass(frozen=True)
class FrameStresses:
    """The plates and the bolts in a yank."""

    inner_width_mm: float = figure("frame.inner_width_mm")
    pivot_stress_mpa: float = figure("frame.pivot_stress_mpa")
    stub_stress_mpa: float = figure("frame.stub_stress_mpa")
    rod_buckles_n: float = figure("frame.rod_buckles_n")
    stop_stress_mpa: float = figure("frame.stop_stress_mpa")
    bolt_shear_mpa: float = figure("frame.bolt_shear_mpa")
    plate_stress_mpa: float = figure("frame.plate_stress_mpa")
    rig_pull_n: float = figure("frame.rig_pull_n")


def _figures(design: Design, found: Figures) -> FrameStresses | None:
    if not design.has_frame:
        return None
    loads = found[YankLoads]
    frame, stops, strut = Frame(design), Stops(design), StrutParts(design)
    outline = outline_of(design)
    plate, yank, spring = design.frame.plate_mm, loads.yank_n, found[Pull].spring_force_n
    on_stop, on_pivot = loads.on_stop_n, loads.on_pivot_n
    (front, tie_y), (back, _) = outline.ties
    overturning = yank * (design.handle.length_mm - tie_y)
    on_tie = np.hypot(overturning / (back - front), yank / 2)
    on_bolt = np.maximum(on_stop, on_tie)
    first, last = outline.rig_holes
    in_plates = (
        on_bolt / (2 * plate * stops.bolt.root),
        on_pivot / (2 * plate * frame.bearing.outer),
        shafts.plate_stress(
            spring / 2 * (strut.stub_overhang + plate / 2), strut.stub.flats / 2, plate
        ),
        beams.bar_stress(overturning, 2 * plate, back - front),
    )
    return FrameStresses(
        inner_width_mm=frame.inner_width,
        pivot_stress_mpa=found[ShaftStresses].pivot_stress_mpa,
        stub_stress_mpa=found[ShaftStresses].strut_stress_mpa,
        rod_buckles_n=shafts.buckling_load(
            strut.thread.root, found[Pull].rest_length_mm, YOUNGS_MODULUS
        ),
        stop_stress_mpa=shafts.bending_stress(
            on_stop * (frame.inner_width + plate) / 4, 2 * stops.tube_radius
        ),
        bolt_shear_mpa=shafts.double_shear(on_bolt, stops.bolt.root),
        plate_stress_mpa=most(in_plates),
        rig_pull_n=yank * (design.handle.length_mm - outline.floor) / (last - first) / 2,
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    if not design.has_frame:
        return []
    stresses = found[FrameStresses]
    safety = design.limits.safety_factor
    bolt, steel = design.frame.bolt_yield_mpa / safety, design.frame.plate_yield_mpa / safety
    return [
        Check(
            "strut_rod",
            found[Pull].spring_force_n,
            "N",
            high=stresses.rod_buckles_n / safety,
        ),
        Check("stop_bolts", stresses.stop_stress_mpa, "MPa", high=steel),
        Check("bolt_shear", stresses.bolt_shear_mpa, "MPa", high=bolt / np.sqrt(3)),
        Check("plates", stresses.plate_stress_mpa, "MPa", high=steel),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    if not design.has_frame:
        return [("Frame", 'none is checked: the kit\'s needs stop.on = "handle"')]
    frame, strut, handle = Frame(design), StrutParts(design), design.handle
    places, loads = found[StopPlaces], found[YankLoads]
    return [
        (
            "Stop",
            f"hole centre {places.hole_x_mm:.1f} mm from the pivot toward the driver, "
            f"{places.hole_y_mm:.1f} mm up, for a {places.diameter_mm:g} mm tube; "
            f"takes {loads.stop_force_n:.0f} N in a {loads.yank_n:.0f} N yank",
        ),
        (
            "Frame",
            f"{design.frame.plate_mm:g} mm plates, {frame.inner_width:g} mm apart, on "
            f"M{Stops(design).bolt.size:g} bolts; a yank pulls each front bolt from the rig with "
            f"{found[FrameStresses].rig_pull_n:.0f} N",
        ),
        (
            "Stock parts",
            f"{handle.bar_width_mm:g} × {handle.bar_thickness_mm:g} mm bar; M{frame.pivot.size:g} "
            f"pivot in F{frame.bearing.name} bearings; M{strut.rod:g} strut on "
            f"{strut.bearing.name} bearings",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
