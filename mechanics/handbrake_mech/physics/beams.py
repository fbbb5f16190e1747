"""Textbook bending of bars, tubes and rings, in mm, N and MPa."""

import numpy as np

from ..units import Real

STEEL_MODULUS, STEEL_SHEAR_MODULUS = 206_000.0, 79_300.0
_TUBE_SHEAR_SHARE = 0.55  # of a tube's section that counts against shear


def bar_stress(moment: Real, width: Real, depth: Real) -> Real:
    """In a rectangle. Its depth lies in the direction of the load."""
    return 6 * moment / (width * depth**2)


def bar_inertia(width: Real, depth: Real) -> Real:
    return width * depth**3 / 12


def tube_area(outer: Real, inner: Real) -> Real:
    return np.pi / 4 * (outer**2 - inner**2)


def tube_inertia(outer: Real, inner: Real = 0.0) -> Real:
    return np.pi / 64 * (outer**4 - inner**4)


def cantilever_give(length: Real, inertia: Real, at: Real) -> Real:
    """How far a point of a steel cantilever moves, for each newton at its tip."""
    return at**2 * (3 * length - at) / (6 * STEEL_MODULUS * inertia)


def short_tube_give(length: Real, outer: Real, inner: Real) -> Real:
    """The same at the tip of a tube, which is short enough for shear to count too."""
    shear = length / (_TUBE_SHEAR_SHARE * STEEL_SHEAR_MODULUS * tube_area(outer, inner))
    return cantilever_give(length, tube_inertia(outer, inner), length) + shear


def ring_stress(force: Real, lever: Real, inner: Real, outer: Real, height: Real) -> Real:
    """In a ring that is pushed on one circle and held on another, `lever` farther in.

    It turns inside out, and is stressed most at its bore. `inner` and `outer` are radii.
    """
    return 3 / np.pi * force * lever / (height**2 * inner * np.log(outer / inner))
