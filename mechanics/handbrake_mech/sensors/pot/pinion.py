"""The middle of the potentiometer's gear: its bore, its set screw and the seat of its spring."""

from dataclasses import dataclass

from ...design.sections import Design
from ...files import InputError
from ...physics.gears import Gear
from ...stock.fasteners import thread
from .layout import GearPair

KNURL_DEPTH = 0.3
LEAST_WALL = 1.2
# In the toothed plate, which is the part that the shortest shaft reaches right through.
SET_SCREW, SET_SCREW_LEVEL = thread(3), 3.3
_SET_SCREW_LENGTHS = (8.0, 6.0, 5.0, 4.0, 3.0)
CLAMP_HEIGHT = 7.5
_ARBOR_SHARE = 0.9  # a torsion spring shrinks as it is wound, so its hub is thinner than its coil


@dataclass(frozen=True)
class Centre:
    """Radii and levels of the gear as it prints. The set screw comes in from -x."""

    design: Design

    @property
    def gear(self) -> Gear:
        return GearPair(self.design).pinion

    @property
    def bore(self) -> float:
        return self.design.pot.shaft_diameter_mm + self.design.print.clearance_mm

    @property
    def arbor(self) -> float:
        return _ARBOR_SHARE * self.design.torsion_spring.inner_diameter_mm / 2

    @property
    def least_coil(self) -> float:
        return (self.bore + 2 * LEAST_WALL) / _ARBOR_SHARE

    @property
    def top(self) -> float:
        return float(GearPair(self.design).pinion_height)

    @property
    def groove(self) -> float:
        coil = self.design.torsion_spring
        return coil.inner_diameter_mm / 2 + coil.wire_mm + self.design.print.clearance_mm + 0.1

    @property
    def rim(self) -> float:
        """Of the boss. It stays clear of the other gear's tips."""
        wanted = max(self.groove, self.nut_end) + 3
        return float(min(wanted, self.gear.root_radius - 0.1 * self.gear.module))

    @property
    def has_groove(self) -> bool:
        return self.rim >= self.groove + 2

    @property
    def spring_floor(self) -> float:
        return max(CLAMP_HEIGHT, self.design.gears.face_width_mm)

    @property
    def boss_top(self) -> float:
        depth = min(2.5 * self.design.torsion_spring.wire_mm, (self.top - self.spring_floor) / 2)
        return self.spring_floor + depth * self.has_groove

    @property
    def nut_start(self) -> float:
        return self.bore / 2 + LEAST_WALL

    @property
    def nut_end(self) -> float:
        return float(self.nut_start + SET_SCREW.nut + 0.2)

    @property
    def has_nut(self) -> bool:
        """Otherwise the set screw cuts its own thread."""
        return self.rim >= self.nut_end + 2

    @property
    def set_screw_length(self) -> float:
        """The longest that ends inside the root circle, clear of the other gear and the cover."""
        room = self.gear.root_radius - self.design.pot.shaft_diameter_mm / 2
        for length in _SET_SCREW_LENGTHS:
            if length <= room:
                return length
        raise InputError(
            f"gears.pot_teeth: {self.gear.teeth} teeth leave no room for the set screw; "
            "use more teeth or a larger gears.module_mm"
        )
