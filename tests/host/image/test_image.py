"""The image command, up to the flash that a bootloader makes of its file."""

import random
import struct

import pytest

from handbrake_cfg import Settings
from handbrake_cfg.files import cache_folder
from handbrake_cfg.image.layouts import LAYOUTS
from handbrake_cfg.install.payload import firmware_files
from handbrake_cfg.install.releases import Release
from handbrake_cfg.install.uf2 import parse_image
from handbrake_cfg.settings.model import decode
from handbrake_cfg.settings.settings_file import write_settings
from handbrake_fw.settings import schema, store
from release.everything import LICENCES
from tests.host.image.bootloader import circuitpython, dragged
from tests.host.image.volumes import files_on, fsck_complaints
from tests.host.install.desk import Desk
from tests.host.install.samples import FAST_TEMPLATE, RP2040, RP2350, make_bootloader, uf2

USED = random.Random(1).randbytes(2 << 20)
NVM = slice(0xFF000, 0x100000)
PLACES = [
    ("raspberry_pi_pico", RP2040, 0x100000),
    ("raspberry_pi_pico_w", RP2040, 0x181000),
    ("raspberry_pi_pico2", RP2350, 0x100000),
    ("raspberry_pi_pico2_w", RP2350, 0x181000),
    ("sparkfun_pro_micro_rp2040", RP2040, 0x100000),
]


@pytest.fixture(autouse=True)
def desk(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path, monkeypatch, capsys)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.uf2"


@pytest.fixture
def make(desk, out):
    def make(*options, stock=None, answers=""):
        (desk.folder / "stock.uf2").write_bytes(stock or circuitpython())
        return desk.cfg("image", out, "--uf2", "stock.uf2", *options, answers=answers)

    return make


def stored(flash):
    nvm = store.Store(bytearray(flash[NVM]))
    assert nvm.state == store.OK
    return decode(schema.encode(nvm.saved))


@pytest.mark.parametrize(("board", "family", "drive"), PLACES)
def test_the_drive_lands_in_its_place_and_nvm_is_left_alone(make, out, board, family, drive):
    result = make("--json", stock=circuitpython(board, drive, family))
    assert (result.json["board"], result.json["replaces_settings"]) == (board, False)

    content = out.read_bytes()
    flash = dragged(content, USED)
    assert {struct.unpack_from("<I", content, at)[0] for at in range(28, len(content), 512)} == {
        family
    }
    assert FAST_TEMPLATE in flash[:4096]
    assert flash[4096:drive] == USED[4096:drive]
    assert files_on(flash[drive:], out.parent).items() >= firmware_files().items()


@pytest.mark.parametrize("board", LAYOUTS)
def test_each_real_image_in_the_cache_bears_out_its_layout(make, out, board):
    images = sorted(cache_folder().glob(f"adafruit-circuitpython-{board}-en_US-*.uf2"))
    if not images:
        pytest.skip(f"No image: run `handbrake-cfg download --board {board}`")
    for image in images:
        stock, layout = image.read_bytes(), LAYOUTS[board]
        assert make("--board", board, "--yes", stock=stock).code == 0

        flash, program = dragged(out.read_bytes(), USED), parse_image(stock, "").flash()
        assert sum(a != b for a, b in zip(program, flash, strict=False)) == 2
        assert struct.pack("<I", 0x10000000 + layout.nvm_start) in program
        assert fsck_complaints(flash[layout.drive_start :], out.parent) == []


def test_the_drive_has_a_readme_and_each_licence(make, out):
    assert "replaces everything on the board's CIRCUITPY drive" in make().out

    files = files_on(dragged(out.read_bytes())[0x100000:], out.parent)
    assert b"Raspberry Pi Pico,\r\nwith CircuitPython 10.0.0" in files["README.txt"]
    for holder in (b"usb-handbrake contributors", b"Scott Shawcroft", b"Damien P. George"):
        assert holder in files["LICENSES.txt"]
    assert all(LICENCES.encode() in files[name] for name in ("README.txt", "LICENSES.txt"))
    assert files["LICENSES.txt"].count(b"Permission is hereby granted") == 3


def test_the_same_inputs_give_the_same_bytes_and_need_no_question(make, out, monkeypatch):
    make()
    first = out.read_bytes()
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert (make().code, out.read_bytes()) == (0, first)


def test_settings_replace_whatever_nvm_held(make, out):
    cell = Settings().changed({"sensor": "hx711", "counts_per_kg": 21000, "profile.8.curve": "s"})
    write_settings(out.with_name("cell.toml"), cell)

    assert "replaces all of the board's settings" in make("--settings", "cell.toml").out
    assert stored(dragged(out.read_bytes(), USED)) == cell


def test_a_short_settings_file_is_filled_up_with_the_defaults(make, out):
    out.with_name("s.toml").write_text("[device]\nactive_profile = 3\n[profile]\ninvert = true\n")
    make("--settings", "s.toml")
    expected = Settings().changed({"active_profile": 3, "profile.3.invert": True})
    assert stored(dragged(out.read_bytes())) == expected


@pytest.mark.parametrize(
    ("options", "stock", "reason"),
    [
        (["--board", "pico"], circuitpython("raspberry_pi_pico_w", 0x181000), "not for rasp"),
        (["--board", "pico"], circuitpython("waveshare_rp2040_zero"), "not for rasp"),
        (["--board", "adafruit_fruit_jam"], None, "is not known"),
        (["--board", ""], None, "the board must be"),
        ([], circuitpython("adafruit_fruit_jam", family=RP2350), "is not known"),
        ([], circuitpython(drive=0x181000), "does not lay out its flash"),
        ([], circuitpython(family=RP2350), "does not lay out its flash"),
        ([], circuitpython(version="8.2.9"), "too old"),
        ([], circuitpython(template=b""), "HID template 0 times"),
        ([], circuitpython()[:-512], "cut short"),
        ([], uf2(), "does not say"),
        (["--settings", "absent.toml"], None, "cannot read"),
        (["--settings", "stock.uf2"], None, "stock.uf2"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_would_be_a_guess_is_refused(make, out, options, stock, reason):
    result = make(*options, stock=stock)
    assert (result.code, out.exists()) == (2, False)
    assert reason in result.err


def test_a_finished_image_is_no_base_for_another(make, out):
    make()
    assert "already holds settings or a drive" in make(stock=out.read_bytes()).err


def test_without_an_image_the_boards_own_comes_from_the_cache(desk, out):
    assert "cannot download" in desk.cfg("image", out).err
    desk.cache.mkdir()
    Release("raspberry_pi_pico").path.write_bytes(circuitpython())
    Release("raspberry_pi_pico2").path.write_bytes(circuitpython())

    assert "for a Raspberry Pi Pico only" in desk.cfg("image", out).out
    assert "not for raspberry_pi_pico2" in desk.cfg("image", out, "--board", "Pico 2").err


def test_no_file_is_lost_and_no_board_flashed_by_a_slip(desk, make, out):
    out.write_text("mine")
    assert (make(answers="n\n").code, out.read_text()) == (1, "mine")
    assert make(answers="y\n").code == 0

    slips = {
        "stock.uf2": "one of the inputs",
        make_bootloader(desk.folder / "RPI-RP2") / "a.uf2": "bootloader's drive",
        "nowhere/a.uf2": "cannot write",
        ".": "cannot write",
    }
    for target, reason in slips.items():
        assert reason in desk.cfg("image", target, "--uf2", "stock.uf2", "--yes").err
    assert (desk.folder / "stock.uf2").read_bytes() == circuitpython()
