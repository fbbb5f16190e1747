"""Textbook strength of round shafts, cross pins and ball bearings, in mm, N and MPa."""

import numpy as np

from ..units import Real

STOCK_RODS_MM = np.array([3.0, 4, 5, 6, 8, 10, 12, 15, 17, 20, 25, 30])


def bending_stress(moment: Real, diameter: Real) -> Real:
    return 32 / np.pi * moment / (diameter * diameter * diameter)


def torsion_stress(torque: Real, diameter: Real) -> Real:
    return bending_stress(torque, diameter) / 2


def von_mises(normal: Real, shear: Real) -> Real:
    return np.sqrt(normal**2 + 3 * shear**2)


def least_radius(moment: Real, torque: Real, allowed_stress: Real) -> Real:
    """The radius at which bending with torsion reaches the allowed von Mises stress."""
    return np.cbrt(4 / np.pi * von_mises(moment, torque / 2) / allowed_stress)


def least_radius_in_torsion(torque: Real, allowed_shear: Real) -> Real:
    return least_radius(0.0, torque, np.sqrt(3) * allowed_shear)


def yield_torque(diameter: Real, yield_stress: Real) -> Real:
    return yield_stress / von_mises(0.0, torsion_stress(1.0, diameter))


def twist_deg(torque: Real, length: Real, diameter: Real, shear_modulus: Real) -> Real:
    return np.degrees(2 * torsion_stress(torque, diameter) * length / (shear_modulus * diameter))


def longest_shaft(torque: Real, diameter: Real, shear_modulus: Real, allowed_deg: Real) -> Real:
    return allowed_deg / np.maximum(twist_deg(torque, 1.0, diameter, shear_modulus), 1e-12)


def stock_rod(radius: Real) -> Real:
    """The thinnest common rod of at least this radius; past the list, the next whole mm."""
    index = np.searchsorted(STOCK_RODS_MM[:-1], 2 * radius)
    return np.maximum(STOCK_RODS_MM[index], np.ceil(2 * radius))


def pin_shear(torque: Real, shaft_diameter: Real, pin_diameter: Real) -> Real:
    """A cross pin is cut at both sides of the shaft, by a couple one diameter wide."""
    return torque / shaft_diameter / (np.pi / 4 * pin_diameter**2)


def bearing_capacity(
    load: Real, turns: Real, shock: Real, reliability: Real, rated_turns: float = 90e6
) -> Real:
    """The dynamic rating that a bearing needs, for ratings that refer to rated_turns."""
    return load * (shock * (turns / (reliability * rated_turns)) ** 0.3)


def double_shear(force: Real, diameter: Real) -> Real:
    return force / (np.pi / 2 * diameter**2)


def buckling_load(diameter: Real, length: Real, modulus: Real) -> Real:
    """Euler's, for a round rod that pivots at both ends."""
    return np.pi**3 / 64 * modulus * diameter**4 / length**2


def tightening_torque(clamp_force: Real, thread_size: Real) -> Real:
    """With the usual nut factor of 0.2, for dry or zinc-plated steel."""
    return 0.2 * clamp_force * thread_size


def plate_stress(moment: Real, clamped_radius: Real, thickness: Real) -> Real:
    """Round a stud that is clamped to a large plate and bent."""
    return 3 / np.pi * moment / (clamped_radius * thickness**2)
