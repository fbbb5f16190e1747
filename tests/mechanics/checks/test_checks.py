"""Every check can fail, and what it says to change works."""

import re
from pathlib import Path

import pytest

from handbrake_mech.checks.verdicts import compute, word
from handbrake_mech.cli.init import DATA
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import dumps, load_feasible
from handbrake_mech.inputs.feasibility import vet_design
from handbrake_mech.report.results import evaluate, failures

GOOD = load_feasible(DATA / "recommended.toml")
WORDING = word(GOOD, compute(GOOD))
RACK = {"drive": "rack"}
THESIS = {"on": "shaft"}
FAULTS = {
    "hand_force": {"spring": {"rate_n_per_mm": 3.2}},
    "force_rises": {"mount": {"angle_deg": 70, "drop_mm": 30}},
    "rest_force": {"spring": {"preload_mm": 2}},
    "dead_centre": {"mount": {"drop_mm": 8}},
    "solid_margin": {"spring": {"max_deflection_mm": 25}},
    "spring_fatigue": {"spring": {"preload_mm": 17}, "limits": {"life_pulls": 1e7}},
    "spring_buckling": {"spring": {"free_length_mm": 500}},
    "soft_spring": {"spring": {"tolerance_percent": 50}},
    "stiff_spring": {"spring": {"tolerance_percent": 50}},
    "strut_room": {"spring": {"free_length_mm": 75}},
    "stop_clash": {"stop": {"height_mm": 76}},
    "clevis_clash": {"mount": {"angle_deg": 55}, "handle": {"bar_width_mm": 40}},
    "frame_clash": {"mount": {"height_mm": 20, "drop_mm": 20}},
    "hand_room": {"handle": {"length_mm": 150}},
    "cover_clash": {"gears": {"module_mm": 2}},
    "grip_room": {"stop": {"on": "shaft"}, "handle": {"length_mm": 130}},
    "finger_trap": {"stop": {"height_mm": 170}},
    "box_room": {"stop": {"height_mm": 65}},
    "bar_edge": {"handle": {"bar_width_mm": 13}},
    "stock_size": {"shaft": {"handle_diameter_mm": 15}},
    "spring_bore": {"spring": {"outer_diameter_mm": 12, "inner_diameter_mm": 8}},
    "return_time": {"handle": {"grip_mass_kg": 3}},
    "return_speed": {
        "handle": {"grip_mass_kg": 0, "bar_density_kg_per_m3": 2700},
        "frame": {"bumper_mm": 3},
    },
    "bumper": {"frame": {"bumper_mm": 4}},
    "bar_landing": {"print": {"bumper_modulus_mpa": 300}},
    "strut_shaft": {"stop": THESIS, "shaft": {"strut_diameter_mm": 2}},
    "handle_shaft": {"stop": THESIS},
    "shaft_twist": {"limits": {"twist_deg": 0.1}},
    "handle_bar": {"handle": {"yank_n": 500}},
    "pin_shear": {"stop": THESIS},
    "bearing_static": {"handle": {"yank_n": 2500}},
    "bearing_life": {"bearings": {"life_turns": 1e10, "shock_factor": 5}},
    "strut_bearings": {"spring": {"rate_n_per_mm": 80}},
    "strut_bearing_life": {"bearings": {"life_turns": 1e10, "shock_factor": 5}},
    "seat_pull": {"spring": {"rate_n_per_mm": 80}},
    "seat_creep": {"spring": {"rate_n_per_mm": 60, "preload_mm": 20}},
    "trunnion_pull": {"print": {"along_layers_mpa": 5}, "spring": {"rate_n_per_mm": 20}},
    "trunnion_creep": {"print": {"creep_percent": 1}, "spring": {"rate_n_per_mm": 20}},
    "side_stiffness": {"handle": {"bar_thickness_mm": 6}},
    "side_rub": {"handle": {"bar_thickness_mm": 5}},
    "side_bar": {"handle": {"yank_n": 220}},
    "side_pivot": {"handle": {"yank_n": 400}},
    "side_bearings": {"handle": {"yank_n": 600}},
    "side_feet": {"handle": {"yank_n": 1000}},
    "pivot_screw": {"handle": {"yank_n": 200}, "shaft": {"handle_diameter_mm": 6}},
    "stub_screws": {"spring": {"rate_n_per_mm": 60}},
    "strut_rod": {"spring": {"rate_n_per_mm": 400}},
    "stop_bolts": {"handle": {"yank_n": 600}},
    "bolt_shear": {"handle": {"yank_n": 4000}},
    "plates": {"spring": {"rate_n_per_mm": 40}, "frame": {"plate_mm": 2}},
    "friction": {"bearings": {"seal_drag_n_mm": 150}},
    "undercut": {"gears": {"pot_teeth": 17}},
    "contact_ratio": {"gears": {"handle_teeth": 8, "pot_teeth": 8, "pressure_angle_deg": 30}},
    "tooth_stress": {"gears": {"face_width_mm": 3}},
    "torsion_spring": {"torsion_spring": {"torque_n_mm": 5}},
    "pot_sweep": {"pot": {"range_deg": 65}},
    "adc_steps": {"pot": {"adc_bits": 8}},
    "rack_pinion": {"gears": RACK, "slider": {"drag_n": 40}},
    "slider_stroke": {"gears": RACK, "slider": {"stroke_mm": 15}},
}


