"""What every command has in common: its help, and how it ends."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from handbrake_cfg.cli import app


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help_gives_a_flag_no_value(run, command):
    shown = run(*command.split(), "--help").out
    assert "Show this message" in shown
    assert "bool" not in shown


def test_help_puts_each_command_in_a_group_and_a_racers_first(run):
    shown = run("--help").out
    assert " Commands " not in shown  # Typer's title for those that are in no group
    places = [shown.index(text) for text in ("Get racing", " install ", " set ", " fast-poll ")]
    assert places == sorted(places)


@pytest.mark.parametrize("arguments", ["--demo monitor --json", "--version", "--help"])
def test_a_closed_pipe_ends_a_command_in_silence(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "handbrake_cfg", *arguments.split()]
    with os.fdopen(writer, "wb") as pipe:
        result = subprocess.run(command, stdout=pipe, stderr=subprocess.PIPE, check=False)
    assert (result.returncode, result.stderr) == (1, b"")


def test_a_file_that_cannot_even_be_looked_at_gets_one_line(run, monkeypatch):
    def is_file(path):
        raise OSError(errno.EINVAL, "The device is not connected", str(path))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "is_file", is_file)
        outcome = run("export", "mine.toml")
    assert outcome.code == 1
    assert outcome.err == "handbrake-cfg: cannot use mine.toml: The device is not connected\n"


def test_a_command_ends_well_with_no_console_at_all(run, monkeypatch):
    with monkeypatch.context() as patch:  # as pythonw.exe starts one, at login
        patch.setattr(sys, "stdout", None)
        patch.setattr(sys, "stderr", None)
        assert (run("status").code, run("get", "nonsense").code) == (0, 2)
