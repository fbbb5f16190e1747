"""Every screw of each handbrake: its holes, its length, and what it screws into."""

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.kit.model import Making
from handbrake_mech.stock.fasteners import thread
from tests.mechanics.kit.bodies import struck
from tests.mechanics.kit.bolts import (
    HEADED,
    ROD,
    SOCKET_SCREW,
    bores,
    nuts_on,
    of_kind,
    passed_through,
    size_of,
)


def _shafts(bodies):
    pins = [body for body in bodies if body.item.name == "clevis pin"]
    return [*of_kind(bodies, *HEADED, ROD), *pins]


@pytest.mark.parametrize("end", ["rest", "full"])
def test_holes_that_share_a_bolt_line_up(build, end):
    bodies = getattr(build, end).values()
    holes = bores(bodies)
    for shaft in _shafts(bodies):
        passed = passed_through(shaft, holes)
        assert passed, shaft.label
        for hole, _ in passed:
            assert hole.beside(shaft.origin, shaft.axis) < 0.005, (shaft.label, hole.owner)


def test_every_hole_in_the_flat_steel_has_its_bolt(build):
    bodies = build.rest.values()
    holes = bores(body for body in bodies if body.item.thickness_mm)
    used = {id(hole) for shaft in _shafts(bodies) for hole, _ in passed_through(shaft, holes)}
    for_wires = [hole.owner for hole in holes if id(hole) not in used]
    plugged = ["plain plate"] * 2 * build.design.has_cam
    assert for_wires == plugged + ["sensor plate"] * (1 + build.design.has_cell)


def test_every_hole_in_the_flat_steel_has_steel_all_round(build):
    for body in build.rest.values():
        if body.item.thickness_mm:
            face = body.item.solid.faces().sort_by(lambda face: face.center().Z)[0]
            wires = face.wires()
            for number, wire in enumerate(wires):
                assert all(wire.distance_to(other) > 2 for other in wires[:number]), body.label


def test_each_bolt_is_long_enough_and_can_be_tightened(build):
    bodies = build.rest.values()
    holes = bores(bodies)
    for screw in of_kind(bodies, *HEADED, ROD):
        sizes, line = thread(size_of(screw)), (screw.origin, screw.axis)
        tip, top = screw.span(*line)
        nuts = nuts_on(screw, bodies)
        for nut in nuts:
            low, high = nut.span(*line)
            beyond = sizes.pitch if nut.item.standard == "ISO 10511" else 0
            assert size_of(nut) == sizes.size
            assert tip - 0.01 <= low - beyond < high + beyond <= top + 0.01, nut.label
            if screw.item.standard == SOCKET_SCREW:
                assert high <= tip + sizes.cap_thread, f"{nut.label} runs out of thread"
        if not nuts:
            tapped = [
                (build.rest[hole.owner].item.making, length)
                for hole, length in passed_through(screw, holes)
                if hole.diameter < sizes.size
            ]
            assert tapped, f"{screw.label} screws into nothing"
            making, length = tapped[0]
            least = sizes.size if making == Making.PRINTED else 2.5 * sizes.pitch
            assert length >= least, screw.label


def test_each_head_and_nut_of_a_bolt_bears_on_something(build):
    bodies = build.rest.values()
    for screw in of_kind(bodies, *HEADED):
        for part, way in ((screw, -1), *((nut, 1) for nut in nuts_on(screw, bodies))):
            tightened = part.mesh.translate(0.15 * way * np.array(screw.axis))
            others = [body for body in bodies if body not in (part, screw)]
            assert struck(tightened, others), part.label
