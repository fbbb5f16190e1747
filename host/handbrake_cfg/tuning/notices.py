"""What a status means for the user, and what to do about it."""

from dataclasses import dataclass

from handbrake_fw.settings.sensor_kinds import VOLTAGE, kind_named

from ..device.status import Fault, Status, Storage
from ..settings.backups import backups_of
from ..settings.model import Settings
from .calibration import at_rail
from .interference import ADVICE

_SLOW_HX711 = range(1, 20)


@dataclass(frozen=True)
class Notice:
    """`remedy` names the handbrake-cfg command that does what `fix` says, if there is one."""

    name: str
    problem: str
    fix: str
    remedy: str | None = None


_NOISY = Notice("noisy", "The signal is noisy, and filtering it adds a few milliseconds.", ADVICE)
_PLACE_THE_MAGNET = "Centre a diametric magnet over the chip, 0.5 to 2 mm from it."
_WEAK_MAGNET = Notice(
    "weak_magnet",
    "The AS5600's magnet is weak. The brake works, but the reading is less steady.",
    _PLACE_THE_MAGNET,
)


def notices(status: Status, settings: Settings, serial: str) -> list[Notice]:
    """The most serious first."""
    found = [_fault(status, settings), _lost_settings(status, serial)]
    if status.noisy and not status.fault:
        found.append(_NOISY)
    if status.weak_magnet and not status.fault:
        found.append(_WEAK_MAGNET)
    if status.key_library_missing:
        problem = "The key cannot be pressed, because the board lacks adafruit_hid."
        found.append(Notice("key_library", problem, "Install the firmware again.", "install"))
    if status.restart_needed:
        problem = "A change to the layout, axis, key, drive or clock applies after a restart."
        found.append(Notice("restart", problem, "Save, and restart the board.", "restart"))
    if status.crashed:
        fix = "If it happens again, report what its serial console shows."
        found.append(Notice("crashed", "The firmware restarted after a crash or a hang.", fix))
    if status.sensor == "hx711" and status.readings_per_second in _SLOW_HX711 and not status.fault:
        problem = "The HX711 makes 10 readings a second, so the brake lags."
        found.append(Notice("slow_hx711", problem, "Tie its RATE pin high for 80."))
    if not status.calibrated and not status.fault:
        found.append(_uncalibrated(status, settings))
    return [notice for notice in found if notice]


def _fault(status: Status, settings: Settings) -> Notice | None:
    if not status.fault:
        return None
    kind = kind_named(settings["sensor"])
    pins = ", ".join(str(settings[setting]) for setting in kind.pin_settings)
    check = f"Check the sensor's wires, on {pins}."
    if status.fault in (Fault.WIRE_LOW, Fault.WIRE_HIGH):
        rail = "ground" if status.fault == Fault.WIRE_LOW else "the supply"
        cause = (
            f"a broken wire. It reads {status.reading}, at {rail}"
            if kind.measures == VOLTAGE
            else f"the load cell has a broken wire. It jumped to its limit, {status.reading}"
        )
        problem, fix = f"{cause}; the lever runs from {status.rest} to {status.full}", check
    else:
        problem, fix = {
            Fault.UNSTEADY: ("the reading jumps about, as from a loose wire or worn track", check),
            Fault.SILENT: (f"the {kind.title} does not answer", check),
            Fault.STUCK: (
                f"the {kind.title} is stuck on one value",
                f"Check its supply, and its wires on {pins}.",
            ),
            Fault.MAGNET: ("the AS5600's magnet is missing or too weak", _PLACE_THE_MAGNET),
            Fault.DIRECTION: (
                "the AS5600's angle flips to its mirror image, so its DIR pin is not connected",
                "Unplug the handbrake, join DIR to ground, then calibrate again.",
            ),
            Fault.SENSOR_PIN: (
                f"the board cannot use {pins} for the {kind.title}",
                "Choose pins that it has, and that suit the sensor.",
            ),
            Fault.GRIP_PIN: (
                f"the board lacks {settings['grip_pin']}, or it is taken",
                "Choose another grip_pin, or turn grip_switch off.",
            ),
        }.get(status.fault, ("a fault that this program does not know", "Update usb-handbrake."))
    return Notice("fault", f"Brake released: {problem}.", fix)


def _lost_settings(status: Status, serial: str) -> Notice | None:
    if status.storage == Storage.OK:
        return None
    backups = backups_of(serial)
    state = "damaged" if status.storage == Storage.DAMAGED else "gone"
    problem = f"The stored settings are {state}, so the defaults are in use."
    if backups:
        return Notice("lost", problem, f"Restore the backup of {backups[0].when}.", "restore")
    if status.storage == Storage.DAMAGED:
        return Notice("lost", problem, "This PC has no backup: set it up again, and save.")
    return None


def _uncalibrated(status: Status, settings: Settings) -> Notice:
    if at_rail(str(settings["sensor"]), status.rest):
        problem = "Not calibrated, and at rest the reading is at a rail: is a wire loose?"
        return Notice("uncalibrated", problem, "Check the wiring, then calibrate.", "calibrate")
    problem = "Not calibrated: rest is wherever the lever stood at power-up."
    return Notice("uncalibrated", problem, "Calibrate it.", "calibrate")
