"""The worst that a feel asks of the cam, the roller and the rocker, anywhere in the travel."""

from dataclasses import dataclass

import numpy as np

from ...core.mechanisms import frame_of
from ...core.results import figure
from ...design.sections import Design
from ...physics.motion import weight_moment
from ...units import Real
from ..feel import Feel
from ..materials import ROLLERS
from ..stack import SCREW_PITCH, CamStack
from .contact import Contact
from .rocker import moment
from .synthesis import ideal_contact, path_curvature

_STATIONS = 192
_FEW_STATIONS = 16  # for a block of rockers, the best of which are then checked one by one
_CONTACT_MODULUS = 206_000 / (2 * (1 - 0.3**2))  # MPa, steel on steel
_FLAT_MM = 1000.0  # a radius beyond which an edge counts as straight


def slope_error(design: Design) -> float:
    """In radians: the steepest that a wave of the cutting tolerance gets, and the cam's tilt.

    It tilts if its two screws are off in opposite ways. Their holes are drilled through a cut jig.
    """
    tolerance = design.cam.cut_tolerance_mm
    return 2 * np.pi * tolerance / design.cam.cut_wave_mm + 2 * tolerance / SCREW_PITCH


def cutting_band(contact: Contact) -> tuple[Real, Real]:
    """The least and the most force at the grip that a cut within tolerance may give."""
    error = slope_error(contact.design)
    one, other = (contact.tilted(slope).hand_force for slope in (-error, error))
    return np.minimum(one, other), np.maximum(one, other)


def contact_pressure(force: Real, length: Real, curvature: Real) -> Real:
    """Hertz's peak pressure between two cylinders, whose curvatures are added."""
    return np.sqrt(force * _CONTACT_MODULUS * curvature / (np.pi * length))


def friction_torque(contact: Contact) -> Real:
    """Of the strut's joints, the rocker's bearings and the roller, about the handle's pivot."""
    design, rocker = contact.design, contact.rocker
    mount, bearings, roller = design.mount, design.bearings, ROLLERS[design.cam.roller]
    # Each is how far a part turns for one radian of the handle.
    lever = contact.roller - rocker.pivot
    rocking = moment(contact.roller, contact.normal) / moment(lever, contact.normal)
    rolling = np.abs(contact.roller - rocking * lever) / roller.radius
    joint = rocker.joint_at(contact.swing)
    strut = ((joint - rocker.pivot) / (joint - rocker.anchor)).real * rocking

    def bearing(load: Real, count: int) -> Real:
        return bearings.friction * roller.bore / 2 * load + count * bearings.seal_drag_n_mm

    joints = (
        mount.joint_friction * frame_of(design).joint_diameter(design) / 2 * contact.spring_force
    )
    return (
        joints * (np.abs(strut) + np.abs(rocking - strut))
        + bearing(contact.rocker_load, 2) * np.abs(rocking)
        + bearing(contact.roller_force, 1) * rolling
    )


def return_force(contact: Contact) -> Real:
    """What is left at the grip to lift the handle home, with a soft spring and a poor cut."""
    design = contact.design
    weakest = cutting_band(contact)[0] * (1 - design.spring.tolerance_percent / 100)
    against = friction_torque(contact) + weight_moment(design.handle) * np.sin(contact.angle)
    return weakest - against / design.handle.length_mm


@dataclass(frozen=True)
class Duty:
    """The worst anywhere in the travel."""

    pressure_angle_deg: float = figure("cam.pressure_angle_deg")
    hump_radius_mm: float = figure("cam.hump_radius_mm")
    hollow_radius_mm: float = figure("cam.hollow_radius_mm")
    contact_stress_mpa: float = figure("cam.contact_stress_mpa")
    roller_load_n: float = figure("cam.roller_load_n")
    rocker_load_n: float = figure("cam.rocker_load_n")
    least_return_n: float = figure("cam.least_return_n")


def worst(design: Design, feel: Feel) -> Duty:
    """Figures for one design, or for a block of them."""
    stations = _FEW_STATIONS if np.ndim(design.cam.roller_x_mm) else _STATIONS
    share = feel.stations(stations)[:, None]
    contact, roller = ideal_contact(design, feel, share), ROLLERS[design.cam.roller]
    bend = path_curvature(design, feel, share)
    # The curvatures of the roller and of the edge, added; held finite where it undercuts.
    together = 1 / (roller.radius * np.maximum(1 - roller.radius * bend, 0.01))
    with np.errstate(invalid="ignore"):
        pressure = contact_pressure(
            np.abs(contact.roller_force), CamStack(design).touching, together
        )

    def most(values: Real) -> Real:
        return values.max(axis=0).squeeze()[()]

    return Duty(
        pressure_angle_deg=np.degrees(most(contact.pressure_angle)),
        hump_radius_mm=1 / np.maximum(most(bend), 1 / _FLAT_MM) - roller.radius,
        hollow_radius_mm=1 / np.maximum(most(-bend), 1 / _FLAT_MM) + roller.radius,
        contact_stress_mpa=most(pressure),
        roller_load_n=most(contact.roller_force),
        rocker_load_n=most(contact.rocker_load),
        least_return_n=-most(-return_force(contact)),
    )
