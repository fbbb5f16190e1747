"""The checks of a cam build that need no hardware chosen, for a block of candidates."""

from typing import NamedTuple

import numpy as np

from ...checks.verdicts import compute
from ...core.mechanisms import sensor_of
from ...core.results import Pull
from ...design.sections import Design
from ...units import Real
from ..checks.force import CamPull
from ..checks.topics import FEEL_TOPICS, ROCKER_TOPICS
from ..materials import STEELS

HARDEST = list(STEELS)[-1]
_TOPICS = (*FEEL_TOPICS, *ROCKER_TOPICS)
_FOR_HARDWARE = ("rocker_shaft", "rocker_bearings")
# The checks that parts a little off their sizes use up first.
_MARGINS = ("cam_pressure_angle", "cam_undercut", "cam_hollow", "solid_margin", "roller_static")
_ENOUGH = 0.3
_MISSET_MM = 0.5  # how far off a preload is when set with a ruler


class Screened(NamedTuple):
    failed: Real  # how many checks
    short: Real  # and by how much in all
    cost: Real  # in units of force error


def screen(block: Design) -> Screened:
    with np.errstate(all="ignore"):  # some candidates make no mechanism at all
        found = compute(block, (*_TOPICS, *sensor_of(block).topics(block)))
        checks = [check for topic in _TOPICS for check in topic.checks(block, found)]
        failed = np.zeros(np.shape(block.spring.preload_mm), int)
        short, spare = failed * 0.0, failed + _ENOUGH
        for check in checks:
            if check.name not in _FOR_HARDWARE:
                failed += np.logical_not(check.passed)
                short += np.nan_to_num(np.clip(-check.spare, 0, 1e6), nan=1e6)
            if check.name in _MARGINS:
                spare = np.fmin(spare, check.spare)
        poor_cut = abs(found[CamPull].worst_cut_kg - found[Pull].force_full_kg)
        error = poor_cut / block.target.force_kg + _MISSET_MM / found[Pull].compression_mm
    size = block.cam.anchor_x_mm + np.hypot(block.cam.roller_x_mm, block.cam.roller_y_mm)
    return Screened(failed, short, error + size / 2500 - 0.1 * spare)
