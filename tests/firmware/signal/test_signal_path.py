"""The window, the filter, the dead zones, the curve and the output modes."""

import statistics
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from handbrake_cfg import Settings
from handbrake_cfg.connecting import Source
from handbrake_cfg.settings.model import firmware_curve
from handbrake_cfg.settings.presets import PRESETS
from handbrake_cfg.virtual import VirtualBoard
from handbrake_fw.signal.curve import Curve
from handbrake_fw.signal.window import Window
from tests.firmware.driving import CALIBRATED, FULL, pull, record_axis
from tests.firmware.signal.scripted import REST, SPAN, Scripted

dead_zones = st.integers(0, 400)


@st.composite
def curves(draw):
    levers = sorted(draw(st.sets(st.integers(1, 999), max_size=10)))
    brakes = sorted(draw(st.integers(0, 1000)) for _ in levers)
    return ((0, 0), *zip(levers, brakes, strict=True), (1000, 1000))


@settings(max_examples=60)
@given(curves(), dead_zones, dead_zones)
def test_any_curve_rises_from_exactly_0_to_exactly_full(points, at_rest, at_full):
    brakes = list(map(Curve(points, at_rest, at_full).brake, range(FULL + 1)))
    assert brakes == sorted(brakes)
    assert set(brakes[: FULL * at_rest // 1000 + 1]) == {0}
    assert set(brakes[FULL - FULL * at_full // 1000 :]) == {FULL}


@given(curves())
def test_a_curve_passes_through_its_points(points):
    curve = Curve(points, 0, 0)
    for lever, brake in points:
        assert curve.brake(FULL * lever // 1000) == FULL * brake // 1000


@given(curves(), st.lists(st.integers(0, FULL), max_size=20))
def test_a_curve_does_not_depend_on_where_the_lever_has_been(points, levers):
    used = Curve(points, 30, 30)
    assert [used.brake(x) for x in levers] == [Curve(points, 30, 30).brake(x) for x in levers]


def test_a_curve_has_no_corner_at_its_points():
    curve = firmware_curve(Settings().changed({"curve": "50:20", "dead_zone_rest": 0}), 1)
    middle = round(FULL * 0.97 / 2)
    before, at, after = (curve.brake(middle + step) for step in (-500, 0, 500))
    assert (after - at) / (at - before) < 1.3  # straight lines would give 4


@given(st.integers(-(1 << 23), (1 << 23) - 1), st.integers(1000, 1 << 23), st.sampled_from([1, -1]))
def test_any_window_is_exact_at_both_ends_and_keeps_to_small_integers(rest, length, sign):
    window = Window(rest, sign * length)
    places = [window.place(16 * (rest + sign * (length * n // 50))) for n in range(-5, 56)]
    assert places == sorted(places)
    assert set(places[:6]) == {0} and set(places[-6:]) == {FULL}
    assert places[30] == pytest.approx(FULL / 2, abs=20)
    assert (window._length >> window._shift) * window._gain < 1 << 30


@settings(max_examples=25)
@given(
    curves(),
    dead_zones,
    dead_zones,
    st.integers(0, 10),
    st.integers(900, 3100),
    st.sampled_from([1, -1]),
)
def test_a_whole_pull_through_the_board_only_rises_and_is_exact_at_both_ends(
    points, at_rest, at_full, smoothing, rest, sign
):
    board = VirtualBoard()
    lever = board.lever
    lever.noise, lever.rest_code, lever.full_code = 0, rest, rest + sign * 819
    rest_reading, full_reading = (code << 4 | code >> 8 for code in (rest, lever.full_code))
    Source(board).connect().set(
        {
            **CALIBRATED,
            "rest": rest_reading,
            "full": full_reading,
            "smoothing": smoothing,
            "curve": [(x / 10, y / 10) for x, y in points],
            "dead_zone_rest": at_rest / 10,
            "dead_zone_full": at_full / 10,
        }
    )
    assert pull(board, 0) == 0
    values = record_axis(board)
    assert pull(board, 1, ms=100) == FULL
    assert values == sorted(values)
    values.clear()
    assert pull(board, 0, ms=100) == 0
    assert values == sorted(values, reverse=True)


@pytest.mark.parametrize("direction", [1, -1])
def test_with_nothing_stored_full_brake_is_60_degrees_either_way(board, direction):
    assert board.game.axis == 0
    assert pull(board, direction * 0.5) == pytest.approx(FULL / 2, abs=150)
    assert pull(board, direction * 0.95) < FULL
    assert pull(board, direction * 0.98) == FULL
    assert pull(board, 0) == 0


@pytest.mark.parametrize("ms", [5, 20, 400])
def test_past_the_window_the_axis_is_exactly_full_however_fast_the_pull(board, ms):
    board.lever.move_to(1.6, ms / 1000)
    board.run(ms + 4)
    assert board.game.axis == FULL


@pytest.mark.parametrize("ms", [0, 2])
def test_a_leap_that_no_hand_could_make_is_believed_once_it_has_outlasted_a_dropout(board, ms):
    board.lever.move_to(1.6, ms / 1000)
    board.run(20)
    assert board.game.axis == 0
    board.run(6)
    assert board.game.axis == FULL


@pytest.mark.parametrize("drift", [0.02, -0.02])
def test_rest_is_exactly_0_with_16_codes_of_noise_and_2_percent_of_drift(board, drift):
    board.lever.noise = 16 / 3**0.5  # the RMS of an even spread over ±16
    pull(board, 1)
    pull(board, drift, ms=1500)
    values = record_axis(board)
    board.run(10_000)
    assert values and set(values) == {0}


def test_a_stored_calibration_survives_a_restart_with_the_lever_pulled(board, client):
    client.set(CALIBRATED)
    client.save()
    pull(board, 1.2)
    board.plug()
    assert pull(board, 1.2) == FULL
    assert pull(board, -0.3) == 0
    assert pull(board, 0.5) == pytest.approx(FULL / 2, abs=150)
    stored = Source(board).connect().settings(saved=True)
    assert {key: stored[key] for key in CALIBRATED} == CALIBRATED


@pytest.mark.parametrize(
    ("modes", "ends"),
    [
        ({"invert": True}, (FULL, 0)),
        ({"half_range": True}, (16384, FULL)),
        ({"invert": True, "half_range": True}, (16383, 0)),
    ],
)
def test_output_can_be_inverted_or_use_half_the_range(board, client, modes, ends):
    client.set(modes)
    assert (pull(board, 0), pull(board, 1)) == ends


def test_the_button_presses_at_its_threshold_and_lets_go_lower(board, client):
    client.set({"dead_zone_rest": 0, "dead_zone_full": 0, "button_threshold": 60})
    pressed = []
    for position in (0.59, 0.61, 0.56, 0.54, 0.59):
        pull(board, position)
        pressed.append(board.game.buttons)
    assert pressed == [0, 1, 1, 0, 0]


def test_the_button_lets_go_at_rest_whatever_its_hysteresis_and_can_be_off(board, client):
    client.set({"button_threshold": 5, "button_hysteresis": 50})
    assert (pull(board, 1), board.game.buttons) == (FULL, 1)
    assert (pull(board, 0), board.game.buttons) == (0, 0)
    client.set({"button": False})
    assert (pull(board, 1), board.game.buttons) == (FULL, 0)


def test_each_profile_keeps_its_own_curve(board, client):
    client.set({f"profile.{n}.curve": name for n, name in enumerate(PRESETS, 1)})
    axes = {}
    for number, name in enumerate(PRESETS, 1):
        client.set({"active_profile": number})
        axes[name] = pull(board, 0.35)
    assert axes["progressive"] < axes["s"] < axes["linear"] < axes["aggressive"] < axes["snap"]


def test_more_smoothing_is_quieter_and_none_of_it_slows_a_pull(board, client):
    noises = []
    for level in (0, 2, 5, 10):
        client.set({"smoothing": level})
        pull(board, 0)
        board.lever.move_to(1, 0.05)
        board.run(27)
        assert board.game.axis > FULL / 2
        pull(board, 0.5)
        board.run(600)
        held = [board.run(3) or board.game.axis for _ in range(600)]
        noises.append(statistics.pstdev(held))
    assert all(louder > quieter for louder, quieter in pairwise(noises))


def test_a_move_smaller_than_the_noise_of_one_conversion_still_arrives(board):
    before = pull(board, 0.5)
    assert pull(board, 0.503, ms=500) - before == pytest.approx(0.003 / 0.94 * FULL, abs=35)


@pytest.mark.parametrize(("reads", "lessons"), [(1, 0), (3, 1), (1, 3)])
def test_the_lever_can_be_read_however_often_the_work_after_a_report_is_done(reads, lessons):
    scripted = Scripted().slide_to(REST + SPAN // 2)
    lever = scripted.lever
    for _ in range(5):
        positions = [lever.read() for _ in range(reads)]
        assert positions == pytest.approx([FULL / 2] * reads, abs=50)
        for _ in range(lessons):
            lever.after_report()
