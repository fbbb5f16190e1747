"""Inputs that builders have reported, each with its right result, for any rig to play.

A rig takes levels in ADC codes, or in counts for a load cell. `brake(ms)` runs it, and returns
what the game held in each millisecond, in % of full.
"""

import numpy as np
import pytest

from handbrake_cfg import Fault
from handbrake_cfg.tuning.notices import notices
from tests.handle import Fall, corners, cut, hold, joined, pumping, rebound, smooth

REST, SPAN = 1200, 819
HALF, FULL = REST + SPAN / 2, REST + SPAN
HIGHEST = (1 << 23) - 1
# Rest and span, for each sensor. The AS5600's travel takes in the place where its angle wraps.
TRAVELS = {
    "potentiometer": (2000, SPAN),
    "hall": (2000, 620),
    "as5600": (4000, 228),
    "nau7802": (-30_200, 250_000),
    "hx711": (-30_200, 250_000),
}

ROWS = []


def row(*cases):
    def add(check):
        for case in cases or [()]:
            name = "-".join([check.__name__, *map(str, case)])
            ROWS.append(pytest.param(lambda rig, case=case: check(rig, *case), id=name))
        return check

    return add


def window(rest, full, sensor="potentiometer"):
    scale = {"potentiometer": 65535 / 4095, "hall": 65535 / 4095, "as5600": 16}.get(sensor, 1)
    ends = {"rest": round(rest * scale), "full": round(full * scale)}
    return {"sensor": sensor, "calibrated_for": sensor, **ends}


def held_brake(reports, since_us, until_us):
    """From (µs, axis) pairs, to the percentage held at each millisecond."""
    times, axes = np.array(reports).T
    ticks = np.arange(since_us + 1000, until_us + 1, 1000)
    return axes[np.searchsorted(times, ticks, "right") - 1] / 32767 * 100


def rms(values, about):
    return np.sqrt(np.mean((values - about) ** 2))


def asked_for(path, ms):
    """The brake that the default dead zones make of a path, in each millisecond."""
    return 100 * np.clip((np.interp(np.arange(1, ms + 1), *path) - 0.03) / 0.94, 0, 1)


def worst_error(brake, path, late_ms):
    """How far the brake ever is from where the hand has been within `late_ms`."""
    delays = np.arange(-0.5, late_ms + 0.1, 0.25)
    lately = np.array([asked_for((path[0] + delay, path[1]), len(brake)) for delay in delays])
    return np.maximum(brake - lately.max(axis=0), lately.min(axis=0) - brake).max()


class Handle:
    """A calibrated lever on a rig, which is moved along paths from tests/handle.py."""

    def __init__(self, rig, sensor="potentiometer", way=1, **settings):
        self.rig = rig
        self._rest, span = TRAVELS[sensor]
        self._span = way * span
        rig.start(self._rest, window(self._rest, self._rest + self._span, sensor) | settings)
        rig.brake(150)

    def play(self, path, then_ms=40):
        self.rig.follow(corners(path, self._rest, self._span))
        return self.rig.brake(int(path[0][-1]) + then_ms)

    def lift_to(self, height):
        self.play(joined(smooth(0, height, 60), hold(height, 70.3)), 0)

    def let_go(self, fall):
        """The brake in each millisecond from the first touch of rest."""
        self.lift_to(fall.height)
        return self.play(fall.path())[int(fall.ms) :]

    def interrupt(self, fall, at_ms, then):
        """A hand stops the bounces dead, and moves along `then(height)`.

        Returns the ms for which the brake then stays off although the hand asks for 2% or more.
        """
        self.lift_to(fall.height)
        before = cut(fall.path(), at_ms)
        after = then(before[1][-1])
        path = joined(before, after, hold(after[1][-1], 60))
        brake = self.play(path, 0)
        missing = np.flatnonzero(((brake == 0) & (asked_for(path, len(brake)) > 2))[int(at_ms) :])
        assert brake[-1] == pytest.approx(asked_for(path, len(brake))[-1], abs=1.5)
        self.play(smooth(after[1][-1], 0, 100))
        return missing[-1] + 1 if len(missing) else 0


def notice_names(rig):
    client = rig.client
    return [n.name for n in notices(client.status(), client.settings(), client.serial)]


def rises_to_full_and_stays(rig, ms):
    brake = rig.brake(ms)
    assert (np.diff(brake) >= 0).all()
    assert (brake[-100:] == 100).all()
    assert rig.client.status().fault is None


