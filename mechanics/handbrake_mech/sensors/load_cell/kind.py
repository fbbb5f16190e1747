"""The load cell, as a kind of sensor."""

from ...checks.verdicts import compute
from ...core.mechanisms import SensorKind, Wiring
from ...core.topic import Topic
from ...design.sections import Design
from ...files import InputError
from ...units import Real
from .checks import TOPIC, CellLoads
from .layout import CellStack

_LEAST_RING_MM = 4


class RingLoadCell(SensorKind):
    title = "Load cell"
    other_names = ("load-cell", "load cell", "loadcell", "hx711", "nau7802")
    wiring = Wiring(
        (
            ("VCC", "3V3(OUT), pin 36"),
            ("DOUT or DT", "GP4, pin 6"),
            ("SCK", "GP5, pin 7"),
            ("GND", "GND, pin 8"),
        ),
        "Never run the HX711 from 5 V: that would put 5 V on GP4.",
        "Run `handbrake-cfg set sensor hx711`, then `handbrake-cfg monitor`, and pull. The "
        "raw reading must move, either way, and come back.",
    )

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("load_cell",)

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return (TOPIC,)

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        return (*super().unused_keys(design), "limits.adc_steps")

    def vet(self, design: Design) -> None:
        cell = design.load_cell
        if cell.outer_diameter_mm - cell.bore_mm < _LEAST_RING_MM:
            raise InputError(
                f"load_cell.bore_mm: {cell.bore_mm:g} leaves no ring in a cell whose "
                f"load_cell.outer_diameter_mm is {cell.outer_diameter_mm:g}"
            )

    def as_built(self, design: Design) -> Design:
        capacity = float(compute(design)[CellLoads].capacity_kg)
        return design.changed(load_cell={"capacity_kg": capacity})

    def on_strut(self, design: Design) -> tuple[Real, Real]:
        stack = CellStack(design)
        return stack.length, stack.radius


KIND = RingLoadCell()
