"""How a handle that is let go bounces off its bumper. The game sees each bounce as a short pull."""

from dataclasses import dataclass

import numpy as np

from ..core.mechanisms import force_unit
from ..core.results import Figures, figure
from ..core.topic import Topic, no_checks
from ..design.sections import Design
from ..units import Real
from .motion import Return

_NOTICED = 0.05  # of the travel
_MOST_BOUNCES = 50
_STATIONS = 400


@dataclass(frozen=True)
class Bounce:
    peak_percent: float = figure("bounce.peak_percent")  # of the travel, in the first bounce
    settle_ms: float = figure("bounce.settle_ms")  # from letting go, until it stays under 5%


def _figures(design: Design, found: Figures) -> Bounce | None:
    """Each landing keeps a share of the energy. Friction works against the handle both ways."""
    handle, flight = design.handle, found[Return]
    if not design.has_frame:
        return None
    if not flight.energy_j > 0:
        return Bounce(0.0, np.inf)
    angles = np.linspace(0, np.radians(handle.travel_deg), _STATIONS)
    torque = force_unit(design).hand_force(design, np.degrees(angles)) * handle.length_mm
    stored = np.append(0, np.cumsum((torque[1:] + torque[:-1]) / 2 * np.diff(angles)))
    rubbed = flight.friction_n * handle.length_mm * angles
    # What the return lost beyond friction went into lifting the handle.
    landing = 1000 * flight.energy_j
    lifted = (stored[-1] - rubbed[-1] - landing) * (1 - np.cos(angles)) / (1 - np.cos(angles[-1]))
    outward, homeward = stored - lifted + rubbed, stored - lifted - rubbed
    landing_rate = 1000 * flight.speed_m_per_s / handle.length_mm  # radians a second

    def seconds(start: float, peak: float, work: Real) -> float:
        """Between an angle and the peak, where it stands still."""
        u = (np.arange(32) + 0.5) / 32  # with angle = peak − span·u², the integrand is smooth
        span = peak - start
        energy = np.interp(peak, angles, work) - np.interp(peak - span * u**2, angles, work)
        rate = landing_rate * np.sqrt(np.maximum(energy, 1e-9) / landing)
        return float(np.mean(2 * span * u / rate))

    noticed, now = _NOTICED * angles[-1], flight.time_ms / 1000
    settled = seconds(noticed, angles[-1], homeward)
    peaks, energy = [], landing
    for _ in range(_MOST_BOUNCES):
        energy *= design.print.bumper_resilience_percent / 100
        peaks.append(peak := float(np.interp(energy, np.maximum.accumulate(outward), angles)))
        if peak <= noticed:
            break
        now += seconds(0, peak, outward)
        settled = now + seconds(noticed, peak, homeward)
        now += seconds(0, peak, homeward)
        energy = float(np.interp(peak, angles, homeward))
    return Bounce(100 * peaks[0] / angles[-1], 1000 * settled)


def _lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    if not design.has_frame or np.isinf(found[Bounce].settle_ms):
        return []
    bounce = found[Bounce]
    words = (
        f"let go at full pull, it comes back to {bounce.peak_percent:.0f}% of the travel, and "
        f"stays under {_NOTICED:.0%} after {bounce.settle_ms:.0f} ms; the bumper gives back "
        f"{design.print.bumper_resilience_percent:g}% of the energy (assumed)"
    )
    return [("Bounce", words)]


TOPIC = Topic(_figures, no_checks, {}, lines=_lines, report_only=True)