@row((320, 4092, 200), (3775, 3, 200), (320, 4092, 15))
def a_slide_to_the_end_of_the_track_is_full(rig, rest, end, ms):
    rig.start(rest)
    rig.follow([(ms, end)])
    rises_to_full_and_stays(rig, ms + 200)
    rig.follow([(ms, rest)])
    assert rig.brake(ms + 50)[-1] == 0


@row((20,), (0,))
def a_log_taper_to_the_end_of_the_track_is_full(rig, last_ms):
    rig.start(320)
    rig.follow([(20, 4000), (50, 4000), (50 + last_ms, 4092)])
    rises_to_full_and_stays(rig, 250)


@row()
def a_track_that_reaches_the_rail_early_is_full(rig):
    rig.start(320, window(320, 3700))
    rig.follow([(80, 4082)])
    rises_to_full_and_stays(rig, 300)


def holds_through(rig, disturb, within):
    rig.start(REST, window(REST, FULL))
    disturb()
    at_rest = rig.brake(400)
    assert at_rest[:20].max() < 1  # its very first reading may look like the start of a pull
    assert at_rest[20:].max() == 0
    rig.follow([(100, HALF)])
    rig.brake(300)
    assert rms(rig.brake(800), 50) < within
    assert rig.client.status().fault is None
    assert "noisy" in notice_names(rig)
    rig.follow([(50, REST)])
    assert rig.brake(400)[100:].max() == 0


@row((30, 0.3), (40, 0.3), (200, 0.6))
def a_wheel_base_is_filtered_and_reported(rig, amplitude, within):
    holds_through(rig, lambda: rig.add_sine(amplitude, 3400), within)


@row((40,), (120,))
def unshielded_wires_are_filtered_and_reported(rig, codes):
    holds_through(rig, lambda: rig.set_noise(codes), 0.6)


@row((HALF,), (FULL,))
def a_wiper_that_lifts_for_a_moment_changes_nothing(rig, level):
    rig.start(REST, window(REST, FULL))
    rig.follow([(60, level)])
    before = rig.brake(200)[-1]
    for ms, floats_to in ((3, 0), (3, 4095), (3, 700), (18, 0), (10, 3000)):
        rig.follow([(0, floats_to), (ms, floats_to), (ms, level)])
        assert abs(rig.brake(60) - before).max() < 0.3
    status = rig.client.status()
    assert (status.fault, status.noisy) == (None, False)
    assert status.rejected >= 30


@row((0, Fault.WIRE_LOW), (4095, Fault.WIRE_HIGH))
def a_wire_that_stays_broken_releases_within_30_ms(rig, rail, fault):
    rig.start(REST, window(REST, FULL))
    rig.follow([(60, HALF)])
    rig.brake(200)
    rig.follow([(0, rail)])
    brake = rig.brake(100)
    assert abs(brake[:19] - 50).max() < 1
    assert brake.max() < 51
    assert brake[29:].max() == 0
    assert rig.client.status().fault == fault


@row((1,), (-1,))
def a_rebound_or_a_knock_past_rest_does_not_brake(rig, way):
    rest = 2000
    rig.start(rest)
    rig.follow([(80, rest + way * SPAN)])
    assert rig.brake(150)[-1] == 100
    rig.follow([(30, rest), (32, rest - way * 50), (52, rest - way * 50), (60, rest)])
    assert rig.brake(200)[33:].max() == 0
    rig.follow([(30, rest - way * SPAN / 10), (200, rest - way * SPAN / 10), (230, rest)])
    assert rig.brake(300).max() == 0
    rig.follow([(80, rest + way * SPAN / 2)])
    assert rig.brake(150)[-1] == pytest.approx(50, abs=1)


@row()
def a_board_that_started_with_the_lever_pulled_ends_at_0(rig):
    rig.start(FULL)
    rig.follow([(40, REST)])
    assert rig.brake(3300)[-200:].max() == 0
    rig.follow([(80, FULL)])
    assert rig.brake(150)[-1] == 100
    rig.follow([(40, REST)])
    assert rig.brake(100)[-1] == 0


@row(("hx711", HIGHEST), ("nau7802", -HIGHEST))
def a_yank_to_the_converters_limit_is_full(rig, sensor, limit):
    rig.start(0, window(0, 250_000 if limit > 0 else -250_000, sensor))
    rig.follow([(150, limit * 1.01)])
    rises_to_full_and_stays(rig, 600)
    rig.follow([(150, 0)])
    assert rig.brake(300)[-1] == 0


