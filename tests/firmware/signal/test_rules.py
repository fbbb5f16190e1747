"""One test for each named rule of the guard and of the bounce filter."""

import random
from pathlib import Path

import numpy as np

from handbrake_fw import faults, signal
from handbrake_fw.sensor import NOTHING, SILENT, WILD
from handbrake_fw.sensors.angle import Angle
from tests import field
from tests.firmware.signal.rig import VirtualRig
from tests.firmware.signal.rules import NAMED, names_in, rule
from tests.firmware.signal.scripted import REST, SPAN, Scripted, ScriptedCell
from tests.handle import Fall, cut, hold, joined, smooth

HALF = REST + 400


def test_every_rule_has_its_test():
    files = Path(signal.__file__).parent.glob("*.py")
    assert names_in("".join(file.read_text("utf-8") for file in files)) == NAMED


def sine(middle, amplitude, hz, ms):
    return (middle + amplitude * np.sin(2 * np.pi * hz * np.arange(ms) / 1000)).tolist()


def broken():
    lever = Scripted().slide_to(HALF)
    assert lever.feed([0] * 30)[-1] == "X"
    return lever


# The guard's own rules.


@rule("guard", ("if not (follows or", "if not (True or"))
def test_what_a_hand_can_do():
    assert Scripted().step(20, 55, 125, 250, 0) == "FFFFF"
    assert Scripted().step(60) == "H"


@rule("guard", ("not self._is_rebound(step, fastest)", "True"))
def test_rebound():
    assert Scripted().step(20, 60, 100, 100, 30, -70, -60) == "FFFFFFF"


@rule("guard", ("speed = _longest(speed, speed_before)", "pass"))
def test_one_short_step():
    assert Scripted().step(16, 16, 16, 4, 40) == "FFFFF"


@rule("guard", ("noise.raise_to(self._sensor.swing)", "pass"))
def test_the_sensors_word_on_noise():
    lever = Scripted()
    lever.sensor.swing = 60 * 16
    assert lever.feed([REST + 40, REST - 40, REST + 40]) == "HFF"


@rule("guard", ("if reading != WILD:", "if False:"))
def test_the_sensors_word_on_failure():
    lever = Scripted().slide_to(HALF)
    assert lever.feed([WILD, SILENT]) == "HX"
    assert (lever.guard.fault, lever.positions[-1]) == (faults.SILENT, 0)


@rule("guard", ("if noise.is_over_limit:  #", "if False:  #"))
def test_too_much_noise():
    lever = Scripted()
    for amplitude in range(25, 600, 25):
        lever.feed(sine(REST, amplitude, 50, 60))
    assert set(lever.feed(sine(REST, 600, 50, 200))) == {"X"}


@rule("guard", ("(self.state != HOLDING and jump.calm)", "False"))
def test_noise_is_measured_meanwhile():
    lever = Scripted(settle=False)
    assert lever.feed(sine(REST, 60, 50, 200))[-1] == "F"
    assert max(lever.positions) < 3


@rule("guard", (" or self._interference_explains(reading, rail)", ""))
def test_new_interference():
    lever = Scripted().slide_to(HALF)
    lever.step(*[10] * 9)
    lever.sensor.swing, lever.sensor.filter_is_new = 30 * 16, True
    assert lever.step(150) == "F"


@rule("guard", (" or self._is_first_swing(step, speed, accepted - trail)", ""))
def test_no_pause_in_a_pull():
    lever, holds = Scripted().slide_to(HALF), []
    lever.step(*[10] * 9)
    lever.sensor.swing, lever.sensor.filter_is_new = 30 * 16, True
    lever.guard._hold = lambda *how: holds.append(how)
    assert (lever.step(-30), holds) == ("F", [])


@rule("guard", (" and (self._was_moving or abs(speed_before) > margin)", ""))
def test_one_step_is_no_speed():
    lever = Scripted()
    lever.feed([REST + swing for swing in (20, 198, -31, -171, 54, 197)])
    assert max(lever.positions) < 3


