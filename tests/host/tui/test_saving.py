"""Changing settings, and saving, undoing, reverting and quitting."""

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.settings.presets import PRESETS
from tests.host.tui.rig import Usb, configurator, in_flash, in_force, prepare


async def test_a_change_is_in_force_at_once_and_in_flash_after_a_save(board, demo):
    async with configurator(demo) as rig:
        await rig.press("tab", "down", "down", "right", "shift+right")
        assert (in_force(board)["dead_zone_rest"], in_flash(board)["dead_zone_rest"]) == (8.5, 3)
        assert rig.shows("* 1 unsaved")
        assert rig.shows("8.5% › *")
        await rig.press("s")
        assert in_flash(board)["dead_zone_rest"] == 8.5
        assert rig.shows("✓ saved")
        assert not rig.shows("*")


async def test_the_mouse_steps_toggles_and_types_values(board, demo):
    async with configurator(demo) as rig:
        await rig.press("tab", "end")
        await rig.click("Threshold", right=16)
        await rig.click("Invert", right=22)
        assert (in_force(board)["button_threshold"], board.game.axis) == (49, 32767)
        await rig.click("5.0%")
        await rig.type("99")
        assert rig.shows("must be a percentage from 0 to 50")
        await rig.type("7,5")
        await rig.click("unsaved")
        assert in_flash(board)["button_hysteresis"] == 7.5


async def test_undo_redo_and_revert_reach_the_board(board, demo):
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter", "up", "up", "up")
        edited = in_force(board)
        await rig.press("u")  # a run of arrow keys is one step
        assert in_force(board)["curve"] == PRESETS["progressive"]
        await rig.press("U")
        assert in_force(board) == edited
        await rig.press("r")
        assert in_force(board) == Settings()
        assert rig.shows("✓ saved")
        await rig.press("u", "s", "u", "u")  # what follows the save stays out of it
        assert (in_force(board), in_flash(board)) == (Settings(), edited)
        await rig.press("u")
        assert rig.shows("Nothing to undo")


async def test_another_programs_change_shows_and_outlives_an_undo(board, demo, client):
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter")
        client.set({"output_max": 77})
        await rig.see("77.0%")
        await rig.press("u")
        assert in_force(board) == Settings().changed({"output_max": 77})
        client.save()
        await rig.see("✓ saved")


async def test_quitting_with_all_saved_does_not_ask(demo):
    async with configurator(demo) as rig:
        await rig.press("q")
        assert rig.app.return_code == 0


@pytest.mark.parametrize(
    ("choice", "force", "flash"),
    [
        ("Save and quit", "progressive", "progressive"),
        ("Discard them", "linear", "linear"),
        ("Keep them", "progressive", "linear"),
    ],
)
async def test_quitting_asks_about_unsaved_changes(board, choice, force, flash):
    async with configurator(Usb(board)) as rig:
        await rig.press("p", "down", "enter", "q", "escape")
        assert rig.app.return_code is None
        await rig.press("question_mark", "ctrl+c")
        assert rig.shows("Not saved: Curve.")
        await rig.press(choice[0], "enter")
        assert rig.app.return_code == 0
    assert (in_force(board)["curve"], in_flash(board)["curve"]) == (PRESETS[force], PRESETS[flash])


async def test_a_save_that_fails_says_why_and_does_not_quit(board, demo, data_folder):
    (data_folder / "backups").write_text("in the way")
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter", "q", "enter")
        assert rig.app.return_code is None
        assert rig.shows("Not saved, because no backup could be kept")
        assert in_flash(board) == Settings()


async def test_lost_settings_show_as_a_banner_that_restores_them(board, demo):
    prepare(board, {"curve": "snap", "name": "Drift"})
    before = in_flash(board)
    board.nvm.content[:] = b"\xff" * len(board.nvm)
    board.plug()
    async with configurator(demo) as rig:
        await rig.see("The stored settings are gone")
        assert not rig.shows("✓ saved")
        await rig.click("[f Restore]")
        await rig.press("enter")
        assert in_flash(board) == before
        assert not rig.shows("are gone")


@pytest.mark.parametrize("page", "12345")
async def test_the_footer_keeps_save_and_undo_in_80_columns(demo, page):
    async with configurator(demo) as rig:
        await rig.press(page)
        assert rig.shows("s Save u Undo ? Help q Quit")


async def test_undo_is_not_offered_for_a_change_that_changed_nothing(board, demo):
    async with configurator(demo) as rig:
        await rig.press("2", "x")
        assert rig.shows("Nothing to change") and not rig.shows("Undo takes")


async def test_the_list_of_backups_says_what_each_save_changed_and_what_would(board, demo):
    prepare(board, {"curve": "snap"})
    prepare(board, {"smoothing": 2})
    async with configurator(demo) as rig:
        await rig.press("5")
        await rig.click("Restore…")
        assert rig.shows("Curve linear → snap") and rig.shows("Nothing would change")
        await rig.press("down")
        assert rig.shows("1 setting would change: Device Smoothing 2 → 5")
        await rig.press("enter")
        assert in_flash(board) == Settings().changed({"curve": "snap"})


async def test_old_firmware_refuses_only_the_setting_that_it_lacks(board, monkeypatch):
    monkeypatch.setattr("handbrake_fw.link.commands.VERSION", "0.2.0")
    async with configurator(Usb(board)) as rig:
        await rig.press("end", "left", "down")
        assert rig.shows("output_max = 99 needs firmware 0.3") and rig.shows("update it")
        await rig.press("s")
        assert in_flash(board) == Settings().changed({"dead_zone_full": 4})
