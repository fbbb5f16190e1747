"""The bars, the figures, the trace, and the demo's keys."""

import re

import pytest

from handbrake_cfg.connecting import Source
from handbrake_cfg.settings.presets import PRESETS
from handbrake_cfg.tui.widgets.trace import Trace
from handbrake_fw.sensors.adc import PolledAdc
from tests.host.tui.rig import LARGE, configurator, in_force, prepare


def figure(rig, label):
    return float(re.search(rf"{label}\D*?(-?[\d.]+)", rig.text)[1])


def bar(rig, label):
    return next(line for line in rig.text.split("\n") if line.startswith(f" {label} "))


async def test_the_bars_show_the_lever_and_what_the_game_gets(board, demo):
    prepare(board, {"curve": "progressive"})
    async with configurator(demo) as rig:
        await rig.press(*"kkkkk")
        assert figure(rig, " Lever ") == pytest.approx(50, abs=0.5)
        assert figure(rig, " Game ") == pytest.approx(board.game.axis / 327.67, abs=0.2)
        assert bar(rig, "Lever").count("█") == 27  # of 55
        assert bar(rig, "Game").count("█") == 14
        assert figure(rig, "Raw") == pytest.approx(board.firmware.brake.lever.reading(), abs=60)
        assert not rig.shows("BUTTON")
        await rig.press("l")
        assert rig.shows("BUTTON") == bool(board.game.buttons & 1) is True


@pytest.mark.parametrize("output", [{}, {"invert": True}, {"half_range": True}])
async def test_the_marks_stand_where_the_dead_zone_ends_and_the_button_goes_down(
    board, demo, output
):
    prepare(board, {"dead_zone_rest": 20, "dead_zone_full": 0, "button_threshold": 25, **output})
    async with configurator(demo) as rig:
        assert bar(rig, "Lever").rindex("░") == len(" Lever ") + 10  # 11 cells of 55
        board.lever.move_to(0.402)
        await rig.run(400)
        assert board.game.buttons & 1
        assert rig.find("▼")[0] == pytest.approx(bar(rig, "Game").rindex("█") + 1, abs=1)


async def test_the_last_pull_is_measured(board, demo):
    prepare(board, {"dead_zone_rest": 0.5, "dead_zone_full": 0})
    async with configurator(demo, size=LARGE) as rig:
        board.lever.move_to(0.8, 0.5)
        await rig.run(1024)
        board.lever.move_to(0, 0.5)
        await rig.run(1000)
        assert figure(rig, "Peak") == pytest.approx(80, abs=1)
        assert figure(rig, "Rise") == pytest.approx(400, abs=10)
        assert figure(rig, "Duration") == pytest.approx(1.52, abs=0.04)
        assert figure(rig, "Average") == pytest.approx(54, abs=1.5)
        await rig.press("5")
        assert figure(rig, "Reports") > 0
        assert figure(rig, "Readings") == pytest.approx(1000, abs=10)


async def test_the_noise_figure_follows_the_sensor(board, demo):
    async with configurator(demo) as rig:
        await rig.run(1500)
        quiet = figure(rig, "Noise")
        board.lever.noise *= 3
        await rig.run(1500)
        assert figure(rig, "Noise") == pytest.approx(3 * quiet, rel=0.35)
        assert quiet > 0


async def test_a_pull_scrolls_across_the_trace(board, demo):
    async with configurator(demo, size=LARGE) as rig:
        await rig.press("l")
        await rig.press("l")

        def top_of_the_pull():
            return re.search("[⠁-⣿]", rig.app.query_one(Trace).render_line(0).text).start()

        before = top_of_the_pull()
        await rig.run(1280)
        assert before - top_of_the_pull() == 20


async def test_the_hand_pulls_until_a_key_takes_the_lever_over(board, demo):
    board.lever.automatic = True
    async with configurator(demo) as rig:
        await rig.until(lambda: board.game.axis == 32767)
        await rig.run(100)
        await rig.press("j", "j")
        await rig.run(3000)
        assert board.lever.position() == pytest.approx(0.8)
        await rig.click("m manual")
        await rig.until(lambda: board.game.axis == 0)
        await rig.until(lambda: board.game.axis == 32767)


