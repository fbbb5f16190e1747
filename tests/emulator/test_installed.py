"""Real CircuitPython boots exactly what `fast-poll` and `install` wrote."""

import struct
from pathlib import Path

import pytest

from handbrake_cfg.device.settling import settled_status
from handbrake_cfg.install import copying, running
from handbrake_cfg.install.drives import named_drive
from handbrake_fw.settings.store import Store
from tests.emulator.bench_board import (
    CALIBRATED,
    REST,
    axis_values,
    connect,
    game,
    nvm_with,
    pull,
    start,
)
from tests.host.install.desk import Desk
from tests.host.install.samples import write_files
from tests.rigs.pico import Pico, build_flash, cached_image
from tests.rigs.pico.images import NVM_SIZE, nvm_start

pytestmark = pytest.mark.emulator

MANUAL = Path(__file__).parents[2] / "docs" / "troubleshooting.md"
SPACE = 0x2C
SECTOR = 4096


@pytest.fixture
def desk(tmp_path, monkeypatch, capsys):
    return Desk(tmp_path, monkeypatch, capsys)


def image_file(desk, version):
    return write_files(desk.folder, {"stock.uf2": cached_image(version)}) / "stock.uf2"


def install_from_bootloader(desk, version, *options):
    desk.plug_with_bootsel()
    result = desk.cfg("install", "--uf2", image_file(desk, version), "--yes", *options)
    assert result.code == 0, result.err


def updated(old_flash, desk):
    """The flash once the bootloader has taken the image, and the PC has written the drive."""
    flash, new = bytearray(old_flash), build_flash(desk.flashed, desk.drive)
    for block in range(0, len(desk.flashed), 512):
        sector = (struct.unpack_from("<I", desk.flashed, block + 12)[0] - 0x10000000) & -SECTOR
        flash[sector : sector + SECTOR] = new[sector : sector + SECTOR]
    drive = nvm_start(new) + NVM_SIZE
    flash[drive:] = new[drive:]
    return bytes(flash)


def started(pico):
    pico.lever.set(REST)
    return start(pico)


def intervals(pico):
    hid = pico.usb.device.interface("hid")
    return hid.in_interval_ms, hid.out_interval_ms


@pytest.mark.parametrize("version", [9, 10])
def test_what_fast_poll_wrote_enumerates_at_1_ms(desk, version):
    desk.cfg("fast-poll", image_file(desk, version), desk.folder / "fast.uf2")

    with Pico((desk.folder / "fast.uf2").read_bytes(), {"code.py": ""}) as pico:
        assert intervals(pico.boot()) == (1, 1)


def test_what_install_wrote_drives_the_axis_and_the_key_at_1_ms(desk):
    write_files(desk.drive, {"code.txt": "pass", "adafruit_hid/__init__.py": "raise ImportError"})
    install_from_bootloader(desk, 10)

    with Pico(desk.flashed, desk.drive, nvm=nvm_with(CALIBRATED | {"key": "space"})) as pico:
        assert intervals(started(pico)) == (1, 1)
        assert (game(pico).axis, game(pico).keys) == (0, ())

        before = len(pico.usb.reports)
        assert pull(pico, 1, ms=100) == 32767
        assert len(set(axis_values(pico.usb.reports[before:]))) > 80
        assert game(pico).keys == (SPACE,)
        assert (pull(pico, 0), game(pico).keys) == (0, ())


def test_settings_survive_an_update_from_stock_9_to_fast_10(desk):
    install_from_bootloader(desk, 9, "--stock")
    with Pico(desk.flashed, desk.drive) as old, connect(started(old)) as client:
        assert settled_status(client).poll_ms == 8
        tuned = client.set(CALIBRATED | {"curve": "progressive", "name": "Rally"})
        client.save()
        old_flash = old.flash.dump()

        write_files(desk.drive, {"boot_out.txt": old.flash.read_file("boot_out.txt")})
        drive = named_drive(desk.drive)
        assert (drive.board, drive.chip, drive.version[0]) == ("raspberry_pi_pico", "RP2040", "9")
        assert drive.has_serial(old.usb.device.serial)

    install_from_bootloader(desk, 10)

    with Pico(flash=updated(old_flash, desk)) as new, connect(started(new)) as client:
        assert settled_status(client).poll_ms == 1
        assert client.settings() == tuned
        assert pull(new, 1) == 32767


def test_the_installer_brings_a_hidden_drive_back(desk):
    install_from_bootloader(desk, 10)

    with Pico(desk.flashed, desk.drive, nvm=nvm_with({"hide_drive": True})) as pico:
        assert not started(pico).usb.device.interface("msc")

        running.show_drive(connect(pico))
        assert pico.boot().usb.device.interface("msc")


def test_the_manuals_way_back_from_a_hidden_drive_works_and_keeps_the_settings(desk):
    lines = MANUAL.read_text(encoding="utf-8").split("```python\n")[1].split("```")[0].splitlines()
    install_from_bootloader(desk, 10)

    with Pico(desk.flashed, desk.drive, nvm=nvm_with(CALIBRATED | {"hide_drive": True})) as pico:
        pico.enter_safe_mode()
        assert pico.boot().usb.device.interface("msc")
        pico.console.expect("Press any key")
        pico.console.write("\r")
        pico.console.expect(">>> ")
        assert [pico.console.evaluate(line) for line in lines if line][-1] == "True"

        pico.power_cycle()
        assert pico.boot().usb.device.interface("msc")
        assert Store(pico.flash.nvm).saved == Store(nvm_with(CALIBRATED)).saved


def test_an_interrupted_update_boots_with_its_drive_and_no_brake(desk, monkeypatch):
    install_from_bootloader(desk, 10)
    (desk.drive / "lib/handbrake_fw/signal/curve.py").unlink()
    monkeypatch.setattr(copying, "write_whole", lambda path, _: path.write_bytes(b""))
    assert desk.cfg("install", "--yes").code == 1

    with Pico(desk.flashed, desk.drive, nvm=nvm_with({"hide_drive": True})) as pico:
        assert pico.boot().usb.device.interface("msc")
        assert pico.run(300) == []
        assert "Handbrake" not in pico.usb.device.product
