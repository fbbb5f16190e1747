"""No device, several devices, unplugs and errors; and who does the I/O."""

import os
import select
import subprocess
import sys
import threading

import pytest

from handbrake_cfg import HandbrakeError, Settings
from handbrake_cfg.settings.presets import PRESETS
from handbrake_cfg.tui import run_configurator
from handbrake_cfg.virtual import VirtualBoard
from handbrake_cfg.virtual.handle import VirtualHandle
from handbrake_fw.link import protocol
from tests.host.tui.rig import Usb, configurator, in_flash, in_force


@pytest.fixture
def pair():
    return VirtualBoard(serial="AAA"), VirtualBoard(serial="[b]BB")


async def test_it_waits_for_the_named_handbrake_and_opens_it_when_it_comes(board):
    board.unplug()
    async with configurator(Usb(board), board.serial) as rig:
        await rig.press("s", "2", "p")
        assert rig.shows("Waiting for the handbrake")
        board.plug()
        await rig.see("Curve: linear")
        await rig.press("p", "down", "enter")
        assert in_force(board)["curve"] == PRESETS["progressive"]


async def test_while_it_waits_it_offers_the_demo(board, monkeypatch):
    monkeypatch.setattr("handbrake_cfg.tui.panes.waiting.demo_board", lambda: board)
    async with configurator(Usb(), "CCC") as rig:
        await rig.click("Try the demo")
        await rig.press("l")
        assert board.game.axis == 32767


async def test_with_several_devices_it_asks_which_and_can_switch(pair):
    first, second = pair
    async with configurator(Usb(*pair)) as rig:
        assert rig.shows("Which handbrake?")
        await rig.click("[b]BB")
        await rig.press("p", "down", "enter", "5")
        await rig.click("Switch…")
        await rig.click("Save and switch")
        await rig.press("enter")
        await rig.press("p", "down", "enter", "u")
        await rig.press("u")
        assert rig.shows("Nothing to undo")
        assert (in_force(first), in_flash(second)["curve"]) == (Settings(), PRESETS["progressive"])


async def test_a_serial_that_is_not_there_is_waited_for(pair):
    async with configurator(Usb(*pair), serial="CCC") as rig:
        assert rig.shows("Waiting for the handbrake with the serial 'CCC'")
        assert rig.shows("AAA")


async def test_edits_outlive_an_unplug_and_go_back_to_the_board(board, demo):
    async with configurator(demo) as rig:
        await rig.press("p", "down", "enter")
        await rig.press("z")
        assert rig.shows("unplugged. Your unsaved changes are kept")
        await rig.press("tab", "end", "enter", "s")
        assert rig.shows("Not saved: the handbrake is not connected")
        await rig.press("z")
        assert in_force(board) == Settings().changed({"curve": "progressive", "half_range": True})
        assert in_flash(board) == Settings()
        assert rig.shows("* 2 unsaved")
        assert not rig.shows("unplugged")


async def test_a_power_cut_during_a_save_loses_no_edit(board, demo):
    async with configurator(demo) as rig:
        board.nvm.bytes_until_cut = 5
        await rig.press("p", "down", "enter", "s")
        assert rig.shows("Not saved")
        board.plug()
        await rig.run(400)
        await rig.press("s")
        assert in_flash(board)["curve"] == PRESETS["progressive"]


async def test_edits_never_reach_another_board(pair, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, second = pair
    second.unplug()
    async with configurator(Usb(*pair)) as rig:
        await rig.press("p", "down", "enter")
        first.unplug()
        second.plug()
        await rig.see("another]")
        assert in_force(second) == Settings()
        await rig.press("q", "enter", "enter")
        assert "[25, 8]" in (tmp_path / "handbrake.toml").read_text()


async def test_an_edit_that_the_firmware_refuses_is_taken_off_the_screen(demo, monkeypatch):
    async with configurator(demo) as rig:
        monkeypatch.setattr(protocol, "LONGEST_WRITE", 1)
        await rig.press("p", "down", "enter")
        assert rig.shows("The handbrake refused")
        assert rig.shows("Curve: linear")


async def test_one_other_thread_does_all_the_io_and_asks_twice_a_second(demo, monkeypatch):
    threads, requests = set(), []

    def watch(name):
        real = getattr(VirtualHandle, name)

        def watched(handle, *arguments):
            threads.add(threading.current_thread())
            if name == "write":
                requests.append(arguments[0][3])
            return real(handle, *arguments)

        monkeypatch.setattr(VirtualHandle, name, watched)

    for name in ("__init__", "read", "write", "close"):
        watch(name)
    async with configurator(demo) as rig:
        for key in "asuzz234":
            await rig.press(key)
        requests.clear()
        await rig.run(5000)
        assert set(requests) == {protocol.LIVE}
        assert 9 <= len(requests) <= 11
    assert len(threads) == 1
    assert threading.current_thread() not in threads


def test_with_no_terminal_it_says_to_use_a_command(demo):
    with pytest.raises(HandbrakeError, match="use a command"):
        run_configurator(demo, None)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminal files")
def test_the_command_runs_in_a_terminal_and_its_save_lasts(data_folder):
    master, slave = os.openpty()
    command = [sys.executable, "-m", "handbrake_cfg", "--demo"]
    size = {"COLUMNS": "80", "LINES": "24", "TERM": "xterm-256color"}
    process = subprocess.Popen(
        command, stdin=slave, stdout=slave, stderr=slave, env=os.environ | size
    )
    try:
        for words, keys in (
            (b"Presets", b"p"),
            (b"aggressive", b"p\r"),
            (b"unsaved", b"q"),
            (b"Save and quit", b"\r"),
        ):
            seen = b""
            while words not in seen:
                assert select.select([master], [], [], 120)[0], seen
                seen += os.read(master, 1 << 16)
            os.write(master, keys)
        while process.poll() is None:
            if select.select([master], [], [], 0.05)[0]:
                os.read(master, 1 << 16)
    finally:
        process.kill()
        os.close(master)
        os.close(slave)
    assert process.wait() == 0
    board = VirtualBoard(data_folder / "demo-flash.bin")
    assert in_flash(board)["curve"] == PRESETS["progressive"]
