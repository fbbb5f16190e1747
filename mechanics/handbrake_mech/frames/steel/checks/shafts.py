"""The bar, shafts, pins and bearings in a yank."""

from dataclasses import dataclass, replace

import numpy as np

from ....checks.hand import hardest_pull
from ....core.results import Figures, Pull, SensorLoad, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import beams, shafts
from ....physics.motion import centre_of_percussion
from ....units import Real
from ..drive import drive_of
from ..shafts import Shafts, shafts_of, stock_size
from .stops import Landing

CATALOGUE_TURNS = 1e6  # what a bearing catalogue's dynamic rating refers to

WORDING = {
    "strut_shaft": Wording(
        "Strut's shaft, bending",
        "The thesis's model: two cantilevers, with its load, steel and safety factor.",
        "Use a shaft.strut_diameter_mm of {strut_rod:g} or more, or less shaft.strut_overhang_mm.",
        strength=True,
    ),
    "handle_shaft": Wording(
        "Handle's shaft in a yank",
        "Textbook bending with torsion (von Mises). The handle is midway between its bearings. A "
        "stop on the shaft puts the yank's whole torque through it.",
        "{move_stop} a shaft.handle_diameter_mm of {handle_rod:g} or more.",
        strength=True,
    ),
    "shaft_twist": Wording(
        "Handle's shaft, twist",
        "Textbook elastic twist, from the handle to the gear or the stop. The limit is assumed.",
        "{move_stop} a thicker shaft (shaft.handle_diameter_mm){or_shorter}.",
        strength=True,
    ),
    "handle_bar": Wording(
        "Handle's bar in a yank",
        "Textbook bending of a flat bar, at the stop and at the holes of the strut or the cam.",
        "{move_stop} a handle.bar_width_mm of {bar_width:g} or more.",
        strength=True,
    ),
    "pin_shear": Wording(
        "Pins, shear",
        "Textbook double shear under the shaft's torque, against yield/√3. The pins are assumed.",
        "{move_stop} a thicker shaft, a thicker pin or a harder one (pins.yield_mpa).",
        strength=True,
    ),
    "bearing_static": Wording(
        "Bearing load in a yank",
        "The more loaded bearing of the pivot, against its static rating.",
        "{better_bearings}, or raise stop.height_mm.",
        strength=True,
    ),
    "bearing_life": Wording(
        "Bearing rating needed",
        "The textbook life formula for the pivot's bearings at full pull, against their dynamic "
        "rating. Life and factors are assumed.",
        "{better_bearings}, or raise mount.height_mm.",
        strength=True,
    ),
    "strut_bearings": Wording(
        "Strut's bearings, peak load",
        "Each of the two at the strut's fixed end takes half of the spring's force, against its "
        "static rating.",
        "{better_strut_bearings}, or raise mount.height_mm.",
        strength=True,
    ),
    "strut_bearing_life": Wording(
        "Strut's bearings, rating needed",
        "The textbook life formula for the strut's two bearings, against their dynamic rating.",
        "{better_strut_bearings}, or raise mount.height_mm.",
        strength=True,
    ),
    "pivot_screw": Wording(
        "Pivot's screw in a yank",
        "Bending with torsion at the root of its thread, with no help from its spacers. "
        "A landing counts too, against the yield stress itself.",
        "Use a thicker screw (shaft.handle_diameter_mm), or raise stop.height_mm.",
        strength=True,
    ),
    "stub_screws": Wording(
        "Trunnion's screws, bending",
        "Two screws, each held at one end, share the spring's force. The stress is taken at the "
        "root of their threads.",
        "Use thicker screws (shaft.strut_diameter_mm), or raise mount.height_mm.",
        strength=True,
    ),
}
# A kit's shafts are screws, and the pivot's nut does the job of the pins.
_OLD_NAMES = {
    "strut_shaft": "stub_screws",
    "handle_shaft": "pivot_screw",
    "pin_shear": "pivot_screw",
}


@dataclass(frozen=True)
class YankLoads:
    """The loads on the bar and the shafts when the handle is yanked against its stop."""

    strut_moment_n_mm: float = figure("shaft.moment_n_mm")
    strut_min_radius_mm: float = figure("shaft.min_radius_mm")
    strut_rod_mm: float = figure("shaft.rod_mm")
    pivot_pull_n: float = figure("handle_shaft.load_pull_n")
    pivot_yank_n: float = figure("handle_shaft.load_yank_n")
    pivot_moment_n_mm: float = figure("handle_shaft.moment_n_mm")
    pivot_torque_n_mm: float = figure("handle_shaft.torque_n_mm")
    pivot_min_radius_mm: float = figure("handle_shaft.min_radius_mm")
    pivot_rod_mm: float = figure("handle_shaft.rod_mm")
    pivot_tilt_n_mm: float = figure("handle_shaft.tilt_n_mm")
    yank_n: float = figure("hand.yank_n")
    bar_moment_n_mm: float = figure("handle.moment_n_mm")
    stop_force_n: float = figure("handle.stop_force_n")
    # The harder of a yank and a landing. A landing is held against the yield stress itself, as
    # in bar_landing, so it is divided by the safety factor here.
    on_stop_n: float = 0.0
    on_pivot_n: float = 0.0