@row(("hx711",), ("nau7802",))
def a_bridge_wire_that_breaks_gives_no_blip(rig, sensor):
    rig.start(0, window(0, 250_000, sensor))
    rig.follow([(0, HIGHEST * 1.01)])
    assert rig.brake(200).max() == 0
    assert rig.client.status().fault == Fault.WIRE_HIGH


@row((-1,), (0,), (-123_456,))
def a_load_cell_that_is_stuck_is_a_fault(rig, value):
    rig.start(-250_000, window(-250_000, 0, "hx711"))
    rig.give_false_counts([value] * 40)
    assert rig.brake(300).max() == 0
    assert rig.client.status().fault == Fault.STUCK
    rig.follow([(400, -250_000), (500, 10_000)])
    assert rig.brake(600)[-1] == 100


@row((4_194_303, 2_097_151), (2_097_151, 4_194_303), (HIGHEST, -1), (3_141_592, 1_414_213))
def glitches_of_a_load_cell_never_brake(rig, *glitches):
    rig.start(-30_200, window(-30_200, 220_000, "hx711"))
    rig.give_false_counts(glitches)
    assert rig.brake(300).max() == 0
    assert rig.client.status().fault is None


@row()
def a_healthy_board_has_nothing_to_report(rig):
    rig.start(REST, window(REST, FULL))
    rig.follow([(50, FULL), (150, FULL), (180, REST)])
    rig.brake(600)
    assert (rig.client.status().rejected, notice_names(rig)) == (0, [])


@row()
def a_grounded_pin_that_reads_29_is_a_broken_wire(rig):
    rig.start(29, window(REST, FULL))
    assert rig.client.status().fault == Fault.WIRE_LOW


@row((0.004,), (1,))
def spikes_at_rest_do_not_brake(rig, ms):
    rig.start(REST, window(REST, FULL))
    spike = ((0, REST), (0, REST + 200), (ms, REST + 200), (ms, REST))
    rig.follow([(25.03 * n + after, level) for n in range(30) for after, level in spike])
    assert rig.brake(800).max() == 0
    assert rig.client.status().fault is None


@row()
def spikes_do_not_keep_a_mended_wire_from_being_believed(rig):
    rig.start(REST, window(REST, FULL))
    spike = ((0, HALF), (0, HALF + 200), (1, HALF + 200), (1, HALF))
    spikes = [(61 + 25.03 * n + after, level) for n in range(20) for after, level in spike]
    rig.follow([(0, 0), (60, 0), (60, HALF), *spikes])
    assert abs(rig.brake(500)[-150:] - 50).max() < 1


@row()
def a_hall_sensor_with_a_short_span_works(rig):
    rig.start(2000, window(2000, 2192, "hall"))
    assert rig.brake(200).max() == 0
    rig.follow([(50, 2096), (300, 2096), (330, 2192)])
    brake = rig.brake(450)
    assert rms(brake[150:300], 50) < 1.5
    assert (brake[-1], notice_names(rig)) == (100, [])


@row(("potentiometer", 1), ("hall", -1), ("as5600", 1), ("as5600", -1))
def a_released_handle_does_not_brake_again_and_a_hand_does(rig, sensor, way):
    handle = Handle(rig, sensor, way)
    for fall in (Fall(40, 0.1), Fall(24, 0.3), Fall(20, 0.5, 0.6), Fall(60, 0.5, 0.3)):
        assert handle.let_go(fall)[3:].max() < 1
    fall = Fall(40, 0.3)
    assert handle.interrupt(fall, fall.first_bounce(0.3), lambda at: hold(at, 1)) <= 30
    assert handle.interrupt(fall, fall.first_bounce(0.8), lambda at: smooth(at, 1, 150)) <= 30
    assert notice_names(rig) == []


@row((1,), (-1,))
def a_released_load_cell_does_not_brake_again_on_a_nau7802(rig, way):
    handle = Handle(rig, "nau7802", way)
    for fall in (Fall(40, 0.3), Fall(24, 0.5)):
        assert handle.let_go(fall)[12:].max() < 1
    assert handle.interrupt(fall, fall.first_bounce(0.5), lambda at: hold(at, 1)) <= 50


@row(("potentiometer",), ("as5600",))
def pumping_tremor_and_yanks_of_10_ms_are_followed(rig, sensor):
    handle = Handle(rig, sensor)
    tremor = pumping(10, 300, reach=0.04)
    for path in (
        joined(smooth(0, 1, 10), hold(1, 70), smooth(1, 0, 10), hold(0, 70)),
        pumping(3, 1000 / 3),
        pumping(8, 375, reach=1.3),
        joined(smooth(0, tremor[1][0], 50), tremor, smooth(tremor[1][-1], 0, 50)),
    ):
        # A 10 ms yank is a jump, so the guard waits for four steps of it.
        assert worst_error(handle.play(path), path, late_ms=6) < 2


