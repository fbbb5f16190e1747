"""The set-up guide when all goes well: a new board, an update, and the demo."""

import tempfile
import urllib.request

import pytest

from handbrake_cfg.install import copying, drives, plan
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.settings.model import Settings
from handbrake_cfg.tui.setup import wiring
from handbrake_cfg.tui.setup.page import without_commands
from handbrake_fw import VERSION
from handbrake_fw.link import commands
from handbrake_fw.settings.sensor_kinds import KINDS, kind_named
from tests.host.install.samples import FAST_TEMPLATE, RP2350, files_in, uf2, write_files
from tests.host.tui.rig import Usb, in_flash
from tests.host.tui.setup.rig import SOUND, guide, replug
from tests.host.tui.test_plain import CONSOLAS


async def test_keys_lead_from_no_board_to_a_calibrated_handbrake(desk, usb, server):
    server.body = uf2(size=200_000)
    async with guide(usb) as rig:
        assert rig.shows("Hold down the white BOOTSEL button")
        desk.plug_with_bootsel()
        await rig.choose("Raspberry Pi Pico W")
        assert rig.shows("Replace the program that is on the board with CircuitPython 10.0.0?")
        await rig.press("y")
        await rig.see("Now plug it in again")
        board = replug(desk)
        await rig.choose("HX711")
        assert rig.shows("DOUT GP4 6")
        await rig.press("enter")
        await rig.calibrate(board)
        await rig.press("enter")

        assert rig.shows("choose Handbrake, and pull the lever")
        board.lever.move_to(1, 0.1)
        await rig.run(500)
        assert "100.0%" in rig.text.split("\n")[rig.find(" Game ")[1]]
        await rig.press("enter")
        assert rig.shows("Curve: linear")
        assert rig.shows("✓ saved")

    assert [path.split("/")[2] for path in server.requests] == ["raspberry_pi_pico_w"]
    assert desk.flashed == uf2(FAST_TEMPLATE, size=200_000)
    assert firmware_files().items() <= files_in(desk.drive).items()
    assert (in_flash(board)["sensor"], in_flash(board)["calibrated_for"]) == ("hx711", "hx711")
    assert board.game.axis == 32767


async def test_the_copy_shows_how_far_it_is(desk, usb, gate, monkeypatch):
    write = copying.write_whole

    def write_until_the_last_file(path, content):
        if path.name == "boot.py":
            gate.wait()
        write(path, content)

    monkeypatch.setattr(copying, "write_whole", write_until_the_last_file)
    desk.plug_circuitpython()
    async with guide(usb, gate=gate) as rig:
        await rig.choose("Install firmware")
        await rig.press("y")

        assert rig.shows("▸ Copying and verifying")
        assert 0.9 < rig.app.setup.page.progress < 1
        assert rig.shows("█" * 50)
        gate.open()
        await rig.see("Now plug it in again")


async def test_a_pico_2_gets_its_own_list_and_any_other_board_can_be_named(desk, usb, server):
    server.body = uf2(family=RP2350)
    desk.plug_with_bootsel("RP2350")
    async with guide(usb) as rig:
        await rig.choose("Another board")
        await rig.type("../pico")
        assert rig.shows("another CircuitPython board ID")
        await rig.press("escape")
        assert rig.shows("Pico 2 W")
        assert not rig.shows("KB2040")
        await rig.press("enter")
        await rig.type("tiny2350")
        await rig.press("y")
        await rig.see("Now plug it in again")
    assert [path.split("/")[2] for path in server.requests] == ["tiny2350"]


async def test_a_handbrake_that_is_set_up_closes_the_guide(desk, usb):
    board = desk.plug_handbrake(SOUND)
    board.unplug()
    async with guide(usb) as rig:
        assert rig.shows("BOOTSEL")
        board.plug()
        await rig.see("Curve: linear")


def make_it_the_release(drive):
    old = {"lib/handbrake_fw/__init__.py": b'VERSION = "0.2.0"'}
    write_files(drive, old | {plan.MANIFEST: plan._manifest(firmware_files() | old)})


