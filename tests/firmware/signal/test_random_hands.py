"""On random inputs, only a true failure releases the brake, and only a pull applies it."""

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view

from handbrake_cfg import Fault
from tests.field import HIGHEST, TRAVELS, Handle, rms, window, worst_error
from tests.firmware.signal.hands import (
    Travel,
    dice_for,
    hand,
    interference,
    random_fall,
    with_dropouts,
)
from tests.firmware.signal.rig import VirtualRig
from tests.handle import corners, hold, joined, smooth

SEEDS = range(8)


def start(dice, travel, calibrated=True, noisy=True, poll_ms=1):
    rig = VirtualRig(dice.randrange(1000), poll_ms)
    if noisy:
        disturb(rig, dice)
    rig.start(travel.rest, window(travel.rest, travel.rest + travel.span) if calibrated else None)
    assert rig.brake(500).max() == 0
    return rig


def disturb(rig, dice):
    noise, sines = interference(dice)
    rig.set_noise(noise)
    for sine in sines:
        rig.add_sine(*sine)


def assert_follows(brake, travel, times, levels, late_ms):
    """It lies where the hand has been within `late_ms`, and is exactly 0 at rest."""

    def asked_within(ms):
        asked = travel.brake(np.interp(np.arange(1 - ms, len(brake) + 2), times, levels))
        return sliding_window_view(asked, ms + 2)

    lately = asked_within(late_ms)
    assert (brake - lately.max(axis=1)).max() < 4
    assert (lately.min(axis=1) - brake).max() < 4
    assert brake[asked_within(100).max(axis=1) == 0].max() == 0


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("calibrated", [True, False], ids=["calibrated", "learning"])
@pytest.mark.parametrize(
    ("noisy", "worn", "poll_ms", "late_ms"),
    [(False, False, 1, 6), (False, True, 1, 30), (True, True, 1, 55), (True, False, 8, 45)],
    ids=["quiet", "worn", "noisy-and-worn", "noisy-at-8-ms"],
)
def test_the_brake_follows_the_hand(seed, calibrated, noisy, worn, poll_ms, late_ms):
    drive(seed, calibrated, noisy, worn, poll_ms, late_ms)


@pytest.mark.parametrize(
    ("seed", "calibrated"),
    [(7, True), (71, True), (164, False), (172, False)],
    ids=["edge-in-a-tone", "missed-first-step", "tone-that-fits-a-burst", "full-near-a-rail"],
)
def test_it_follows_the_hand_on_rigs_that_are_rarely_drawn(seed, calibrated):
    drive(seed, calibrated, noisy=True, worn=True, poll_ms=1, late_ms=55)


def drive(seed, calibrated, noisy, worn, poll_ms, late_ms):
    dice = dice_for(seed, calibrated, noisy, worn)
    travel = Travel.choose(dice, calibrated)
    rig = start(dice, travel, calibrated, noisy, poll_ms)
    times, levels = hand(dice, travel, pulls=2)
    rig.follow(with_dropouts(dice, times, levels) if worn else zip(times, levels, strict=True))
    assert_follows(rig.brake(int(times[-1])), travel, times, levels, late_ms)
    assert rig.client.status().fault is None


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("rail", "fault"), [(0, Fault.WIRE_LOW), (4095, Fault.WIRE_HIGH)])
def test_a_wire_that_breaks_releases_through_any_interference(seed, rail, fault):
    dice = dice_for(seed, rail)
    travel = Travel.choose(dice, calibrated=True)
    rig = start(dice, travel)
    level = travel.rest + dice.choice([0, dice.uniform(0.2, 0.9)]) * travel.span
    rig.follow([(80, level)])
    held = rig.brake(400)[-100:].max()
    rig.follow([(at := dice.random(), level), (at, rail)])
    brake = rig.brake(600)
    assert brake.max() <= held + 2
    assert brake[30:].max() == 0
    assert rig.client.status().fault == fault


@pytest.mark.parametrize("seed", SEEDS)
def test_a_broken_wiper_that_picks_up_hum_stays_released(seed):
    dice = dice_for(seed)
    rig = start(dice, Travel(3000, -819), noisy=False)
    rig.brake(dice.randint(1, 20))
    rig.follow([(0, 0)])
    rig.add_sine(dice.uniform(40, 200), dice.choice([50, 60]))
    assert rig.brake(1000).max() == 0
    assert rig.client.status().fault == Fault.WIRE_LOW


