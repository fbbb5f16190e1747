"""Importing a friend's file takes what was asked for, and no more."""

from pathlib import Path

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.games.game_list import games_file
from handbrake_cfg.settings.meanings import HARDWARE_KEYS
from handbrake_cfg.settings.model import as_profile, profile_values
from handbrake_cfg.settings.settings_file import read_changes
from tests.firmware.driving import CALIBRATED, FULL, pull
from tests.host.cli.test_commands import after_replug, refused

SAMPLES = Path(__file__).parents[2] / "samples"
FRIENDS = SAMPLES / "settings-1.toml"  # an HX711 on other pins
THEIRS = Settings().changed(read_changes(FRIENDS, 1))


def test_keep_calibration_leaves_my_lever_working(board, client, run):
    mine = client.set(CALIBRATED)
    run("import", FRIENDS, "--keep-calibration")
    assert after_replug(board) == THEIRS.changed({key: mine[key] for key in HARDWARE_KEYS})
    run("profile", 1)
    assert (pull(board, 0), pull(board, 1)) == (0, FULL)


@pytest.mark.parametrize("which", [3, "rallye côte d'azur"])
def test_one_profile_of_a_whole_export_goes_into_the_chosen_place_alone(board, run, which):
    assert run("import", FRIENDS, "--from", which, "--profile", 5).code == 0
    assert after_replug(board) == Settings().changed(as_profile(profile_values(THEIRS, 3), 5))


def test_without_a_place_it_replaces_the_profile_in_use(client, run):
    run("profile", 2)
    run("import", FRIENDS, "--from", "Drift")
    assert client.settings()["profile.2.name"] == "Drift"


def test_a_file_with_one_numbered_profile_needs_no_from(client, run, tmp_path):
    (tmp_path / "a.toml").write_text("smoothing = 1\n[profile.4]\ninvert = true")
    assert refused(run("import", tmp_path / "a.toml", "--from", 2), "4 'Profile 4'")
    run("import", tmp_path / "a.toml", "--profile", 6)
    assert client.settings() == Settings().changed({"profile.6.invert": True})


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--profile", 2], ["--from", "8 'Drift'"]),
        (["--from", "Nope"], ["no profile is called 'Nope'", "8 'Drift'"]),
        (["--from", 9], ["1 to 8"]),
        (["--from", 3, "--profile", "Drift"], ["no profile is called 'Drift'"]),
    ],
)
def test_a_wrong_choice_lists_the_right_ones(client, run, options, words):
    assert refused(run("import", FRIENDS, *options), *words)
    assert client.settings() == Settings()


def test_on_a_terminal_it_asks_before_it_replaces_tuning(client, run, on_a_terminal):
    assert run("import", FRIENDS, "--from", 3).code == 0  # nothing was tuned yet
    mine = client.settings()
    asked = run("import", FRIENDS, "--from", 8, answer="n\n")
    assert "profile.1.dead_zone_rest: 4.5 -> 3" in asked.err
    assert (asked.code, client.settings()) == (1, mine)
    run("import", FRIENDS, "--from", 8, answer="y\n")
    assert client.settings()["name"] == "Drift"
    run("import", FRIENDS, "--from", 3, "--yes")
    assert client.settings() == mine


def test_a_script_is_not_asked(client, run):
    run("set", "curve", "snap")
    assert run("import", SAMPLES / "profile-1.toml").code == 0
    assert profile_values(client.settings(), 1) == profile_values(THEIRS, 3)


def test_an_export_from_before_the_cap_feels_as_it_did(client, run, tmp_path):
    client.set({"output_max": 60, "profile.2.output_min": 9, "preload_grams": 1900})
    (tmp_path / "part.toml").write_text("[profile]\ncurve = 'snap'")
    run("import", tmp_path / "part.toml")
    assert client.settings()["output_max"] == 60
    run("import", FRIENDS)
    assert client.settings() == THEIRS


def test_get_and_set_take_a_profiles_name(run):
    run("profile", 4, "--rename", "Wet Rally")
    run("set", "profile.Wet Rally.output_max", 80)
    assert run("get", "profile.wet rally.output_max").out == "80\n"
    assert "output 0% to 80%" in run("profile").out
    assert refused(run("get", "profile.Dry.curve"), "no profile is called 'Dry'")


@pytest.mark.parametrize("target", [1, 2])
def test_a_game_whose_profile_loses_its_name_or_gets_a_twin_is_pointed_out(run, target):
    run("set", "name", "Drift")
    games_file().write_text('format = 1\n[games]\n"acs.exe" = "Drift"\n"rbr.exe" = 1')
    said = run("import", FRIENDS, "--from", 3 if target == 1 else 8, "--profile", target).out
    assert "acs.exe is tied to the profile 'Drift'" in said
    assert "rbr.exe" not in said
