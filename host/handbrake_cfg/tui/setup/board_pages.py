"""The guide's first half: plug in, name the board, and install."""

from functools import partial

from handbrake_fw import VERSION

from ...image.layouts import LAYOUTS
from ...install.drives import Bootloader
from ...install.flashing import ImageChoice
from ...text import printable
from ..widgets.note import Part
from .check_up import findings_text, remedies
from .commands import Commands
from .guide import Guide
from .install_job import InstallJob
from .page import Choice, Page, failure, numbered, paragraphs, success, without_commands

_NOT_MOUNTED: Part = (
    "! A board's drive is there, but not mounted. Open it in your file manager.",
    "bold $warning",
)
_MOST_LINES = 7


def find_page(guide: Guide, commands: Commands) -> Page:
    absence, device = guide.tuner.absence, guide.tuner.device
    running = (device.serial,) if device and not absence else absence.serials if absence else ()
    refused = bool(absence and absence.reason)
    examined = [
        each
        for each in guide.examined or []
        if any(
            finding.name not in ("no_board", "unmounted", "bootloader") for finding in each.findings
        )
        and (refused or each.serial not in running)
    ]
    if not examined:
        return _plug_in_page(guide, commands)
    text = paragraphs(
        findings_text(examined),
        (
            "" if refused else "To set up another board, hold BOOTSEL while you plug it in.",
            "$muted",
        ),
    )
    choices = [*remedies(examined, guide, commands), Choice("Look again", guide.examine_again)]
    title = "The handbrake cannot be opened" if refused else "This board is not a working handbrake"
    return Page("Plug in", title, text, choices + _demo_choices(guide, commands))


def _plug_in_page(guide: Guide, commands: Commands) -> Page:
    absence = guide.tuner.absence
    how = numbered(
        "Hold down the white BOOTSEL button on the board. Some call it BOOT.",
        "Plug the board into this PC.",
        "Let go of the button. This page moves on by itself.",
    )
    text = paragraphs(
        [("A new board, such as a Raspberry Pi Pico:\n", "bold"), *how],
        [("A handbrake that is set up already: ", "bold"), "plug it in without the button."],
        failure(absence.reason)
        if absence and absence.reason
        else _NOT_MOUNTED
        if guide.scan.unmounted
        else ("Nothing happens? Try another cable: many carry power but no data.", "$muted"),
    )
    title = "Set up a new board" if guide.tuner.connected else "Waiting for a handbrake"
    return Page("Plug in", title, text, _demo_choices(guide, commands))


def _demo_choices(guide: Guide, commands: Commands) -> list[Choice]:
    if guide.demo:
        return [
            Choice("Demo: hold BOOTSEL, and plug a pretend Pico in", commands.plug_demo_board),
            *_replug_in_the_demo(guide, only_if_installed=True),
            Choice("Leave the demo", commands.leave_demo),
        ]
    show_guide = Choice("See this guide with a pretend board", commands.start_guide_demo, "g")
    if guide.tuner.device:
        return [show_guide]
    return [show_guide, Choice("Try the demo: tune a pretend handbrake", commands.start_demo, "d")]


def _replug_in_the_demo(guide: Guide, only_if_installed: bool = False) -> list[Choice]:
    hand, demo = guide.tuner.demo, guide.demo
    if not (hand and demo) or hand.plugged or (only_if_installed and not demo.has_firmware):
        return []
    return [Choice("Demo: unplug the board, and plug it in again", hand.toggle_plug)]


def board_page(guide: Guide, commands: Commands) -> Page:
    bootloader, *others = guide.bootloaders
    if others:
        text = "Several boards are waiting in their bootloaders. Unplug all but one of them."
        return Page("Board", "Which board?", [text])
    if not bootloader.chip:
        text = (
            "This board does not have an RP2040 or RP2350 chip, and the handbrake is made for "
            "those. Use a Raspberry Pi Pico, or put CircuitPython on this board yourself, as "
            "circuitpython.org says."
        )
        return Page("Board", "Another kind of board", [text])
    choices = [
        Choice(layout.name, partial(commands.flash, bootloader, ImageChoice(layout.board)))
        for layout in LAYOUTS.values()
        if layout.chip == bootloader.chip
    ]
    if not guide.demo:
        choices += [
            Choice("Another board…", partial(commands.ask_for_board, bootloader)),
            Choice("Use a CircuitPython file…", partial(commands.ask_for_image, bootloader)),
        ]
    return Page("Board", "Which board is it?", _board_text(bootloader), choices)


def _board_text(bootloader: Bootloader) -> list[Part]:
    return paragraphs(
        success(f"Found a board with an {bootloader.chip} chip."),
        "Its name is printed on it. A Pico W has a silver box at the far end from the USB socket.",
    )


def install_page(guide: Guide, job: InstallJob) -> Page:
    if not job.finished:
        return _question_page(job) if job.question else _progress_page(guide, job)
    if not job.outcome:
        text = paragraphs(
            failure(job.error), "It is safe to try again. What was done already is kept."
        )
        again = Choice("Try again", partial(guide.find_board, check_up_next=True))
        return Page("Install", "The install did not finish", text, [again])
    text = paragraphs(success(f"Firmware {VERSION} is installed."), _backup_text(job))
    if not guide.needs_replug:
        text = paragraphs(text, "It is running, with the settings that it had.")
        choices = [Choice("Go on", guide.go_on_after_install)] if guide.tuner.connected else []
        return Page("Install", "Installed", text, choices)
    how = numbered(
        "Eject the CIRCUITPY drive, as you would a USB stick.",
        "Unplug the board.",
        "Plug it in again, without the button. This page moves on by itself.",
    )
    help_me = Choice("I did that, and nothing happens", guide.find_board)
    choices = _replug_in_the_demo(guide) if guide.demo else [help_me]
    return Page("Install", "Now plug it in again", paragraphs(text, how), choices)


def _question_page(job: InstallJob) -> Page:
    text = paragraphs(_history(job), (printable(job.question), "bold $warning"))
    choices = [
        Choice("Yes", partial(job.answer, True), "y"),
        Choice("No", partial(job.answer, False), "n"),
    ]
    return Page("Install", "Press y or n", text, choices, cursor=None)


def _progress_page(guide: Guide, job: InstallJob) -> Page:
    now = (
        "Stopping as soon as that is safe" if job.stopping else job.doing or "Looking at the board"
    )
    advice = "Leave the board plugged in."
    if job.doing.endswith("drive"):
        advice += (
            " This can take a minute. If the PC shows CIRCUITPY but has not opened it, open it."
        )
    text = paragraphs(_history(job), [(f"▸ {now}…\n", "bold"), (advice, "$muted")])
    return Page("Install", "Installing", text, progress=job.share_done)


def _history(job: InstallJob) -> list[Part]:
    lines = "\n".join(map(without_commands, job.lines[-_MOST_LINES:]))
    return [(lines, "$muted")] if lines else []


def _backup_text(job: InstallJob) -> str:
    folder = job.outcome.backup if job.outcome else None
    return f"The files that it replaced are kept in {printable(str(folder))}" if folder else ""
