"""Checks a UF2 image, and makes a copy whose HID endpoints ask to be polled every millisecond."""

import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from ..errors import BadInput
from ..text import printable

LARGEST = 32 << 20  # 16 MiB of flash, at two bytes of file a byte

_BLOCK = struct.Struct("<8sIIIIII476s4s")
_START, _END = b"UF2\n\x57\x51\x5d\x9e", b"\x30\x6f\xb1\x0a"
_PAYLOAD_AT, _LONGEST_PAYLOAD = 32, 476
_PAGE, _SECTOR = 256, 4096
_NOT_FOR_FLASH, _HAS_FAMILY = 0x1, 0x2000
_CHIPS = {0xE48BFF56: "RP2040", 0xE48BFF59: "RP2350"}
_ABSOLUTE = 0xE48BFF57  # picotool puts one such block before an RP2350 image
_FLASH = range(0x10000000, 0x11000000)
_GAP = b"\xaa"  # not in the template, so that no match can span a gap

# CircuitPython's template for the HID interface. Each endpoint ends with its interval, in ms.
_INTERFACE = bytes.fromhex("0904ff0002030000ff 09211101000122ffff")
_ENDPOINT = bytes.fromhex("0705ff034000")
STOCK_TEMPLATE = _INTERFACE + (_ENDPOINT + b"\x08") * 2
_TEMPLATE = re.compile(re.escape(_INTERFACE) + (re.escape(_ENDPOINT) + b"([\x01\x08])") * 2)
_BANNER = re.compile(rb"Adafruit CircuitPython (\d[!-~]*) on ")


class _Block(NamedTuple):
    offset: int  # of its payload in the file
    address: int
    payload: bytes
    number: int
    total: int
    family: int | None


@dataclass(frozen=True)
class Image:
    """A whole image for an RP2040 or RP2350. `name` stands for it in messages."""

    name: str
    content: bytes
    chip: str
    _blocks: list[_Block]

    @property
    def version(self) -> str | None:
        """CircuitPython's version, if the image states one."""
        banner = _BANNER.search(self.flash())
        return banner[1].decode() if banner else None

    def fast_polling(self) -> bytes:
        """The file with both intervals at 1 ms, which they may be already."""
        matches = list(_TEMPLATE.finditer(self.flash()))
        if len(matches) != 1:
            raise BadInput(
                f"{self.name} holds CircuitPython's HID template {len(matches)} times, not once, "
                "so its polling cannot be changed: is it CircuitPython 9 or 10?"
            )
        patched = bytearray(self.content)
        for address in (_FLASH.start + matches[0].start(group) for group in (1, 2)):
            for block in self._blocks:
                if 0 <= address - block.address < len(block.payload):
                    patched[block.offset + address - block.address] = 1
        return bytes(patched)

    def flash(self) -> bytes:
        """What it writes, from the start of flash."""
        end = max(block.address + len(block.payload) for block in self._blocks)
        flash = bytearray(_GAP) * (end - _FLASH.start)
        for block in self._blocks:
            start = block.address - _FLASH.start
            flash[start : start + len(block.payload)] = block.payload
        return bytes(flash)


def read_image(path: Path) -> Image:
    name = printable(str(path))
    try:
        with path.open("rb") as file:
            return parse_image(file.read(LARGEST + 1), name)
    except OSError as error:
        raise BadInput(f"cannot read {name}: {error.strerror}") from None


def parse_image(content: bytes, name: str) -> Image:
    """Raises BadInput unless the image is whole. UF2 has no checksum, so that is all it can say."""
    if not content.startswith(_START):
        looks = "a web page" if content.lstrip().startswith(b"<") else "something else"
        raise BadInput(f"{name} is {looks if content else 'empty'}, not a UF2 image")
    if len(content) > LARGEST:
        raise BadInput(f"{name} is too large for any board")
    if len(content) % _BLOCK.size:
        raise BadInput(f"{name} is cut short, in the middle of a block")
    every_block = (_block(content, at, name) for at in range(0, len(content), _BLOCK.size))
    blocks = [block for block in every_block if block and block.family != _ABSOLUTE]
    families = {block.family for block in blocks}
    family = families.pop() if len(families) == 1 else None
    if family not in _CHIPS:
        which = f" (UF2 family {family:#x})" if family else ""
        raise BadInput(f"{name} is for another chip{which}, not for an RP2040 or an Arm RP2350")
    total = blocks[0].total
    if len(blocks) < total:
        raise BadInput(f"{name} is cut short: it has {len(blocks)} of its {total} blocks")
    numbering = sorted((block.number, block.total) for block in blocks)
    if numbering != [(number, total) for number in range(total)]:
        raise BadInput(f"{name} is damaged: its blocks are misnumbered")
    if any(block.address not in _FLASH for block in blocks):
        raise BadInput(f"{name} is not an image for the board's flash")
    spans = sorted((block.address, block.address + len(block.payload)) for block in blocks)
    if any(end > start for (_, end), (start, _) in pairwise(spans)):
        raise BadInput(f"{name} is damaged: its blocks overlap")
    return Image(name, content, _CHIPS[family], blocks)


def pack_image(parts: Mapping[int, bytes], chip: str) -> bytes:
    """A UF2 that writes each part at its offset in flash, which must start a sector."""
    # The RP2040's bootloader erases a sector at every 16th block, wherever that block goes
    # (erratum E14). After a sector that was not filled, it would erase what it had just written.
    pages = [
        (_FLASH.start + start + at, part[at : at + _PAGE].ljust(_PAGE, b"\xff"))
        for start, part in sorted(parts.items())
        for at in range(0, -(-len(part) // _SECTOR) * _SECTOR, _PAGE)
    ]
    family = next(family for family, name in _CHIPS.items() if name == chip)
    return b"".join(
        _BLOCK.pack(_START, _HAS_FAMILY, address, _PAGE, number, len(pages), family, page, _END)
        for number, (address, page) in enumerate(pages)
    )


def _block(content: bytes, at: int, name: str) -> _Block | None:
    start, flags, address, size, number, total, family, data, end = _BLOCK.unpack_from(content, at)
    if (start, end) != (_START, _END) or size > _LONGEST_PAYLOAD:
        raise BadInput(f"{name} is damaged at block {at // _BLOCK.size}")
    if flags & _NOT_FOR_FLASH:
        return None
    family = family if flags & _HAS_FAMILY else None
    return _Block(at + _PAYLOAD_AT, address, data[:size], number, total, family)
