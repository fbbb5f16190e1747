"""Guards the figures of docs/performance.md. Time here is emulated, so any machine agrees."""

import pytest

from bench import emulated
from bench.emulated import axis_of, play
from bench.movements import (
    FALL,
    hold,
    latencies,
    noise,
    pulls,
    release_ms,
    releases,
    slow_sine,
    tracking_error,
)
from tests.emulator.bench_board import CALIBRATED, connect, start

pytestmark = pytest.mark.emulator


def test_the_lever_is_quick_and_quiet(power_up):
    pico = start(power_up(CALIBRATED))
    strokes, still, sine = pulls(20), hold(5000), slow_sine(2000)
    pulled = play(pico, strokes)
    assert latencies(strokes, pulled).mean() <= 1.0
    assert axis_of(pulled)[-1] == 0
    assert noise(still, play(pico, still)) < 0.020
    assert tracking_error(sine, play(pico, sine)) < 0.08

    pico.lever.noise = 0
    stops = pulls(2, stroke_ms=20, top=0.6)
    assert play(pico, stops).values.max() == pytest.approx(0.6, abs=1 / 819)


@pytest.mark.parametrize("version", [9, 10])
def test_the_brake_stays_at_0_within_3_ms_of_the_landing(power_up, version):
    pico, falls = start(power_up(CALIBRATED, version=version)), releases(3)
    assert release_ms(falls, play(pico, falls)) <= FALL.ms + 3


def test_a_wheel_base_costs_little_lag_and_few_polls(power_up):
    pico = start(power_up(CALIBRATED))
    pico.lever.add_sine(200, 3400)
    pico.run(500)
    strokes, still = pulls(6), hold(1500)
    assert tracking_error(still, play(pico, still)) < 0.6
    assert latencies(strokes, play(pico, strokes)).mean() < 4
    assert emulated.reports_per_second(pico, 1000) >= 985


def test_a_wide_code_is_hardly_felt(power_up):
    pico = start(power_up(CALIBRATED))
    pico.lever.noise = 1
    assert emulated.error_across(pico, connect(pico), 1535, slow_sine(1500)) < 0.15


def test_a_stock_image_is_sampled_just_before_its_polls(power_up):
    pico, strokes = start(power_up(CALIBRATED, fast=False)), pulls(15)
    assert latencies(strokes, play(pico, strokes)).mean() < 6


def test_every_poll_is_filled(power_up):
    pico = start(power_up(CALIBRATED))
    assert emulated.profile_change_stall_ms(pico) < 50
    assert emulated.reports_per_second(pico, 2000) >= 999
    assert emulated.reports_per_second(pico, 1500, live_view=True) >= 940


def test_at_125_mhz_nearly_every_poll_is_filled(power_up):
    pico = start(power_up(CALIBRATED | {"fast_clock": False}))
    assert emulated.reports_per_second(pico, 1500) >= 985


@pytest.mark.parametrize("wheel_base", [0, 200])
def test_driving_allocates_nothing_and_leaves_two_fifths_of_the_heap(wheel_base):
    grown, free = emulated.heap(2500, wheel_base)
    assert grown == 0
    assert free > 0.4


@pytest.mark.parametrize("version", [9, 10])
def test_the_first_report_comes_within_2_5_s(version):
    assert emulated.start_up_seconds(version)[0] < 2.5
