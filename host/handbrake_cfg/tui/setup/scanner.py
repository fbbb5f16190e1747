"""Keeps looking for boards' drives, and asks `doctor` whenever something has changed."""

from collections.abc import Hashable
from dataclasses import dataclass, field

from ...doctor import Examined, examine, examine_switching
from ...games.switching import switching_state
from ...install.computer import Computer
from ...install.drives import Drive
from ...text import printable
from ...tuning.notices import Notice
from ..model.tuner import Tuner

_FRAMES_BETWEEN_SCANS = 30  # half a second


@dataclass(frozen=True)
class Scan:
    """`unmounted` says that Linux has a board's drive, but that nothing has mounted it.

    `examined` is what `doctor` found for the board with `serial`, or for every board.
    """

    drives: list[Drive] = field(default_factory=list)
    unmounted: bool = False
    examined: list[Examined] | None = None
    serial: str | None = None


class Scanner:
    """It looks on the worker's thread, since a drive can be slow. `latest` is its last result."""

    def __init__(self, computer: Computer, tuner: Tuner) -> None:
        self.latest = Scan()
        self._computer, self._tuner = computer, tuner
        self._busy = False
        self._frames_to_wait = 0
        self._asked: object = None
        self._examined_for: object = None

    def frame(self, with_doctor: bool, serial: str | None) -> None:
        self._frames_to_wait -= 1
        situation = self._situation() if with_doctor else None
        if self._busy or (self._frames_to_wait > 0 and self._asked == (situation, serial)):
            return
        self._busy, self._frames_to_wait = True, _FRAMES_BETWEEN_SCANS
        self._asked = situation, serial
        self._tuner.worker.run_errand(lambda: self._scan(situation, serial))

    def examine_again(self) -> None:
        self._asked = self._examined_for = None

    def _situation(self) -> Hashable:
        """What `doctor`'s findings depend on, apart from the drives."""
        device = self._tuner.device
        if self._tuner.absence or not device:
            return self._tuner.absence
        return device.serial, device.settings["layout"], *(n.name for n in device.notices)

    def _scan(self, situation: Hashable, serial: str | None) -> None:
        try:
            drives, unmounted = self._computer.drives(), bool(self._computer.how_to_mount())
            examined = self.latest.examined if situation else None
            now = situation, serial, drives, unmounted
            if situation and now != self._examined_for:  # it reads every file, so not each time
                examined = examine(self._computer, drives, serial)
                if serial is not None:
                    state = switching_state(self._computer.virtual, serial)
                    examined.append(examine_switching(state))
            self._examined_for = now
            self.latest = Scan(drives, unmounted, examined, serial)
        except Exception as error:  # the worker would take it for a lost handbrake
            problem = f"Cannot look for boards: {printable(str(error))}."
            finding = Notice("unreadable", problem, "Plug the board in again.")
            self.latest = Scan(examined=[Examined("This PC", findings=[finding])], serial=serial)
            self._examined_for = None
        finally:
            self._busy = False
