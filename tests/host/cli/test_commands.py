"""handbrake-cfg's commands, checked by what the board holds afterwards."""

import json
import re
import subprocess
import sys
import tomllib

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.connecting import Source
from tests.firmware.driving import CALIBRATED, FULL, pull


def after_replug(board):
    board.plug()
    return Source(board).connect().settings()


def refused(outcome, *words):
    """Exit status 2, and one line that has these words."""
    return (
        outcome.code == 2
        and outcome.err.count("\n") == 1
        and all(word in outcome.err for word in words)
    )


def test_the_demo_monitor_shows_the_lever_moving_and_flash_lasts_between_runs():
    def command(*arguments):
        line = [sys.executable, "-m", "handbrake_cfg", "--demo", *arguments]
        return subprocess.run(line, capture_output=True, text=True, check=True).stdout

    command("set", "name", "Rallye Côte")
    assert json.loads(command("status", "--json"))["profile_name"] == "Rallye Côte"
    shown = set(re.findall(r"game \[.*?\] +([\d.]+)%", command("monitor", "--seconds", "3")))
    assert max(map(float, shown)) - min(map(float, shown)) > 40  # wherever its routine had got to


def test_list_and_status_serve_scripts(board, run):
    pull(board, 1.1)
    assert run("list", "--json").json == [
        {"serial": "DEMO", "path": "virtual", "usb_id": "0000:0000"}
    ]
    status = run("status", "--json").json
    assert (status["axis"], status["fault"], status["storage"]) == (FULL, None, "empty")
    assert [notice["name"] for notice in status["notices"]] == ["uncalibrated"]


def test_status_explains_a_broken_wire(board, run):
    board.lever.wire = "high"
    assert re.search(r"released: a broken wire. It reads 65\d+, at the supply", run("status").out)


def test_status_tells_of_interference_while_it_lasts(board, run):
    board.lever.interference = ((200, 3400),)
    board.run(1500)
    assert "! The signal is noisy" in run("status").out
    assert re.search(r"Interference +[\d.]+% of the travel: high", run("status").out)
    assert run("status", "--json").json["noisy"] is True
    board.lever.interference = ()
    board.run(8000)
    assert "noisy" not in run("status").out


def test_monitor_prints_a_json_sample_a_line(board, run):
    board.lever.move_to(1.1, 0.4)
    samples = [
        json.loads(line) for line in run("monitor", "--json", "--seconds", 0.5).out.splitlines()
    ]
    assert len(samples) > 60
    assert samples[0]["axis"] < samples[-1]["axis"] == FULL


def test_set_saves_and_get_reads_back(board, run):
    assert run("set", "Dead-Zone-Rest", "4,5%", "profile.2.curve=30:10 60:70", "rest", -5).code == 0
    assert run("get", "dead_zone_rest").out == "4.5\n"
    assert run("get", "profile.2.curve", "rest", "--json").json == {
        "profile.2.curve": [[0, 0], [30, 10], [60, 70], [100, 100]],
        "rest": -5,
    }
    assert after_replug(board)["dead_zone_rest"] == 4.5


def test_an_unsaved_change_is_felt_and_lasts_only_if_saved_later(board, run):
    run("set", "invert", "on", "--no-save")
    assert pull(board, 0) == FULL
    assert after_replug(board) == Settings()
    run("set", "invert", "on", "--no-save")
    run("save")
    assert after_replug(board)["invert"] is True


def test_restart_saves_and_brings_in_a_new_layout(board, run):
    assert "handbrake-cfg restart" in run("set", "layout", "linux", "--no-save").out
    run("restart")
    assert board.boots == 2
    assert run("get", "layout").out == "linux\n"
    assert run("status", "--json").json["restart_needed"] is False


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["set", "smoothing", "3", "dead_zone_rest", "41"], ["dead_zone_rest", "0 to 40"]),
        (["set", "dead_zone_rest", "nan"], ["dead_zone_rest"]),
        (["set", "dead_zone_rest", "-0.01"], ["dead_zone_rest"]),
        (["set", "smoothing", "2.5"], ["smoothing", "whole number"]),
        (["set", "smoothing", "1e999"], ["smoothing"]),
        (["set", "smothing", "3"], ["smothing", "did you mean smoothing"]),
        (["set", "smoothing"], ["smoothing", "0 to 10"]),
        (["set", "layout", "xbox"], ["layout", "standard, linux, minimal"]),
        (["set", "curve", "30:60 60:50"], ["curve", "never falling"]),
        (["set", "curve", " ".join(f"{n}:{n}" for n in range(1, 12))], ["curve", "12"]),
        (["set", "name", "a\x1b[2Jb\n"], ["name", "control codes"]),
        (["set", "name", ""], ["name", "1 to 20"]),
        (["set", "profile.9.name", "x"], ["profile.9.name", "1 to 8"]),
        (["set", "calibrated_for", "hall"], ["rest and full", "1000"]),
        (["get", "nonsense"], ["nonsense", "smoothing"]),
        (["profile", "9"], ["profile", "1 to 8"]),
        (["profile", "--rename", "a", "--reset"], ["only one"]),
        (["monitor", "--seconds", "-1"], ["--seconds"]),
        (["monitor", "--seconds", "soon"], ["--seconds"]),
        (["import"], ["file"]),
        (["import", "missing.toml"], ["missing.toml"]),
        (["export", "/"], ["cannot write"]),
        (["status", "--serial"], ["--serial"]),
        (["stauts"], ["stauts"]),
    ],
)
def test_bad_input_gets_one_line_and_changes_nothing(board, client, run, arguments, words):
    outcome = run(*arguments)
    assert refused(outcome, *words), outcome
    assert "\x1b" not in outcome.err
    assert (client.settings(), board.nvm.writes) == (Settings(), 0)


