"""Give a design the lightest stock parts that hold, and stops that clear its force unit."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...checks.sideways import with_side_limit
from ...checks.verdicts import compute, topics_of
from ...core.mechanisms import force_unit
from ...core.plane import most
from ...design.sections import Design
from ...solve.blocks import differing, put, shapes, take
from ...stock.fasteners import THREADS_MM, thread
from ...stock.sections import FLAT_BARS_MM, PLATES_MM, tube
from ...stock.table import next_size
from ...strut.layout import StrutParts
from ...units import GRAVITY, Real
from .checks.sideways import SidePush, bar_give
from .checks.stops import bumper_capacity
from .drive import drive_of
from .shafts import THESIS_KEYS

_ROUNDS = 8  # one part's size changes another's load, but that dies away fast
BUMPERS_MM = tuple(map(float, range(3, 21)))
_SEATS_MM = tuple(map(float, range(3, 11)))
_BAR_WIDTHS, _BAR_THICKNESSES = np.array(FLAT_BARS_MM).T
_ROUNDED_UP = 1.05  # since a candidate's force may be a little under the target
_FRAMES_SHARE = 0.3  # of the sideways give. If the frame takes more, its pivot grows too

# A bar's checks, by the powers of its width and its thickness that its strength goes with.
_BAR_CHECKS = {
    "handle_bar": (2, 1),
    "bar_landing": (2, 1),
    "side_bar": (1, 2),
    "side_rub": (1, 3),
    "bar_give": (1, 3),
    "thickest_bumper": (0, 1),
}


class _Part(NamedTuple):
    section: str
    key: str
    sizes: Sequence[float]
    strength: Callable[[Real], Real]  # of a size, in any unit
    checks: tuple[str, ...]  # that it answers for


_PARTS = (
    _Part(
        "shaft",
        "handle_diameter_mm",
        THREADS_MM,
        lambda size: thread(size).root ** 3,
        (
            "pivot_screw",
            "rocker_shaft",
            "shaft_twist",
            "bearing_static",
            "bearing_life",
            "side_pivot",
            "side_bearings",
            "frame_give",
        ),
    ),
    _Part(
        "shaft",
        "strut_diameter_mm",
        THREADS_MM,
        lambda size: thread(size).root ** 3,
        ("stub_screws", "strut_bearings", "strut_bearing_life", "trunnion_pull", "trunnion_creep"),
    ),
    _Part("frame", "rod_mm", THREADS_MM, lambda size: thread(size).root ** 4, ("strut_rod",)),
    _Part(
        "frame",
        "bolt_mm",
        THREADS_MM,
        lambda size: tube(size).outer ** 3,
        ("stop_bolts", "bolt_shear", "side_feet"),
    ),
    _Part("frame", "plate_mm", PLATES_MM, lambda size: size**2, ("plates",)),
    _Part("frame", "seat_mm", _SEATS_MM, lambda size: size**2, ("seat_pull", "seat_creep")),
)
_BUMPER = _Part("frame", "bumper_mm", BUMPERS_MM, lambda size: size**2, ("bumper",))


def with_hardware(design: Design, *, spare_preload: bool = True) -> Design:
    """For one design or a block of them. A part of the design's own that holds is kept."""
    shafts = ("strut_diameter_mm", "handle_diameter_mm")
    hardest = design.target.force_kg * GRAVITY * (1 + design.target.tolerance_percent / 100)
    design = with_side_limit(_without_thesis_keys(design)).changed(
        handle={"yank_n": np.maximum(design.handle.yank_n, np.ceil(2 * hardest))},
        stop={"on": "handle"},
        shaft={key: next_size(THREADS_MM, getattr(design.shaft, key)) for key in shafts},
    )
    return take(_grown(design, _ROUNDS, spare_preload))


def with_likely_bar(design: Design, landing_j: float) -> Design:
    """A first guess for one design: a bar that is stiff enough, and thick enough for its bumper."""
    handle, limit = design.handle, with_side_limit(design).limits.side_stiffness_n_per_mm
    area = handle.bar_width_mm * handle.bar_thickness_mm
    heavier = [bar for bar in FLAT_BARS_MM if bar[0] * bar[1] > area]
    for width, thickness in ((handle.bar_width_mm, handle.bar_thickness_mm), *heavier):
        design = design.changed(handle={"bar_width_mm": width, "bar_thickness_mm": thickness})
        is_stiff = bar_give(design, handle.length_mm) * limit <= 1 - _FRAMES_SHARE / 2
        if is_stiff and _most_capacity(design) >= landing_j:
            break
    return design


def _most_capacity(design: Design) -> Real:
    return bumper_capacity(design.changed(frame={"bumper_mm": BUMPERS_MM[-1]}))


def _without_thesis_keys(design: Design) -> Design:
    """An older file holds copies of what the parts say. They would go stale in the new one."""
    defaults: dict[str, dict[str, float]] = {}
    for section, key in (name.split(".") for name in THESIS_KEYS):
        defaults.setdefault(section, {})[key] = getattr(getattr(Design, section), key)
    return design.changed(**defaults)


