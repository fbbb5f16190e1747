"""The exported STL files, read back and turned against each other."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from manifold3d import Error, Manifold, Mesh
from pytest import approx

from handbrake_mech.design.sections import Design
from handbrake_mech.files import InputError
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.sensors.pot.pinion import Centre

DESIGNS = {
    "thesis": "format_version = 1",
    "tight": '[print]\nbacklash_mm = 0.02\nclearance_mm = 0\n[pot]\nshaft = "flat"',
    "small pinion": '[gears]\npot_teeth = 18\nhandle_teeth = 91\n[pot]\nshaft = "round"',
    "whole pinion": "[handle]\ntravel_deg = 45\n[gears]\nhandle_teeth = 120\npot_teeth = 21",
    "coarse": "[gears]\nmodule_mm = 2\nhandle_teeth = 40\npot_teeth = 14\npressure_angle_deg = 25",
    "rack": '[gears]\ndrive = "rack"',
}


def read_stl(path):
    """Join the triangles by their coordinates, as a slicer does, and insist on one closed solid."""
    data = Path(path).read_bytes()
    facets = np.frombuffer(data, [("n", "<f4", 3), ("v", "<f4", (3, 3)), ("a", "<u2")], offset=84)
    assert len(facets) == int.from_bytes(data[80:84], "little")
    points, index = np.unique(facets["v"].reshape(-1, 3), axis=0, return_inverse=True)
    triangles = index.reshape(-1, 3)
    edges = Counter((t[i], t[i - 1]) for t in triangles.tolist() for i in range(3))
    assert all(a != b and count == 1 == edges[b, a] for (a, b), count in edges.items())
    solid = Manifold(Mesh(points, triangles.astype(np.uint32)))
    assert solid.status() == Error.NoError
    assert solid.volume() > 0
    assert len(solid.decompose()) == 1
    assert points[:, 2].min() == 0
    return solid


@pytest.fixture
def export(sizing):
    def run(text):
        assert sizing("gears", "--out", "parts", design=text).status == 0
        design = load_feasible(Path("my.toml"))
        driven = "rack" if design.has_rack else "pot_gear"
        return design, read_stl("parts/handle_gear.stl"), read_stl(f"parts/{driven}.stl")

    return run


def overlap(design, handle, driven, angle, slip=0.0):
    """The volume shared at a handle angle, the driven part slipped along its pitch line."""
    gears, turn = design.gears, angle - design.handle.travel_deg / 2
    radius, pot_radius = (gears.module_mm * z / 2 for z in (gears.handle_teeth, gears.pot_teeth))
    rolled = np.radians(turn) * radius + slip
    if design.has_rack:
        driven = driven.rotate((0, 0, 180)).translate((radius, rolled, 0))
    else:
        driven = driven.rotate((0, 0, 180 - np.degrees(rolled / pot_radius)))
        driven = driven.translate((radius + pot_radius, 0, 0))
    return (handle.rotate((0, 0, turn)) ^ driven).volume()


def is_open(solid, start, end):
    """Whether a thin wire from start to end touches nothing."""
    wire = Manifold.hull_points([np.add(p, d) for p in (start, end) for d in 0.02 * np.eye(4, 3)])
    return (solid ^ wire).is_empty()


@pytest.mark.parametrize("name", DESIGNS)
def test_the_meshes_are_watertight_always_engaged_and_never_overlap(export, name):
    design, handle, driven = export(DESIGNS[name])
    play = design.print.backlash_mm / 2
    for angle in np.linspace(0, design.handle.travel_deg, 47):
        assert overlap(design, handle, driven, angle) == 0
        for way in (1, -1):
            # Free within the backlash and caught just past it, on both flanks: only conjugate
            # teeth keep that true at every angle.
            assert overlap(design, handle, driven, angle, way * (play - 0.005)) < 1e-9
            assert overlap(design, handle, driven, angle, way * (play + 0.02)) > 1e-4


@pytest.mark.parametrize("name", ["thesis", "rack"])
def test_spare_teeth_keep_it_meshed_two_teeth_past_each_end(export, name):
    design, handle, driven = export(DESIGNS[name])
    for angle in (-8, 28):
        assert overlap(design, handle, driven, angle) == 0
        assert min(overlap(design, handle, driven, angle, slip) for slip in (0.1, -0.1)) > 1e-4


def test_the_flanks_are_involutes_of_the_base_circle(export):
    _, handle, _ = export(DESIGNS["thesis"])
    x, y = np.vstack(handle.slice(1).to_polygons()).T
    radius, base = np.hypot(x, y), 45 * np.cos(np.radians(20))
    assert radius.max() == approx(46, abs=1e-3)
    flank = (radius > 44.1) & (radius < 45.95)
    roll = np.sqrt((radius[flank] / base) ** 2 - 1)
    from_tooth_middle = np.abs((np.arctan2(y, x)[flank] + np.pi / 90) % (np.pi / 45) - np.pi / 90)
    half_tooth_at_base = (np.pi / 2 - 0.075) / 90 + 0.014904  # the last is inv 20°
    assert flank.sum() > 100
    assert from_tooth_middle + roll - np.arctan(roll) == approx(half_tooth_at_base, abs=3e-5)


def test_the_bores_follow_the_shafts_and_the_clearance(export):
    _, handle, pot = export("[shaft]\nhandle_diameter_mm = 8\n[print]\nclearance_mm = 0.3")
    radii = [np.hypot(*np.vstack(part.slice(1).to_polygons()).T) for part in (handle, pot)]
    assert radii[0].min() == approx(4.15, abs=0.006)
    knurl = radii[1][radii[1] < 4]
    assert (knurl.min(), knurl.max()) == approx((2.85, 3.15), abs=1e-3)
    ridges, by_the_set_screw = 18, 4
    assert np.isclose(knurl, 2.85, rtol=0, atol=1e-4).sum() == ridges - by_the_set_screw


def test_the_handle_gears_hub_has_a_pin_hole_right_through(export):
    _, handle, _ = export(DESIGNS["thesis"])
    assert handle.bounding_box()[5] == 13
    assert is_open(handle, (1, -20, 9.5), (1, 20, 9.5))
    assert not is_open(handle, (1.2, -20, 9.5), (1.2, 20, 9.5))


@pytest.mark.parametrize("name", [name for name in DESIGNS if name != "rack"])
def test_a_set_screw_reaches_the_shortest_potentiometers_shaft(export, name):
    _, _, pot = export(DESIGNS[name])
    shaft_in_gear = 14.8 - 6.4 - 0.6
    assert is_open(pot, (0, 0, 3.3), (-40, 0, 3.3))
    assert not is_open(pot, (0, 0, 3.3), (5, 0, 3.3))
    assert not any(is_open(pot, (0, 0, z), (-40, 0, z)) for z in (shaft_in_gear - 1, shaft_in_gear))


def test_no_ridge_of_the_knurl_hangs_over_the_set_screws_hole(export):
    _, _, pot = export(DESIGNS["thesis"])
    for turn in np.radians([-10, 10]):
        x, y = 2.95 * np.cos(turn), 2.95 * np.sin(turn)
        assert is_open(pot, (-x, y, -1), (-x, y, 20))
        assert not is_open(pot, (x, y, -1), (x, y, 20))


@pytest.mark.parametrize(("teeth", "module", "length"), [(30, 1, 8), (20, 1, 5), (20, 0.8, 4)])
def test_a_smaller_pinion_gets_a_set_screw_that_ends_below_its_teeth(teeth, module, length):
    design = Design().changed(gears={"pot_teeth": teeth, "module_mm": module})
    assert Centre(design).set_screw_length == length


def test_a_pinion_too_small_for_any_set_screw_is_refused():
    design = Design().changed(gears={"pot_teeth": 18, "module_mm": 0.6})
    with pytest.raises(InputError, match="no room for the set screw"):
        _ = Centre(design).set_screw_length


def test_the_set_screws_nut_slides_in_from_below_and_cannot_turn(export):
    _, _, pot = export(DESIGNS["thesis"])
    nut = Manifold.cylinder(2.4, 3.175, 3.175, 6).rotate((0, -90, 0))
    for level in (-3, 0, 3.3):
        assert (pot ^ nut.translate((-4.4, 0, level))).is_empty()
    assert not (pot ^ nut.rotate((15, 0, 0)).translate((-4.4, 0, 3.3))).is_empty()


def test_the_torsion_spring_sinks_into_its_seat(export):
    _, _, pot = export(DESIGNS["thesis"])
    coil = Manifold.cylinder(8, 6.8, 6.8, 64) - Manifold.cylinder(8, 6, 6, 64)
    assert (pot ^ coil.translate((0, 0, 7.51))).is_empty()
    assert not (pot ^ coil.translate((0, 0, 7.4))).is_empty()
    assert is_open(pot, (-6.4, -20, 8), (-6.4, 20, 8))
    assert is_open(pot, (6.4, 0, -1), (6.4, 0, 20))


@pytest.mark.parametrize(
    ("design", "key"),
    [
        ("[gears]\npot_teeth = 10", "gears.pot_teeth"),
        ("[gears]\nhandle_teeth = 10", "gears.handle_teeth"),
        ("[torsion_spring]\ninner_diameter_mm = 7", "torsion_spring.inner_diameter_mm"),
        ("[print]\nhub_height_mm = 3", "print.hub_height_mm"),
        ('[pot]\nshaft = "flat"\nflat_depth_mm = 4', "pot.flat_depth_mm"),
    ],
)
def test_a_part_that_cannot_be_made_is_refused_before_any_is_written(sizing, design, key):
    assert sizing("gears", design=design).refused(key)
    assert not Path("gears").exists()


def test_gears_for_a_failing_design_come_with_a_warning(sizing):
    assert "tooth_stress" in sizing("gears", design="[gears]\nface_width_mm = 2").err