@row(("potentiometer",), ("as5600",))
def a_rebound_off_the_full_stop_is_followed(rig, sensor):
    handle = Handle(rig, sensor)
    for ms, depth in ((20, 0.3), (15, 0.2), (30, 0.35)):
        path = joined(rebound(ms, depth), hold(1, 100), smooth(1, 0, 60), hold(0, 60))
        assert worst_error(handle.play(path), path, late_ms=3) < 3
    assert notice_names(rig) == []


@row(("hx711", 1, 15, 25, 40, 60), ("nau7802", -1, 10, 15, 20, 25))
def a_fast_yank_to_the_converters_limit_is_full(rig, sensor, way, *times_ms):
    rig.start(-30_200, window(-30_200, -30_200 + way * 250_000, sensor))
    for ms in times_ms:
        path = joined(smooth(0, 1, ms), hold(1, 150), smooth(1, 0, 80), hold(0, 83))
        rig.follow(corners(path, -30_200, way * HIGHEST * 1.01))
        brake = rig.brake(int(path[0][-1]))
        assert (brake[ms + 60 : ms + 150].min(), brake[-1]) == (100, 0)


@row((60, 10.6), (100, 10.4), (20, 3))
def interference_just_before_the_end_of_the_track_is_full(rig, ms, lead_ms):
    rig.start(320)
    rig.follow([(ms, 4092)])
    rig.brake(ms - lead_ms)
    rig.add_sine(120, 3400)
    assert rig.brake(150)[int(lead_ms) :].min() == 100
    assert rig.client.status().fault is None


# Each millisecond of delay puts the first spoiled burst on another part of the tone's wave.
@row((60, 20, 3400), (150, 21, 3400), (60, 22, 3400), (150, 23, 3400), (60, 24, 8000))
def reports_pause_for_3_ms_at_most_when_interference_starts(rig, pull_ms, after_ms, hz):
    rig.start(REST, window(REST, FULL))
    rig.follow([(pull_ms, FULL)])
    rig.brake(after_ms)
    first = len(rig.reports) - 1
    rig.add_sine(120, hz)
    rig.brake(25)
    times = [time for time, _ in rig.reports[first:]] + [rig.now_us]
    assert round(np.diff(times).max() / 1000) <= 3


@row((1500, False), (330, True))
def a_dropout_does_not_teach_an_uncalibrated_lever_its_direction(rig, floats_to, after_a_pull):
    rig.start(2000)
    if after_a_pull:
        rig.follow([(80, 2000 + SPAN), (200, 2000 + SPAN), (280, 2000)])
        rig.brake(400)
    rig.follow([(0, floats_to), (30, floats_to), (30, 2000)])
    assert rig.brake(200)[60:].max() == 0
    rig.follow([(80, 2000 + SPAN)])
    assert rig.brake(150)[-1] == 100
    rig.follow([(80, 2000)])
    assert rig.brake(150)[-1] == 0


@row((100, 100, True), (100, 100, False), (100, 50, True), (60, 120, False))
def hum_at_rest_stops_braking_within_150_ms(rig, amplitude, hz, is_calibrated):
    rig.start(REST, window(REST, FULL) if is_calibrated else None)
    rig.add_sine(amplitude, hz)
    assert rig.brake(900)[150:].max() == 0
    rig.follow([(80, FULL + amplitude)])
    assert rig.brake(250)[-50:].min() == 100


@row((True,), (False,))
def a_tone_of_200_hz_that_starts_at_rest_does_not_brake(rig, is_calibrated):
    rig.start(REST, window(REST, FULL) if is_calibrated else None)
    rig.add_sine(200, 200)
    assert rig.brake(500).max() < 1
    rig.follow([(80, FULL + 100)])
    assert rig.brake(250)[-50:].min() == 100


@row(("hx711",), ("nau7802",))
def two_equal_glitches_do_not_brake_an_uncalibrated_load_cell(rig, sensor):
    rig.start(-30_200, {"sensor": sensor})
    for wait_ms in (150, 154, 158):
        rig.give_false_counts([2_742_472] * 2)
        assert rig.brake(wait_ms).max() == 0
    rig.follow([(150, 250_000)])
    assert rig.brake(250)[-1] == 100
