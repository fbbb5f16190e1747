"""Typed results: what one topic works out for the next, and how the JSON report is made of them.

A field is typed as a float, as a design's keys are. `solve` passes arrays through the same code.
"""

from dataclasses import dataclass, field, fields, replace
from typing import Any, TypeVar

import numpy as np

from ..units import Real

Result = TypeVar("Result")


def figure(json_name: str) -> Any:
    """A field of a result that the JSON report gives as "group.key", unless it is None."""
    return field(metadata={"json": json_name})


class Figures:
    """The results so far, found by their class: found[Pull].force_full_n."""

    def __init__(self, *results: Any) -> None:
        self._results = results

    def __getitem__(self, kind: type[Result]) -> Result:
        for result in reversed(self._results):
            if isinstance(result, kind):
                return result
        raise KeyError(f"no topic has given {kind.__name__}")

    def plus(self, given: object) -> "Figures":
        """With what a topic gave: one result, a tuple of them, or None."""
        more = given if isinstance(given, tuple) else () if given is None else (given,)
        return Figures(*self._results, *more)

    def take(self, which: Real) -> "Figures":
        """For some of the candidates of a block."""
        return Figures(
            *(
                replace(one, **{name: v[which] for name, v in vars(one).items() if np.ndim(v)})
                for one in self._results
            )
        )

    def by_json_name(self) -> dict[str, Real]:
        return {
            entry.metadata["json"]: value
            for result in self._results
            for entry in fields(result)
            if "json" in entry.metadata and (value := getattr(result, entry.name)) is not None
        }


@dataclass(frozen=True)
class Pull:
    """What the force unit does to the hand and the handle: at full pull, unless it says rest."""

    force_rest_n: float = figure("hand.force_rest_n")
    rest_n_per_mm: float = figure("hand.rest_n_per_mm")  # for each mm of preload
    force_full_n: float = figure("hand.force_full_n")
    force_full_kg: float = figure("hand.force_full_kg")
    force_thesis_method_kg: float = figure("hand.force_thesis_method_kg")
    rise_full_n_per_deg: float = figure("hand.rise_full_n_per_deg")
    compression_mm: float = figure("spring.compression_mm")
    stroke_mm: float = figure("spring.stroke_mm")
    spring_force_n: float = figure("spring.force_full_n")
    preload_for_target_mm: float = figure("spring.preload_for_target_mm")
    anchor_x_mm: float = figure("strut.anchor_x_mm")
    anchor_y_mm: float = figure("strut.anchor_y_mm")
    rest_length_mm: float = figure("strut.rest_length_mm")
    full_length_mm: float = figure("strut.full_length_mm")
    fittings_room_mm: float = figure("strut.fittings_room_mm")
    dead_centre_deg: float = figure("strut.dead_centre_deg")
    push_across_n: float = figure("handle.push_across_n")
    push_along_n: float = figure("handle.push_along_n")
    push_height_mm: float = figure("handle.push_height_mm")
    push_offset_mm: float = figure("handle.push_offset_mm")  # from the middle of the frame
    friction_n_mm: float = figure("friction.unit_n_mm")  # its own, about the pivot
    # What is held against target.force_kg. With a cam, the pull may end below it.
    rated_force_n: float = figure("hand.rated_force_n")

    @property
    def pivot_load_n(self) -> float:
        load: float = np.sqrt((self.force_full_n - self.push_across_n) ** 2 + self.push_along_n**2)
        return load


@dataclass(frozen=True)
class SensorLoad:
    """The torque that a sensor takes from the handle's pivot: in use, and at the very most."""

    drag_n_mm: float = figure("sensor.drag_n_mm")
    jam_torque_n_mm: float = figure("sensor.jam_torque_n_mm")
