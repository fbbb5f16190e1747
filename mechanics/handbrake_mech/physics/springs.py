"""Size, stress, fatigue and buckling of a compression spring, mostly after EN 13906-1."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..design.sections import Spring
from ..units import Real


@dataclass(frozen=True)
class WireMaterial:
    """In MPa. Cold-drawn wire is stronger the thinner it is drawn."""

    title: str
    shear_modulus: float
    youngs_modulus: float
    strength_at_1_mm: float
    loss_per_decade: float  # of that strength, for a wire ten times as thick
    # Shares of the tensile strength that it takes in shear, for each of _DECADES pulls from zero.
    # Assumed: handbook figures for wire that is not shot-peened.
    fatigue_shares: tuple[float, float, float, float]


STEEL = WireMaterial("spring steel", 81_500, 206_000, 2220, 820, (0.45, 0.36, 0.33, 0.30))
_STAINLESS_SHARES = (0.36, 0.35, 0.33, 0.30)
# By the value of spring.material.
MATERIALS = {
    "steel": STEEL,
    "stainless": WireMaterial(
        "stainless steel 1.4310 (302)", 70_000, 185_000, 1900, 670, _STAINLESS_SHARES
    ),
    "stainless_316": WireMaterial(
        "stainless steel 1.4401 (316)", 68_000, 180_000, 1600, 650, _STAINLESS_SHARES
    ),
    "bronze": WireMaterial("phosphor bronze", 42_000, 115_000, 890, 175, (0.40, 0.36, 0.33, 0.30)),
}
YOUNGS_MODULUS = STEEL.youngs_modulus
CLOSED_END_COILS = 2
# Shares of the tensile strength, in shear. Assumed: handbook figures for unpeened spring wire.
_RATED_SHARE, _ULTIMATE_SHARE = 0.45, 0.67
_DECADES = (4, 5, 6, 7)  # powers of ten
# Of a die spring's largest deflection, at the same numbers of cycles. Assumed likewise.
_DIE_SHARES = (1.0, 0.85, 0.7, 0.625)
_WIRES_MM = np.geomspace(0.05, 50, 700)
_INDICES = np.arange(8.0, 20.5, 0.5)  # coil over wire diameter, from the commonest up


@dataclass(frozen=True)
class Coil:
    """A spring's dimensions. Those that its catalogue leaves out are worked out from the rest."""

    outer: float
    inner: float
    wire: float  # of a die spring, its width across the coil
    active_coils: float
    solid_length: float
    estimated: bool  # whether a diameter had to be guessed

    @property
    def mean(self) -> float:
        return (self.outer + self.inner) / 2


def rate(wire: Real, mean: Real, active_coils: Real, material: WireMaterial = STEEL) -> Real:
    return material.shear_modulus * wire**4 / (8 * mean**3 * active_coils)


def torsion_rate(wire: Real, mean: Real, coils: Real) -> Real:
    """Of a steel torsion spring, in N·mm a degree."""
    return np.radians(STEEL.youngs_modulus * wire**4 / (64 * mean * coils))


def shear_stress(force: Real, wire: Real, mean: Real) -> Real:
    return 8 * mean * force / (np.pi * wire**3)


def peak_stress(force: Real, wire: Real, mean: Real) -> Real:
    """On the inside of the coil, where a fatigue crack starts."""
    index = mean / wire
    return shear_stress(force, wire, mean) * (index + 0.5) / (index - 0.75)


def tensile_strength(wire: Real, material: WireMaterial = STEEL) -> Real:
    return material.strength_at_1_mm - material.loss_per_decade * np.log10(wire)


def fatigue_limit(
    wire: Real, stress_at_rest: Real, cycles: Real, material: WireMaterial = STEEL
) -> Real:
    """The most stress at full pull: Goodman's line through the strength for pulls from zero."""
    share = np.interp(np.log10(cycles), _DECADES, material.fatigue_shares)
    return share * tensile_strength(wire, material) + stress_at_rest * (1 - share / _ULTIMATE_SHARE)


def die_spring_limit(max_deflection: Real, cycles: Real) -> Real:
    """Die springs are rated by how far they are compressed, not by stress."""
    return max_deflection * np.interp(np.log10(cycles), _DECADES, _DIE_SHARES)


def reserve(wire: Real, mean: Real, active_coils: Real) -> Real:
    """The length to keep above solid in a moving spring, so that no two coils touch."""
    return 1.5 * active_coils * (0.0015 * mean**2 / wire + 0.1 * wire)


def buckling_deflection(
    free_length: Real, mean: Real, seating: Real, material: WireMaterial = STEEL
) -> Real:
    """Where it buckles, or its whole length if it cannot. Seating: 0.5 guided, 1 pivoted."""
    moduli = material.shear_modulus / material.youngs_modulus
    squat = (1 - moduli) / (0.5 + moduli) * (np.pi * mean / (seating * free_length)) ** 2
    buckles = free_length * 0.5 / (1 - moduli) * (1 - np.sqrt(np.maximum(1 - squat, 0)))
    return np.where(squat < 1, buckles, free_length)


def coil(spring: Spring) -> Coil:
    """One spring's dimensions. Only its preload may be an array."""
    return _coil(
        spring.outer_diameter_mm,
        spring.inner_diameter_mm,
        spring.wire_mm if spring.kind == "round" else 0.0,
        spring.solid_length_mm,
        spring.free_length_mm - spring.max_deflection_mm,
        spring.rate_n_per_mm,
        spring.rate_n_per_mm * spring.max_deflection_mm,
        spring.kind,
        MATERIALS[spring.material],
    )


@lru_cache(maxsize=64)
def _coil(
    outer: float,
    inner: float,
    wire: float,
    solid: float,
    shortest: float,
    stiffness: float,
    force: float,
    kind: str,
    material: WireMaterial,
) -> Coil:
    estimated = sum(size > 0 for size in (outer, inner, wire)) < 2
    if kind == "die":
        # The standard's rod is half its hole.
        outer = outer or 2 * inner or 2 * np.cbrt(force)
        inner = inner or outer / 2
        width, solid = (outer - inner) / 2, solid or shortest
        return Coil(outer, inner, width, max(solid / (0.6 * width) - 2, 1), solid, estimated)
    if estimated:
        wire, mean = _likely_size(outer, inner, wire, solid or shortest, stiffness, force, material)
    else:
        wire = wire or (outer - inner) / 2
        mean = outer - wire if outer else inner + wire
    coils = rate(wire, mean, 1, material) / stiffness
    solid = solid or min((coils + CLOSED_END_COILS) * wire, shortest)
    return Coil(outer or mean + wire, inner or mean - wire, wire, coils, solid, estimated)


def _likely_size(
    outer: float,
    inner: float,
    wire: float,
    shortest: float,
    stiffness: float,
    force: float,
    material: WireMaterial,
) -> tuple[float, float]:
    """The wire and mean diameter that a maker would rate for this force, and that close enough."""
    wires = np.array([wire]) if wire else _WIRES_MM
    if outer:
        wires = np.minimum(wires, outer / 4)
    for index in _INDICES:
        means = outer - wires if outer else inner + wires if inner else index * wires
        share = shear_stress(force, wires, means) / tensile_strength(wires, material)
        best = np.argmin(np.abs(share - _RATED_SHARE))
        wire, mean = float(wires[best]), float(means[best])
        if (rate(wire, mean, 1, material) / stiffness + CLOSED_END_COILS) * wire <= shortest:
            break
    return wire, mean
