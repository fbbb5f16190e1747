"""A pretend PC with a new Pico, so that the demo can show the whole guide.

The real installer runs on it. Its drives are folders in a temporary folder, and its CircuitPython
is a few made-up bytes. So no real drive is touched, and nothing is downloaded.
"""

import shutil
import tempfile
from collections.abc import Iterable
from pathlib import Path

from ...connecting import Source
from ...image.layouts import LAYOUTS
from ...install.computer import Computer
from ...install.dialogue import Dialogue
from ...install.drives import Drive, named_drive
from ...install.releases import PICO, PINNED, Release
from ...install.uf2 import STOCK_TEMPLATE, Image, pack_image, parse_image
from ...settings.backups import forget
from ...virtual import VirtualBoard

SERIAL = "DEMO-SETUP"

_BANNER = f"Adafruit CircuitPython {PINNED} on a pretend day; "
_IMAGE_SIZE = 1 << 20


class DemoComputer(Computer):
    """`pause_s` makes each step slow enough to watch. Tests turn `real_time` off."""

    real_time = True

    def __init__(self) -> None:
        board = VirtualBoard(serial=SERIAL, real_time=self.real_time)
        board.lever.automatic = True
        board.unplug()
        super().__init__(Source(board), virtual=True)
        self.pause_s = 0.04 if self.real_time else 0
        self._folder = tempfile.TemporaryDirectory(prefix="demo-", ignore_cleanup_errors=True)
        self._bootloader = Path(self._folder.name, "RPI-RP2")
        self._circuitpy = Path(self._folder.name, "CIRCUITPY")
        self._board_id = PICO
        _forget_backups()

    @property
    def has_firmware(self) -> bool:
        return (self._circuitpy / "boot.py").exists()

    def close(self) -> None:
        self._folder.cleanup()
        _forget_backups()

    def plug_with_bootsel(self) -> None:
        self._bootloader.mkdir(exist_ok=True)
        (self._bootloader / "INFO_UF2.TXT").write_text("Board-ID: RPI-RP2\n")

    def drives(self, also: Iterable[Path] = ()) -> list[Drive]:
        if any(self._bootloader.glob("*.UF2")):
            self._start_circuitpython()
        shown = [root for root in (self._bootloader, self._circuitpy) if root.exists()]
        return [named_drive(root) for root in shown[:1]]

    def image(self, release: Release, dialogue: Dialogue) -> Image:
        self._board_id = release.board
        program = (_BANNER.encode() + STOCK_TEMPLATE).ljust(_IMAGE_SIZE)
        return parse_image(pack_image({0: program}, "RP2040"), "the pretend image")

    def _start_circuitpython(self) -> None:
        shutil.rmtree(self._bootloader)
        self._circuitpy.mkdir(exist_ok=True)
        (self._circuitpy / "boot_out.txt").write_text(
            f"{_BANNER}{LAYOUTS[self._board_id].name} with rp2040\n"
            f"Board ID:{self._board_id}\nUID:{SERIAL}\n"
        )


def _forget_backups() -> None:
    """Or the next new board would seem to have lost its settings."""
    forget(SERIAL)
