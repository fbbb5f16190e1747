"""What the printed kit weighs, in kg, without the slow CAD library.

The figures of the printed parts are read off their solids, and a test holds them to those.
"""

from dataclasses import dataclass

import numpy as np

from ...checks.mass import PLASTIC_DENSITY, STEEL_DENSITY
from ...core.results import Figures, figure
from ...core.topic import Topic, no_checks
from ...design.sections import Design
from ...units import Real
from . import layout
from .layout import Housing

PROFILE_KG_PER_MM = 0.49e-3
_HUB, _HUB_ABOVE, _HUB_AHEAD = 0.175, 30.0, 13.0  # and where its middle is from the pivot
_HOUSING = 0.434  # whose tail reaches 116 mm behind the pivot, with a 14 mm roof
_FOR_TAIL, _FOR_ROOF = 1.5e-3, 1.0e-3  # for each mm more
_GEARS, _TEST_PIECE = 0.0068, 0.0033
_MAGNET_COVER, _FOR_BOARD = 0.0128, 4.5e-6  # the second is for each mm² of the AS5600's board
_SCREW_AND_NUT = 0.006
_SMALL_PARTS = 0.15  # bearings, screws, bumpers, the sensor and the board


def grip(design: Design) -> float:
    """Printed with three walls and 10% infill."""
    return 0.0415 + 0.0015 * (design.printed.grip_diameter_mm - 34)


def at_the_grip(design: Design) -> float:
    """The grip and its screw, the end of the profile, and the hub's small share of the swing."""
    return grip(design) + _SCREW_AND_NUT + PROFILE_KG_PER_MM * layout.GRIP_LENGTH / 2 + 0.015


def moments(design: Design) -> tuple[Real, Real]:
    """Of the whole handle at rest, in kg·mm: ahead of the pivot, and above it."""
    length, held = layout.profile_length(design), grip(design) + _SCREW_AND_NUT
    profile, hub = PROFILE_KG_PER_MM * length, _HUB + 4 * _SCREW_AND_NUT
    ahead = hub * _HUB_AHEAD - (profile + held) * layout.PROFILE_X
    above = hub * _HUB_ABOVE + held * design.handle.length_mm
    return ahead, above + profile * (layout.PROFILE_BOTTOM + length / 2)


def printed(design: Design) -> float:
    housing = Housing(design)
    strut = housing.strut
    shell = _HOUSING + _FOR_TAIL * (housing.rear - 116) + _FOR_ROOF * (housing.roof - 14)
    # A square neck, a sleeve, and two flanges with their cones and spigots.
    volume = 170 * (layout.EYE + strut.clevis) + 60 * strut.sleeve + 16 * np.pi * strut.flange**2
    board = design.as5600.board_length_mm * design.as5600.board_width_mm
    sensor = _GEARS if design.has_gears else _MAGNET_COVER + _FOR_BOARD * board
    return float(shell + _HUB + grip(design) + sensor + _TEST_PIECE + PLASTIC_DENSITY * volume)


def whole(design: Design) -> float:
    strut = Housing(design).strut
    coil = strut.coil
    rods = np.pi / 4 * layout.ROD**2 * (3 * layout.LONG_ROD + layout.JOINT_ROD + strut.guide_rod)
    spring = np.pi**2 / 4 * coil.wire**2 * coil.mean * (coil.active_coils + 2)
    metal = STEEL_DENSITY * (rods + spring) + PROFILE_KG_PER_MM * layout.profile_length(design)
    return float(printed(design) + metal + _SMALL_PARTS)


@dataclass(frozen=True)
class Filament:
    printed_kg: float = figure("kit.printed_kg")


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    return [("Printing", f"about {1000 * round(found[Filament].printed_kg, 2):.0f} g of PETG")]


TOPIC = Topic(
    lambda design, found: Filament(printed(design)), no_checks, {}, lines=_lines, report_only=True
)
