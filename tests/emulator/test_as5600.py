"""The AS5600's driver on real CircuitPython, against a model of the chip at the pins."""

import pytest

from handbrake_cfg import Fault
from handbrake_cfg.tuning.notices import notices
from handbrake_fw.sensors.angle import STEP
from tests.emulator.bench_board import axis_values, connect, game, start

pytestmark = pytest.mark.emulator

FULL = 32767
DATA, CLOCK = 4, 5
TRAVEL = 228  # steps in 20°
CONF, QUICKEST_WITH_FACTORY_BITS = 0x07, 0x83


def calibrated(rest, span=TRAVEL):
    window = {"rest": rest * STEP, "full": (rest + span) * STEP}
    return {"sensor": "as5600", "calibrated_for": "as5600"} | window


def wire(pico, steps):
    chip = pico.add_as5600(DATA, CLOCK)
    chip.input.set(steps)
    return chip


def turn(pico, chip, steps, ms=40):
    """Returns the axis's values on the way."""
    chip.input.move(steps, ms)
    return axis_values(pico.run(ms + 30))


def assert_follows_the_hand(pico, chip, rest, span):
    pull = turn(pico, chip, rest + span)
    assert pull == sorted(pull) and pull[-1] == FULL and len(set(pull)) > 30
    assert turn(pico, chip, rest + span / 2)[-1] == pytest.approx(FULL / 2, abs=200)
    assert turn(pico, chip, rest)[-1] == 0


@pytest.mark.parametrize(("version", "rest", "span"), [(10, 4000, TRAVEL), (9, 100, -TRAVEL)])
def test_it_drives_across_the_wrap_uncalibrated_and_after_a_power_cycle(
    power_up, version, rest, span
):
    pico = power_up({"sensor": "as5600"}, version=version)
    chip = wire(pico, rest)
    client = connect(start(pico))
    assert set(axis_values(pico.usb.reports)) == {0}
    assert_follows_the_hand(pico, chip, rest, span)

    client.set(calibrated(rest, span))
    client.save()
    chip.input.set(rest + span)  # on the wrap's other side
    pico.power_cycle()
    assert game(start(pico)).axis == FULL
    turn(pico, chip, rest)
    assert_follows_the_hand(pico, chip, rest, span)
    assert chip.writes == [[CONF, QUICKEST_WITH_FACTORY_BITS]] * 2


@pytest.mark.parametrize("version", [10, 9])
def test_a_lost_magnet_or_wire_releases_the_brake_and_a_moments_loss_does_not(power_up, version):
    pico = power_up(calibrated(4000), version=version)
    chip = wire(pico, 4000 + TRAVEL + 10)
    chip.unplug()
    client = connect(start(pico))
    assert client.status().fault == Fault.SILENT

    def mend():
        pico.pins[DATA].drive(None)
        chip.magnet = "ok"
        chip.plug()
        pico.run(90)
        assert (game(pico).axis, chip.conf) == (FULL, QUICKEST_WITH_FACTORY_BITS)

    def assert_released(fault):
        pico.run(30)
        assert (game(pico).axis, client.status().fault) == (0, fault)

    mend()
    first = len(pico.usb.reports)
    for magnet, ms in (("strong", 40), ("weak", 40), ("missing", 15)):
        chip.magnet = magnet
        pico.run(ms)
    chip.magnet = "ok"
    pico.run(5)
    chip.unplug()
    pico.run(3)
    mend()
    assert set(axis_values(pico.usb.reports[first:])) <= {FULL}

    for stuck_at in (None, True, False):
        chip.unplug()
        pico.pins[DATA].drive(stuck_at)
        assert_released(Fault.SILENT)
        mend()
    chip.magnet = "missing"
    assert_released(Fault.MAGNET)
    mend()
    assert set(axis_values(pico.usb.reports)) == {0, FULL}
    assert {register for register, _ in chip.writes} == {CONF}
    assert not client.status().crashed


