"""Refuse a cam build whose rocker cannot move as its feel needs."""

import numpy as np

from ..design.sections import Design
from ..files import InputError
from .feel import Feel
from .profile.rocker import Rocker, moment
from .profile.synthesis import ideal_contact

_LEAST_LEVER_MM, _LEAST_ARM_MM = 5, 1
_SOLVE = "'solve --feel' finds them"


def vet_cam(design: Design) -> None:
    feel, rocker = Feel.parse(design.cam.feel), Rocker.of(design.cam)
    if design.spring.preload_mm < 0.1:
        raise InputError(
            "spring.preload_mm: a cam needs at least 0.1, to hold the roller against it; "
            "'solve --feel' finds a preload, and the rocker to go with it"
        )
    for name in ("roller", "joint", "anchor"):
        if abs(getattr(rocker, name) - rocker.pivot) < _LEAST_LEVER_MM:
            raise InputError(
                f"cam.{name}_x_mm and {name}_y_mm: are on the rocker's pivot; {_SOLVE}"
            )
    if not moment(rocker.roller, rocker.pivot) > 0:
        raise InputError(
            "cam.rocker_x_mm and rocker_y_mm: must lie below the line from the handle's pivot "
            f"through the roller; {_SOLVE}"
        )
    if not rocker.strut_length > 0 or rocker.strut_arm(0.0) < _LEAST_ARM_MM:
        raise InputError(
            "cam.anchor_x_mm and anchor_y_mm: from there the strut does not press the roller on "
            f"the cam; {_SOLVE}"
        )
    with np.errstate(invalid="ignore", divide="ignore"):
        forces = ideal_contact(design, feel, feel.stations(48)).hand_force
    if not np.isfinite(forces).all():
        raise InputError(
            "cam.feel: takes more work than this rocker can put into this spring; lower "
            "target.force_kg, or let 'solve' find another spring and rocker"
        )
