"""Lay out the candidates that solve tries, in blocks small enough to stay in the cache."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..core.mechanisms import frame_of
from ..design.sections import Design, Spring
from ..physics.linkage import Linkage, least_drop
from ..units import GRAVITY, Real

# Only preloads that land within the force tolerance can pass, so the sweep spends itself there.
_ACROSS_TOLERANCE = np.array([-0.9, -0.45, 0.0, 0.45, 0.9])
_HAND_ROOM_MM = 80  # between the strut's joint and the middle of the grip
_LONG_TRAVEL_DEG = 20  # past this a strut may have to reach below the pivot to hold its spring
_MAX_ANGLE_DEG = 60
_MAX_LEVELS = 200
_BLOCK_MOUNTINGS = 25_000


def _levels(low: float, high: float, count: int, step: float) -> Real:
    """Evenly spread values that a builder can mark out: multiples of step, or the two ends."""
    values = np.round(np.linspace(low, high, count) / step) * step
    values[[0, -1]] = low, high
    return np.unique(np.clip(values, low, high))


def _placements(length: float, travel_deg: float, count: int, deepest: float) -> Real:
    """Rows of (length, height, drop)."""
    highest = np.clip(length - _HAND_ROOM_MM, 0.4 * length, 0.7 * length)
    heights = _levels(max(5, round(0.08 * length)), round(highest), count, 1)[:, None]
    least = np.floor(least_drop(heights, travel_deg)) + 2
    most = np.maximum(heights * max(deepest, travel_deg / _LONG_TRAVEL_DEG), 1.5 * least)
    drops = np.round(least + (most - least) * np.linspace(0, 1, count))
    fresh = np.diff(drops, prepend=0) > 0
    return np.column_stack(
        [np.broadcast_to(column, drops.shape)[fresh] for column in (length, heights, drops)]
    )


@dataclass(frozen=True)
class Mountings:
    """Handle lengths and strut positions, whose geometry is worked out once for all springs."""

    design: Design
    lengths: Real
    linkage: Linkage

    def __len__(self) -> int:
        """The candidates for one spring."""
        return len(self.lengths) * len(_ACROSS_TOLERANCE)

    @cached_property
    def _stroke(self) -> Real:
        return self.linkage.stroke

    @cached_property
    def _spring_force(self) -> Real:
        """What gives the hand the target."""
        arm = self.linkage.arm(self.linkage.travel_deg)
        return self.design.target.force_kg * GRAVITY * self.lengths / arm

    def misfit(self, spring: Spring) -> Real:
        """For each mounting, the mm by which it is hopeless: the spring would go solid, be slack
        at rest, or be longer than the strut. Nothing that passes every check is above zero."""
        tolerance = self.design.target.tolerance_percent / 100
        compression = self._spring_force / spring.rate_n_per_mm
        solid = compression * (1 - tolerance) - spring.max_deflection_mm
        slack = self._stroke - compression * (1 + tolerance)
        fittings = frame_of(self.design).strut_fittings(replace(self.design, spring=spring))
        cramped = fittings + spring.free_length_mm - self.linkage.rest_length
        return np.maximum(np.maximum(solid, slack), cramped)

    def candidates(self, spring: Spring, chosen: Real = slice(None)) -> Design:
        """A design of arrays: each of the chosen mountings, with each preload."""
        shares = 1 + _ACROSS_TOLERANCE * self.design.target.tolerance_percent / 100
        compression = np.outer(self._spring_force[chosen] / spring.rate_n_per_mm, shares)
        preload = np.maximum(compression - self._stroke[chosen, None], 0).ravel()

        def each(values: Real) -> Real:
            return np.repeat(values[chosen], len(shares))

        return replace(self.design, spring=spring).changed(
            handle={"length_mm": each(self.lengths)},
            spring={"preload_mm": np.round(preload, 1)},
            mount={
                "height_mm": each(self.linkage.height),
                "angle_deg": each(self.linkage.angle_deg),
                "drop_mm": each(self.linkage.drop),
            },
        )


@dataclass(frozen=True)
class Grid:
    design: Design
    placements: Real
    angles: Real

    @classmethod
    def covering(cls, design: Design, lengths: tuple[float, float], candidates: int) -> "Grid":
        """The coarsest grid with this many candidates, or the finest one if there is none."""
        own_length = np.clip(design.handle.length_mm, *lengths)
        travel, deepest = design.handle.travel_deg, frame_of(design).deepest_drop
        if places := frame_of(design).strut_places(design):
            count = candidates // (len(_ACROSS_TOLERANCE) * np.prod([len(one) for one in places]))
            tried = np.union1d(_levels(*lengths, int(np.clip(count, 3, 200)), 5), own_length)
            length, height, anchor = np.meshgrid(tried, *places[:2], indexing="ij")
            rows = np.column_stack([length.ravel(), height.ravel(), (height - anchor).ravel()])
            return cls(design, rows, places.angles_deg)
        # No grid has more than about half its levels to the fourth power in mountings.
        coarsest = int(np.clip((2 * candidates / len(_ACROSS_TOLERANCE)) ** 0.25 - 3, 4, 60))
        for levels in range(coarsest, _MAX_LEVELS + 1):
            tried = np.union1d(_levels(*lengths, levels // 2, 5), own_length)
            rows = np.concatenate(
                [_placements(length, travel, levels, deepest) for length in tried]
            )
            angles = -(-candidates // (len(rows) * len(_ACROSS_TOLERANCE)))
            if angles <= min(levels, _MAX_ANGLE_DEG + 1):
                break
        return cls(design, rows, _levels(0, _MAX_ANGLE_DEG, min(max(angles, 2), 1000), 1))

    @property
    def starts(self) -> range:
        return range(0, len(self.placements) * len(self.angles), _BLOCK_MOUNTINGS)

    def blocks(self) -> Iterator[Mountings]:
        travel = self.design.handle.travel_deg
        for start in self.starts:
            index = np.arange(start, min(start + _BLOCK_MOUNTINGS, self.starts.stop))
            length, height, drop = self.placements[index // len(self.angles)].T
            angle = self.angles[index % len(self.angles)]
            keep = Linkage(height, angle, drop, travel).possible
            linkage = Linkage(height[keep], angle[keep], drop[keep], travel)
            yield Mountings(self.design, length[keep], linkage)
