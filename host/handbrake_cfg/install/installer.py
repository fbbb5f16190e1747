"""The steps of an install: find the board, flash it, reach its drive, copy, and restart."""

from dataclasses import dataclass, field
from pathlib import Path

from handbrake_fw import VERSION

from ..device.settling import settled_status
from ..device.status import Status
from ..errors import BadInput, HandbrakeError, NoDevice, SeveralDevices
from ..text import printable, quoted
from . import running
from .computer import Computer
from .copying import back_up_foreign, carry_out, check_writable
from .dialogue import Dialogue, wait_for
from .drives import Bootloader, Circuitpy, Drive, named_drive
from .flashing import ImageChoice, flash
from .plan import Plan, make_plan
from .releases import BOARDS, PINNED
from .versions import numbers, too_old

_MOST_FILES_NAMED = 6
_CIRCUITPY = "the CIRCUITPY drive"
_MOUNTS_WITHIN_S = 10  # a handbrake that was just plugged in answers before its drive is there


@dataclass
class Outcome:
    """`status` is the new firmware's own word, if the handbrake could be reached."""

    drive: Circuitpy
    flashed: bool
    copied: list[str] = field(default_factory=list)
    backed_up: list[str] = field(default_factory=list)
    backup: Path | None = None
    status: Status | None = None
    hidden_again: bool = False


def reflash_advice(board: str) -> str:
    option = f" --board {board}" if board else ""
    command = f"`handbrake-cfg install{option}`"
    return f"hold BOOTSEL while you plug the board in, and install again ({command})"


def mount_advice(command: str) -> str:
    return f"open the drive in your file manager (or run `{command}`)"


