"""The window in the plain plate, through which the preload is measured and set."""

from collections.abc import Sequence

import numpy as np

from ...core.plane import Circle, distance, least, to_hull

_WEB = 12.0  # of steel, left between it and the plate's edge or any hole
_LEAST_RADIUS = 8.0
_PLACES, _DIRECTIONS = 60, 720


def fitted_window(
    wanted: tuple[Circle, Circle], plate: Sequence[Circle], holes: Sequence[Circle]
) -> tuple[Circle, ...]:
    """A band round the wanted circles, narrowed and cut short at its second end to fit.

    There is none if its first end has no room: that is then near enough to the edge to reach.
    """
    x, y, radius = np.linspace(*wanted, _PLACES).T
    beside = [distance((x, y), (hole.x, hole.y)) - hole.radius for hole in holes]
    room = np.minimum(least([-to_hull((x, y), plate, _DIRECTIONS), *beside]) - _WEB, radius)
    for last in range(_PLACES - 1, 0, -1):
        taper = np.linspace(room[0], room[last], last + 1)
        if taper.min() >= _LEAST_RADIUS and np.all(taper <= room[: last + 1] + 0.1):
            return tuple(Circle(float(x[i]), float(y[i]), float(room[i])) for i in (0, last))
    return ()
