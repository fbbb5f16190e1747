"""What a search for a design is asked, and what it finds."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field

import numpy as np

from ..design.sections import Design, Spring


@dataclass
class Outcome:
    tried: int = 0
    passed: int = 0
    ranked: list[tuple[float, Design]] = field(default_factory=list)  # by cost, best first
    nearest: Design | None = None  # when none passes: the one that misses by least
    miss: tuple[float, float] = (np.inf, np.inf)  # its weighted number of failures, and their size
    reuses_parts: bool = False  # the best keeps the frame and the spring of Request.built

    def rank(self, cost: float, design: Design, top: int) -> None:
        """Keep one design for each spring and length, so that the list shows real choices."""

        def kind(one: Design) -> tuple[object, ...]:
            its = one.spring
            return its.name, its.rate_n_per_mm, its.free_length_mm, one.handle.length_mm

        best: dict[tuple[object, ...], tuple[float, Design]] = {}
        for entry in sorted([*self.ranked, (cost, design)], key=lambda entry: entry[0]):
            best.setdefault(kind(entry[1]), entry)
        self.ranked = list(best.values())[:top]


DEFAULT_CANDIDATES = 1_000_000
LEAST_PER_SPRING = 100_000

Progress = Callable[[int, int], None]  # is told how much is done, and of how much


def _unseen(doing: str) -> AbstractContextManager[Progress]:
    return nullcontext(lambda done, total: None)


@dataclass(frozen=True)
class Request:
    """How to search. What to search for is in the design."""

    springs: Sequence[Spring]
    lengths: tuple[float, float]  # the shortest and the longest handle
    candidates: int = DEFAULT_CANDIDATES
    top: int = 5  # how many designs to keep
    keep_hardware: bool = False
    built: Design | None = None  # a handbrake that may exist already, whose parts should stay
    springs_are_listed: bool = False  # the builder gave a list, so another spring is wanted
    progress: Callable[[str], AbstractContextManager[Progress]] = _unseen

    @property
    def title(self) -> str:
        return f"Trying {len(self.springs):,} spring{'s' * (len(self.springs) > 1)}"
