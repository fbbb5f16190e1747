"""Guided calibration, and a load cell's kilograms."""

import re

import pytest

from handbrake_cfg import Settings
from tests.host.tui.rig import Usb, configurator, in_flash, in_force, prepare


async def test_an_uncalibrated_board_invites_a_calibration_that_finds_its_travel(board):
    board.lever.rest_code, board.lever.full_code = 3000, 2600
    board.plug()
    async with configurator(Usb(board)) as rig:
        await rig.see("Not calibrated")
        await rig.press("f", "enter")
        await rig.see("▸ 2 Pull")
        board.lever.move_to(1, 0.3)
        await rig.see("▸ 3 Let go")
        board.lever.move_to(0.04, 0.2)  # a weak spring
        await rig.see("the reading falls as you pull")
        assert in_force(board) == Settings()
        await rig.press("enter", "s", "1")
        saved = in_flash(board)
        assert (saved["rest"], saved["full"]) == pytest.approx((3000 * 16, 2600 * 16), abs=30)
        assert 6 < saved["dead_zone_rest"] < 9
        assert board.game.axis == 0
        assert not rig.shows("Not calibrated")


async def test_the_demos_hand_follows_the_steps_and_then_goes_back_to_its_routine(board, demo):
    board.lever.automatic = True
    async with configurator(demo) as rig:
        await rig.until(lambda: board.game.axis == 32767)
        await rig.press("3")
        await rig.click("Start")
        await rig.see("Proposed dead zones")
        await rig.click("Apply")
        assert in_force(board)["rest"] == pytest.approx(board.lever.rest_code * 16, abs=30)
        assert in_force(board)["full"] == pytest.approx(board.lever.full_code * 16, abs=30)
        await rig.until(lambda: board.game.axis == 32767)


async def test_a_span_that_is_too_small_is_refused_with_the_reason(board, demo):
    async with configurator(demo) as rig:
        await rig.press("3", "enter")
        await rig.see("▸ 2 Pull")
        board.lever.move_to(0.03, 0.2)
        await rig.run(20_000)
        await rig.see("The span is too small")
        assert in_force(board) == Settings()


async def test_a_lever_that_is_not_still_is_refused_with_the_reason(board, demo):
    async with configurator(demo) as rig:
        board.lever.move_to(1, 8)
        await rig.press("3", "enter")
        await rig.see("The lever was not still")
        assert in_force(board) == Settings()


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (["escape"], "Nothing was changed"),
        (["1", "3"], "not calibrated yet"),
        (["z"], "The handbrake is not connected"),
    ],
)
async def test_a_calibration_that_is_cut_short_changes_nothing(board, demo, keys, words):
    board.lever.automatic = True
    async with configurator(demo) as rig:
        await rig.press("3", "enter")
        await rig.see("▸ 2 Pull")
        await rig.press(*keys)
        assert rig.shows(words)
        assert rig.shows("Start")
        assert board.lever.automatic
        assert in_force(board) == Settings()


@pytest.mark.parametrize(("sensor", "scale"), [("hx711", 107_000), ("nau7802", -60_000)])
async def test_a_weighed_load_cell_shows_kilograms_and_takes_a_force(board, demo, sensor, scale):
    board.lever.counts_per_kg, board.lever.automatic = scale, True
    prepare(board, {"sensor": sensor})
    async with configurator(demo) as rig:
        await rig.press("3")
        assert not rig.shows("kg")
        await rig.click("Weigh…")
        await rig.click("no spring")
        await rig.type("heavy")
        assert rig.shows("Type a number of kilograms")
        await rig.type("1,5 kg")
        await rig.see("Proposed scale")
        await rig.press("enter")
        assert in_force(board)["counts_per_kg"] == pytest.approx(scale, rel=0.01)

        await rig.press("right", "right", "enter")
        await rig.type("400")
        assert rig.shows("Full brake must be from")
        await rig.type("4")
        assert rig.shows("which is 4.0 kg")
        board.lever.move_to(2 / board.lever.full_kg, 0.2)
        await rig.run(800)
        assert float(re.search(r"% +([\d.]+) kg", rig.text)[1]) == pytest.approx(2, abs=0.02)
        assert board.game.axis == pytest.approx(32767 / 2, rel=0.02)


@pytest.mark.parametrize(("way", "second"), [("Two weights", "5"), ("I know the pull", "1.95")])
async def test_a_spring_that_holds_the_handle_at_rest_is_counted_in(board, demo, way, second):
    lever = board.lever
    lever.preload_kg, lever.full_kg, lever.automatic = 1.95, 12, True
    prepare(board, {"sensor": "hx711"})
    async with configurator(demo) as rig:
        await rig.press("3")
        await rig.click("Weigh…")
        await rig.click(way)
        await rig.type("3")
        await rig.type("2.9")
        assert rig.shows("too much alike") or rig.shows("too light")
        await rig.type(second)
        await rig.see("it holds back 1.95 kg")
        await rig.press("enter")
        lever.move_to(lever.position_under(10), 0.2)
        await rig.run(800)
        assert float(re.search(r"% +([\d.]+) kg", rig.text)[1]) == pytest.approx(10, abs=0.05)


@pytest.mark.parametrize("keys", ["s q", "1 s q", "q enter", "z z 5 ctrl+c enter"])
async def test_a_calibration_that_was_not_applied_is_not_lost(board, demo, keys):
    board.lever.automatic = True
    async with configurator(demo) as rig:
        await rig.press("3", "enter")
        await rig.see("Proposed dead zones")
        assert rig.shows("* 1 unsaved")
        for key in keys.split():
            await rig.press(key)
        assert rig.app.return_code == 0
    assert in_flash(board)["full"] == pytest.approx(board.lever.full_code * 16, abs=30)


@pytest.mark.parametrize(
    ("keys", "at_rest"), [("right enter s", 12), ("s enter", 12), ("s down enter", 2)]
)
async def test_tuned_dead_zones_are_replaced_only_by_choice(board, demo, keys, at_rest):
    prepare(board, {"dead_zone_rest": 12})
    board.lever.automatic = True
    async with configurator(demo) as rig:
        await rig.press("3", "enter")
        await rig.see("Your dead zones 12.0% at rest")
        await rig.press("s", "escape")
        assert in_flash(board)["calibrated_for"] == "none" and not rig.shows("Saved")
        await rig.press(*keys.split())
        assert rig.shows("✓ saved")
    saved = in_flash(board)
    assert (saved["calibrated_for"], saved["dead_zone_rest"]) == ("potentiometer", at_rest)
