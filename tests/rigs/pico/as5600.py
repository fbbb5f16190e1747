"""A magnetic angle sensor wired to the board's pins and powered by it."""

from .link import Link, Remote
from .wiring import Signal


class As5600:
    """From `pico.add_as5600()`: a breakout board, with the bus's pull-ups.

    `input` is a `Signal` in steps, 4096 to a turn; it may run past either end, and the chip wraps
    it. The chip samples every 150 µs, with the settling time and noise that CONF's slow filter
    gives. For 10 ms after power-up it reads zeros and forgets what is written. The fast filter,
    the power modes and the OUT pin are not modelled.
    """

    magnet = Remote("magnet")
    """ "ok", "strong", "weak" or "missing". Only a missing one gives a random angle."""

    direction = Remote("direction")
    """The DIR pin: "low", "high", which mirrors the angle, or "open"."""

    flip_ms = Remote("flipMillis")
    """How long an open DIR pin keeps its level, on average."""

    address = Remote("address")
    """0x36, or 0x40 for an AS5600L."""

    tears = Remote("tears")
    """Let a new sample arrive between an angle's two bytes. The datasheet does not rule it out."""

    writes = Remote("writes")
    """[register, byte] for each byte that was ever written."""

    def __init__(self, link: Link, sda: int, scl: int) -> None:
        self._link = link
        self._path = f"devices.{link.call('addDevice', 'As5600', {'sda': sda, 'scl': scl})}"
        self.input = Signal(link, f"{self._path}.input")

    def unplug(self) -> None:
        """Pull all of the module's wires, which leaves the pins to the board's own pulls."""
        self._link.call(f"{self._path}.plug", False)

    def plug(self) -> None:
        self._link.call(f"{self._path}.plug", True)

    @property
    def conf(self) -> int:
        """CONF's high byte, seen without disturbing the chip."""
        return int(self._link.call(f"{self._path}.registers.readUInt8", 7))
