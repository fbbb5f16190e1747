"""Pins, LEDs, clocks and retained memory on boards that the emulator cannot run."""

import importlib
import re
import sys
from pathlib import Path
from unittest import mock

import pytest

from handbrake_cfg import Settings
from handbrake_fw.retained_state import RetainedState
from tests.firmware.board.stand_ins import BOARDS, modules_of

WIRING = (Path(__file__).parents[3] / "docs/wiring.md").read_text(encoding="utf-8")
PICOS = [board_id for board_id in BOARDS if "pico" in board_id]


def on(board_id, name, action):
    """Does something with a module of handbrake_fw.board. Returns that, and the board's modules."""
    package = importlib.import_module("handbrake_fw.board")
    modules = modules_of(board_id)
    with mock.patch.dict(sys.modules, modules), mock.patch.dict(vars(package)):
        return action(importlib.import_module(f"handbrake_fw.board.{name}")), modules


def number_of(board_id, pin):
    return on(board_id, "pins", lambda pins: pins.find_pin(pin).number)[0]


def cells(first):
    row = re.search(rf"^\| {first} \|(.*)\|$", WIRING, re.MULTILINE)
    return [cell.strip() for cell in row[1].split("|")]


@pytest.mark.parametrize(
    ("title", "board_id", "prefix"),
    [
        ("Pro Micro RP2040", "sparkfun_pro_micro_rp2040", "D"),
        ("KB2040", "adafruit_kb2040", "D"),
        ("RP2040-Zero", "waveshare_rp2040_zero", "GP"),
        ("XIAO RP2040", "seeeduino_xiao_rp2040", ""),
        ("QT Py RP2040", "adafruit_qtpy_rp2040", ""),
    ],
)
def test_the_manuals_labels_are_the_pins_that_the_firmware_opens(title, board_id, prefix):
    names = ("analog_pin", "data_pin", "clock_pin", "grip_pin")
    for name, cell in zip(names, cells(title)[:4], strict=True):
        printed, _, command = cell.partition(", after ")
        pin = command.strip("`").removeprefix(f"set {name} ") or Settings()[name]
        label = prefix + printed if printed.isdigit() else {"MI": "MISO"}.get(printed, printed)
        assert number_of(board_id, pin) == BOARDS[board_id][label]


@pytest.mark.parametrize(
    ("board_id", "pin"),
    [(board_id, pin) for board_id in PICOS for pin in ("A3", "GP29", "GP24")]
    + [("seeeduino_xiao_rp2040", "GP5"), ("adafruit_kb2040", "A4"), ("adafruit_kb2040", "GP40")],
)
def test_a_pin_that_is_missing_or_watches_the_supply_is_refused(board_id, pin):
    with pytest.raises(ValueError, match=pin):
        number_of(board_id, pin)


@pytest.mark.parametrize("board_id", [board_id for board_id in BOARDS if board_id not in PICOS])
def test_a3_works_where_it_is_on_the_header(board_id):
    assert number_of(board_id, "A3") == BOARDS[board_id]["A3"]


@pytest.mark.parametrize("lit", [True, False])
@pytest.mark.parametrize("board_id", BOARDS)
def test_every_board_can_show_its_health(board_id, lit):
    board = on(board_id, "led", lambda led: led.open_led().show(lit))[1]["board"]
    driven = {name: pin.level for name, pin in vars(board).items() if re.match("LED|NEO", name)}
    if "xiao" in board_id:
        dark = {"LED_RED": True, "LED_GREEN": True, "NEOPIXEL": None, "NEOPIXEL_POWER": None}
        assert driven == {"LED": not lit} | dark
    elif "qtpy" in board_id:
        assert driven == {"NEOPIXEL": lit, "NEOPIXEL_POWER": True}
    else:
        assert driven == {"LED" if board_id in PICOS else "NEOPIXEL": lit}


@pytest.mark.parametrize("board_id", BOARDS)
def test_only_an_rp2040_with_no_radio_is_sped_up_and_has_its_voltage_set(board_id):
    modules = on(board_id, "chip", lambda chip: chip.speed_up())[1]
    stock = {"raspberry_pi_pico_w": 125, "raspberry_pi_pico2": 150, "raspberry_pi_pico2_w": 150}
    assert modules["microcontroller"].cpu.frequency == stock.get(board_id, 200) * 1e6
    regulator = {} if board_id in stock else {(0x40064000, 4): b"\xc1\0\0\0"}
    assert modules["memorymap"].opened == regulator


def test_an_rp2350_keeps_its_notes_in_the_watchdogs_free_scratch_registers():
    def crash(retained):
        state = RetainedState(retained.retained_memory())
        state.note_boot(b"same", after_crash=False)
        state.note_rest(-123_456)
        state = RetainedState(retained.retained_memory())
        state.note_boot(b"same", after_crash=True)
        return state.rest, state.crashed

    notes, modules = on("raspberry_pi_pico2", "retained", crash)
    assert notes == (-123_456, True)
    scratch_1 = 0x400D8000 + 0x10
    assert {span: len(words) for span, words in modules["memorymap"].opened.items()} == {
        (scratch_1, 12): 12
    }


def test_an_rp2350_whose_registers_are_refused_starts_as_after_a_power_up():
    def refused(retained):
        sys.modules["memorymap"].AddressRange = mock.Mock(side_effect=ValueError)
        RetainedState(retained.retained_memory()).note_boot(b"same", after_crash=False)
        return RetainedState(retained.retained_memory())

    state = on("raspberry_pi_pico2", "retained", refused)[0]
    assert (state.rest, state.crashed, state.usb_identity) == (None, False, None)
