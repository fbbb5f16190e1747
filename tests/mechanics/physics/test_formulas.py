"""The general formulas against worked examples, and the physics against second methods."""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from handbrake_mech.checks.verdicts import compute
from handbrake_mech.design.sections import Design
from handbrake_mech.physics import gears, motion, shafts
from handbrake_mech.physics.linkage import Linkage, hand_force, least_drop, spring_energy

quick = settings(max_examples=150, deadline=None, derandomize=True)


@st.composite
def designs(draw):
    height, travel = draw(st.floats(20, 200)), draw(st.floats(3, 60))
    design = Design().changed(
        handle={"length_mm": height + draw(st.floats(0, 400)), "travel_deg": travel},
        spring={"rate_n_per_mm": draw(st.floats(0.2, 50)), "preload_mm": draw(st.floats(0, 30))},
        mount={
            "height_mm": height,
            "angle_deg": draw(st.floats(0, 80)),
            "drop_mm": least_drop(height, travel) + draw(st.floats(3, 200)),
        },
    )
    assume(Linkage.of(design).possible)
    return design


def test_bending_with_torsion_matches_its_worked_example():
    moment, torque = 1000 * np.hypot(36, 6.26), 72_000
    normal, shear = shafts.bending_stress(moment, 15), shafts.torsion_stress(torque, 15)
    assert (normal, shear) == approx((110.28, 108.65), abs=0.005)
    assert shafts.von_mises(normal, shear) == approx(218.1, abs=0.05)
    assert 413.7 / shafts.von_mises(normal, shear) == approx(1.897, abs=5e-4)
    assert shafts.least_radius(moment, torque, 218.12) == approx(7.5, abs=1e-3)


def test_bearing_capacity_matches_its_worked_examples():
    capacity = shafts.bearing_capacity(np.array([450, 1718.76]), 1e5, 1.75, 0.2)
    assert capacity == approx([165.83, 633.39], abs=0.005)


def test_torsion_and_twist_match_their_worked_examples():
    assert np.ceil(1000 * shafts.least_radius_in_torsion(981, 140)) == 1647
    assert shafts.longest_shaft(981, 2 * 1.647, 79_300, 1) == approx(16.31, abs=0.005)


def test_the_largest_pinion_matches_its_worked_example():
    assert gears.largest_pinion(981, 46.65) == approx(21.03, abs=0.005)


def test_undercut_begins_at_the_textbook_tooth_counts():
    assert list(gears.least_teeth(np.array([14.5, 20, 25, 30]))) == [32, 18, 12, 8]


def test_a_rack_meshes_like_an_endless_gear():
    pinion, endless = gears.Gear(20, 1, 20), gears.Gear(10**6, 1, 20)
    assert gears.contact_ratio(pinion, None) == approx(gears.contact_ratio(pinion, endless), 1e-4)


def test_a_rod_is_rounded_up_to_stock():
    assert list(shafts.stock_rod(np.array([0.1, 3, 3.01, 15, 15.2]))) == [3, 6, 8, 30, 31]


@quick
@given(designs())
def test_the_work_of_the_hand_equals_the_energy_in_the_spring(design):
    angles = np.linspace(0, design.handle.travel_deg, 4001)
    work = np.trapezoid(hand_force(design, angles), np.radians(angles) * design.handle.length_mm)
    spring, full = design.spring, compute(design).by_json_name()["spring.compression_mm"]
    assert work == approx(spring_energy(spring.rate_n_per_mm, spring.preload_mm, full), rel=1e-5)


@quick
@given(designs())
def test_the_strut_meets_the_handle_at_the_mount_angle(design):
    arm = Linkage.of(design).arm(design.handle.travel_deg)
    assert arm == approx(design.mount.height_mm * np.cos(np.radians(design.mount.angle_deg)))


@quick
@given(designs())
def test_a_force_that_rises_at_full_pull_has_risen_all_the_way(design):
    travel, rise = (
        design.handle.travel_deg,
        compute(design).by_json_name()["hand.rise_full_n_per_deg"],
    )
    before, after = hand_force(design, np.array([travel - 1e-5, travel + 1e-5]))
    assert rise == approx((after - before) / 2e-5, rel=1e-4, abs=1e-4)
    if rise > 0:
        assert (np.diff(hand_force(design, np.linspace(0, travel, 200))) > 0).all()


@pytest.mark.parametrize(("preload", "grip_kg"), [(0, 0.08), (3, 0.08), (10, 1.0)])
def test_the_return_matches_a_simulation_in_time(preload, grip_kg):
    design = Design().changed(spring={"preload_mm": preload}, handle={"grip_mass_kg": grip_kg})
    found = compute(design).by_json_name()
    bar_kg = 7850 * 0.25 * 0.02 * 0.005
    inertia, weight = (bar_kg / 3 + grip_kg) * 0.25**2, (bar_kg / 2 + grip_kg) * 9.81
    assert motion.inertia(design.handle) == approx(inertia)
    angle, speed, time, step = np.radians(20), 0.0, 0.0, 4e-5
    while angle > 0:
        force = hand_force(design, np.degrees(angle)) - found["friction.force_n"]
        speed += step * (force - weight * np.sin(angle)) * 0.25 / inertia
        angle, time = angle - step * speed, time + step
    assert found["return.time_ms"] == approx(1000 * time, rel=0.003)
    assert found["return.speed_m_per_s"] == approx(0.25 * speed, rel=0.003)


def test_a_stop_on_the_handle_takes_the_yank_off_the_shaft():
    # By hand: the strut pushes 61.25 N across the handle and 27.27 N along it, 90 mm up.
    found = compute(Design().changed(stop={"on": "handle", "height_mm": 125})).by_json_name()
    stop = (150 * 250 - 61.25 * 90) / 125
    pivot = np.hypot(stop + 61.25 - 150, 27.27)
    assert found["handle.stop_force_n"] == approx(stop, rel=1e-3)
    assert found["handle_shaft.moment_n_mm"] == approx(pivot / 2 * 41.5 / 2, rel=1e-3)
    assert found["bearings.peak_load_n"] == approx(pivot / 2, rel=1e-3)
    assert found["handle.stress_mpa"] == approx(150 * 125 / (5 * 20**2 / 6))
    assert found["handle_shaft.torque_n_mm"] == approx(3 * (300 + 20))
    assert found["pins.shear_mpa"] == approx(960 / 6 / np.pi)


def test_joint_friction_follows_the_angles_that_the_joints_turn_through():
    still = {"bearings": {"friction": 0, "seal_drag_n_mm": 0}, "pot": {"drag_n_mm": 0}}
    design = Design().changed(**still)
    linkage = Linkage.of(design)
    run, rise = np.subtract(linkage.joint(np.array([20, 20.001])), np.c_[list(linkage.anchor)])
    swing = abs(np.diff(np.degrees(np.arctan2(rise, run)))[0]) / 0.001
    torque = 0.15 * 67.05 * 4 * (swing + abs(1 - swing))
    assert compute(design).by_json_name()["friction.force_n"] == approx(torque / 250, rel=1e-3)


def test_a_spring_stronger_than_the_thesis_load_needs_a_thicker_strut_shaft():
    found = compute(Design().changed(spring={"rate_n_per_mm": 10})).by_json_name()
    assert found["shaft.moment_n_mm"] == approx(275.93 / 2 * 50, rel=1e-4)
    assert found["shaft.rod_mm"] == 10
