"""The printed parts that carry the spring: in a pull, and under the preload for years."""

from dataclasses import dataclass

import numpy as np

from ....core.plane import most
from ....core.results import Figures, Pull, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import beams
from ....strut.layout import StrutParts
from ....units import Real
from ..layout import Frame

_SEATED = 0.75  # of a turn, on which a spring's ground end lies flat
_SEAT = (
    "The spring bends the printed seat over its washer, and presses on it. The highest of "
    "these stresses counts. "
)
_TRUNNION = (
    "The spring bends the printed trunnion between its bearings, and presses on their pockets "
    "and on a load cell's cup. The highest of these stresses counts. "
)
_IN_A_PULL = "The limit is the strength along the layers, over the safety factor."
_FOR_YEARS = "The preload never rests, so the limit is print.creep_percent of the strength."
_THICKER_SEAT = "Use a thicker seat (frame.seat_mm), a thicker rod (frame.rod_mm), or "
_LARGER_BEARINGS = "Use thicker screws (shaft.strut_diameter_mm), which bring larger bearings, or "
_STRONGER = "a stronger plastic (print.along_layers_mpa)."
_LESS_PRELOAD = "less spring.preload_mm."
WORDING = {
    "seat_pull": Wording(
        "Spring's seat in a pull", _SEAT + _IN_A_PULL, _THICKER_SEAT + _STRONGER, strength=True
    ),
    "seat_creep": Wording(
        "Spring's seat, creep", _SEAT + _FOR_YEARS, _THICKER_SEAT + _LESS_PRELOAD, strength=True
    ),
    "trunnion_pull": Wording(
        "Trunnion in a pull", _TRUNNION + _IN_A_PULL, _LARGER_BEARINGS + _STRONGER, strength=True
    ),
    "trunnion_creep": Wording(
        "Trunnion, creep", _TRUNNION + _FOR_YEARS, _LARGER_BEARINGS + _LESS_PRELOAD, strength=True
    ),
}


@dataclass(frozen=True)
class PlasticStresses:
    seat_pull_mpa: float = figure("plastic.seat_pull_mpa")
    seat_rest_mpa: float = figure("plastic.seat_rest_mpa")
    trunnion_pull_mpa: float = figure("plastic.trunnion_pull_mpa")
    trunnion_rest_mpa: float = figure("plastic.trunnion_rest_mpa")


def seat_stress(parts: StrutParts) -> Real:
    """For each N of the spring, in the seat that has only a washer behind it."""
    coil, washer, thick = parts.coil, parts.thread.washer_diameter, parts.seat
    bore, spigot = parts.guide_bore / 2, parts.spigot_diameter / 2
    lever = np.maximum(coil.mean / 2 - (washer / 2 + bore) / 2, 0)
    as_disc = beams.ring_stress(1.0, lever, bore, np.maximum(parts.seat_radius, bore + 1), thick)
    as_boss = beams.ring_stress(
        1.0, lever, bore, np.maximum(spigot, bore + 0.1), thick + parts.spigot_height
    )
    # The rim is a ledge that stands out from the spigot, or from the washer if that is wider.
    root = np.maximum(np.where(parts.spigot_height > 0, spigot, 0), washer / 2)
    rim = beams.bar_stress(np.maximum(coil.mean / 2 - root, 0), 2 * np.pi * root, thick)
    under_washer = 1 / beams.tube_area(washer, np.minimum(2 * bore, washer - 1))
    under_wire = 1 / (_SEATED * np.pi * coil.mean * coil.wire / 2)
    return most([np.minimum(as_disc, as_boss), rim, under_washer, under_wire])


def trunnion_stress(parts: StrutParts, inner_width: Real) -> Real:
    """For each N of the spring."""
    design, bearing = parts.design, parts.bearing
    span = inner_width - 2 * parts.stub_overhang
    beside_bore = np.maximum(2 * parts.block_half_height - parts.guide_bore, 1)
    # Its back is narrower than its face, so only the part that is as wide is counted.
    bent = beams.bar_stress(span / 4, beside_bore, 1.5 * parts.block_half_length)
    in_pocket = 4 / np.pi / (2 * bearing.outer * bearing.width)  # the peak of a cosine
    cell = design.load_cell
    in_cup = 1 / beams.tube_area(cell.outer_diameter_mm, cell.bore_mm) if design.has_cell else 0.0
    return most([bent, in_pocket, in_cup])


def _figures(design: Design, found: Figures) -> PlasticStresses | None:
    if not design.has_frame:
        return None
    parts, spring = StrutParts(design), design.spring
    pulled, at_rest = found[Pull].spring_force_n, spring.rate_n_per_mm * spring.preload_mm
    seat, trunnion = seat_stress(parts), trunnion_stress(parts, Frame(design).inner_width)
    return PlasticStresses(seat * pulled, seat * at_rest, trunnion * pulled, trunnion * at_rest)


def _checks(design: Design, found: Figures) -> list[Check]:
    if not design.has_frame:
        return []
    own, strength = found[PlasticStresses], design.print.along_layers_mpa
    brief, lasting = (
        strength / design.limits.safety_factor,
        strength * design.print.creep_percent / 100,
    )
    return [
        Check("seat_pull", own.seat_pull_mpa, "MPa", high=brief),
        Check("seat_creep", own.seat_rest_mpa, "MPa", high=lasting),
        Check("trunnion_pull", own.trunnion_pull_mpa, "MPa", high=brief),
        Check("trunnion_creep", own.trunnion_rest_mpa, "MPa", high=lasting),
    ]


TOPIC = Topic(_figures, _checks, WORDING)
