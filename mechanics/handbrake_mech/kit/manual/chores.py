"""The steps around the assembly: getting the parts, wiring them, and calibrating."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...core.mechanisms import sensor_of
from ...design.sections import Design
from ..model import Step

_BOARD = "board"


@dataclass(frozen=True)
class Chore(Step):
    """A step with no picture, and perhaps a table whose first row is its headings."""

    view: None = None
    table: tuple[tuple[str, ...], ...] = ()


def wiring(design: Design, way_out: str) -> Chore:
    wires, advice, trial = sensor_of(design).wiring
    return Chore(
        "Load the firmware, and solder the wires",
        "Hold the Pico's BOOTSEL button while you plug it in, and run `handbrake-cfg install`. "
        f"Unplug it. Draw the sensor's wires {way_out}, twist them together, "
        f"and solder them to the Pico. {advice}\n\n"
        "Seen from above with USB at the top, the pins run from 1 down the left side and back up "
        "the right to 40.\n\n"
        f"Plug it in, and try it before it is boxed. {trial}",
        tools=("soldering iron", "wire strippers"),
        table=(("Sensor", "Pico"), *wires),
    )


def calibrating() -> Chore:
    return Chore(
        "Calibrate",
        "Plug it in, run `handbrake-cfg calibrate` and follow it, then bind the axis in your game. "
        "`handbrake-cfg` alone opens the configurator, for dead zones and the curve. Calibrate "
        "again after any change to the preload or the sensor.",
    )


def ordering() -> Chore:
    return Chore(
        "Order, and measure what comes",
        "`bom.csv` is the list above, for a spreadsheet. Buy the spring and the sensor first, "
        "and measure them. If one differs from the list, put its figures in the design file "
        "and make the kit again before anything is cut or printed.",
        tools=("calipers",),
    )


def with_wiring(
    assembly: Sequence[Step], design: Design, way_out: str = "out of the front of the frame"
) -> list[Step]:
    """The board is wired just before the step that adds it, when its wires are in place."""
    at = next(index for index, step in enumerate(assembly) if _BOARD in step.adds)
    return [*assembly[:at], wiring(design, way_out), *assembly[at:]]
