"""The set-up guide when something is in the way, goes wrong or is interrupted."""

import contextlib
import errno
import sys

import pytest

from handbrake_cfg import HandbrakeError, NoPermission
from handbrake_cfg.device import udev
from handbrake_cfg.install import copying, flashing
from handbrake_cfg.install.payload import firmware_files
from tests.host.install.samples import (
    FAST_TEMPLATE,
    files_in,
    make_bootloader,
    make_circuitpy,
    uf2,
    write_files,
)
from tests.host.tui.rig import in_flash, in_force
from tests.host.tui.setup.rig import SOUND, guide, replug


def is_installed(drive):
    return firmware_files().items() <= files_in(drive).items()


def before_the_fifth_file(monkeypatch, happen):
    write, written = copying.write_whole, []

    def counted(path, content):
        written.append(path)
        if len(written) == 5:
            happen()
        write(path, content)

    monkeypatch.setattr(copying, "write_whole", counted)


async def test_nothing_is_flashed_without_a_yes(desk, usb, cached):
    desk.plug_with_bootsel()
    before = files_in(desk.bootloader)
    async with guide(usb) as rig:
        for refusal in ("n", "escape"):
            await rig.see("Which board")
            await rig.press("enter", "enter", "enter")
            await rig.press("enter")
            assert rig.shows("Press y or n")
            await rig.press(refusal)
        await rig.see("Which board")
    assert (desk.flashed, files_in(desk.bootloader)) == (None, before)


async def test_the_users_own_program_is_replaced_only_on_a_yes_and_is_kept(desk, usb, data_folder):
    write_files(desk.drive, {"code.py": "pedals()"})
    desk.plug_circuitpython()
    before = files_in(desk.drive)
    async with guide(usb) as rig:
        await rig.choose("Install firmware")
        assert rig.shows("Move code.py to a backup on this PC?")
        await rig.press("n")
        assert files_in(desk.drive) == before
        await rig.choose("Install firmware")
        await rig.press("y")
        await rig.see("The files that it replaced are kept in")
    (backup,) = (data_folder / "replaced-files").iterdir()
    assert files_in(backup) == {"code.py": b"pedals()"}


async def test_another_circuitpython_board_is_left_alone(desk, usb, cached):
    pedals = make_circuitpy(desk.folder / "pedals", serial="PEDALS")
    desk.others.append(pedals)
    before = files_in(pedals)
    async with guide(usb) as rig:
        await rig.see("To set up another board, hold BOOTSEL")
        desk.plug_with_bootsel()
        await rig.see("Which board")
        await rig.press("enter")
        await rig.press("y")
        await rig.see("Now plug it in again")
    assert (is_installed(desk.drive), files_in(pedals)) == (True, before)


async def test_a_failed_download_can_be_tried_again_or_replaced_by_a_file(desk, usb, server):
    server.status = 503
    image = write_files(desk.folder, {"my image.uf2": uf2()}) / "my image.uf2"
    desk.plug_with_bootsel()
    async with guide(usb) as rig:
        await rig.choose("Raspberry Pi Pico")
        await rig.see("the server answered 503")
        await rig.choose("Try again")
        await rig.choose("Use a CircuitPython file")
        rig.app.focused.value = str(desk.drive / "code.py")
        await rig.press("enter")
        assert rig.shows("not a UF2 image")
        rig.app.focused.value = f'"{image}" '
        await rig.press("enter")
        await rig.press("y")
        await rig.see("Now plug it in again")
    assert desk.flashed == uf2(FAST_TEMPLATE)


async def test_an_unplug_during_the_copy_is_resumed(desk, usb, monkeypatch):
    def unplug():
        desk.automounts = False
        raise OSError(errno.EIO, "Input/output error")

    before_the_fifth_file(monkeypatch, unplug)
    desk.plug_circuitpython()
    async with guide(usb) as rig:
        await rig.choose("Install firmware")
        await rig.press("y")
        await rig.see("was interrupted")
        await rig.choose("Try again")
        await rig.see("Waiting for a handbrake")
        desk.automounts = True
        await rig.see("incomplete")
        await rig.choose("Install firmware")
        await rig.see("Now plug it in again")
        replug(desk)
        await rig.see("Which sensor")
    assert is_installed(desk.drive)


