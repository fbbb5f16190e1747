"""The two shafts and their bearings, as the checks see them: a kit's parts, or the thesis's."""

from typing import NamedTuple

import numpy as np

from ...design.sections import Design
from ...physics import shafts
from ...stock.fasteners import THREADS_MM, thread
from ...stock.table import next_size
from ...strut.layout import StrutParts
from ...units import GRAVITY, Real
from .layout import Frame

# The thesis's design is described by these. A kit's parts say all of it, so it ignores them.
THESIS_KEYS = (
    *("shaft.strut_overhang_mm", "shaft.strut_load_kg", "shaft.handle_span_mm"),
    *("shaft.twist_length_mm", "shaft.yield_mpa", "shaft.shear_modulus_gpa"),
    *("bearings.static_rating_n", "bearings.dynamic_rating_n"),
    *("mount.joint_ball_mm", "pins.yield_mpa"),
)
_ROOTS = thread(np.array(THREADS_MM)).root
_SCREW_SHEAR_MODULUS_GPA = 79.3


class Shaft(NamedTuple):
    diameter: Real  # where it is thinnest: at the root of a thread
    length: Real  # between the pivot's bearings, or of each of the strut's two cantilevers
    static_n: Real  # the ratings of each of its bearings
    dynamic_n: Real


class Shafts(NamedTuple):
    pivot: Shaft
    strut: Shaft
    yield_mpa: Real
    shear_modulus_mpa: Real
    twist_length: Real  # from the handle to the gear or the stop
    least_strut_load: Real  # on each cantilever


def shafts_of(design: Design) -> Shafts:
    if not design.has_frame:
        keys, ratings = (
            design.shaft,
            (design.bearings.static_rating_n, design.bearings.dynamic_rating_n),
        )
        return Shafts(
            Shaft(keys.handle_diameter_mm, keys.handle_span_mm, *ratings),
            Shaft(keys.strut_diameter_mm, keys.strut_overhang_mm, *ratings),
            keys.yield_mpa,
            1000 * keys.shear_modulus_gpa,
            keys.twist_length_mm,
            keys.strut_load_kg * GRAVITY,
        )
    frame, strut = Frame(design), StrutParts(design)
    flanged, plain = frame.bearing, strut.bearing
    return Shafts(
        Shaft(frame.pivot.root, frame.bearing_span, flanged.static_n, flanged.dynamic_n),
        Shaft(strut.stub.root, strut.stub_overhang, plain.static_n, plain.dynamic_n),
        design.frame.bolt_yield_mpa,
        1000 * _SCREW_SHEAR_MODULUS_GPA,
        frame.bearing_face + frame.pivot.nut,
        0.0,
    )


def stock_size(design: Design, radius: Real) -> Real:
    """The thinnest common rod of at least this radius, or in a kit the thinnest screw."""
    if not design.has_frame:
        return shafts.stock_rod(radius)
    screw = np.interp(next_size(_ROOTS, 2 * radius), _ROOTS, THREADS_MM)
    return np.where(2 * radius > _ROOTS[-1], shafts.stock_rod(1.25 * radius), screw)
