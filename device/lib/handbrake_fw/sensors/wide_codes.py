"""Undoes the sawtooth of the RP2040's ADC.

Codes 511, 1535, 2559 and 3583 each take up nearly ten codes' worth of voltage, and those between
are a little narrow to make up for it. So a reading is too high just below a wide code, and too
low just above. Noise rounds the tooth off, and `blur` rounds the correction to match: it is the
square of a conversion's RMS noise in codes.
"""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

# In sixteenths of a count, which are 256ths of a code.
_FIRST = const(16 * ((511 << 4) | (511 >> 8)))
_APART = const(16 * ((1024 << 4) | (1024 >> 8)))
_HALF = const(_APART // 2)
_HALF_TOOTH = const(1110)
_NEAR = const(12 * 256)


class WideCodes:
    """`straightened(reading)` works in sixteenths of a count. With no `blur` it changes nothing."""

    def __init__(self, blur: int = 0) -> None:
        self.blur = blur
        self.straightened = stage(self._corrections())

    def _corrections(self) -> Generator[int, int, None]:
        reading = 0
        while True:
            reading = yield reading
            if blur := self.blur:
                offset = (reading + (_HALF - _FIRST)) % _APART - _HALF
                distance = offset if offset > 0 else -offset
                tooth = _HALF_TOOTH * offset // (distance + 16 * blur)
                reading += (tooth * (_HALF - distance)) >> 17


def is_near(reading: int) -> bool:
    """There the conversions agree, however noisy the signal."""
    return (16 * reading + (_NEAR - _FIRST)) % _APART < 2 * _NEAR
