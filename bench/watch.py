"""Measures `handbrake-cfg watch` among many processes: its share of a core, and its delay.

Run on Linux: python -m bench.watch [--processes N] [--seconds S]. It exits with 1 if a target is
missed. The handbrake is the virtual one, whose simulation is counted in the delay.
"""

import argparse
import contextlib
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import psutil

from handbrake_cfg.games.game_list import Game, add_game

CORE_SHARE, DELAY_S = 0.01, 2.0
GAMES, RACES = 20, 10

_WATCH = (sys.executable, "-m", "handbrake_cfg", "--demo", "--json", "watch")


@contextlib.contextmanager
def running(command: Sequence[str | Path]) -> Iterator[subprocess.Popen[bytes]]:
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdout=pipe if command == _WATCH else None) as process:
        try:
            yield process
        finally:
            process.kill()


def core_share(watch: subprocess.Popen[bytes], seconds: float) -> float:
    def used_s() -> float:  # psutil's times count only hundredths of a second
        return int(Path(f"/proc/{watch.pid}/schedstat").read_bytes().split()[0]) / 1e9

    time.sleep(min(3, seconds))  # a new process is read more often at first
    before = used_s()
    time.sleep(seconds)
    return (used_s() - before) / seconds


def delay(watch: subprocess.Popen[bytes]) -> float:
    assert watch.stdout
    began = time.monotonic()
    if b"active_profile" not in watch.stdout.readline():
        raise SystemExit("watch has ended")
    return time.monotonic() - began


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--processes", type=int, default=300, help="to start beside the PC's own")
    parser.add_argument("--seconds", type=float, default=20, help="for each share of a core")
    parser.add_argument("--quick", action="store_true", help="only show that it runs")
    options = parser.parse_args()
    if options.quick:
        options.processes, options.seconds = 5, 0.5
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as processes:
        os.environ["USB_HANDBRAKE_DATA"] = folder
        for number in range(GAMES):
            add_game(Game(f"bench-rally-{number}.exe", 2))
        game = (shutil.copy("/bin/sleep", Path(folder, "bench-rally-0.exe")), "1000")
        for _ in range(options.processes):
            processes.enter_context(running(("sleep", "1000")))
        watch = processes.enter_context(running(_WATCH))
        with running(game):
            delay(watch)
            shares = {"in a game": core_share(watch, options.seconds)}
        delay(watch)
        shares["between games"] = core_share(watch, options.seconds)
        delays = []
        for _ in range(1 if options.quick else RACES):
            time.sleep(random.random())
            with running(game):
                delays.append(delay(watch))
            delays.append(delay(watch))
        count, memory = len(psutil.pids()), psutil.Process(watch.pid).memory_info().rss
    print(f"{count} processes, {GAMES} games listed, {memory / 1e6:.0f} MB")
    for when, share in shares.items():
        print(f"{share:.2%} of a core {when} (target {CORE_SHARE:.0%})")
    print(f"{max(delays):.2f} s for the slowest of {len(delays)} switches (target {DELAY_S:g} s)")
    missed = max(shares.values()) >= CORE_SHARE or max(delays) >= DELAY_S
    return int(missed and not options.quick)


if __name__ == "__main__":
    sys.exit(main())
