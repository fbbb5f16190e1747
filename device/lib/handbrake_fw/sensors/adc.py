"""The board's ADC: by DMA where CircuitPython has `analogbufio`, else through `AnalogIn`."""

from __future__ import annotations

from .. import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


class Adc:
    burst = 32  # conversions in a reading
    can_stream = False
    wide_codes = False  # as the RP2040's has

    def readinto(self, buffer: Any) -> int:
        """Fills the buffer with 16-bit conversions, and returns how many it made."""
        raise NotImplementedError

    def stream(self, ring: Any) -> None:
        """Keeps the ring filled with the last millisecond's 12-bit conversions. None ends that."""
        raise NotImplementedError

    def deinit(self) -> None:
        pass


class PolledAdc(Adc):
    """Makes anything with a 16-bit `value` fill a buffer."""

    def __init__(self, source: Any, burst: int) -> None:
        self._source = source
        self.burst = burst

    def readinto(self, buffer: Any) -> int:
        source = self._source
        for index in range(len(buffer)):
            buffer[index] = source.value
        return len(buffer)

    def deinit(self) -> None:
        self._source.deinit()


class DmaAdc(Adc):
    can_stream = True

    def __init__(self, pin: Any, buffered_in: Any) -> None:
        self._pin = pin
        self._buffered_in = buffered_in
        self._ring: Any = None
        self._open(None)

    def stream(self, ring: Any) -> None:
        self.deinit()  # a BufferedIn can neither change its rate nor leave its loop
        self._open(ring)

    def deinit(self) -> None:
        if self._ring is not None:
            # The loop is two DMA channels that start each other. `deinit` aborts them, and on an
            # RP2350 an abort starts the other one (erratum E5), which then writes past the next
            # buffer. A read with no loop unlinks them first. It ends where the ring ends.
            self._input.readinto(self._ring)
            self._ring = None
        self._input.deinit()

    def _open(self, ring: Any) -> None:
        # At 500,000 the divider is shorter than a conversion, and the rate would halve.
        rate = 480_000 if ring is None else 1000 * len(ring)
        self._input: Any = self._buffered_in(self._pin, sample_rate=rate)
        self.readinto = self._input.readinto  # type: ignore[method-assign]
        if ring is not None:
            self._input.readinto(ring, loop=True)
            self._ring = ring


def open_adc(name: str) -> Adc:
    from ..board.chip import is_rp2040
    from ..board.pins import find_pin

    pin = find_pin(name)
    adc: Adc
    try:
        from analogbufio import BufferedIn
    except ImportError:
        from analogio import AnalogIn

        adc = PolledAdc(AnalogIn(pin), 8)  # a conversion costs five times as much without DMA
    else:
        adc = DmaAdc(pin, BufferedIn)
    adc.wide_codes = is_rp2040()
    return adc
