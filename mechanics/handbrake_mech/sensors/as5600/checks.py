"""An AS5600 that faces a magnet on the end of the handle's shaft."""

from dataclasses import dataclass

from ...core.results import Figures, SensorLoad, figure
from ...core.topic import Check, Topic, Wording
from ...design.sections import Design
from ...physics.sensors import angle_steps

WORDING = {
    "angle_steps": Wording(
        "AS5600 steps over the travel",
        "4,096 steps to a turn of the handle's shaft. The limit is limits.adc_steps.",
        "Raise handle.travel_deg, or use a geared potentiometer or a load cell.",
    ),
    "magnet_gap": Wording(
        "Magnet to chip",
        "The gap must be 0.5 to 3 mm. For a 6 mm magnet, 2 mm or less is better. The firmware "
        "reports a weak field.",
        "Set as5600.gap_mm between the limits.",
    ),
}


@dataclass(frozen=True)
class AngleSteps:
    """How finely the travel is read."""

    steps: float = figure("as5600.steps")


def _figures(design: Design, found: Figures) -> tuple[AngleSteps, SensorLoad]:
    return AngleSteps(angle_steps(design.handle.travel_deg)), SensorLoad(0.0, 0.0)


def _checks(design: Design, found: Figures) -> list[Check]:
    return [
        Check("angle_steps", found[AngleSteps].steps, "steps", low=design.limits.adc_steps),
        Check("magnet_gap", design.as5600.gap_mm, "mm", low=0.5, high=3.0),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    return [("Sensor", f"AS5600 on the pivot, {found[AngleSteps].steps:.0f} steps, no gears")]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
