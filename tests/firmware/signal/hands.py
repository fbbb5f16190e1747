"""Random hands on random rigs, each made from a seed. Levels are in ADC codes, and times in ms."""

import random
from dataclasses import dataclass

import numpy as np

from tests.handle import Fall

LOW_RAIL, HIGH_RAIL = 3, 4092
_STEP_MS = 0.5


@dataclass
class Travel:
    rest: float
    span: float

    @classmethod
    def choose(cls, dice, calibrated):
        """Clear of the rails at rest. Uncalibrated, the firmware's own 60° are the travel."""
        span = dice.choice([819, dice.uniform(600, 3000)]) if calibrated else 819
        rest = dice.uniform(320, 4000 - span)
        return cls(rest, span) if dice.random() < 0.5 else cls(4095 - rest, -span)

    @property
    def rail(self):
        return HIGH_RAIL if self.span > 0 else LOW_RAIL

    def brake(self, levels):
        """What the default dead zones make of these levels, in %."""
        return 100 * np.clip(((levels - self.rest) / self.span - 0.03) / 0.94, 0, 1)


def hand(dice, travel, pulls):
    """Times and levels: slides and snaps, some on to the rail, and releases that rebound."""
    levels = [travel.rest] * 200

    def go(end, ms):
        share = np.arange(_STEP_MS, ms + _STEP_MS / 2, _STEP_MS) / ms
        if dice.random() < 0.7:
            share = (1 - np.cos(np.pi * share)) / 2
        levels.extend(levels[-1] + (end - levels[-1]) * np.minimum(share, 1))

    def stroke(end):
        travels = max(1, abs((end - levels[-1]) / travel.span)) ** 0.5
        go(end, round(travels * dice.choice([dice.uniform(15, 40), dice.uniform(40, 300)])))

    for _ in range(pulls):
        for _ in range(dice.randint(1, 2)):
            share = dice.choice([dice.uniform(0.25, 1), 1.03, None])
            stroke(travel.rest + share * travel.span if share else travel.rail)
            go(levels[-1], dice.randint(60, 200))
        stroke(travel.rest)
        if dice.random() < 0.5:
            go(travel.rest - np.sign(travel.span) * dice.uniform(10, 80), dice.randint(4, 20))
            go(travel.rest, dice.randint(6, 30))
        go(travel.rest, dice.randint(150, 250))
    return np.arange(len(levels)) * _STEP_MS, np.array(levels)


def random_fall(dice, lowest=0.1):
    """A handle that is let go, with any spring and any bumper."""
    return Fall(
        ms=dice.uniform(20, 60),
        energy=dice.uniform(0.05, 0.5),
        height=dice.choice([1, dice.uniform(lowest, 1)]),
        preload=dice.uniform(0.1, 0.6),
        contact_ms=dice.uniform(0, 5),
    )


def interference(dice):
    """White noise, and sines of (amplitude, Hz)."""
    hz = dice.choice(
        [
            10 ** dice.uniform(2.7, 4.6),  # a motor's PWM
            1000 * dice.randint(1, 32) + dice.uniform(-30, 30),  # nearly in step with the passes
        ]
    )
    return dice.choice(
        [
            (dice.uniform(1, 8), []),
            (dice.uniform(10, 120), []),
            (4, [(dice.uniform(10, 200), hz)]),
            (dice.uniform(4, 40), [(dice.uniform(10, 120), hz)]),
            (4, [(dice.uniform(2, 25), dice.choice([50, 60, 100, 120]))]),
        ]
    )


def with_dropouts(dice, times, levels):
    """Corners for a rig, in which the wiper lifts now and then and floats anywhere.

    But not just beside the lever, where interference would hide it. Nor does it hide the whole of
    a slide's arrival at a rail, which nothing could tell from a broken wire.
    """
    corners, index = [], 0
    while index < len(times):
        lift = min(index + dice.randint(160, 900), len(times))
        corners += zip(times[index:lift], levels[index:lift], strict=True)
        index = lift + dice.choice([dice.randint(0, 6), dice.randint(6, 34)])
        hidden = levels[lift - 1 : index + 1]
        floats_to = dice.choice([0, 4095, dice.uniform(0, 4095)])
        arrives = np.ptp(hidden) > 0 and not 500 < hidden[-1] < 3600
        if index >= len(times) or arrives or abs(hidden - floats_to).min() < 400:
            index = lift
        else:
            corners += [(times[lift - 1], floats_to), (times[index], floats_to)]
    return corners


def dice_for(*seed):
    return random.Random(repr(seed))
