"""The brake under the settings in force: its lever, its output, its key and its grip switch."""

from __future__ import annotations

from .. import TYPE_CHECKING
from ..retained_state import RetainedState
from ..settings.schema import KEY, PROFILES, usb_identity
from ..settings.store import Store
from ..signal.output import GRIP_BUTTON, Output
from .inputs import Inputs

if TYPE_CHECKING:
    from ..ports import Hardware
    from ..settings.schema import Slots
    from ..usb.key import Key
    from ..usb.sender import Sender


class Brake:
    """`state_for(read_lever())` is the report. `revision` counts changes of the `settings`."""

    def __init__(self, hardware: Hardware, sender: Sender) -> None:
        self.store = Store(hardware.nvm)
        self.retained = RetainedState(hardware.retained)
        self.inputs = Inputs(hardware, self.retained)
        self.output = Output(self.store.saved[1])
        self.key = _open_key(hardware, sender)
        self.key_library_missing = bool(hardware.keyboard and not self.key)
        self.revision = (hardware.micros() >> 3) & 0xFFFF  # most likely not the last run's
        self._usb_identity = self.retained.usb_identity or usb_identity(self.store.saved[0])
        self.apply(self.store.saved)

    def apply(self, settings: Slots) -> None:
        device = settings[0]
        profile = settings[device["active_profile"]]
        self.settings = settings
        self.inputs.configure(device)
        self.lever = self.inputs.lever
        if profile is not self.output.profile:
            self.output = Output(profile)
        grip = self.inputs.grip
        is_down = grip and grip.pressed and device["grip_switch"] == "button"
        self.output.held, self.output.grip_button = 0, GRIP_BUTTON if is_down else 0
        self.read_lever, self.after_report = self.lever.read, self.lever.after_report
        self.state_for = self.output.state
        if self.key:
            self.key.code = KEY.pack(device["key"])[0]
        self._note_change()

    def save(self) -> bool:
        saved = self.store.save(self.settings)
        self._note_change()
        return saved

    def fault(self) -> int:
        return self.inputs.fault or self.lever.guard.fault

    def watch_sensor(self) -> None:
        """Call every 8 ms."""
        self.lever.sensor.tend()

    def watch_lever(self) -> None:
        """Call every 8 ms."""
        self.lever.tend()

    def watch_grip(self) -> None:
        """Call every 8 ms. Does the job that `grip_switch` names."""
        grip = self.inputs.grip
        if not grip:
            return
        output, job = self.output, self.settings[0]["grip_switch"]
        just_pressed = grip.was_just_pressed()
        if job == "button":
            output.grip_button = GRIP_BUTTON if grip.pressed else 0
        elif job == "hold" and self.fault():
            output.held = 0
        elif job == "hold" and just_pressed:
            output.held = 0 if output.held else output.brake
        elif job == "profile" and just_pressed:
            device = dict(self.settings[0])
            device["active_profile"] = device["active_profile"] % PROFILES + 1
            self.apply([device] + self.settings[1:])

    def _note_change(self) -> None:
        device = self.settings[0]
        self.revision = (self.revision + 1) & 0xFFFF
        self.calibrated: bool = device["calibrated_for"] == device["sensor"]
        self.unsaved = self.settings != self.store.saved
        self.restart_needed = usb_identity(device) != self._usb_identity


def _open_key(hardware: Hardware, sender: Sender) -> Key | None:
    if not hardware.keyboard:
        return None
    try:
        from ..usb.key import Key
    except ImportError:
        return None
    return Key(hardware.keyboard, sender)
