"""Maps readings between rest and full onto 0 to 32767, and clamps the others."""

from __future__ import annotations

from .. import TYPE_CHECKING, const
from ..sensors.wide_codes import WideCodes
from ..stage import stage

if TYPE_CHECKING:
    from collections.abc import Generator

_FULL = const(32767)
_ONE_COUNT = const(16)


class Window:
    """`place(reading)` takes sixteenths of a count, as the filter gives them.

    `span` is negative if the reading falls as the lever is pulled. A `two_sided` window takes a
    move either way from rest as a pull. `rest` and `span` are as the converter reads them: they
    and each reading are corrected for its `wide_codes`.
    """

    def __init__(self, rest: int, span: int, two_sided: bool = False) -> None:
        self.wide_codes = WideCodes()
        self.aim(rest, span, two_sided)
        self.place = stage(self._places())

    def aim(self, rest: int, span: int, two_sided: bool = False) -> None:
        self.rest, self.span = rest, span
        self.two_sided = two_sided
        self._falling = span < 0
        self._origin = self.wide_codes.straightened(rest * _ONE_COUNT)
        end = self.wide_codes.straightened((rest + span) * _ONE_COUNT)
        # A count is given up at each end, since the filter may settle that far from a reading.
        self._length = abs(end - self._origin) - 2 * _ONE_COUNT
        # Low bits are dropped until each product is a small integer, which needs no allocation.
        self._shift = 0
        while (self._length >> self._shift) > _FULL:
            self._shift += 1
        self._gain = (_FULL << 14) // (self._length >> self._shift)

    def move(self, rest: int) -> None:
        self.aim(rest, self.span, self.two_sided)

    def _places(self) -> Generator[int, int, None]:
        straightened, place = self.wide_codes.straightened, 0
        while True:
            offset = straightened((yield place)) - self._origin
            if self._falling or (offset < 0 and self.two_sided):
                offset = -offset
            offset -= _ONE_COUNT
            if offset <= 0:
                place = 0
            elif offset >= self._length:
                place = _FULL
            else:
                place = ((offset >> self._shift) * self._gain) >> 14
