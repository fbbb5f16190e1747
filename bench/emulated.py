"""Plays lever movements to the firmware in the emulator, and records what the host gets."""

import sys
from collections.abc import Callable

import numpy as np
import pytest

from bench.movements import DEAD_ZONE, Movement, Trace, pulls, releases, tracking_error, zigzag
from handbrake_cfg import Client
from handbrake_fw.link import protocol
from handbrake_fw.usb.descriptors import JOYSTICK_ID
from tests import handle
from tests.emulator.bench_board import (
    CALIBRATED,
    DEVICE,
    REST,
    SPAN,
    axis_values,
    connect,
    game,
    new_pico,
)
from tests.rigs.pico import Pico


def run_benchmark(main: Callable[[], None]) -> None:
    """Says what is missing if the emulator cannot run. As in the tests, `--quick` then skips."""
    try:
        main()
    except pytest.skip.Exception as missing:
        print(f"Skipped: {missing}", file=sys.stderr)
        sys.exit(0 if "--quick" in sys.argv else 1)


def play(pico: Pico, movement: Movement, rest: int = REST, live_view: bool = False) -> Trace:
    """The axis, mapped back through the dead zones to a share of the lever's travel."""
    pico.lever.move(rest + SPAN * movement.positions[0], 20)
    pico.run(40)
    client = connect(pico) if live_view else None
    if client:
        client.settings()
    began, first, held = pico.now_us, len(pico.usb.reports), game(pico).axis
    pico.lever.follow(zip(movement.times, rest + SPAN * movement.positions, strict=True))
    if client:
        _watch(pico, client, began + movement.duration * 1000)
    else:
        pico.run(movement.duration)
    reports = [report for report in pico.usb.reports[first:] if report.data[0] == JOYSTICK_ID]
    times = np.array([0] + [(report.time_us - began) / 1000 for report in reports])
    axis = np.array([held, *axis_values(reports)]) / 32767
    return Trace(times, DEAD_ZONE + axis * (1 - 2 * DEAD_ZONE))


def error_across(pico: Pico, client: Client, code: int, movement: Movement) -> float:
    """The tracking error with this code at half travel, calibrated by what the ends read."""
    rest, ends = code - SPAN // 2, {}
    for name, level in (("full", rest + SPAN), ("rest", rest)):
        pico.lever.move(level, 100)
        pico.run(200)
        ends[name] = round(np.mean([client.status().reading for _ in range(20)]))
    client.set(ends)
    pico.run(500)  # the correction follows the noise
    return tracking_error(movement, play(pico, movement, rest))


def axis_of(trace: Trace) -> np.ndarray:
    return np.rint((trace.values - DEAD_ZONE) / (1 - 2 * DEAD_ZONE) * 32767)


def _watch(pico: Pico, client: Client, until_us: float) -> None:
    """As the configurator does: samples all the time, and the status twice a second."""
    with client:
        asked = pico.now_us
        while pico.now_us < until_us:
            client.samples(0.02)
            if pico.now_us - asked > 500_000:
                asked = pico.now_us
                client.status()
        client._ask(protocol.LIVE, b"\0")  # or the samples would run on into the next measurement


def reports_per_second(pico: Pico, ms: float = 3000, live_view: bool = False) -> float:
    """Joystick reports while the lever never stops."""
    play(pico, zigzag(1000))  # the firmware adapts to the processor's speed
    movement = zigzag(ms + 100)
    times = play(pico, movement, live_view=live_view).times
    return np.count_nonzero((times >= 100) & (times < movement.duration)) * 1000 / ms


def profile_change_stall_ms(pico: Pico) -> float:
    """The longest wait between joystick reports while a profile with 12 points is switched to."""
    curve = [(9 * n, n * n * 0.8) for n in range(1, 11)]
    with connect(pico) as client:
        client.set({"profile.2.curve": curve})
        pico.lever.set(REST + SPAN * 0.1)
        pico.lever.move(REST + SPAN * 0.9, 400)
        pico.run(100)
        first = len(pico.usb.reports)
        client.set({"active_profile": 2})
        pico.run(50)
        times = [r.time_us for r in pico.usb.reports[first - 1 :] if r.data[0] == JOYSTICK_ID]
        client.revert()
    return np.diff(times).max() / 1000


_HEAP_PROBE = """
import gc
from handbrake_fw.handbrake import Handbrake
from handbrake_fw.board.real_board import RealBoard

def probe(step):
    for _ in range(300):
        step()
    gc.collect()
    gc.disable()
    used = gc.mem_alloc()
    for _ in range(%d):
        step()
    grown = gc.mem_alloc() - used
    print("heap", grown, used, gc.mem_free(), "done")

probe(Handbrake(RealBoard()).step)
"""


def heap(passes: int, wheel_base: float = 0) -> tuple[int, float]:
    """Bytes allocated over a dropout, a break, a bounce and pulls, and the heap's free share."""
    with new_pico(CALIBRATED, files={"code.py": _HEAP_PROBE % passes}) as pico:
        pico.lever.add_sine(wheel_base, 3400)
        pico.next_report()
        snap, falls = pulls(1, stroke_ms=12), releases(1)
        movement = pulls(passes // 200)
        breaks = [(400, REST), (400, 0), (405, 0), (405, REST), (450, REST), (450, 0), (500, 0)]
        times, places = handle.joined(
            handle.hold(0, 600),
            (snap.times, snap.positions),
            (falls.times, falls.positions),
            (movement.times, movement.positions),
        )
        strokes = zip(times[1:], REST + SPAN * places[1:], strict=True)
        pico.lever.follow([*breaks, *strokes])
        pico.console.expect("heap ", passes + 5000)
        grown, used, free = map(int, pico.console.expect("done").split())
    return grown, free / (used + free)


_RAISE_GP15 = (
    b"import board, digitalio\ndigitalio.DigitalInOut(board.GP15).switch_to_output(True)\n"
)


def start_up_seconds(version: int = 10) -> tuple[float, float]:
    """To the first report: from code.py's first line, and from power-up."""
    code = _RAISE_GP15 + (DEVICE / "code.py").read_bytes()
    with new_pico(CALIBRATED, version=version, files={"code.py": code}) as pico:
        reported = pico.next_report().time_us
        began = next(edge.time_us for edge in pico.pins[15].changes if edge.level)
    return (reported - began) / 1e6, reported / 1e6
