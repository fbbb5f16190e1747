"""Whether the preload can make up for a spring that is as soft or stiff as its maker allows."""

from dataclasses import dataclass

import numpy as np

from ..core.results import Figures, Pull, figure
from ..core.topic import Check, Topic, Wording
from ..design.sections import Design
from ..units import GRAVITY
from .spring import ANOTHER, SpringFigures, solid_margin

_MEASURED = "If you have measured its rate, lower spring.tolerance_percent. "
WORDING = {
    "soft_spring": Wording(
        "Most force, soft spring",
        "The softest spring that the maker may send must reach the target. It gets all the "
        "preload that solid_margin and spring_buckling allow.",
        _MEASURED + "Otherwise it needs more deflection to spare. " + ANOTHER,
    ),
    "stiff_spring": Wording(
        "Least force, stiff spring",
        "The stiffest spring that the maker may send must come down to the target. It gets the "
        "least preload that rest_force allows.",
        _MEASURED + "Otherwise it needs less stroke and more preload. " + ANOTHER,
    ),
}


@dataclass(frozen=True)
class Adjuster:
    """The preloads that make up for a soft and a stiff spring, and the forces that they reach."""

    soft_preload_mm: float = figure("adjuster.soft_preload_mm")
    stiff_preload_mm: float = figure("adjuster.stiff_preload_mm")
    soft_most_kg: float = figure("adjuster.soft_most_kg")
    stiff_least_kg: float = figure("adjuster.stiff_least_kg")


def _figures(design: Design, found: Figures) -> Adjuster:
    pull = found[Pull]
    spring, stroke = design.spring, pull.stroke_mm
    soft, stiff = 1 - spring.tolerance_percent / 100, 1 + spring.tolerance_percent / 100
    # Both forces are in proportion to the rate and to the compression.
    kg_per_mm = pull.rated_force_n / pull.compression_mm / GRAVITY
    least_preload = design.limits.rest_force_n / (stiff * pull.rest_n_per_mm)
    for_target = design.target.force_kg / kg_per_mm
    most = np.minimum(
        spring.max_deflection_mm - solid_margin(design), found[SpringFigures].buckles_at_mm
    )
    return Adjuster(
        soft_preload_mm=np.minimum(for_target / soft, most) - stroke,
        stiff_preload_mm=np.maximum(for_target / stiff - stroke, least_preload),
        soft_most_kg=kg_per_mm * (soft * most),
        stiff_least_kg=kg_per_mm * stiff * (stroke + least_preload),
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    target, tolerance = design.target.force_kg, design.target.tolerance_percent / 100
    return [
        Check("soft_spring", found[Adjuster].soft_most_kg, "kg", low=target * (1 - tolerance)),
        Check("stiff_spring", found[Adjuster].stiff_least_kg, "kg", high=target * (1 + tolerance)),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    preload = f"{design.spring.preload_mm:g} mm"
    if design.spring.tolerance_percent and all(check.passed for check in _checks(design, found)):
        preload += (
            f"; {found[Adjuster].stiff_preload_mm:.1f} if the spring comes "
            f"{design.spring.tolerance_percent:g}% stiff, "
            f"{found[Adjuster].soft_preload_mm:.1f} if it comes as soft"
        )
    return [("Preload", preload)]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
