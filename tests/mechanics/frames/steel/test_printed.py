"""Each printed part is one sound solid, which prints as it lies."""

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.kit.model import Making
from tests.mechanics.kit.bodies import bounds, cylinder, mesh_of

LAYER_MM, LINE_MM, LONGEST_BRIDGE_MM, BED_MM = 0.2, 0.4, 15, 220
_STEEPEST = np.sin(np.radians(46))  # a 45° slope, and the error of its facets
_ALONG = np.arange(-LONGEST_BRIDGE_MM, LONGEST_BRIDGE_MM, 0.1)
_WAYS = ((1, 0), (0, 1), (0.707, 0.707), (0.707, -0.707))


def _inside(section, points):
    rings = section.to_polygons()
    if not rings:
        return np.zeros(len(points), bool)
    (x0, y0), (x1, y1) = np.vstack(rings).T, np.vstack([np.roll(r, 1, 0) for r in rings]).T
    x, y = points.T[..., None]
    crosses = (y0 > y) != (y1 > y)
    return (crosses & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0 + 1e-12))).sum(axis=1) % 2 == 1


def _is_bridged(point, way, layer, below):
    """Whether this layer's line through the point lands on the layer below at both ends."""
    line = point + np.outer(_ALONG, way)
    landed = _ALONG[_inside(below, line)]
    start, end = landed[landed <= 0].max(initial=-np.inf), landed[landed >= 0].min(initial=np.inf)
    bridge = line[(start < _ALONG) & (end > _ALONG)]
    return end - start <= LONGEST_BRIDGE_MM and _inside(layer, bridge).all()


def unsupported(mesh):
    """Places that are steeper than 45°, and that no set of short parallel lines can bridge."""
    data = mesh.to_mesh()
    corners = data.vert_properties[data.tri_verts]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas, middles = np.linalg.norm(normals, axis=1) / 2, corners.mean(axis=1, dtype=float)
    hanging = (normals[:, 2] < -_STEEPEST * 2 * areas) & (middles[:, 2] > 0.01) & (areas > 0.01)
    # A slope gains a layer's height with each layer. A flat ledge may be one line wide.
    reaches = np.where(np.ptp(corners[..., 2], axis=1) > 1e-3, LAYER_MM, LINE_MM)
    levels, found = middles[:, 2].round(2), []
    for level, reach in set(zip(levels[hanging], reaches[hanging], strict=True)):
        points = middles[hanging & (levels == level) & (reaches == reach), :2]
        layer = mesh.slice(level + LAYER_MM / 2)
        below = mesh.slice(level - LAYER_MM / 2).offset(reach, quality=4)
        for roof in (layer - below).decompose():
            under = points[_inside(roof, points)]
            if not any(all(_is_bridged(at, way, layer, below) for at in under) for way in _WAYS):
                found.append((*under[0].round(1).tolist(), float(level)))
    return found


def test_a_shelf_and_a_plain_counterbore_need_support_but_a_blind_hole_does_not():
    block = cylinder(20, 0, 10)
    assert unsupported(block + cylinder(24, 5, 10))
    assert unsupported(block - cylinder(8, 0, 5) - cylinder(4, 0, 10))
    assert not unsupported(block - cylinder(8, 0, 5))


def test_each_printed_part_lies_on_the_bed_and_needs_no_supports(build):
    printed = [item for item, _ in build.kit.counted() if item.making == Making.PRINTED]
    assert len(printed) >= 6
    for item in printed:
        mesh = mesh_of(item)
        low, high = bounds(mesh)
        assert abs(low[2]) < 1e-3, item.name
        assert (high - low).max() < BED_MM, item.name
        assert mesh.slice(LAYER_MM / 2).area() > (25 if "grommet" in item.name else 50), item.name
        assert not unsupported(mesh), item.name


def test_each_part_that_is_made_is_one_valid_solid(build):
    for item, _ in build.kit.counted():
        if item.making != Making.BOUGHT and item.solid is not None:
            assert len(item.solid.solids()) == 1, item.name
            assert item.solid.is_valid, item.name


def test_parts_of_one_name_are_of_one_size(build):
    """The parts list counts by name, so two lengths of one name would be ordered as one."""
    sizes = {}
    for body in build.rest.values():
        size = body.item.size, round(mesh_of(body.item).volume(), 1)
        assert sizes.setdefault(body.item.name, size) == size, body.item.name
