"""Measures the configurator in a pseudo-terminal: first frame, frame rate, CPU and memory.

Run on Linux: python -m bench.tui. It exits with 1 if a budget is missed.
With --quick it only shows that it runs, and judges nothing.
"""

import argparse
import contextlib
import dataclasses
import fcntl
import itertools
import math
import os
import pty
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator
from pathlib import Path

SIZES = ((80, 24), (120, 40))
SITTING = 15 * 60 * 125  # samples in a quarter of an hour
FIRST_FRAME_S, FRAMES_A_SECOND, CORE_SHARE, GROWTH_MB = 1.0, 30, 0.25, 2.0

_SYNC_QUESTION, _SYNC_ANSWER, _FRAME_END = b"\x1b[?2026$p", b"\x1b[?2026;2$y", b"\x1b[?2026l"
_REPLAYED_A_FRAME = 250


class Terminal:
    """Offers synchronised output, so that the app marks the end of each frame."""

    def __init__(self, master: int, process: subprocess.Popen[bytes]) -> None:
        self.process = process
        self._master = master

    def read(self) -> bytes:
        if not select.select([self._master], [], [], 30)[0]:
            raise SystemExit("the configurator has drawn nothing for 30 s")
        output = os.read(self._master, 1 << 16)
        if _SYNC_QUESTION in output:
            os.write(self._master, _SYNC_ANSWER)
        return output

    def wait_for(self, words: bytes) -> None:
        seen = b""
        while words not in seen:
            seen = seen[-len(words) :] + self.read()

    def count_frames(self, seconds: float) -> int:
        output, end = bytearray(), time.monotonic() + seconds
        while time.monotonic() < end:
            output += self.read()
        return output.count(_FRAME_END)

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def queued_seconds(self) -> float:
        """How long the UI's thread has waited for a core that other programs held."""
        return int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[1]) / 1e9


@contextlib.contextmanager
def terminal(size: tuple[int, int], *arguments: str) -> Iterator[Terminal]:
    master, slave = pty.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
    with tempfile.TemporaryDirectory() as data:
        env = {"USB_HANDBRAKE_DATA": data, "TERM": "xterm-256color", "COLORTERM": "truecolor"}
        command = [sys.executable, *arguments]
        process = subprocess.Popen(command, stdin=slave, stdout=slave, stderr=slave, env=env)
        os.close(slave)
        try:
            yield Terminal(master, process)
        finally:
            process.kill()
            process.wait()
            os.close(master)


def first_frame() -> tuple[float, float, float]:
    """Seconds from the command's start to a whole first page: wall, wall less queueing, and CPU."""
    began = time.monotonic()
    with terminal(SIZES[1], "-m", "handbrake_cfg", "--demo") as screen:
        screen.wait_for(b"Duration")
        wall = time.monotonic() - began
        return wall, wall - screen.queued_seconds(), screen.cpu_seconds()


def running(size: tuple[int, int], seconds: float) -> tuple[float, float]:
    """Frames a second, and the share of a core, with the virtual board's own work counted in."""
    with terminal(size, __file__, "--child", "wave") as screen:
        screen.wait_for(b"Duration")
        screen.count_frames(min(8, seconds))  # until the trace is full
        began, cpu = time.monotonic(), screen.cpu_seconds()
        frames = screen.count_frames(seconds)
        took = time.monotonic() - began
        return frames / took, (screen.cpu_seconds() - cpu) / took


def memory(sittings: int) -> list[float]:
    """Resident megabytes after each sitting's worth of samples."""
    with tempfile.NamedTemporaryFile("r") as log:
        with terminal(SIZES[1], __file__, "--child", log.name) as screen:
            while len(Path(log.name).read_text().split()) < sittings:
                screen.count_frames(0.5)
        return [float(line) for line in log][:sittings]


def wave() -> None:
    """The demo, with a lever that never rests, so that every frame has something to draw."""
    from handbrake_cfg.connecting import Source, demo_board
    from handbrake_cfg.tui import run_configurator

    board = demo_board()
    lever, began = board.lever, board.clock()
    # Uncalibrated, the board would take the moving lever's first place for rest. The lever would
    # then read 0 for up to a quarter of the time, with no frame to draw.
    travel = {"rest": round(16 * lever.rest_code), "full": round(16 * lever.full_code)}
    with Source(board).connect() as client:
        client.set({"calibrated_for": "potentiometer", **travel})
        client.save()

    def position(at: float | None = None) -> float:
        return math.acos(math.cos(3 * (board.clock() - began))) / math.pi

    lever.position = position
    run_configurator(Source(board), None)


def replay(log: Path) -> None:
    """The demo's routine, recorded once and then fed to the screen as fast as it draws."""
    from handbrake_cfg.connecting import Source, demo_board
    from handbrake_cfg.device.status import Sample
    from handbrake_cfg.tui.app import Configurator
    from handbrake_cfg.tui.model.tuner import Tuner
    from handbrake_cfg.tui.model.worker import Worker
    from handbrake_cfg.virtual import VirtualBoard

    board = VirtualBoard()
    board.lever.automatic = True
    recorded: list[Sample] = []
    with Source(board).connect() as client:
        while len(recorded) < 7600:
            recorded += client.samples()
    endless = enumerate(itertools.cycle(recorded), 1)

    class Replaying(Worker):
        def _take_samples(self, client: object) -> None:
            for count, sample in itertools.islice(endless, _REPLAYED_A_FRAME * (not self.samples)):
                self.samples.append(dataclasses.replace(sample, time_ms=8 * count))
                if count % SITTING == 0:
                    pages = int(Path("/proc/self/statm").read_text().split()[1])
                    with log.open("a") as file:
                        print(pages * os.sysconf("SC_PAGE_SIZE") / 1e6, file=file)

    Configurator(Tuner(Source(demo_board()), None, Replaying)).run()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="run for a moment, and judge nothing")
    parser.add_argument("--child", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.child:
        wave() if options.child == "wave" else replay(Path(options.child))
        return 0
    met = []

    def report(line: str, within_budget: bool) -> None:
        met.append(within_budget or options.quick)
        print(line + ("" if met[-1] else "  MISSED"), flush=True)

    starts = [first_frame() for _ in range(1 if options.quick else 5)]
    wall, own, cpu = (statistics.median(times) for times in zip(*starts, strict=True))
    line = f"first frame: {wall:.2f} s; {own:.2f} s less waits for a core; {cpu:.2f} s of CPU"
    report(line, own < FIRST_FRAME_S)
    for size in SIZES:
        rate, share = running(size, 1 if options.quick else 20)
        line = f"{size[0]}x{size[1]}: {rate:.1f} frames a second on {share:.1%} of a core"
        report(line, rate >= FRAMES_A_SECOND and share < CORE_SHARE)
    if not options.quick:
        sizes = memory(10)
        line = f"MB after each {SITTING} samples: " + " ".join(f"{size:.1f}" for size in sizes)
        report(line, sizes[-1] - sizes[0] < GROWTH_MB)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
