"""Each sensor drives the axis on real CircuitPython, against a model of its chip at the pins."""

import pytest

from handbrake_cfg.device.status import Fault
from handbrake_cfg.tuning.notices import notices
from handbrake_cfg.virtual import VirtualBoard
from handbrake_cfg.virtual.sensors import FakeLoadCell
from tests.emulator.bench_board import REST, axis_values, connect, game, pull, start

pytestmark = pytest.mark.emulator

FULL = 32767
DATA, CLOCK = 4, 5
LOWEST, HIGHEST = -(1 << 23), (1 << 23) - 1
CELL_REST, CELL_FULL = -400_000, 100_000  # unsettled results are near 0, and so would be a blip
CELL_NOISE = 20  # a cell with none is taken to be stuck
LINEAR = {"dead_zone_rest": 0, "dead_zone_full": 0}


def window(sensor, rest=CELL_REST, full=CELL_FULL):
    return {"sensor": sensor, "calibrated_for": sensor, "rest": rest, "full": full}


def wire(pico, sensor, **options):
    add = pico.add_hx711 if sensor == "hx711" else pico.add_nau7802
    cell = add(DATA, CLOCK, **options)
    cell.input.set(CELL_REST)
    cell.input.noise = CELL_NOISE
    return cell


def about(count):
    return pytest.approx(count, abs=5 * CELL_NOISE)


def load(pico, cell, count):
    cell.input.set(count)
    pico.run(150)
    return game(pico).axis


def wait_for_reading(pico, client, count):
    def is_there():
        status = client.status()
        return status.reading == about(count) and not status.fault

    pico.run_until(is_there, timeout_ms=1500, step_ms=30)
    pico.run(60)


def us_until(pico, has_happened):
    """From now to the first joystick report whose axis satisfies the condition."""
    began, first = pico.now_us, len(pico.usb.reports)
    pico.run_until(lambda: any(map(has_happened, since(pico, first))), 1500, 10)
    reports = pico.usb.reports[first:]
    return next(r.time_us for r in reports if any(map(has_happened, axis_values([r])))) - began


def since(pico, first):
    return axis_values(pico.usb.reports[first:])


def problems(client):
    return {n.name: n.problem for n in notices(client.status(), client.settings(), client.serial)}


@pytest.mark.parametrize("sensor", ["hx711", "nau7802"])
def test_a_load_cell_drives_the_axis_either_way_and_across_its_24_bits(power_up, sensor):
    pico = power_up(window(sensor) | LINEAR)
    cell = wire(pico, sensor)
    client = connect(start(pico))
    wait_for_reading(pico, client, CELL_REST)
    assert max(axis_values(pico.usb.reports)) < 20

    assert load(pico, cell, -150_000) == pytest.approx(FULL / 2, abs=20)
    assert load(pico, cell, CELL_FULL + 1000) == FULL
    for count in (-1, 0, 255, -0x5A5A5B, 0x5A5A5A):
        load(pico, cell, count)
        assert client.status().reading == about(count)

    client.set(window(sensor, HIGHEST - 5000, LOWEST + 5000))
    assert load(pico, cell, HIGHEST - 4000) == 0
    assert load(pico, cell, -(1 << 22)) == pytest.approx(FULL * 3 / 4, abs=20)
    assert load(pico, cell, LOWEST + 4000) == FULL
    assert load(pico, cell, LOWEST - 5000) == FULL
    assert (client.status().reading, client.status().fault) == (about(LOWEST), None)
    load(pico, cell, HIGHEST + 5000)
    assert (client.status().reading, client.status().fault) == (HIGHEST, Fault.WIRE_HIGH)

    if sensor == "hx711":
        assert cell.violations == []
    else:
        assert cell.registers[1:3] == b"\x2f\x70"
    assert not client.status().crashed


