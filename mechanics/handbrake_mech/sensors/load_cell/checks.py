"""A load cell under the spring: its capacity, its load in a yank, and its counts."""

from dataclasses import dataclass

import numpy as np

from ...checks.hand import hardest_pull
from ...core.results import Figures, Pull, SensorLoad, figure
from ...core.topic import Check, Topic, Wording
from ...design.sections import Design
from ...physics import sensors
from ...physics.springs import coil
from ...strut.layout import StrutParts
from ...units import GRAVITY, Real

WORDING = {
    "cell_range": Wording(
        "Load cell at full pull",
        "The force of a spring at the stiff end of its tolerance, against the cell's capacity.",
        "Use a larger cell, or set load_cell.capacity_kg to 0 to have one picked.",
        strength=True,
    ),
    "cell_overload": Wording(
        "Load cell in a yank",
        "The stop takes a yank, and gives by limits.twist_deg. The cell feels only the spring, "
        "unless that is solid by then. The cell's safe load is assumed.",
        "Use a larger cell, or lower spring.preload_mm so that the stop is reached first.",
        strength=True,
    ),
    "cell_counts": Wording(
        "Counts from rest to full",
        "The cell's output into an HX711 or NAU7802 at a gain of 128. The limit is assumed.",
        "Use a smaller cell, or less preload. A force that hardly rises needs an angle sensor.",
    ),
    "cell_bore": Wording(
        "Load cell round the guide",
        "The cell's bore must be 1 mm wider than the strut's sleeve. If they rub, the reading "
        "lags on the way back.",
        "Choose a cell with a larger load_cell.bore_mm. A thick bar or rod needs a thicker guide.",
    ),
}


@dataclass(frozen=True)
class CellLoads(SensorLoad):
    """The cell that is used, and what it carries."""

    capacity_kg: float = figure("load_cell.capacity_kg")
    load_rest_kg: float = figure("load_cell.load_rest_kg")
    load_full_kg: float = figure("load_cell.load_full_kg")
    load_stiffest_kg: float = figure("load_cell.load_stiffest_kg")
    load_yank_kg: float = figure("load_cell.load_yank_kg")
    counts: float = figure("load_cell.counts")


def _figures(design: Design, found: Figures) -> CellLoads:
    pull = found[Pull]
    spring, cell = design.spring, design.load_cell
    full_kg = pull.spring_force_n / GRAVITY
    compression, stroke = pull.compression_mm, pull.stroke_mm
    kg_per_mm = spring.rate_n_per_mm / GRAVITY
    stiffest = 1 + spring.tolerance_percent / 100

    pressed = compression + stroke * design.limits.twist_deg / design.handle.travel_deg
    is_solid = pressed >= spring.free_length_mm - coil(spring).solid_length
    whole_yank = full_kg * hardest_pull(design, pull) / np.maximum(pull.force_full_n, 1e-6)
    yank_kg: Real = np.maximum(stiffest * kg_per_mm * pressed, np.where(is_solid, whole_yank, 0))

    needed = np.maximum(stiffest * full_kg, yank_kg * 100 / cell.safe_load_percent)
    capacity = cell.capacity_kg or sensors.least_capacity(needed)
    return CellLoads(
        capacity_kg=capacity,
        load_rest_kg=full_kg - kg_per_mm * stroke,
        load_full_kg=full_kg,
        load_stiffest_kg=stiffest * full_kg,
        load_yank_kg=yank_kg,
        counts=sensors.cell_counts(kg_per_mm * stroke, capacity, cell.output_mv_per_v),
        drag_n_mm=0.0,
        jam_torque_n_mm=0.0,
    )


def _checks(design: Design, found: Figures) -> list[Check]:
    loads = found[CellLoads]
    cell, capacity = design.load_cell, loads.capacity_kg
    safe_load = capacity * cell.safe_load_percent / 100
    return [
        Check("cell_range", loads.load_stiffest_kg, "kg", high=capacity),
        Check("cell_overload", loads.load_yank_kg, "kg", high=safe_load),
        Check("cell_counts", loads.counts, "counts", low=cell.least_counts),
        Check("cell_bore", cell.bore_mm - StrutParts(design).sleeve, "mm", low=1.0),
    ]


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    loads = found[CellLoads]
    rest, full, yank = loads.load_rest_kg, loads.load_full_kg, loads.load_yank_kg
    cell = (
        f"{found[CellLoads].capacity_kg:g} kg, carrying {rest:.1f} at rest, {full:.1f} at full "
        f"pull and {yank:.1f} in a yank"
    )
    return [
        ("Load cell", cell),
        ("Sensor", f"{found[CellLoads].counts:,.0f} counts rest to full"),
    ]


TOPIC = Topic(_figures, _checks, WORDING, lines=_lines)
