"""The doctor command, and the udev rule that it offers."""

import dataclasses
import sys
from pathlib import Path
from typing import Annotated

import typer

from ..device import udev
from ..errors import BadInput
from .installing import DriveFolder
from .session import Session, Yes, advice, session_of

commands = typer.Typer()


@commands.command()
def doctor(
    context: typer.Context,
    drive: DriveFolder = None,
    rule: Annotated[
        bool, typer.Option("--rule", help="Print Linux's udev rule, and check nothing.")
    ] = False,
    install_rule: Annotated[
        bool, typer.Option("--install-rule", help="Install Linux's udev rule. It may use sudo.")
    ] = False,
    rules_folder: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for Linux's udev rule.")
    ] = udev.RULES_FOLDER,
    yes: Yes = False,
) -> None:
    """Find out why a game does not see the handbrake. Exits with 1 if none works."""
    session = session_of(context)
    if install_rule:
        _install_rule(session, rules_folder, yes)
    elif rule:
        session.report({"file": udev.RULE_FILE, "rule": udev.RULE}, udev.RULE.splitlines())
    elif not _examine(session, drive, rules_folder):
        raise typer.Exit(1)


def _examine(session: Session, folder: Path | None, rules_folder: Path) -> bool:
    from ..doctor import examine, examine_switching
    from ..games.switching import switching_state
    from ..install.computer import Computer
    from ..install.drives import named_drive

    computer = Computer(session.source, session.virtual)
    drives = [named_drive(folder)] if folder else computer.drives()
    examined = examine(computer, drives, session.serial)
    switching = switching_state(session.virtual, session.serial)
    examined.append(examine_switching(switching))
    lines = []
    for each in examined:
        lines += [each.title, *(f"  {advice(finding)}" for finding in each.findings)]
        if each.works:
            lines.append("  It works: bind it in the game's controls by pulling the lever.")
    works = any(each.works for each in examined)
    findings = [
        {**dataclasses.asdict(finding), "serial": each.serial}
        for each in examined
        for finding in each.findings
    ]
    data: dict[str, object] = {
        "works": works,
        "findings": findings,
        "switching": switching.as_json(),
    }
    if sys.platform == "linux":
        path, installed = rules_folder / udev.RULE_FILE, bool(udev.installed_rule(rules_folder))
        data["udev"] = {"file": str(path), "rule": udev.RULE, "installed": installed}
        if not installed:
            lines += [
                "",
                "To configure a handbrake without root, Linux needs this rule in",
                f"{path}. `handbrake-cfg doctor --install-rule` puts it there.",
                *(f"  {line}" for line in udev.RULE.splitlines()),
            ]
        elif any(finding["name"] == "no_permission" for finding in findings):
            lines += ["", f"{path} is there already. It serves the user at the screen, not SSH."]
    session.report(data, lines)
    return works


def _install_rule(session: Session, folder: Path, yes: bool) -> None:
    if sys.platform != "linux":
        raise BadInput("only Linux needs a udev rule")
    path = folder / udev.RULE_FILE
    if udev.installed_rule(folder) not in (None, udev.RULE):
        session.confirm(f"Replace {path}, which holds another rule?", yes)
    applied = udev.install_rule(folder)
    session.report(
        {"file": str(path), "applied": applied},
        [f"Installed {path}." + ("" if applied else " Plug the handbrake in again.")],
    )