@rule("guard", ("elif self._sensor.filter_is_new and not", "elif False and not"))
def test_still_before_interference():
    lever = Scripted()
    lever.step(20)
    lever.feed([NOTHING] * 3)
    lever.sensor.swing, lever.sensor.filter_is_new = 15 * 16, True
    assert lever.step(170, -10) == "HH"


@rule("guard", ("if jump.calm >= needed:", "if jump.calm >= 3:"))
def test_calm_first():
    assert broken().feed([HALF] * 55).index("F") >= 50


@rule("guard", ("return jump.is_back or not rail", "return True"))
def test_a_calm_rail_is_still_broken():
    assert set(broken().feed([0] * 200)) == {"X"}


@rule("guard", ("return self._calm_score >= 2 * needed", "return False"))
def test_calm_between_spikes():
    assert "F" in broken().feed(([HALF] * 24 + [HALF + 200]) * 8)


@rule("guard", ("waited <= _HOLD_MS or ", ""))
def test_hold():
    lever = Scripted().slide_to(HALF)
    assert lever.feed([700] * 20 + [HALF] * 2) == "H" * 21 + "F"
    assert np.ptp(lever.positions) < 0.1


@rule("guard", ("if rail:  #", "if False:  #"))
def test_broken_wire():
    lever = Scripted().slide_to(HALF)
    assert lever.feed([4095] * 23)[-1] == "X"
    assert lever.guard.fault == faults.WIRE_HIGH


@rule("guard", ("return is_late and", "return False and"))
def test_loose_wire():
    lever, dice = Scripted().slide_to(HALF), random.Random(1)
    assert lever.feed([dice.uniform(400, 3700) for _ in range(28)])[-1] == "X"
    assert lever.guard.fault == faults.UNSTEADY


@rule("guard", ("elif self.state == HOLDING:", "elif False:"))
def test_steady_elsewhere():
    assert Scripted().feed([HALF] * 23) == "H" * 22 + "F"


@rule("guard", ("return is_bounded and", "return False and"))
def test_interference():
    cell = ScriptedCell()
    states = cell.feed([10_000 + 40_000 * (-1) ** n for n in range(30)])
    assert "X" not in states and states[-1] == "F"


# After a jump.


@rule("jump", ("periods = 1 if self._is_load_cell else gap // self._period_ms", "pass"))
def test_missed_readings():
    lever = Scripted()
    lever.step(20, 30, 30)
    lever.feed([NOTHING] * 9)
    assert lever.step(300, 30) == "HF"


@rule("jump", (" or gap >= _LONGEST_BLIND_MS", ""))
def test_slow_sensor():
    cell = ScriptedCell(period_ms=100)
    assert "F" in cell.feed([900_000, 100_000, 800_000, 50_000])


@rule("jump", ("if is_calm and not is_first:", "if False:"))
def test_judged_where_it_lands():
    lever = Scripted()
    lever.step(15, 15, 15)
    assert lever.feed([lever.level + 300] * 18) == "H" * 18


@rule("jump", ("self._in_reach > 1 and", "self._in_reach > 0 and"))
def test_two_to_come_back():
    assert Scripted().feed([3000, REST + 15, 500, REST, REST]) == "HHHHF"


@rule("jump", ("if abs(step) > 3 * tolerance", "if False and abs(step) > 3 * tolerance"))
def test_passing_through():
    assert Scripted().feed([REST + 380, REST + 190, REST, REST - 190]) == "HHHH"


@rule("jump", ("if is_first and self._speed and", "if False and"))
def test_on_course():
    lever = Scripted()
    lever.step(20, 30, 30)
    lever.feed([NOTHING] * 2)
    assert lever.step(90) == "F"