@pytest.mark.parametrize(("sensor", "version"), [("hx711", 9), ("nau7802", 9), ("nau7802", 10)])
def test_a_chip_that_is_missing_or_unplugged_releases_the_brake_and_is_found_again(
    power_up, sensor, version
):
    pico = power_up(window(sensor), version=version)
    cell = wire(pico, sensor)
    cell.unplug()
    client = connect(start(pico))
    assert problems(client)["fault"] == f"Brake released: the {sensor.upper()} does not answer."
    cell.plug()
    wait_for_reading(pico, client, CELL_REST)
    assert set(axis_values(pico.usb.reports)) == {0}

    board = VirtualBoard()
    fake = FakeLoadCell(sensor, board.lever, board.bus, seed=0)
    held = load(pico, cell, -250_000)
    assert held == pytest.approx(FULL * 0.27 / 0.94, abs=20)
    first = len(pico.usb.reports)
    # Recovery is slow for a NAU7802, so each version tries only some of the ways to fail.
    ways = {"hx711": (None, True, False), "nau7802": (None,) if version == 9 else (True, False)}
    for stuck_at in ways[sensor]:
        cell.unplug()
        pico.pins[DATA].drive(stuck_at)
        assert us_until(pico, lambda axis: axis == 0) <= fake.silent_after_us + 3000
        assert client.status().fault == Fault.SILENT
        pico.pins[DATA].drive(None)
        cell.plug()
        proof = (2 + max(3, fake.rate_hz // 20)) * fake.period_us  # the guard's
        assert us_until(pico, lambda axis: axis > 0) <= fake.settling_us + proof
    assert all(axis in (0, pytest.approx(held, abs=20)) for axis in since(pico, first))
    assert not pico.resets


def test_an_hx711_that_is_cut_off_in_mid_frame_or_restarts_gives_no_false_reading(power_up):
    pico = power_up(window("hx711"), fast=False)
    cell = wire(pico, "hx711")
    client = connect(start(pico))
    wait_for_reading(pico, client, CELL_REST)
    edges = pico.pins[CLOCK].changes
    for pulses in (1, 5, 7, 24):
        pico.run_until(lambda: pico.now_us - edges[-1].time_us > 11_000, step_ms=0.5)
        wanted = len(edges) + 2 * pulses
        pico.run_until(lambda wanted=wanted: len(edges) >= wanted, step_ms=0.004)
        cell.unplug()
        pico.run(2)
        cell.plug()
        pico.run(170)
        assert not client.status().fault
    assert set(axis_values(pico.usb.reports)) == {0}

    # A flash write stops the processor, interrupts and all, but not the chip's clock.
    held, seen = load(pico, cell, -250_000), len(cell.violations)
    first = len(pico.usb.reports)
    pico.flash.page_ms = 300
    client.set({"name": "Slow flash"})
    client.save()
    pico.run(100)
    assert all(axis == pytest.approx(held, abs=20) for axis in since(pico, first))
    assert cell.violations[seen:] == []


def test_a_nau7802_that_is_cut_off_in_mid_result_gives_no_false_reading(power_up):
    pico = power_up(window("nau7802") | {"dead_zone_rest": 0.1})
    cell = wire(pico, "nau7802")
    wait_for_reading(pico, connect(start(pico)), CELL_REST)
    edges = pico.pins[CLOCK].changes

    def run_for_pulses(pulses):
        wanted = len(edges) + 2 * pulses
        pico.run_until(lambda: len(edges) >= wanted, step_ms=0.002)

    def is_asking_for_the_result():
        pico.run_until(lambda: pico.now_us - edges[-1].time_us > 100, step_ms=0.05)
        run_for_pulses(15)  # to the first bit in which register 0x12 differs from 0x00
        return pico.pins[DATA].level

    assert any(is_asking_for_the_result() for _ in range(10))
    run_for_pulses(24)  # past the top byte; ones in the others would be 1.4% of brake
    cell.unplug()
    pico.run(30)
    assert set(axis_values(pico.usb.reports)) == {0}


def test_an_hx711_whose_clock_runs_fast_is_read_without_a_fault(power_up):
    pico = power_up(window("hx711"))
    cell = wire(pico, "hx711")
    cell.clock_factor = 93.7 / 80
    client = connect(start(pico))
    wait_for_reading(pico, client, CELL_REST)
    assert load(pico, cell, CELL_FULL) == FULL
    first = len(pico.usb.reports)
    pico.run(1200)
    assert set(since(pico, first)) == {FULL}
    assert (client.status().rejected, cell.violations) == (0, [])


def test_an_hx711_at_ten_a_second_works_and_is_pointed_out(power_up):
    pico = power_up({"sensor": "hx711"})
    cell = wire(pico, "hx711", rate=10)
    cell.quiet_settling = True
    client = connect(start(pico))
    pico.run_until(lambda: "slow_hx711" in problems(client), 2500, step_ms=100)
    pico.run_until(lambda: client.status().rest == about(CELL_REST), 1000, step_ms=100)
    cell.input.set(CELL_REST - 250_000)
    pico.run(650)
    values = axis_values(pico.usb.reports)
    assert values[-1] == FULL
    assert values == sorted(values)  # the long waits were never taken for silence


@pytest.mark.parametrize("version", [10, 9])
def test_the_sensor_and_its_pins_can_be_changed_while_it_runs(power_up, version):
    pico = power_up(version=version)
    hx711, nau7802 = pico.add_hx711(2, 3), pico.add_nau7802(7, 10)  # not a hardware I²C pair
    hx711.input.set(-7000)
    nau7802.input.set(9000)
    hx711.input.noise = nau7802.input.noise = CELL_NOISE
    pico.analog[1].set(2048)
    client = connect(start(pico))
    assert pull(pico, 1) == FULL
    pull(pico, 0)

    client.set({"sensor": "hall", "analog_pin": "A1"} | LINEAR)
    pico.run(100)
    pico.analog[1].move(2048 - 4095 * 0.25 / 3.3, 20)
    pico.run(50)
    assert game(pico).axis == pytest.approx(FULL / 2, abs=100)
    pico.analog[1].set(10)
    pico.run(30)
    assert (game(pico).axis, client.status().fault) == (0, Fault.WIRE_LOW)

    for sensor in ("hx711", "nau7802"):
        for data_pin in ("GP40", "GP25", "GP3"):  # not there, the LED's, and the clock's
            client.set({"sensor": sensor, "data_pin": data_pin, "clock_pin": "GP3"})
            assert (
                f"cannot use {data_pin}, GP3 for the {sensor.upper()}" in problems(client)["fault"]
            )

    client.set({"sensor": "nau7802", "data_pin": "GP7", "clock_pin": "GP10"})
    wait_for_reading(pico, client, 9000)
    assert load(pico, nau7802, 9000 + 125_000) == pytest.approx(FULL / 2, abs=20)
    client.set({"sensor": "hx711", "data_pin": "GP2", "clock_pin": "GP3"})
    wait_for_reading(pico, client, -7000)
    pico.run(500)  # rest is a mean over this time, which would take in the start of a pull
    load(pico, hx711, -7000 - 125_000)  # a new filter has yet to measure how quiet it is
    assert load(pico, hx711, -7000 - 125_000) == pytest.approx(FULL / 2, abs=20)

    client.set({"sensor": "potentiometer", "analog_pin": "A0"})
    for freed in ("GP2", "GP3", "GP7", "GP10"):
        client.set({"grip_switch": "button", "grip_pin": freed})
        assert not client.status().fault
    pico.run(100)
    assert client.status().rest == pytest.approx(REST * 16, abs=64)
    assert pull(pico, 0.5) == pytest.approx(FULL / 2, abs=200)
    assert not client.status().crashed


_COST_OF_READS = """
import gc, microcontroller
from handbrake_fw.board.chip import speed_up
from handbrake_fw.board.clock import start_clock
from handbrake_fw.sensor import NOTHING
from handbrake_fw.sensors import hx711, nau7802

speed_up()

def measure(read, micros=start_clock()):
    micros()  # its first call allocates
    gc.collect()
    longest = readings = 0
    free = gc.mem_free()
    for _ in range(900):
        began = micros()
        readings += read() > NOTHING
        longest = max(longest, micros() - began)
        microcontroller.delay_us(800)
    allocated = free - gc.mem_free()
    print("cost", allocated, longest, readings)

measure(hx711.connect({"data_pin": "GP2", "clock_pin": "GP3"}).read)
measure(nau7802.connect({"data_pin": "GP4", "clock_pin": "GP5"}).read)
"""


def test_a_read_allocates_nothing_and_takes_a_fraction_of_a_pass(power_up):
    pico = power_up(files={"code.py": _COST_OF_READS})
    pico.add_hx711(2, 3)
    wire(pico, "nau7802")
    for _ in range(2):
        pico.console.expect("cost ")
        allocated, longest_us, readings = map(int, pico.console.expect("\n").split())
        assert allocated == 0
        assert longest_us < 400  # emulated, with cache misses and about 50 µs for the stopwatch
        assert readings > 40