def test_a_name_is_shown_as_text_and_not_as_markup(run):
    run("profile", "--rename", "[red]x[/] \u202e{0}")
    for command in (["status"], ["profile"], ["get", "name"]):
        assert "[red]x[/] ?{0}" in run(*command).out


def test_profiles_are_switched_renamed_copied_and_reset(board, run):
    run("set", "profile.2.curve", "snap")
    run("profile", 2, "--rename", "Drift")
    run("profile", "DRIFT")
    assert pull(board, 0.4) == FULL
    run("profile", "--copy-to", 5)
    assert run("profile", 1, "--copy-to", 5, answer="n\n").code == 1
    run("profile", "--reset", answer="y\n")
    listed = run("profile", "--json").json
    assert [(p["name"], p["active"]) for p in listed[1:5:3]] == [
        ("Profile 2", True),
        ("Drift", False),
    ]
    assert len(after_replug(board)["profile.5.curve"]) == 4


def test_export_reset_and_import_bring_everything_back(board, client, run, tmp_path):
    file = tmp_path / "mine.toml"
    mine = client.set({**CALIBRATED, "profile.7.name": 'Ünï "q" \\ 赛', "curve": "s"})
    run("export", file)
    assert tomllib.loads(file.read_text("utf-8"))["profile"]["7"]["name"] == 'Ünï "q" \\ 赛'
    run("reset", "--yes")
    assert after_replug(board) == Settings()
    run("import", file, "--keep-calibration")
    assert after_replug(board)["calibrated_for"] == "none"
    run("import", file)
    assert after_replug(board) == mine


def test_one_profile_can_be_exported_and_imported_into_another(board, run, tmp_path):
    run("set", "profile.3.curve", "s", "profile.3.name", "Rally")
    run("export", tmp_path / "rally.toml", "--profile", "rally")
    run("import", tmp_path / "rally.toml", "--profile", 6)
    stored = after_replug(board)
    assert (stored["profile.6.name"], stored["profile.1.name"]) == ("Rally", "Profile 1")


@pytest.mark.parametrize(
    ("saved_in", "system", "name", "warned"),
    [
        ("cp1251", "cp1251", "Ралли", True),
        ("cp1251", "cp1252", "Ðàëëè", True),
        ("cp1251", "UTF-8", "Ðàëëè", True),
        ("cp932", "cp932", "Ралли", True),
        ("utf-8", "cp1251", "Ралли", False),
        ("utf-16", "cp1251", "Ралли", False),
    ],
    ids=ascii,
)
def test_a_name_in_a_code_page_is_read_in_this_pcs_and_never_garbled_in_silence(
    client, run, tmp_path, monkeypatch, saved_in, system, name, warned
):
    (tmp_path / "in.toml").write_text('[profile]\nname = "Ралли"', encoding=saved_in)
    monkeypatch.setattr("locale.getencoding", lambda: system)
    outcome = run("import", tmp_path / "in.toml")
    assert client.settings()["name"] == name
    assert (f"'{name}' looks wrong, save the file as UTF-8" in outcome.out) is warned


def test_export_asks_before_it_replaces_a_file(run, tmp_path):
    file = tmp_path / "notes.toml"
    file.write_text("precious")
    assert run("export", file, answer="n\n").code == 1
    assert file.read_text() == "precious"
    assert run("export", file, "--yes").code == 0
    assert "[device]" in file.read_text()


def test_an_import_with_one_bad_value_changes_nothing(client, run, tmp_path):
    file = tmp_path / "bad.toml"
    file.write_text("[device]\nsmoothing = 1\n[profile.8]\nbutton_threshold = 0\n")
    assert refused(run("import", file), "profile.8.button_threshold", "1 to 100")
    assert client.settings() == Settings()


def test_restore_undoes_a_reset_and_reaches_older_saves(board, run):
    assert "no backup" in run("restore").err
    run("set", "smoothing", 1)
    run("set", "smoothing", 2)
    assert "--yes" in run("reset").err
    run("reset", "--yes")
    run("restore")
    assert after_replug(board)["smoothing"] == 2
    assert [backup["number"] for backup in run("restore", "--list", "--json").json] == [2, 1]
    run("restore", 1)
    assert after_replug(board)["smoothing"] == 1
    assert refused(run("restore", 9), "1 to 3")


def test_damaged_settings_are_reported_with_the_offer_of_the_backup(board, run):
    run("set", "smoothing", 1)
    board.nvm.content[20] ^= 1
    board.plug()
    assert re.search(r"damaged.*Restore the backup of 20.*handbrake-cfg restore", run("status").out)
    run("restore")
    assert after_replug(board)["smoothing"] == 1


def test_calibrate_stores_a_short_reversed_travel(board, run):
    board.lever.full_code = 1000
    assert run("calibrate", "--json").json["measured"]["full"] == pytest.approx(16003, abs=10)
    board.plug()
    assert (pull(board, 0), pull(board, 1)) == (0, FULL)


def test_an_unplug_in_mid_command_says_what_to_do(board, run):
    board.bus.listeners.append(lambda _: board.clock() > 0.5 and board.unplug())
    outcome = run("monitor")
    assert (outcome.code, outcome.err.count("\n")) == (1, 1)
    assert "unplugged" in outcome.err and "plug it in" in outcome.err
