"""Roll a roller along a cam that was read from a DXF, and find the force at the grip.

Nothing here comes from the product. The roller is pushed against the outline until it touches,
and the force is the rate at which the spring's energy then grows.
"""

import io
import math
from itertools import pairwise

import ezdxf
import numpy as np
from ezdxf.math import bulge_to_arc

_NUDGE = 1e-4  # radians


def read(dxf):
    """The outline as (start, end, bulge), and the centres of the holes."""
    sheet = ezdxf.read(io.StringIO(dxf.decode())).modelspace()
    (path,) = sheet.query("LWPOLYLINE")
    assert path.closed
    corners = [(complex(x, y), bulge) for x, y, bulge in path.get_points("xyb")]
    following = corners[1:] + corners[:1]
    outline = [(a, b, bulge) for (a, bulge), (b, _) in zip(corners, following, strict=True)]
    return outline, [complex(*hole.dxf.center.vec2) for hole in sheet.query("CIRCLE")]


def gauge(outline):
    """A function that gives the distance from each of some points to the outline."""
    starts = np.array([start for start, _, _ in outline])
    lines = np.array([(a, b) for a, b, bulge in outline if not bulge]).T
    arcs = [bulge_to_arc((a.real, a.imag), (b.real, b.imag), k) for a, b, k in outline if k]
    centre = np.array([complex(*arc[0]) for arc in arcs])
    first, last, radius = np.array([arc[1:] for arc in arcs]).T

    def distance(points):
        points = points[:, None]
        along = np.clip(((points - lines[0]) / (lines[1] - lines[0])).real, 0, 1)
        to_lines = np.abs(points - lines[0] - along * (lines[1] - lines[0]))
        faces = (np.angle(points - centre) - first) % math.tau <= (last - first) % math.tau
        to_arcs = np.where(faces, np.abs(np.abs(points - centre) - radius), np.inf)
        return np.hstack([to_lines, to_arcs, np.abs(points - starts)]).min(axis=1)

    return distance


def compressions(dxf, keys, roller_radius, angles):
    """Of the spring, at these angles of the handle. `keys` is the design file, as plain data."""
    distance = gauge(read(dxf)[0])
    pivot, roller, joint, anchor = (
        complex(keys["cam"][f"{name}_x_mm"], keys["cam"][f"{name}_y_mm"])
        for name in ("rocker", "roller", "joint", "anchor")
    )

    def swung(point, swing):
        return pivot + (point - pivot) * np.exp(-1j * swing)

    # Start well back, and close in by no more than the gap, so that the first touch is found.
    swing = np.full(len(angles), 0.9)
    for _ in range(150):
        gap = distance(swung(roller, swing) * np.exp(1j * angles)) - roller_radius
        swing -= gap / abs(roller - pivot)
    assert np.abs(gap).max() < 1e-8
    shortened = abs(anchor - joint) - np.abs(anchor - swung(joint, swing))
    return keys["spring"]["preload_mm"] + shortened


def grip_forces(dxf, keys, roller_radius, shares):
    """In N, at these shares of the travel."""
    angles = math.radians(keys["handle"]["travel_deg"]) * shares
    before, after = (
        keys["spring"]["rate_n_per_mm"] / 2 * compressions(dxf, keys, roller_radius, at) ** 2
        for at in (angles - _NUDGE, angles + _NUDGE)
    )
    return (after - before) / (2 * _NUDGE) / keys["handle"]["length_mm"]


def asked_percent(points, shares):
    """Hermite's cubics through "travel:force" points, with the slopes that docs/sizing.md gives."""
    x, y = np.array([point.split(":") for point in points.split()], float).T
    chords = np.diff(y) / np.diff(x)
    inner = [2 / (1 / a + 1 / b) if a * b > 0 else 0 for a, b in pairwise(chords)]
    ends = [(3 * chords[i] - inner[i]) / 2 if inner else chords[i] for i in (0, -1)]
    slopes = np.array([ends[0], *inner, ends[1]])
    i = np.minimum(np.searchsorted(x, 100 * shares, "right"), len(x) - 1) - 1
    run = x[i + 1] - x[i]
    t = (100 * shares - x[i]) / run
    from_start = (1 - t) ** 2 * ((1 + 2 * t) * y[i] + t * run * slopes[i])
    return from_start + t**2 * ((3 - 2 * t) * y[i + 1] - (1 - t) * run * slopes[i + 1])
