"""Which chip this is, and how fast it may run."""

import os

import microcontroller

_STANDARD_HZ = 125_000_000
_RATED_HZ = 200_000_000

# The RP2040's regulator for its core: bits 4 to 7 choose the voltage, and bit 0 turns it on.
_VREG_ADDRESS = 0x40064000
_VREG_1_15_VOLTS = (0b1100 << 4) | 1


def family() -> str:
    """Such as "rp2040", or "rp2350" for either of its packages."""
    return os.uname().sysname[:6]


def is_rp2040() -> bool:
    return family() == "rp2040"


def speed_up() -> None:
    """Run an RP2040 at its rated 200 MHz, until the next reset. Call it before any PIO starts."""
    # A radio's bus is timed by the same clock, and would be driven past its own rating.
    if is_rp2040() and not _has_radio() and microcontroller.cpu.frequency < _RATED_HZ:
        microcontroller.cpu.frequency = _RATED_HZ
        _set_rated_voltage()


def _set_rated_voltage() -> None:
    """CircuitPython sets 1.20 V with the clock. The datasheet asks for 1.15 V, and allows 1.16."""
    try:
        from memorymap import AddressRange

        register = AddressRange(start=_VREG_ADDRESS, length=4)
        # A bytearray is aligned in memory, as a write of a whole word needs. A constant may not be.
        register[0:4] = bytearray((_VREG_1_15_VOLTS, 0, 0, 0))
    except (ImportError, ValueError):
        microcontroller.cpu.frequency = _STANDARD_HZ  # which also puts the voltage back


def _has_radio() -> bool:
    try:
        import cyw43  # noqa: F401
    except ImportError:
        return False
    return True
