"""What the installer reaches on the PC. The set-up guide's demo hands in a pretend one."""

from collections.abc import Iterable
from pathlib import Path

from ..connecting import Source
from .dialogue import Dialogue
from .drives import Drive, find_drives, how_to_mount
from .releases import Release, image_of
from .uf2 import Image


class Computer:
    """`source` has the running handbrakes. A virtual one has no drives beside it."""

    def __init__(self, source: Source, virtual: bool = False) -> None:
        self.source = source
        self.virtual = virtual

    def drives(self, also: Iterable[Path] = ()) -> list[Drive]:
        return [] if self.virtual else find_drives(also)

    def how_to_mount(self) -> str | None:
        return None if self.virtual else how_to_mount()

    def image(self, release: Release, dialogue: Dialogue) -> Image:
        return image_of(release, dialogue)