@pytest.mark.parametrize("seed", [*SEEDS, 44])
@pytest.mark.parametrize("share", [0.0, 0.5])
def test_a_wheel_base_that_starts_neither_applies_nor_releases(seed, share):
    dice = dice_for(seed, share)
    travel = Travel.choose(dice, calibrated=True)
    rig = start(dice, travel, noisy=False)
    rig.follow([(80, travel.rest + share * travel.span)])
    held = rig.brake(dice.randint(300, 340))[-1]
    rig.add_sine(dice.uniform(10, 200), 10 ** dice.uniform(3.2, 4.5))
    brake = rig.brake(800)
    assert abs(brake - held).max() < (4 if share else 1)
    assert rms(brake[300:], held) <= (0.6 if share else 0)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sensor", ["hx711", "nau7802"])
def test_a_load_cell_follows_a_yank_and_ignores_glitches(seed, sensor):
    dice = dice_for(seed, sensor)
    rest, span = dice.uniform(-4e5, 4e5), dice.choice([1, -1]) * dice.uniform(1e5, 2e6)
    rig = VirtualRig(seed).start(rest, window(rest, rest + span, sensor))
    for _ in range(3):
        glitches = [dice.randrange(-HIGHEST, HIGHEST) for _ in range(dice.randint(1, 2))]
        # Two that lead away from rest could be the start of a pull.
        rig.give_false_counts(sorted(glitches, key=lambda count: -abs(count - rest)))
        assert rig.brake(200).max() == 0
        end = dice.choice([rest + 1.1 * span, np.sign(span) * HIGHEST * 1.01])
        rig.follow([(ms := dice.randint(80, 300), end)])
        brake = rig.brake(ms + 200)
        assert (np.diff(brake) >= 0).all() and brake[-1] == 100
        rig.give_false_counts(glitches[:1])
        assert rig.brake(150).min() == 100
        rig.follow([(ms, rest)])
        assert rig.brake(ms + 200)[-1] == 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("sensor", TRAVELS)
def test_yanks_falls_and_catches_in_any_order_on_any_sensor(seed, sensor):
    dice = dice_for(seed, sensor)
    handle = Handle(VirtualRig(seed), sensor, dice.choice([1, -1]))
    # The ms that a yank may lag by, and that a landing and a catch may take.
    lag, landing, catch = {"nau7802": (32, 12, 50), "hx711": (90, None, None)}.get(
        sensor, (6, 3, 30)
    )
    for move in dice.sample(["yank", "yank", "fall", "catch"] * 2, 8):
        fall = random_fall(dice, lowest=0.5 if sensor == "nau7802" else 0.1)
        if move == "yank" or not landing:
            top = dice.choice([1.05, dice.uniform(0.3, 1)])
            yank = smooth(0, top, dice.uniform(10, 60))
            path = joined(yank, hold(top, 150), smooth(top, 0, 100), hold(0, 100))
            assert worst_error(handle.play(path), path, lag) < 3
        elif move == "fall":
            assert handle.let_go(fall)[landing:].max() < 1
        else:
            at = fall.first_bounce(dice.uniform(0.1, 0.9))
            assert handle.interrupt(fall, at, lambda height: hold(height, 1)) <= catch
    assert handle.rig.client.status().fault is None


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("starts", [True, False], ids=["starts", "stops"])
def test_interference_that_starts_or_stops_in_mid_pull_changes_little(seed, starts):
    dice = dice_for(seed, starts)
    travel = Travel.choose(dice, calibrated=dice.random() < 0.5)
    rig = start(dice, travel, noisy=False)
    tone = dice.uniform(20, 200), 10 ** dice.uniform(3.2, 4.5)
    if not starts:
        rig.add_sine(*tone)
        rig.brake(500)
    end = dice.choice([dice.uniform(0.5, 1), (travel.rail - travel.rest) / travel.span])
    ms = dice.uniform(20, 150)
    path = joined(smooth(0, end, ms), hold(end, 200), smooth(end, 0, 100), hold(0, 150))
    rig.follow(corners(path, travel.rest, travel.span))
    before = rig.brake(int(ms * dice.uniform(0.1, 1)))
    rig.add_sine(*tone) if starts else rig.stop_sines()
    brake = np.append(before, rig.brake(int(path[0][-1]) - len(before)))
    assert worst_error(brake, path, late_ms=25) < 4
    assert (brake[-50:].max(), rig.client.status().fault) == (0, None)
