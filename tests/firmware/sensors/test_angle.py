"""The AS5600 on the virtual board: the wrap from 4095 to 0, its magnet and its DIR pin."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbrake_cfg import BadInput, Fault
from handbrake_cfg.tuning.calibration import Calibration, CalibrationRefused, Step
from handbrake_cfg.tuning.notices import notices
from handbrake_cfg.virtual.lever import free_fall
from handbrake_fw.sensor import NOTHING, SILENT
from handbrake_fw.sensors.angle import STEP, TURN, Angle
from handbrake_fw.sensors.direction_pin import DirectionPin
from handbrake_fw.settings.schema import LONGEST_TURN
from tests.firmware.driving import FULL, pull, record_axis

TRAVELS = [(350, 370), (10, -10), (0, 20), (0, -20), (170, 190)]  # degrees at rest and at full


def counts(degrees):
    return round(degrees * TURN / 360)


def fit(board, client, rest, full, calibrated=None):
    board.lever.rest_degrees, board.lever.full_degrees = rest, full
    changes = {"sensor": "as5600"}
    if calibrated:
        changes |= {"calibrated_for": "as5600", "rest": counts(calibrated[0])}
        changes["full"] = counts(calibrated[1])
    client.set(changes)
    board.run(200)


def calibrate(board, client):
    calibration, step = Calibration("as5600"), None
    while not calibration.result:
        assert board.clock() < 15
        if calibration.step != step:
            step = calibration.step
            board.lever.move_to(step == Step.PULL, 0.2)
        calibration.feed(client.samples())
    return calibration.result


def notices_of(client):
    return {notice.name: notice for notice in notices(client.status(), client.settings(), "DEMO")}


def assert_follows_the_hand(board, dead_zone=0.02):
    assert pull(board, 0) == 0
    for end in (1, 0):
        board.lever.move_to(end, 0.1)
        while board.lever.position() != end:
            board.run(1)
            assert abs(board.game.axis / FULL - board.lever.position()) < dead_zone + 0.06
        board.run(30)
        assert board.game.axis == end * FULL


@given(
    rest=st.integers(-3 * 4096, 3 * 4096),
    span=st.integers(-LONGEST_TURN // STEP, LONGEST_TURN // STEP),
    shares=st.lists(st.floats(0, 1), min_size=1, max_size=6),
)
def test_every_place_in_any_travel_has_one_reading_whatever_came_before(rest, span, shares):
    angle = Angle()
    angle.centre_on((2 * rest + span) * STEP // 2)
    for share in shares:
        steps = rest + round(span * share)
        assert [angle.reading_for(steps % 4096) for _ in range(13)][-1] == steps * STEP


def test_noise_just_opposite_the_centre_does_not_flip_the_reading():
    angle = Angle()
    assert [angle.reading_for(steps) for steps in (1, 4095, 0, 4094)] == [16, -16, 0, -32]


def test_torn_angles_are_withheld_even_when_one_in_five_is_torn():
    angle, chance = Angle(), random.Random(0)
    angle.reading_for(0x200)
    steps = chance.choices((0x1FF, 0x200, 0x100, 0x2FF), (4, 4, 1, 1), k=20_000)
    assert set(map(angle.reading_for, steps)) == {0x1FF * STEP, 0x200 * STEP, NOTHING}


def test_a_miss_is_nothing_for_20_passes():
    angle = Angle()
    assert [angle.missed(SILENT) for _ in range(22)] == [NOTHING] * 20 + [SILENT] * 2


@pytest.mark.parametrize("travel", TRAVELS)
def test_uncalibrated_it_follows_a_pull_either_way_across_the_wrap(board, client, travel):
    fit(board, client, *travel)
    assert_follows_the_hand(board)


@pytest.mark.parametrize("travel", [*TRAVELS, (300, 600)])
def test_calibrated_it_finds_its_place_after_a_power_cycle_in_mid_pull(board, client, travel):
    fit(board, client, *travel, calibrated=travel)
    client.save()
    pull(board, 1)
    board.plug()
    board.run(200)
    assert board.game.axis == FULL
    pull(board, 0)
    assert_follows_the_hand(board)


@pytest.mark.parametrize(
    ("travel", "before"),
    [
        pytest.param((350, 370), None, id="up"),
        pytest.param((10, -10), None, id="down"),
        pytest.param((357, 363), None, id="shortest"),
        pytest.param((300, 637), None, id="longest"),
        pytest.param((40, -297), None, id="longest down"),
        pytest.param((355, 375), (170, 190), id="the old calibration wraps in mid-travel"),
    ],
)
def test_the_wizard_measures_a_travel_across_the_wrap(board, client, travel, before):
    fit(board, client, *travel, calibrated=before)
    found = calibrate(board, client)
    assert found.full - found.rest == pytest.approx(counts(travel[1] - travel[0]), abs=STEP)

    client.set(found.changes(client.settings()))
    client.save()
    for _ in range(2):
        board.run(200)
        assert_follows_the_hand(board, max(found.dead_zone_rest, found.dead_zone_full) / 100)
        board.plug()


def test_a_calibration_must_leave_room_for_the_wrap(client):
    with pytest.raises(BadInput, match="at most 61440 apart"):
        client.set({"calibrated_for": "as5600", "rest": 0, "full": TURN})


def test_a_magnet_that_goes_releases_the_brake_and_is_named(board, client):
    fit(board, client, 350, 370)
    pull(board, 1)
    board.lever.magnet = "missing"
    board.run(30)
    status = client.status()
    assert (board.game.axis, status.fault) == (0, Fault.MAGNET)
    assert "magnet is missing or too weak" in notices(status, client.settings(), "DEMO")[0].problem
    board.lever.magnet = "ok"
    board.run(200)
    assert (board.game.axis, client.status().fault) == (FULL, None)


def test_a_weak_magnet_brakes_and_can_be_calibrated_with_a_notice(board, client):
    board.lever.magnet = "weak"
    fit(board, client, 325, 345)
    client.set(calibrate(board, client).changes(client.settings()))
    assert_follows_the_hand(board)
    assert list(notices_of(client)) == ["weak_magnet"]
    board.lever.magnet = "ok"
    board.run(1100)
    assert not notices_of(client)


def test_an_as5600l_answers_at_its_own_address(board, client):
    board.lever.as5600_address = 0x40
    fit(board, client, 325, 345)
    assert_follows_the_hand(board)


@pytest.mark.parametrize("calibrated", [True, False])
@pytest.mark.parametrize("rest", [325, 350, 357, 5, 90, 170, 183, 270])
def test_an_open_dir_pin_never_brakes_and_is_named(board, client, rest, calibrated):
    travel = (rest, rest + 20)
    fit(board, client, *travel, calibrated=calibrated and travel)
    values = record_axis(board)
    board.lever.direction_pin = "open"
    board.run(2500)
    assert (set(values), client.status().fault) == ({0}, Fault.DIRECTION)
    assert "DIR" in notices_of(client)["fault"].problem
    with pytest.raises(CalibrationRefused, match="DIR"):
        calibrate(board, client)


def test_an_angle_that_stays_mirrored_stays_released_and_one_that_is_mended_works(board, client):
    fit(board, client, 325, 345, calibrated=(325, 345))
    values = record_axis(board)
    for level, ms in (("high", 7000), ("low", 2900)):
        board.lever.direction_pin = level
        board.run(ms)
        assert (set(values), client.status().fault) == ({0}, Fault.DIRECTION)
    board.run(300)
    assert_follows_the_hand(board)


def test_a_start_on_the_mirrored_side_does_not_brake_and_does_not_stop_a_new_calibration(
    board, client
):
    board.lever.direction_pin = "high"
    values = record_axis(board)
    fit(board, client, 325, 345, calibrated=(325, 345))
    board.run(2500)
    assert (set(values), client.status().fault) == ({0}, Fault.DIRECTION)
    board.run(600)
    client.set(calibrate(board, client).changes(client.settings()))
    assert_follows_the_hand(board)


def finds_dir_open(angles, times=None):
    now = 0
    pin = DirectionPin(lambda: now)
    clock = times or range(len(angles))
    verdict = False
    for now, angle in zip(clock, angles, strict=True):  # noqa: B007
        verdict = pin.is_open(round(angle) % 4096)
    return verdict


@pytest.mark.parametrize(
    "flip", [[395, 395], [3643, 395, 395], [3900, 197, 395, 394], [395, 3701], [197, 395, 3701]]
)
def test_a_flip_is_seen_through_the_chips_filter_and_however_short(flip):
    assert finds_dir_open([3701] * 10 + flip)


def test_a_move_across_zero_while_the_loop_is_held_up_is_no_flip():
    assert not finds_dir_open([-50] * 5 + [50] * 5, times=[*range(5), *range(45, 50)])


@pytest.mark.parametrize("span", [64, 228, 1000, 3800])
def test_no_hand_and_no_bounce_across_zero_is_taken_for_a_flip(span):
    chance = random.Random(span)
    for _ in range(150):
        ms = chance.choice((10, 12, 15, 30, 60, 200))
        yank = [(1 - math.cos(math.pi * n / ms)) / 2 for n in range(ms)]
        fall = free_fall(1, chance.uniform(0.02, 0.06), chance.uniform(0.05, 0.5))[::2]
        places = [0] * 5 + yank + [1] * 5 + [place for _, place in fall] + [0] * 5
        rest = -span * chance.choice((0.5, chance.random(), chance.random() / 10))
        assert not finds_dir_open([rest + span * x + chance.gauss(0, 0.5) for x in places])
