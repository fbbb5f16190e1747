"""The status's figure of interference, in words."""

from ..device.status import Status

HIGH = 3.0  # % of the travel. From here on, the signal needs filtering that adds lag.
ADVICE = (
    "Twist or shield the sensor's wires, move them away from the wheel base, and ground the rig."
)


def is_high(status: Status) -> bool:
    return status.noisy or (status.interference or 0) >= HIGH


def interference_text(status: Status) -> str:
    level = "high" if is_high(status) else "low"
    if status.fault or status.no_reading:
        return "not measured, as the sensor gives no reading"
    if status.interference is None:
        return "high" if status.noisy else "not measured by this firmware"
    return f"{status.interference:.1f}% of the travel: {level}"
