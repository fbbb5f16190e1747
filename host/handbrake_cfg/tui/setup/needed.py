"""When the guide opens by itself. Every start asks this, so it imports little."""

from ..model.tuner import Tuner
from . import unfinished


def has_nothing_to_tune(tuner: Tuner) -> bool:
    """Whether no handbrake has been opened, and there is none to choose or to wait for."""
    absence = tuner.absence
    if tuner.device or not absence:
        return False
    if absence.reason:
        return len(absence.serials) <= 1
    return not absence.serials and tuner.wanted_serial is None


def was_left_unfinished(tuner: Tuner) -> bool:
    """Whether the guide was quit before it had calibrated this handbrake."""
    device = tuner.device
    if not device or device.status.calibrated:
        return False
    return unfinished.is_remembered(device.serial)
