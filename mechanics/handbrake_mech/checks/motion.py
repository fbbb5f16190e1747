"""Friction, and how the handle returns when it is let go."""

from dataclasses import dataclass
from functools import partial

from ..core.mechanisms import force_unit
from ..core.results import Figures, Pull, SensorLoad, figure
from ..core.topic import Check, Topic, Wording
from ..design.sections import Design
from ..physics import motion

WORDING = {
    "friction": Wording(
        "Friction, of the pull",
        "The friction of the joints, the bearings, their seals and the sensor, at full pull. The "
        "coefficients are assumed.",
        "Grease the joints (mount.joint_friction), use a freer potentiometer, "
        "or lower gears.handle_teeth.",
    ),
    "return_time": Wording(
        "Return time",
        "The time for the spring to bring the handle home, against friction and the handle's "
        "weight. The masses and the limit are assumed.",
        "Raise spring.preload_mm or rate_n_per_mm, or lighten the grip and the bar.",
    ),
}


@dataclass(frozen=True)
class Return:
    """The friction at the grip, and the flight of a handle that is let go at full pull."""

    friction_n: float = figure("friction.force_n")
    friction_percent: float = figure("friction.share_percent")
    time_ms: float = figure("return.time_ms")
    speed_m_per_s: float = figure("return.speed_m_per_s")
    energy_j: float = figure("return.energy_j")


def _figures(design: Design, found: Figures) -> Return:
    pull = found[Pull]
    bearings = design.bearings
    rolling = bearings.friction * design.shaft.handle_diameter_mm / 2
    friction = (
        pull.friction_n_mm
        + rolling * pull.pivot_load_n
        + (2 * bearings.seal_drag_n_mm + found[SensorLoad].drag_n_mm)
    )
    at_grip = friction / design.handle.length_mm
    compression = partial(force_unit(design).compression, design)
    time, speed, energy = motion.free_return(design, compression, friction)
    return Return(
        friction_n=at_grip,
        friction_percent=100 * at_grip / pull.rated_force_n,
        time_ms=1000 * time,
        speed_m_per_s=speed,
        energy_j=energy,
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    limits = design.limits
    return [
        Check("friction", found[Return].friction_percent, "%", high=limits.friction_percent),
        Check("return_time", found[Return].time_ms, "ms", high=limits.return_time_ms),
    ]


TOPIC = Topic(_figures, _checks, WORDING)
