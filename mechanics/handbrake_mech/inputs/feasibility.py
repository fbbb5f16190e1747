"""Refuse a design whose keys are each in range but cannot be built together."""

from ..core.mechanisms import force_unit, mechanisms
from ..design.sections import Design, Spring
from ..files import InputError

_LEAST_IF_GIVEN_MM = {"outer_diameter_mm": 1.5, "inner_diameter_mm": 1.0, "wire_mm": 0.1}
_SPRING_ORDER = (
    ("solid_length_mm", "free_length_mm"),
    ("inner_diameter_mm", "outer_diameter_mm"),
    ("wire_mm", "solid_length_mm"),
)


def vet_design(design: Design) -> None:
    vet_parts(design)
    _vet_mounting(design)


def vet_parts(design: Design) -> None:
    """Everything except the mounting, which solve replaces."""
    vet_spring(design.spring, "spring.")
    for mechanism in mechanisms(design):
        mechanism.vet(design)
    pin, shaft = design.pins.diameter_mm, design.shaft.handle_diameter_mm
    if pin >= shaft:
        raise InputError(
            f"pins.diameter_mm: a {pin:g} mm hole cuts through the shaft "
            f"(shaft.handle_diameter_mm is {shaft:g})"
        )


def vet_spring(spring: Spring, prefix: str) -> None:
    if spring.max_deflection_mm >= spring.free_length_mm:
        raise InputError(
            f"{prefix}max_deflection_mm: {spring.max_deflection_mm:g} must be less than "
            f"{prefix}free_length_mm, which is {spring.free_length_mm:g}"
        )
    for key, least in _LEAST_IF_GIVEN_MM.items():
        if 0 < getattr(spring, key) < least:
            raise InputError(
                f"{prefix}{key}: {getattr(spring, key):.3g} is too small to be in mm; "
                "convert it, or leave it out"
            )
    for lesser, greater in _SPRING_ORDER:
        small, large = getattr(spring, lesser), getattr(spring, greater)
        if 0 < large <= small:
            raise InputError(
                f"{prefix}{lesser}: {small:g} must be less than {prefix}{greater}, "
                f"which is {large:g}"
            )
    if 0 < spring.outer_diameter_mm <= 2 * spring.wire_mm:
        raise InputError(
            f"{prefix}wire_mm: {spring.wire_mm:g} leaves no hole in a spring whose "
            f"{prefix}outer_diameter_mm is {spring.outer_diameter_mm:g}"
        )


def _vet_mounting(design: Design) -> None:
    mount, handle, spring = design.mount, design.handle, design.spring
    if spring.preload_mm >= spring.max_deflection_mm:
        raise InputError(
            f"spring.preload_mm: {spring.preload_mm:g} leaves the spring solid at rest "
            f"(spring.max_deflection_mm is {spring.max_deflection_mm:g})"
        )
    heights = {"mount.height_mm": mount.height_mm}
    if design.stop.on == "handle":
        heights["stop.height_mm"] = design.stop.height_mm
    for key, height in heights.items():
        if height > handle.length_mm:
            raise InputError(
                f"{key}: {height:g} is past the grip (handle.length_mm is {handle.length_mm:g})"
            )
    force_unit(design).vet_mounting(design)
