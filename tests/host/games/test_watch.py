"""The watch command as a process of its own, and its start at login."""

import configparser
import json
import os
import plistlib
import re
import shlex
import subprocess
import sys
import time

import pytest

from handbrake_cfg import cli
from handbrake_cfg.games import login, switching
from handbrake_cfg.games.game_list import Game, add_game
from tests.host.games.own_login import own_login  # noqa: F401
from tests.host.games.programs import game, running

pytestmark = pytest.mark.timeout(120)

WATCH = [sys.executable, "-m", "handbrake_cfg", "--demo", "--json", "watch"]
NAME = f"Rally {os.getpid()}.exe"


def next_switch(watch):
    line = json.loads(watch.stdout.readline())
    return line["game"], line["active_profile"]


def command_at_login(entry):
    """As the system reads it."""
    if sys.platform == "win32":
        with login.winreg.OpenKey(login.winreg.HKEY_CURRENT_USER, login.RUN_KEY) as key:
            line = login.winreg.EnumValue(key, 0)[1]
        return [word.strip('"') for word in shlex.split(line, posix=False)]
    if entry.endswith(".plist"):
        with open(entry, "rb") as file:  # noqa: PTH123
            agent = plistlib.load(file)
        assert agent["RunAtLoad"]
        return agent["ProgramArguments"]
    desktop = configparser.ConfigParser()  # which also takes %% for %
    desktop.read(entry, encoding="utf-8")
    line = desktop["Desktop Entry"]["Exec"].replace("\\\\", "\\")
    return [re.sub(r"\\([$`])", r"\1", word) for word in shlex.split(line)]


def test_it_follows_a_real_process_beside_a_second_copy(tmp_path, data_folder):
    add_game(Game(NAME.upper(), 3))
    with running(WATCH, stdout=subprocess.PIPE) as watch:
        with game(tmp_path, NAME):
            assert next_switch(watch) == (NAME.upper(), 3)
            second = subprocess.run(WATCH, capture_output=True, text=True)
            assert second.returncode == 1 and "running already" in second.stderr
        assert next_switch(watch) == (None, 1)
    with game(tmp_path, NAME), running(WATCH, stdout=subprocess.PIPE) as after_a_kill:
        assert next_switch(after_a_kill) == (NAME.upper(), 3)
        if sys.platform != "win32":
            after_a_kill.terminate()
            assert (next_switch(after_a_kill), after_a_kill.wait()) == ((None, 1), 0)
    assert not (data_folder / "demo-flash.bin").exists()


@pytest.mark.parametrize("system", ["win32", "darwin", "linux"])
def test_one_option_starts_it_at_login_and_another_undoes_that(run, monkeypatch, tmp_path, system):
    if (system == "win32") != (sys.platform == "win32"):
        pytest.skip("Windows has the registry, and the others have files")
    folder = tmp_path / ("Zoë's 100% $5 `a` rig" + '\\ "x"' * (system != "win32"))
    monkeypatch.setenv("USB_HANDBRAKE_DATA", str(folder))
    monkeypatch.setattr(sys, "platform", system)

    for _ in range(2):
        entry = run("watch", "--at-login", "--serial", "E66", "--json", demo=False).json["entry"]
    python, *arguments = command_at_login(entry)
    assert python in (sys.executable, sys.executable.replace("python.exe", "pythonw.exe"))
    assert arguments[-5:] == ["watch", "--from-login", str(folder), "--serial", "E66"]

    assert "no longer" in run("watch", "--not-at-login", demo=False).out
    assert "was not set" in run("watch", "--not-at-login", demo=False).out
    assert not login.login_entry().exists()


@pytest.mark.skipif(sys.platform == "win32", reason="Another process would read the real Run key")
def test_what_a_login_starts_outlives_a_bad_list_keeps_a_log_and_can_be_stopped(
    run, tmp_path, data_folder
):
    def logged(words):
        while not (log.exists() and words in log.read_text(encoding="utf-8")):
            assert watch.poll() is None
            time.sleep(0.05)

    log, games = data_folder / "watch.log", data_folder / "games.toml"
    games.write_text("oops")
    command = command_at_login(run("watch", "--at-login", "--json", demo=False).json["entry"])
    bare = {name: os.environ[name] for name in ("HOME", "XDG_CONFIG_HOME")}
    with game(tmp_path, NAME), running([*command, "--demo"], env=bare, cwd=tmp_path) as watch:
        logged("not TOML")
        games.write_text(f"[games]\n'{NAME}' = 4\n")
        logged(f"{NAME}: profile 4")
        run("watch", "--not-at-login", demo=False)
        assert watch.wait() == 0
        logged("Back to profile 1")


def test_with_no_console_it_ends_tidily_once_it_is_no_longer_wanted(monkeypatch, data_folder):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    with pytest.raises(SystemExit, match="0"):
        cli.main(["watch", "--from-login", str(data_folder)])


def test_it_starts_in_the_background_and_each_command_says_so(run):
    def real(*arguments):
        return run(*arguments, demo=False)

    assert "Game switching is off. To turn it on" in real("games").out
    try:
        assert "Game switching is on, but not at login." in real("watch", "--start").out
        assert "running already" in real("watch", "--start", "--at-login").out
        for command in ("games", "doctor"):
            assert "Game switching is on, and starts at login" in real(command).out
    finally:
        stopped = real("watch", "--stop")
    assert "off now, but starts at login" in stopped.out
    assert "was not running" in real("watch", "--stop").out


def test_status_says_whether_it_runs(run):
    assert run("status", "--json").json["game_switching"]["running"] is False
    with switching.only_watch(virtual=True, serial=None):
        assert re.search("Game switching +on", run("status").out)


@pytest.mark.parametrize("option", ["--start", "--at-login"])
def test_the_demo_starts_nothing_that_outlives_it(run, option):
    assert run("watch", option).code == 2
    assert switching.switching_state() == switching.SwitchingState(running=False)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has the registry, not files")
@pytest.mark.parametrize(
    ("system", "desktop", "folder", "added", "reason"),
    [
        ("linux", "ubuntu:GNOME", "Downloads", "", None),
        ("linux", "i3", "bin", "", "i3 does not run the entries"),
        ("linux", "", "bin", "", "none was found"),
        ("linux", "KDE", "bin", "Hidden=true\n", "disabled"),
        ("linux", "KDE", None, "", "moved or deleted"),
        ("darwin", "", "bin", "", None),
        ("darwin", "", "Downloads/usb-handbrake", "", "out of your Downloads folder"),
        ("darwin", "", "bin", "oops", "damaged"),
    ],
)
def test_a_login_entry_that_would_never_start_is_explained(
    monkeypatch, tmp_path, system, desktop, folder, added, reason
):
    python = tmp_path / (folder or "gone") / "my python"
    if folder:
        python.parent.mkdir(parents=True)
        python.touch()
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.setenv("XDG_CURRENT_DESKTOP", desktop)
    switching.set_at_login(True, None)
    with login.login_entry().path.open("a") as entry:
        entry.write(added)

    problem = switching.switching_state().login_problem

    assert reason in problem if reason else problem is None


@pytest.mark.skipif(sys.platform != "win32", reason="It is about Windows")
def test_the_stores_python_gets_a_warning_and_no_promise(run, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\Python.3.13")
    said = run("watch", "--at-login", demo=False).out
    assert "Microsoft Store's Python" in said and "starts at login" not in said
