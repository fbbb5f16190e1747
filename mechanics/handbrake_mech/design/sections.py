"""Every input of a design. The defaults are the thesis's, or are marked as assumed."""

# ruff: noqa: RUF009  (every section is frozen, so one instance can be the default)

from dataclasses import dataclass, fields, replace
from typing import Any

from ..cam.keys import Cam
from ..frames.printed.keys import PrintedFrame
from ..frames.steel.keys import SteelFrame
from ..sensors.as5600.keys import As5600
from ..sensors.load_cell.keys import LoadCell
from ..sensors.pot.keys import Gears, Pot, Slider, TorsionSpring
from ..strut.keys import Mount
from .keys import number, text
from .kinds import KitChoice, Sensor


@dataclass(frozen=True)
class Target:
    """What the hand should feel."""

    force_kg: float = number(2.5, 0.05, 200, "force at the grip at full pull")
    tolerance_percent: float = number(5.0, 0.1, 90, "how far off that force may be (assumed)")


@dataclass(frozen=True)
class Handle:
    """A flat bar, upright at rest, pulled edgewise."""

    length_mm: float = number(250.0, 20, 2000, "distance from the pivot to the grip's middle")
    travel_deg: float = number(20.0, 1, 120, "angle from rest to full pull")
    yank_n: float = number(150.0, 1, 10_000, "hardest pull, or twice the force if more (assumed)")
    bar_width_mm: float = number(20.0, 1, 200, "steel bar's size in the direction of the pull")
    bar_thickness_mm: float = number(5.0, 0.5, 200, "steel bar's size sideways")
    bar_density_kg_per_m3: float = number(7850.0, 100, 25_000, "density of the bar: steel")
    bar_yield_mpa: float = number(235.0, 1, 3000, "yield stress of the bar: S235 steel")
    grip_mass_kg: float = number(0.08, 0, 20, "mass of the grip and its bolts (assumed)")


@dataclass(frozen=True)
class Spring:
    """The compression spring, from its catalogue page."""

    name: str = text("", "your own label or order number")
    free_length_mm: float = number(50.8, 1, 2000, "length of the spring with no load")
    max_deflection_mm: float = number(30.68, 0.5, 2000, "most that the spring may be compressed")
    rate_n_per_mm: float = number(2.43, 0.001, 10_000, "stiffness of the spring")
    preload_mm: float = number(0.0, 0, 2000, "compression with the handle at rest")
    solid_length_mm: float = number(0.0, 0, 2000, "length with the coils touching; 0 if not known")
    outer_diameter_mm: float = number(
        0.0, 0, 500, "coil's outside, or a die spring's hole; 0 if not known"
    )
    inner_diameter_mm: float = number(
        0.0, 0, 500, "coil's inside, or a die spring's rod; 0 if not known"
    )
    wire_mm: float = number(0.0, 0, 50, "diameter of round wire; 0 if not known")
    kind: str = text("round", 'a spring of "round" wire, or a "die" spring', "round", "die")
    tolerance_percent: float = number(10.0, 0, 50, "how far the spring's rate may be off (assumed)")
    part_number: str = text("", "what to order")
    source: str = text("", "the seller or standard that the figures come from")
    material: str = text(
        "steel", "what the wire is made of", "steel", "stainless", "stainless_316", "bronze"
    )


@dataclass(frozen=True)
class Stop:
    """The end stop at full pull."""

    on: str = text("shaft", 'what the end stop bears on: "shaft" or "handle"', "shaft", "handle")
    height_mm: float = number(90.0, 5, 2000, "distance from the pivot up to the stops")


@dataclass(frozen=True)
class Shaft:
    """The strut's shaft and the handle's shaft."""

    strut_diameter_mm: float = number(6.0, 1, 100, "screw or rod at the strut's fixed end")
    strut_overhang_mm: float = number(50.0, 1, 1000, "length of the strut shaft's two cantilevers")
    strut_load_kg: float = number(4.0, 0, 5000, "least load on each end of the strut's shaft")
    handle_diameter_mm: float = number(6.0, 1, 100, "screw or rod at the handle's pivot")
    handle_span_mm: float = number(40.0, 1, 1000, "distance between the pivot's bearings (assumed)")
    twist_length_mm: float = number(
        30.0, 1, 1000, "shaft's length from handle to gear or stop (assumed)"
    )
    yield_mpa: float = number(235.0, 1, 3000, "yield stress of both shafts: S235 steel")
    shear_modulus_gpa: float = number(79.3, 0.1, 500, "shear modulus of both shafts: steel")


@dataclass(frozen=True)
class Pins:
    """Cross pins that fix the handle and the gears to their shafts."""

    diameter_mm: float = number(2.0, 0.5, 50, "diameter of a cross pin and its hole (assumed)")
    yield_mpa: float = number(235.0, 1, 3000, "yield stress of the pins: mild steel (assumed)")


