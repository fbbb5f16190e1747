"""The printed kit's strength and stiffness: in a yank, a push sideways, a landing, and for years.

Rods, the profile and the strut are simple shapes, and have textbook formulas. The hub and the
housing are not, but they hardly change from one design to the next. Their stress for each newton
is read from the finite-element model, rounded up, and a test holds the two together.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....checks.hand import hardest_pull
from ....checks.sideways import SideStiffness, stiffness_topic
from ....core.plane import most
from ....core.results import Figures, Pull, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....units import Real
from .. import layout
from ..layout import BEARING, M5, M8, ROD, Housing, Strut
from .handle import Landing, bumper_stiffness
from .strut import Holder


class PerKilonewton(NamedTuple):
    """The highest stress in MPa: of any kind, and tension across the layers."""

    along: float
    across: float


# For 1,000 N: on the full stop, on the rest stop, on a bearing, and in the spring.
HUB = {
    "yank": PerKilonewton(15.5, 6.0),
    "landing": PerKilonewton(6.0, 2.5),
    "side": PerKilonewton(17.0, 4.0),
    "spring": PerKilonewton(7.0, 4.0),
}
HOUSING = {  # with the mounting that is worse
    "yank": PerKilonewton(6.5, 4.0),
    "landing": PerKilonewton(7.5, 5.5),
    "side": PerKilonewton(27.0, 11.0),
    "spring": PerKilonewton(17.0, 14.0),
}
# The handle's lean sideways in radians, for each N·mm about the pivot and with a modulus of 1 MPa.
# The housing's is for each mm of its length.
_HUB_LEAN = 3.9e-4
_HOUSING_LEAN = {"top": 4.95e-6, "desk": 4.95e-6, "side": 6.6e-6}
_BEARING_N_PER_MM = 10_000.0  # its balls and its pocket (assumed)
_BEARING_SPAN = 2 * layout.BEARING_SIDE + BEARING.width
_ROD_YIELD, _ROD_SECTION = 500.0, np.pi * ROD**3 / 32  # a hardened linear shaft (assumed)
_STOP_LEVER, _PIVOT_LEVER = 25.0, 17.0  # mm: a rod's moment, over the force on one of its ends
_PROFILE_YIELD, _PROFILE_INERTIA, _ALUMINIUM = 170.0, 6900.0, 69_000.0  # 6063-T6
_NUT_FACTOR = 0.2  # a screw's torque over its pull times its size
_CONFINED = (
    1.5  # plastic under a screw's head bears this much more, since what is round it holds it
)
_LIGHTER = "Lower handle.length_mm or handle.yank_n. For more, build the steel kit."
_LESS_PRELOAD = "Lower spring.preload_mm, or raise mount.height_mm."

WORDING = {
    "along_layers": Wording(
        "Plastic, along its layers",
        "The highest stress in the hub and the housing: in a yank, in a push sideways of half a "
        "yank, or on landing. From a finite-element model of solid plastic.",
        _LIGHTER,
        strength=True,
    ),
    "across_layers": Wording(
        "Plastic, across its layers",
        "The highest tension that pulls the layers of the hub or the housing apart, under the "
        "same loads as along_layers.",
        _LIGHTER,
        strength=True,
    ),
    "strut_plastic": Wording(
        "Clevis and seat in a yank",
        "The pressure of the adjuster's tip on the spring seat, or of its rod on the clevis.",
        _LESS_PRELOAD,
        strength=True,
    ),
    "preload_creep": Wording(
        "Creep under the preload",
        "The most loaded printed part with the handle at rest, as a share of what it carries for "
        "years in that direction: print.creep_percent of its strength.",
        _LESS_PRELOAD,
        strength=True,
    ),
    "screw_creep": Wording(
        "Creep under the screws",
        "The pressure under a head or a nut at the manual's torque. Plastic that is held all round "
        "is allowed 1.5 times print.creep_percent of its strength.",
        "Print in a plastic that is at least as strong as PETG (print.along_layers_mpa).",
        strength=True,
    ),
    "mounting_screws": Wording(
        "Pull on a mounting screw",
        "In a yank, or in a push sideways that tips the housing on the edge of a 40 mm profile. "
        "It must stay under the screw's own pull at the manual's torque, so that nothing lifts.",
        _LIGHTER,
        strength=True,
    ),
    "steel_rods": Wording(
        "Rods, bending",
        "The pivot and the stops in a yank, as hardened shafts that yield at 500 MPa (assumed). "
        "A landing counts too, against the yield stress itself.",
        _LIGHTER,
        strength=True,
    ),
    "handle_profile": Wording(
        "Handle's profile, bending",
        "A light 20 × 20 profile of aluminium 6063, in a yank or on landing.",
        _LIGHTER,
        strength=True,
    ),
    "bearing_static": Wording(
        "Bearings, peak load",
        "The most on one 608 bearing in a yank, a push sideways or a landing, against its static "
        "rating.",
        _LIGHTER,
        strength=True,
    ),
    "full_bumper": Wording(
        "Full stop's bumper in a yank",
        "Its dent must leave the hub clear of the housing.",
        "Use harder or taller bumpers, or lower handle.yank_n or handle.length_mm.",
        strength=True,
    ),
}


@dataclass(frozen=True)
class Loads:
    yank_n: float = figure("hand.yank_n")
    moment_n_mm: float = figure("handle.moment_n_mm")
    stop_force_n: float = figure("handle.stop_force_n")
    side_bearing_n: float = figure("bearings.side_load_n")
    bearing_n: float = figure("bearings.peak_load_n")
    rig_pull_n: float = figure("frame.rig_pull_n")
    spring_n: float = figure("spring.force_yank_n")


@dataclass(frozen=True)
class Stresses:
    along_mpa: float = figure("plastic.along_layers_mpa")
    across_mpa: float = figure("plastic.across_layers_mpa")
    strut_mpa: float = figure("plastic.strut_mpa")
    creep_percent: float = figure("plastic.creep_used_percent")
    screw_mpa: float = figure("plastic.under_screws_mpa")
    pivot_mpa: float = figure("frame.pivot_stress_mpa")
    stop_mpa: float = figure("frame.stop_stress_mpa")
    stop_landing_mpa: float = figure("frame.stop_landing_stress_mpa")
    profile_mpa: float = figure("handle.stress_mpa")
    profile_landing_mpa: float = figure("handle.landing_stress_mpa")


def _screw_pull(torque: float, size: float) -> float:
    return torque / (_NUT_FACTOR * size)


def _loads(design: Design, found: Figures) -> Loads:
    length, spring, housing = design.handle.length_mm, design.spring, Housing(design)
    yank, landing = hardest_pull(design, found[Pull]), found[Landing]
    stop = yank * length / layout.FULL_STOP_X  # as if the spring took none of it
    side = yank / 2 * length / _BEARING_SPAN
    # The handle's momentum acts at its centre of percussion, and the pivot takes the rest.
    on_landing = landing.force_n * (1 - layout.REST_STOP_Y / landing.inertia_at_mm)
    if design.printed.mounting == "side":
        (front, level), (rear, _) = housing.side_holes
    else:
        (front, rear), level = housing.feet, layout.FLOOR
    tipping = yank / 2 * (length - level) / 19 * rear / (rear - front)
    return Loads(
        yank_n=yank,
        moment_n_mm=yank * length,
        stop_force_n=stop,
        side_bearing_n=side,
        bearing_n=most([np.hypot(stop, yank) / 2, side, on_landing / 2]),
        rig_pull_n=np.maximum(yank * (length - level) / (rear - front), tipping),
        spring_n=spring.rate_n_per_mm * (spring.preload_mm + housing.strut.longest_stroke),
    )


def _strut_pressure(force: Real) -> Real:
    """The adjuster's tip is smaller than the clevis's bearing on its rod."""
    return force / (np.pi / 4 * M8.root**2)


def _under_screws() -> float:
    """A bridge in the ceiling of each pocket leaves less than the whole head to bear on."""
    hole, radius = M5.clearance, layout.M5_HEAD / 2
    half_chord = np.sqrt(radius**2 - hole**2 / 4)
    beside_bridge = 2 * radius**2 * np.arctan2(half_chord, hole / 2) - hole * half_chord
    nut_back = 6.4 * 9.6 - hole**2
    flange = np.pi / 4 * (layout.M8_HEAD**2 - 8.6**2)
    pressures = (
        _screw_pull(layout.HUB_TORQUE, 5) / beside_bridge,
        _screw_pull(layout.CASE_TORQUE, 5) / nut_back,
        _screw_pull(layout.MOUNT_TORQUE, 8) / flange,
    )
    return float(max(pressures))


def _stresses(design: Design, found: Figures, loads: Loads) -> Stresses:
    landing, plastic = found[Landing], design.print
    at_rest = design.spring.rate_n_per_mm * design.spring.preload_mm
    forces = {"yank": loads.stop_force_n, "landing": landing.force_n, "side": loads.side_bearing_n}
    forces["spring"] = loads.spring_n
    cases = [
        (part[name], force / 1000) for part in (HUB, HOUSING) for name, force in forces.items()
    ]
    lasting = [_strut_pressure(at_rest) / plastic.along_layers_mpa]
    for part in (HUB, HOUSING):
        lasting.append(part["spring"].along * at_rest / 1000 / plastic.along_layers_mpa)
        lasting.append(part["spring"].across * at_rest / 1000 / plastic.across_layers_mpa)
    if design.has_gears:
        lasting.append(found[Holder].stress_mpa / plastic.along_layers_mpa)
    section = _PROFILE_INERTIA / (layout.PROFILE / 2)
    over_stop = landing.force_n * layout.REST_STOP_Y
    return Stresses(
        along_mpa=most(each.along * force for each, force in cases),
        across_mpa=most(each.across * force for each, force in cases),
        strut_mpa=_strut_pressure(loads.spring_n),
        creep_percent=100 * most(lasting) / (plastic.creep_percent / 100),
        screw_mpa=_under_screws(),
        pivot_mpa=loads.bearing_n * _PIVOT_LEVER / _ROD_SECTION,
        stop_mpa=loads.stop_force_n / 2 * _STOP_LEVER / _ROD_SECTION,
        stop_landing_mpa=landing.force_n / 2 * _STOP_LEVER / _ROD_SECTION,
        profile_mpa=loads.moment_n_mm / section,
        profile_landing_mpa=over_stop / section,
    )


def _side_stiffness(design: Design) -> Real:
    length, keys = design.handle.length_mm, design.printed
    housing = _HOUSING_LEAN[keys.mounting] * (Housing(design).rear - layout.FRONT)
    plastic = (_HUB_LEAN + housing) / keys.modulus_mpa
    bearings = 2 / (_BEARING_N_PER_MM * _BEARING_SPAN**2)
    low, high = layout.HUB_SCREWS_Y
    # The profile bends above the hub's top screw, and between its two screws.
    profile = (length - high) ** 2 * (length - low) / (3 * _ALUMINIUM * _PROFILE_INERTIA)
    return 1 / ((plastic + bearings) * length**2 + profile)


def _figures(design: Design, found: Figures) -> tuple[Loads, Stresses, SideStiffness]:
    loads = _loads(design, found)
    return loads, _stresses(design, found, loads), SideStiffness(_side_stiffness(design))


def _checks(design: Design, found: Figures) -> list[Check]:
    loads, stress, plastic = found[Loads], found[Stresses], design.print
    factor = design.limits.safety_factor
    lasting = _CONFINED * plastic.along_layers_mpa * plastic.creep_percent / 100
    rods = most([stress.stop_mpa, stress.stop_landing_mpa / factor, stress.pivot_mpa])
    profile = np.maximum(stress.profile_mpa, stress.profile_landing_mpa / factor)
    on_stop = loads.stop_force_n * (1 - found[Pull].force_full_n / loads.yank_n)
    dent = (on_stop / bumper_stiffness(design)) ** (2 / 3)
    limits = (
        ("along_layers", stress.along_mpa, "MPa", plastic.along_layers_mpa / factor),
        ("across_layers", stress.across_mpa, "MPa", plastic.across_layers_mpa / factor),
        ("strut_plastic", stress.strut_mpa, "MPa", plastic.along_layers_mpa / factor),
        ("preload_creep", stress.creep_percent, "%", 100.0),
        ("screw_creep", stress.screw_mpa, "MPa", lasting),
        ("mounting_screws", loads.rig_pull_n, "N", _screw_pull(layout.MOUNT_TORQUE, 8)),
        ("steel_rods", rods, "MPa", _ROD_YIELD / factor),
        ("handle_profile", profile, "MPa", _PROFILE_YIELD / factor),
        ("bearing_static", loads.bearing_n, "N", BEARING.static_n),
        ("full_bumper", dent, "mm", np.radians(layout.PAST_FULL_DEG) * layout.FULL_STOP_X),
    )
    return [Check(name, value, unit, high=limit) for name, value, unit, limit in limits]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    loads, housing = found[Loads], Housing(design)
    strut = Strut(design)
    return [
        (
            "Stop",
            f"takes {loads.stop_force_n:.0f} N in a {loads.yank_n:.0f} N yank; the rest stop takes "
            f"{found[Landing].force_n:.0f} N if the handle is let go",
        ),
        (
            "Frame",
            f"the printed kit, {housing.ends[1] - housing.ends[0]:.0f} mm long and "
            f"{2 * layout.OUTSIDE:g} wide; its feet's screws are "
            f"{housing.feet[1] - housing.feet[0]:g} mm apart",
        ),
        (
            "Stock parts",
            f"{layout.profile_length(design):g} mm of 20 × 20 profile, two 608 bearings, and 8 mm "
            f"rods of {layout.LONG_ROD:g}, {layout.JOINT_ROD:g} and {strut.guide_rod:g} mm",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
SIDEWAYS = stiffness_topic(
    "The lean of the hub and the housing from a finite-element model, at printed.modulus_mpa, with "
    "the bending of the profile and the give of the bearings.",
    "Shorten handle.length_mm.",
)
