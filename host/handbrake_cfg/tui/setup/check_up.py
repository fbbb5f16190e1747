"""`doctor`'s findings on the screen, each with a choice that puts it right where there is one."""

from functools import partial

from handbrake_fw import VERSION

from ...doctor import Examined
from ...text import printable
from ...tuning.notices import Notice
from ..widgets.note import Part
from .commands import Commands
from .guide import Guide, Stage
from .page import Choice, Page, success, without_commands


def check_up_page(guide: Guide, commands: Commands) -> Page:
    examined = guide.examined
    if examined is None or not guide.tuner.connected:
        wait = "The board is restarting…" if guide.tuner.restarting else "Checking the handbrake…"
        return Page("", "Check-up", [wait])
    choices = [
        *remedies(examined, guide, commands),
        *[Choice("Save the unsaved changes", guide.tuner.save)] * bool(guide.tuner.draft.unsaved),
        Choice("Choose the sensor, and calibrate", partial(guide.go, Stage.SENSOR)),
        Choice("How to bind it in a game", partial(guide.go, Stage.BIND)),
        Choice("Set up a new board", commands.set_up_new_board),
    ]
    choices += [Choice("Leave the demo", commands.leave_demo)] * guide.away_in_a_demo
    return Page("", "Check-up", findings_text(examined), list(dict.fromkeys(choices)))


def findings_text(examined: list[Examined]) -> list[Part]:
    parts: list[Part] = []
    for each in examined:
        parts += ["\n\n" * bool(parts), (printable(each.title), "bold")]
        for finding in each.findings:
            problem, fix = without_commands(finding.problem), without_commands(finding.fix)
            parts += ["\n", (f"! {problem}", "$warning"), f" {fix}"]
        if each.works:
            parts += ["\n", success("It works." if each.findings else "Nothing is wrong.")]
    return parts


def remedies(examined: list[Examined], guide: Guide, commands: Commands) -> list[Choice]:
    several = sum(bool(each.serial) for each in examined) > 1
    found = (
        _remedy(finding, each.serial, several, guide, commands)
        for each in examined
        for finding in each.findings
    )
    return list(dict.fromkeys(filter(None, found)))


def _remedy(
    finding: Notice, serial: str | None, several: bool, guide: Guide, commands: Commands
) -> Choice | None:
    tuner = guide.tuner
    match (finding.remedy or "").split():
        case ["install"] if serial and not (guide.computer.virtual and not guide.demo):
            label = "Update to" if finding.name == "old_firmware" else "Install"
            label += f" firmware {VERSION}" + f" on {printable(serial)}" * several
            if tuner.device and tuner.device.serial == serial and tuner.draft.unsaved:
                label += ", and save the unsaved changes"
            return Choice(label, partial(commands.install_on, serial))
        case ["doctor", "--install-rule"]:
            return Choice("Install the rule (it may ask for your password)", commands.install_rule)
        case _ if guide.stage != Stage.CHECK_UP:  # the rest need the handbrake that is open
            return None
        case ["calibrate"]:
            return Choice("Choose the sensor, and calibrate", partial(guide.go, Stage.SENSOR))
        case ["restore"]:
            return Choice("Restore a backup…", commands.restore_backup)
        case ["restart"]:
            return Choice("Save, and restart the board", tuner.restart)
        case ["set", key, value]:
            label = f"Change the {key} to {value}, save, and restart the board"
            return Choice(label, partial(commands.set_and_restart, key, value))
    return None
