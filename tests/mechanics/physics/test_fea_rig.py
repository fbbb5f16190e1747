"""The finite-element rig, against beams whose answers are in every textbook."""

import numpy as np
import pytest
from pytest import approx

from tests.rigs import fea
from tests.rigs.fea import STEEL, Load, X, Y, Z, box

pytestmark = [pytest.mark.fea, pytest.mark.xdist_group("fea rig")]

E = STEEL.modulus_mpa
WIDE, THICK, LONG = 20, 5, 200  # along x, y and z
STIFF_WAY, WEAK_WAY = THICK * WIDE**3 / 12, WIDE * THICK**3 / 12


@pytest.fixture(scope="module")
def step(tmp_path_factory):
    """A flat bar in two halves, and a round tube beside it. All stand on z = 0."""
    fea.need_fea()
    from build123d import Box, Compound, Cylinder, Pos, export_step

    solids = {
        "lower": Pos(0, 0, LONG / 4) * Box(WIDE, THICK, LONG / 2),
        "upper": Pos(0, 0, 3 * LONG / 4) * Box(WIDE, THICK, LONG / 2),
        "tube": Pos(50, 0, 50) * (Cylinder(5, 100) - Cylinder(3, 100)),
    }
    pieces = [Compound([solid], label=label) for label, solid in solids.items()]
    path = tmp_path_factory.mktemp("fea") / "beams.step"
    export_step(Compound(label="beams", children=pieces), path)
    return path


@pytest.fixture(scope="module")
def halves(step):
    return fea.mesh_step(step, {"lower": STEEL, "upper": STEEL})


def end(mesh, part, z):
    return mesh.patch(part, box(z=(z, z)))


def test_a_cantilever_bends_as_the_closed_form_says(step):
    mesh = fea.mesh_step(step, {"lower": STEEL, "upper": STEEL}, glued=[("lower", "upper")])
    root, tip = fea.fixed(end(mesh, "lower", 0)), end(mesh, "upper", LONG)
    forwards, sideways = fea.solve(mesh, [root], [Load(tip, (100, 0, 0))], [Load(tip, (0, 10, 0))])
    assert forwards.movement(tip)[0] == approx(100 * LONG**3 / (3 * E * STIFF_WAY), rel=0.015)
    assert sideways.movement(tip)[1] == approx(10 * LONG**3 / (3 * E * WEAK_WAY), rel=0.015)
    assert forwards.stress("lower") == approx(100 * LONG * WIDE / 2 / STIFF_WAY, rel=0.05)
    assert sideways.stress("upper", along=Z) == approx(10 * 100 * THICK / 2 / WEAK_WAY, rel=0.05)
    assert forwards.force(root) == approx([-100, 0, 0], abs=0.01)
    assert forwards.moment(root) == approx([0, -100 * LONG, 0], abs=1)
    # The energy goes with the moment squared, so the half at the root holds 7/8 of it.
    assert sideways.energy_shares()["lower"] == approx(7 / 8, rel=0.01)


def test_each_part_has_its_own_material_and_a_joint_carries_the_moment(step):
    mesh = fea.mesh_step(step, {"lower": STEEL, "upper": fea.Material(E / 10)})
    middle = fea.fixed(end(mesh, "upper", 100), end(mesh, "lower", 100))
    tip = end(mesh, "upper", LONG)
    (bent,) = fea.solve(mesh, [fea.fixed(end(mesh, "lower", 0)), middle], [Load(tip, (0, 10, 0))])
    all_steel = 10 * LONG**3 / (3 * E * WEAK_WAY)
    assert bent.movement(tip)[1] == approx(all_steel * (7 / 8 + 10 / 8), rel=0.02)
    assert bent.moment(middle) == approx([1000, 0, 0], abs=0.1)


def test_a_hinge_and_a_contact_make_a_lever(halves):
    middle, tip = end(halves, "lower", 100), end(halves, "upper", LONG)
    stop = fea.contact(middle, None, X)
    pivot = fea.hinge(end(halves, "lower", 0), None, Y)
    joints = [pivot, stop, fea.fixed(end(halves, "upper", 100), middle)]
    (bent,) = fea.solve(halves, joints, [Load(tip, (100, 0, 0))])
    assert bent.force(stop) == approx([-200, 0, 0], abs=0.01)
    assert bent.movement(tip)[0] == approx(100 * 100**2 * LONG / (3 * E * STIFF_WAY), rel=0.04)


def test_a_tube_keeps_its_round_section_and_a_load_may_act_on_an_arm(step):
    mesh = fea.mesh_step(step, {"tube": STEEL})
    tip, polar = end(mesh, "tube", 100), np.pi / 2 * (5**4 - 3**4)
    arm = (50 + 200, 0, 100)
    (bent,) = fea.solve(mesh, [fea.fixed(end(mesh, "tube", 0))], [Load(tip, (0, 10, 0), at=arm)])
    bending, twisting = 10 * 100**3 / (3 * E * polar / 2), 10 * 200**2 * 100 / (E / 2.6 * polar)
    assert bent.movement(tip, at=arm)[1] == approx(bending + twisting, rel=0.02)


def test_a_part_that_nothing_holds_is_named(halves):
    joints = [
        fea.fixed(end(halves, "lower", 0)),
        fea.ball(end(halves, "upper", 100), end(halves, "lower", 100)),
    ]
    with pytest.raises(ValueError, match=r"free to move: \['upper'\]"):
        fea.solve(halves, joints, [Load(end(halves, "upper", LONG), (1, 0, 0))])


def test_a_wrong_label_or_an_empty_region_is_refused(step, halves):
    with pytest.raises(ValueError, match=r"has no \['bar'\].*'tube'"):
        fea.mesh_step(step, {"bar": STEEL})
    with pytest.raises(ValueError, match="0 faces of lower"):
        end(halves, "lower", LONG)
