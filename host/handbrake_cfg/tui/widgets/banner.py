"""What needs attention: an unplug, a fault, lost settings, a missing calibration."""

from textual.content import Content
from textual.style import Style
from textual.widgets import Static

from ...install.versions import older_firmware
from ...tuning.notices import Notice
from ..model.tuner import Tuner
from ..wording import sentence

_REMEDIES = {
    "calibrate": "Calibrate",
    "restore": "Restore",
    "restart": "Save and restart",
    "choose": "Use another",
    "install": "Update",
}
_SAID_BY_THE_BUTTON = ("Calibrate it.", "Save, and restart the board.")
_GRAVE = ("fault", "lost", "gone")


class Banner(Static):
    """One notice at a time, the most serious first. `shown` is that one."""

    def __init__(self, tuner: Tuner) -> None:
        super().__init__()
        self.shown: Notice | None = None
        self._tuner = tuner
        self._notices: list[Notice] = []
        self._index = 0
        self.display = False

    @property
    def remedy(self) -> str | None:
        return self.shown.remedy if self.shown and self.shown.remedy in _REMEDIES else None

    def sync(self, page: str) -> None:
        found = [n for n in self._find() if not (n.remedy == page == "calibrate")]
        if found != self._notices:
            if [n.name for n in found] != [n.name for n in self._notices]:
                self._index = 0
            self._notices = found
            self._show()

    def next(self) -> None:
        self._index = (self._index + 1) % max(1, len(self._notices))
        self._show()

    def _find(self) -> list[Notice]:
        tuner = self._tuner
        if not tuner.device:
            return []
        if not tuner.absence:
            found = list(tuner.device.notices)
            if problem := older_firmware(tuner.device.firmware):
                found.append(Notice("old_firmware", problem, "Its settings will stay.", "install"))
            return found
        if tuner.restarting and not tuner.absence.reason:
            fix = "If it is not back in a few seconds, plug it in again."
            return [Notice("restarting", "The board is restarting.", fix)]
        problem = sentence(tuner.absence.reason or "the handbrake is unplugged")
        unsaved = tuner.draft.unsaved or tuner.proposal
        fix = "Your unsaved changes are kept for it." if unsaved else "Waiting for it."
        others = set(tuner.absence.serials) - {tuner.device.serial}
        return [Notice("gone", problem, fix, "choose" if others else None)]

    def _show(self) -> None:
        self.shown = notice = self._notices[self._index] if self._notices else None
        self.display = notice is not None
        if not notice:
            return
        grave = notice.name in _GRAVE
        self.set_class(grave, "grave")
        parts = [Content.styled(f"{'✖' if grave else '!'} {notice.problem}", "bold")]
        if notice.fix not in _SAID_BY_THE_BUTTON:
            parts.append(Content(notice.fix))
        if self.remedy:
            parts.append(_button(f"f {_REMEDIES[self.remedy]}", "remedy"))
        if len(self._notices) > 1:
            parts.append(_button(f"+ {len(self._notices) - 1} more", "next_notice"))
        self.update(Content(" ").join(parts))


def _button(label: str, action: str) -> Content:
    return Content(f"[{label}]").stylize(Style.from_meta({"@click": f"screen.{action}"}))
