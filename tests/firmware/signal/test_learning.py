"""An uncalibrated lever finds its rest point and its direction."""

import pytest

from tests.field import FULL, REST, SPAN
from tests.firmware.signal.rig import VirtualRig


def move(rig, level, ms=200):
    rig.follow([(60, level)])
    return rig.brake(ms)


@pytest.mark.parametrize(("way", "patience_ms"), [(1, 3000), (-1, 8000)])
@pytest.mark.parametrize("share", [0.4, 1])
def test_a_lever_that_was_pulled_at_power_up_ends_at_0_and_then_works(way, patience_ms, share):
    rig = VirtualRig().start(2000 + way * share * SPAN)
    assert move(rig, 2000, patience_ms + 300)[-100:].max() == 0
    assert move(rig, 2000 + way * SPAN)[-1] == 100
    assert move(rig, 2000)[-1] == 0


def test_a_lever_that_has_pulled_and_returned_can_be_held_for_a_long_wait_at_the_start():
    rig = VirtualRig().start(REST)
    move(rig, FULL)
    move(rig, REST)
    assert move(rig, FULL, 14_000)[60:].min() == 100


def test_a_pull_is_held_for_as_long_as_the_lever_has_rested():
    rig = VirtualRig().start(REST)
    rig.brake(10_000)
    assert move(rig, FULL, 9500)[60:].min() == 100


def test_a_knock_before_the_first_pull_does_not_settle_the_direction():
    rig = VirtualRig().start(2000)
    move(rig, 2000 - SPAN * 0.2)
    move(rig, 2000)
    assert move(rig, 2000 + SPAN)[-1] == 100
    move(rig, 2000)
    assert move(rig, 2000 - SPAN * 0.2).max() == 0


def test_letting_go_after_a_very_long_hold_does_not_brake():
    rig = VirtualRig().start(REST)
    move(rig, FULL)
    move(rig, REST)
    assert move(rig, FULL, 17_000)[-1] == 0  # by now it is taken for the rest point
    assert move(rig, REST, 1000).max() == 0
    assert move(rig, FULL)[-1] == 100


def test_a_dropout_that_lasts_never_becomes_the_rest_point():
    rig = VirtualRig().start(2000)
    move(rig, 2000 + SPAN)
    move(rig, 2000)
    rig.follow([(0, 1200), (16_000, 1200), (16_000, 2000)])
    assert rig.brake(16_300).max() == 0
    assert move(rig, 2000 + SPAN / 2)[-1] == pytest.approx(50, abs=1)
