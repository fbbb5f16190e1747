"""The potentiometer, as a kind of sensor."""

from ...core.mechanisms import SensorKind, Wiring
from ...core.topic import Topic
from ...design.sections import Design
from ...files import InputError
from ...physics.gears import gear_pair
from .checks import TOPIC


class GearedPot(SensorKind):
    title = "Potentiometer"
    other_names = ("potentiometer",)
    wiring = Wiring(
        (
            ("One end of the track", "3V3(OUT), pin 36"),
            ("Wiper", "A0, pin 31"),
            ("Other end of the track", "AGND, pin 33"),
        ),
        "Solder the 1 MΩ resistor between pins 31 and 33: it releases the brake if the "
        "wiper's wire breaks.",
        "Run `handbrake-cfg monitor` and pull. The raw reading must rise, so that the "
        "resistor pulls toward released. If it falls, swap the wires at pins 33 and 36.",
    )

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("gears", "pot", "pins", "slider" if design.has_rack else "torsion_spring")

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return (TOPIC,)

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        if design.has_rack:
            rotary = (f"pot.{key}" for key in vars(design.pot) if key != "adc_bits")
            return ("gears.pot_teeth", *rotary)
        by_shaft = {"knurled": "pot.knurl_teeth", "flat": "pot.flat_depth_mm"}
        return tuple(key for shaft, key in by_shaft.items() if shaft != design.pot.shaft)

    def vet(self, design: Design) -> None:
        for gear in gear_pair(design):
            if gear and gear.thickness(gear.tip_radius) < 0.05 * gear.module:
                raise InputError(
                    f"print.backlash_mm: {design.print.backlash_mm:g} leaves no tip on the teeth "
                    f"of the {gear.teeth}-tooth gear; lower it, or raise gears.module_mm or the "
                    "teeth"
                )


KIND = GearedPot()
