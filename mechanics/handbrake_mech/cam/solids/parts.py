"""The cam, the rocker, the roller and the plugs. Flat parts lie as they do at rest."""

from functools import lru_cache

from build123d import Edge, Face, Wire

from ...design.sections import Design
from ...kit import hardware
from ...kit.model import Item, Making
from ...kit.shapes import as_part, band, cylinder
from ...kit.sheet import hole, pierced, to_drill
from ..feel import Feel
from ..layout import CamDrive, xy
from ..materials import STEELS
from ..plate import cam_plate
from ..profile.arcs import Arc

CAM, ROCKER, ROLLER = "cam", "rocker", "roller"
PLUG_HEAD = 1.6
_BRASS = "#d9a520"


def _edge(arc: Arc) -> Edge:
    if not arc.turn:
        return Edge.make_line(xy(arc.start), xy(arc.end))
    return Edge.make_three_point_arc(xy(arc.start), xy(complex(arc.point(0.5))), xy(arc.end))


@lru_cache(maxsize=4)
def cam(design: Design) -> Item:
    drive, thick = CamDrive(design), design.cam.thickness_mm
    holes = tuple(hole(at, drive.screw.clearance) for at in drive.screws)
    outline = Face(Wire([_edge(arc) for arc in cam_plate(design)]))
    note = (
        f"For the feel {Feel.parse(design.cam.feel)}. Have it cut to "
        f"±{design.cam.cut_tolerance_mm:g} by laser or waterjet: a sawn edge is not true enough."
    )
    solid, steel = pierced(outline, holes, thick), STEELS[design.cam.steel].name
    return Item(CAM, Making.CUT, solid, steel, thickness_mm=thick, note=note, colour=_BRASS)


@lru_cache(maxsize=4)
def rocker(design: Design) -> Item:
    """As thick as the bar, so that it takes the same spacers and the same clevis."""
    drive, thick = CamDrive(design), design.handle.bar_thickness_mm
    holes = (
        hole(xy(drive.rocker.pivot), drive.frame.pivot.size, "a close fit on its pivot"),
        hole(xy(drive.rocker.roller), drive.axle.size, "a close fit on the roller's screw"),
        hole(xy(drive.rocker.joint), drive.strut.rod, "a close fit on the pin"),
    )
    solid = pierced(band(drive.rocker_circles), holes, thick)
    return Item(
        ROCKER, Making.CUT, solid, hardware.STEEL, thickness_mm=thick, drilled=to_drill(holes)
    )


def roller(design: Design) -> Item:
    sizes = CamDrive(design).roller
    return hardware.ball_bearing(design.cam.roller, sizes.bore, sizes.diameter, sizes.width)


@lru_cache(maxsize=4)
def plug(design: Design) -> Item:
    """It prints on its head."""
    size = CamDrive(design).access_hole
    shank = cylinder(size, 0, PLUG_HEAD + design.frame.plate_mm - 0.5)
    solid = as_part(cylinder(size + 4, 0, PLUG_HEAD) + shank)
    note = "A push fit in the plate: sand it if it is tight, or tape it if it is loose."
    return Item("plug", Making.PRINTED, solid, hardware.PLASTIC, note=note)
