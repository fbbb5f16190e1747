"""A cam build through the commands: solve, the report, plot, and a second cam."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from handbrake_mech.cam.feel import Feel
from handbrake_mech.cam.nearest import distance
from handbrake_mech.core.mechanisms import force_unit
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import dumps, load, load_feasible
from handbrake_mech.report.results import evaluate
from tests.mechanics.cam.designs import light, solved_cam

pytestmark = [
    pytest.mark.heavy,
    pytest.mark.xdist_group("cam"),
    pytest.mark.filterwarnings("error"),
]
STEP = "0:15 50:15 51:100 100:100"
CLIFF = "0:20 50:100 55:20 100:100"


def file_of(design, **cam):
    return dumps(design.changed(cam=cam), "")


def failed(results):
    return {check["name"] for check in results["checks"] if not check["passed"]}


def differences(one, other):
    return {
        f"{name}.{key}"
        for name, section in one.sections().items()
        for key, value in vars(section).items()
        if value != getattr(getattr(other, name), key)
    }


def test_solve_stores_the_curve_in_a_design_that_passes(sizing):
    run = sizing("solve", "--feel", "0%:15%, 30:25", "--force-kg", 4, "--top", 1, "--json")
    assert (run.status, run.json["nearest_feel"]) == (0, None)
    assert load(Path("solved.toml")).cam.feel == "0:15 30:25 100:100"
    report = sizing("solved.toml", "--json", "--strict")
    assert report.status == 0
    rest, *_, full = (point["force_n"] for point in report.json["travel"])
    assert (rest, full) == pytest.approx((0.15 * 4 * 9.81, 4 * 9.81))


def test_a_curve_from_no_force_gets_the_nearest_that_solves_with_the_same_command(sizing):
    """The thesis's spring is too weak for it, so both searches must go on to the catalogue."""
    asked, rest = "0:0 100:100", ("--force-kg", 5, "--top", 1)
    run = sizing("solve", "--feel", asked, *rest)
    assert run.status == 1
    assert not Path("solved.toml").exists()
    assert "The handle would stay where it is let go" in run.prose
    (nearest,) = re.findall(r'--feel "(.*)"', run.out)
    assert distance(Feel.parse(nearest), Feel.parse(asked)) < 0.02
    assert len(nearest.split()) <= 5
    assert sizing("solve", "--feel", nearest, *rest).status == 0


@pytest.mark.parametrize(
    ("feel", "reason", "within"),
    [
        ("0:0 100:100", "rest_force", 0.04),
        ("0:20 50:0 100:100", "cam_return", 0.05),
        (STEP, "cam_hollow", 0.12),
        (CLIFF, "cam_undercut", 0.16),
    ],
)
def test_the_report_gives_the_reason_and_a_near_curve_that_passes(sizing, feel, reason, within):
    roomy = load_feasible(Path(__file__).parents[1] / "samples" / "roomy_cam.toml")
    results = sizing("--json", design=file_of(roomy, feel=feel)).json
    assert reason in failed(results)
    nearest = results["cam"]["nearest_feel"]
    assert distance(Feel.parse(nearest), Feel.parse(feel)) < within
    assert f'feel = "{nearest}"' in sizing("my.toml").out
    assert sizing("--strict", design=file_of(roomy, feel=nearest)).status == 0


def test_the_json_of_a_cam_build_has_every_key_of_a_strut_build(sizing):
    def paths(results):
        groups = {name: keys for name, keys in results.items() if isinstance(keys, dict)}
        return {*results, *(f"{name}.{key}" for name, keys in groups.items() for key in keys)}

    results = sizing("--json", design=file_of(light())).json
    assert not paths(evaluate(Design())) - paths(results)
    added = {"cam_pressure_angle", "cam_undercut", "cam_contact", "roller_static", "roller_life"}
    assert added <= {check["name"] for check in results["checks"]}


def test_another_feel_keeps_the_frame_and_the_spring(sizing):
    run = sizing("solve", "--feel", "constant", design=file_of(light()))
    assert "The frame and the spring stay: cut only the new cam" in run.prose
    changed = differences(light(), load(Path("solved.toml")))
    assert {"cam.feel"} <= changed <= {"cam.feel", "cam.steel", "spring.preload_mm"}


@pytest.mark.parametrize("force_kg", [1.5, 3.0, 6.0])
def test_another_cam_is_checked_against_the_load_cell_that_was_bought(sizing, force_kg):
    built = solved_cam("progressive", 3.0, sensor="load_cell", spring="2.5x25x74.5")
    bought = evaluate(built)["load_cell"]["capacity_kg"]
    wish = "--feel", "linear", "--force-kg", force_kg, "--json"
    found = sizing("solve", *wish, design=file_of(built)).json
    assert found["only_the_cam_changes"] == (force_kg < 6)
    if found["only_the_cam_changes"]:
        assert found["ranked"][0]["load_cell"]["capacity_kg"] == bought


def test_the_plot_has_the_asked_force_the_cut_one_and_both_bands():
    design = light()
    axes = force_unit(design).drawings(design)["force_curve"](design).axes[0]
    lines = {line.get_label().split(" (")[0]: line.get_data() for line in axes.lines}
    full = 2.5 * 9.81
    for name in ("asked for", "as it will be cut"):
        drawn = np.interp([0, 8, 9.2, 20], *lines[name])
        assert drawn == pytest.approx(full * np.array([0.15, 0.2, 0.26, 1]), abs=0.005 * full)
    cutting, both = (band.get_paths()[0].vertices[:, 1].max() for band in axes.collections)
    assert full < cutting < 1.05 * full
    assert both == pytest.approx(1.1 * cutting)


def test_a_cam_that_undercuts_is_plotted_as_such(sizing):
    assert sizing("plot", "--format", "svg", design=file_of(light(), feel=CLIFF)).status == 0
    for name in ("force_curve", "side_view"):
        assert "undercut" in "".join(ElementTree.parse(f"plots/{name}.svg").getroot().itertext())


LINEAR = '[spring]\npreload_mm = 5\n[cam]\nfeel = "linear"\n'


@pytest.mark.parametrize(
    ("design", "key"),
    [
        ('[cam]\nfeel = "firm"', "cam.feel"),
        ('[cam]\nfeel = "linear"', "spring.preload_mm"),
        (LINEAR + 'roller = "6205"', "cam.roller"),
        (LINEAR + "anchor_x_mm = 10", "does not press the roller"),
        (LINEAR + "joint_x_mm = 60\njoint_y_mm = 0\nanchor_y_mm = 0", "does not press the roller"),
        (LINEAR + "[target]\nforce_kg = 50", "takes more work"),
    ],
)
def test_a_cam_that_cannot_exist_is_refused(sizing, design, key):
    assert sizing(design=design).refused(key)
