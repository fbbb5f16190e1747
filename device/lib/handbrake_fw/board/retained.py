"""The board's memory that a restart leaves as it is: at least 12 bytes."""

from __future__ import annotations

from .. import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_SIZE = 12
# The watchdog's scratch registers 1 to 3. `alarm` uses 0, and the boot ROM 4 to 7.
# `memorymap` lets the RP2350's address through only because a comparison in CircuitPython's
# AddressRange.c is reversed. Once that is mended it may raise ValueError, and the notes are lost.
_SCRATCH = {"rp2040": 0x40058010, "rp2350": 0x400D8010}


def retained_memory() -> Any:
    try:
        from alarm import sleep_memory
    except ImportError:  # as on an RP2350
        return _scratch_registers()
    return sleep_memory


def _scratch_registers() -> Any:
    from .chip import family

    try:
        from memorymap import AddressRange

        return AddressRange(start=_SCRATCH[family()], length=_SIZE)
    except (ImportError, KeyError, ValueError):  # then a restart is like a power-up
        return bytearray(_SIZE)
