"""The `handbrake-cfg` command."""

import io
import sys
from functools import partial
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from handbrake_fw import VERSION

from ..errors import BadInput
from . import (
    backups,
    calibrate,
    doctor,
    files,
    games,
    image,
    installing,
    profiles,
    settings,
    status,
    watch,
)
from .exit_codes import exit_code
from .session import Session

_SHARED_FLAGS = ("--demo", "--json")
_SHARED_OPTIONS = ("--serial", "--blinka")

# The order of --help: what a racer needs comes first.
_HELP_GROUPS = {
    "Get racing": ("install", "calibrate", "status", "doctor"),
    "Change the feel": ("profile", "get", "set", "undo", "monitor"),
    "A profile for each game": ("games", "watch"),
    "Keep and share settings": ("save", "export", "import", "restore", "reset"),
    "Boards and firmware": ("list", "restart", "image", "download", "fast-poll"),
}


class _Commands(TyperGroup):
    """Groups the commands in --help, and lets shared options stand before or after a command."""

    def list_commands(self, ctx: Any) -> list[str]:
        grouped = [name for names in _HELP_GROUPS.values() for name in names]
        return [name for name in grouped if name in self.commands] + [
            name for name in self.commands if name not in grouped
        ]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        for title, names in _HELP_GROUPS.items():
            for name in self.commands.keys() & names:
                command: Any = self.commands[name]
                command.rich_help_panel = title
        super().format_help(ctx, formatter)

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        shared: list[str] = []
        others: list[str] = []
        words = iter(args)
        for word in words:
            if word == "--":
                others += [word, *words]
            elif word in _SHARED_FLAGS or ("=" in word and word.split("=")[0] in _SHARED_OPTIONS):
                shared.append(word)
            elif word in _SHARED_OPTIONS:
                value = next(words, None)
                if value is None:
                    raise BadInput(f"{word} needs a value")
                shared += [word, value]
            else:
                others.append(word)
        _show_flags_bare(self, ctx)
        return super().parse_args(ctx, shared + others)


def _show_flags_bare(command: Any, ctx: Any) -> None:
    """Typer's help would put `<bool>` after each, as if it took a value."""
    for parameter in command.get_params(ctx):
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    for inner in getattr(command, "commands", {}).values():
        _show_flags_bare(inner, ctx)


app = typer.Typer(cls=_Commands, add_completion=False, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True)
def _start(
    context: typer.Context,
    demo: Annotated[bool, typer.Option("--demo", help="Use the virtual handbrake.")] = False,
    blinka: Annotated[
        str | None,
        typer.Option(metavar="PIN", help="Use the virtual handbrake, with a real lever on Blinka."),
    ] = None,
    serial: Annotated[
        str | None,
        typer.Option(metavar="SERIAL", help="Use the handbrake with this serial number."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")] = False,
    plain: Annotated[
        bool | None,
        typer.Option(
            "--plain/--no-plain",
            help="Draw the configurator without braille, for a console that shows boxes instead. "
            "Guessed if left out.",
        ),
    ] = None,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Tune a USB Handbrake. With no command, opens the configurator.

    --demo, --blinka, --serial and --json may come before or after a command.
    """
    if version:
        print(VERSION)
        raise typer.Exit
    context.obj = Session(demo, serial, as_json, blinka)
    if context.invoked_subcommand is None:
        from ..tui import run_configurator

        run_configurator(context.obj.source, serial, plain)


for _module in (
    installing,
    image,
    doctor,
    status,
    calibrate,
    settings,
    profiles,
    games,
    watch,
    files,
    backups,
):
    app.add_typer(_module.commands)


def main(arguments: list[str] | None = None) -> None:
    """Exits with 2 for bad input, and 1 for any other failure."""
    arguments = sys.argv[1:] if arguments is None else arguments
    # pythonw, which runs `watch` at login, has neither.
    sys.stdout, sys.stderr = sys.stdout or io.StringIO(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # an old Windows console cannot show every name
            stream.reconfigure(errors="replace")
    command = partial(app, arguments, prog_name="handbrake-cfg", standalone_mode=False)
    sys.exit(exit_code(command, as_json="--json" in arguments))
