"""What a force unit or a sensor gives a frame of two plates: parts, holes and steps."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from ..core.plane import Circle, Footprint
from .model import Hole, Item, Placement, Step, View

HANDLE, PLAIN_PLATE, SENSOR_PLATE = "handle", "plain plate", "sensor plate"
FROM_SENSOR_SIDE, FROM_PLAIN_SIDE = View(-58, 24), View(122, 24)


class Stage(Enum):
    """When a unit's step is taken. The frame is stacked up on its plain plate, then closed."""

    BENCH = auto()  # before the frame is begun; such a step says what it adds `onto`
    PLAIN_PLATE = auto()  # before the handle is laid in
    BETWEEN = auto()  # after it
    SENSOR_PLATE = auto()  # on that plate while it is loose; these parts then go on with it
    CLOSED = auto()  # the plates and the pivot are tight, and the stops not yet in
    OUTSIDE = auto()  # the stops and the grip are on, and the board's box not yet in
    FINISH = auto()  # all is together, and not yet on the rig


@dataclass(frozen=True)
class Unit:
    """One of the two parts of a handbrake that a design chooses, at one handle angle.

    A step whose `onto` is None adds to the frame. A hole with a note is drilled, not cut.
    """

    footprint: Footprint
    placements: tuple[Placement, ...]
    steps: Mapping[Stage, tuple[Step, ...]] = field(default_factory=dict)
    plain_holes: tuple[Hole, ...] = ()
    sensor_holes: tuple[Hole, ...] = ()
    wire_holes: Mapping[str, Hole] = field(default_factory=dict)  # of those, by their grommets
    handle_holes: tuple[Hole, ...] = ()  # of the upright bar
    window: tuple[Circle, Circle] | None = None  # wanted in the plain plate, most at its first end
    with_handle: tuple[str, ...] = ()  # labels that are laid in with the handle
    pivot_tail: float = 0  # thread needed beyond the pivot's nut
    supplies: tuple[tuple[Item, int], ...] = ()
