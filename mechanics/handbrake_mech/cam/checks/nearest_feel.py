"""The nearest feel that a design's frame, spring and preload can give, if not its own."""

import numpy as np

from ...checks.verdicts import compute, failing
from ...design.sections import Design
from ..feel import Feel
from ..nearest import nearest_feel
from .topics import FEEL_TOPICS

# The checks that another feel may mend.
FEEL_CHECKS = {name for topic in FEEL_TOPICS for name in topic.wording} | {"strut_stroke"}


def nearest_for(design: Design) -> Feel | None:
    """One that passes those checks and breaks no other. None if its own does, or if none can."""
    found, failed = compute(design), failing(design)
    if not failed & FEEL_CHECKS:
        return None

    def fits(feel: Feel) -> bool:
        tried, own = design.changed(cam={"feel": str(feel)}), found
        # Most curves fail one of these few, which are quick.
        for topic in FEEL_TOPICS:
            with np.errstate(all="ignore"):
                own = own.plus(topic.figures(tried, own))
            if not all(check.passed for check in topic.checks(tried, own)):
                return False
        return failing(tried) <= failed - FEEL_CHECKS

    return nearest_feel(Feel.parse(design.cam.feel), fits)