@dataclass(frozen=True)
class Bearings:
    """Four ball bearings, two on each shaft. All assumed."""

    static_rating_n: float = number(800.0, 1, 1e6, "static rating of a bearing, C0")
    dynamic_rating_n: float = number(2000.0, 1, 1e6, "dynamic rating C, for a million turns")
    life_turns: float = number(100_000.0, 1, 1e10, "life wanted of a bearing")
    shock_factor: float = number(1.75, 1, 10, "factor on a bearing's load for shocks, Ka")
    reliability_factor: float = number(
        0.2, 0.01, 1, "factor on a bearing's life for reliability, Kr"
    )
    friction: float = number(0.002, 0, 1, "friction coefficient of a bearing, at its bore")
    seal_drag_n_mm: float = number(2.0, 0, 10_000, "drag of each bearing's seals")


@dataclass(frozen=True)
class Print:
    """Fits for your printer, and the strength of what it prints. All assumed."""

    backlash_mm: float = number(0.15, 0, 5, "play between the teeth, on the pitch circle")
    clearance_mm: float = number(0.2, 0, 2, "play added to the diameter of every printed hole")
    spare_teeth: int = number(2, 1, 50, "extra teeth at each end of a gear")
    bumper_modulus_mpa: float = number(26.0, 0.5, 500, "stiffness of the bumper's TPU 95A")
    bumper_resilience_percent: float = number(
        30.0, 0, 90, "energy that a bumper gives back (assumed)"
    )
    hub_height_mm: float = number(7.0, 2, 100, "height of a gear's hub above its teeth")
    along_layers_mpa: float = number(
        44.0, 5, 200, "plastic's strength along its layers: low, for PETG"
    )
    across_layers_mpa: float = number(
        18.0, 2, 200, "plastic's strength across its layers: low, for PETG"
    )
    creep_percent: float = number(
        15.0, 1, 50, "share of the plastic's strength that lasts for years"
    )


@dataclass(frozen=True)
class Limits:
    """What the checks accept. The safety factor is the thesis's; the rest are assumed."""

    safety_factor: float = number(2.0, 1, 20, "a part's strength over its allowed stress")
    solid_margin_percent: float = number(
        10.0, 0, 90, "share of the spring's deflection left unused"
    )
    side_stiffness_n_per_mm: float = number(
        0.0, 0, 1000, "least stiffness sideways; with 0 the report only advises"
    )
    life_pulls: float = number(100_000.0, 1000, 1e7, "full pulls that the spring must last")
    rest_force_n: float = number(2.0, 0.01, 1000, "least force at the grip at rest")
    return_time_ms: float = number(100.0, 1, 10_000, "longest return from full pull")
    return_speed_m_per_s: float = number(
        6.0, 0.01, 100, "fastest landing, unless the bumper takes more"
    )
    bumper_dent_percent: float = number(
        50.0, 1, 80, "deepest dent, as a share of the bumper's wall"
    )
    dead_centre_margin_deg: float = number(
        15.0, 0, 170, "least angle from full pull to dead centre"
    )
    twist_deg: float = number(1.0, 0.001, 45, "most twist of the handle's shaft")
    friction_percent: float = number(5.0, 0.01, 100, "most friction, as a share of the hand force")
    contact_ratio: float = number(1.2, 1, 3, "least mean number of teeth in contact")
    sensor_margin_percent: float = number(
        5.0, 0, 45, "share of the sensor's track left unused at each end"
    )
    adc_steps: int = number(100, 1, 10_000_000, "fewest sensor steps over the travel")


@dataclass(frozen=True)
class Design:
    """One handbrake. With no arguments it is the thesis's."""

    kit: KitChoice = KitChoice()
    target: Target = Target()
    handle: Handle = Handle()
    spring: Spring = Spring()
    mount: Mount = Mount()
    cam: Cam = Cam()
    stop: Stop = Stop()
    frame: SteelFrame = SteelFrame()
    printed: PrintedFrame = PrintedFrame()
    shaft: Shaft = Shaft()
    pins: Pins = Pins()
    bearings: Bearings = Bearings()
    sensor: Sensor = Sensor()
    gears: Gears = Gears()
    pot: Pot = Pot()
    torsion_spring: TorsionSpring = TorsionSpring()
    slider: Slider = Slider()
    load_cell: LoadCell = LoadCell()
    as5600: As5600 = As5600()
    print: Print = Print()
    limits: Limits = Limits()

    def changed(self, **changes: dict[str, Any]) -> "Design":
        """A copy with new values, unvetted: design.changed(handle={"length_mm": 300})."""
        new = {name: replace(getattr(self, name), **keys) for name, keys in changes.items()}
        return replace(self, **new)

    def sections(self) -> dict[str, Any]:
        return {entry.name: getattr(self, entry.name) for entry in fields(self)}

    @property
    def has_frame(self) -> bool:
        """Whether it can be built as a kit, whose stops bear on the handle. The thesis's cannot."""
        return self.stop.on == "handle" or self.kit.frame != "steel"

    @property
    def has_cam(self) -> bool:
        return bool(self.cam.feel)

    @property
    def force_unit(self) -> str:
        """Its name in design.kinds."""
        return "cam" if self.has_cam else "strut"

    @property
    def has_gears(self) -> bool:
        """Whether printed gears, or a pinion and rack, move a potentiometer."""
        return self.sensor.kind == "pot"

    @property
    def has_cell(self) -> bool:
        return self.sensor.kind == "load_cell"

    @property
    def has_rack(self) -> bool:
        return self.has_gears and self.gears.drive == "rack"
