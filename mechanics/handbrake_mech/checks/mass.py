"""What a finished kit weighs. Each frame adds up its own parts, without the slow CAD library."""

from collections.abc import Callable
from dataclasses import dataclass

from ..core.results import Figures, figure
from ..core.topic import Topic, no_checks
from ..design.sections import Design

# In kg for a cubic mm.
STEEL_DENSITY, PLASTIC_DENSITY = 7.85e-6, 1.27e-6


@dataclass(frozen=True)
class KitMass:
    mass_kg: float = figure("kit.mass_kg")


def mass_topic(mass_kg: Callable[[Design], float]) -> Topic:
    def figures(design: Design, found: Figures) -> KitMass | None:
        return KitMass(mass_kg(design)) if design.has_frame else None

    def lines(design: Design, found: Figures) -> list[tuple[str, str]]:
        return [("Mass", f"about {found[KitMass].mass_kg:.1f} kg")] if design.has_frame else []

    return Topic(figures, no_checks, {}, lines=lines, report_only=True)