@rule("jump", ("coast = 2 * self._speed * self.periods", "coast = 0"))
def test_coasting():
    lever = Scripted()
    lever.step(20, 30, 30)
    hidden_at = lever.level
    assert lever.feed([0] * 10 + [hidden_at + 330, hidden_at + 360])[-1] == "F"


@rule("jump", ("tolerance += rail_hop", "pass"))
def test_last_hop():
    assert Scripted(320, 3700).slide_to(3970).feed([4092] * 30) == "H" + "F" * 29


@rule("jump", ("elif not self._is_load_cell:", "elif False:"))
def test_blind_time():
    lever = Scripted()
    lever.feed([NOTHING] * 15)
    assert "F" in lever.feed([HALF] * 3)


# The rails.


@rule("rails", ("if distance_from_rest <= self._sensor.jitter:", "if False:"))
def test_rest_at_a_rail():
    assert Scripted(10, 829).slide_to(500).feed([10] * 30)[-1] == "F"


@rule(
    "rails",
    ("min(self.max_margin, max(0, room >> 1))", "0"),
    ("min(self.max_margin, max(0, room >> 1))", "self.max_margin"),
)
def test_near_a_rail():
    assert Scripted().feed([150] * 30)[-1] == "X"
    assert Scripted(1200, 4000).feed([3950] * 30)[-1] == "F"


@rule("rails", ("min(sensor.swing + noise, self.max_margin)", "0"))
def test_clipped_noise():
    lever = Scripted(200, 1019).slide_to(900)
    lever.sensor.swing = 70 * 16
    assert lever.feed([150] * 30)[-1] == "X"


# A fast hand on a sensor of position.


@rule("slide", ("if onward <= self._noise.margin:", "if False:"))
def test_one_way():
    assert Scripted().step(100, 100, 100, -100, -100) == "HHHHH"


@rule("slide", ("self._longest -= self._longest >> 4", "pass"))
def test_old_steps_fade():
    assert Scripted().step(200, *[100] * 9)[-1] == "F"


@rule("slide", ("keeps_pace and is_even", "is_even"))
def test_keeps_pace():
    lever = Scripted().slide_to(HALF)
    assert set(lever.feed([HALF * 0.85**n for n in range(1, 12)])) == {"H"}


@rule("slide", ("keeps_pace and is_even", "keeps_pace"))
def test_even_steps():
    assert Scripted().step(300, 20, 20, 300) == "HHHH"


@rule("slide", ("self._steps >= _STEPS_NEEDED and", ""), ("return self._steps", "return 0"))
def test_four_steps():
    assert Scripted().step(100, 100, 100, 100) == "HHHF"


@rule("slide", (" or self._was_heading_there(reading)", ""))
def test_heading_for_a_rail():
    lever = Scripted(320, 3700).slide_to(2000)
    lever.step(*[80] * 22, 0, 0)
    assert lever.feed([4092] * 30)[-1] == "F"


@rule("slide", (" or self._slid_there()", ""))
def test_end_of_a_slide():
    lever = Scripted().slide_to(3000)
    assert lever.feed([0, 0, *range(3740, 4092, 20), *[4092] * 20])[-1] == "F"


# A fast hand on a load cell.


@rule("climb", ("if third <= (second >> 3):", "if False:"))
def test_keeps_climbing():
    assert ScriptedCell().step(300_000, 0) == "HH"


@rule("climb", ("if self._readings < 2 and", "if False and"))
def test_one_reading_is_a_glitch():
    assert ScriptedCell().step(6000, 16_000, 60_000) == "FFH"


@rule("climb", ("return is_gentle or ", "return "))
def test_gentle_climb():
    assert ScriptedCell().step(100_000, 150_000) == "HF"


