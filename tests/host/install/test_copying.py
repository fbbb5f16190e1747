"""`install` on a CIRCUITPY drive: what it writes, and that nothing of the user's is lost."""

import errno
import itertools
import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest

from handbrake_cfg.install import copying, plan
from handbrake_cfg.install.payload import firmware_files
from tests.host.install.samples import files_in, make_circuitpy, write_files

DEVICE = Path(__file__).parents[3] / "device"
THEIRS = {
    "code.py": b"import keypad",
    "boot.py": b"import storage",
    "safemode.py": b"pass",
    "code.txt": b"print(1)",
    "boot.txt": b"print(2)",
    "lib/adafruit_hid/__init__.mpy": b"C\x06old",
    "lib/adafruit_hid/mouse.mpy": b"C\x06mouse",
    "adafruit_hid/keyboard.py": b"at the top",
    "handbrake_fw.py": b"at the top too",
}


def install(desk, *options):
    return desk.cfg("install", "--drive", desk.drive, "--yes", "--json", *options)


def holds_the_firmware(drive):
    return firmware_files().items() <= files_in(drive).items()


def install_another_version(desk, monkeypatch, changes):
    with monkeypatch.context() as patch:
        patch.setattr(plan, "firmware_files", lambda: firmware_files() | changes)
        assert install(desk).code == 0


def test_the_drive_gets_the_device_folder_and_what_the_key_needs(desk):
    result = install(desk)

    sources = {name: code for name, code in files_in(DEVICE).items() if name.endswith(".py")}
    copied = files_in(desk.drive)
    assert sources.items() <= copied.items()
    assert copied.keys() - sources.keys() == {
        *("boot_out.txt", "settings.toml", "lib/handbrake_fw/installed.json"),
        *(f"lib/adafruit_hid/{name}.py" for name in ("__init__", "keyboard", "keycode")),
    }
    assert (result.json["backup"], result.json["running"]) == (None, False)


def test_it_says_what_to_do_next_and_how_to_get_1000_hz(desk):
    out = desk.cfg("install", "--drive", desk.drive, answers="y\n").out

    assert "plug it in again" in out
    assert "handbrake-cfg calibrate" in out
    assert "hold BOOTSEL" in out
    assert "install --board raspberry_pi_pico`" in out


def test_a_second_run_asks_nothing_and_writes_nothing(desk):
    install(desk)

    assert desk.cfg("install", "--drive", desk.drive, "--json").json["copied"] == []


def test_other_peoples_files_go_to_a_backup_and_the_rest_stay(desk):
    harmless = {"main.py": b"1", "notes.txt": b"2", "lib/neopixel.mpy": b"3"}
    write_files(desk.drive, THEIRS | harmless | {"adafruit_hid/.DS_Store": b"4"})

    result = install(desk)

    assert files_in(Path(result.json["backup"])) == THEIRS
    assert holds_the_firmware(desk.drive)
    assert harmless.items() <= files_in(desk.drive).items()
    assert not THEIRS.items() & files_in(desk.drive).items()
    assert not (desk.drive / "adafruit_hid").exists()


def test_a_later_backup_does_not_overwrite_an_earlier_one(desk):
    folders = {}
    for code in (b"first", b"second"):
        write_files(desk.drive, {"code.py": code})
        folders[code] = Path(install(desk).json["backup"])

    assert all(files_in(folder) == {"code.py": code} for code, folder in folders.items())


def test_the_rest_of_a_matching_adafruit_hid_stays(desk):
    library = {name: code for name, code in firmware_files().items() if "adafruit_hid" in name}
    write_files(desk.drive, library | {"lib/adafruit_hid/mouse.py": b"mouse"})

    assert install(desk).json["backed_up"] == []
    assert (desk.drive / "lib/adafruit_hid/mouse.py").exists()


def test_a_different_adafruit_hid_is_backed_up_whole(desk):
    library = {name: code for name, code in firmware_files().items() if "adafruit_hid" in name}
    library |= {"lib/adafruit_hid/keyboard.py": b"older", "lib/adafruit_hid/mouse.py": b"mouse"}
    write_files(desk.drive, library)

    assert files_in(Path(install(desk).json["backup"])) == library


def test_an_update_drops_our_stale_files_and_backs_up_only_what_was_edited(desk, monkeypatch):
    old = {"code.py": b"old", "boot.py": b"old", "lib/handbrake_fw/gone/away.py": b"old"}
    install_another_version(desk, monkeypatch, old)
    edited = {"boot.py": b"edited", "lib/handbrake_fw/sensors/mine.py": b"mine"}
    write_files(desk.drive, edited)

    result = install(desk)

    assert files_in(Path(result.json["backup"])) == edited
    assert holds_the_firmware(desk.drive)
    assert not (desk.drive / "lib/handbrake_fw/gone").exists()


@pytest.mark.parametrize(
    ("manifest", "backed_up"),
    [
        ((Path(__file__).parent / "installed-1.json").read_bytes(), []),
        (b'{"format": 1, "sha', ["code.py"]),
        (b'["sha256"]', ["code.py"]),
        (b"\xff\xfe\xff", ["code.py"]),
    ],
    ids=["format 1", "cut", "a list", "junk"],
)
def test_an_old_file_is_dropped_only_on_the_word_of_a_manifest(desk, manifest, backed_up):
    write_files(desk.drive, {"code.py": b"old", plan.MANIFEST: manifest})

    assert install(desk).json["backed_up"] == backed_up