def notices_of(client):
    return notices(client.status(), client.settings(), client.serial)


@pytest.mark.parametrize("version", [10, 9])
def test_an_as5600l_works_and_a_weak_magnet_brakes_with_a_notice(power_up, version):
    pico = power_up(calibrated(3701), version=version)
    chip = wire(pico, 3701)
    chip.address = 0x40
    client = connect(start(pico))
    assert_follows_the_hand(pico, chip, 3701, TRAVEL)
    assert (chip.conf, notices_of(client)) == (QUICKEST_WITH_FACTORY_BITS, [])
    chip.address, chip.magnet = 0x36, "weak"
    assert_follows_the_hand(pico, chip, 3701, TRAVEL)
    assert [notice.name for notice in notices_of(client)] == ["weak_magnet"]


@pytest.mark.parametrize(
    ("version", "settings", "first"),
    [(10, {"sensor": "as5600"}, "low"), (9, calibrated(3701), "high")],
)
def test_an_open_dir_pin_never_brakes_and_is_named(power_up, version, settings, first):
    pico = power_up(settings, version=version)
    chip = wire(pico, 3701)
    chip.direction = first
    client = connect(start(pico))
    chip.direction = "open"
    for chip.flip_ms in (200, 10, 1):
        pico.run(600 if chip.flip_ms > 10 else 150)
        assert "DIR" in notices_of(client)[0].problem
    assert set(axis_values(pico.usb.reports)) == {0}


def test_neither_torn_bytes_nor_a_cut_in_mid_transfer_brakes_or_burns_the_chip(power_up):
    pico = power_up(calibrated(0x200))
    chip = wire(pico, 0x200 - 0.5)  # noise flips both of the angle's bytes
    chip.tears = True
    client = connect(start(pico))
    pico.run(300)
    assert set(axis_values(pico.usb.reports)) == {0}

    edges = pico.pins[CLOCK].changes
    for pulses in (*range(1, 47, 3), *range(47, 59)):  # the last are the angle's low byte
        chip.input.set(0x200)
        pico.run_until(lambda: pico.now_us - edges[-1].time_us > 100, step_ms=0.05)
        wanted = len(edges) + 2 * pulses
        pico.run_until(lambda wanted=wanted: len(edges) >= wanted, step_ms=0.002)
        chip.unplug()
        pico.run(2)
        chip.plug()
        pico.run(18)
    # A cut in the last few bits turns them to ones, which no check can tell from a small move.
    assert max(axis_values(pico.usb.reports)) < FULL / 100
    assert game(pico).axis == 0
    assert not client.status().fault
    assert {register for register, _ in chip.writes} == {CONF}


_COST_OF_READS = """
import gc, microcontroller
from handbrake_fw.board.clock import start_clock
from handbrake_fw.sensor import NOTHING
from handbrake_fw.sensors import as5600

def measure(read, micros=start_clock()):
    micros()  # its first call allocates
    gc.collect()
    spent = readings = 0
    free = gc.mem_free()
    for _ in range(300):
        microcontroller.delay_us(700)
        began = micros()
        readings += read() > NOTHING
        spent += micros() - began
    allocated = free - gc.mem_free()
    print("cost", allocated, spent // 300, readings)

read = as5600.connect({"data_pin": "GP4", "clock_pin": "GP5"}).read
measure(read)
measure(read)
"""


def test_a_read_neither_waits_nor_allocates_with_the_chip_or_without(power_up):
    pico = power_up(files={"code.py": _COST_OF_READS})
    chip = wire(pico, 4095.5)
    for least_readings in (290, 0):
        pico.console.expect("cost ")
        allocated, mean_us, readings = map(int, pico.console.expect("\n").split())
        assert allocated == 0
        assert mean_us < 300  # emulated time; a transfer takes 480
        assert readings >= least_readings
        chip.unplug()
    assert readings < 50
