"""`doctor`: each cause is found and has a fix, and the udev rule goes in only when asked."""

import os
import shutil
import sys
from types import SimpleNamespace

import pytest

from handbrake_cfg import NoPermission
from handbrake_cfg.device import discovery, udev
from handbrake_cfg.games import switching
from handbrake_cfg.games.game_list import Game, add_game, games_file
from handbrake_cfg.install import running
from handbrake_fw.link import commands
from tests.host.install.samples import SERIAL, files_in, make_circuitpy, write_files

SOUND = {"calibrated_for": "potentiometer", "rest": 20000, "full": 33000, "layout": "linux"}

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="udev is Linux's")


@pytest.fixture(autouse=True)
def rules(desk):
    (desk.folder / "rules.d").mkdir()
    return desk.folder / "rules.d"


@pytest.fixture
def commands_run(desk, monkeypatch):
    """A PATH with tee, and with a sudo and a udevadm that note what they are asked."""
    folder, log = desk.folder / "bin", desk.folder / "log"
    scripts = {"sudo": f'echo sudo $1 >> "{log}"; exec "$@"', "udevadm": f'echo "$@" >> "{log}"'}
    write_files(folder, {name: f"#!/bin/sh\n{script}\n" for name, script in scripts.items()})
    for name in scripts:
        (folder / name).chmod(0o755)
    (folder / "tee").symlink_to(shutil.which("tee"))
    monkeypatch.setenv("PATH", str(folder))
    log.touch()
    return lambda: log.read_text().splitlines()


def doctor(desk, *options, **answers):
    return desk.cfg("doctor", "--rules-folder", desk.folder / "rules.d", *options, **answers)


def diagnosis(desk, *options):
    """The exit code, then the findings' names."""
    result = doctor(desk, "--json", *options)
    assert all(len(f["problem"]) > 10 < len(f["fix"]) for f in result.json["findings"])
    return result.code, *(finding["name"] for finding in result.json["findings"])


def install_without_replugging(desk, changes=None):
    desk.plug_circuitpython()
    desk.cfg("install", "--yes")
    write_files(desk.drive, changes or {})


def test_a_sound_handbrake_has_no_findings(desk):
    desk.plug_handbrake(SOUND)

    assert diagnosis(desk) == (0,)
    assert "It works" in doctor(desk).out


def test_interference_is_found_and_the_handbrake_still_works(desk):
    desk.plug_handbrake(SOUND)
    desk.board.lever.interference = ((200, 3400),)
    desk.board.run(1500)

    assert diagnosis(desk) == (0, "noisy")
    assert "Twist or shield" in doctor(desk).out


def test_with_nothing_plugged_in_it_suspects_the_cable_or_a_missing_mount(desk):
    assert diagnosis(desk) == (1, "no_board")
    write_files(desk.folder, {"by-label/RPI-RP2": ""})
    assert diagnosis(desk) == (1, "unmounted")


def test_it_finds_a_board_in_its_bootloader(desk):
    desk.plug_with_bootsel()

    assert diagnosis(desk) == (1, "bootloader")


def test_it_finds_a_board_with_no_firmware_and_changes_nothing(desk):
    desk.plug_circuitpython()
    before = files_in(desk.drive)

    assert diagnosis(desk) == (1, "no_firmware")
    assert files_in(desk.drive) == before


def test_it_finds_an_old_circuitpython_on_a_named_drive(desk):
    drive = make_circuitpy(desk.folder / "old", "8.2.10")

    assert diagnosis(desk, "--drive", drive) == (1, "old_circuitpython")


@pytest.mark.parametrize(
    ("changes", "finding"),
    [
        ({}, "not_replugged"),
        ({"lib/handbrake_fw/__init__.py": 'VERSION = "0.0.9"'}, "old_firmware"),
        ({"lib/handbrake_fw/__init__.py": 'VERSION = "99.0.0"'}, "old_program"),
        ({"code.txt": "print('this runs instead')"}, "altered"),
    ],
)
def test_it_tells_from_the_drive_why_no_handbrake_shows(desk, changes, finding):
    install_without_replugging(desk, changes)

    assert diagnosis(desk) == (1, finding)


def test_it_finds_an_interrupted_install(desk):
    install_without_replugging(desk)
    (desk.drive / "boot.py").unlink()

    assert diagnosis(desk) == (1, "incomplete")


def test_it_quotes_a_failure_of_boot_py_without_its_control_codes(desk):
    failure = "boot.py output:\r\nTraceback (most recent call last):\r\nMemoryError: \x1b[2J\r\n"
    desk.drive = make_circuitpy(desk.folder / "failed", output=failure)
    install_without_replugging(desk)

    assert "boot.py failed when it last ran: MemoryError: ?[2J" in doctor(desk).out


@pytest.mark.parametrize(("hidden", "finding"), [(True, "old_firmware"), (False, "not_replugged")])
def test_it_finds_old_firmware_that_is_running(desk, monkeypatch, hidden, finding):
    desk.plug_handbrake(SOUND | {"hide_drive": hidden})
    monkeypatch.setattr(commands, "VERSION", "0.0.9")

    assert diagnosis(desk) == (0, finding)


def test_it_finds_polling_at_125_hz(desk):
    desk.plug_handbrake(SOUND, poll_ms=8)

    assert diagnosis(desk) == (0, "slow_polling")
    assert "125 Hz" in doctor(desk).out


def test_it_finds_a_lever_that_is_not_calibrated(desk):
    desk.plug_handbrake({"layout": "linux"})

    assert diagnosis(desk) == (0, "uncalibrated")


def test_a_sensor_fault_means_that_the_handbrake_does_not_work(desk):
    desk.plug_handbrake(SOUND | {"analog_pin": "A5"})

    assert diagnosis(desk) == (1, "fault")