@rule(
    "climb",
    ("return second / first <", "return True or 0 <"),
    ("return second / first <", "return False and 0 <"),
)
def test_slower_than_a_break():
    field.a_fast_yank_to_the_converters_limit_is_full(VirtualRig(), "hx711", 1, 15, 20)
    rig = VirtualRig().start(0, field.window(0, 250_000, "hx711"))
    for phase_ms in (0, 3, 6, 9):
        rig.follow([(phase_ms, 0), (phase_ms, field.HIGHEST * 1.01), (125, field.HIGHEST * 1.01)])
        assert rig.brake(125).max() == 0
        rig.follow([(0, 0)])
        rig.brake(250)


# Hum and noise.


@rule("hum", (" and 4 * flat_steps <= readings", ""))
def test_hum_never_rests():
    lever = Scripted()
    lever.feed([REST + 300] * 4 + [REST] * 4 + [REST - 300] * 4 + [REST] * 4)
    assert lever.noise() < 5


@rule("hum", ("is_new or ", ""))
def test_new_hum():
    lever = Scripted()
    lever.feed(sine(REST, 100, 100, 15))
    assert lever.noise() > 150


@rule("hum", (" or (has_lasted and is_even)", ""))
def test_lasting_hum():
    lever = Scripted()
    lever.feed(sine(REST + 60, 60, 100, 35))
    assert lever.noise() > 90


@rule("noise", ("if 0 <= size_before_rise < size and", "if False and"))
def test_one_loud_round():
    lever = Scripted().slide_to(HALF)
    lever.feed(sine(HALF, 50, 50, 100) + [HALF] * 120)
    assert lever.noise() < 5


# The bounce filter.


def play(path, lever=None, noise=0, change=lambda levels: levels, rest=REST):
    """The positions, after a pull to where the path begins."""
    lever, dice = lever or Scripted(), random.Random(1)
    lift = joined(hold(0, 400), smooth(0, path[1][0], 80), hold(path[1][0], 120))
    for part in (lift, joined(path, hold(path[1][-1], 60))):
        places = np.interp(np.arange(part[0][-1]) + 0.5, *part)
        levels = [dice.gauss(rest + SPAN * place, noise) for place in places]
        lever.feed(levels if part is lift else change(levels))
    return np.array(lever.positions)


def flight(speed, height):
    """An arc that leaves rest at this speed, in travels a millisecond."""
    shares = np.linspace(0, 1, 200)
    return shares * 4 * height / speed, 4 * height * shares * (1 - shares)


def fall_from_full(ms):
    """Up to the first touch of rest."""
    return cut(Fall(ms, 0.3).path(), ms)


@rule("lever", ("elif not ceiling:", "else:"))
def test_a_bounce_is_no_noise():
    lever = Scripted()
    play(cut(Fall(20, 0.5).path(), 150), lever)
    assert lever.noise() < 5


@rule("fall", ("if rested > (self._rate_hz >> 3):", "if False:"))
def test_real_rest():
    assert play(Fall(60, 0.3, 0.3, contact_ms=0).path(), rest=REST + 20)[62:].max() < 4


@rule("fall", ("2 * sensor.resolution", "0"))
def test_coarse_steps():
    lever, dice = Scripted(1000, 1228, sensor=Angle()), random.Random(2)
    lever.slide_to(1228)
    places = np.interp(np.arange(400), *Fall(50, 0.4).path())
    lever.feed([round(dice.gauss(1000 + 228 * place, 0.5)) for place in places])
    assert max(lever.positions[53:]) < 3


@rule("fall", ("> 10 * top * back or top < 6 * noise:", "< 0:"))
def test_hum_is_no_fall():
    lever = Scripted()
    lever.feed(sine(REST, 60, 50, 140))
    assert lever.noise() > 100


@rule("fall", ("if self.height_at(index - 2) >= top", "if False and 0 >= top"))
def test_a_glitch_is_no_fall():
    cell = ScriptedCell(period_ms=3, rate_hz=320)
    cell.feed([*range(10_000, 500_000, 5000), *[500_000] * 30])
    cell.feed([300_000, *[500_000] * 10])
    assert min(cell.positions) == 100


