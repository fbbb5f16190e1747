"""Builds the Windows zip, and uses it as a racer would: on a PC with no Python and no network."""

import json
import os
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest
import typer

from handbrake_cfg import cli
from handbrake_cfg.games.login import RUN_KEY
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.install.releases import PICO, Release
from handbrake_cfg.install.uf2 import read_image
from handbrake_fw import VERSION
from release import CHECKOUT, windows
from tests.host.image.bootloader import circuitpython
from tests.host.install.samples import files_in, make_bootloader, make_circuitpy, write_files
from tests.rigs.wine import need_wine
from tests.rigs.wine.clean_pc import CleanPc, wait_until

pytestmark = [pytest.mark.wine, pytest.mark.xdist_group("program"), pytest.mark.timeout(1800)]

HAS_IMAGE = Release(PICO).path.is_file()
# Each runs in drive C, in this order. With it, some words that it must print.
COMMANDS = {
    "--demo list": "DEMO",
    "--demo status": f"firmware {VERSION}",
    "--demo set key space": "key = space",
    "--demo restart": "Restarting",
    "--demo get key": "space",
    "--demo export Zoë.toml": "Zoë.toml",
    "--demo profile 2": "active_profile = 2",
    "--demo undo": "space -> off",
    "--demo reset --yes": "active_profile = 1",
    "--demo import Zoë.toml --yes": "key = space",
    "--demo save": "Saved",
    "--demo restore --list": "key",
    "--demo calibrate": "Saved",
    "--demo monitor --seconds 0.2": "lever [",
    "--demo doctor": "It works",
    "games --known": "dirtrally2.exe",
    "watch --stop": "was not running",
    "download": "raspberry_pi_pico",
    "fast-poll stock.uf2 fast.uf2": "fast.uf2",
    "image one.uf2 --uf2 stock.uf2": "Wrote one.uf2",
    "install --drive CIRCUITPY --yes": VERSION,
}


@pytest.fixture(scope="module")
def program_zip(tmp_path_factory):
    """With the Pico's CircuitPython if the cache has it. A test downloads nothing."""
    need_wine()
    folder = tmp_path_factory.mktemp("zip")
    command = [CHECKOUT / ".ci" / "make-windows", folder, *["--without-image"] * (not HAS_IMAGE)]
    no_server = os.environ | {"USB_HANDBRAKE_MIRROR": (folder / "no-server").as_uri()}
    built = subprocess.run(command, env=no_server, stdout=subprocess.PIPE, text=True, check=True)
    return Path(built.stdout.strip())


@pytest.fixture(scope="module")
def pc(tmp_path_factory):
    need_wine()
    pc = CleanPc(tmp_path_factory.mktemp("pc"))
    yield pc
    pc.close()


@pytest.fixture(scope="module")
def exe(program_zip, pc):
    folder = pc.drive_c / "Zoë's sim racing"
    with zipfile.ZipFile(program_zip) as archive:
        archive.extractall(folder)
    return folder / windows.FOLDER / "handbrake-cfg.exe"


@pytest.fixture
def cfg(pc, exe):
    def cfg(*arguments):
        outcome = pc.run(exe, *arguments)
        assert outcome.code == 0, outcome
        return outcome

    return cfg


def test_the_zip_is_small_and_has_one_program_to_click_and_its_licences(program_zip, exe):
    print(f"{program_zip.name} has {program_zip.stat().st_size / 1e6:.1f} MB")
    assert program_zip.stat().st_size <= 45_000_000
    in_sight = {path.name for path in exe.parent.iterdir()}
    assert in_sight == {"handbrake-cfg.exe", "README.txt", "licences", "_internal"}
    licensed = " ".join(path.name for path in exe.parent.glob("licences/windows/*"))
    for name in ("usb-handbrake", "Python", "pyinstaller", "hidapi", "textual", "openssl"):
        assert name in licensed


def test_every_command_works(pc, cfg, tmp_path):
    tried = {line.removeprefix("--demo ").split()[0] for line in COMMANDS}
    assert tried == set(typer.main.get_command(cli.app).commands)
    write_files(pc.drive_c, {"stock.uf2": circuitpython()})
    drive = make_circuitpy(pc.drive_c / "CIRCUITPY")
    image = f"bin/{PICO}/en_US/{Release(PICO).path.name}"

    with pc.mirror({image: circuitpython()}):
        for line, words in COMMANDS.items():
            assert words in cfg(*line.split()).out, line

    assert firmware_files().items() <= files_in(drive).items()
    assert "Get racing" in cfg("--help").out
    assert cfg("list", "--json").json == []  # through the real hidapi


