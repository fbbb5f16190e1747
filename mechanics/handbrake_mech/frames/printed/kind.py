"""The printed kit, as a kind of frame."""

from typing import TYPE_CHECKING

import numpy as np

from ...checks import bounce
from ...checks.mass import mass_topic
from ...checks.sideways import with_side_limit
from ...core.gaps import gaps_topic
from ...core.mechanisms import FrameKind, StrutPlaces
from ...core.topic import Topic
from ...design.sections import Design
from ...units import Real
from . import feasibility, layout, masses
from .checks import handle, strength, strut
from .checks.clearances import clearances

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...kit.exports.bom import Line
    from ...kit.exports.flat import Flat
    from ...kit.model import Kit, Step

_TOPICS = (
    strut.TOPIC,
    handle.MOTION,
    handle.TOPIC,
    strength.TOPIC,
    strength.SIDEWAYS,
    gaps_topic(clearances),
    bounce.TOPIC,
    mass_topic(masses.whole),
    masses.TOPIC,
)
_UNUSED = {
    "handle": "bar_width_mm bar_thickness_mm bar_density_kg_per_m3 bar_yield_mpa grip_mass_kg",
    "stop": "on height_mm",
    "mount": "joint_ball_mm",
    "pot": "knurl_teeth",
    "bearings": "static_rating_n dynamic_rating_n life_turns shock_factor reliability_factor",
    "print": "backlash_mm spare_teeth hub_height_mm",
    "limits": "twist_deg",
    "pins": "diameter_mm yield_mpa",
    "torsion_spring": "torque_n_mm inner_diameter_mm wire_mm",
}


class PrintedKit(FrameKind):
    title = "printed kit"
    has_thesis_gears = False

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("printed", "bearings")

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        return tuple(f"{name}.{key}" for name, keys in _UNUSED.items() for key in keys.split())

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return _TOPICS

    def vet(self, design: Design) -> None:
        feasibility.vet(design)

    def strut_fittings(self, design: Design) -> Real:
        return layout.Strut(design).least_clevis + layout.SEAT_FLOOR

    def strut_places(self, design: Design) -> StrutPlaces:
        """The strut lies under the hood and over the board, and slopes down about 20°."""
        level = max(round(18 - design.handle.travel_deg), 0)
        return StrutPlaces(np.arange(45.0, 61), np.arange(17.0, 26), level + np.arange(9.0))

    def joint_diameter(self, design: Design) -> Real:
        return layout.ROD

    def preload_room(self, design: Design) -> Real:
        return layout.PRELOAD_ROOM

    def with_hardware(self, design: Design) -> Design:
        """Its parts are the same for every force."""
        return with_side_limit(design)

    def side_view(self, design: Design) -> "Figure":
        from .side_view import printed_side_view

        return printed_side_view(design)

    def kit(self, design: Design, at_deg: float = 0.0) -> "Kit":
        from .solids.assembly import assemble

        return assemble(design, at_deg)

    def manual_steps(self, design: Design, kit: "Kit", flats: "dict[Line, Flat]") -> "list[Step]":
        from .solids.manual import manual_steps

        return manual_steps(design, kit)


KIND = PrintedKit()
