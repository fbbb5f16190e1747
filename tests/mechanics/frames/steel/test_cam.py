"""What only a cam build has: a roller that follows, and a cam that can be changed."""

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from tests.mechanics.kit.bodies import TOUCH_MM, cylinder, struck


def test_the_roller_is_on_the_cam_all_through(build):
    assert ("roller" in build.rest) == build.design.has_cam
    for bodies in build.poses.values() if build.design.has_cam else ():
        roller, cam = bodies["roller"], bodies["cam"]
        assert roller.mesh.min_gap(cam.mesh, 1) < TOUCH_MM
        level = min(roller.box[1, 1], cam.box[1, 1]) - max(roller.box[0, 1], cam.box[0, 1])
        assert level > build.design.cam.thickness_mm - 0.5


def test_the_cam_comes_out_with_the_frame_still_closed(build):
    assert ("cam" in build.rest) == build.design.has_cam
    if not build.design.has_cam:
        return
    off = ("plug", "grip", "stop", "guard", "bumper", "cam screw")
    left = [
        body
        for label, body in build.rest.items()
        if label != "cam" and not any(word in label for word in off)
    ]
    for name in ("first", "second"):
        screw = build.rest[f"{name} cam screw"]
        assert not struck(cylinder(10.5, 0, 100).transform(screw.matrix), left)
    # Drawn back until it clears the roller, then straight up.
    cam, roller = build.rest["cam"], build.rest["roller"]
    back = max(cam.box[1, 0] - roller.box[0, 0] + 1, 0)
    path = [(-x, 0, 0) for x in np.linspace(0, back, 6)] + [(-back, 0, z) for z in range(0, 200, 5)]
    assert not {hit for shift in path for hit in struck(cam.mesh.translate(shift), left)}
