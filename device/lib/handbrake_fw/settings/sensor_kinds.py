"""The kinds of sensor, each described once. The firmware and the PC's programs read this table.

To add a kind, give it a row here, a driver in `sensors/` that has the kind's name, and a stand-in
on the virtual board.
"""

from __future__ import annotations

# What a sensor measures. That decides what its readings are.
VOLTAGE = "voltage"  # 0 to 65535, from ground to the supply
FORCE = "force"  # the 24-bit counts of a load cell's converter
ANGLE = "angle"  # 65536 counts to a turn, and it wraps around


class SensorKind:
    """One row of the table.

    `name` is the value of the `sensor` setting, and `title` is the name in a sentence.
    `code` is stored in flash and sent over USB, so it never changes and is never used again.
    `pins` has a pair for each signal wire: the setting that names the board's pin, and what the
    sensor calls its end of that wire. `pin_settings` has only the settings.
    """

    def __init__(
        self, code: int, name: str, title: str, measures: str, pins: tuple[tuple[str, str], ...]
    ) -> None:
        self.code = code
        self.name = name
        self.title = title
        self.measures = measures
        self.pins = pins
        self.pin_settings = tuple([setting for setting, _ in pins])


_I2C_PINS = (("data_pin", "SDA"), ("clock_pin", "SCL"))

KINDS = (
    SensorKind(0, "potentiometer", "potentiometer", VOLTAGE, (("analog_pin", "wiper"),)),
    SensorKind(1, "hall", "hall sensor", VOLTAGE, (("analog_pin", "OUT"),)),
    SensorKind(2, "hx711", "HX711", FORCE, (("data_pin", "DOUT"), ("clock_pin", "SCK"))),
    SensorKind(3, "nau7802", "NAU7802", FORCE, _I2C_PINS),
    SensorKind(4, "as5600", "AS5600", ANGLE, _I2C_PINS),
)


def kind_named(name: object) -> SensorKind:
    """Raises ValueError for a name that is not in the table."""
    for kind in KINDS:
        if kind.name == name:
            return kind
    raise ValueError(f"unknown kind of sensor: {name}")


def names_measuring(quantity: str) -> tuple[str, ...]:
    return tuple([kind.name for kind in KINDS if kind.measures == quantity])
