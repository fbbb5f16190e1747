"""What each release printed and accepted, recorded from it, still holds."""

import json
import tomllib
from pathlib import Path

import pytest

SAMPLES = Path(__file__).parents[1] / "samples"
RELEASED = json.loads((SAMPLES / "released_0.1.0.json").read_text(encoding="utf-8"))
KITS = json.loads((SAMPLES / "released_0.2.0.json").read_text(encoding="utf-8"))
# For a kit, these come from its screws and bearings, and no longer from the thesis's rods.
FROM_THE_PARTS = ("shaft.", "handle_shaft.", "bearings.", "friction.", "return.")


def paths(value, prefix=""):
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return paths(value[0], prefix)
    if not isinstance(value, dict):
        return {prefix[:-1]}
    return {path for key, inner in value.items() for path in paths(inner, f"{prefix}{key}.")}


@pytest.mark.parametrize("name", RELEASED["designs"])
def test_an_old_design_opens_whole_and_gives_the_same_figures(sizing, name):
    run, then = sizing(SAMPLES / name, "--json"), RELEASED["designs"][name]
    assert (run.status, run.err) == (0, "")
    results, written = run.json, tomllib.loads((SAMPLES / name).read_text(encoding="utf-8"))
    written.pop("format_version", None)
    for section, keys in written.items():
        assert keys.items() <= results["design"][section].items()
    for figure, value in then["figures"].items():
        group, key = figure.split(".")
        if written.get("stop", {}).get("on") == "handle" and figure.startswith(FROM_THE_PARTS):
            assert key in results[group]
            continue
        assert results[group][key] == pytest.approx(value, rel=1e-8), figure
    assert set(then["checks"]) <= {check["name"] for check in results["checks"]}


@pytest.mark.parametrize("name", KITS)
def test_an_old_kit_opens_whole_and_keeps_its_figures_and_checks(sizing, name):
    run = sizing(SAMPLES / name, "--json")
    assert (run.status, run.err) == (0, "")
    written = tomllib.loads((SAMPLES / name).read_text(encoding="utf-8"))
    del written["format_version"]
    assert all(keys.items() <= run.json["design"][at].items() for at, keys in written.items())
    assert all(set(keys) <= set(run.json[at]) for at, keys in KITS[name]["figures"].items())
    assert set(KITS[name]["checks"]) <= {check["name"] for check in run.json["checks"]}
    assert not [check for check in run.json["checks"] if check["name"].startswith("side_")]


def test_solve_drops_the_values_that_an_old_file_copied_from_its_parts(sizing):
    run = sizing("solve", SAMPLES / "0.2.0/recommended.toml", "--candidates", 200_000)
    assert (run.status, "rating" in run.out) == (0, False)
    assert "rating_n" not in Path("solved.toml").read_text(encoding="utf-8")


def test_the_json_keeps_every_key(sizing):
    assert set(RELEASED["report_keys"]) <= paths(sizing("--json").json)
    summary = sizing("solve", "--catalogue", "--candidates", 1_000_000, "--json").json
    assert set(RELEASED["solve_keys"]) <= set(summary)
    of_any_design = {key for key in RELEASED["report_keys"] if not key.startswith("thesis.")}
    assert of_any_design <= paths(summary["ranked"][0])


@pytest.mark.parametrize(("command", "flags"), RELEASED["flags"].items())
def test_every_command_keeps_its_flags(sizing, capsys, command, flags):
    with pytest.raises(SystemExit, match="0"):
        sizing(command, "--help")
    assert set(flags) <= set(capsys.readouterr().out.split())
