"""The AS5600 and magnet, as a kind of sensor."""

from ...core.mechanisms import SensorKind, Wiring
from ...core.topic import Topic
from ...design.sections import Design
from ...files import InputError
from .checks import TOPIC

_HALF_CHIP_MM = 3


class MagnetSensor(SensorKind):
    title = "AS5600 and magnet"
    wiring = Wiring(
        (
            ("VCC", "3V3(OUT), pin 36"),
            ("SDA", "GP4, pin 6"),
            ("SCL", "GP5, pin 7"),
            ("GND", "GND, pin 8"),
        ),
        "The AS5600's board carries the pull-up resistors.",
        "Run `handbrake-cfg set sensor as5600`. `handbrake-cfg status` then says if the "
        "magnet is missing or too far away.",
    )

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("as5600",)

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return (TOPIC,)

    def vet(self, design: Design) -> None:
        board = design.as5600
        for offset, side in (
            ("chip_along_mm", "board_length_mm"),
            ("chip_across_mm", "board_width_mm"),
        ):
            if abs(getattr(board, offset)) > getattr(board, side) / 2 - _HALF_CHIP_MM:
                raise InputError(
                    f"as5600.{offset}: {getattr(board, offset):g} puts the chip off a board whose "
                    f"as5600.{side} is {getattr(board, side):g}; measure from the "
                    "board's middle"
                )


KIND = MagnetSensor()
