"""Every published and derived figure of the thesis's design, to the digits given."""

import numpy as np
import pytest
from pytest import approx

from handbrake_mech.checks.verdicts import compute
from handbrake_mech.design.sections import Design
from handbrake_mech.physics.linkage import Linkage
from handbrake_mech.report import thesis

THESIS = Design()


@pytest.mark.parametrize(
    ("figure", "printed"),
    [
        ("gears.ratio", "3.000"),
        ("gears.handle_radius_mm", "45.000"),
        ("gears.pot_radius_mm", "15.000"),
        ("gears.circular_pitch_mm", "3.14"),
        ("gears.contact_ratio", "1.747"),
        ("spring.largest_force_n", "74.55"),
        ("strut.full_length_mm", "64.164"),
        ("strut.rest_length_mm", "91.757"),
        ("strut.anchor_x_mm", "76.938"),
        ("strut.anchor_y_mm", "40.000"),
        ("strut.dead_centre_deg", "62.53"),
        ("spring.compression_mm", "27.59"),
        ("spring.force_full_n", "67.05"),
        ("spring.solid_margin_mm", "3.087"),
        ("hand.force_thesis_method_kg", "2.499"),
        ("hand.force_full_kg", "2.25"),
        ("hand.force_rest_n", "0.000"),
        ("shaft.min_radius_mm", "2.77"),
        ("shaft.rod_mm", "6.0"),
        ("shaft.safety_factor", "2.54"),
        ("handle_shaft.yield_torque_n_mm", "5754"),
        ("handle_shaft.shear_mpa", "884"),
        ("pot.sweep_deg", "60.0"),
        ("pot.steps_per_deg", "3.41"),
        ("pot.adc_steps", "204.0"),
        ("pot.track_used_percent", "20.0"),  # 1 V of 5 V
    ],
)
def test_the_figure_comes_out_as_printed(sizing, figure, printed):
    group, key = figure.split(".")
    digits = len(printed.partition(".")[2])
    assert f"{sizing('--json').json[group][key]:.{digits}f}" == printed


def test_the_linkage_passes_through_the_points_of_the_thesis_construction():
    # The strut's level crosses the pulled handle y_k below the joint, L3 from the upright.
    linkage = Linkage.of(THESIS)
    x, y = linkage.anchor
    crossing = np.array([y * np.tan(np.radians(20)), y])
    assert np.linalg.norm(linkage.joint(20) - crossing) == approx(47.433, abs=5e-4)
    assert crossing[0] == approx(14.559, abs=5e-4)
    assert x - crossing[0] == approx(62.379, abs=5e-4)


def test_compression_and_force_over_the_travel(sizing):
    travel = sizing("--json").json["travel"]
    assert [point["angle_deg"] for point in travel] == [0, 5, 10, 15, 20]
    compression = [point["compression_mm"] for point in travel]
    assert compression == approx([0, 6.670, 13.502, 20.480, 27.593], abs=5e-4)
    force = [point["force_n"] for point in travel]
    assert force == approx([0, 5.017, 10.387, 16.078, 22.052], abs=5e-4)


def test_the_preload_that_gives_the_thesis_force_leaves_the_spring_solid():
    found = compute(THESIS.changed(spring={"preload_mm": 3.087})).by_json_name()
    assert found["hand.force_full_kg"] == approx(2.499, abs=5e-4)
    assert found["spring.solid_margin_mm"] == approx(0, abs=5e-4)


def test_with_no_file_each_published_figure_stands_beside_the_computed_one(sizing):
    prose = sizing().prose
    assert "Peetu Ojala" in prose
    assert "Compression at full pull 27.59 27.593 mm agrees" in prose
    assert prose.count("agrees") == len(sizing("--json").json["thesis"]["comparison"]) == 12


def test_the_report_says_where_the_thesis_falls_short(sizing):
    prose = sizing().prose
    for words in ("2.25 kg, not 2.5", "Nothing holds", "5.754 N·m", "23.0 N", "884 MPa", "clamps"):
        assert words in prose


def test_the_comparison_notices_a_figure_that_differs():
    rows = thesis.compare(compute(THESIS.changed(mount={"drop_mm": 55})).by_json_name())
    assert [row.figure for row in rows if not row.agrees] == ["spring.compression_mm"]