async def test_each_quit_is_resumed_at_the_next_start(desk, usb, gate, monkeypatch):
    before_the_fifth_file(monkeypatch, gate.wait)
    desk.plug_circuitpython()
    async with guide(usb, gate=gate) as rig:
        await rig.choose("Install firmware")
        await rig.press("y")
        await rig.press("q")
        assert rig.shows("The install is not finished")
        await rig.press("down", "enter")
        assert not rig.app._exit  # not in the middle of a file
        gate.open()
        await rig.until(lambda: rig.app._exit)
    assert not (desk.drive / "boot.py").exists()

    async with guide(usb) as rig:
        await rig.choose("Install firmware")
        await rig.see("Now plug it in again")
    async with guide(usb) as rig:
        await rig.see("Unplug the board and plug it in again")
    replug(desk)
    async with guide(usb) as rig:
        await rig.see("Which sensor")
        await rig.press("escape", "escape")
    async with guide(usb) as rig:  # the user closed the guide, so it stays closed
        assert rig.shows("Curve: linear")


async def test_a_stop_waits_until_circuitpython_is_whole(desk, usb, cached, gate, monkeypatch):
    monkeypatch.setattr(flashing, "flush", lambda _: gate.wait())
    desk.plug_with_bootsel()
    async with guide(usb, gate=gate) as rig:
        await rig.choose("Raspberry Pi Pico")
        await rig.press("y")
        await rig.press("escape")
        assert rig.shows("Stopping as soon as that is safe")
        gate.open()
        await rig.see("It lacks the handbrake's firmware")
    assert desk.flashed == uf2(FAST_TEMPLATE, size=200_000)


async def test_a_fault_in_the_installer_itself_is_shown(desk, usb, monkeypatch):
    before_the_fifth_file(monkeypatch, lambda: {}["oops"])
    desk.plug_circuitpython()
    async with guide(usb) as rig:
        await rig.choose("Install firmware")
        await rig.press("y")
        await rig.see("Unexpected error: KeyError")


async def test_boards_that_it_cannot_install_on_are_explained(desk, usb):
    async with guide(usb) as rig:
        write_files(desk.folder, {"by-label/RPI-RP2": ""})
        await rig.see("not mounted. Open it in your file manager")
        desk.others = [make_circuitpy(desk.folder / "old", "9.1.4")]
        await rig.see("9.1.4 is too old")
        assert rig.shows("hold BOOTSEL while you plug the board in")
        assert not rig.shows("Install firmware")
        desk.others = [make_bootloader(desk.folder / "feather", "SAMD51J19A-Feather-v0")]
        await rig.see("does not have an RP2040")
        desk.plug_with_bootsel()
        await rig.see("Unplug all but one")


async def test_wiring_can_be_mended_and_a_calibration_tried_again(desk, usb):
    board = desk.plug_handbrake()
    board.unplug()
    async with guide(usb) as rig:
        board.plug()
        board.lever.wire = "low"
        await rig.choose("NAU7802")
        await rig.see("does not answer")
        await rig.press("enter")
        await rig.choose("Check the wires")
        board.unplug()
        await rig.see("The board is unplugged")
        assert rig.shows("SDA GP4 6")
        board.lever.wire = "ok"
        board.plug()
        await rig.run(6000)
        await rig.press("enter")
        await rig.see("▸ 2 Pull")
        board.unplug()
        await rig.see("not connected")
        board.plug()
        await rig.run(6000)
        await rig.choose("Try again")
        await rig.calibrate(board)

        await rig.press("q")
        assert rig.shows("Unsaved changes")
        await rig.press("enter")
    assert in_flash(board)["calibrated_for"] == "nau7802"


async def test_backing_out_of_a_calibration_keeps_the_old_one(desk, usb):
    board = desk.plug_handbrake(SOUND)
    before = in_flash(board)
    async with guide(usb) as rig:
        await rig.open_guide()
        await rig.choose("Choose the sensor")
        await rig.press("enter", "enter")
        await rig.see("▸ 2 Pull")
        await rig.press("escape", "escape", "escape", "escape")
        await rig.see("Curve: linear")
    assert in_force(board) == in_flash(board) == before


