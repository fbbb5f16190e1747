"""A load cell's readings as kilograms on the handle.

A spring may hold the handle on its rest stop. The cell then feels nothing of a pull until the pull
is stronger than that preload. So the pull is the preload, plus what the cell shows.
"""

import math
from typing import cast

from handbrake_fw.sensors.load_cell import LoadCell
from handbrake_fw.settings.schema import SHORTEST_SPAN
from handbrake_fw.settings.sensor_kinds import FORCE, kind_named

from ..errors import BadInput
from ..settings.model import Settings
from .calibration import Measurement, Step

WEIGHING_STEPS = {
    Step.PULL: "Hang the weight on the handle, so that it pulls as a hand does.",
    Step.RETURN: "Take the weight off.",
}
TIME_TO_HANG_MS = 90_000
PRELOAD_HINT = "If a spring holds the handle at rest, one weight gives wrong kilograms: use two."

_STRONGEST_PULL_KG = 150
_MOST_PRELOAD_KG = 50
_LEAST_USUAL_SCALE = 8000  # counts for 1 kg. A 1 mV/V, 200 kg cell with no leverage gives 10,700.
_LEAST_WEIGHT_RATIO = 1.25
_FRICTION = 0.1  # of the lighter weight: how far below zero a preload may seem to be

Weighing = tuple[Measurement, float]  # what was measured, and the weight in kg


def weighing_step(step: Step, kg: float) -> str:
    """What to do at this step, with the weight named."""
    return WEIGHING_STEPS.get(step, step.value).replace("the weight", f"the {kg:g} kg")


def counts_per_kg(settings: Settings) -> int:
    """0 unless the sensor in use is a load cell that has been weighed."""
    sensor = settings["sensor"]
    usable = kind_named(sensor).measures == FORCE and settings["calibrated_for"] == sensor
    scale = abs(cast(int, settings["counts_per_kg"])) if usable else 0
    # The window has the last word on the sign: the cell may have been rewired since the weighing.
    return scale if cast(int, settings["full"]) > cast(int, settings["rest"]) else -scale


def preload_kg(settings: Settings) -> float:
    """The pull that lifts the handle off its rest stop."""
    return cast(int, settings["preload_grams"]) / 1000 if counts_per_kg(settings) else 0.0


def kilograms(reading: int, rest: int, settings: Settings) -> float | None:
    """`rest` is the status's, which follows the cell's drift. At rest the pull is taken to be 0."""
    scale = counts_per_kg(settings)
    if not scale:
        return None
    shown = (reading - rest) / scale
    has_left_rest = shown * abs(scale) >= SHORTEST_SPAN
    return shown + preload_kg(settings) if has_left_rest else shown


def full_brake_kg(settings: Settings) -> float | None:
    return kilograms(cast(int, settings["full"]), cast(int, settings["rest"]), settings)


def check_weight(name: str, kg: float) -> None:
    if not (math.isfinite(kg) and 0.05 <= kg <= 500):
        raise BadInput(f"{name} must be from 0.05 to 500 kg, not {kg:g}")


def check_second_weight(first_kg: float, second_kg: float) -> None:
    check_weight("the second weight", second_kg)
    if max(first_kg, second_kg) < _LEAST_WEIGHT_RATIO * min(first_kg, second_kg):
        raise BadInput(
            f"{first_kg:g} kg and {second_kg:g} kg are too much alike: "
            "one weight must be at least a quarter heavier than the other"
        )


def check_rest_force(rest_kg: float, weight_kg: float) -> None:
    if not 0 <= rest_kg <= _MOST_PRELOAD_KG:
        raise BadInput(f"the rest force must be from 0 to {_MOST_PRELOAD_KG} kg, not {rest_kg:g}")
    if weight_kg < _LEAST_WEIGHT_RATIO * rest_kg:
        raise BadInput(
            f"{weight_kg:g} kg is too light for a rest force of {rest_kg:g} kg: "
            f"use at least {math.ceil(_LEAST_WEIGHT_RATIO * rest_kg * 10) / 10:g} kg"
        )


