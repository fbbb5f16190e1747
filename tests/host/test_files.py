from pathlib import Path

import pytest

from handbrake_cfg import files
from handbrake_cfg.files import name_for_serial, write_whole
from handbrake_cfg.settings.toml_text import read_text


@pytest.mark.parametrize(
    ("serial", "name"),
    [
        ("E660583883265A2B", "E660583883265A2B"),  # where backups and notes have always been
        ("my-board 2", "my-board_2"),
        ("", "unknown"),
        ("..\\../x", "______x"),
        ("nul", "nul_"),
        ("COM1", "COM1_"),
        ("é" * 500, "_" * 126),
    ],
    ids=lambda text: ascii(text[:16]),
)
def test_a_serial_number_becomes_one_plain_name(serial, name):
    assert name_for_serial(serial) == name


def test_a_file_that_is_held_for_a_moment_is_waited_for_and_else_left_whole(tmp_path, monkeypatch):
    path, replace, refusals = tmp_path / "file", Path.replace, [2]

    def replace_unless_held(source, target):
        refusals[0] -= 1
        if refusals[0] >= 0:
            raise PermissionError
        replace(source, target)

    monkeypatch.setattr(files, "_PAUSES_S", (0, 0))
    monkeypatch.setattr(Path, "replace", replace_unless_held)
    write_whole(path, b"first")
    refusals[0] = 3
    with pytest.raises(PermissionError):
        write_whole(path, b"second")
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, b"first")]


def test_a_file_that_is_being_replaced_is_read_a_moment_later(tmp_path, monkeypatch):
    path, real_open, refusals = tmp_path / "games.toml", Path.open, [2]
    path.write_text("format = 1")

    def open_unless_held(file, *args):
        refusals[0] -= 1
        if refusals[0] >= 0:
            raise PermissionError
        return real_open(file, *args)

    monkeypatch.setattr(files, "_PAUSES_S", (0, 0))
    monkeypatch.setattr(Path, "open", open_unless_held)
    assert read_text(path) == "format = 1"
