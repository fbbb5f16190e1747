"""Find changes that mend a failed check, by trying them: advice is only given if it works."""

import re
from collections.abc import Iterator

import numpy as np

from ..checks.verdicts import compute, run_checks
from ..core.mechanisms import mechanisms
from ..design.adjustable_keys import AdjustableKey
from ..design.sections import Design
from ..files import InputError
from ..inputs.feasibility import vet_design
from ..units import Real

_MOST_VETTED = 3
_ALWAYS_ADJUSTABLE = (
    AdjustableKey("spring.preload_mm", 0.05),
    AdjustableKey("handle.length_mm"),
    AdjustableKey("stop.height_mm"),
)


def suggestion(design: Design, name: str, advice: str, failing: set[str]) -> str:
    """Values with which the check passes, for the keys that its advice names; "" if none does."""
    found = [
        one for key in _named_in(design, advice) if (one := _remedy(design, name, key, failing))
    ]
    if clean := [change for change, broken in found if not broken]:
        return f"Use a {', or a '.join(clean)}."
    return " ".join(
        f"A {change} mends it, but then {broken} fails." for change, broken in found[:1]
    )


def _remedy(
    design: Design, name: str, adjustable: AdjustableKey, failing: set[str]
) -> tuple[str, str] | None:
    """The change, and the one check, if any, that passes now and would then fail."""
    values = adjustable.values(design)
    distance = np.abs(values - adjustable.now(design))
    for index, broken in _best_first(adjustable.set(design, values), name, failing, distance):
        value = float(values[index])
        try:
            vet_design(adjustable.set(design, value))
        except InputError:
            continue
        return f"{adjustable.key} of {value:g}", broken
    return None


def _best_first(
    swept: Design, name: str, failing: set[str], distance: Real
) -> Iterator[tuple[int, str]]:
    with np.errstate(all="ignore"):  # some of the values make no mechanism at all
        checks = {check.name: check for check in run_checks(swept, compute(swept))}
        passed = {
            each: np.broadcast_to(check.passed, distance.shape) for each, check in checks.items()
        }
        if checks[name].low is not None and checks[name].high is not None:
            distance = np.broadcast_to(-checks[name].spare, distance.shape)  # aim for the middle
    kept = [each for each in checks if each not in failing]
    broken = sum((~passed[each] for each in kept), np.zeros(distance.shape, int))
    order = np.lexsort((distance, broken))
    for index in order[(passed[name] & (broken <= 1))[order]][:_MOST_VETTED]:
        yield int(index), "".join(each for each in kept if not passed[each][index])


def _named_in(design: Design, advice: str) -> list[AdjustableKey]:
    own = (key for one in mechanisms(design) for key in one.adjustable_keys)
    known = {one.key: one for one in (*_ALWAYS_ADJUSTABLE, *own)}
    return [known[key] for key in dict.fromkeys(re.findall(r"\w+\.\w+", advice)) if key in known]
