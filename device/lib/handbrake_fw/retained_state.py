"""What is kept across a restart, so that a crash in mid-pull does not move the rest point."""

from __future__ import annotations

import struct

from . import TYPE_CHECKING, const

if TYPE_CHECKING:
    from .ports import Memory

_MAGIC = b"HB2"
_FORMAT = "<3sB4si"
_SIZE = const(12)  # all that an RP2350 has
_CRASHED = const(1)
_HAS_REST = const(2)
_RESETTING = const(4)


class RetainedState:
    """`usb_identity` is what boot.py enumerated, and `rest` the uncalibrated rest point."""

    def __init__(self, memory: Memory) -> None:
        self._memory = memory
        magic, flags, usb_identity, rest = struct.unpack(_FORMAT, memory[0:_SIZE])
        if magic != _MAGIC:
            flags, usb_identity = 0, None
        self.usb_identity: bytes | None = usb_identity
        self.crashed = bool(flags & _CRASHED)
        self.rest: int | None = rest if flags & _HAS_REST else None
        self._resetting = bool(flags & _RESETTING)

    def note_boot(self, usb_identity: bytes, after_crash: bool) -> None:
        # Flashing CircuitPython ends in a watchdog reset too, but leaves no notes.
        self.crashed = (after_crash or self._resetting) and self.usb_identity is not None
        self.usb_identity, self._resetting = usb_identity, False
        self.note_rest(self.rest if self.crashed else None)

    def note_crash(self, resetting: bool = False) -> None:
        """With `resetting`, the next boot is known to follow a crash, whatever its stated cause."""
        self.crashed, self._resetting = True, resetting
        self.note_rest(self.rest)

    def note_rest(self, rest: int | None) -> None:
        self.rest = rest
        if self.usb_identity is not None:
            flags = (_CRASHED * self.crashed) | (_HAS_REST * (rest is not None))
            flags |= _RESETTING * self._resetting
            self._memory[0:_SIZE] = struct.pack(
                _FORMAT, _MAGIC, flags, self.usb_identity, rest or 0
            )
