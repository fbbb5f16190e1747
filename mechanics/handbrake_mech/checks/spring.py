"""The spring itself: how near to solid it goes, and whether it stays straight and lasts."""

from dataclasses import dataclass

import numpy as np

from ..core.results import Figures, Pull, figure
from ..core.topic import Check, Topic, Wording
from ..design.sections import Design, Spring
from ..physics import springs
from ..units import Real

_GUIDED = 0.5  # both seats slide on one rod, so they stay parallel
ANOTHER = "'solve --catalogue' picks a spring that suits."

WORDING = {
    "solid_margin": Wording(
        "Spring travel left",
        "Some of the spring's largest deflection must be left at full pull. The margin is "
        "assumed. If the diameters are given, it is at least the gap between coils that EN "
        "13906-1 asks for.",
        "It takes a spring that may be compressed {deflection:.1f} mm, or less "
        "spring.preload_mm. " + ANOTHER,
        strength=True,
    ),
    "spring_fatigue": Wording(
        "Spring's life",
        "The spring must last limits.life_pulls. For round wire, the stress by EN 13906-1 is held "
        "against Goodman's line. A die spring may use a share of its largest deflection.",
        "Lower spring.preload_mm, or accept fewer limits.life_pulls. " + ANOTHER,
        strength=True,
    ),
    "spring_buckling": Wording(
        "Spring stays straight",
        "A spring that is compressed too far bows out and rubs its rod. The limit is from EN "
        "13906-1, with both ends guided.",
        "Use a shorter or a wider spring. " + ANOTHER,
        strength=True,
    ),
}


def solid_margin(design: Design) -> float:
    """What has to be left of the largest deflection."""
    spring, coil = design.spring, springs.coil(design.spring)
    margin = spring.max_deflection_mm * design.limits.solid_margin_percent / 100
    if coil.estimated or spring.kind == "die":
        return margin
    above_solid = spring.free_length_mm - spring.max_deflection_mm - coil.solid_length
    return max(margin, springs.reserve(coil.wire, coil.mean, coil.active_coils) - above_solid)


@dataclass(frozen=True)
class SpringFigures:
    """The spring's size, and how hard it is worked."""

    solid_margin_mm: float = figure("spring.solid_margin_mm")
    installed_length_mm: float = figure("spring.installed_length_mm")
    largest_force_n: float = figure("spring.largest_force_n")
    outer_diameter_mm: float = figure("spring.outer_diameter_mm")
    inner_diameter_mm: float = figure("spring.inner_diameter_mm")
    buckles_at_mm: float = figure("spring.buckles_at_mm")
    stress_mpa: float | None = figure("spring.stress_mpa")


def _buckles_at(spring: Spring) -> Real:
    mean, material = springs.coil(spring).mean, springs.MATERIALS[spring.material]
    return springs.buckling_deflection(spring.free_length_mm, mean, _GUIDED, material)


def _has_known_wire(spring: Spring) -> bool:
    return spring.kind == "round" and not springs.coil(spring).estimated


def _figures(design: Design, found: Figures) -> SpringFigures:
    spring, coil = design.spring, springs.coil(design.spring)
    compression = found[Pull].compression_mm
    return SpringFigures(
        solid_margin_mm=spring.max_deflection_mm - compression,
        installed_length_mm=spring.free_length_mm - spring.preload_mm,
        largest_force_n=spring.rate_n_per_mm * spring.max_deflection_mm,
        outer_diameter_mm=coil.outer,
        inner_diameter_mm=coil.inner,
        buckles_at_mm=_buckles_at(spring),
        stress_mpa=_stress(design, compression) if _has_known_wire(spring) else None,
    )


def _stress(design: Design, compression: Real) -> Real:
    coil = springs.coil(design.spring)
    return compression * springs.peak_stress(design.spring.rate_n_per_mm, coil.wire, coil.mean)


def _checks(design: Design, found: Figures) -> list[Check]:
    return spring_checks(design, found[Pull].compression_mm)


def spring_checks(design: Design, compression: Real) -> list[Check]:
    """For this compression at full pull, preload included."""
    spring, pulls = design.spring, design.limits.life_pulls
    checks = [
        Check(
            "solid_margin", spring.max_deflection_mm - compression, "mm", low=solid_margin(design)
        ),
        Check("spring_buckling", compression, "mm", high=_buckles_at(spring)),
    ]
    if spring.kind == "die":
        limit = springs.die_spring_limit(spring.max_deflection_mm, pulls)
        checks.append(Check("spring_fatigue", compression, "mm", high=limit))
    elif _has_known_wire(spring):
        at_rest = _stress(design, spring.preload_mm)
        material = springs.MATERIALS[spring.material]
        limit = springs.fatigue_limit(springs.coil(spring).wire, at_rest, pulls, material)
        checks.append(Check("spring_fatigue", _stress(design, compression), "MPa", high=limit))
    return checks


def _remedies(design: Design, found: Figures) -> dict[str, object]:
    compression = found[Pull].compression_mm
    usable = 1 - design.limits.solid_margin_percent / 100
    needed = max(compression / usable, compression + solid_margin(design))
    return {"deflection": np.ceil(10 * needed) / 10}


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    spring, coil = design.spring, springs.coil(design.spring)
    label = ", ".join(dict.fromkeys(filter(None, (spring.name, spring.part_number))))
    size = f"{spring.free_length_mm:g} mm long, {coil.outer:.1f} outside, {coil.inner:.1f} inside"
    if spring.material != "steel":
        size += f", {springs.MATERIALS[spring.material].title}"
    if coil.estimated:
        size += " (a guess: give spring.outer_diameter_mm and wire_mm to check its fit and life)"
    return [
        ("Spring", f"{label}{': ' * bool(label)}{spring.rate_n_per_mm:g} N/mm, {size}"),
        (
            "Its load",
            f"fitted at {found[SpringFigures].installed_length_mm:.1f} mm; at full pull compressed "
            f"{found[Pull].compression_mm:.2f} mm by {found[Pull].spring_force_n:.2f} N",
        ),
    ]


TOPIC = Topic(_figures, _checks, WORDING, _remedies, _lines)