def check_no_spring(measurement: Measurement, weight_kg: float) -> None:
    """For one weight and an unknown preload. It can notice only a weight that is nearly held."""
    if abs(measurement.full - measurement.rest) < _LEAST_USUAL_SCALE * weight_kg:
        raise BadInput(
            f"the reading moved very little for {weight_kg:g} kg, as if a spring held most of it: "
            "use two weights that both lift the handle. If there is no spring, add --rest-kg 0"
        )


def weighed(
    measurement: Measurement, weight_kg: float, settings: Settings, rest_kg: float = 0.0
) -> dict[str, object]:
    """The changes after a calibration whose "pull" was a known weight. Full brake stays put.

    `rest_kg` is the preload, if it is known.
    """
    check_weight("the weight", weight_kg)
    check_rest_force(rest_kg, weight_kg)
    moved = measurement.full - measurement.rest
    scale = round(moved / (weight_kg - rest_kg))
    if abs(scale) > LoadCell.rail_high:
        raise BadInput(f"the reading moved too far for {weight_kg:g} kg: check the weight")
    span = LoadCell.default_span
    if settings["calibrated_for"] == measurement.sensor:
        span = abs(cast(int, settings["full"]) - cast(int, settings["rest"]))
    span = min(span, _longest_span(measurement.rest, moved))
    if span > abs(scale) * max(_STRONGEST_PULL_KG, weight_kg):
        raise BadInput(
            f"the reading moved too little for {weight_kg:g} kg: full brake would take "
            f"{span / abs(scale):.0f} kg. If a spring holds the handle at rest, use two weights "
            "that both lift it"
        )
    return {
        "calibrated_for": measurement.sensor,
        "rest": measurement.rest,
        "full": measurement.rest + (span if moved > 0 else -span),
        "counts_per_kg": scale,
        "preload_grams": round(rest_kg * 1000),
    }


def weighed_twice(first: Weighing, second: Weighing, settings: Settings) -> dict[str, object]:
    """As `weighed`, with the preload worked out from two different weights."""
    check_second_weight(first[1], second[1])
    (light, light_kg), (heavy, heavy_kg) = sorted((first, second), key=lambda pair: pair[1])
    light_counts, heavy_counts = light.full - light.rest, heavy.full - heavy.rest
    growth = heavy_counts / light_counts
    rest_kg = light_kg - (heavy_kg - light_kg) / (growth - 1) if growth > 1 else -math.inf
    if rest_kg < -_FRICTION * light_kg:
        raise BadInput(
            f"the readings do not fit the weights: {light_kg:g} kg moved {light_counts} counts, "
            f"and {heavy_kg:g} kg moved {heavy_counts}. Check both weights, and that the heavier "
            "one does not pull the handle to its stop"
        )
    return weighed(heavy, heavy_kg, settings, max(0.0, rest_kg))


def full_brake_at(kg: float, settings: Settings, rest: int | None = None) -> dict[str, object]:
    """The changes that make this force full brake. Pass the status's `rest` to keep its drift."""
    check_weight("full brake", kg)
    scale, preload = counts_per_kg(settings), preload_kg(settings)
    rest = cast(int, settings["rest"]) if rest is None else rest
    if not scale:
        raise BadInput("full brake can be a force only once a load cell has been weighed")
    least = preload + SHORTEST_SPAN / abs(scale)
    most = preload + _longest_span(rest, scale) / abs(scale)
    if not least <= kg <= most:
        limits = f"{math.ceil(least * 100) / 100:g} to {math.floor(most * 10) / 10:g} kg"
        raise BadInput(f"full brake must be from {limits} here, not {kg:g}")
    return {"rest": rest, "full": rest + round(scale * (kg - preload))}


def _longest_span(rest: int, direction: int) -> int:
    """A converter that jumps to its limit has a broken wire, so keep the limit clear of full."""
    room = LoadCell.rail_high - rest if direction > 0 else rest - LoadCell.rail_low
    return room * 4 // 5