@dataclass(frozen=True)
class ShaftStresses:
    """What those loads do to the bar, the shafts, their pins and their bearings."""

    strut_stress_mpa: float = figure("shaft.stress_mpa")
    strut_safety_factor: float = figure("shaft.safety_factor")
    pivot_shear_mpa: float = figure("handle_shaft.shear_mpa")
    pivot_stress_mpa: float = figure("handle_shaft.stress_mpa")
    yield_torque_n_mm: float = figure("handle_shaft.yield_torque_n_mm")
    twist_deg: float = figure("handle_shaft.twist_deg")
    bar_stress_mpa: float = figure("handle.stress_mpa")
    pin_shear_mpa: float = figure("pins.shear_mpa")
    bearing_load_n: float = figure("bearings.peak_load_n")
    needed_rating_n: float = figure("bearings.needed_rating_n")
    pivot_bearing_n: float = figure("bearings.pivot_load_n")
    pivot_rating_n: float = figure("bearings.pivot_needed_rating_n")
    strut_rating_n: float = figure("bearings.strut_needed_rating_n")


def _loads(design: Design, found: Figures, parts: Shafts) -> YankLoads:
    pull = found[Pull]
    length = design.handle.length_mm
    spring, hand = pull.spring_force_n, pull.force_full_n
    across, along = pull.push_across_n, pull.push_along_n
    yank = hardest_pull(design, pull)
    if design.stop.on == "handle":
        stop_force = (yank - hand) * (length / design.stop.height_mm)
        torque = found[SensorLoad].jam_torque_n_mm
        # The bar's moment peaks under one of its two supports, the stop or the strut.
        stop, joint = design.stop.height_mm, pull.push_height_mm
        bar_moment = np.maximum(
            yank * (length - stop) - across * np.maximum(joint - stop, 0),
            yank * (length - joint) - stop_force * np.maximum(stop - joint, 0),
        )
    else:
        stop_force = 0.0
        bar_moment = yank * length
        torque = np.maximum(bar_moment, found[SensorLoad].jam_torque_n_mm)
    pulled = pull.pivot_load_n
    yanked = np.maximum(np.sqrt((yank - across - stop_force) ** 2 + along**2), pulled)
    # A push beside the handle's middle also tilts it.
    tilt = np.hypot(across, along) * pull.push_offset_mm / 2
    landing = found[Landing].force_n / design.limits.safety_factor if design.has_frame else 0.0
    # A blow at the handle's centre of percussion spares the pivot.
    share = np.abs(1 - design.stop.height_mm / centre_of_percussion(design.handle))
    on_pivot = np.maximum(yanked, landing * share)
    moment = on_pivot * (parts.pivot.length / 4) + tilt
    strut_moment = np.maximum(parts.least_strut_load, spring / 2) * parts.strut.length
    allowed = parts.yield_mpa / design.limits.safety_factor
    strut_radius = shafts.least_radius(strut_moment, 0.0, allowed)
    handle_radius = shafts.least_radius(moment, torque, allowed)
    return YankLoads(
        strut_moment_n_mm=strut_moment,
        strut_min_radius_mm=strut_radius,
        strut_rod_mm=stock_size(design, strut_radius),
        pivot_pull_n=pulled,
        pivot_yank_n=yanked,
        pivot_moment_n_mm=moment,
        pivot_torque_n_mm=torque,
        pivot_min_radius_mm=handle_radius,
        pivot_rod_mm=stock_size(design, handle_radius),
        pivot_tilt_n_mm=tilt,
        yank_n=yank,
        bar_moment_n_mm=bar_moment,
        stop_force_n=stop_force,
        on_stop_n=np.maximum(stop_force, landing),
        on_pivot_n=on_pivot,
    )


def _bar_stress(design: Design, loads: YankLoads) -> Real:
    """At its highest moment, and beside each hole. Below the stop, the moment falls to zero."""
    width, thick = design.handle.bar_width_mm, design.handle.bar_thickness_mm
    stress = whole = beams.bar_stress(loads.bar_moment_n_mm, thick, width)
    for height, hole in drive_of(design).handle_holes(design) if design.has_frame else ():
        left = 1 - np.minimum(hole / width, 0.9) ** 3
        stress = np.maximum(stress, whole * np.minimum(height / design.stop.height_mm, 1) / left)
    return stress


