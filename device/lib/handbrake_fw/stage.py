"""A stage of the signal path is a generator that takes one value and yields one.

CircuitPython sets a local variable over ten times as fast as an attribute, and a generator keeps
its locals from one sample to the next. That is what fits a pass into half a millisecond.

A pass must not allocate. `a, b = x, y` does not, but the same with three values builds a tuple.
"""

from __future__ import annotations

from . import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Generator
    from typing import TypeVar

    Result = TypeVar("Result")


def stage(generator: Generator[Result, int, None]) -> Callable[[int], Result]:
    """Runs the generator to its first `yield`, and returns it as a function."""
    next(generator)
    return generator.send
