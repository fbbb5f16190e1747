"""The printed kit through the commands, as a builder types them."""

import csv
import re
from pathlib import Path

import pytest

from handbrake_mech.checks.verdicts import failing
from handbrake_mech.frames.printed import layout
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.report.results import evaluate
from tests.mechanics.frames.printed.builds import solved
from tests.mechanics.frames.steel.builds import shipped

PRINTED = '[kit]\nframe = "printed"\n'


@pytest.mark.parametrize("sensor", [(), ("--sensor", "as5600")])
def test_init_writes_a_design_that_passes(sizing, sensor):
    assert sizing("init", "--printed", *sensor).status == 0
    report = sizing("design.toml", "--strict", "--json")
    assert report.status == 0
    assert report.json["design"]["sensor"]["kind"] == (sensor[1] if sensor else "pot")
    assert not re.search(r"\[(frame|shaft|pins|cam|stop)\]|bar_", Path("design.toml").read_text())
    assert "All " in sizing("design.toml", "--explain").out


def test_the_potentiometer_has_the_thesiss_gears_and_sweep():
    report = evaluate(shipped("printed"))
    assert (report["gears"]["ratio"], report["pot"]["sweep_deg"]) == (3, 60)


@pytest.mark.parametrize("mounting", ["top", "side", "desk"])
def test_the_shipped_design_passes_however_it_is_mounted(mounting):
    assert not failing(shipped("printed").changed(printed={"mounting": mounting}))


def test_the_json_has_the_steel_kits_keys_where_they_apply():
    printed, steel = (evaluate(shipped(name)) for name in ("printed", "recommended"))
    for group in ("hand", "spring", "strut", "adjuster", "return", "bounce", "gears", "pot", "kit"):
        assert set(steel[group]) <= set(printed[group]), group
    assert {"side_stiffness_n_per_mm", "stress_mpa", "stop_force_n"} <= set(printed["handle"])
    assert {"capacity_j", "force_n", "diameter_mm"} <= set(printed["bumper"])


@pytest.mark.parametrize("force_kg", [2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5, 6])
def test_a_catalogue_spring_gives_every_force_and_its_most_preload_is_safe(force_kg):
    design = solved(force_kg)
    report = evaluate(design)
    assert report["passed"]
    assert report["handle"]["side_stiffness_n_per_mm"] >= 20
    tightest = design.changed(spring={"preload_mm": report["adjuster"]["most_preload_mm"]})
    assert failing(tightest) <= {"hand_force"}


def test_solve_keeps_the_frame_and_writes_a_file_that_passes(sizing):
    sizing("init", "--printed")
    assert sizing("solve", "design.toml", "--force-kg", 4, "--catalogue").status == 0
    assert load_feasible(Path("solved.toml")).kit.frame == "printed"
    assert sizing("solved.toml", "--strict").status == 0


def test_a_file_that_only_names_the_frame_gets_advice_and_can_be_solved(sizing):
    report = sizing(design=PRINTED)
    assert report.status == 0
    assert "FAIL" in report.out and "stop on the handle" in report.prose
    assert sizing("plot", design=PRINTED).status == 0
    assert sizing("solve", design=PRINTED).status == 0


@pytest.mark.parametrize(
    "wish",
    [
        ("--force-kg", 6.5),
        ("--force-kg", 1.5),
        ("--travel-deg", 35),
        ("--feel", "hydraulic"),
        ("--sensor", "load_cell"),
    ],
)
def test_what_it_is_not_made_for_is_refused_with_the_steel_kits_name(sizing, wish):
    assert sizing("solve", *wish, design=PRINTED).refused("printed kit", "steel kit")
    assert not Path("solved.toml").exists()


@pytest.mark.parametrize("command", ["report", "plot", "kit"])
@pytest.mark.parametrize(
    ("keys", "word"),
    [
        ("[target]\nforce_kg = 10", "steel kit"),
        ('[cam]\nfeel = "linear"', "steel kit"),
        ('[sensor]\nkind = "load_cell"', "steel kit"),
        ('[gears]\ndrive = "rack"', "gears.drive"),
        ("[gears]\nhandle_teeth = 100", "90 and 30"),
        ('[sensor]\nkind = "as5600"\n[as5600]\nboard_width_mm = 12', "as5600.board_width_mm"),
    ],
)
def test_a_design_that_it_cannot_be_is_refused(sizing, command, keys, word):
    assert sizing(command, design=PRINTED + keys).refused(word)


