"""The flat steel: the two plates and the handle's bar."""

from functools import lru_cache

from ....core.plane import Circle
from ....design.sections import Design
from ....kit.hardware import STEEL
from ....kit.model import Hole, Item, Making
from ....kit.shapes import Shape, band, polygon
from ....kit.sheet import pierced, to_drill
from ....kit.unit import HANDLE
from ..layout import Frame

_PAINT = "#3d444d"


@lru_cache(maxsize=8)
def plate(
    name: str,
    circles: tuple[Circle, ...],
    holes: tuple[Hole, ...],
    windows: tuple[tuple[Circle, ...], ...],
    thick: float,
) -> Item:
    outline: Shape = band(circles)
    for window in filter(None, windows):
        outline -= band(window)
    solid, drilled = pierced(outline, holes, thick), to_drill(holes)
    note = "Paint it against rust, but not inside the bearing's hole."
    return Item(
        name,
        Making.CUT,
        solid,
        STEEL,
        thickness_mm=thick,
        drilled=drilled,
        note=note,
        colour=_PAINT,
    )


@lru_cache(maxsize=4)
def bar(design: Design, holes: tuple[Hole, ...]) -> Item:
    frame, handle = Frame(design), design.handle
    half, tail, top = handle.bar_width_mm / 2, frame.bar_tail, frame.bar_top
    outline = polygon([(-half, -tail), (half, -tail), (half, top), (-half, top)])
    return Item(
        HANDLE,
        Making.SAWN,
        pierced(outline, holes, handle.bar_thickness_mm),
        f"flat bar, yield {handle.bar_yield_mpa:g} MPa or more",
        size=f"{handle.bar_width_mm:g}×{handle.bar_thickness_mm:g}, {tail + top:g} long",
        thickness_mm=handle.bar_thickness_mm,
        drilled=to_drill(holes),
    )
