"""Looks for why a game does not see the handbrake, and says how to mend each cause."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field

from handbrake_fw import VERSION

from .device.client import Client
from .device.discovery import WrongHidPackage
from .device.settling import settled_status
from .errors import HandbrakeError, NoPermission
from .games.game_list import load_games
from .games.switching import SwitchingState
from .install import running
from .install.computer import Computer
from .install.drives import Bootloader, Circuitpy, Drive
from .install.installer import mount_advice, reflash_advice
from .install.plan import Plan, make_plan
from .install.versions import numbers, older_firmware, too_old
from .text import quoted
from .tuning.notices import Notice, notices

_REPLUG = "Unplug the board and plug it in again."
_INSTALL = "Install the firmware."


@dataclass
class Examined:
    """A board, or the PC. `works` says that a handbrake answers and has no fault."""

    title: str
    serial: str | None = None
    works: bool = False
    findings: list[Notice] = field(default_factory=list)


def examine(computer: Computer, drives: list[Drive], serial: str | None) -> list[Examined]:
    """Every board in sight, or the one with this serial number. Nothing is changed."""
    pc = Examined("This PC")
    handbrakes: list[str] | None
    try:
        handbrakes = [device.serial for device in computer.source.devices()]
    except WrongHidPackage as error:
        handbrakes = None
        pc.findings.append(_from_error("wrong_hid", error))
    boards = []
    for found in handbrakes or []:
        own = next((d for d in drives if isinstance(d, Circuitpy) and d.has_serial(found)), None)
        drives = [drive for drive in drives if drive is not own]
        if serial is None or found.lower() == serial.lower():
            boards.append(_handbrake(computer, found, own))
    for drive in drives:
        if serial is None or (isinstance(drive, Circuitpy) and drive.has_serial(serial)):
            boards.append(_other_board(drive, could_look=handbrakes is not None))
    if not boards and handbrakes is not None:
        pc.findings.append(_no_board(computer, serial))
    return [pc] * bool(pc.findings) + boards


def examine_switching(state: SwitchingState) -> Examined:
    """Whether profiles will follow the games, now and after the next login."""
    switching = Examined(f"Game switching is {state.summary}")
    if state.login_problem:
        problem, _, fix = state.login_problem.partition(". ")
        switching.findings.append(Notice("login_entry", f"{problem}.", fix))
    try:
        if load_games() and not state.running:
            problem = "Games are tied to profiles, but nothing switches to them."
            fix = "Turn game switching on, on the configurator's Profiles page."
            switching.findings.append(Notice("not_switching", problem, fix, "watch --start"))
    except HandbrakeError as error:
        problem = _sentence(str(error))
        switching.findings.append(Notice("games_list", problem, "Correct the list of games."))
    return switching


def _no_board(computer: Computer, serial: str | None) -> Notice:
    if serial is not None:
        problem = f"No board has the serial {quoted(serial)}."
        return Notice("no_board", problem, "Look again without a serial number.")
    if command := computer.how_to_mount():
        fix = f"To mount it, {mount_advice(command)}."
        return Notice("unmounted", "A board's drive is not mounted.", fix)
    fix = "Try a cable that carries data. A new board needs BOOTSEL held as you plug it in."
    return Notice("no_board", "No handbrake or other board was found.", fix)


def _other_board(drive: Drive, could_look: bool) -> Examined:
    title = str(drive)
    board = Examined(title[0].upper() + title[1:])
    if isinstance(drive, Bootloader):
        fix = "Install the firmware, or if it has it, plug it in without BOOTSEL."
        board.findings.append(Notice("bootloader", "It is in its bootloader.", fix, "install"))
        return board
    board.serial = drive.serial
    if finding := _drive_finding(drive):
        board.findings.append(finding)
    elif drive.boot_error:
        problem = f"boot.py failed when it last ran: {drive.boot_error}"
        board.findings.append(Notice("boot_failed", problem, f"{_REPLUG} Report it if it stays."))
    elif could_look:
        problem = "It has the firmware, but has not started it yet, or is in safe mode."
        board.findings.append(Notice("not_replugged", problem, _REPLUG))
    return board


def _drive_finding(drive: Circuitpy) -> Notice | None:
    if reason := too_old(drive.version, drive.chip):
        return Notice("old_circuitpython", f"{reason}.", f"Update: {reflash_advice(drive.board)}.")
    try:
        return _file_finding(make_plan(drive.root))
    except HandbrakeError as error:
        return _from_error("unreadable", error)


def _file_finding(plan: Plan) -> Notice | None:
    if not plan.changes_firmware:
        return None
    if not plan.version:
        return Notice("no_firmware", "It lacks the handbrake's firmware.", _INSTALL, "install")
    if finding := _version_finding(plan.version):
        return finding
    if missing := [
        name for name in plan.writes if name.endswith(".py") and name not in plan.present
    ]:
        problem = f"Its firmware is incomplete: {missing[-1]} is missing."
        return Notice("incomplete", problem, "Install it again.", "install")
    example = (plan.foreign or plan.removals[1:] or plan.writes)[0]
    problem = f"Its files are not this program's firmware: see {quoted(example)}."
    return Notice("altered", problem, "Install it again; edited files are backed up.", "install")


def _version_finding(version: str) -> Notice | None:
    if problem := older_firmware(version):
        return Notice("old_firmware", problem, "Update it; its settings stay.", "install")
    if numbers(version) > numbers(VERSION):
        problem = f"Its firmware, {version}, is newer than this program's {VERSION}."
        return Notice("old_program", problem, "Update usb-handbrake.")
    return None


def _handbrake(computer: Computer, serial: str, drive: Circuitpy | None) -> Examined:
    board = Examined(f"USB Handbrake {serial}", serial)
    on_drive = _drive_finding(drive) if drive else None
    try:
        with computer.source.connect(serial) as client:
            board.title += f", firmware {client.firmware}"
            board.findings += _live_findings(client, drive)
            board.works = not client.status().fault
        if drive and not on_drive and client.firmware != VERSION:
            problem = f"It still runs {client.firmware}, though its drive has {VERSION}."
            on_drive = Notice("not_replugged", problem, _REPLUG)
        on_drive = on_drive or _version_finding(client.firmware)
    except NoPermission as error:
        board.findings.append(_no_permission(error))
    except HandbrakeError as error:
        board.findings.append(_from_error("no_answer", error))
    board.findings += filter(None, [on_drive])
    return board


def _live_findings(client: Client, drive: Circuitpy | None) -> Iterator[Notice]:
    status, settings = settled_status(client), client.settings()
    yield from notices(status, settings, client.serial)
    if running.was_hidden(client.serial):
        problem = "An update showed its hidden drive, and stopped before it could hide it again."
        yield Notice("unfinished_update", problem, "Install once more.", "install")
    if status.poll_ms > 1:
        problem = f"The PC reads it at only {1000 // status.poll_ms} Hz."
        fix = f"For 1,000 Hz, {reflash_advice(drive.board if drive else '')}."
        yield Notice("slow_polling", problem, fix)
    if sys.platform == "linux" and settings["layout"] != "linux":
        problem = "In this layout, some Linux games miss the middle of the lever's travel."
        fix = "Switch to the linux layout, then restart the board."
        yield Notice("linux_layout", problem, fix, "set layout linux")
    elif settings["layout"] == "minimal":
        problem = "Some games ignore the minimal layout, which has only one axis."
        fix = "If yours does, switch to the standard layout, then restart the board."
        yield Notice("minimal_layout", problem, fix, "set layout standard")


def _no_permission(error: NoPermission) -> Notice:
    if sys.platform != "linux":
        return _from_error("no_permission", error)
    problem = "You have no permission to configure it. Games are not affected."
    fix = "Install the udev rule, and plug the board in again."
    return Notice("no_permission", problem, fix, "doctor --install-rule")


def _from_error(name: str, error: HandbrakeError) -> Notice:
    """An error's message is its problem, a colon, and its fix."""
    problem, _, fix = str(error).rpartition(": ")
    if not problem:
        problem, fix = fix, "plug the board in again"
    return Notice(name, _sentence(problem), _sentence(fix))


def _sentence(text: str) -> str:
    is_word = text.partition(" ")[0].isalpha()  # a path keeps its case
    return f"{text[:1].upper() if is_word else text[:1]}{text[1:].removesuffix('.')}."