def test_flags_and_commands_of_the_steel_kit_are_refused(sizing):
    assert sizing("init", "--printed", "--firm").refused("--printed", "--firm")
    assert sizing("init", "--printed", "--sensor", "load_cell").refused("steel kit")
    assert not Path("design.toml").exists()
    assert sizing("gears", design=PRINTED).refused("kit makes its parts")


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"handle": {"yank_n": 400}}, "along_layers"),
        ({"handle": {"yank_n": 250}}, "steel_rods"),
        ({"handle": {"yank_n": 350}}, "handle_profile"),
        ({"handle": {"yank_n": 600}}, "bearing_static"),
        ({"handle": {"yank_n": 500}}, "mounting_screws"),
        ({"handle": {"length_mm": 260}}, "side_stiffness"),
        ({"print": {"across_layers_mpa": 8}}, "across_layers"),
        ({"print": {"along_layers_mpa": 6}}, "strut_plastic"),
        ({"print": {"creep_percent": 8}}, "preload_creep"),
        ({"print": {"creep_percent": 10}}, "screw_creep"),
        ({"printed": {"bushing_modulus_mpa": 6}}, "bumper"),
        ({"printed": {"bushing_modulus_mpa": 6}}, "full_bumper"),
        ({"spring": {"preload_mm": 2.5}}, "weight_lying"),
        ({"spring": {"preload_mm": 1}}, "weight_upright"),
        ({"spring": {"preload_mm": 12}}, "preload_room"),
        ({"spring": {"max_deflection_mm": 24}}, "spring_overtravel"),
        ({"mount": {"angle_deg": 25}}, "strut_swing"),
        ({"mount": {"drop_mm": 40}}, "bed_room"),
        ({"pot": {"drag_n_mm": 60}}, "gear_press"),
    ],
)
def test_each_check_can_fail(changes, check):
    assert check in failing(shipped("printed").changed(**changes))


@pytest.mark.heavy
def test_kit_writes_the_prints_the_list_and_a_manual(sizing):
    pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)
    sizing("init", "--printed")
    assert sizing("kit", "design.toml").status == 0
    with Path("kit/bom.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    printed = [row for row in rows if row["making"] == "printed"]
    assert sorted(Path("kit", row["file"]) for row in printed) == sorted(
        Path("kit/print").iterdir()
    )
    assert not Path("kit/cut").exists()
    manual = Path("kit/build.html").read_text(encoding="utf-8")
    for row in printed:
        assert re.search(
            rf"{row['part']}</td><td>PETG</td><td>\d</td><td>\d+%</td><td>\d+ g", manual
        )
    tools = re.search(r"Tools</h2><p>(.*?)\.</p>", manual)[1].lower().split(", ")
    everyday = ("3d printer", "hex key", "spanner", "soldering iron", "wire strippers")
    assert all(tool.endswith(everyday) for tool in tools), tools


@pytest.mark.heavy
def test_a_preload_that_is_not_safe_cannot_be_set_even_in_a_kit_that_was_insisted_on():
    pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)
    from handbrake_mech.frames.printed.solids.housing import adjuster_stop
    from handbrake_mech.kit.contents import make_kit

    design = shipped("printed").changed(spring={"max_deflection_mm": 23.0})
    assert adjuster_stop(design) < design.spring.preload_mm
    assert "accept a lighter pull" in make_kit(design).steps[-1].text


@pytest.mark.heavy
def test_the_building_page_lists_what_the_ready_design_needs():
    pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)
    from handbrake_mech.kit.contents import make_kit

    design = shipped("printed")
    counted = make_kit(design).counted()
    counts = {item.name: count for item, count in counted}
    page = (Path(__file__).parents[4] / "docs/building.md").read_text(encoding="utf-8")
    guide = layout.Strut(design).guide_rod
    for words in (
        f"{len(counted)} kinds of part, {sum(counts.values())} pieces",
        f"cut to {layout.profile_length(design):g} long",
        f"three of {layout.LONG_ROD:g} long, one of {guide:g} and one of {layout.JOINT_ROD:g}",
        design.spring.name,
        *(
            f"| {count} | {name[0].upper()}{name[1:]}"
            for name, count in counts.items()
            if "M5" in name or "screw" in name
        ),
    ):
        assert words in page
