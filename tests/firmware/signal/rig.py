"""The virtual board as a rig for tests/field.py."""

from handbrake_cfg.connecting import Source
from handbrake_cfg.virtual import VirtualBoard
from handbrake_fw.usb.descriptors import JOYSTICK_ID
from tests.field import held_brake


class VirtualRig:
    """The lever's position is the level itself."""

    def __init__(self, seed=0, poll_ms=1):
        self.board = VirtualBoard(seed=seed, poll_ms=poll_ms)
        lever = self.board.lever
        lever.rest_code, lever.full_code = 0, 1
        lever.rest_count, lever.counts_per_kg, lever.full_kg = 0, 1, 1
        lever.rest_degrees, lever.full_degrees = 0, 360 / 4096
        self.reports = [(0, 0)]  # (µs, axis)
        self.board.bus.listeners.append(self._receive)

    def start(self, level, settings=None):
        board = self.board
        board.lever.move_to(level)
        with Source(board).connect() as client:
            client.set(settings or {})
            client.save()
        board.plug()
        board.run(1000 if (settings or {}).get("sensor") in ("hx711", "nau7802") else 200)
        self.client = Source(board).connect()
        return self

    @property
    def now_us(self):
        return self.board.bus.now_us

    def follow(self, corners):
        self.board.lever.follow([(ms / 1000, level) for ms, level in corners])

    def add_sine(self, amplitude, hz):
        self.board.lever.interference += ((amplitude, hz),)

    def stop_sines(self):
        self.board.lever.interference = ()

    def set_noise(self, codes):
        self.board.lever.noise = codes

    def give_false_counts(self, counts):
        self.board.lever.false_counts += counts

    def brake(self, ms):
        began = self.board.bus.now_us
        self.board.run(ms)
        return held_brake(self.reports, began, began + int(ms) * 1000)

    def _receive(self, report):
        if report[0] == JOYSTICK_ID:
            self.reports.append((self.board.bus.now_us, int.from_bytes(report[3:5], "little")))