def failing(design):
    return {check["name"]: check["advice"] for check in failures(evaluate(design))}


@pytest.mark.parametrize(("flag", "force_kg"), [("--recommended", 2.5), ("--firm", 10)])
def test_each_recommended_build_passes_every_check(sizing, flag, force_kg):
    sizing("init", flag)
    run = sizing("design.toml", "--strict", "--json")
    assert (run.status, run.err) == (0, "")
    assert all(check["passed"] for check in run.json["checks"])
    assert run.json["hand"]["force_full_kg"] == pytest.approx(force_kg, rel=0.005)


@pytest.mark.parametrize("flag", ["--recommended", "--firm"])
def test_each_recommended_build_is_stiff_sideways_and_copies_nothing_from_its_parts(sizing, flag):
    sizing("init", flag)
    assert sizing("design.toml", "--json").json["handle"]["side_stiffness_n_per_mm"] >= 20
    assert "Ignored" not in sizing("design.toml").out
    text = Path("design.toml").read_text(encoding="utf-8")
    assert "side_stiffness_n_per_mm = 20.0" in text
    assert not re.findall(r"\w+_rating_n|handle_span_mm|strut_overhang_mm|flat_depth_mm", text)


def test_without_a_limit_a_floppy_handle_gets_advice_and_no_failure(sizing):
    floppy = GOOD.changed(
        handle={"bar_thickness_mm": 5},
        frame={"bumper_mm": 10},
        stop={"height_mm": 110},
        limits={"side_stiffness_n_per_mm": 0},
    )
    run = sizing("--strict", design=dumps(floppy, ""))
    assert run.status == 0
    assert re.search(r"Sideways 7\.\d N/mm at the grip. That feels loose: 20 or more", run.prose)


def test_it_passes_with_a_rack_too(sizing):
    run = sizing("--strict", design=dumps(GOOD.changed(gears=RACK), ""))
    assert run.status == 0
    assert "15.7 mm of stroke" in run.prose
    assert "pot_sweep" not in run.out


def test_the_thesis_fails_on_force_preload_its_strut_and_the_stop():
    assert set(failing(Design())) == {
        *("hand_force", "rest_force", "soft_spring", "stiff_spring", "strut_room"),
        *("handle_shaft", "shaft_twist", "pin_shear"),
    }


@pytest.mark.parametrize("name", FAULTS)
def test_each_check_catches_its_fault(name):
    assert name in failing(GOOD.changed(**FAULTS[name]))


def test_every_check_has_a_fault_above():
    assert set(WORDING) <= set(FAULTS)


def numbers_in(advice):
    for section, key, value in re.findall(r"(\w+)\.(\w+) of (\d+\.?\d*)", advice):
        yield {section: {key: float(value)}}


@pytest.mark.parametrize("fault", ["thesis", "ten_kg", *FAULTS])
def test_each_number_in_the_advice_can_be_built_and_mends_its_check(fault):
    plain = {"thesis": Design(), "ten_kg": Design().changed(target={"force_kg": 10})}
    design = plain.get(fault) or GOOD.changed(**FAULTS[fault])
    for name, advice in failing(design).items():
        for change in numbers_in(advice) if fault in (name, *plain) else ():
            vet_design(design.changed(**change))
            assert name not in failing(design.changed(**change)), advice


@pytest.mark.parametrize(
    "name", ["hand_force", "stop_clash", "finger_trap", "bumper", "pivot_screw"]
)
def test_advice_gives_a_value_that_breaks_nothing_else(name):
    design = GOOD.changed(**FAULTS[name])
    before = failing(design)
    changes = list(numbers_in(before[name]))
    assert changes
    for change in changes:
        assert set(failing(design.changed(**change))) <= set(before) - {name}


def test_advice_names_only_keys_that_exist():
    for name, wording in WORDING.items():
        for section, key in re.findall(r"\b([a-z_]+)\.([a-z_]{2,})", wording.change):
            assert hasattr(getattr(GOOD, section), key), name


def test_a_handle_too_heavy_to_come_back_never_returns(sizing):
    design = "[handle]\ngrip_mass_kg = 15"
    assert sizing("--json", design=design).json["return"]["time_ms"] is None
    assert "never max 100.0 ms FAIL" in sizing(design=design).prose


def test_strict_turns_a_failed_check_into_status_1(sizing):
    assert [sizing(*args).status for args in ([], ["--strict"], ["--json", "--strict"])] == [
        0,
        1,
        1,
    ]


def test_a_check_shows_its_value_limit_verdict_and_remedy(sizing):
    prose = sizing().prose
    assert "0.00 N min 2.00 N FAIL" in prose
    assert "rest_force A spring.preload_mm of 2.75 mends it, but then solid_margin fails." in prose
    assert WORDING["undercut"].basis not in prose
    assert WORDING["undercut"].basis in sizing("--explain").prose
