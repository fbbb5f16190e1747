"""A microsecond clock that allocates nothing, which `time.monotonic_ns` cannot be."""

from __future__ import annotations

from array import array

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from rp2pio import StateMachine

_WRAP = const((1 << 27) - 1)

# in x, 24 / push noblock / jmp x-- 0. At 375 kHz, X counts down once in 8 µs.
_COUNTER = (0x4038, 0x8000, 0x0040)


def start_clock() -> Callable[[], int]:
    """Returns a function that gives microseconds, modulo 2**27."""
    try:
        from rp2pio import StateMachine
    except ImportError:
        from time import monotonic_ns

        return lambda: (monotonic_ns() // 1000) & _WRAP

    counter = StateMachine(array("H", _COUNTER), frequency=375_000, in_shift_right=False)
    return _times(counter).__next__


def _times(counter: StateMachine) -> Iterator[int]:
    drop_old_counts, read_into = counter.clear_rxfifo, counter.readinto
    count = array("L", [0])
    while True:
        drop_old_counts()
        read_into(count)
        yield (-count[0] << 3) & _WRAP
