"""Makes the configurator's pictures in docs/images. Run: python -m docs.screenshots"""

import asyncio
import os
import re
import tempfile
from collections import defaultdict
from html import escape
from pathlib import Path

from rich.cells import cell_len
from textual.strip import Strip

from handbrake_cfg.connecting import Source
from handbrake_cfg.tui.theme import BACKGROUND, TEXT
from handbrake_cfg.virtual import VirtualBoard
from tests.host.tui.rig import configurator, prepare

IMAGES = Path(__file__).parent / "images"
WIDE, HIGH, MARGIN = 9, 18, 12  # a cell, and the border, in pixels
FONTS = "'DejaVu Sans Mono',Menlo,Consolas,monospace"

_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
_THIN = {"─": "lr", "│": "ud", "╭": "rd", "╮": "ld", "╰": "ru", "╯": "lu", "└": "ru"}
_THIN |= {"┬": "lrd", "┤": "lud"}
_HEAVY = {"━": "lr", "┃": "ud", "┏": "rd", "┓": "ld", "┗": "ru", "┛": "lu"}
_PENS = {
    "dots": 'stroke="{}" stroke-width="3" stroke-linecap="round"',
    "thin": 'stroke="{}"',
    "heavy": 'stroke="{}" stroke-width="2" stroke-linecap="square"',
    "solid": 'fill="{}"',
    "shade": 'fill="{}" opacity=".35"',
}


def to_svg(strips: list[Strip]) -> str:
    """Textual's own export leaves braille and blocks to the reader's fonts, which break them."""
    paper: dict[tuple[str, str], str] = defaultdict(str)
    paths: dict[tuple[str, str], str] = defaultdict(str)
    words = []
    for row, strip in enumerate(strips):
        x, y = 0, row * HIGH
        for text, style, _ in strip:
            ink = style.color.get_truecolor().hex if style and style.color else TEXT
            back = style.bgcolor.get_truecolor().hex if style and style.bgcolor else BACKGROUND
            if style and style.reverse:
                ink, back = back, ink
            if back != BACKGROUND:
                paper["solid", back] += _box(x, y, WIDE * cell_len(text), HIGH)
            bold = ' font-weight="bold"' if style and style.bold else ""
            for piece in re.findall(r"[!-~]+|.", text):
                width = WIDE * cell_len(piece)
                if shape := _shape(piece, x, y):
                    paths[shape[0], ink] += shape[1]
                elif piece.strip():
                    fit = f' textLength="{width}"' if len(piece) > 1 else ""
                    place = f'x="{x}" y="{y + 14}"{fit}'
                    words.append(f'<text {place} fill="{ink}"{bold}>{escape(piece)}</text>')
                x += width
    drawn = [
        f'<path {_PENS[pen].format(ink)} d="{d}"/>'
        for (pen, ink), d in [*paper.items(), *paths.items()]
    ]
    width, height = WIDE * strips[0].cell_length + 2 * MARGIN, HIGH * len(strips) + 2 * MARGIN
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="15">',
            f'<rect width="{width}" height="{height}" rx="10" fill="{BACKGROUND}"/>',
            f'<g transform="translate({MARGIN} {MARGIN})">',
            *drawn,
            *words,
            "</g></svg>\n",
        ]
    )


def _box(x: float, y: float, width: float, height: float) -> str:
    return f"M{x:g} {y:g}h{width:g}v{height:g}h{-width:g}z"


def _shape(piece: str, x: int, y: int) -> tuple[str, str] | None:
    """The pen and the path for a character that is a drawing."""
    code = ord(piece[0])
    if 0x2800 <= code <= 0x28FF:
        dots = [dot for bit, dot in enumerate(_DOTS) if code >> bit & 1]
        spots = [(x + (a + 0.5) * WIDE / 2, y + (b + 0.5) * HIGH / 4) for a, b in dots]
        return "dots", "".join(f"M{a:.1f} {b:.1f}h.1" for a, b in spots)
    if 0x2581 <= code <= 0x2588:
        height = (code - 0x2580) * HIGH / 8
        return "solid", _box(x, y + HIGH - height, WIDE, height)
    if 0x2589 <= code <= 0x258F:
        return "solid", _box(x, y, (0x2590 - code) * WIDE / 8, HIGH)
    if piece == "░":
        return "shade", _box(x, y, WIDE, HIGH)
    if arms := _THIN.get(piece) or _HEAVY.get(piece):
        ends = {"l": f"H{x}", "r": f"H{x + WIDE}", "u": f"V{y}", "d": f"V{y + HIGH}"}
        middle = f"M{x + WIDE / 2:g} {y + HIGH / 2 + 0.5:g}"
        return "thin" if piece in _THIN else "heavy", "".join(middle + ends[arm] for arm in arms)
    return None


async def take_pictures(folder: Path) -> None:
    board = VirtualBoard()
    prepare(board, {"button_threshold": 35, "output_min": 10, "output_max": 90})
    board.lever.automatic = True
    async with configurator(Source(board), size=(120, 36)) as rig:
        await rig.press("3", "enter")
        await rig.see("Proposed")
        await rig.press("enter", "2", "n")
        await rig.type("Rally")
        await rig.press("1", "s")
        await rig.press("p", "down", "enter")
        board.lever.start_routine_in(0)
        await rig.run(7600 + 4000)  # into the feathered pull, the second time round
        (folder / "configurator.svg").write_text(to_svg(rig.strips), encoding="utf-8")
        await rig.pilot.resize_terminal(80, 24)
        await rig.press("t", "4", "enter")
        await rig.see("Worn at")
        (folder / "sensor_check.svg").write_text(to_svg(rig.strips), encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data:
        os.environ["USB_HANDBRAKE_DATA"] = data
        asyncio.run(take_pictures(IMAGES))
