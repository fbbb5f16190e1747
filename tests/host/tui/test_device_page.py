"""The settings that all profiles share, and restarting."""

from handbrake_cfg import Settings
from tests.host.tui.rig import Usb, configurator, in_flash, in_force, prepare


async def test_a_new_layout_asks_for_a_restart_that_loses_nothing(board, demo):
    descriptor = board.report_descriptor
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter", "5", "end", "up", "up", "up", "right")
        assert rig.shows("applies after a restart")
        assert board.report_descriptor == descriptor
        await rig.press("f")
        await rig.run(600)
        assert (board.boots, in_flash(board)["layout"]) == (2, "linux")
        assert board.report_descriptor != descriptor
        assert in_force(board)["curve"] != Settings()["curve"]
        assert rig.shows("✓ saved")
        assert rig.shows("Restart not needed")


async def test_a_load_cell_and_its_pins_are_picked_and_a_bad_pin_is_explained(board, demo):
    async with configurator(demo) as rig:
        await rig.press("5")
        await rig.click("potentiometer")
        await rig.click("HX711")
        assert not rig.shows("Analog pin")
        await rig.press("down", "right")
        assert in_force(board)["data_pin"] == "GP4"  # no pin is driven on the way to another
        await rig.press("end", "enter")
        await rig.see("the board cannot use GP47")
        await rig.press("enter", "home", "enter")
        await rig.run(1500)
        await rig.press("l")
        assert (in_force(board)["data_pin"], board.game.axis) == ("GP0", 32767)


async def test_a_slow_hx711_is_pointed_out(board, demo):
    prepare(board, {"sensor": "hx711"})
    async with configurator(demo) as rig:
        await rig.run(2500)
        assert not rig.shows("10 readings a second")
        await rig.press("h")
        await rig.see("The HX711 makes 10 readings a second")
        await rig.click("[+ 1 more]")
        assert rig.shows("Not calibrated")


async def test_the_grip_switch_is_given_a_job_and_a_pin(board, demo):
    async with configurator(demo) as rig:
        await rig.press("5", *["down"] * 4, "right", "down", "enter", "down", "enter")
        assert (in_force(board)["grip_switch"], in_force(board)["grip_pin"]) == ("button", "GP7")
        rig.app.simulate_key("g")
        await rig.until(lambda: board.game.buttons == 2)
        await rig.until(lambda: board.game.buttons == 0)


async def test_a_picked_key_is_pressed_by_the_lever_after_a_restart(board, demo):
    async with configurator(demo) as rig:
        await rig.press("5", "end", "up", "up", "up", "up", "enter", "b", "enter")
        await rig.click("Save and restart ")
        await rig.run(600)
        await rig.press("l")
        assert board.game.keys == (0x05,)


async def test_the_key_that_the_lever_types_does_not_work_the_configurator(board):
    prepare(board, {"key": "p"})
    board.plug()
    async with configurator(Usb(board)) as rig:
        board.lever.move_to(1, 0.02)
        await rig.press("p")  # it comes before the samples do
        await rig.press("p")  # and repeats
        assert not rig.shows("aggressive")
        board.lever.move_to(0, 0.1)
        await rig.run(400)
        await rig.press("p", "down", "enter", "s")
        await rig.run(400)
        assert rig.shows("Curve: progressive")
        assert in_flash(board) == in_force(board)


async def test_a_reset_can_spare_the_calibration(board, demo):
    build = {"sensor": "hall", "calibrated_for": "hall", "rest": 22400, "full": 35000}
    prepare(board, {**build, "smoothing": 1, "profile.4.invert": True})
    async with configurator(demo) as rig:
        await rig.press("5")
        await rig.click("Reset…")
        await rig.press("enter")
        assert in_force(board) == Settings().changed(build)
        await rig.press("enter", "down", "enter")
        assert in_force(board) == Settings()
