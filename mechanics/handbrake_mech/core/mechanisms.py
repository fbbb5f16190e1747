"""What the solver, the report and the kit may ask of a frame, a force unit and a sensor.

A design's keys may be arrays in every method that gives a Real or a Design. A kind imports
Matplotlib and build123d inside the methods that draw, because the report has to start fast.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple

from ..design.adjustable_keys import AdjustableKey
from ..design.kinds import FORCE_UNITS, FRAMES, SENSORS
from ..design.sections import Design
from ..units import Real
from .results import Figures
from .search import Outcome, Request
from .topic import Topic

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..kit.exports.bom import Line
    from ..kit.exports.flat import Flat
    from ..kit.model import Kit, Step

Drawings = dict[str, Callable[[Design], "Figure"]]  # by the name of the file
Notes = dict[str, Any]  # more keys for a command's JSON


class Mechanism(ABC):
    title: str
    adjustable_keys: tuple[AdjustableKey, ...] = ()  # that advice may name a value for

    @abstractmethod
    def sections(self, design: Design) -> tuple[str, ...]:
        """The sections of a design file that it reads, beyond those that every design has."""

    @abstractmethod
    def topics(self, design: Design) -> tuple[Topic, ...]:
        """Its figures and checks. The force unit's run first, then the sensor's and the frame's."""

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        """Keys, as "section.key", that it ignores or works out from its parts."""
        return ()

    def as_built(self, design: Design) -> Design:
        """With whatever it would choose anew for another preload held as it is now."""
        return design

    def vet(self, design: Design) -> None:  # noqa: B027  (most have nothing to refuse)
        """Raise InputError for keys that cannot be built together, whatever solve may choose."""


class StrutPlaces(NamedTuple):
    """The values that solve tries, in a frame that has little room for its strut."""

    heights_mm: Real
    anchor_heights_mm: Real  # of the strut's fixed end, above the pivot
    angles_deg: Real


class FrameKind(Mechanism):
    """What holds the handle, the force unit and the sensor."""

    deepest_drop = 1.0  # that solve tries, over the mount's height. At 1 it is level with the pivot
    # Whether a potentiometer has two separate gears and a torsion spring, as `gears` writes them.
    has_thesis_gears = True

    @abstractmethod
    def strut_fittings(self, design: Design) -> Real:
        """All of the strut's length, in mm, that cannot be spring."""

    def strut_places(self, design: Design) -> StrutPlaces | None:
        """None if the frame is built round the strut, wherever that is."""
        return None

    def joint_diameter(self, design: Design) -> Real:
        """Of what rubs at each end of the strut."""
        return design.mount.joint_ball_mm

    @abstractmethod
    def preload_room(self, design: Design) -> Real:
        """The most preload that the adjuster can set."""

    @abstractmethod
    def with_hardware(self, design: Design) -> Design:
        """With the lightest parts that hold, and stops that clear the force unit."""

    def cost(self, design: Design, found: Figures) -> Real:
        """What solve holds against a candidate for its parts. 0.01 weighs as 1% of force error."""
        return 0.0

    @abstractmethod
    def side_view(self, design: Design) -> "Figure":
        """With the strut on the handle."""

    @abstractmethod
    def kit(self, design: Design, at_deg: float = 0.0) -> "Kit":
        """Every solid in its place with the handle at this angle, and the steps that fit them."""

    @abstractmethod
    def manual_steps(self, design: Design, kit: "Kit", flats: "dict[Line, Flat]") -> "list[Step]":
        """The kit's steps, with the ordering, making, wiring and calibrating around them."""

    def templates(self, design: Design) -> "list[tuple[str, Flat]]":
        """Paper templates, by title, for parts that are not flat."""
        return []


class ForceUnit(Mechanism):
    """What resists the hand. Its first topic gives a Pull."""

    ranking_columns: Mapping[str, str]  # of solve's table: templates over the design's sections

    @abstractmethod
    def hand_force(self, design: Design, at_deg: Real) -> Real:
        """In N, at the grip."""

    @abstractmethod
    def compression(self, design: Design, at_deg: Real) -> Real:
        """Of the spring, in mm, preload included."""

    @abstractmethod
    def vet_mounting(self, design: Design) -> None:
        """Raise InputError if it cannot move from where the design puts it."""

    @abstractmethod
    def search(self, design: Design, request: Request) -> Outcome:
        """Find where it must sit, and with which spring, to give the design's target."""

    @abstractmethod
    def drawings(self, design: Design) -> Drawings: ...

    def facts(self, design: Design) -> dict[str, str]:
        """What sets it apart, for the head of the manual."""
        return {}

    def goal(self, design: Design) -> str:
        """What solve is asked for, beyond a force and a travel."""
        return ""

    def report_notes(self, design: Design) -> dict[str, Notes]:
        """What the JSON report gains that is not a number, by its group."""
        return {}

    def report_advice(self, results: Notes) -> list["Advice"]:
        return []

    def search_notes(self, design: Design, request: Request, outcome: Outcome) -> Notes:
        return {}

    def search_advice(self, design: Design, summary: Notes) -> list["Advice"]:
        return []


class Advice(NamedTuple):
    words: str
    to_type: str = ""  # shown on a line of its own, so that it can be copied


class Wiring(NamedTuple):
    wires: tuple[tuple[str, str], ...]  # at the sensor, and at the Pico
    advice: str
    trial: str  # how to see that it works


class SensorKind(Mechanism):
    """What reads the handle. Its topic gives a SensorLoad. Each frame has its own mount for it."""

    wiring: Wiring
    other_names: tuple[str, ...] = ()  # that --sensor takes, such as the configurator's

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        """A sensor without gears needs none of their keys."""
        return (
            *("print.backlash_mm", "print.spare_teeth", "print.hub_height_mm"),
            *("limits.contact_ratio", "limits.sensor_margin_percent"),
        )

    def on_strut(self, design: Design) -> tuple[Real, Real]:
        """The length and the radius of what it puts under the spring."""
        return 0.0, 0.0


@cache
def _kind(folder: str) -> Any:
    return import_module(f"..{folder}.kind", __package__).KIND


def frame_of(design: Design) -> FrameKind:
    kind: FrameKind = _kind(FRAMES[design.kit.frame])
    return kind


def force_unit(design: Design) -> ForceUnit:
    kind: ForceUnit = _kind(FORCE_UNITS[design.force_unit])
    return kind


def sensor_of(design: Design) -> SensorKind:
    kind: SensorKind = _kind(SENSORS[design.sensor.kind])
    return kind


def mechanisms(design: Design) -> tuple[Mechanism, ...]:
    """In the order in which their topics run."""
    return force_unit(design), sensor_of(design), frame_of(design)


def unused_keys(design: Design) -> set[str]:
    """As "section.key". Sections that no mechanism of the design reads are not listed."""
    return {key for one in mechanisms(design) for key in one.unused_keys(design)}