def _grown(design: Design, rounds: int, spare_preload: bool) -> Design:
    design = _settled(design)
    loaded = _with_spare_preload(design) if spare_preload else design
    stronger = _stronger(design, _usage(loaded)) if rounds else design
    grew = differing(design, stronger)
    if not grew.any():
        return design
    if grew.all():
        return _grown(stronger, rounds - 1, spare_preload)
    return put(stronger, grew, _grown(take(stronger, grew), rounds - 1, spare_preload))


def _settled(design: Design) -> Design:
    """With its stops as low as they clear the parts."""
    distinct, spread = shapes(design)
    height = spread(drive_of(design).stop_height(distinct))
    return design.changed(stop={"height_mm": np.minimum(height, design.handle.length_mm)})


def _with_spare_preload(design: Design) -> Design:
    """A soft spring needs more preload. The parts must allow that, or the manual would not."""
    unit, soft = force_unit(design), 1 - design.spring.tolerance_percent / 100
    more = unit.compression(design, design.handle.travel_deg) * (1 / soft - 1) * _ROUNDED_UP
    return unit.as_built(design).changed(spring={"preload_mm": design.spring.preload_mm + more})


def _usage(design: Design) -> dict[str, Real]:
    """Each load over its limit."""
    found = compute(design)
    answered = {*_BAR_CHECKS, *(name for part in (*_PARTS, _BUMPER) for name in part.checks)}
    topics = [topic for topic in topics_of(design) if not answered.isdisjoint(topic.wording)]
    usage = {
        check.name: check.value / check.high
        for topic in topics
        for check in topic.checks(design, found)
        if check.low is None
    }
    usage["thickest_bumper"] = usage["bumper"] * bumper_capacity(design) / _most_capacity(design)
    side, limit = found[SidePush], design.limits.side_stiffness_n_per_mm
    bars, frames = side.bar_give * limit, side.frame_give * limit
    usage["bar_give"] = bars / np.maximum(1 - frames, 0.01)
    usage["frame_give"] = np.where(bars + frames > 1, frames / _FRAMES_SHARE, 0)
    return usage


def _stronger(design: Design, usage: dict[str, Real]) -> Design:
    changes: dict[str, dict[str, Real]] = {}

    def grow(section: str, key: str, wanted: Real, size: Real) -> Real:
        """Returns which candidates change."""
        now = getattr(getattr(design, section), key)
        if np.any(grows := wanted & (size != now)):
            changes.setdefault(section, {})[key] = _single(np.where(grows, size, now))
        return grows

    def grow_part(part: _Part, waits: Real) -> Real:
        now, sizes = getattr(getattr(design, part.section), part.key), np.array(part.sizes)
        if part.key == "rod_mm":
            now = StrutParts(design).rod  # a thick bar has made it thicker already
        used = most(usage.get(name, 0.0) for name in part.checks)
        size = sizes[_first_to_reach(part.strength(sizes), part.strength(now) * used)]
        return grow(part.section, part.key, (used > 1) & (size > now) & ~waits, size)

    # A thin bumper makes the landing hard on all the other parts, so they wait until it is right.
    # A thicker bar dents more of it, so it waits for a bar that is too thin in any case.
    too_thin = _needs_another_bar(design, usage, ("side_bar", "side_rub", "bar_give"))
    waits = grow_part(_BUMPER, too_thin)
    unsure = too_thin | waits
    usage = usage | {"bar_landing": np.where(unsure, 0, usage["bar_landing"])}
    for part in _PARTS:
        grow_part(part, unsure)
    if np.any(wanted := _needs_another_bar(design, usage, _BAR_CHECKS)):
        bar = _lightest_bar(design, usage)
        grow("handle", "bar_width_mm", wanted, _BAR_WIDTHS[bar])
        grow("handle", "bar_thickness_mm", wanted, _BAR_THICKNESSES[bar])
    return design.changed(**changes)


def _needs_another_bar(design: Design, usage: dict[str, Real], checks: Iterable[str]) -> Real:
    area = design.handle.bar_width_mm * design.handle.bar_thickness_mm
    can_grow = area < _BAR_WIDTHS[-1] * _BAR_THICKNESSES[-1]
    return (most(usage[name] for name in checks) > 1) & can_grow


def _lightest_bar(design: Design, usage: dict[str, Real]) -> Real:
    """The index of the first heavier bar that should pass all of its checks, or else the last."""
    wider = _BAR_WIDTHS / np.expand_dims(design.handle.bar_width_mm, -1)
    thicker = _BAR_THICKNESSES / np.expand_dims(design.handle.bar_thickness_mm, -1)
    holds = wider * thicker > 1
    for name, (by_width, by_thickness) in _BAR_CHECKS.items():
        holds = holds & (wider**by_width * thicker**by_thickness >= np.expand_dims(usage[name], -1))
    return np.where(holds.any(axis=-1), holds.argmax(axis=-1), -1)


def _single(sizes: Real) -> Real:
    """One number if all candidates agree: what follows from it is then worked out only once."""
    return sizes.flat[0] if np.all(sizes == sizes.flat[0]) else sizes


def _first_to_reach(strengths: Real, needed: Real) -> Real:
    """The index of the first that is strong enough, or else of the last."""
    return np.searchsorted(np.maximum.accumulate(strengths)[:-1], needed)
