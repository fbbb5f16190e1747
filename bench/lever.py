"""Latency and noise of the firmware in the emulator, beside models of the peers.

Run from the checkout: python -m bench.lever [--plot docs/images/latency-noise.svg]
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from bench import emulated, movements
from bench.emulated import play, run_benchmark
from bench.movements import (
    Movement,
    Trace,
    creep,
    hold,
    latencies,
    pulls,
    release_ms,
    releases,
    slow_sine,
    tracking_error,
)
from bench.peers import PEERS, Model
from tests.emulator.bench_board import (
    CALIBRATED,
    DEVICE,
    REST,
    SPAN,
    connect,
    new_pico,
    start,
)
from tests.rigs.pico import Pico

Score = tuple[float, float, float]  # latency, noise, tracking error
Player = Callable[[Movement], Trace]

OURS, OURS_STOCK = "**USB Handbrake**", "**USB Handbrake**, stock image"
NOISE_CODES = 4
WHEEL_BASE_CODES, WHEEL_BASE_HZ = 200, 3400
WIDE_CODES = (511, 1535, 2559, 3583)
_SINES = ((40, 3400), (200, 3400), (200, 1005), (200, 20_000), (200, 500), (20, 50))
_HIDE_DMA = b"import sys\nsys.modules['analogbufio'] = sys\n"


class Lengths:
    """How long each run is. A quick run only shows that the benchmark works."""

    def __init__(self, quick: bool) -> None:
        self._quick = quick

    def count(self, full: int) -> int:
        return 1 if self._quick else full

    def ms(self, full: int) -> int:
        return 50 if self._quick else full

    def of(self, cases: Sequence[Any]) -> Sequence[Any]:
        return cases[:1] if self._quick else cases


def score(player: Player, strokes: Movement, still: Movement, sine: Movement) -> Score:
    return (
        latencies(strokes, player(strokes)).mean(),
        movements.noise(still, player(still)),
        tracking_error(sine, player(sine)),
    )


def play_to_model(model: Model, amplitude: float, movement: Movement) -> Trace:
    random = np.random.default_rng(2)

    def convert(times: np.ndarray) -> np.ndarray:
        wheel_base = amplitude * np.sin(2 * np.pi * WHEEL_BASE_HZ * times / 1000 + 1)
        return np.rint(random.normal(REST + SPAN * movement.at(times) + wheel_base, NOISE_CODES))

    times, codes = model(convert, movement.duration)
    return Trace(times, (codes - REST) / SPAN)


def compare(run: Lengths) -> dict[str, Score]:
    moves = pulls(run.count(100)), hold(run.ms(10_000)), slow_sine(run.ms(5000))
    falls = releases(run.count(10))
    quiet, released, disturbed = {}, {}, {}
    for name, fast in ((OURS, True), (OURS_STOCK, False)):
        with new_pico(CALIBRATED, fast=fast) as pico:
            quiet[name] = score(partial(play, start(pico)), *moves)
            released[name] = release_ms(falls, play(pico, falls))
            pico.lever.add_sine(WHEEL_BASE_CODES, WHEEL_BASE_HZ)
            pico.run(500)
            disturbed[name] = hold_error(partial(play, pico), run)
    for name, model in PEERS.items():
        quiet[name] = score(partial(play_to_model, model, 0), *moves)
        released[name] = release_ms(falls, play_to_model(model, 0, falls))
        disturbed[name] = hold_error(partial(play_to_model, model, WHEEL_BASE_CODES), run)
    rows = [
        (name, *_formatted(quiet[name]), f"{released[name]:.0f} ms", f"{disturbed[name]:.2f}%")
        for name in quiet
    ]
    heads = ("", "pull latency", "hold noise", "slow tracking", "release time")
    table((*heads, "error beside a wheel base"), rows)
    return quiet


def hold_error(player: Player, run: Lengths) -> float:
    still = hold(run.ms(3000))
    return tracking_error(still, player(still))


def interference(run: Lengths) -> None:
    inputs = [(f"±{codes} at {hz:,} Hz", NOISE_CODES, codes, hz) for codes, hz in _SINES]
    inputs += [(f"white noise of {codes}", codes, 0, 0) for codes in (40, 120)]
    rows, strokes = [], pulls(run.count(20))
    with new_pico(CALIBRATED) as pico:
        start(pico)
        for name, noise, codes, hz in run.of(inputs):
            pico.lever.stop_sines()
            pico.lever.noise = NOISE_CODES
            pico.run(run.ms(3000))  # until it has forgotten the last
            pico.lever.noise = noise
            pico.lever.add_sine(codes, hz)
            pico.run(500)
            error = hold_error(partial(play, pico), run)
            latency = latencies(strokes, play(pico, strokes)).mean()
            at_rest = emulated.axis_of(play(pico, hold(run.ms(1000), 0)))[1:].max(initial=0)
            with connect(pico) as client:
                notice = "yes" if client.status().noisy else "no"
            rows.append((name, f"{error:.2f}%", f"{latency:.1f} ms", f"{at_rest:.0f}", notice))
    table(("input (ADC codes)", "hold error", "pull latency", "axis at rest", "notice"), rows)


def wide_codes(run: Lengths) -> None:
    rows, sine = [], slow_sine(run.ms(2000))
    with new_pico(CALIBRATED) as pico:
        client = connect(start(pico))
        for noise in run.of((1, NOISE_CODES)):
            pico.lever.noise, errors = noise, []
            for converter, code in enumerate(run.of(WIDE_CODES)):
                pico.adc.choose(converter)
                errors.append(emulated.error_across(pico, client, code, sine))
            rows.append((noise, *(f"{error:.2f}%" for error in errors)))
    table(("noise (ADC codes)", *map(str, WIDE_CODES)), rows)


def other_inputs(run: Lengths) -> None:
    def row(name: str, pico: Pico) -> tuple[str, ...]:
        player = partial(play, pico)
        figures = score(player, pulls(run.count(20)), hold(run.ms(4000)), slow_sine(run.ms(2000)))
        snaps, stops = pulls(run.count(10), stroke_ms=20), pulls(run.count(5), 20, top=0.6)
        slow = creep(run.ms(10_000))
        snapped, stopped = player(snaps), player(stops)
        after_release = Trace(snapped.times, emulated.axis_of(snapped)).held_at(snaps.times[5::4])
        return (
            name,
            *_formatted(figures),
            f"{latencies(snaps, snapped).mean():.2f} ms",
            f"{tracking_error(slow, player(slow)):.3f}%",
            f"{100 * (stopped.values.max() - 0.6):z.2f}%",
            f"{after_release.max():.0f}",
        )

    rows = []
    with new_pico(CALIBRATED) as pico:
        start(pico)
        for codes in run.of((0, 1, 4, 12)):
            pico.lever.noise = codes
            pico.run(run.ms(1500))  # the filter measures the noise
            rows.append(row(f"noise of {codes}", pico))
        pico.lever.noise = NOISE_CODES
        pico.lever.add_sine(2, 50)
        pico.run(run.ms(1500))
        rows.append(row("50 Hz hum of ±2", pico))
        pico.lever.stop_sines()
        pico.usb.clock_ppm = 250
        rows.append(row("PC's clock 250 ppm fast", pico))
        pico.usb.clock_ppm = 0
        with connect(pico) as client:
            for level in run.of((0, 10)):
                client.set({"smoothing": level})
                rows.append(row(f"smoothing {level}", pico))
    with new_pico(
        CALIBRATED, files={"code.py": _HIDE_DMA + (DEVICE / "code.py").read_bytes()}
    ) as pico:
        rows.append(row("`AnalogIn`, no DMA", start(pico)))
    heads = ("input (ADC codes)", "pull", "hold noise", "slow tracking", "20 ms snap", "10 s creep")
    table((*heads, "peak past a stop", "axis after a release"), rows)


def costs(run: Lengths) -> None:
    def rates(pico: Pico, clock: str) -> list[tuple[str, object]]:
        ms = run.ms(10_000)
        return [
            (f"reports a second{view}{clock}", round(emulated.reports_per_second(pico, ms, on)))
            for on, view in ((False, ""), (True, ", live view open"))
        ]

    with new_pico(CALIBRATED) as pico:
        start(pico)
        stall = emulated.profile_change_stall_ms(pico)
        rows = rates(pico, "")
    with new_pico(CALIBRATED | {"fast_clock": False}) as pico:
        rows += rates(start(pico), ", at 125 MHz")
        strokes = pulls(run.count(40))
        latency = latencies(strokes, play(pico, strokes)).mean()
    grown, free = emulated.heap(max(200, run.ms(10_000)))
    from_code, from_power = emulated.start_up_seconds()
    rows += [
        ("pull latency at 125 MHz", f"{latency:.2f} ms"),
        ("bytes allocated in 10,000 passes", grown),
        ("heap free", f"{free:.0%}"),
        ("axis stalled by a change to a 12-point profile", f"{stall:.0f} ms"),
        ("first report after `code.py` starts", f"{from_code:.2f} s"),
        ("first report after the very first power-up", f"{from_power:.1f} s"),
    ]
    table(("measure", "result"), rows)


def plot(scores: dict[str, Score], path: str) -> None:
    import matplotlib.pyplot as plt
    from matplotlib.ticker import FormatStrFormatter, NullFormatter

    plt.rcParams.update({"svg.hashsalt": "", "svg.fonttype": "none"})
    figure, axes = plt.subplots(figsize=(7.5, 4.6), layout="constrained")
    for name, (latency, noise, _) in scores.items():
        colour = "#c2410c" if name in (OURS, OURS_STOCK) else "#475569"
        axes.plot(latency, noise, "D" if name in (OURS, OURS_STOCK) else "o", color=colour)
        label = name.replace("*", "")
        axes.annotate(label, (latency, noise), (7, 3), textcoords="offset points", color=colour)
    axes.set(xscale="log", yscale="log", xlim=(0.35, 90), ylim=(0.01, 1))
    axes.set(xlabel="pull latency (ms)", ylabel="hold noise (% of the travel)")
    axes.set_title("Lower left is better. Diamonds are emulated, and dots are models.", size=10)
    axes.set_xticks([0.5, 1, 2, 5, 10, 20, 50])
    axes.set_yticks([0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(major_formatter=FormatStrFormatter("%g"), minor_formatter=NullFormatter())
    axes.grid(alpha=0.3)
    figure.savefig(path, metadata={"Date": None} if path.endswith(".svg") else None)


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for row in (heads, ["---"] * len(heads), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def _formatted(figures: Score) -> tuple[str, str, str]:
    latency, noise, tracking = figures
    return f"{latency:.2f} ms", f"{noise:.3f}%", f"{tracking:.3f}%"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="FILE", help="draw latency against noise")
    parser.add_argument("--quick", action="store_true", help="only show that it runs")
    arguments = parser.parse_args()
    run = Lengths(arguments.quick)
    compared = compare(run)
    if arguments.plot:
        plot(compared, arguments.plot)
    for measure in (costs, interference, wide_codes, other_inputs):
        measure(run)


if __name__ == "__main__":
    run_benchmark(main)
