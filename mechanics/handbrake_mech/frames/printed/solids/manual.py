"""The steps of the printed kit's manual that come before the assembly."""

from ....checks.mass import PLASTIC_DENSITY
from ....design.sections import Design
from ....kit.manual import chores
from ....kit.manual.chores import Chore
from ....kit.model import Item, Kit, Making, Step
from .. import masses
from .assembly import TEST_CLEARANCES


def print_settings(item: Item) -> tuple[int, int]:
    """The number of walls, and the infill in percent. Every part but the grip is solid."""
    return (3, 10) if item.name == "grip" else (4, 100)


def grams(design: Design, item: Item) -> float:
    assert item.solid is not None
    is_sparse = print_settings(item)[1] < 100
    return 1000 * (masses.grip(design) if is_sparse else PLASTIC_DENSITY * item.solid.volume)


def _clearance(design: Design) -> Chore:
    return Chore(
        "Find your printer's clearance",
        "Print the test piece first, with the filament and the settings of the next step. Try a "
        "steel rod in each hole. Find the hole that takes it with a firm push of the thumb, and "
        "holds it with no play. Count the notches beside that hole.\n\n"
        f"This kit is made for {design.print.clearance_mm:g} mm. If your hole gives another "
        "figure, put that in `print.clearance_mm` in the design file, and make the kit again. The "
        "bearings, the rods and the profile all depend on it.",
        tools=("3D printer",),
        table=(
            ("Notches", "print.clearance_mm"),
            *((str(count), f"{mm:.1f}") for count, mm in enumerate(TEST_CLEARANCES)),
        ),
    )


def _printing(design: Design, kit: Kit) -> Chore:
    parts = [(item, count) for item, count in kit.counted() if item.making == Making.PRINTED]
    rows = [
        (
            f"{count} × {item.name}",
            item.material,
            str(print_settings(item)[0]),
            f"{print_settings(item)[1]}%",
            f"{count * grams(design, item):.0f} g",
        )
        for item, count in parts
    ]
    total = sum(count * grams(design, item) for item, count in parts)
    return Chore(
        "Print",
        "Each file in `print` lies as it prints. Do not turn it over, and use no supports. Use "
        "0.2 mm layers and a 0.4 mm nozzle, with elephant-foot compensation on. The housing needs "
        "a bed of 210 × 210 mm: on one of that size, switch the skirt off.\n\n"
        "The strength is calculated for solid PETG. Do not use less infill than the table gives. "
        "Do not use PLA: it is brittle, and it creeps under load.",
        tools=("3D printer",),
        table=(
            ("Part", "Plastic", "Walls", "Infill", "Mass"),
            *rows,
            ("All together", "", "", "", f"{total:.0f} g"),
        ),
    )


def manual_steps(design: Design, kit: Kit) -> list[Step]:
    ordering = Chore(
        "Order, and measure what comes",
        "`bom.csv` is the list above, for a spreadsheet. Order the rods and the profile cut to "
        "length. Measure the spring, the bumpers and the sensor when they come. If one differs "
        "from the list, put its figures in the design file and make the kit again before you "
        "print.",
    )
    assembly = chores.with_wiring(kit.steps, design, "to the rear of the housing")
    return [ordering, _clearance(design), _printing(design, kit), *assembly, chores.calibrating()]
