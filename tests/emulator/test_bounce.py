"""The bounce filter's setting, and its cost in time, on real CircuitPython."""

import pytest

from handbrake_cfg.virtual.board import Game
from tests.emulator.field_rig import EmulatedRig
from tests.field import Handle
from tests.handle import Fall

pytestmark = pytest.mark.emulator


@pytest.mark.parametrize("version", [10, 9])
def test_the_setting_decides_whether_a_bounce_reaches_the_axis_and_the_button(power_up, version):
    rig = EmulatedRig(power_up, version)
    handle = Handle(rig, button_threshold=10)

    def after_landing():
        handle.lift_to(1)
        first, landed_us = len(rig.pico.usb.reports), rig.now_us + 43_000
        brake, game, pressed = handle.play(Fall(40, 0.3).path())[43:], Game(), False
        for report in rig.pico.usb.reports[first:]:
            game.receive(report.data)
            pressed |= bool(game.buttons) and report.time_us > landed_us
        return brake.max(), pressed

    assert after_landing() == (0, False)
    rig.client.set({"bounce_filter": False})
    assert after_landing() == (pytest.approx(45, abs=2), True)


def test_it_keeps_up_at_125_mhz(power_up):
    handle = Handle(EmulatedRig(power_up, 10), fast_clock=False)
    for fall in (Fall(40, 0.3), Fall(20, 0.5), Fall(60, 0.5, 0.3)):
        assert handle.let_go(fall)[4:].max() < 1
