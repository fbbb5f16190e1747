"""Where the Windows program keeps the files that it puts on a board.

PyInstaller packs only compiled code, but a board needs source files. So the program carries them
as data, in one folder:

    for-the-board/
        drive/              the firmware, laid out as on the CIRCUITPY drive
        circuitpython/      official UF2 images, under their official names
"""

import sys
from pathlib import Path

FOLDER = "for-the-board"
DRIVE = "drive"
IMAGES = "circuitpython"


def bundled(part: str) -> Path | None:
    """That part's folder, or None when this is not a program made by PyInstaller."""
    data = getattr(sys, "_MEIPASS", None)
    return Path(data, FOLDER, part) if data else None
