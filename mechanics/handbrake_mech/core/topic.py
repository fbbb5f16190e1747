"""The shape of a topic: a group of figures, with its checks, their words and its report lines."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..design.sections import Design
from ..units import Real
from .results import Figures


class Wording(NamedTuple):
    title: str
    basis: str
    change: str  # {names} are filled in from the topic's remedies; keys that it names are tried
    strength: bool = False  # a check of strength or life: it limits the preload
    same_as: str = ""  # an old name of that check, which only the JSON still gives


@dataclass(frozen=True)
class Check:
    name: str
    value: Real
    unit: str
    low: Real = None
    high: Real = None
    wording: Wording | None = None  # if it is not among its topic's

    @property
    def passed(self) -> Real:
        if self.low is None:
            return self.value <= self.high
        if self.high is None:
            return self.value >= self.low
        return (self.value >= self.low) & (self.value <= self.high)

    @property
    def spare(self) -> Real:
        """The distance to the nearer limit as a share of it, negative on the wrong side."""
        spare = np.inf
        for limit, side in ((self.low, 1), (self.high, -1)):
            if limit is not None:
                spare = np.minimum(
                    spare, side * (self.value - limit) / np.where(limit > 0, limit, 1)
                )
        return spare


def no_figures(design: Design, found: Figures) -> None:
    return None


def no_checks(design: Design, found: Figures) -> list[Check]:
    return []


def _no_remedies(design: Design, found: Figures) -> Mapping[str, object]:
    return {}


def _no_lines(design: Design, found: Figures) -> list[tuple[str, str]]:
    return []


@dataclass(frozen=True)
class Topic:
    """Solve passes designs of arrays to figures and checks; the rest see a single design."""

    # Gives a result, several in a tuple, or None. It gets the results of the topics before it.
    figures: Callable[[Design, Figures], object]
    checks: Callable[[Design, Figures], list[Check]]
    wording: Mapping[str, Wording]
    remedies: Callable[[Design, Figures], Mapping[str, object]] = _no_remedies
    lines: Callable[[Design, Figures], list[tuple[str, str]]] = _no_lines  # label, text
    layout_only: bool = False  # its checks read no figure and no preload, and are slow
    report_only: bool = False  # it has no checks and takes no arrays, so solve leaves it out
