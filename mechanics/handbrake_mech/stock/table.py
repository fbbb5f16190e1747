"""Look a size up in a table, for one design or for an array of them."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from ..units import Real

Row = TypeVar("Row", bound=tuple[Any, ...])
_ROUNDING = 1e-6


def _index(sizes: Sequence[float], size: Real) -> Real:
    return np.searchsorted(sizes[:-1], size - _ROUNDING)


def next_size(sizes: Sequence[float], size: Real) -> Real:
    """The first of the sizes that is at least this one, or else the last."""
    return np.asarray(sizes, float)[_index(sizes, size)]


def row_for(rows: Sequence[Row], size: Real) -> Row:
    """Likewise by a table's first column. Sizes that need different rows give a row of arrays."""
    if isinstance(size, float | int):  # the usual case, and much quicker without NumPy
        return next((row for row in rows if row[0] >= size - _ROUNDING), rows[-1])
    index = _index([row[0] for row in rows], size)
    if np.ndim(index) == 0 or (index.size and index.min() == index.max()):
        return rows[int(index.flat[0])]
    return type(rows[0])(*(np.array(column)[index] for column in zip(*rows, strict=True)))