async def test_the_demo_can_drop_the_handle(board, demo):
    async with configurator(demo) as rig:
        await rig.press("l")
        assert board.game.axis == 32767
        await rig.click("d drop")
        assert board.game.axis == 0


async def test_a_broken_wire_shows_as_a_banner_until_it_is_mended(board, demo):
    async with configurator(demo) as rig:
        await rig.press("l", "w")
        await rig.see("Brake released: a broken wire")
        assert rig.shows("RELEASED")
        assert board.game.axis == 0
        await rig.press("w", "w", "w")
        await rig.until(lambda: board.game.axis == 32767)
        await rig.run(600)
        assert not rig.shows("Brake released")


async def test_interference_shows_as_a_banner_while_it_lasts(demo):
    async with configurator(demo) as rig:
        await rig.press("i")
        await rig.see("The signal is noisy")
        await rig.see("Noise filtered")
        assert figure(rig, "Interference") > 3
        await rig.click("i noisy")
        await rig.until(lambda: not rig.tuner.device.status.noisy)
        assert rig.shows("i quiet") and not rig.shows("noisy")


async def test_a_magnet_that_is_taken_away_releases_the_brake_until_it_is_back(board, demo):
    prepare(board, {"sensor": "as5600"})
    async with configurator(demo) as rig:
        await rig.press("l", "n", "n")
        await rig.see("magnet is missing or too weak")
        assert board.game.axis == 0 and rig.shows("n magnet missing")
        await rig.press("n", "n")  # past the open DIR pin
        await rig.until(lambda: board.game.axis == 32767)


@pytest.mark.parametrize("sensor", ["potentiometer", "as5600", "hx711"])
async def test_the_demos_longest_labels_leave_every_fault_in_80_columns(board, demo, sensor):
    prepare(board, {"sensor": sensor, "grip_switch": "button"})
    board.lever.wire, board.lever.magnet = "loose", "missing"
    async with configurator(demo) as rig:
        await rig.press("z")
        assert all(map(rig.shows, ("k pull", "m manual", "w wire loose", "g grip", "z plug in")))


async def test_the_demo_does_not_offer_a_key_that_the_page_has_taken(demo):
    async with configurator(demo) as rig:
        assert rig.shows("i quiet")
        await rig.press("2")
        assert rig.shows("i Import") and not rig.shows("i quiet")


async def test_the_grip_holds_the_brake_and_the_screen_says_so(board, demo):
    prepare(board, {"grip_switch": "hold"})
    async with configurator(demo) as rig:
        for key in "lgl":
            await rig.press(key)
        assert (board.lever.position(), board.game.axis) == (0, 32767)
        assert rig.shows("HELD")
        await rig.press("g")
        assert board.game.axis == 0
        assert not rig.shows("HELD")


async def test_the_screen_follows_the_grip_to_the_next_profile(board, demo):
    prepare(board, {"grip_switch": "profile", "profile.2.curve": "snap"})
    async with configurator(demo) as rig:
        await rig.press("g")
        await rig.see("Curve: snap")
        await rig.press("p", "down", "enter")
        assert in_force(board)["profile.2.curve"] == PRESETS["drift"]


async def test_a_real_lever_on_the_virtual_board_gets_no_demo_keys(board):
    class Pin:
        value = 20_000

        def deinit(self):
            pass

    board.adc = PolledAdc(Pin(), burst=32)
    async with configurator(Source(board)) as rig:
        await rig.press("z", "w")
        assert (board.plugged, board.lever.wire) == (True, "ok")
        assert not rig.shows("unplug")


async def test_without_colour_the_plots_are_grey_and_everything_is_still_told(demo, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter", "l")
        colours = {
            s.style.color.get_truecolor() for strip in rig.strips for s in strip if s.style.color
        }
        assert all(red == green == blue for red, green, blue in colours)
        assert all(rig.shows(mark) for mark in ("▸1 Tune", "* 1 unsaved", "◆", "BUTTON"))


async def test_any_size_of_terminal_is_survived(demo):
    async with configurator(demo) as rig:
        for size in ((20, 5), (60, 15), (250, 70)):
            await rig.pilot.resize_terminal(*size)
            for page in "23451":
                await rig.press(page, "tab", "pagedown", "pageup")
        assert rig.shows("Curve: linear")
