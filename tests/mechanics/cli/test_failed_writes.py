"""A write that fails leaves no half of a file, and the old files as they were."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from handbrake_mech.files import InputError, write_file
from handbrake_mech.kit.folder import write_folder

COMMANDS = [
    ["init"],
    ["init", "--springs"],
    ["init", "--recommended", "--overwrite", "old.toml"],
    ["solve", "--catalogue", "--candidates", "200000"],
    ["gears"],
]


def held(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def fill_the_disk(monkeypatch, after_files):
    room = iter(range(after_files))

    def fsync(_):
        if next(room, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", fsync)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size to set")
@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_a_disk_that_fills_in_the_middle_of_a_file_keeps_none_of_it(tmp_path, command):
    (tmp_path / "old.toml").write_bytes(b"old")
    program = (
        "import resource; from handbrake_mech.cli import main; "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)); main()"
    )
    run = subprocess.run(
        [sys.executable, "-B", "-c", program, *command],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stdout) == (2, "")
    assert "cannot be written" in run.stderr
    assert held(tmp_path) == {"old.toml": b"old"}


def test_a_new_gear_is_never_left_beside_an_old_one(sizing, monkeypatch, tmp_path):
    sizing("gears")
    old = held(tmp_path / "gears")
    fill_the_disk(monkeypatch, after_files=1)
    assert sizing("gears", design="[gears]\nhandle_teeth = 80").refused("cannot be written")
    assert held(tmp_path / "gears") == old


def test_an_earlier_kit_stays_whole_when_the_disk_fills(tmp_path, monkeypatch):
    names = ("build.html", "bom.csv", "cut/plate.dxf")
    write_folder(tmp_path, dict.fromkeys(names, b"old"), overwrite=False)
    old = held(tmp_path)
    fill_the_disk(monkeypatch, after_files=3)
    with pytest.raises(InputError, match="cannot be written"):
        write_folder(tmp_path, dict.fromkeys(names, b"new"), overwrite=True)
    assert held(tmp_path) == old


@pytest.mark.parametrize(
    ("command", "out", "work"),
    [
        ("kit", "locked", "handbrake_mech.cli.kit.evaluate"),
        ("kit", "locked/new/kit", "handbrake_mech.cli.kit.evaluate"),
        ("solve", "locked/solved.toml", "handbrake_mech.cli.solve.force_unit"),
    ],
)
def test_a_read_only_folder_is_refused_before_the_work(sizing, monkeypatch, command, out, work):
    """Permissions do not bind root, and Windows has none of this kind, so the refusal is staged."""
    Path("locked").mkdir()
    real_open = Path.open

    def open_unless_locked(path, mode="r", *args, **more):
        if "locked" in path.parts and "w" in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *args, **more)

    monkeypatch.setattr(Path, "open", open_unless_locked)
    monkeypatch.setattr(work, pytest.fail)
    assert sizing(command, "--out", out).refused("locked", "Permission denied")


@pytest.mark.skipif(sys.platform == "win32", reason="Links and permissions differ on Windows")
def test_a_replaced_file_keeps_its_link_and_its_permissions(tmp_path):
    real, link = tmp_path / "real.toml", tmp_path / "link.toml"
    real.write_bytes(b"old")
    real.chmod(0o600)
    link.symlink_to(real)
    write_file(link, b"new", overwrite=True)
    assert (link.is_symlink(), real.read_bytes(), real.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o600,
    )
