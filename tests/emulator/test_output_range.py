"""A profile's bite point and cap on real CircuitPython, as the game gets them."""

from itertools import groupby

import pytest

from tests.emulator.bench_board import CALIBRATED, axis_values, connect, game, pull, start

pytestmark = pytest.mark.emulator

FULL = 32767


@pytest.mark.parametrize("version", [10, 9])
def test_the_curve_spans_the_range_and_the_bite_point_does_not_chatter(power_up, version):
    pico = start(power_up(CALIBRATED | {"output_min": 20, "output_max": 40}, version=version))
    assert (pull(pico, 0.5), game(pico).buttons) == (pytest.approx(0.3 * FULL, abs=100), 0)
    assert (pull(pico, 1), game(pico).buttons) == (FULL * 40 // 100, 1)
    assert (pull(pico, 0), game(pico).buttons) == (0, 0)

    client = connect(pico)
    client.set({"smoothing": 0})
    first = len(pico.usb.reports)
    for share in (0.03, 0.04, 0.05, 0.04, 0.03, 0):  # it comes on at 4%, and goes off at 3%
        pull(pico, share)
        pico.run(40)
    values = axis_values(pico.usb.reports[first:])
    assert [is_on for is_on, _ in groupby([0, *values], bool)] == [False, True, False]
    assert min(filter(None, values)) == pytest.approx(0.2 * FULL, abs=40)

    client.set({"invert": True, "half_range": True, "dead_zone_full": 80})
    assert [pull(pico, share) for share in (0, 0.25)] == [16383, 16383 - FULL * 40 // 100 // 2]
