"""Each input from the field, on the virtual board."""

import numpy as np
import pytest

from tests.field import ROWS
from tests.firmware.signal.rig import VirtualRig
from tests.firmware.signal.scripted import REST, Scripted


@pytest.mark.parametrize("check", ROWS)
def test_from_the_field(check):
    check(VirtualRig())


@pytest.mark.parametrize("hz", [170, 200, 300])
def test_a_strong_tone_that_starts_at_rest_does_not_brake_wherever_the_readings_fall(hz):
    for first_ms in np.arange(0.01, 1, 0.02):
        lever = Scripted()
        lever.feed(REST + 200 * np.sin(2 * np.pi * hz * (first_ms + np.arange(150)) / 1000))
        assert max(lever.positions) < 3.9, first_ms  # 1% of brake, after the dead zone