@pytest.mark.parametrize("hidden", [False, True])
async def test_older_firmware_is_updated_and_keeps_its_settings(desk, usb, monkeypatch, hidden):
    board = desk.plug_handbrake(SOUND | {"hide_drive": hidden, "name": "Rally"})
    before = in_flash(board)
    make_it_the_release(desk.drive)
    monkeypatch.setattr(commands, "VERSION", "0.2.0")
    board.unplug()
    async with guide(usb) as rig:
        board.plug()
        await rig.see("firmware 0.2.0")
        monkeypatch.setattr(commands, "VERSION", VERSION)
        await rig.choose(f"Update to firmware {VERSION}")
        if hidden:
            assert rig.shows("Its drive is hidden")
            await rig.press("y")
        await rig.choose("Go on")
        assert rig.shows("Your handbrake is ready")
    assert firmware_files().items() <= files_in(desk.drive).items()
    assert (in_flash(board), desk.shows_drive()) == (before, not hidden)


async def test_the_demo_shows_it_all_and_touches_no_drive_or_network(desk, monkeypatch, tmp_path):
    def forbidden(*_, **__):
        touched.append(True)
        return []

    touched, temporary = [], tmp_path / "temp"
    temporary.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    async with guide(Usb(), plain=True) as rig:
        await rig.press("g")
        with monkeypatch.context() as patch:
            patch.setattr(drives, "mount_points", forbidden)
            patch.setattr(urllib.request, "urlopen", forbidden)
            for words, key in {
                "plug a pretend Pico in": "enter",
                "Which board": "enter",
                "Replace the program": "y",
                "Now plug it in again": "enter",
                "Which sensor": "enter",
                "Wire the potentiometer": "enter",
                "Save it": "enter",
                "Bind it in your game": "down",
            }.items():
                await rig.see(words)
                assert set(rig.text) - CONSOLAS == set(), rig.text
                await rig.press(key)
        assert in_flash(rig.tuner.source.board)["calibrated_for"] == "potentiometer"
        await rig.choose("Leave the demo")
        await rig.see("See this guide with a pretend board")
        await rig.press("g", "enter")
        await rig.see("Which board")
    assert (touched, list(temporary.iterdir()), desk.cache.exists()) == ([], [], False)


async def test_a_program_started_as_a_demo_never_sees_a_real_board(desk, demo):
    desk.plug_with_bootsel()
    async with guide(demo) as rig:
        await rig.open_guide()
        await rig.choose("Set up a new board")
        await rig.run(2000)
        assert rig.shows("plug a pretend Pico in")


def test_the_wires_follow_the_settings_and_the_picos_pinout():
    def pins(name, **changes):
        return [wire[1:] for wire in wiring.wires(kind_named(name), Settings().changed(changes))]

    assert pins("hall") == [("3V3", 36), ("A0", 31), ("AGND", 33)]
    assert pins("hall", analog_pin="A2")[1] == ("A2", 34)
    assert pins("as5600", data_pin="GP16", clock_pin="GP22")[1:3] == [("GP16", 21), ("GP22", 29)]
    assert pins("hx711", data_pin="GP24")[1] == ("GP24", None)
    assert all(wiring.tip(kind) and kind.measures in wiring.MEASURES for kind in KINDS)


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        (
            "it failed (I/O error): try again (--drive names one)",
            "It failed (I/O error): try again.",
        ),
        ("it is too old for that: run `handbrake-cfg install`", "It is too old for that."),
        ("found A; B: pick one with --drive or --serial", "Found A; B."),
        ("Turn it on again with `handbrake-cfg watch --at-login`.", ""),
        ("cannot read E:\\my--file", "Cannot read E:\\my--file."),
    ],
)
def test_advice_that_needs_a_command_line_is_left_out(message, shown):
    assert without_commands(message) == shown


async def test_with_no_board_it_offers_the_demo(board, monkeypatch):
    monkeypatch.setattr("handbrake_cfg.tui.setup.commands.demo_board", lambda: board)
    async with guide(Usb()) as rig:
        await rig.press("s", "2", "p", "escape")
        await rig.click("Try the demo")
        await rig.press("l")
        assert board.game.axis == 32767
        await rig.open_guide()
        await rig.choose("Leave the demo")
        await rig.see("Waiting for a handbrake")
