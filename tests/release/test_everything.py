"""A whole release, with every download served from loopback."""

import hashlib
import http.server
import sys
import threading
import tomllib
import zipfile
from functools import partial

import pytest

from handbrake_cfg.image.layouts import LAYOUTS
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.install.releases import PICO, PINNED, Release
from handbrake_cfg.install.uf2 import read_image
from release import PREFIX, everything, licences, windows
from tests.host.image.bootloader import circuitpython, dragged
from tests.host.image.volumes import files_on
from tests.host.install.samples import RP2040, RP2350, write_files

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="Only on Linux can a test give other programs its own cache"
)

PYTHON = "3.13.1"
PYTHON_LICENCE = f"licences/windows/Python-{PYTHON}/LICENSE.txt"
PARTS = tomllib.loads(licences.LIST.read_text(encoding="utf-8"))["parts"]
TINYUSB = "{repository}/{commit}/LICENSE".format(**PARTS["TinyUSB"])


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(autouse=True)
def served(tmp_path, monkeypatch):
    """The folder that both mirrors serve. Each licence's text is its own address."""
    sources = [
        f"{part['repository']}/{part['commit']}/{file}"
        for part in PARTS.values()
        for file in part["files"]
    ]
    files = {path: path for path in [*sources, f"python/cpython/v{PYTHON}/Doc/license.rst"]}
    for board, layout in LAYOUTS.items():
        family = {"RP2040": RP2040, "RP2350": RP2350}[layout.chip]
        image = circuitpython(board, layout.drive_start, family)
        files[f"bin/{board}/en_US/{Release(board).path.name}"] = image
    folder = write_files(tmp_path / "served", files)
    handler = partial(QuietHandler, directory=folder)
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        for variable in ("USB_HANDBRAKE_MIRROR", "USB_HANDBRAKE_SOURCE_MIRROR"):
            monkeypatch.setenv(variable, f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "*")
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield folder
        server.shutdown()


@pytest.fixture
def out(tmp_path):
    return tmp_path / "my release"


def windows_zip(folder, without=None):
    """A stand-in for the zip of `.ci/make-windows`. tests/wine tries the real one."""
    with zipfile.ZipFile(folder / "windows.zip", "w") as archive:
        for name in (windows.RECORD, windows.IMAGE, f"{windows.FOLDER}/{PYTHON_LICENCE}"):
            if name != without:
                archive.writestr(name, "stand-in")
    return folder / "windows.zip"


def files_in_zip(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_it_has_each_boards_image_the_licences_and_true_checksums(tmp_path, out, monkeypatch):
    monkeypatch.setattr(everything, "KITS", {})  # they take minutes: see the slow test below

    made = everything.build(out, windows_zip(tmp_path))

    images = {board: out / f"{PREFIX}-{board}.uf2" for board in LAYOUTS}
    program, texts, checksums = out / f"{PREFIX}-windows.zip", "licences.zip", "SHA256SUMS"
    assert set(made) == {*images.values(), program, out / texts, out / checksums}
    for board, path in images.items():
        assert f"BOARD={board}\0".encode() in read_image(path).flash()
    drive = dragged(images[PICO].read_bytes())[LAYOUTS[PICO].drive_start :]
    assert firmware_files().items() <= files_on(drive, tmp_path).items()

    alone = files_in_zip(out / texts)
    assert alone["licences/circuitpython/TinyUSB/LICENSE"] == TINYUSB.encode()
    assert {PYTHON_LICENCE, "licences/circuitpython/cyw43-driver/LICENSE.RP"} <= alone.keys()
    assert len(alone) == sum(len(part["files"]) for part in PARTS.values()) + 3
    in_program = files_in_zip(program)
    assert all(in_program[f"{windows.FOLDER}/{name}"] == text for name, text in alone.items())

    listed = dict(reversed(line.split("  ")) for line in (out / checksums).read_text().splitlines())
    assert listed == {
        path.name: hashlib.sha256(path.read_bytes()).hexdigest()
        for path in out.iterdir()
        if path.name != checksums
    }


@pytest.mark.slow
@pytest.mark.timeout(1800)
@pytest.mark.parametrize("name", everything.KITS)
def test_each_kit_comes_ready_to_print(tmp_path, name):
    pytest.importorskip("build123d")

    everything.make_kit(name, tmp_path)

    files = files_in_zip(tmp_path / f"{PREFIX}-{name}-kit.zip")
    top = f"usb-handbrake-{name}-kit/"
    assert all(file.startswith(top) for file in files)
    assert {top + "design.toml", top + "LICENSE"} <= files.keys()
    assert sum(file.endswith(".stl") for file in files) > 1


@pytest.mark.parametrize("answer", [None, "", "<!DOCTYPE html><p>Please log in"])
def test_a_licence_that_does_not_come_stops_it_with_nothing_made(tmp_path, out, served, answer):
    (served / TINYUSB).unlink()
    if answer is not None:
        write_files(served, {TINYUSB: answer})

    with pytest.raises(SystemExit, match=f"cannot download .*{TINYUSB}"):
        everything.build(out, windows_zip(tmp_path))
    assert not out.exists()


def test_an_image_that_does_not_come_stops_it_with_nothing_made(tmp_path, out, served):
    next(served.glob(f"bin/{PICO}_w/*/*")).unlink()

    with pytest.raises(SystemExit, match=f"could not make .*{PICO}_w.uf2"):
        everything.build(out, windows_zip(tmp_path))
    assert not out.exists()


@pytest.mark.parametrize(
    ("without", "reason"),
    [(windows.IMAGE, "lacks the Pico's CircuitPython"), (windows.RECORD, "is not the zip of")],
)
def test_a_zip_with_no_image_or_of_another_version_is_refused(tmp_path, out, without, reason):
    with pytest.raises(SystemExit, match=reason):
        everything.build(out, windows_zip(tmp_path, without))


def test_a_folder_that_holds_something_is_left_alone(tmp_path, out):
    write_files(out, {"notes.txt": "mine"})

    with pytest.raises(SystemExit, match="not an empty folder"):
        everything.build(out, windows_zip(tmp_path))
    assert [path.name for path in out.iterdir()] == ["notes.txt"]


def test_the_list_of_licences_is_for_the_circuitpython_that_is_shipped():
    assert PARTS["CircuitPython"]["commit"] == PINNED
