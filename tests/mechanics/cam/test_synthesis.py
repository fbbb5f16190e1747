"""The energy method, and the arcs that follow its result."""

from itertools import pairwise

import numpy as np
import pytest

from handbrake_mech.cam.feel import Feel
from handbrake_mech.cam.profile import duty, edge, synthesis
from handbrake_mech.design.sections import Design

FRAME = Design().changed(
    spring={"rate_n_per_mm": 4.6, "free_length_mm": 75, "max_deflection_mm": 45, "preload_mm": 10}
)


def with_feel(text):
    return FRAME.changed(cam={"feel": text}), Feel.parse(text)


def test_the_worked_example_reproduces():
    """From 3 N to 24.525 N as the square of 20°, on a 250 mm handle: 2.43 N/mm, 5 mm of preload."""
    rest = 100 * 3 / 24.525
    feel = Feel(tuple((x, rest + (100 - rest) * (x / 100) ** 2) for x in np.linspace(0, 100, 201)))
    design = Design().changed(spring={"preload_mm": 5.0})
    assert synthesis.hand_work(design, feel, 1.0) == pytest.approx(887.94, abs=0.01)
    full = synthesis.ideal_contact(design, feel, 1.0)
    assert full.compression == pytest.approx(27.492, abs=0.0005)
    assert full.hand_force == pytest.approx(24.525)


def test_the_worked_example_as_the_docs_type_it(sizing):
    feel = "0:12.2 25:17.7 50:34.2 75:61.6 100:100"
    run = sizing("--json", design=f'[spring]\npreload_mm = 5\n[cam]\nfeel = "{feel}"')
    assert run.json["cam"]["work_n_mm"] == pytest.approx(887.94, rel=0.005)
    assert run.json["spring"]["compression_mm"] == pytest.approx(27.492, rel=0.0025)


@pytest.mark.parametrize("text", ["linear", "hydraulic", "0:20 50:100 100:70"])
def test_the_arcs_join_without_a_gap_or_a_corner_and_give_the_force(text):
    design, feel = with_feel(text)
    for one, other in pairwise(edge.whole_edge(design)):
        assert abs(one.point(1.0) - other.start) < 1e-9
        assert abs(one.heading(1.0) - other.heading(0.0)) < 3e-4
    cut = edge.cut_contact(design)
    assert np.degrees(cut.angle[[0, -1]]) == pytest.approx([0, 20], abs=0.01)
    asked = synthesis.asked_force(design, feel, np.degrees(cut.angle) / 20)
    assert cut.hand_force == pytest.approx(asked, abs=0.003 * 24.525)


def test_the_radii_in_the_checks_are_those_of_the_arcs():
    design, feel = with_feel("0:20 40:30 70:100 100:70")
    bends = [arc.turn / arc.length for arc in edge.working_edge(design)]
    found = duty.worst(design, feel)
    assert found.hump_radius_mm == pytest.approx(1 / max(bends), rel=0.1)
    assert found.hollow_radius_mm == pytest.approx(-1 / min(bends), rel=0.1)


def test_the_edge_runs_backwards_just_where_it_is_said_to_undercut():
    design, feel = with_feel("0:20 50:90 60:30 100:100")
    share = np.linspace(0, 1, 401)
    points, headings = synthesis.ideal_contact(design, feel, share).on_cam(11)
    backwards = (np.diff(points) / headings[1:]).real < 0
    assert 5 < backwards.sum() < 100
    assert (edge.undercut(design, (share[1:] + share[:-1]) / 2) != backwards).sum() <= 1


def test_the_contact_pressure_is_the_handbook_one_for_steel():
    """0.418·√(F·E / (l·r)) for a cylinder on a flat."""
    expected = 0.418 * np.sqrt(500 * 206_000 / (6 * 11))
    assert duty.contact_pressure(500, 6, 1 / 11) == pytest.approx(expected, rel=0.002)
