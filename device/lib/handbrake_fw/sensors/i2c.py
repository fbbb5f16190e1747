"""I²C by PIO, for one chip's registers: start a transfer in one pass, and finish it in the next.

`busio.I2C` will not do. It holds the loop for the whole transfer, and for a full second if the
chip is unplugged and takes its pull-ups with it. This drives SCL both ways, and so cannot be
held up, works on any two pins, and does not suit a chip that stretches the clock.
"""

from __future__ import annotations

from array import array

from .. import TYPE_CHECKING, const

if TYPE_CHECKING:
    from ..settings.schema import Slot

BUSY = const(-1)
FAILED = const(-2)

_PULSES_PER_WORD = const(15)  # so that every word is a small integer

# Each clock pulse takes two bits, which pull SDA low in its first half and in its second.
_PROGRAM = array(
    "H",
    (
        0x90E0,  # pull ifempty     side 1
        0xA042,  # nop              side 0
        0x6281,  # out pindirs, 1   side 0 [2]
        0xB042,  # nop              side 1
        0x5001,  # in pins, 1       side 1
        0x7081,  # out pindirs, 1   side 1
    ),
)

# A pulse is spelt 0 or 1 (sent), S (start), P (stop), a (the chip's ACK) or ? (the chip's bit).
_PULLS = {"0": 3, "1": 0, "S": 2, "P": 1, "a": 0, "?": 0}
_READS_HIGH = "1S"


class Transfer:
    """Writes `value` to a register, or reads `count` bytes, three at most, from it."""

    def __init__(self, address: int, register: int, value: int = 0, count: int = 0) -> None:
        pulses = f"1S{address:07b}0a{register:08b}a"
        if count:
            pulses += f"S{address:07b}1a" + "0".join(["????????"] * count) + "1P"
        else:
            pulses += f"{value:08b}aP"
        self.address, self.register, self.value, self.count = address, register, value, count
        self.words = array("L")
        self.heard = array("L")  # what SDA carried
        self.expected = []  # the same, if all goes well and the chip's bits are zeros
        for start in range(0, len(pulses), _PULSES_PER_WORD):
            word = levels = 0
            for at in range(_PULSES_PER_WORD):
                pulse = pulses[start + at : start + at + 1] or "1"
                word |= _PULLS[pulse] << (2 * at)
                levels = (levels << 1) | (pulse in _READS_HIGH)
            self.words.append(word)
            self.heard.append(0)
            self.expected.append(levels)


class Bus:
    """At 125 kHz, the longest transfer takes half a millisecond."""

    def __init__(self, device: Slot) -> None:
        from .pio import start_machine  # here, so that a PC can use the rest of this file

        self._machine = start_machine(
            _PROGRAM,
            device,
            ("first_in_pin", "first_out_pin"),
            frequency=1_000_000,
            pull_in_pin_up=1,
            initial_out_pin_direction=0,
            initial_sideset_pin_state=1,
            pull_threshold=2 * _PULSES_PER_WORD,
            auto_push=True,
            push_threshold=_PULSES_PER_WORD,
        )
        self.deinit = self._machine.deinit

    def start(self, transfer: Transfer) -> None:
        self._machine.background_write(transfer.words)  # `write` waits for the last word to begin

    def finish(self, transfer: Transfer) -> int:
        """The bytes read as one number, 0 after a write, or else BUSY or FAILED."""
        heard, expected = transfer.heard, transfer.expected
        if self._machine.in_waiting < len(heard):
            return BUSY
        self._machine.readinto(heard)
        # The first two words hold all that is sent, and the chip's three ACKs.
        if heard[0] != expected[0] or heard[1] != expected[1]:
            return FAILED
        if not transfer.count:
            return 0
        if not (heard[-1] & 1):  # SDA has stuck low
            return FAILED
        bits = (heard[2] << _PULSES_PER_WORD) | heard[-1]
        # An ACK's bit follows each byte, and is left out.
        value = ((bits >> 6) & 0xFF0000) | ((bits >> 5) & 0xFF00) | ((bits >> 4) & 0xFF)
        return value >> (8 * (3 - transfer.count))
