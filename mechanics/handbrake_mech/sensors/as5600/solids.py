"""The magnet as a solid."""

from functools import lru_cache

from ...design.sections import Design
from ...kit.model import Item, Making
from ...kit.shapes import as_part, cylinder


@lru_cache(maxsize=4)
def magnet_disc(design: Design) -> Item:
    diameter, thickness = design.as5600.magnet_diameter_mm, design.as5600.magnet_thickness_mm
    return Item(
        "magnet",
        Making.BOUGHT,
        as_part(cylinder(diameter, 0, thickness)),
        "neodymium",
        size=f"Ø{diameter:g}×{thickness:g}, diametric",
        note="Magnetised across its diameter. An ordinary disc gives no angle.",
    )
