"""The steel kit, as a kind of frame."""

from typing import TYPE_CHECKING

from ...checks import bounce, motion
from ...checks.mass import mass_topic
from ...core.gaps import gaps_topic
from ...core.mechanisms import FrameKind
from ...core.plane import Footprint
from ...core.results import Figures
from ...core.topic import Topic
from ...design.adjustable_keys import AdjustableKey
from ...design.sections import Design
from ...physics.linkage import Linkage
from ...stock.fasteners import THREADS_MM
from ...stock.sections import FLAT_BARS_MM, PLATES_MM
from ...strut.layout import Strut, StrutParts
from ...units import Real
from .checks import frame, plastic, shafts, sideways, stops
from .clearances import least_stop_height, strut_clearances
from .drive import Drive, drive_of
from .hardware import with_hardware
from .layout import Frame
from .mass import kit_mass, rough_mass
from .outline import outline_of
from .shafts import THESIS_KEYS

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...kit.exports.bom import Line
    from ...kit.exports.flat import Flat
    from ...kit.model import Kit, Step
    from ...kit.unit import Unit
    from ...strut.solids.unit import Insert


_MASS = mass_topic(kit_mass)
# The thesis's design, whose stop is on the shaft, has no use for these.
_KIT_KEYS = (
    *("stop.height_mm", "frame.plate_yield_mpa", "frame.bolt_mm", "frame.bolt_yield_mpa"),
    *("frame.bumper_mm", "print.bumper_modulus_mpa", "print.bumper_resilience_percent"),
    *("print.along_layers_mpa", "print.creep_percent"),
    *("limits.side_stiffness_n_per_mm", "limits.bumper_dent_percent"),
)


class SteelKit(FrameKind, Drive):
    title = "steel kit"
    deepest_drop = 1.3  # a thick bar needs a long clevis, and so a long strut
    adjustable_keys = (
        AdjustableKey("handle.bar_width_mm", stock=tuple(sorted({w for w, _ in FLAT_BARS_MM}))),
        AdjustableKey("handle.bar_thickness_mm", stock=tuple(sorted({t for _, t in FLAT_BARS_MM}))),
        AdjustableKey("frame.seat_mm"),
        AdjustableKey("shaft.strut_diameter_mm", stock=THREADS_MM),
        AdjustableKey("shaft.handle_diameter_mm", stock=THREADS_MM),
        AdjustableKey("frame.plate_mm", stock=PLATES_MM),
        AdjustableKey("frame.bolt_mm", stock=THREADS_MM),
        AdjustableKey("frame.rod_mm", stock=THREADS_MM),
        AdjustableKey("frame.bumper_mm"),
    )

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("frame", "shaft", "pins", "bearings")

    def topics(self, design: Design) -> tuple[Topic, ...]:
        gaps = (*drive_of(design).gaps(), stops.GAPS)
        return (
            *(motion.TOPIC, stops.TOPIC, shafts.TOPIC, frame.TOPIC, plastic.TOPIC),
            *(sideways.TOPIC, sideways.STIFFNESS, bounce.TOPIC, _MASS, *gaps),
        )

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        if not design.has_frame:
            return ("print.across_layers_mpa", *_KIT_KEYS)
        return (
            "print.across_layers_mpa",
            *THESIS_KEYS,
            *["pins.diameter_mm"] * (not design.has_gears),
        )

    def joint_diameter(self, design: Design) -> Real:
        return StrutParts(design).rod if design.has_frame else design.mount.joint_ball_mm

    def strut_fittings(self, design: Design) -> Real:
        return StrutParts(design).fittings

    def preload_room(self, design: Design) -> Real:
        return drive_of(design).strut(design).preload_range[1]

    def with_hardware(self, design: Design) -> Design:
        return with_hardware(design)

    def cost(self, design: Design, found: Figures) -> Real:
        steel_kg = rough_mass(outline_of(design)) if design.has_frame else 0.0
        return 0.005 * design.shaft.handle_diameter_mm + 0.03 * steel_kg

    def side_view(self, design: Design) -> "Figure":
        from .side_view import steel_side_view

        return steel_side_view(design)

    def kit(self, design: Design, at_deg: float = 0.0) -> "Kit":
        from .solids.assembly import assemble

        return assemble(design, at_deg)

    def manual_steps(self, design: Design, kit: "Kit", flats: "dict[Line, Flat]") -> "list[Step]":
        from ...kit.manual import chores
        from .manual import making

        assembly = chores.with_wiring(kit.steps, design)
        return [chores.ordering(), *making(design, flats), *assembly, chores.calibrating()]

    def templates(self, design: Design) -> "list[tuple[str, Flat]]":
        from .templates import foot_templates

        return foot_templates(design)

    # As a Drive: the strut on the handle.

    def strut(self, design: Design) -> Strut:
        return Strut(design, Linkage.of(design))

    def footprint(self, design: Design) -> Footprint:
        return self.strut(design).footprint

    def handle_holes(self, design: Design) -> tuple[tuple[Real, Real], ...]:
        return ((design.mount.height_mm, StrutParts(design).rod),)

    def stop_height(self, design: Design) -> Real:
        return least_stop_height(design, Linkage.of(design))

    def solids(self, design: Design, at_deg: float, insert: "Insert | None") -> "Unit":
        from ...strut.solids.unit import strut_on_handle

        return strut_on_handle(design, float(Frame(design).inner_width), at_deg, insert)

    def gaps(self) -> tuple[Topic, ...]:
        return (gaps_topic(strut_clearances),)


KIND = SteelKit()
