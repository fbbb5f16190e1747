"""The load cell's and the AS5600's figures and checks."""

from pathlib import Path

import pytest

# 10 N/mm, pressed from 5 mm to about 33 at full pull, and solid at 50.
SPRING = """
[spring]
free_length_mm = 80
max_deflection_mm = 45
solid_length_mm = 30
rate_n_per_mm = 10
preload_mm = 5
"""
CELL = '[sensor]\nkind = "load_cell"\n' + SPRING
MAGNET = '[sensor]\nkind = "as5600"\n'


def verdicts(report):
    return {check["name"]: check["passed"] for check in report["checks"]}


def test_the_least_cell_that_holds_a_stiff_spring_is_picked_and_counted(sizing):
    report = sizing("--json", design=CELL).json
    stroke, cell = report["spring"]["stroke_mm"], report["load_cell"]
    assert 30 < 1.1 * 10 * (5 + stroke) / 9.81 < 50
    assert cell["capacity_kg"] == 50
    assert cell["load_rest_kg"] == pytest.approx(50 / 9.81)
    # The HX711's data sheet: 24 bits over ±20 mV at 5.12 V.
    millivolts = 10 * stroke / 9.81 / 50 * 1.0 * 5.12
    assert cell["counts"] == pytest.approx(millivolts / 40 * 2**24)
    assert all(verdicts(report)[name] for name in ("cell_range", "cell_overload", "cell_counts"))


def test_the_stop_keeps_a_harder_yank_from_the_cell(sizing):
    gentle, hard = (
        sizing("--json", design=CELL + f"[handle]\nyank_n = {yank}").json["load_cell"]
        for yank in (300, 900)
    )
    assert gentle == hard
    assert hard["load_full_kg"] * 1.1 < hard["load_yank_kg"] < hard["load_full_kg"] * 1.2


def test_a_spring_that_goes_solid_first_hands_the_yank_to_the_cell(sizing):
    design = CELL.replace("preload_mm = 5", "preload_mm = 22") + "[handle]\nyank_n = 600\n"
    report = sizing("--json", design=design + "[load_cell]\ncapacity_kg = 100").json
    assert report["load_cell"]["load_yank_kg"] > 600 * 250 / 90 / 9.81
    assert (verdicts(report)["cell_range"], verdicts(report)["cell_overload"]) == (True, False)


@pytest.mark.parametrize(
    ("design", "failing"),
    [
        (CELL + "[load_cell]\ncapacity_kg = 20", "cell_range"),
        (CELL + "[load_cell]\ncapacity_kg = 1000", "cell_counts"),
        (MAGNET + "[as5600]\ngap_mm = 4", "magnet_gap"),
        (MAGNET + "[handle]\ntravel_deg = 8", "angle_steps"),
    ],
    ids=lambda value: value[-11:].strip(),
)
def test_an_unsuitable_sensor_fails(sizing, design, failing):
    assert verdicts(sizing("--json", design=design).json)[failing] is False


def test_an_as5600_has_a_step_for_each_4096th_of_a_turn(sizing):
    assert "228 steps" in sizing(design=MAGNET).prose


@pytest.mark.parametrize("design", [CELL, MAGNET], ids=["load cell", "as5600"])
def test_only_a_potentiometer_has_gears(sizing, design):
    assert "tooth_stress" not in verdicts(sizing("--json", design=design).json)
    assert sizing("gears", design=design).refused("sensor.kind", "no gears")
    assert not Path("gears").exists()


def test_a_cell_takes_room_in_the_strut_and_must_clear_the_guide(sizing):
    bare, fitted = (
        sizing("--json", design=design).json["strut"]["fittings_mm"] for design in (SPRING, CELL)
    )
    assert fitted - bare == 2 + 10 + 3  # the cup's floor, the cell and the disc
    thick_rod = sizing("--json", design=CELL + "[frame]\nrod_mm = 12").json
    assert verdicts(thick_rod)["cell_bore"] is False


@pytest.mark.parametrize(
    ("design", "key"),
    [
        (CELL + "[load_cell]\nbore_mm = 25", "load_cell.bore_mm"),
        (MAGNET + "[as5600]\nchip_across_mm = -11.5", "as5600.chip_across_mm"),
    ],
    ids=["a bore as wide as the cell", "a chip off its board"],
)
def test_a_sensor_that_cannot_exist_is_refused(sizing, design, key):
    assert sizing(design=design).refused(key)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("build", ["--recommended", "--firm"])
@pytest.mark.parametrize(("asked", "kind"), [("Load-Cell", "load_cell"), ("as5600", "as5600")])
def test_each_recommended_build_passes_with_each_sensor(sizing, build, asked, kind):
    assert sizing("init", build, "--sensor", asked).status == 0
    report = sizing("design.toml", "--json", "--strict")
    assert (report.status, report.json["design"]["sensor"]["kind"]) == (0, kind)


def test_solve_changes_the_sensor_of_a_design(sizing):
    sizing("init", "--recommended", "--sensor", "as5600")
    assert sizing("solve", "design.toml", "--sensor", "potentiometer").status == 0
    assert verdicts(sizing("solved.toml", "--json").json)["tooth_stress"]


def test_an_unknown_sensor_is_refused_with_the_known_ones(sizing):
    assert sizing("solve", "--sensor", "hall").refused("--sensor", "load_cell", "as5600")
