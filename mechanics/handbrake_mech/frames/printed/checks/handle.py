"""How the handle returns, what its weight does, and how hard it lands on its bumper."""

from dataclasses import dataclass, replace

import numpy as np

from ....checks import motion
from ....checks.motion import Return
from ....core.results import Figures, Pull, figure
from ....core.topic import Check, Topic, Wording
from ....design.sections import Design
from ....physics import bumper
from ....physics.motion import centre_of_percussion
from ....units import GRAVITY, Real
from .. import layout, masses
from ..layout import PROFILE, Stops

# In N/mm at the rest stop, from the finite-element model with twice PETG's low modulus. Stiff
# plastic takes less of the landing, so that is the safe side here.
BEHIND_THE_BUMPER = 3600.0
_MORE_PRELOAD = "Raise spring.preload_mm. 'solve --catalogue' finds a spring with room for that."
_GENTLER = "Lower the force, handle.length_mm or handle.travel_deg, or use taller bumpers."
WORDING = {
    "weight_upright": Wording(
        "Held home, upright",
        "The least force at the grip with the handle's weight counted, when it stands upright. "
        "It must beat friction and limits.rest_force_n.",
        _MORE_PRELOAD,
    ),
    "weight_lying": Wording(
        "Held home, lying",
        "The force at rest with the handle level, and its weight pulling it on. It must beat "
        "friction and limits.rest_force_n.",
        _MORE_PRELOAD,
    ),
    "bumper": Wording(
        "Energy into the bumper",
        "A lying handle that is let go at full pull falls on its bumper, taken as a bed of "
        "springs. The hub and the housing bend too. The modulus and the deepest dent are assumed.",
        _GENTLER,
        strength=True,
    ),
    "return_speed": Wording(
        "Grip speed on landing",
        "The energy balance of return_time. The limit is the assumed one, or the speed that the "
        "bumper can take if that is more.",
        _GENTLER,
    ),
}


def _as_plain_bar(design: Design) -> Design:
    """The formulas of motion know a uniform bar, with a mass at its grip."""
    handle = {
        "bar_width_mm": PROFILE,
        "bar_thickness_mm": PROFILE,
        "bar_density_kg_per_m3": masses.PROFILE_KG_PER_MM / PROFILE**2 * 1e9,
        "grip_mass_kg": masses.at_the_grip(design),
    }
    return design.changed(handle=handle, shaft={"handle_diameter_mm": layout.ROD})


def _return(design: Design, found: Figures) -> object:
    return motion.TOPIC.figures(_as_plain_bar(design), found)


MOTION = replace(motion.TOPIC, figures=_return)


@dataclass(frozen=True)
class Weight:
    """Forces at the grip."""

    lying_n: float = figure("handle.weight_lying_n")  # what the weight adds or takes, when level
    least_upright_n: float = figure("hand.least_upright_n")
    least_lying_n: float = figure("hand.least_lying_n")


@dataclass(frozen=True)
class Landing:
    """A handle that is let go lands on the bumper."""

    energy_j: float = figure("bumper.energy_j")
    capacity_j: float = figure("bumper.capacity_j")
    force_n: float = figure("bumper.force_n")
    bumper_diameter_mm: float = figure("bumper.diameter_mm")
    inertia_at_mm: float = figure("handle.percussion_mm")  # where the handle's momentum acts


def bumper_stiffness(design: Design) -> Real:
    stops, keys = Stops(design), design.printed
    modulus = design.print.bumper_modulus_mpa if keys.bumpers == "tpu" else keys.bushing_modulus_mpa
    return bumper.stiffness(modulus, keys.bumper_height_mm, stops.radius, stops.wall)


def _taken(design: Design, dent: Real) -> Real:
    """The energy in J that makes this dent."""
    stiffness = bumper_stiffness(design)
    bent = (stiffness * dent**1.5) ** 2 / (2 * BEHIND_THE_BUMPER)
    return (bumper.energy(stiffness, dent) + bent) / 1000


def _figures(design: Design, found: Figures) -> tuple[Weight, Landing]:
    pull, length = found[Pull], design.handle.length_mm
    travel = np.radians(design.handle.travel_deg)
    ahead, above = (GRAVITY * moment for moment in masses.moments(design))
    at_full = pull.force_full_n + (ahead * np.cos(travel) - above * np.sin(travel)) / length
    weight = Weight(
        lying_n=above / length,
        least_upright_n=np.minimum(pull.force_rest_n + ahead / length, at_full),
        least_lying_n=pull.force_rest_n - above / length,
    )
    # Return is for an upright handle, which climbs home. A lying one may fall there.
    energy = found[Return].energy_j + above * (np.sin(travel) + 1 - np.cos(travel)) / 1000
    wall = Stops(design).wall
    dents = np.linspace(0, 2 * wall, 200)
    dent = np.interp(energy, _taken(design, dents), dents)
    with_room = np.radians(layout.PAST_REST_DEG) * layout.REST_STOP_Y
    deepest = min(wall * design.limits.bumper_dent_percent / 100, with_room)
    landing = Landing(
        energy_j=energy,
        capacity_j=_taken(design, deepest),
        force_n=bumper_stiffness(design) * dent**1.5,
        bumper_diameter_mm=design.printed.bumper_diameter_mm,
        inertia_at_mm=centre_of_percussion(_as_plain_bar(design).handle),
    )
    return weight, landing


def _checks(design: Design, found: Figures) -> list[Check]:
    weight, landing, flight = found[Weight], found[Landing], found[Return]
    least = np.maximum(design.limits.rest_force_n, flight.friction_n)
    absorbed = flight.speed_m_per_s * np.sqrt(landing.capacity_j / landing.energy_j)
    fastest = np.maximum(design.limits.return_speed_m_per_s, absorbed)
    return [
        Check("weight_upright", weight.least_upright_n, "N", low=least),
        Check("weight_lying", weight.least_lying_n, "N", low=least),
        Check("return_speed", flight.speed_m_per_s, "m/s", high=fastest),
        Check("bumper", landing.energy_j, "J", high=landing.capacity_j),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    words = (
        f"with the handle level, its weight adds {found[Weight].lying_n:.1f} N to an upward pull"
    )
    return [("Lying", words)]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
