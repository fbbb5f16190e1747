"""The settings that all profiles share: the sensor, its pins, the grip, the key and USB."""

from textual.app import ComposeResult

from handbrake_fw.settings.sensor_kinds import kind_named

from ...device.status import Storage
from ...settings.meanings import SENSOR_KEYS
from ...settings.model import Settings, defaults_keeping
from ..dialogs.files import export_file, import_all, restore_backup
from ..dialogs.pick import Pick
from ..dialogs.proposal import with_proposal
from ..widgets.actions import Action, Actions
from ..widgets.note import Note, Part
from ..widgets.panel import Panel
from ..widgets.trace import trace_panel
from .pane import Pane
from .setting_list import SettingList

_FLASH = {Storage.OK: "good", Storage.EMPTY: "empty", Storage.DAMAGED: "damaged"}


class DevicePane(Pane):
    def compose(self) -> ComposeResult:
        settings = Panel("", SettingList(self.tuner, _keys), id="settings")
        settings.caption("Device settings", "↻ needs a restart")
        yield settings
        yield Panel("This handbrake", Note(id="facts"), id="about")
        yield trace_panel(self.tuner)
        yield Actions(
            Action("Save and restart", "restart"),
            Action("Export…", "export"),
            Action("Import…", "import"),
            Action("Restore…", "restore"),
            Action("Reset…", "reset"),
            Action("Switch…", "switch"),
        )

    def sync(self) -> None:
        tuner = self.tuner
        self.query_one("#switch").display = not tuner.first_source.board
        if device := tuner.device:
            status = device.status
            facts = {
                "Serial": device.serial,
                "Firmware": device.firmware,
                "Flash": _FLASH[status.storage],
                "Calibrated": "yes" if status.calibrated else "no",
                "Wild readings": str(status.rejected),
                "Restart": "needed" if status.restart_needed else "not needed",
                "Readings": f"{status.readings_per_second} a second",
                "Reports": f"{status.reports_per_second} a second",
                "USB polls": f"{1000 // status.poll_ms} a second" if status.poll_ms else "—",
            }
            parts: list[Part] = []
            for label, value in facts.items():
                parts += ["\n" * bool(parts), (f"{label:<14}", "$muted"), (value, "bold")]
            self.query_one("#facts", Note).say(*parts)
        super().sync()

    def action_restart(self) -> None:
        with_proposal(self.app, self.tuner, self.tuner.restart)

    def action_export(self) -> None:
        with_proposal(self.app, self.tuner, lambda: export_file(self.app, self.tuner, None))

    def action_import(self) -> None:
        import_all(self.app, self.tuner)

    def action_restore(self) -> None:
        restore_backup(self.app, self.tuner)

    def action_reset(self) -> None:
        tuner = self.tuner

        def reset(kept: tuple[str, ...] | None) -> None:
            if kept is not None:
                defaults = defaults_keeping(tuner.settings, kept)
                tuner.replace(defaults, "Back to the defaults.")

        choices = {
            SENSOR_KEYS: "All but the sensor, its pins and its calibration",
            (): "Everything",
        }
        self.app.push_screen(Pick("Reset", "What goes back to the defaults?", choices), reset)

    async def action_switch(self) -> None:
        await self.screen.run_action("choose_device")


def _keys(settings: Settings) -> list[str]:
    pins = kind_named(settings["sensor"]).pin_settings
    grip = ["grip_switch"] if settings["grip_switch"] == "off" else ["grip_switch", "grip_pin"]
    usb = ["key", "layout", "axis", "hide_drive"]
    return ["sensor", *pins, "smoothing", "bounce_filter", *grip, *usb, "fast_clock"]
