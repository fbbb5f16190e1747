"""A released handle bounces on its stop. That never brakes, and a hand always does."""

import numpy as np
import pytest

from tests.field import Handle
from tests.firmware.signal.hands import dice_for, random_fall
from tests.firmware.signal.rig import VirtualRig
from tests.handle import Fall, corners, hold, joined, pumping, smooth

POSITION_SENSORS = ("potentiometer", "hall", "as5600")
each_sensor = pytest.mark.parametrize("sensor", POSITION_SENSORS)
each_way = pytest.mark.parametrize("way", [1, -1])
each_seed = pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 12))]
)


@each_sensor
@each_way
def test_the_brake_stays_off_at_each_end_of_the_range(sensor, way):
    handle = Handle(VirtualRig(), sensor, way)
    for ms in (20, 60):
        for energy in (0.05, 0.5):
            for height in (0.15, 1):
                assert handle.let_go(Fall(ms, energy, height))[3:].max() < 1


@each_sensor
@each_way
@each_seed
def test_the_brake_stays_off_after_any_free_fall(sensor, way, seed):
    dice, handle = dice_for(sensor, way, seed), Handle(VirtualRig(seed), sensor, way)
    for _ in range(10):
        fall = random_fall(dice)
        assert handle.let_go(fall)[3:].max() < 1, fall


@each_sensor
@each_way
@each_seed
def test_a_hand_that_catches_it_or_pulls_again_has_the_brake_within_30_ms(sensor, way, seed):
    dice, handle = dice_for(sensor, way, seed), Handle(VirtualRig(seed), sensor, way)
    for _ in range(4):
        fall = random_fall(dice)
        at = fall.first_bounce(dice.uniform(0.05, 0.95))
        assert handle.interrupt(fall, at, lambda height: hold(height, 60)) <= 30, (fall, at)
        ms = dice.uniform(30, 200)
        late = handle.interrupt(fall, at, lambda height, ms=ms: smooth(height, 1, ms))
        assert late <= 30, (fall, at, ms)


def with_and_without_the_filter(path, sensor="potentiometer"):
    return [Handle(VirtualRig(), sensor, bounce_filter=on).play(path) for on in (True, False)]


@pytest.mark.parametrize("sensor", ["potentiometer", "as5600"])
@pytest.mark.parametrize("reach", [0.9, 1, 1.05, 1.3, 2])
def test_pumping_is_unchanged_even_against_the_stops(sensor, reach):
    strokes = joined(*(pumping(hz, 2000 / hz, reach) for hz in (2, 5, 8)))
    path = joined(smooth(0, strokes[1][0], 50), strokes)
    filtered, plain = with_and_without_the_filter(path, sensor)
    assert abs(filtered - plain).max() < 0.3


@pytest.mark.parametrize("pull_ms", [15, 60, 300])
def test_a_pull_after_the_handle_has_come_to_rest_is_not_delayed(pull_ms):
    fall = Fall(40, 0.1).path()
    path = joined(smooth(0, 1, 60), hold(1, 70), fall, hold(0, 30), smooth(0, 1, pull_ms))
    filtered, plain = with_and_without_the_filter(path)
    pull = int(path[0][-1] - pull_ms)
    assert np.argmax(filtered[pull:] > 0) <= np.argmax(plain[pull:] > 0)


def test_without_the_filter_the_bounce_reaches_the_game_until_it_is_turned_on():
    rig = VirtualRig()
    handle = Handle(rig, bounce_filter=False)
    assert handle.let_go(Fall(40, 0.3))[3:].max() == pytest.approx(45, abs=2)
    rig.client.set({"bounce_filter": True})
    assert handle.let_go(Fall(40, 0.3))[3:].max() == 0


def test_the_button_and_the_key_stay_up():
    rig = VirtualRig()
    handle = Handle(rig, key="space", button_threshold=5)
    game, pressed = rig.board.game, []
    handle.lift_to(1)
    assert game.buttons and game.keys
    handle.rig.follow(corners(Fall(40, 0.5).path(), 2000, 819))
    rig.brake(45)
    for _ in range(500):
        pressed.append(game.buttons or game.keys)
        rig.brake(1)
    assert not any(pressed)


@each_way
def test_it_works_before_the_lever_is_calibrated(way):
    rig = VirtualRig().start(2000)
    path = joined(smooth(0, 1, 60), hold(1, 70), Fall(40, 0.3).path())
    rig.follow(corners(path, 2000, way * 819))
    brake = rig.brake(500)
    assert (brake[120], brake[173:].max()) == (100, 0)


def test_it_works_when_the_pc_polls_every_8_ms():
    assert Handle(VirtualRig(poll_ms=8)).let_go(Fall(40, 0.5))[10:].max() == 0


def test_it_works_when_the_calibrated_travel_is_less_than_the_handle_has():
    assert Handle(VirtualRig()).let_go(Fall(40, 0.5, height=2))[3:].max() == 0


def test_beside_a_wheel_base_the_large_bounces_are_still_kept_out():
    rig = VirtualRig()
    handle = Handle(rig)
    rig.add_sine(200, 3400)
    rig.brake(500)
    for fall in (Fall(40, 0.3), Fall(24, 0.5), Fall(60, 0.5)):
        assert handle.let_go(fall)[5:].max() < 10


def test_the_status_still_shows_the_lever_as_it_bounces():
    rig = VirtualRig()
    Handle(rig).lift_to(1)
    fall = Fall(60, 0.5)
    rig.follow(corners(fall.path(), 2000, 819))
    rig.brake(fall.first_bounce(0.4))
    status = rig.client.status()
    assert status.lever > 0.5 * 32767 and status.axis == 0


def test_an_hx711_is_too_slow_for_it_and_is_left_alone():
    path = joined(smooth(0, 1, 100), hold(1, 100), Fall(40, 0.5).path())
    filtered, plain = with_and_without_the_filter(path, "hx711")
    assert (filtered == plain).all() and plain[280:].max() > 20
