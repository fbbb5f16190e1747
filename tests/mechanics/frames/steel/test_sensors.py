"""The AS5600 sees the handle's angle, and the load cell carries all of the spring's force."""

import numpy as np
import pytest
from pytest import approx

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from tests.mechanics.kit.bodies import TOUCH_MM, cylinder

STACK = ("second spring seat", "load cell disc", "load cell", "load cell cup", "trunnion")


def test_the_magnet_turns_with_the_handle_and_faces_the_chip(build):
    if build.design.sensor.kind != "as5600":
        assert "magnet" not in build.rest
        return
    for angle, bodies in build.poses.items():
        magnet, board = bodies["magnet"], bodies["AS5600 board"]
        assert magnet.origin[::2] == approx((0, 0), abs=1e-6)
        assert magnet.matrix[:, 0] == approx(bodies["handle"].matrix[:, 0]), angle
        assert bodies["magnet cap"].mesh.min_gap(bodies["pivot nut"].mesh, 1) < TOUCH_MM
        on_axis = board.mesh ^ cylinder(0.2, -20, 0).transform(magnet.matrix)
        assert on_axis.min_gap(magnet.mesh, 20) == approx(build.design.as5600.gap_mm, abs=0.01)


def test_no_force_goes_round_the_load_cell(build):
    if not build.design.has_cell:
        assert "load cell" not in build.rest
        return
    for bodies in (build.rest, build.full):
        meshes = [bodies[label].mesh for label in STACK]
        touching = [[one.min_gap(other, 1) < TOUCH_MM for other in meshes] for one in meshes]
        places = np.arange(len(STACK))
        assert np.array_equal(touching, np.abs(places[:, None] - places) <= 1)
        assert bodies["load cell"].mesh.min_gap(bodies["guide sleeve"].mesh, 1) > 0.4
