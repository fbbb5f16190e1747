"""The manual's tables of what `handbrake-cfg` offers: its commands, options and boards.

The words are the same as those that --help shows.
"""

from collections.abc import Iterator
from typing import Any

import typer

from handbrake_cfg.cli import app
from handbrake_cfg.image.layouts import LAYOUTS

from .tables import Rows


def commands_in(group: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Each command with its full name, in the order of --help."""
    for name in group.list_commands(None) if hasattr(group, "commands") else []:
        command = group.commands[name]
        if not command.hidden:
            yield prefix + name, command
            yield from commands_in(command, f"{prefix}{name} ")


def parameters_of(command: Any, kind: str) -> list[Any]:
    return [p for p in command.params if p.param_type_name == kind and not p.hidden]


def value_name(parameter: Any) -> str:
    return str(parameter.metavar or parameter.name).upper()


def usage(name: str, command: Any) -> str:
    arguments = [
        value_name(argument) if argument.required else f"[{value_name(argument).strip('[]')}]"
        for argument in parameters_of(command, "argument")
    ]
    return "`" + " ".join([name, *arguments]) + "`"


def spelling(option: Any) -> str:
    value = "" if option.is_flag else f" {value_name(option)}"
    return ", ".join(f"`{name}{value}`" for name in (*option.opts, *option.secondary_opts))


def one_line(text: str) -> str:
    return " ".join(text.split())


def commands() -> Rows:
    yield ["Command", "What it does"]
    for name, command in commands_in(typer.main.get_command(app)):
        yield [usage(name, command), one_line(command.help)]


def shared_options() -> Rows:
    yield ["Option", "What it does"]
    for option in parameters_of(typer.main.get_command(app), "option"):
        yield [spelling(option), one_line(option.help)]


def command_options() -> Rows:
    """An option that several commands share, with the same help, gets one row."""
    users: dict[tuple[str, str], list[str]] = {}
    for name, command in commands_in(typer.main.get_command(app)):
        for option in parameters_of(command, "option"):
            users.setdefault((spelling(option), one_line(option.help)), []).append(f"`{name}`")
    yield ["Command", "Option", "What it does"]
    for (option, meaning), names in users.items():
        yield [", ".join(names), option, meaning]


def boards() -> Rows:
    yield ["Board", "ID"]
    for layout in LAYOUTS.values():
        yield [layout.name, f"`{layout.board}`"]


TABLES = {
    "boards": boards,
    "commands": commands,
    "shared-options": shared_options,
    "command-options": command_options,
}
