"""`install` and `image` in a program made by PyInstaller, which carries the board's files."""

import sys

import pytest

from handbrake_cfg.install import bundle
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.install.releases import PICO, Release
from tests.host.image.bootloader import circuitpython
from tests.host.install.samples import FAST_TEMPLATE, files_in, uf2, write_files

PICO_IMAGE = f"{bundle.IMAGES}/{Release(PICO).path.name}"


@pytest.fixture
def carried(desk, monkeypatch):
    """Its firmware is marked, so that a test can tell it from the checkout's."""
    folder = desk.folder / "_internal" / bundle.FOLDER
    marked = {name: code + b"# carried\n" for name, code in firmware_files().items()}
    write_files(folder / bundle.DRIVE, marked)
    write_files(folder, {PICO_IMAGE: uf2()})
    monkeypatch.setattr(sys, "_MEIPASS", str(folder.parent), raising=False)
    return folder


def test_a_pico_is_installed_from_what_it_carries_with_no_network(desk, server, carried):
    desk.plug_with_bootsel()

    assert desk.cfg("install", "--yes").code == 0

    assert desk.flashed == uf2(FAST_TEMPLATE)
    assert files_in(carried / bundle.DRIVE).items() <= files_in(desk.drive).items()
    assert (server.requests, desk.cache.exists()) == ([], False)


def test_image_builds_on_what_it_carries(desk, server, carried):
    write_files(carried, {PICO_IMAGE: circuitpython()})

    assert desk.cfg("image", desk.folder / "out.uf2").code == 0

    assert b"# carried" in (desk.folder / "out.uf2").read_bytes()
    assert server.requests == []


@pytest.mark.parametrize("board", ["pico", "pico-w"])
def test_an_image_that_is_damaged_or_not_carried_is_downloaded(desk, server, carried, board):
    write_files(carried, {PICO_IMAGE: uf2()[:1024]})
    server.body = uf2(size=2048)
    desk.plug_with_bootsel()

    assert desk.cfg("install", "--board", board, "--yes").code == 0

    assert desk.flashed == uf2(FAST_TEMPLATE, size=2048)


@pytest.mark.parametrize("lost", ["boot.py", "lib/handbrake_fw/__init__.py"])
def test_a_program_that_was_half_unzipped_changes_nothing(desk, carried, lost):
    (carried / bundle.DRIVE / lost).unlink()
    before = files_in(desk.drive)

    result = desk.cfg("install", "--drive", desk.drive, "--yes")

    assert "unzip the whole program again" in result.err
    assert files_in(desk.drive) == before