class Installer:
    def __init__(self, computer: Computer, dialogue: Dialogue) -> None:
        self._computer = computer
        self._source = computer.source
        self._dialogue = dialogue

    def install(self, folder: Path | None, serial: str | None, image: ImageChoice) -> Outcome:
        board: Drive | str = named_drive(folder) if folder else self._only_board(serial)
        if folder and serial and isinstance(board, Circuitpy) and not board.has_serial(serial):
            raise BadInput(f"{board} has the serial {board.serial}, not {quoted(serial)}")
        self._dialogue.say(f"Found {_describe(board)}.")
        flashed = isinstance(board, Bootloader)
        if isinstance(board, Bootloader):
            board = self._flash(board, image)
        if isinstance(board, str):
            board = self._reveal_drive(board, ask=not flashed)
        outcome = Outcome(board, flashed)
        self._check_circuitpython(board)
        plan = make_plan(board.root)
        self._copy(plan, outcome)
        self._start(plan, outcome)
        return outcome

    def _only_board(self, serial: str | None) -> Drive | str:
        """A drive, or the serial number of a handbrake that shows none."""
        drives = self._computer.drives()
        by_serial: dict[str, Drive | str] = {s.lower(): s for s in running.serials(self._source)}
        by_serial |= {d.serial.lower(): d for d in drives if isinstance(d, Circuitpy)}
        boards = [*drives, *(board for board in by_serial.values() if isinstance(board, str))]
        listed = "; ".join(map(_describe, boards))
        if not boards:
            raise NoDevice(
                "no board found: "
                + self._mount_advice(
                    "hold BOOTSEL while you plug it in, with a cable that carries data"
                )
            )
        if serial is not None:
            if serial.lower() not in by_serial:
                raise NoDevice(f"no board has the serial {quoted(serial)}; found {listed}")
            return by_serial[serial.lower()]
        if len(boards) > 1:
            raise SeveralDevices(f"found {listed}: pick one with --drive or --serial")
        return boards[0]

    def _flash(self, bootloader: Bootloader, image: ImageChoice) -> Circuitpy | str:
        # The new drive often takes the old one's letter, or a place beside it.
        nearby = (bootloader.root, bootloader.root.parent / "CIRCUITPY")
        other_drives = self._computer.drives(nearby)
        other_handbrakes = running.serials(self._source)
        flash(bootloader, image, self._computer, self._dialogue)

        def newcomer() -> Circuitpy | str | None:
            for drive in self._computer.drives(nearby):
                if isinstance(drive, Circuitpy) and drive not in other_drives:
                    return drive
            new = (s for s in running.serials(self._source) if s not in other_handbrakes)
            return next(filter(self._hides_drive, new), None)

        board = wait_for(self._dialogue, _CIRCUITPY, newcomer)
        if board is None and bootloader in self._computer.drives(nearby):
            raise HandbrakeError(
                f"the board did not take the image: unplug it, {reflash_advice(image.board or '')}"
            )
        if board is None:
            raise HandbrakeError(
                "CircuitPython is flashed, but CIRCUITPY did not appear: "
                + self._mount_advice("plug the board in again, without BOOTSEL")
            )
        return board

    def _hides_drive(self, serial: str) -> bool:
        client = running.try_to_connect(self._source, serial)
        if not client:
            return False
        with client:
            return running.may_hide_drive(client)

    def _reveal_drive(self, serial: str, ask: bool) -> Circuitpy:
        def its_drive() -> Circuitpy | None:
            drives = (drive for drive in self._computer.drives() if isinstance(drive, Circuitpy))
            return next((drive for drive in drives if drive.has_serial(serial)), None)

        with self._source.connect(serial) as client:
            if not running.may_hide_drive(client):
                if drive := wait_for(self._dialogue, _CIRCUITPY, its_drive, _MOUNTS_WITHIN_S):
                    return drive
                advice = self._mount_advice("plug it in again")
                raise HandbrakeError(f"the handbrake's drive is not mounted: {advice}")
            if ask:
                self._dialogue.confirm("Its drive is hidden. Restart it with the drive, to update?")
            running.show_drive(client)
        # Its files must not change while it is still loading them.
        running.reconnect(self._source, serial, self._dialogue).close()
        drive = wait_for(self._dialogue, _CIRCUITPY, its_drive)
        if not drive:
            raise HandbrakeError(
                "the drive is no longer hidden, but did not appear: "
                + self._mount_advice("plug the board in again")
            )
        return drive

    def _check_circuitpython(self, drive: Circuitpy) -> None:
        if drive.chip.startswith("SAMD21"):
            raise HandbrakeError("a SAMD21 has too little memory for the firmware: use a Pico")
        if reason := too_old(drive.version, drive.chip):
            raise HandbrakeError(f"{reason}. To update it, {reflash_advice(drive.board)}")
        if drive.chip not in BOARDS:
            self._dialogue.say(f"The firmware is made for RP2040 and RP2350, not {drive.chip}.")
        if numbers(drive.version)[0] > numbers(PINNED)[0]:
            self._dialogue.say(f"The firmware has not been tried on CircuitPython {drive.version}.")

    def _copy(self, plan: Plan, outcome: Outcome) -> None:
        check_writable(plan)
        if plan.version and numbers(plan.version) > numbers(VERSION):
            self._dialogue.confirm(f"Replace its firmware {plan.version} with the older {VERSION}?")
        if plan.foreign:
            if not plan.version:
                self._dialogue.say("The handbrake's firmware would replace the board's program.")
            self._dialogue.confirm(f"Move {_some_of(plan.foreign)} to a backup on this PC?")
            outcome.backed_up = plan.foreign
            outcome.backup = back_up_foreign(plan, outcome.drive.serial)
            self._dialogue.say(f"Backed up {_some_of(plan.foreign)} in {outcome.backup}")
        elif not plan.version and not outcome.flashed:
            self._dialogue.confirm("Make it a handbrake?")
        if plan.writes:
            with self._dialogue.step(f"Copying and verifying firmware {VERSION}") as show:
                carry_out(plan, show)
        outcome.copied = plan.writes

    def _start(self, plan: Plan, outcome: Outcome) -> None:
        """Only firmware that is running can be restarted from here."""
        serial, source = outcome.drive.serial, self._source
        client = running.try_to_connect(source, serial)
        if not client:
            return
        if plan.changes_firmware or client.firmware != VERSION:
            with client:
                running.restart(client)
            client = running.reconnect(source, serial, self._dialogue)
        with client:
            outcome.status = settled_status(client)
            if running.was_hidden(serial):  # only now, with the new firmware there to undo it
                running.hide_drive_again(client)
                outcome.hidden_again = True

    def _mount_advice(self, otherwise: str) -> str:
        command = self._computer.how_to_mount()
        first = mount_advice(command) if command else otherwise
        return f"{first}, and install again (--drive names a drive that it misses)"


def _describe(board: Drive | str) -> str:
    return f"the handbrake {board}" if isinstance(board, str) else str(board)


def _some_of(names: list[str]) -> str:
    names = sorted(names, key=lambda name: "/" in name)
    more = len(names) - _MOST_FILES_NAMED
    return printable(", ".join(names[:_MOST_FILES_NAMED])) + (f" and {more} more" * (more > 0))
