"""The image command."""

import hashlib
from pathlib import Path
from typing import Annotated

import typer

from handbrake_fw import VERSION

from ..errors import BadInput
from ..files import write_whole
from ..settings.model import Settings, active_profile
from ..settings.settings_file import SettingsFile
from ..text import printable
from .installing import Board, Terminal
from .session import Session, Yes, session_of

commands = typer.Typer()


@commands.command()
def image(
    context: typer.Context,
    target: Annotated[Path, typer.Argument(metavar="OUT.uf2")],
    board: Board = None,
    uf2: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Use the CircuitPython image in FILE, and download none."
        ),
    ] = None,
    settings: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="Include the settings in FILE. They replace the board's own."
        ),
    ] = None,
    yes: Yes = False,
) -> None:
    """Write one file that makes a board a handbrake, by default a Pico.

    Dragged onto the board, it replaces everything on the CIRCUITPY drive.
    """
    from ..image.builder import build_image
    from ..image.layouts import layout_for, layout_of
    from ..install.releases import PICO, Release, board_id, image_of
    from ..install.uf2 import read_image

    session, name = session_of(context), printable(str(target))
    asked = None if board is None else layout_of(board_id(board))
    shipped = _read_settings(settings, session) if settings else None
    try:
        _check_target(target, [source for source in (uf2, settings) if source])
        if uf2:
            circuitpython = read_image(uf2)
        else:
            asked = asked or layout_of(PICO)
            circuitpython = image_of(Release(asked.board), Terminal(session, yes))
        layout = layout_for(circuitpython, asked)
        content = build_image(circuitpython, layout, shipped)
        if target.is_file() and target.read_bytes() not in (b"", content):
            session.confirm(f"Replace {name}?", yes)
        write_whole(target, content)
    except OSError as error:
        raise BadInput(f"cannot write {name}: {error.strerror}") from None
    data = {
        "file": str(target),
        "board": layout.board,
        "chip": layout.chip,
        "circuitpython": circuitpython.version,
        "firmware": VERSION,
        "replaces_drive": True,
        "replaces_settings": shipped is not None,
        "sha256": hashlib.sha256(content).hexdigest(),
    }
    lines = [
        f"Wrote {name}, for a {layout.name} only: firmware {VERSION} on CircuitPython "
        f"{circuitpython.version}.",
        "Hold BOOTSEL while you plug the board in, and drag the file onto the drive that appears.",
        "It replaces everything on the board's CIRCUITPY drive, with no backup.",
        "The board's settings and calibration stay."
        if shipped is None
        else "It also replaces all of the board's settings, and its calibration.",
    ]
    session.report(data, lines)


def _read_settings(path: Path, session: Session) -> Settings:
    """What the file leaves out is at its default. A lone profile becomes the active one."""
    file = SettingsFile(path)
    if file.warning:
        session.say(f"! {file.warning}")
    return Settings().changed(file.changes(active_profile(Settings().changed(file.changes(1)))))


def _check_target(target: Path, sources: list[Path]) -> None:
    name = printable(str(target))
    if target.exists() and any(source.exists() and source.samefile(target) for source in sources):
        raise BadInput(f"{name} is one of the inputs: give the new file another name")
    if (target.parent / "INFO_UF2.TXT").exists():
        raise BadInput(
            f"{name} is on a bootloader's drive, and would be flashed at once: "
            "write it to a folder on this PC, then drag it there"
        )
