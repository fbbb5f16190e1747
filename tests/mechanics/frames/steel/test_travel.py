"""Each handbrake, moved from stop to stop and measured in its solids."""

import numpy as np
import pytest
from pytest import approx

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.report.results import evaluate
from tests.mechanics.kit.bodies import TOUCH_MM, cylinder, depth, struck
from tests.mechanics.kit.bolts import bores


def test_nothing_collides_anywhere_in_the_travel(build):
    clashes = set()
    for angle, bodies in build.poses.items():
        left = dict(bodies)
        for label in build.moving if angle else bodies:
            body = left.pop(label)
            clashes |= {(angle, label, hit) for hit in struck(body.mesh, left.values())}
    assert not clashes


@pytest.mark.parametrize(
    ("end", "stop", "onward"), [("rest", "bumper", -1), ("full", "full stop tube", 1)]
)
def test_the_handle_meets_each_stop_at_its_end_of_the_travel(build, end, stop, onward):
    bodies = getattr(build, end)
    handle, stop = bodies["handle"].mesh, bodies[stop].mesh
    assert handle.rotate((0, -0.05 * onward, 0)).min_gap(stop, 1) > TOUCH_MM
    assert depth(handle.rotate((0, 0.05 * onward, 0)), stop) > 0


def test_the_grip_is_where_the_design_says(build):
    handle = build.design.handle
    for angle, bodies in build.poses.items():
        turn = np.radians(angle)
        ends = bodies["grip"].span(np.zeros(3), np.array([np.sin(turn), 0, np.cos(turn)]))
        assert np.mean(ends) == approx(handle.length_mm, abs=0.01)


def test_a_hand_has_room_and_no_finger_can_be_trapped(build):
    fist, finger = 90, 25  # a gloved hand's width, and ISO 13854's gap
    length = build.design.frame.grip_length_mm
    for angle, bodies in build.poses.items():
        grip = bodies["grip"]
        fixed = [body for label, body in bodies.items() if label not in build.moving]
        across = 2 * abs(grip.box[:, 1]).max()
        hand = cylinder(across + 2 * finger, 0, min(fist, length - finger)).transform(grip.matrix)
        assert not struck(hand, fixed), angle
        shell = grip.mesh.hull()
        near = [body for body in fixed if body.box[1, 2] > grip.box[0, 2] - finger]
        assert all(shell.min_gap(body.mesh.hull(), finger) > finger - 0.5 for body in near), angle


def _strut_length(bodies):
    """From the hole in the clevis to the bore of a bearing in the trunnion."""
    pin = next(bore for bore in bores([bodies["clevis"]]) if np.ptp(bore.ends[:, 1]) > 1)
    stub = bores([bodies["trunnion bearing, plain side"]])[0]
    return np.linalg.norm((pin.ends[0] - stub.ends[0])[::2])


def test_the_strut_and_its_spring_are_as_long_as_the_report_says(build):
    report = evaluate(build.design)
    assert report["passed"]
    assert _strut_length(build.rest) == approx(report["strut"]["rest_length_mm"], abs=0.01)
    assert _strut_length(build.full) == approx(report["strut"]["full_length_mm"], abs=0.01)
    for row, bodies in zip(report["travel"], build.poses.values(), strict=True):
        spring = bodies["spring"]
        low, high = spring.span(spring.origin, spring.axis)
        free = build.design.spring.free_length_mm
        assert free - (high - low) == approx(row["compression_mm"], abs=0.03)
        for seat, way in (("first spring seat", -1), ("second spring seat", 1)):
            assert struck(spring.mesh.translate(0.2 * way * spring.axis), [bodies[seat]])


def test_the_sleeve_guides_the_trunnion_all_through(build):
    for bodies in build.poses.values():
        sleeve = bodies["guide sleeve"]
        start, end = sleeve.span(sleeve.origin, sleeve.axis)
        front, back = bodies["trunnion"].span(sleeve.origin, sleeve.axis)
        assert start < front < back < end


def test_the_gears_stay_in_mesh(build):
    if not build.design.has_gears:
        assert "pot gear" not in build.rest
        return
    for bodies in build.poses.values():
        sector, pinion = bodies["handle gear"], bodies["pot gear"]
        slip = np.degrees((build.design.print.backlash_mm + 0.1) / np.hypot(*pinion.origin[::2]))
        for way in (-2, 2):
            assert depth(sector.mesh.rotate((0, way * slip, 0)), pinion.mesh) > 0
