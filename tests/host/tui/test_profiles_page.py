"""Profiles: switching, renaming, copying, resetting, importing and exporting."""

import os

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.settings.meanings import HARDWARE_KEYS
from handbrake_cfg.settings.model import as_profile, profile_values
from handbrake_cfg.settings.presets import PRESETS
from tests.firmware.driving import CALIBRATED
from tests.host.cli.test_import import FRIENDS, THEIRS
from tests.host.tui.rig import configurator, in_flash, in_force, prepare


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


async def test_a_profile_is_previewed_before_it_is_used(board, demo):
    prepare(board, {"profile.3.invert": True, "profile.3.curve": "snap"})
    async with configurator(demo) as rig:
        await rig.click("2 Profiles")
        await rig.click("3: Profile 3")
        assert rig.shows("snap")
        assert board.game.axis == 0
        await rig.press("enter")
        assert (in_force(board)["active_profile"], board.game.axis) == (3, 32767)
        await rig.click("5: Profile 5", times=2)
        assert in_force(board)["active_profile"] == 5


async def test_a_profile_is_renamed_copied_and_reset(board, demo):
    prepare(board, {"curve": "s"})
    async with configurator(demo) as rig:
        await rig.press("2", "n")
        await rig.type("x" * 21)
        assert rig.shows("must be 1 to 20 characters")
        await rig.type("Rally quest")  # none of these letters may act as a key
        assert in_force(board)["profile.1.name"] == "Rally quest"
        await rig.click("Copy")
        await rig.press("4", "enter", "x")
        assert profile_values(in_force(board), 1) == profile_values(Settings(), 1)
        assert in_force(board)["profile.4.curve"] == PRESETS["s"]
        await rig.press("u")
        assert profile_values(in_force(board), 1) == profile_values(in_force(board), 4)


@pytest.mark.parametrize("name", ["[b]x[/b] [/]", "[@click=app.quit]", "ドリフト 🏁"])
async def test_a_name_is_shown_as_it_is_written(board, demo, name):
    prepare(board, {"name": name})
    async with configurator(demo) as rig:
        assert rig.shows(name[:4])
        await rig.press("2", "enter")
        assert rig.text.count(name) == 3  # in the list, over the preview and in the message
        for key in "ce":
            await rig.press(key)
            assert rig.shows(f"1: {name} replace" if key == "c" else f"profile 1: {name}")
            await rig.press("escape")


async def test_an_exported_profile_is_imported_into_another_place(board, demo, tmp_path):
    prepare(board, {"name": "Wet Rally", "curve": "progressive"})
    async with configurator(demo) as rig:
        await rig.press("2", "e", "enter")
        assert "Wet Rally" in (tmp_path / "wet-rally.toml").read_text()
        await rig.press("down", "i", "w", "down", "enter", "enter")
        assert profile_values(in_force(board), 2) == profile_values(in_force(board), 1)


async def test_an_export_asks_before_it_replaces_a_file(demo, tmp_path):
    file = tmp_path / "profile-1.toml"
    file.write_text("mine")
    async with configurator(demo) as rig:
        await rig.press("2", "e", "enter", "enter")
        assert file.read_text() == "mine"
        await rig.press("e", "enter", "down", "enter")
        assert "[profile]" in file.read_text()
        await rig.press("e")
        await rig.type("nowhere/a.toml")
        assert rig.shows(f"Cannot write nowhere{os.sep}a.toml")


async def test_a_bad_file_is_refused_and_changes_nothing(board, demo, tmp_path):
    (tmp_path / "bad.toml").write_text("[profile]\nname = 'Fine'\ndead_zone_rest = 90\n")
    refusals = {"": "name of a file", "no": "cannot read", "x" * 300: "annot"}
    if hasattr(os, "mkfifo"):  # Windows keeps its pipes elsewhere
        os.mkfifo(tmp_path / "pipe")
        refusals["pipe"] = "not a file"
    async with configurator(demo) as rig:
        await rig.press("2", "i")
        for name, reason in (refusals | {'"bad.toml"': "dead_zone_rest must be"}).items():
            await rig.type(name)
            assert rig.shows(reason)
        assert in_force(board) == Settings()


async def test_a_name_in_a_code_page_comes_with_a_warning(demo, tmp_path):
    (tmp_path / "old.toml").write_text('[profile]\nname = "Ралли"', encoding="cp1251")
    async with configurator(demo) as rig:
        await rig.press("2", "i")
        await rig.type(str(tmp_path / "old.toml"))
        await rig.press("enter")
        assert rig.shows("looks wrong, save the file as UTF-8")


async def test_one_profile_of_a_whole_file_is_shown_first_and_goes_into_its_place_alone(
    board, demo
):
    async with configurator(demo) as rig:
        await rig.press("2", "down", "i")
        await rig.type(str(FRIENDS))
        await rig.press("3")
        assert rig.shows("replaces 2: Profile 2?") and rig.shows("Dead zone, rest 3.0% → 4.5%")
        assert in_force(board) == Settings()
        await rig.press("enter")
        assert in_force(board) == Settings().changed(as_profile(profile_values(THEIRS, 3), 2))
        await rig.press("u")
        assert in_force(board) == Settings()


async def test_a_whole_file_can_leave_the_sensor_and_its_calibration_alone(board, demo):
    prepare(board, CALIBRATED)
    mine = in_force(board)
    async with configurator(demo) as rig:
        await rig.press("5")
        await rig.click("Import…")
        await rig.type(str(FRIENDS))
        assert rig.shows("Hide drive off → on") and not rig.shows("HX711")
        await rig.press("pagedown", "pagedown")
        assert rig.shows("Profile 8 → Drift")
        await rig.press("enter")
        assert in_force(board) == THEIRS.changed({key: mine[key] for key in HARDWARE_KEYS})
        await rig.press("enter")  # it remembers the folder
        await rig.click("settings-1.toml")
        await rig.press("end")
        assert rig.shows("Sensor potentiometer → HX711")
        await rig.press("enter")
        assert in_force(board) == THEIRS


async def test_the_picker_walks_through_folders(board, demo, tmp_path):
    prepare(board, {"name": "Wet"})
    (tmp_path / "Setups [b]").mkdir()
    (tmp_path / "notes.txt").touch()
    (tmp_path / ".hidden.toml").touch()
    async with configurator(demo) as rig:
        await rig.press("2", "e")
        assert not rig.shows("notes") and not rig.shows("hidden")
        await rig.click("Setups [b]")
        await rig.press("enter", "e")
        await rig.type("copy")
        assert {file.name for file in (tmp_path / "Setups [b]").iterdir()} == {
            "wet.toml",
            "copy.toml",
        }
        await rig.press("down", "i")
        await rig.click("up one folder")
        assert not rig.shows("wet.toml")
        await rig.press("s", "down", "enter", "w")
        assert rig.shows("wet.toml") and not rig.shows("copy.toml")
        await rig.press("down", "enter", "enter")
        assert in_force(board)["profile.2.name"] == "Wet"


async def test_a_burst_of_keys_goes_where_each_one_leads(board, demo):
    async with configurator(demo) as rig:
        await rig.type("2nsurf")
        assert in_force(board) == Settings().changed({"name": "surf"})
        assert in_flash(board) == Settings()
