"""Each input from the field, on the virtual board."""

import pytest

from tests.field import INTERFERENCE_STARTS, ROWS, pause_when_interference_starts
from tests.firmware.signal.rig import VirtualRig


@pytest.mark.parametrize("check", ROWS)
def test_from_the_field(check):
    check(VirtualRig())


@pytest.mark.parametrize(("ms", "after_ms"), INTERFERENCE_STARTS)
def test_as_a_rule_reports_pause_for_3_ms_when_interference_starts(ms, after_ms):
    assert pause_when_interference_starts(VirtualRig(), ms, after_ms) <= 3
