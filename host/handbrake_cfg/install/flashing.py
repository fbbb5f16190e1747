"""Picks the CircuitPython image for a board in its bootloader, and writes it."""

import errno
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ..errors import BadInput, HandbrakeError
from ..text import printable
from .computer import Computer
from .dialogue import Dialogue, Progress
from .drives import Bootloader
from .flushing import flush
from .releases import BOARDS, Release
from .uf2 import Image
from .versions import too_old

_CHUNK = 64 << 10
_FILE_NAME = "FIRMWARE.UF2"


@dataclass(frozen=True)
class ImageChoice:
    """What the user asked for: a board's pinned release, or an image of their own.

    With neither, `ask_board` is given the usual boards with that chip, and returns one.
    """

    board: str | None = None
    own: Image | None = None
    stock: bool = False
    ask_board: Callable[[Sequence[str]], str] | None = None


def flash(drive: Bootloader, choice: ImageChoice, computer: Computer, dialogue: Dialogue) -> None:
    image = _image_for(drive, choice, computer, dialogue)
    if image.chip != drive.chip:
        raise BadInput(f"{image.name} is for an {image.chip}, but this board has an {drive.chip}")
    if image.version and (reason := too_old(image.version, image.chip)):
        raise BadInput(reason)
    try:
        content = image.content if choice.stock else image.fast_polling()
    except BadInput as error:
        raise BadInput(f"{error} (--stock flashes it as it is)") from None
    name = Path(image.name).name if choice.own else f"CircuitPython {image.version}"
    dialogue.confirm(f"Replace the program that is on the board with {name}?")
    rate = "125" if choice.stock else "1,000"
    label = f"Flashing CircuitPython, for {rate} reports a second"
    with dialogue.step(label, may_stop=False) as show:  # half an image would not start
        _write(drive.root / _FILE_NAME, content, show)


def _image_for(
    drive: Bootloader, choice: ImageChoice, computer: Computer, dialogue: Dialogue
) -> Image:
    if not drive.chip:
        raise BadInput(
            "this bootloader is not an RP2040's or an RP2350's: put CircuitPython on the board "
            "as circuitpython.org says, and install again"
        )
    if choice.own:
        return choice.own
    # The bootloader knows only its chip, and a Pico W keeps its files and settings elsewhere.
    board = choice.board or (choice.ask_board(BOARDS[drive.chip]) if choice.ask_board else None)
    if not board:
        raise BadInput("the board is in its bootloader: say which board it is, and install again")
    return computer.image(Release(board), dialogue)


def _write(path: Path, content: bytes, show: Progress) -> None:
    offered = 0
    try:
        with path.open("wb") as file:
            while chunk := content[offered : offered + _CHUNK]:
                offered += len(chunk)
                file.write(chunk)
                file.flush()
                flush(file.fileno())
                show(offered, len(content))
    except OSError as error:
        # The board restarts as its last block arrives, so the drive may go before the file closes.
        # That can look like any error: Windows reports it as "permission denied".
        if offered < len(content) or error.errno == errno.ENOSPC:
            raise HandbrakeError(
                f"cannot write to {printable(str(path.parent))} ({error.strerror}): hold BOOTSEL "
                "while you plug the board in, and install again"
            ) from None
