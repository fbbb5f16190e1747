"""Another cam for a handbrake that is already built."""

import numpy as np

from ...checks.verdicts import failing
from ...design.sections import Design
from ...solve.blocks import take
from ..materials import STEELS
from . import sweep
from .screen import HARDEST, screen

_LAST_LOOKS = 4


def with_softest_steel(design: Design) -> Design:
    """The commonest that will do, for a design that passes with the hardest."""
    tried = (design.changed(cam={"steel": steel}) for steel in STEELS)
    return next((one for one in tried if not failing(one)), design)


def swapped(design: Design) -> Design | None:
    """With its frame, rocker and spring as they are, and its preload too if that can be."""
    if not failing(design):
        return design
    design = design.changed(cam={"steel": HARDEST})
    if not failing(design):
        return with_softest_steel(design)
    preloads = np.arange(0.5, design.spring.max_deflection_mm, 0.5)
    block = sweep.with_preloads(design, preloads)
    failed, _, cost = screen(block)
    order = np.argsort(cost, kind="stable")
    passing = order[failed[order] == 0]
    for index in passing[:: max(len(passing) // _LAST_LOOKS, 1)]:
        if not failing(one := take(block, int(index))):
            return with_softest_steel(one)
    return None
