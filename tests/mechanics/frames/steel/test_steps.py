"""The manual's steps, followed in order: each part goes straight in, and each tool fits."""

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.stock.fasteners import thread
from tests.mechanics.kit.bodies import (
    TOUCH_MM,
    bounds,
    boxes_meet,
    cylinder,
    depth,
    mesh_of,
    struck,
)
from tests.mechanics.kit.bolts import (
    HEX_SCREW,
    NUTS,
    SET_SCREW,
    SOCKET_SCREW,
    of_kind,
    size_of,
)

FAR_MM = 600
STRIDE_MM = 2.5  # less than any two parts are thick together


def test_every_part_is_added_and_ends_up_on_the_frame(build):
    labels = [placed.label for placed in build.kit.placements]
    assert len(set(labels)) == len(labels)
    seen = set()
    for step, adds, there in build.stages():
        unmade = {body.label for body in there} - seen - {"handle"}
        assert not unmade, step.title
        seen |= set(step.adds)
        whole = {body.label for body in (*adds, *there)}
    assert whole == set(labels)


def _in_the_way(body, way, there):
    """What a body strikes as it is drawn straight out."""
    up = np.array(way) / np.linalg.norm(way)
    side = np.cross(up, np.eye(3)[np.abs(up).argmin()])
    side /= np.linalg.norm(side)
    turn = np.c_[[side, np.cross(up, side), up], np.zeros(3)]
    moving = body.mesh.transform(turn)
    low, high = bounds(moving)[:, 2]
    path = np.array(
        [body.box[0] + np.minimum(up, 0) * FAR_MM, body.box[1] + np.maximum(up, 0) * FAR_MM]
    )
    outline = moving.project().offset(-TOUCH_MM, quality=4).simplify(0.005)
    shadow = outline.extrude(FAR_MM).translate((0, 0, low + TOUCH_MM))
    for other in there:
        if not boxes_meet(path, other.box):
            continue
        ahead = other.mesh.transform(turn) ^ shadow
        if ahead.volume() > 1e-3:
            first, last = bounds(ahead)[:, 2]
            shifts = np.arange(max(first - high, 0) + 0.5, last - low, STRIDE_MM)
            if any(depth(moving.translate((0, 0, z)), ahead) > TOUCH_MM for z in shifts):
                yield other.label


def moves_of(build):
    """Each part as the steps add it: its step, the part, its way in, and what is there by then."""
    for step, adds, there in build.stages():
        if not step.comes_from:
            held = [body for body in adds if not any(body.comes_from)]
            assert not (held and there), f"{step.title}: {held[0].label} comes from nowhere"
            adds, there = [body for body in adds if body not in held], [*there, *held]
        for body in adds:
            yield step, body, step.comes_from or body.comes_from, there
            there = there if step.comes_from else [*there, body]


def test_each_part_can_get_to_its_place(build):
    blocked = []
    for step, body, way, there in moves_of(build):
        blocked += [(step.title, body.label, hit) for hit in _in_the_way(body, way, there)]
    assert not blocked


def _key_fits(screw, others):
    """The long arm of a hex key, straight into the socket."""
    top = bounds(mesh_of(screw.item))[1, 2]
    size = size_of(screw)
    flats = size / 2 if screw.item.standard == SET_SCREW else thread(size).key
    key = cylinder(1.16 * flats, top, top + 60)
    return not struck(key.transform(screw.matrix), others)


def _spanner_fits(body, others, swing_deg=30):
    """A socket from either end, or an open spanner that can swing as far as flipping it needs."""
    sizes, (low, high) = thread(size_of(body)), bounds(mesh_of(body.item))[:, 2]
    low, flats = max(low, 0), sizes.flats
    for bottom, top in ((low + 0.3, high + 60), (low - 60, high - 0.3)):
        socket = cylinder(1.4 * flats + 1, bottom, top) - cylinder(sizes.size, bottom, high + 15)
        if not struck(socket.transform(body.matrix), others):
            return True
    jaws = CrossSection.circle(flats + 1, 24) - CrossSection.circle(0.6 * flats, 24)
    shank = CrossSection.square((12 * flats, flats)).translate((flats, -flats / 2))
    thick, middle = min(0.45 * flats, high - low - 0.2), (low + high) / 2

    def is_clear(outline):
        tool = Manifold.extrude(outline, thick).translate((0, 0, middle - thick / 2))
        return not struck(tool.transform(body.matrix), others)

    if not is_clear(jaws):
        return False
    free = 0
    for turn in range(0, 360 + swing_deg, 5):
        free = free + 1 if is_clear(shank.rotate(turn)) else 0
        if 5 * (free - 1) >= swing_deg:
            return True
    return False


def _is_captive(nut, others):
    return bool(struck(mesh_of(nut.item).rotate((0, 0, 30)).transform(nut.matrix), others))


def _can_be_turned(body, bodies):
    others = [other for other in bodies if other is not body]
    if body.item.standard in (SOCKET_SCREW, SET_SCREW):
        return _key_fits(body, others)
    return _is_captive(body, others) or _spanner_fits(body, others)


def _fasteners(bodies):
    return of_kind(bodies, SOCKET_SCREW, SET_SCREW, HEX_SCREW, *NUTS)


def test_a_tool_reaches_each_screw_and_nut_as_it_is_fitted(build):
    assert not [
        (step.title, body.label)
        for step, adds, there in build.stages()
        if not step.comes_from
        for body in _fasteners(adds)
        if not _can_be_turned(body, [*there, *adds])
    ]


def test_the_finished_handbrake_can_be_adjusted_tightened_and_opened(build):
    wanted = ("adjusting nut", "tail nut", "foot", "stop", "stub screw", "cover", "box", "grip")
    bodies = build.rest.values()
    outside = [body for body in _fasteners(bodies) if any(word in body.label for word in wanted)]
    assert len(outside) >= 18
    assert not [body.label for body in outside if not _can_be_turned(body, bodies)]
