"""Working backwards from a force and a travel."""

import tracemalloc
from pathlib import Path

import pytest

from handbrake_mech.checks.verdicts import compute, run_checks
from handbrake_mech.cli import progress
from handbrake_mech.cli.init import DATA
from handbrake_mech.design.sections import Design
from handbrake_mech.frames.steel.hardware import with_hardware
from handbrake_mech.inputs.design_file import dumps, load_feasible
from handbrake_mech.solve.blocks import take
from handbrake_mech.solve.search import solve
from handbrake_mech.strut.sweep import Grid

FEW = ("--candidates", 100_000)
GOOD = load_feasible(DATA / "recommended.toml")
OWN = Design().changed(spring=vars(GOOD.spring))  # the thesis's hardware, with a spring that works


def test_every_ranked_design_passes_and_the_first_is_written(sizing):
    sizing("init", "--springs")
    wanted = ("--force-kg", 4, "--travel-deg", 15, "--min-length-mm", 222, "--max-length-mm", 281)
    ranked = sizing("solve", "--springs", "springs.csv", *wanted, "--json").json["ranked"]
    assert len(ranked) == 5
    for results in ranked:
        assert results["passed"]
        assert results["hand"]["force_full_kg"] == pytest.approx(4, rel=0.05)
        assert results["design"]["handle"]["travel_deg"] == 15
        assert 222 <= results["design"]["handle"]["length_mm"] <= 281
    assert sizing("solved.toml", "--json").json == ranked[0]


def test_the_builders_own_length_wins_when_it_can(sizing):
    own = dumps(OWN.changed(handle={"length_mm": 233}), "")
    best = sizing("solve", "--json", design=own).json["ranked"][0]["design"]
    assert (best["handle"]["length_mm"], best["spring"]["name"]) == (233, GOOD.spring.name)


@pytest.mark.parametrize("keep_hardware", [False, True])
def test_the_sweep_screens_out_nothing_that_the_checks_pass(keep_hardware):
    start = GOOD.changed(handle={"travel_deg": 14})
    outcome = solve(
        start, [start.spring], (220, 250), candidates=20_000, keep_hardware=keep_hardware
    )
    verdicts = []
    for mountings in Grid.covering(start, (220, 250), 20_000).blocks():
        block = mountings.candidates(start.spring)
        block = block if keep_hardware else with_hardware(block)
        passed = True
        for check in run_checks(block, compute(block)):
            passed = passed & check.passed
        verdicts += list(passed)
        for index in [*passed.nonzero()[0][:10], *range(0, len(passed), 1000)]:
            alone = take(block, index)
            assert all(check.passed for check in run_checks(alone, compute(alone))) == passed[index]
    assert 0 < sum(verdicts) == outcome.passed < len(verdicts) == outcome.tried


@pytest.mark.parametrize(
    ("args", "changes", "obstacle"),
    [
        (["--force-kg", 9], {}, "solid_margin"),
        (["--keep-hardware"], {}, "handle_shaft"),
        ([], {"gears": {"face_width_mm": 2}}, "tooth_stress"),
        (["--force-kg", 0.1], {"spring": {"rate_n_per_mm": 500}}, "hand_force"),
    ],
)
def test_when_none_passes_it_names_the_obstacle_and_writes_nothing(sizing, args, changes, obstacle):
    design = dumps(OWN.changed(**changes), "")
    run = sizing("solve", *FEW, *args, design=design)
    assert run.status == 1
    assert obstacle in run.out.partition("What stood in the way")[2]
    assert "'solve" not in run.out
    assert obstacle in sizing("solve", *FEW, *args, "--json", design=design).json["blocked_by"]
    assert not Path("solved.toml").exists()


@pytest.mark.parametrize("design", [None, "[spring]\npreload_mm = 2\n[mount]\ndrop_mm = 1"])
def test_with_no_spring_but_the_thesis_it_turns_to_the_catalogue(sizing, design):
    run = sizing("solve", "--candidates", 1_000_000, design=design)
    assert (run.status, "--catalogue" in run.err) == (0, True)
    spring = load_feasible(Path("solved.toml")).spring
    assert spring.part_number
    assert f"from: {spring.source}" in run.prose


def test_it_says_which_hardware_it_changed_and_keeps_what_holds(sizing):
    own_bar = {"bar_width_mm": 27, "bar_thickness_mm": 8}
    own = OWN.changed(shaft={"strut_diameter_mm": 4}, handle=own_bar)
    out = sizing("solve", *FEW, design=dumps(own, "")).out
    assert "Changed stop.on from shaft to handle." in out
    assert "Changed shaft.strut_diameter_mm from 4 to 6." in out
    assert load_feasible(Path("solved.toml")).handle.bar_width_mm == 27


def test_long_work_shows_progress_and_leaves_the_json_clean(sizing, monkeypatch):
    assert sizing("solve", *FEW, design=dumps(OWN, "")).err == ""
    monkeypatch.setattr(progress, "_QUIET_S", 0)
    run = sizing("solve", "--catalogue", *FEW, "--json", "--overwrite")
    assert run.err.startswith("Trying ") and "% " in run.err.replace(",", " ")
    assert run.json["candidates"] >= 100_000


@pytest.mark.parametrize("travel", [1, 120])
@pytest.mark.filterwarnings("error")
def test_the_extremes_of_travel_end_in_an_answer(sizing, travel):
    summary = sizing("solve", *FEW, "--travel-deg", travel, "--json", design=dumps(OWN, "")).json
    assert summary["blocked_by"]


@pytest.mark.parametrize(
    "args",
    [
        ["--force-kg", "-2"],
        ["--force-kg", "nan"],
        ["--force-kg", "heavy"],
        ["--travel-deg", "inf"],
        ["--min-length-mm", "300", "--max-length-mm", "200"],
        ["--candidates", "0"],
        ["--top", "0"],
    ],
)
def test_a_bad_option_gets_one_line(sizing, args):
    assert sizing("solve", *args).refused(args[0])


@pytest.mark.heavy
def test_memory_does_not_grow_with_the_candidates():
    def peak(candidates):
        tracemalloc.start()
        try:
            solve(OWN, [OWN.spring], (175, 325), candidates=candidates)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    # A finer grid fills its blocks a little more, up to their fixed size.
    assert peak(3_000_000) < 1.6 * peak(300_000)
