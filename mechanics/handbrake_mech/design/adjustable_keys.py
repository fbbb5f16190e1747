"""A key that advice may try other values for."""

from typing import NamedTuple

import numpy as np

from ..units import Real
from .keys import keys_of
from .sections import Design

_RATIOS = np.geomspace(0.25, 4, 141)


class AdjustableKey(NamedTuple):
    """A key to try when a check fails. The topics must accept an array as its value."""

    key: str
    step: float = 1.0
    stock: tuple[float, ...] = ()  # if it comes in these sizes only

    def now(self, design: Design) -> float:
        section, key = self.key.split(".")
        return float(getattr(getattr(design, section), key))

    def set(self, design: Design, value: Real) -> Design:
        section, key = self.key.split(".")
        return design.changed(**{section: {key: value}})

    def values(self, design: Design) -> Real:
        """Every step near the design's own value, and coarser ones farther off."""
        section, key = self.key.split(".")
        rule, now = keys_of(getattr(design, section))[key], self.now(design)
        spread = np.append(now * _RATIOS, now + self.step * np.arange(-100, 101))
        values = np.array(self.stock or sorted(set(np.round(spread / self.step) * self.step)))
        return np.round(values[(values >= rule.low) & (values <= rule.high)], 6)
