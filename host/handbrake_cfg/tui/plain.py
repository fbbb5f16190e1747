"""Draws with fewer characters, for consoles whose font has no braille and borrows from no other.

Everything put in their place is in WGL4, the set that Consolas and Lucida Console cover.
"""

import ctypes
import os
import sys

from rich.segment import Segment
from textual.color import Color
from textual.filter import LineFilter

from .braille import half_blocks

_STAND_INS = {
    "╭╮╰╯": "┌┐└┘",
    "━┃┏┓┗┛": "═║╔╗╚╝",  # the focus must still show without colour
    "▁▂▃▅▆▇▔": "__▄▄██¯",
    "▏▎▍▋▊▉": "  ▌▌██",
    "▸▶◆□✓✖↻": "►►■○√×†",
}
_TABLE = str.maketrans("".join(_STAND_INS), "".join(_STAND_INS.values())) | {
    0x2800 + mask: ord(half_blocks(mask)) for mask in range(256)
}


class PlainCharacters(LineFilter):
    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text.translate(_TABLE), style, None) for text, style, _ in segments]


def console_is_plain() -> bool:
    """A guess: true in Windows' old console, and in Linux's own."""
    if sys.platform != "win32":
        return os.environ.get("TERM") == "linux"
    # The window is the better witness. Windows Terminal sets no variable when it is started as
    # the default terminal, and an old console that was opened from it inherits them.
    window = _console_window_class()
    if window in ("ConsoleWindowClass", "PseudoConsoleWindow"):
        return window == "ConsoleWindowClass"
    return not (os.environ.get("WT_SESSION") or os.environ.get("TERM_PROGRAM"))


def _console_window_class() -> str:
    name = ctypes.create_unicode_buffer(64)
    if sys.platform == "win32":
        window = ctypes.WinDLL("kernel32").GetConsoleWindow
        window.restype = ctypes.c_void_p
        ctypes.WinDLL("user32").GetClassNameW(ctypes.c_void_p(window()), name, len(name))
    return name.value
