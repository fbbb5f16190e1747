"""Which wire goes where, for each kind of sensor. docs/wiring.md has the diagrams."""

from typing import NamedTuple

from handbrake_fw.settings.sensor_kinds import ANGLE, FORCE, VOLTAGE, SensorKind

from ...settings.model import Settings

MEASURES = {VOLTAGE: "gives a voltage", FORCE: "reads a load cell", ANGLE: "reads a magnet's angle"}

# The numbers of a Pico's pins. Every fifth pin on each side is a ground.
_PICO_GP_PINS = [pin for pin in range(1, 30) if pin % 5 != 3]
_PICO_PINS = {f"GP{gp}": pin for gp, pin in enumerate(_PICO_GP_PINS)} | {
    **{"GP26": 31, "GP27": 32, "GP28": 34, "A0": 31, "A1": 32, "A2": 34},
    **{"3V3": 36, "AGND": 33, "GND": 38},
}

# What a sensor calls its supply and its ground, if not VCC and GND.
_POWER = {"potentiometer": ("one end", "other end"), "nau7802": ("VIN", "GND")}
_CELL = "The load cell's four leads go to E+, E−, A− and A+."
_TIPS = {
    "potentiometer": "Fit 1 MΩ from the wiper to the end that it is nearest at rest, so that a "
    "broken wire cannot brake. On a Pico 2, make that the 3V3 end.",
    "hall": "Fit 100 kΩ from OUT to AGND, or 4.7 kΩ on a Pico 2. A 5 V pressure transducer needs a "
    "divider: see the manual's wiring page.",
    "hx711": f"{_CELL} Set the HX711 to 80 readings a second, with its RATE switch or pin.",
    "nau7802": _CELL,
    "as5600": "Join DIR to GND too. Centre the magnet over the chip, at most 2 mm from it.",
}


class Wire(NamedTuple):
    """`pico_pin` is None for a pin that a Pico does not have."""

    sensor_pin: str
    board_pin: str
    pico_pin: int | None


def wires(kind: SensorKind, settings: Settings) -> list[Wire]:
    supply, ground = _POWER.get(kind.name, ("VCC", "GND"))
    ends = [
        (supply, "3V3"),
        *((label, str(settings[setting])) for setting, label in kind.pins),
        (ground, "AGND" if kind.measures == VOLTAGE else "GND"),
    ]
    return [Wire(label, pin, _PICO_PINS.get(pin)) for label, pin in ends]


def tip(kind: SensorKind) -> str:
    return _TIPS.get(kind.name, "")
