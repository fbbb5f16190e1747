"""A calibration that has been measured, and waits for the user to apply it."""

from dataclasses import dataclass

from ..settings.model import Settings
from .calibration import Measurement
from .force import weighed, weighed_twice


@dataclass(frozen=True)
class Proposal:
    """With `weights`, each measurement is of one of them. `rest_kg` is a known preload."""

    measurements: tuple[Measurement, ...]
    weights: tuple[float, ...] = ()
    rest_kg: float = 0.0

    @property
    def last(self) -> Measurement:
        return self.measurements[-1]

    def replaces_dead_zones(self, settings: Settings) -> bool:
        """Whether it would change dead zones that are not at their defaults."""
        return not self.weights and bool(self.last.tuned_dead_zones_changed(settings))

    def changes(self, settings: Settings, keep_dead_zones: bool = False) -> dict[str, object]:
        """Raises BadInput if the weights make no sense."""
        if len(self.weights) == 2:
            first, second = zip(self.measurements, self.weights, strict=True)
            return weighed_twice(first, second, settings)
        if self.weights:
            return weighed(self.last, self.weights[0], settings, self.rest_kg)
        return (
            self.last.travel_changes(settings) if keep_dead_zones else self.last.changes(settings)
        )