def _strength(design: Design, pull: Pull, loads: YankLoads, parts: Shafts) -> ShaftStresses:
    bearings, diameter, torque = design.bearings, parts.pivot.diameter, loads.pivot_torque_n_mm
    strut_stress = shafts.bending_stress(loads.strut_moment_n_mm, parts.strut.diameter)
    bending = shafts.bending_stress(loads.pivot_moment_n_mm, diameter)
    shear = shafts.torsion_stress(torque, diameter)
    tipping = 2 * loads.pivot_tilt_n_mm / parts.pivot.length
    pivot_peak, on_strut = loads.on_pivot_n / 2 + tipping, pull.spring_force_n / 2
    pivot_rating, strut_rating = (
        shafts.bearing_capacity(
            load,
            bearings.life_turns,
            bearings.shock_factor,
            bearings.reliability_factor,
            CATALOGUE_TURNS,
        )
        for load in (loads.pivot_pull_n / 2 + tipping, on_strut)
    )
    return ShaftStresses(
        strut_stress_mpa=strut_stress,
        strut_safety_factor=parts.yield_mpa / strut_stress,
        pivot_shear_mpa=shear,
        pivot_stress_mpa=shafts.von_mises(bending, shear),
        yield_torque_n_mm=shafts.yield_torque(diameter, parts.yield_mpa),
        twist_deg=shafts.twist_deg(torque, parts.twist_length, diameter, parts.shear_modulus_mpa),
        bar_stress_mpa=_bar_stress(design, loads),
        pin_shear_mpa=shafts.pin_shear(
            torque, design.shaft.handle_diameter_mm, design.pins.diameter_mm
        ),
        bearing_load_n=np.maximum(pivot_peak, on_strut),
        needed_rating_n=np.maximum(pivot_rating, strut_rating),
        pivot_bearing_n=pivot_peak,
        pivot_rating_n=pivot_rating,
        strut_rating_n=strut_rating,
    )


def _figures(design: Design, found: Figures) -> tuple[YankLoads, ShaftStresses]:
    parts = shafts_of(design)
    loads = _loads(design, found, parts)
    return loads, _strength(design, found[Pull], loads, parts)


def _checks(design: Design, found: Figures) -> list[Check]:
    own, parts, safety = found[ShaftStresses], shafts_of(design), design.limits.safety_factor
    steel, pin = parts.yield_mpa / safety, design.pins.yield_mpa / np.sqrt(3) / safety
    shared = [
        Check("shaft_twist", own.twist_deg, "°", high=design.limits.twist_deg),
        Check("handle_bar", own.bar_stress_mpa, "MPa", high=design.handle.bar_yield_mpa / safety),
        Check("bearing_static", own.pivot_bearing_n, "N", high=parts.pivot.static_n),
        Check("bearing_life", own.pivot_rating_n, "N", high=parts.pivot.dynamic_n),
        Check("strut_bearings", found[Pull].spring_force_n / 2, "N", high=parts.strut.static_n),
        Check("strut_bearing_life", own.strut_rating_n, "N", high=parts.strut.dynamic_n),
    ]
    strut = Check("strut_shaft", own.strut_stress_mpa, "MPa", high=steel)
    pivot = Check("handle_shaft", own.pivot_stress_mpa, "MPa", high=steel)
    if not design.has_frame:
        return [strut, pivot, Check("pin_shear", own.pin_shear_mpa, "MPa", high=pin), *shared]
    screws = {"stub_screws": strut, "pivot_screw": pivot}
    old = [
        replace(screws[new], name=name, wording=WORDING[new]._replace(same_as=new))
        for name, new in _OLD_NAMES.items()
    ]
    return [*(replace(check, name=name) for name, check in screws.items()), *shared, *old]


def _remedies(design: Design, found: Figures) -> dict[str, object]:
    loads = found[YankLoads]
    handle, parts, limits = design.handle, shafts_of(design), design.limits
    overstress = found[ShaftStresses].bar_stress_mpa * limits.safety_factor / handle.bar_yield_mpa
    twist_length = shafts.longest_shaft(
        loads.pivot_torque_n_mm,
        parts.pivot.diameter,
        parts.shear_modulus_mpa,
        limits.twist_deg,
    )
    on_shaft, shorter = design.stop.on == "shaft", np.floor(10 * twist_length) / 10
    rated = "Use bearings with a higher bearings.static_rating_n and bearings.dynamic_rating_n"
    larger = "Use a thicker screw (shaft.{}_diameter_mm), which brings larger bearings"
    return {
        "better_bearings": rated if on_shaft else larger.format("handle"),
        "better_strut_bearings": rated if on_shaft else larger.format("strut"),
        "strut_rod": loads.strut_rod_mm,
        "handle_rod": loads.pivot_rod_mm,
        "or_shorter": f", or a shaft.twist_length_mm of {shorter:.1f} or less" * on_shaft,
        "bar_width": np.ceil(handle.bar_width_mm * np.sqrt(overstress)),
        "move_stop": 'Move the stop (stop.on = "handle"), or use' if on_shaft else "Use",
    }


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    if design.has_frame:
        return []
    shaft, loads, stresses = design.shaft, found[YankLoads], found[ShaftStresses]
    return [
        (
            "Strut's shaft",
            f"{shaft.strut_diameter_mm:g} mm rod; least radius {loads.strut_min_radius_mm:.2f} "
            f"mm, safety factor {stresses.strut_safety_factor:.2f}",
        ),
        (
            "Handle's shaft",
            f"{shaft.handle_diameter_mm:g} mm rod; least radius {loads.pivot_min_radius_mm:.2f} mm",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, _remedies, _lines)
