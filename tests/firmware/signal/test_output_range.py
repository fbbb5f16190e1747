"""A profile's bite point and cap, `output_min` and `output_max`, and a wide dead zone at full."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbrake_cfg import Settings
from handbrake_fw.signal.curve import Curve
from tests.firmware.driving import CALIBRATED, FULL, pull, record_axis

RANGE = CALIBRATED | {"output_min": 20, "output_max": 70}
MOST = FULL * 70 // 100


@given(
    preset=st.sampled_from(["linear", "s", "snap"]),
    at_rest=st.integers(0, 400),
    at_full=st.integers(0, 800),
    ends=st.lists(st.integers(0, 1000), min_size=2, max_size=2, unique=True).map(sorted),
)
def test_any_curve_rises_from_0_through_the_bite_point_to_the_cap(preset, at_rest, at_full, ends):
    points = Settings().changed({"curve": preset})._slots[1]["curve"]
    brake = Curve(points, at_rest, min(at_full, 900 - at_rest), *ends).brake
    levers = [*range(0, FULL, 97), FULL]
    least, most = (FULL * end // 1000 for end in ends)
    for values in ([brake(x) for x in levers], [brake(x) for x in levers[::-1]][::-1]):
        assert values == sorted(values)
        assert (values[0], values[-1]) == (0, most)
        assert all(value == 0 or value >= least for value in values)
        assert not any(v for x, v in zip(levers, values, strict=True) if x < at_rest * 32.767 - 1)


@pytest.mark.parametrize("half_range", [False, True])
@pytest.mark.parametrize("invert", [False, True])
def test_the_range_is_the_brakes_and_invert_and_half_range_come_after_it(
    board, client, invert, half_range
):
    client.set(RANGE | {"invert": invert, "half_range": half_range})
    for position, brake in ((0.05, 0.21), (0.5, 0.45), (1, 0.7), (0, 0)):
        axis = (1 + brake) / 2 if half_range else brake
        expected = FULL * (1 - axis if invert else axis)
        assert pull(board, position, ms=100) == pytest.approx(expected, abs=90 if brake else 1)


@pytest.mark.parametrize("smoothing", [0, 5])
@pytest.mark.parametrize("dead_zone", [0, 3])
def test_noise_does_not_switch_the_bite_point_on_and_off(board, client, dead_zone, smoothing):
    client.set(RANGE | {"dead_zone_rest": dead_zone, "smoothing": smoothing})
    edge, values = max(dead_zone, 0.5) / 100, record_axis(board)
    for position in (edge, edge + 0.01, edge + 0.02, edge + 0.01, edge, 0):
        board.lever.move_to(position, 0.2)
        board.run(500)
    changes = [bool(a) != bool(b) for a, b in zip([0, *values], values, strict=False)]
    assert (sum(changes), values[-1]) == (2, 0)


def test_a_cap_below_the_threshold_does_not_put_the_button_and_the_key_out_of_reach(board, client):
    client.set(CALIBRATED | {"output_max": 40, "key": "space"})
    client.save()
    board.plug()
    board.run(200)
    for position, down in ((0.9, False), (1, True), (0.9, True), (0.8, False)):
        pull(board, position)
        assert (board.game.buttons, bool(board.game.keys)) == (down, down)


def test_a_bite_point_above_the_threshold_presses_the_button_until_rest(board, client):
    client.set(CALIBRATED | {"output_min": 60})
    assert [(pull(board, x) > 0, board.game.buttons) for x in (0.06, 0)] == [(True, 1), (False, 0)]


def test_the_grip_holds_the_capped_brake_and_a_fault_still_gives_0(board, client):
    client.set(RANGE | {"grip_switch": "hold"})
    pull(board, 1)
    for board.lever.grip_pressed in (True, False):
        board.run(80)
    assert pull(board, 0) == MOST
    board.lever.wire = "high"
    board.run(60)
    assert board.game.axis == 0


def test_a_tenth_of_the_travel_can_hold_the_whole_brake(board, client):
    client.set(CALIBRATED | {"dead_zone_rest": 10, "dead_zone_full": 80})
    brakes = [pull(board, x, ms=200) / FULL for x in (0.09, 0.15, 0.21)]
    assert brakes == [0, pytest.approx(0.5, abs=0.02), 1]
