"""Sees whether a report is still waiting for the host, which `usb_hid` will not tell.

An RP2040's or RP2350's USB controller keeps that in its own RAM, which `memorymap` can read.
Nothing is written there.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from .chip import family

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

_USB_RAM = 0x50100000
_INTERRUPT = const(0x8C)  # in an endpoint's top byte: enabled, and of that type
_AVAILABLE = const(0x04)  # in the second byte of its buffer's control word


def watch_endpoint() -> Callable[[], int] | None:
    """A function that is true while a report waits. Ask only once the host has set the board up."""
    if family() not in ("rp2040", "rp2350"):
        return None
    try:
        from memorymap import AddressRange

        ram = AddressRange(start=_USB_RAM, length=0x100)
    except (ImportError, ValueError):
        return None
    return _checks(ram).__next__


def _checks(ram: Any) -> Iterator[int]:
    while True:
        # Its number depends on the drive and the console. Only HID interrupts both ways.
        for at in range(8, 0x80, 8):
            if (ram[at + 3] & ram[at + 7] & _INTERRUPT) == _INTERRUPT:
                status = 0x81 + at
                while True:
                    yield ram[status] & _AVAILABLE
        yield 0
