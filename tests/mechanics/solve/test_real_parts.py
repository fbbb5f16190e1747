"""What a builder would meet on ordering and drilling what solve found."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

from handbrake_mech.cli.init import DATA
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.inputs.springs_csv import catalogue
from handbrake_mech.physics.motion import centre_of_percussion
from handbrake_mech.report.results import evaluate, failures
from handbrake_mech.solve.search import solve
from handbrake_mech.stock.bearings import bearing
from handbrake_mech.stock.fasteners import THREADS_MM
from handbrake_mech.stock.sections import FLAT_BARS_MM, PLATES_MM

SAMPLES = Path(__file__).parents[1] / "samples"
BUILDS = [load_feasible(DATA / name) for name in ("recommended.toml", "firm.toml")]
# kg, the shortest and longest handle, and the travel
ASKED = [(2, 175, 325), (5, 400, 400), (10, 250, 250), (14, 220, 220), (20, 175, 325)]
ASKED += [(3, 300, 300, 40), (8, 400, 400, 30)]


@cache
def solved(force_kg, shortest, longest, travel=20):
    start = Design().changed(target={"force_kg": force_kg}, handle={"travel_deg": travel})
    return solve(start, catalogue(), (shortest, longest), candidates=1_000_000, top=1)


def failed(design):
    return {check["name"] for check in failures(evaluate(design))}


_MARKS = [pytest.mark.heavy, pytest.mark.xdist_group("real parts")]


@pytest.fixture(params=[pytest.param(one, marks=_MARKS) for one in ASKED], ids=str)
def design(request):
    return solved(*request.param).ranked[0][1]


def test_from_2_to_20_kg_it_passes_with_stock_parts(design):
    assert not failed(design)
    assert (design.handle.bar_width_mm, design.handle.bar_thickness_mm) in FLAT_BARS_MM
    shaft, frame = design.shaft, design.frame
    threads = {shaft.handle_diameter_mm, shaft.strut_diameter_mm, frame.bolt_mm, frame.rod_mm}
    assert threads <= set(THREADS_MM)
    assert frame.plate_mm in PLATES_MM
    results = evaluate(design)
    (static,) = (check for check in results["checks"] if check["name"] == "bearing_static")
    assert static["max"] == bearing(shaft.handle_diameter_mm).static_n
    assert results["handle"]["side_stiffness_n_per_mm"] >= 20
    assert design.limits.side_stiffness_n_per_mm == 20


def test_the_yank_is_at_least_twice_the_force_whatever_the_file_says(design):
    results = evaluate(design.changed(handle={"yank_n": 1}))
    force = results["hand"]["force_full_n"]
    assert design.handle.yank_n >= 2 * force
    levered = force * design.handle.length_mm / design.stop.height_mm
    assert results["handle"]["stop_force_n"] >= levered - 1e-9


def test_the_bumper_is_sized_for_the_landing(design):
    results = evaluate(design)
    energy = results["return"]["energy_j"]
    assert energy <= results["bumper"]["capacity_j"] < 2 * energy


def test_bolts_in_the_reported_holes_give_the_whole_travel(design):
    results = evaluate(design)
    stop, half_bar = results["stop"], design.handle.bar_width_mm / 2

    def angle_at_touch(x, y, reach):
        return np.degrees(np.arctan2(x, y) - np.arcsin(reach / np.hypot(x, y)))

    full = angle_at_touch(stop["hole_x_mm"], stop["hole_y_mm"], half_bar + stop["diameter_mm"] / 2)
    behind = -half_bar - results["bumper"]["diameter_mm"] / 2
    rest = angle_at_touch(stop["rest_hole_x_mm"], stop["rest_hole_y_mm"], behind)
    assert (rest, full) == pytest.approx((0, design.handle.travel_deg), abs=1e-9)


@pytest.mark.parametrize(("bought", "preload"), [(0.9, "soft"), (1.1, "stiff")])
def test_the_reported_preload_mends_a_spring_that_is_off_by_its_tolerance(design, bought, preload):
    for one in (design, *BUILDS):
        spring = {
            "rate_n_per_mm": one.spring.rate_n_per_mm * bought,
            "preload_mm": evaluate(one)["adjuster"][f"{preload}_preload_mm"],
        }
        at_a_limit = {"solid_margin_percent": 9.99, "rest_force_n": 1.99}
        mended = one.changed(spring=spring, limits=at_a_limit)
        assert not failed(mended) & {"hand_force", "rest_force", "solid_margin"}


def test_a_handle_too_short_for_the_fingers_is_refused():
    outcome = solved(2.5, 110, 110)
    assert not outcome.ranked
    assert "finger_trap" in failed(outcome.nearest)


def test_advice_never_brings_the_grip_down_to_the_strut():
    for force_kg in (4, 5, 6):
        (check, *_) = evaluate(Design().changed(target={"force_kg": force_kg}))["checks"]
        assert not check["advice"].startswith("Use a handle.length_mm")


def test_a_landing_loads_the_pivot_unless_the_stop_is_at_the_centre_of_percussion():
    bare = BUILDS[1].changed(handle={"grip_mass_kg": 0, "length_mm": 300})
    assert centre_of_percussion(bare.handle) == pytest.approx(200)
    hard = BUILDS[1].changed(print={"bumper_modulus_mpa": 500})
    assert failed(hard) >= {"pivot_screw"}


def test_the_first_recommended_build_fails_on_its_strut_and_its_tolerance():
    old = load_feasible(SAMPLES / "solved_v1.toml")
    assert {"strut_room", "soft_spring"} <= failed(old)
    assert "stop_clash" in failed(old.changed(stop={"height_mm": 76}))


def test_a_force_alone_gets_advice_that_leads_to_a_design(sizing):
    wish = "[target]\nforce_kg = 10"
    advice = sizing("--json", design=wish).json["checks"][0]["advice"]
    assert "'solve --catalogue'" in advice
    assert sizing("solve", "--catalogue", "--candidates", 1_000_000, design=wish).status == 0
    assert sizing("solved.toml", "--strict").status == 0
