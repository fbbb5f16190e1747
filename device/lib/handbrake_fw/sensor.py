"""What every sensor offers, and what it may answer in place of a reading."""

from . import const

# What `read` returns in place of a reading. No step between readings can reach this far.
NOTHING = const(-0x10000000)  # no new reading yet
WILD = const(-0x10000001)  # a reading was made, and is not to be believed
SILENT = const(-0x10000002)  # the sensor has stopped answering
NO_MAGNET = const(-0x10000003)  # an angle sensor's magnet is missing
STUCK = const(-0x10000004)  # a load cell repeats one value
BAD_DIRECTION = const(-0x10000005)  # an AS5600's DIR pin is open, so its angle flips


class Sensor:
    """All figures are in the sensor's own counts."""

    rate_hz = 1000  # readings a second; the fastest, if the wiring decides
    default_span = 1000  # rest to full, until calibrated
    rail_low = -(1 << 23)  # a reading that leaps to a rail, or past it, is a broken wire
    rail_high = (1 << 23) - 1
    jitter = 0  # a step this small between readings is never suspect
    resolution = 1  # counts: the smallest step between two readings
    top_speed = 1 << 20  # a millisecond; only a break moves the reading faster
    is_load_cell = False
    weak_magnet = False  # only a warning: the angle is still sound
    swing = 0  # how far interference throws single conversions, on average; 0 while there is none
    # `swing` has just left 0, so the readings before may be spoiled. The lever clears this once it
    # has allowed for the swing.
    filter_is_new = False
    blur = 0  # how far noise rounds off the converter's wide codes; 0 if it has none

    def read(self) -> int:
        """A new reading, or one of the values above. Never waits, and never allocates."""
        return SILENT

    def tend(self) -> None:
        """Called every 8 ms, after the report has left."""

    def centre_on(self, reading: int) -> None:
        """Told the middle of the travel, for a sensor whose readings wrap around."""

    def deinit(self) -> None:
        pass
