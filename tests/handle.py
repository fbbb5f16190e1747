"""How a real handle moves: free falls, bounces and yanks.

A path is two arrays: times in ms, and positions as shares of the travel.
"""

import math
from dataclasses import dataclass

import numpy as np

STEP_MS = 0.25


@dataclass(frozen=True)
class Fall:
    """A handle that is let go at `height`, and first touches its bumper after `ms`.

    The spring's force rises in a straight line, from `preload` at rest to 1 at full pull. The
    bumper gives back the share `energy`, after a contact of `contact_ms`.
    """

    ms: float
    energy: float
    height: float = 1.0
    preload: float = 0.2
    contact_ms: float = 3.0

    def path(self):
        """From letting go until the handle lies still."""
        slack = self.preload / (1 - self.preload)  # how far past rest the spring would be slack
        rate = math.acos(slack / (slack + self.height)) / self.ms
        times = np.linspace(0, self.ms, round(self.ms / STEP_MS) + 1)
        places = (self.height + slack) * np.cos(rate * times) - slack
        pieces, now = [(times, places)], self.ms
        speed = rate * math.sqrt((self.height + slack) ** 2 - slack**2)
        while speed > rate * slack / 10:
            arrival, speed = speed, speed * math.sqrt(self.energy)
            if self.contact_ms:
                # The dent is as deep going in as coming out, so coming out takes longer.
                dent = 2 / math.pi * self.contact_ms / (1 / arrival + 1 / speed)
                turn = np.linspace(0, math.pi / 2, 6)[1:]
                pieces.append((now + turn * dent / arrival, -dent * np.sin(turn)))
                now = pieces[-1][0][-1]
                pieces.append((now + turn * dent / speed, -dent * np.cos(turn)))
                now = pieces[-1][0][-1]
            flight = 2 * math.atan(speed / (rate * slack)) / rate
            times = np.linspace(0, flight, round(flight / STEP_MS) + 2)[1:]
            places = slack * (np.cos(rate * times) - 1) + speed / rate * np.sin(rate * times)
            pieces.append((now + times, places))
            now += flight
        return tuple(np.concatenate(column) for column in zip(*pieces, strict=True))

    def first_bounce(self, share):
        """The time at which this share of the first bounce is over. Its peak is at 0.5."""
        times, places = self.path()
        leaves = self.ms + self.contact_ms
        lands = times[(times > leaves + 1) & (places < 1e-9)][0]
        return leaves + share * (lands - leaves)


def smooth(start, end, ms):
    """A stroke that starts from a standstill and ends at one."""
    times = np.linspace(0, ms, round(ms / STEP_MS) + 1)
    return times, start + (end - start) * (1 - np.cos(np.pi * times / ms)) / 2


def hold(place, ms):
    return np.array([0, ms]), np.array([place, place])


def rebound(ms, depth):
    """A yank that hits the full stop at speed, and is thrown back by `depth` at 70% of it."""
    times = np.linspace(0, ms, round(ms / STEP_MS) + 1)
    speed = 0.7 * 2 / ms
    shares = np.linspace(0, 1, 81)
    thrown = shares * 4 * depth / speed, 1 - 4 * depth * shares * (1 - shares)
    return joined((times, (times / ms) ** 2), thrown)


def cut(path, at_ms):
    """The path up to this time, as when a hand stops the handle dead."""
    times, places = path
    kept = times < at_ms
    return np.append(times[kept], at_ms), np.append(places[kept], np.interp(at_ms, times, places))


def joined(*paths):
    """One path after the other."""
    times, places = paths[0]
    for more_times, more_places in paths[1:]:
        times, places = np.append(times, times[-1] + more_times), np.append(places, more_places)
    return times, places


def pumping(hz, ms, reach=1.0):
    """Strokes about half travel. With a `reach` over 1 they hit both stops."""
    times = np.arange(0, ms, STEP_MS)
    return times, np.clip(0.5 - reach / 2 * np.cos(2 * np.pi * hz * times / 1000), 0, 1)


def corners(path, rest, span):
    """For a rig's `follow`."""
    times, places = path
    return list(zip(times.tolist(), (rest + span * places).tolist(), strict=True))
