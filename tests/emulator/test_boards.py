"""What differs from board to board, on real CircuitPython."""

from itertools import pairwise

import pytest

from handbrake_cfg import Fault
from tests.emulator.bench_board import (
    CALIBRATED,
    DEVICE,
    axis_values,
    connect,
    game,
    pull,
    reports_in_a_sweep,
    start,
)

pytestmark = pytest.mark.emulator

FULL = 32767
REGULATOR = 23


def before(prelude, *names):
    return {name: prelude.encode() + (DEVICE / name).read_bytes() for name in names}


def test_a_pico_runs_fast_until_told_not_to_with_a_quiet_regulator_and_no_a3(power_up):
    pico = start(power_up())
    assert (pico.cpu_hz, pico.pins[REGULATOR].level) == (200e6, True)
    with connect(pico) as client:
        client.set({"analog_pin": "A3"})
        assert client.status().fault == Fault.SENSOR_PIN
        client.set({"analog_pin": "A0", "fast_clock": False})
        client.save()
        assert client.status().restart_needed
        client.restart()
    assert (start(pico).cpu_hz, pull(pico, 1)) == (125e6, FULL)
    reports_in_a_sweep(pico, 300)
    assert reports_in_a_sweep(pico, 1000) >= 950  # at this clock a pass barely fits


@pytest.mark.parametrize("version", [10, 9])
@pytest.mark.parametrize(("fast", "rated"), [(True, (200e6, 1.15)), (False, (125e6, 1.10))])
def test_the_core_gets_the_voltage_that_its_clock_is_rated_at(power_up, version, fast, rated):
    pico = start(power_up({"fast_clock": fast}, version=version))
    assert (pico.cpu_hz, pico.core_volts) == rated


def test_a_board_whose_voltage_cannot_be_set_keeps_the_standard_clock(power_up):
    pico = power_up(files=before('import sys\nsys.modules["memorymap"] = sys\n', "boot.py"))
    assert (pull(start(pico), 1), pico.cpu_hz, pico.core_volts) == (FULL, 125e6, 1.10)


def colours(edges):
    """What a WS2812 makes of its pin, by its datasheet's limits: 24 bits to a colour."""
    highs = [fall.time_us - rise.time_us for rise, fall in pairwise(edges) if rise.level]
    assert all(0.22 <= high <= 0.38 or 0.58 <= high <= 1 for high in highs)
    bits = "".join("01"[high > 0.5] for high in highs)
    return [int(bits[at : at + 24], 2) for at in range(0, len(bits), 24)]


def test_an_rp2040_zero_blinks_on_its_neopixel(power_up):
    pico = start(power_up(CALIBRATED, board="waveshare_rp2040_zero"))
    edges = pico.pins[16].changes
    assert (pico.cpu_hz, colours(edges[-48:])) == (200e6, [0x080808])
    pico.lever.set(4095)
    pico.run(300)
    edges.clear()
    pico.run(4096)
    assert sorted(colours(edges)) == [0, 0, 0x080808, 0x080808]


def test_damaged_settings_blink_on_a_neopixel_and_no_poll_is_missed_for_it(power_up):
    pico = start(power_up(board="waveshare_rp2040_zero", nvm=bytes(40)))
    edges = pico.pins[16].changes
    edges.clear()
    assert reports_in_a_sweep(pico, 1500) >= 1495
    assert len(colours(edges)) >= 4
    times = [report.time_us for report in pico.usb.reports]
    for write in edges[::48]:
        gaps = [b - a for a, b in pairwise(times) if write.time_us < b < write.time_us + 3000]
        assert write.time_us < times[-1500] or max(gaps) < 1500


def test_a_pico_w_keeps_its_clock(power_up):
    # The emulator has no radio chip, and without one this image gets no further than boot.py.
    pico = power_up(board="raspberry_pi_pico_w").boot()
    assert (pico.usb.device.product, pico.cpu_hz) == ("USB Handbrake", 125e6)


# As on an RP2350, whose scratch registers differ only in their address.
NO_ALARM = """
import sys
sys.modules["alarm"] = sys
"""
HANG = """
import board, digitalio
from handbrake_fw.controls.brake import Brake
hang = digitalio.DigitalInOut(board.GP21)
def chore(self):
    while hang.value:
        pass
Brake.watch_grip = chore
"""


def test_with_no_sleep_memory_a_hang_in_mid_pull_keeps_the_rest_point(power_up):
    pico = power_up(files=before(NO_ALARM, "boot.py") | before(NO_ALARM + HANG, "code.py"))
    pico.pins[21].drive(False)
    assert pull(start(pico), 1) == FULL
    pico.pins[21].drive(True)
    pico.run_until(lambda: pico.resets, timeout_ms=3200, step_ms=50)
    pico.pins[21].drive(False)
    assert (game(start(pico)).axis, pull(pico, 0)) == (FULL, 0)
    assert pico.scratch_registers[1] != 0


def test_an_hx711_cut_off_in_mid_frame_never_brakes_on_a_pin_that_latches_high(power_up):
    window = {"sensor": "hx711", "calibrated_for": "hx711", "rest": 0x41080, "full": 0x80000}
    pico = power_up(window)
    cell, edges = pico.add_hx711(4, 5), pico.pins[5].changes
    cell.input.set(0x41080)
    cell.input.noise = 20
    pico.pins[4].latches = True
    start(pico).run(300)
    for pulses in (6, 12):  # just after each high bit that is set
        pico.run_until(lambda: pico.now_us - edges[-1].time_us > 11_000, step_ms=0.5)
        wanted = len(edges) + 2 * pulses
        pico.run_until(lambda wanted=wanted: len(edges) >= wanted, step_ms=0.001)
        cell.unplug()
        pico.run(60)
        assert pico.pins[4].level
        cell.plug()
        pico.run(300)
    assert set(axis_values(pico.usb.reports)) == {0}
    cell.input.set(0x90080)
    pico.run(100)
    assert game(pico).axis == FULL


@pytest.mark.parametrize("version", [10, 9])
def test_a_board_that_can_keep_no_notes_still_drives(power_up, version):
    prelude = (
        NO_ALARM
        + """
import memorymap
class Refusing:
    def AddressRange(*, start, length):
        if length == 12:
            raise ValueError("Address range not allowed")
        return memorymap.AddressRange(start=start, length=length)
sys.modules["memorymap"] = Refusing
"""
    )
    pico = start(power_up(files=before(prelude, "boot.py", "code.py"), version=version))
    assert (pull(pico, 1), pull(pico, 0), pico.scratch_registers[1]) == (FULL, 0, 0)


LEAVE_THE_RING = """
import time
from array import array
from handbrake_fw.sensors.adc import open_adc

time.sleep(1)
adc, ring = open_adc("A0"), array("H", [0] * 61)
for unlinks in (True, False):
    memory = array("H", [1] * 200)
    adc.stream(ring)
    time.sleep(0.003)
    if not unlinks:
        adc._ring = None
    adc.stream(None)
    adc.readinto(memoryview(memory)[:32])
    time.sleep(0.003)
    print("overran", sum([value != 1 for value in memory[32:]]), "end")
"""


@pytest.mark.parametrize("version", [10, 9])
def test_leaving_the_ring_writes_past_no_buffer_with_the_rp2350s_dma_erratum(power_up, version):
    pico = power_up(files={"code.py": LEAVE_THE_RING}, version=version)
    pico.boot().inject_dma_erratum()
    pico.console.expect("overran 0 end")
    # With the channels left linked the erratum bites: that read overruns, or never ends.
    pico.run(100)
    assert pico.console.text.count("overran 0 end") == 1
