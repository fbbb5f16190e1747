"""Rank the cam builds that give a feel, preferring those whose frame takes other cams too."""

from collections.abc import Iterator

import numpy as np

from ...checks.verdicts import compute, failing, run_checks
from ...core.results import Pull
from ...core.search import Outcome, Progress, Request
from ...design.sections import Design
from ...frames.steel.hardware import with_hardware, with_likely_bar
from ...frames.steel.mass import rough_mass
from ...frames.steel.outline import outline_of
from ...solve.blocks import take
from ...units import Real
from ..checks import force
from ..clearances import least_cam_stop_height
from ..feel import PRESETS
from . import sweep
from .screen import HARDEST, screen
from .swap import with_softest_steel

_SPRINGS_AT_LEAST, _SPRINGS_AT_MOST = 5, 10  # of the likeliest, tried at each length of handle
_FINALISTS = 120  # of one spring's candidates, given hardware and tried with each preset
_LAST_LOOKS = (0, 12)  # places in their order that are looked at closely; neighbours fail alike
_LANDS = 0.96  # of the work, after friction and the handle's weight
_PER_LOST_PRESET = 0.04  # costs are in units of force error, as for a strut
_PER_KG = 0.015  # of the plates and the feet


def solve_cam(
    design: Design, request: Request, progress: Progress, *, any_will_do: bool = False
) -> Outcome:
    """The design's own length of handle is kept if it can be."""
    springs, lengths = request.springs, request.lengths
    top, keep_hardware = request.top, request.keep_hardware
    outcome, own = Outcome(), float(np.clip(design.handle.length_mm, *lengths))
    enough, done = 1 if any_will_do else max(_SPRINGS_AT_LEAST, top), 0
    with np.errstate(all="ignore"):  # some candidates make no mechanism at all
        for length in _lengths(own, *lengths):
            start = design.changed(handle={"length_mm": length})
            start = start if keep_hardware else _with_first_parts(start)
            likeliest = sweep.likeliest(start, springs)[: max(_SPRINGS_AT_MOST, top)]
            for number, one in enumerate(likeliest, 1):
                _try_spring(outcome, one, top, keep_hardware)
                done += 1
                left = (min(enough, len(likeliest)) if outcome.ranked else len(likeliest)) - number
                progress(done, done + max(left, 0))
                if outcome.ranked and left <= 0:
                    outcome.nearest = None
                    return outcome
    return outcome


def _lengths(own: float, low: float, high: float) -> list[float]:
    """A longer handle leaves more room over the stops, and a shorter one stores less work."""
    longer, shorter = (float(np.clip(round((own + end) / 2), low, high)) for end in (high, low))
    return list(dict.fromkeys((own, longer, high, shorter)))


def _with_first_parts(design: Design) -> Design:
    """A roller, a bar, and the hardest steel, which is softened at the end as far as it may be."""
    parts = {"roller": sweep.roller_for(design), "steel": HARDEST}
    design = design.changed(cam=parts, stop={"on": "handle"})
    return with_likely_bar(design, _LANDS * force.stored_work(design) / 1000)


def _try_spring(outcome: Outcome, design: Design, top: int, keep_hardware: bool) -> None:
    held = sweep.holds(design, design.cam.feel)
    preloads = sweep.preloads(design)[held if held.any() else slice(0, None, 4)]
    block = sweep.with_preloads(sweep.rockers(design), preloads)
    screened = screen(block)
    outcome.tried += screened.failed.size
    if screened.failed.min() > 0:
        if not outcome.ranked:
            best = int(np.lexsort((screened.short, screened.failed))[0])
            _note_miss(outcome, take(block, best), keep_hardware, float(screened.short[best]))
        return
    hopeful = np.flatnonzero(screened.failed == 0)
    hopeful = hopeful[np.argsort(screened.cost[hopeful], kind="stable")]
    finalists = hopeful[:: -(-len(hopeful) // _FINALISTS)]
    block = take(block, finalists) if keep_hardware else _equipped(take(block, finalists))
    failed = sum(np.logical_not(check.passed) * 1 for check in run_checks(block, compute(block)))
    if (sound := np.equal(failed, 0)).any():
        block, cost = take(block, sound), screened.cost[finalists][sound]
        _rank(outcome, block, cost + _PER_KG * rough_mass(outline_of(block)), top, keep_hardware)
    elif not outcome.ranked:
        _note_miss(outcome, take(block, int(np.argmin(failed))), True, 0.0)


def _rank(outcome: Outcome, block: Design, cost: Real, top: int, keep_hardware: bool) -> None:
    passing = []
    for price, one, others in _best_first(block, cost):
        if not keep_hardware and (shared := _equipped_for(one, others)):
            passing.append((price + _PER_LOST_PRESET * shared[1], shared[0]))
            if not shared[1]:
                break
        elif not failing(one):
            passing.append((price + _PER_LOST_PRESET * len(others), one))
        elif not outcome.ranked:
            _note_miss(outcome, one, True, 0.0)
    if passing:
        price, one = min(passing, key=lambda entry: entry[0])
        outcome.passed += len(cost)
        outcome.rank(price, one if keep_hardware else with_softest_steel(one), top)


def _best_first(block: Design, cost: Real) -> Iterator[tuple[float, Design, list[Design]]]:
    """Each with its cost, and with the presets that its rocker can give, at their preloads."""
    count, presets = len(cost), []
    for name in PRESETS:
        tried = sweep.with_preloads(block.changed(cam={"feel": name}), sweep.preloads(block))
        screened = screen(tried)
        costs = np.where(screened.failed, np.inf, screened.cost).reshape(-1, count)
        fits = np.isfinite(costs.min(axis=0))
        presets.append((tried, fits, costs.argmin(axis=0) * count + np.arange(count)))
        cost = cost + _PER_LOST_PRESET * ~fits
    order = np.argsort(cost, kind="stable")
    for index in dict.fromkeys(order[np.minimum(_LAST_LOOKS, count - 1)]):
        others = [take(tried, int(best[index])) for tried, fits, best in presets if fits[index]]
        yield float(cost[index]), take(block, int(index)), others


def _equipped(design: Design, *, spare_preload: bool = True) -> Design:
    """Stock parts set the size of the clevis and the length of the strut, which move the stops."""
    snug = sweep.snug(with_hardware(design, spare_preload=spare_preload))
    return with_hardware(snug, spare_preload=spare_preload)


def _equipped_for(design: Design, others: list[Design]) -> tuple[Design, int] | None:
    """With parts and stops for as many of those other cams as may be, and how many are left out."""

    def wearing(frame: Design, one: Design) -> Design:
        return frame.changed(cam={"feel": one.cam.feel}, spring=vars(one.spring))

    others = sorted(others, key=force.stored_work, reverse=True)
    for lost, hardest in enumerate(others[:2]):
        # Only the feel that was asked for gets room for a soft spring's preload.
        frame = _equipped(wearing(design, hardest), spare_preload=False)
        height = max(least_cam_stop_height(wearing(frame, one)) for one in (design, *others[lost:]))
        frame = wearing(frame, design).changed(stop={"height_mm": float(height)})
        if not failing(frame) and not failing(wearing(frame, hardest)):
            return frame, lost
    return None


def _note_miss(outcome: Outcome, design: Design, keep_hardware: bool, short: float) -> None:
    if not np.isfinite(compute(design)[Pull].force_full_n):
        return
    design = design if keep_hardware else _equipped(design)
    if (miss := (len(failing(design)), short)) < outcome.miss:
        outcome.miss, outcome.nearest = miss, design
