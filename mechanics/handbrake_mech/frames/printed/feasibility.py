"""Refuse what the printed kit is not made for, and name the kit that is."""

from ...design.sections import Design
from ...files import InputError
from . import layout

FORCES_KG = (2.0, 6.0)
_TRAVELS_DEG = (12.0, 20.0)
_STEEL = "build the steel kit, which `handbrake-sizing init --recommended` starts"
_LARGEST_BOARD_MM = 26.0  # from the chip to an edge


def vet(design: Design) -> None:
    if design.has_cam:
        raise InputError(f"cam.feel: the printed kit takes no cam. For a cam, {_STEEL}")
    if design.has_cell:
        raise InputError(f"sensor.kind: the printed kit takes no load cell. For one, {_STEEL}")
    for key, value, (low, high), unit in (
        ("target.force_kg", design.target.force_kg, FORCES_KG, " kg"),
        ("handle.travel_deg", design.handle.travel_deg, _TRAVELS_DEG, "°"),
    ):
        if not low <= value <= high:
            raise InputError(
                f"{key}: the printed kit is made for {low:g} to {high:g}{unit}. "
                f"For {value:g}{unit}, {_STEEL}"
            )
    if design.has_gears:
        _vet_gears(design)
    else:
        _vet_board(design)


def _vet_gears(design: Design) -> None:
    gears = design.gears
    if design.has_rack:
        raise InputError('gears.drive: the printed kit has no rack; use "gears"')
    diameters = (gears.module_mm * teeth for teeth in (gears.handle_teeth, gears.pot_teeth))
    if any(abs(own - fits) > 1e-6 for own, fits in zip(diameters, (90, 30), strict=True)):
        raise InputError(
            "gears.module_mm: the printed kit has room for gears of 90 and 30 mm only. Use module "
            f"1 with 90 and 30 teeth, or 1.5 with 60 and 20. For others, {_STEEL}"
        )
    if not 4 <= gears.face_width_mm <= 8:
        raise InputError("gears.face_width_mm: the printed kit has room for 4 to 8")
    if not 5 <= design.pot.shaft_diameter_mm <= 6.4:
        raise InputError("pot.shaft_diameter_mm: the printed kit takes a shaft of 5 to 6.4")
    if design.pot.shaft == "flat" and design.pot.flat_depth_mm > 2:
        raise InputError("pot.flat_depth_mm: the printed kit takes a flat of up to 2")


def _vet_board(design: Design) -> None:
    board, least = design.as5600, layout.cap_radius(design) + 1.7
    for key, side, offset in (
        ("board_length_mm", board.board_length_mm, board.chip_along_mm),
        ("board_width_mm", board.board_width_mm, board.chip_across_mm),
    ):
        if side / 2 - abs(offset) < least or side / 2 + abs(offset) > _LARGEST_BOARD_MM:
            raise InputError(
                f"as5600.{key}: in the printed kit, each edge of the board must be {least:g} to "
                f"{_LARGEST_BOARD_MM:g} mm from the chip. Use another board, or {_STEEL}"
            )
