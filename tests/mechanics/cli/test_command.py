"""The program as a whole: its two names, its care with files, and its reference page."""

import errno
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from itertools import product
from pathlib import Path

import pytest

from handbrake_mech import cli
from handbrake_mech.checks.verdicts import topics_of
from handbrake_mech.design.keys import keys_of
from handbrake_mech.design.kinds import SENSORS
from handbrake_mech.design.sections import Design

ROOT = Path(__file__).parents[3]
SCRIPT = ROOT / "mechanics" / "spring_sizing.py"
CAD = {"build123d", "bd_warehouse", "OCP"}


def start(*command, **environment):
    return subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)


def test_the_script_in_a_bare_checkout_is_the_installed_command(tmp_path):
    # -S skips the .pth file of the editable install, so only the libraries can be found.
    copy = shutil.copytree(SCRIPT.parent, tmp_path / "mechanics") / SCRIPT.name
    script = start(sys.executable, "-S", copy, "--strict", PYTHONPATH=sysconfig.get_path("purelib"))
    installed = start(Path(sysconfig.get_path("scripts"), "handbrake-sizing"), "--strict")
    assert (
        (script.returncode, script.stderr) == (installed.returncode, installed.stderr) == (1, b"")
    )
    assert script.stdout == installed.stdout != b""


def test_the_script_names_a_missing_library():
    run = start(sys.executable, "-S", SCRIPT, PYTHONPATH="")
    assert run.stderr.startswith(b"error: numpy is not installed")


def test_the_report_imports_nothing_heavy_and_survives_an_ascii_terminal():
    run = start(sys.executable, "-X", "importtime", SCRIPT, PYTHONIOENCODING="ascii")
    assert (run.returncode, b"27.593" in run.stdout) == (0, True)
    imported = set(re.findall(r"\| +(\w+)", run.stderr.decode()))
    assert "numpy" in imported
    assert not imported & {
        "matplotlib",
        "manifold3d",
        "tomlkit",
        "handbrake_fw",
        "handbrake_cfg",
        *CAD,
    }


@pytest.mark.parametrize("args", [[], ["--json"], ["init", "--overwrite"], ["--help"]])
def test_a_closed_pipe_ends_it_quietly(tmp_path, args):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as closed:
        command = [sys.executable, SCRIPT, *args]
        buffered = os.environ | {"PYTHONUNBUFFERED": ""}
        run = subprocess.run(
            command, stdout=closed, stderr=subprocess.PIPE, cwd=tmp_path, env=buffered, check=False
        )
    assert (run.returncode in (1, 141), run.stderr) == (True, b"")


def test_a_folder_whose_drive_is_going_gets_one_line(sizing, monkeypatch):
    def exists(path):
        raise OSError(errno.EINVAL, "The device is not connected", str(path))

    with monkeypatch.context() as patch:
        patch.setattr(Path, "exists", exists)
        run = sizing("kit", "--out", "stick")
    assert run.refused("The device is not connected")


@pytest.mark.parametrize(("looks", "status"), [(2, 0), (3, 2)])
def test_a_file_that_a_scanner_holds_is_waited_for_or_left_whole(
    sizing, monkeypatch, looks, status
):
    mine, replace, held = Path("mine.toml"), Path.replace, iter([True] * looks + [False])

    def replace_unless_held(draft, target):
        if next(held):
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(draft, target)

    mine.write_bytes(b"old")
    monkeypatch.setattr("handbrake_mech.files._RETRY_AFTER_S", (0, 0))
    monkeypatch.setattr(Path, "replace", replace_unless_held)
    assert sizing("init", mine, "--overwrite").status == status
    assert (list(Path().iterdir()), mine.read_bytes() == b"old") == ([mine], bool(status))


def test_only_on_windows_is_an_invalid_argument_a_closed_pipe(monkeypatch):
    invalid = OSError(errno.EINVAL, "Invalid argument")
    monkeypatch.setattr(sys, "platform", "win32")
    assert cli._is_closed_pipe(invalid)
    assert not cli._is_closed_pipe(OSError(errno.EINVAL, "Invalid argument", "a?.toml"))
    monkeypatch.setattr(sys, "platform", "linux")
    assert not cli._is_closed_pipe(invalid)


@pytest.mark.parametrize(
    "command", [["init"], ["solve", "--catalogue", "--candidates", 1_000_000, "--out"]]
)
def test_no_command_overwrites_a_design_unasked(sizing, command):
    mine = Path("mine.toml")
    mine.write_text("# hours of work", encoding="utf-8")
    assert sizing(*command, mine).refused("mine.toml", "--overwrite")
    assert mine.read_text(encoding="utf-8") == "# hours of work"
    assert sizing(*command, mine, "--overwrite").status == 0
    assert "[spring]" in mine.read_text(encoding="utf-8")
    assert list(Path().iterdir()) == [mine]


def test_solve_never_writes_over_its_list_of_springs(sizing):
    sizing("init", "--springs")
    run = sizing("solve", "--springs", "springs.csv", "--out", "springs.csv", "--overwrite")
    assert run.refused("--out")


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["absent.toml"], ("absent.toml", "cannot be read")),
        (["."], ("cannot be read",)),
        (["slove"], ("slove", "command")),
        (["x" * 300], ("x", "command")),
        (["--jsno"], ("--jsno",)),
        (["plot", "--format", "gif"], ("--format", "svg")),
        (["gears", "--out", "file"], ("file", "in the way")),
        (["init", "file/design.toml"], ("cannot be written",)),
    ],
    ids=lambda value: value[-1] if isinstance(value, tuple) else "",
)
def test_a_wrong_argument_gets_one_line(sizing, args, words):
    Path("file").touch()
    assert sizing(*args).refused(*words)


@pytest.mark.parametrize(
    "command", [[], ["report"], ["init"], ["solve"], ["plot"], ["gears"], ["kit"]]
)
def test_every_command_has_help(sizing, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        sizing(*command, "--help")
    assert " ".join(["usage: handbrake-sizing", *command]) in capsys.readouterr().out


def test_the_reference_lists_every_key_and_every_check():
    page = (ROOT / "docs" / "sizing.md").read_text(encoding="utf-8")
    for name, section in Design().sections().items():
        assert [key for key in keys_of(section) if f"| `{name}.{key}` |" not in page] == []
    for kind, feel in product(SENSORS, ("", "linear")):
        for topic in topics_of(Design().changed(sensor={"kind": kind}, cam={"feel": feel})):
            assert [name for name in topic.wording if f"| `{name}` |" not in page] == []