def test_a_double_click_opens_the_guide_which_can_be_followed(pc, exe):
    with pc.in_own_window(exe) as window:
        for words, keys in {
            "Hold down the white BOOTSEL button": "g",
            "plug a pretend Pico in": "\r",
            "Its name is printed on it": "\r",
            "Replace the program": "y",
            "Eject the CIRCUITPY drive": "\r",
            "reads a load cell": "q",
        }.items():
            window.see(words)
            window.type(keys)
        assert window.exit_code() == 0


def test_after_a_failure_the_window_waits_but_a_terminal_does_not(pc, exe):
    styles = exe.parent / "_internal" / "handbrake_cfg" / "tui" / "configurator.tcss"
    hidden = styles.rename(styles.with_suffix(".hidden"))
    try:
        with pc.in_own_window(exe) as window:
            window.see("Press Enter to close this window")
            assert "configurator.tcss" in window.text
            assert window.process.poll() is None
            window.type("\r")
            assert window.exit_code() == 1
    finally:
        hidden.rename(styles)

    with pc.in_own_window("cmd", "/c", exe, "status") as terminal:
        assert terminal.exit_code() == 1
        terminal.see("no handbrake")


def test_watch_follows_a_game_that_was_added_by_its_title(pc, exe, cfg):
    def next_switch():
        switch = json.loads(watch.stdout.readline())
        return switch["game"], switch["active_profile"]

    game = pc.drive_c / "dirtrally2.exe"
    shutil.copyfile(pc.drive_c / "windows" / "system32" / "cmd.exe", game)
    cfg("games", "add", "DiRT Rally 2.0", "3")

    with pc.started(exe, "--demo", "--json", "watch") as watch:
        with pc.started(game):
            assert next_switch() == ("dirtrally2.exe", 3)
            assert cfg("--demo", "status", "--json").json["game_switching"]["running"]
        assert next_switch() == (None, 1)
        cfg("--demo", "watch", "--stop")
        assert watch.wait() == 0


def test_switching_starts_with_no_window_now_and_from_its_login_entry(pc, cfg):
    state = cfg("watch", "--start", "--at-login", "--json").json
    assert (state["running"], state["at_login"], state["login_problem"]) == (True, True, None)
    assert not cfg("watch", "--stop", "--json").json["running"]

    entry = pc.registry_value(rf"HKEY_CURRENT_USER\{RUN_KEY}", "usb-handbrake-watch")
    program, *arguments = (word.strip('"') for word in re.findall(r'"[^"]*"|\S+', entry))
    with pc.started(program, *arguments) as from_login:
        wait_until(lambda: "Game switching is on" in cfg("games").out)
        cfg("watch", "--not-at-login")
        assert from_login.wait() == 0

    header = pc.path_of(program).read_bytes()
    subsystem = header[int.from_bytes(header[0x3C:0x40], "little") + 0x5C]
    assert subsystem == 2  # Windows opens a console only for a 3


@pytest.mark.emulator
@pytest.mark.skipif(not HAS_IMAGE, reason="No CircuitPython image: run `handbrake-cfg download`")
def test_what_it_installs_with_no_network_boots_and_brakes(pc, exe):
    from tests.emulator.bench_board import CALIBRATED, REST, nvm_with, pull, start
    from tests.rigs.pico import Pico, cached_image

    cached_image(10)  # it skips the test if there is no emulator
    bootloader = make_bootloader(pc.drive_c / "board" / "RPI-RP2")
    image, size = bootloader / "FIRMWARE.UF2", len(read_image(Release(PICO).path).content)

    with pc.started(exe, "install", "--drive", bootloader, "--board", "pico", "--yes") as install:
        wait_until(
            lambda: install.poll() is not None or (image.exists() and image.stat().st_size == size)
        )
        assert install.poll() is None, install.stderr.read()
        flashed = image.read_bytes()
        shutil.rmtree(bootloader)
        drive = make_circuitpy(pc.drive_c / "formatting").rename(bootloader.with_name("CIRCUITPY"))
        _, errors = install.communicate()
        assert install.returncode == 0, errors

    with Pico(flashed, drive, nvm=nvm_with(CALIBRATED)) as pico:
        pico.lever.set(REST)
        assert start(pico).usb.device.interface("hid").in_interval_ms == 1
        assert [pull(pico, share) for share in (0, 1, 0)] == [0, 32767, 0]