def test_it_finds_a_handbrake_that_does_not_answer(desk, monkeypatch):
    board = desk.plug_handbrake(SOUND)
    monkeypatch.setattr(board.link, "receive", lambda report: None)

    assert diagnosis(desk) == (1, "no_answer")


def test_it_finds_the_wrong_hid_package_and_does_not_blame_the_board(desk, monkeypatch):
    install_without_replugging(desk)
    for name in ("hid", "hidraw"):
        monkeypatch.setitem(sys.modules, name, SimpleNamespace(Device=object))
    monkeypatch.setattr(desk, "devices", discovery.find_devices)

    assert diagnosis(desk) == (1, "wrong_hid")
    assert "pip uninstall hid" in doctor(desk).out


def test_another_board_beside_a_sound_handbrake_is_no_failure(desk):
    desk.plug_handbrake(SOUND)
    desk.others.append(make_circuitpy(desk.folder / "pedals", serial="PEDALS"))

    assert diagnosis(desk) == (0, "no_firmware")
    assert diagnosis(desk, "--serial", SERIAL) == (0,)
    assert diagnosis(desk, "--serial", "1234") == (1, "no_board")


def test_demo_examines_the_virtual_handbrake_alone(desk):
    desk.plug_with_bootsel()

    result = doctor(desk, "--demo", "--json")

    assert result.json["works"]
    assert {finding["serial"] for finding in result.json["findings"]} == {"DEMO"}


@on_linux
def test_the_linux_layout_is_offered_and_its_remedy_works(desk):
    desk.plug_handbrake(SOUND | {"layout": "standard"})

    for name in ("linux_layout", "restart"):
        (finding,) = doctor(desk, "--json").json["findings"]
        assert finding["name"] == name
        desk.cfg(*finding["remedy"].split())

    assert desk.saved_settings()["layout"] == "linux"
    assert diagnosis(desk) == (0,)


def test_other_systems_hear_nothing_of_linux(desk, monkeypatch):
    desk.plug_handbrake(SOUND | {"layout": "minimal"})
    monkeypatch.setattr(sys, "platform", "darwin")

    assert diagnosis(desk) == (0, "minimal_layout")
    assert "udev" not in doctor(desk).out
    assert doctor(desk, "--install-rule").code == 2


@on_linux
def test_without_permission_it_prints_the_rule_and_installs_nothing(
    desk, monkeypatch, rules, commands_run
):
    def refuse(serial):
        raise NoPermission("no permission: see the doctor")

    desk.plug_handbrake(SOUND)
    monkeypatch.setattr(desk, "connect", refuse)

    assert diagnosis(desk) == (1, "no_permission")
    assert udev.RULE.splitlines()[-1] in doctor(desk, "--yes").out
    assert doctor(desk, "--rule").out == udev.RULE
    assert (files_in(rules), commands_run()) == ({}, [])


@on_linux
def test_the_rule_is_installed_and_applied_when_asked(desk, rules, commands_run):
    result = doctor(desk, "--install-rule", "--json")

    assert result.json["applied"]
    assert files_in(rules) == {udev.RULE_FILE: udev.RULE.encode()}
    assert commands_run() == ["control --reload", "trigger --subsystem-match=hidraw"]
    assert "uaccess" not in doctor(desk).out


@on_linux
def test_a_user_who_may_not_write_there_goes_through_sudo(desk, monkeypatch, rules, commands_run):
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    sudo = desk.folder / "bin" / "sudo"

    sudo.rename(sudo.with_name("gone"))
    assert "as root" in doctor(desk, "--install-rule").err
    sudo.with_name("gone").rename(sudo)
    assert doctor(desk, "--install-rule").code == 0

    assert commands_run()[:2] == ["sudo tee", "sudo udevadm"]
    assert udev.installed_rule(rules) == udev.RULE


@on_linux
def test_an_edited_rule_is_replaced_only_with_consent(desk, rules, commands_run):
    write_files(rules, {udev.RULE_FILE: "mine"})

    assert doctor(desk, "--install-rule", answers="n\n").code == 1
    assert (udev.installed_rule(rules), commands_run()) == ("mine", [])


def test_it_says_whether_games_switch_profiles(desk):
    desk.plug_handbrake(SOUND)
    assert "Game switching is off" in doctor(desk).out

    add_game(Game("dirtrally2.exe", 2))
    assert diagnosis(desk) == (0, "not_switching")

    with switching.only_watch(virtual=False, serial=None):
        assert diagnosis(desk) == (0,)
        assert "Game switching is on" in doctor(desk).out
        assert doctor(desk, "--json").json["switching"]["running"]


def test_it_warns_of_a_login_entry_that_would_never_start(desk, monkeypatch):
    moved = desk.folder / "moved" / "handbrake-cfg"
    entry = SimpleNamespace(exists=lambda: True, is_disabled=lambda: False, program=moved.__str__)
    monkeypatch.setattr(switching, "login_entry", lambda: entry)
    desk.plug_handbrake(SOUND)

    assert diagnosis(desk) == (0, "login_entry")
    assert "has been moved or deleted. Turn it on again" in doctor(desk).out


def test_a_broken_list_of_games_is_a_finding_and_no_failure(desk):
    desk.plug_handbrake(SOUND)
    games_file().write_text("not = [toml")

    assert diagnosis(desk) == (0, "games_list")


def test_it_finds_a_hidden_drive_that_an_update_left_in_sight(desk):
    desk.plug_handbrake(SOUND | {"hide_drive": True})
    with desk.connect() as client:
        running.show_drive(client)
    assert desk.shows_drive()

    assert diagnosis(desk) == (0, "unfinished_update")