@rule("fall", ("< top * back:", "< 0:"))
def test_arrives_fast():
    assert play(Fall(120, 0.3).path())[125:140].min() > 0


@rule("fall", ("* back < 3 * drop:", "* back < 0:"))
def test_not_slowed():
    fall = cut(fall_from_full(40), 38)
    cushioned = np.arange(8), fall[1][-1] * 0.62 ** np.arange(8)
    assert play(joined(fall, cushioned, flight(0.01, 0.2)))[47:60].min() > 0


@rule("fall", ("if top > 50 * noise and", "if False and"))
def test_not_steady():
    slam = np.array([0, 30]), np.array([1, 0])
    assert play(joined(slam, flight(0.01, 0.2)))[32:45].min() > 0


@rule("bounce", ("limit += speed - (speed >> 3)", "limit = top"))
def test_too_fast():
    assert play(joined(fall_from_full(60), flight(0.03, 0.7)))[66:90].min() > 0


@rule("bounce", ("peak * 4 // 5", "peak * 4"))
def test_too_high():
    assert play(joined(fall_from_full(40), flight(0.03, 0.9)))[45:].max() > 85


@rule("bounce", ("elif age > contact and", "elif False and"))
def test_leaves_at_once():
    assert play(joined(fall_from_full(40), hold(0, 20), flight(0.02, 0.3)))[62:90].min() > 0


@rule("flight", ("is_caught = bend <", "is_caught = False and bend <"))
def test_only_slows():
    assert play(cut(Fall(40, 0.3).path(), 70))[100:].min() > 30


@rule("bounce", ("elif age > longest_flight:", "elif False:"))
def test_too_long():
    lever, caught = Scripted(), cut(Fall(60, 0.5).path(), 72)

    def after_much_noise(levels):
        lever.guard.noise.measured = 100 * 16
        return levels

    assert play(joined(caught, hold(caught[1][-1], 150)), lever, change=after_much_noise)[-1] > 10


@rule("bounce", ("head_start = speed if", "head_start = 0 if"))
def test_head_start():
    def one_reading_late(levels):
        return [*levels[:21], (levels[21] + levels[22]) / 2, *levels[22:]]

    assert play(Fall(20, 0.5, contact_ms=0).path(), change=one_reading_late)[21:].max() < 3


@rule("bounce", ("if missed or ((", "if False and (("))
def test_late_reading():
    lever = Scripted()

    def stalled(levels):
        lever.feed(levels[:48])
        lever.now_ms += 7
        return levels[55:]

    assert play(Fall(40, 0.5).path(), lever, change=stalled)[3:].max() < 3


@rule("bounce", ("if age > contact:  #", "if True:  #"))
def test_a_blip_is_no_flight():
    blip = np.array([0, 1, 2, 3, 4]), np.array([0, 0, 0.02, 0.02, 0])
    assert play(joined(fall_from_full(40), blip, flight(0.02, 0.3)))[41:].max() < 3


@rule("bounce", ("top -= top >> 3", "pass"))
def test_bounces_end():
    lever = Scripted()
    play(fall_from_full(40), lever, change=lambda levels: levels[:41] + sine(REST, 20, 125, 600))
    assert lever.noise() > 30


@rule("flight", ("height += (", "0 * ("))
def test_wide_codes():
    def through_code_1535(levels):
        """Ten codes' worth of voltage read as one. Noise of 4 codes rounds that step off."""
        offsets = np.array(levels) - 1535.4
        return (1535.4 + (offsets - 4.4 * np.tanh(offsets / 6)) * 1.0087).tolist()

    for rest in range(1440, 1500, 10):
        lever = Scripted(rest, rest + SPAN)
        lever.lever.window.wide_codes.blur = 16
        path = Fall(60, 0.5, 0.25).path()
        assert play(path, lever, 0.7, through_code_1535, rest)[62:].max() < 3