@pytest.mark.parametrize("answers", ["n\n", ""])
@pytest.mark.parametrize(
    "files", [THEIRS, {"main.py": b"theirs"}, {"lib/handbrake_fw/__init__.py": 'VERSION = "99.0"'}]
)
def test_without_consent_nothing_changes(desk, files, answers):
    before = files_in(write_files(desk.drive, files))

    result = desk.cfg("install", "--drive", desk.drive, answers=answers)

    assert result.code != 0
    assert files_in(desk.drive) == before


def test_going_back_to_older_firmware_is_put_to_the_user(desk, monkeypatch):
    newer = {"lib/handbrake_fw/__init__.py": b'VERSION = "99.0.0"'}
    install_another_version(desk, monkeypatch, newer)

    assert "99.0.0 with the older" in desk.cfg("install", "--drive", desk.drive).err


def test_if_no_backup_can_be_kept_nothing_changes(desk, data_folder):
    before = files_in(write_files(desk.drive, THEIRS))
    (data_folder / "replaced-files").write_text("in the way")

    assert "no backup could be kept" in install(desk).err
    assert files_in(desk.drive) == before


def test_a_full_drive_is_refused_before_anything_changes(desk, monkeypatch):
    before = files_in(write_files(desk.drive, THEIRS))
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=60_000))

    result = install(desk)

    assert (result.code, files_in(desk.drive)) == (1, before)
    assert "too full, so nothing was changed: free " in result.err


def test_a_read_only_drive_is_refused_before_any_question(desk, monkeypatch):
    write_files(desk.drive, THEIRS)
    monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)

    assert "is read-only" in desk.cfg("install", "--drive", desk.drive).err


@pytest.mark.parametrize(
    ("number", "words"),
    [(errno.EROFS, "is read-only"), (errno.ENOSPC, "is full"), (errno.EIO, "was interrupted")],
)
def test_a_drive_that_refuses_a_write_gets_a_plain_message(desk, monkeypatch, number, words):
    def refuse(*_):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(copying, "write_whole", refuse)

    result = install(desk)

    assert result.code == 1
    assert f"the drive {desk.drive} {words}" in result.err


def test_a_file_that_reads_back_wrong_stops_the_install(desk, monkeypatch):
    def flaky(path, content):
        path.write_bytes(content[:-1] if path.name == "curve.py" else content)

    monkeypatch.setattr(copying, "write_whole", flaky)

    assert "curve.py did not read back" in install(desk).err
    assert not (desk.drive / "boot.py").exists()


def test_an_install_cut_off_at_any_write_loses_nothing_and_a_rerun_mends_it(
    desk, monkeypatch, data_folder
):
    few = {name: code for name, code in firmware_files().items() if "fw/" not in name}
    few["lib/handbrake_fw/sensors/hall.py"] = b"the rest of the library would only take longer"
    monkeypatch.setattr(plan, "firmware_files", lambda: few)
    fresh = files_in(desk.drive)
    install(desk)
    finished = files_in(desk.drive)

    for survivors in range(len(few) + 1):
        for folder in (desk.drive, data_folder):
            shutil.rmtree(folder)
        write_files(desk.drive, fresh | THEIRS)
        writes = itertools.count()

        def unplugged(path, content, writes=writes, survivors=survivors):
            if path.is_relative_to(desk.drive) and next(writes) == survivors:
                path.with_name(f".{path.name}.77.partial").write_bytes(content[:9])
                raise OSError(errno.EIO, "Input/output error")
            path.write_bytes(content)

        with monkeypatch.context() as patch:
            patch.setattr(copying, "write_whole", unplugged)
            assert install(desk).code == 1
        assert not (desk.drive / "boot.py").exists()

        assert install(desk).code == 0
        assert files_in(desk.drive) == finished
        assert THEIRS in map(files_in, (data_folder / "replaced-files").iterdir())


@pytest.mark.parametrize(
    ("version", "chip", "words"),
    [
        ("8.2.10", "rp2040", "needs 9.2.0 or later. To update it, hold BOOTSEL"),
        ("9.1.4", "rp2040", "needs 9.2.0 or later"),
        ("9.2.0", "rp2350a", "needs 9.2.1 or later"),
        ("10.0.0", "samd21g18", "too little memory"),
    ],
)
def test_a_board_that_cannot_run_the_firmware_is_left_alone(desk, version, chip, words):
    desk.drive = make_circuitpy(desk.folder / "other", version, chip=chip)
    before = files_in(desk.drive)

    assert words in install(desk).err
    assert files_in(desk.drive) == before


def test_a_newer_circuitpython_is_taken_with_a_warning(desk):
    desk.drive = make_circuitpy(desk.folder / "other", "11.0.0-alpha.1")

    assert "not been tried on CircuitPython 11.0.0-alpha.1" in install(desk).err
    assert holds_the_firmware(desk.drive)
