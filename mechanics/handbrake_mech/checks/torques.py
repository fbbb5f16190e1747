"""How hard the steel kit's screws are tightened. Checks and manual both take it from here."""

from ..design.sections import Design
from ..physics.beams import tube_area
from ..physics.shafts import tightening_torque
from ..stock.fasteners import thread
from ..stock.sections import tube

# Of a tube's yield stress. Bending may use the rest: the joint then neither yields nor opens.
CLAMP_SHARE = 0.5
_SCREW_SHARE = 0.6  # of a screw's yield stress, at the root of its thread


def on_steel(design: Design, size: float) -> str:
    """For a screw that clamps steel, as words for the manual."""
    inner, outer = tube(size)
    by_tube = CLAMP_SHARE * design.frame.plate_yield_mpa * tube_area(outer, inner)
    by_screw = _SCREW_SHARE * design.frame.bolt_yield_mpa * tube_area(thread(size).root, 0)
    return _in_words(tightening_torque(min(by_tube, by_screw), size))


def on_plastic(design: Design, size: float) -> str:
    """For a washer on a printed part, which must carry the squeeze for years."""
    sizes, plastic = thread(size), design.print
    lasting = plastic.along_layers_mpa * plastic.creep_percent / 100
    force = lasting * tube_area(sizes.washer_diameter, sizes.clearance)
    return _in_words(tightening_torque(force, size))


def _in_words(n_mm: float) -> str:
    return f"{n_mm / 1000:.{0 if n_mm > 3000 else 1}f} N·m"
