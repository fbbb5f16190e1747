"""Settings in flash: a journal that a power cut cannot corrupt.

Writing over any used byte of nvm erases the whole sector, so a save only appends. The first
record has every setting, and later ones have what changed. A record is

    seal (1) | length (2) | length inverted (2) | format (1) and entries | CRC-32 (4)

written as lengths, then body, then seal. So an unsealed bad record is a cut save, to be
skipped, and a sealed bad one is damage.
"""

from __future__ import annotations

import struct
from binascii import crc32

from .. import TYPE_CHECKING, const
from . import schema

if TYPE_CHECKING:
    from ..ports import Memory
    from .schema import Slots

FORMAT = const(1)
OK = const(0)
EMPTY = const(1)
DAMAGED = const(2)

_BLANK = const(0xFF)
_SEAL = const(0x5A)
_HEADER = const(5)


class Store:
    """`saved` is what flash holds, or the defaults unless `state` is OK."""

    def __init__(self, nvm: Memory) -> None:
        self._nvm = nvm
        self._end = 0
        self.saved = schema.defaults()
        try:
            entries = self._read_entries()
            self.saved = schema.decode(entries, self.saved, skip_unknown=True)
            self.state = OK if entries else EMPTY
        except ValueError:
            self.state = DAMAGED

    def save(self, slots: Slots) -> bool:
        """Returns whether flash now holds these settings."""
        if self.state == OK and slots == self.saved:
            return True
        nvm, start = self._nvm, self._end
        record = _record(schema.encode(slots, self.saved if self.state == OK else None))
        end = start + len(record)
        if self.state == DAMAGED or end > len(nvm):
            # The one unsafe moment: this erases the sector. The host has a backup by now.
            record = _record(schema.encode(slots))
            start, end = 0, len(record)
            nvm[0 : len(nvm)] = record + b"\xff" * (len(nvm) - end)
        else:
            nvm[start + 1 : start + _HEADER] = record[1:_HEADER]
            nvm[start + _HEADER : end] = record[_HEADER:]
            nvm[start : start + 1] = record[:1]
        if nvm[start:end] != record:
            self.state = DAMAGED
            return False
        self._end, self.saved, self.state = end, slots, OK
        return True

    def _read_entries(self) -> bytes:
        flash = bytes(self._nvm[0 : len(self._nvm)])
        used = len(flash.rstrip(b"\xff"))
        found = []
        at = 0
        while at < used:
            if at + _HEADER > len(flash):
                raise ValueError
            seal, length, inverted = struct.unpack_from("<BHH", flash, at)
            at += _HEADER
            body = b""
            if (length ^ inverted) == 0xFFFF:
                body, check = flash[at : at + length], flash[at + length : at + length + 4]
                at += length + 4
                if check != _checksum(body):
                    body = b""
            if body and body[0] == FORMAT:
                found.append(body[1:])
            elif body or seal != _BLANK:
                raise ValueError
        self._end = at
        return b"".join(found)


def _checksum(body: bytes) -> bytes:
    return struct.pack("<I", crc32(body))


def _record(entries: bytes) -> bytes:
    body = bytes((FORMAT,)) + entries
    return struct.pack("<BHH", _SEAL, len(body), len(body) ^ 0xFFFF) + body + _checksum(body)