@pytest.mark.parametrize("kept", [True, False])
async def test_tuned_dead_zones_are_replaced_only_on_request(desk, usb, kept):
    board = desk.plug_handbrake(SOUND | {"dead_zone_rest": 20})
    async with guide(usb) as rig:
        await rig.open_guide()
        await rig.choose("Choose the sensor")
        await rig.press("enter", "enter")
        await rig.calibrate(board)
        await rig.choose("keep my dead zones" if kept else "with the measured ones")
        await rig.see("Your handbrake is ready")
    assert in_flash(board)["rest"] != SOUND["rest"]
    assert (in_flash(board)["dead_zone_rest"] == 20) == kept


async def test_the_check_up_shows_doctors_findings_and_puts_one_right(desk, usb):
    board = desk.plug_handbrake(SOUND | {"layout": "minimal"}, poll_ms=8)
    async with guide(usb) as rig:
        await rig.open_guide()
        await rig.see("For 1,000 Hz, hold BOOTSEL")
        assert rig.shows("Game switching is off")
        await rig.choose("Change the layout")
        await rig.run(6000)
        await rig.see("It works")
        assert not rig.shows("Change the layout")
    assert in_flash(board)["layout"] == ("linux" if sys.platform == "linux" else "standard")


async def test_unsaved_changes_are_asked_about_before_another_board(desk, usb, cached):
    board = desk.plug_handbrake(SOUND)
    async with guide(usb) as rig:
        await rig.press("p", "down", "enter")
        await rig.open_guide()
        desk.others.append(make_bootloader(desk.folder / "second"))
        await rig.see("Which board")
        await rig.press("enter")
        assert rig.shows("Unsaved changes")
        await rig.press("escape", "escape")
        await rig.see("Check-up")
    assert in_force(board)["curve"] != in_flash(board)["curve"]


@pytest.mark.skipif(sys.platform != "linux", reason="udev is Linux's")
async def test_the_udev_rule_goes_in_on_request_and_spares_an_edited_one(desk, usb, monkeypatch):
    def refuse(serial=None):
        raise NoPermission("no permission: `handbrake-cfg doctor` shows the udev rule")

    installed = []
    rules = write_files(desk.folder / "rules.d", {udev.RULE_FILE: "mine"})
    monkeypatch.setattr(udev, "RULES_FOLDER", rules)
    monkeypatch.setattr(udev, "install_rule", installed.append)
    desk.plug_circuitpython()
    async with guide(usb) as rig:
        monkeypatch.setattr(rig.app, "suspend", contextlib.nullcontext)
        await rig.choose("Install firmware")
        await rig.press("y")
        await rig.see("Now plug it in again")
        usb.connect = refuse
        replug(desk)
        await rig.choose("Install the rule")
        await rig.press("enter")
        assert installed == []
        await rig.press("enter", "down", "enter")
        assert installed == [rules]
        del usb.connect
        await rig.see("Which sensor")


@pytest.mark.parametrize("error", [HandbrakeError("it is mute: plug it in"), KeyError("garbled")])
async def test_a_handbrake_that_cannot_be_opened_is_explained_and_tried_again(desk, usb, error):
    desk.plug_handbrake(SOUND)
    usb.error = error
    async with guide(usb) as rig:
        await rig.see("The handbrake cannot be opened")
        assert rig.shows(error.args[0][1:7])
        usb.error = None
        await rig.see("Curve: linear")


async def test_lost_settings_are_restored_and_not_calibrated_anew(desk, usb):
    before = in_flash(desk.plug_handbrake(SOUND))
    desk.board = None
    async with guide(usb) as rig:
        board = replug(desk)
        await rig.choose("Restore a backup")
        await rig.press("enter")
        await rig.choose("restart the board")
        await rig.see("Nothing is wrong")
    assert in_flash(board) == before


async def test_long_findings_can_be_read_to_their_end_in_a_small_window(desk, usb):
    desk.plug_handbrake({"layout": "minimal", "analog_pin": "A5"}, poll_ms=8)
    async with guide(usb, size=(50, 16)) as rig:
        await rig.open_guide()
        await rig.see("page down")
        assert not rig.shows("Game switching")
        await rig.press(*["pagedown"] * 9)
        assert rig.shows("Game switching is off")
        await rig.pilot.resize_terminal(10, 4)
        await rig.press("pagedown", "end", "up", "enter")
        assert rig.app.setup.page.step == "Bind"
