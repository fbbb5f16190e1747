"""How fast each load cell follows a pull, fails and recovers, in the emulator.

Run from the checkout: python -m bench.sensors
"""

import argparse
from statistics import mean

from bench.emulated import run_benchmark
from tests.emulator.bench_board import connect, new_pico, start
from tests.emulator.test_sensors import CELL_FULL, CELL_REST, LINEAR, us_until, window, wire

CHIPS = (("hx711", 10), ("hx711", 80), ("nau7802", 320))
TRIALS = 6


def measure(sensor: str, rate: int, count: int) -> list[float]:
    """Readings a second, then mean ms to half of a step, to release, and to recover."""
    with new_pico(window(sensor) | LINEAR) as pico:
        cell = wire(pico, sensor, **({"rate": rate} if sensor == "hx711" else {}))
        start(pico).run(2200)
        readings = connect(pico).status().readings_per_second
        period_ms, trials = 1000 / rate, []
        for trial in range(count):
            pico.run(period_ms * (8 + trial / TRIALS))  # each at another point in a conversion
            cell.input.set(CELL_FULL)
            lag = us_until(pico, lambda axis: axis >= 16384)
            pico.run(period_ms * (8 + trial / TRIALS))
            cell.unplug()
            release = us_until(pico, lambda axis: axis == 0)
            cell.plug()
            trials.append((lag, release, us_until(pico, lambda axis: axis > 0)))
            cell.input.set(CELL_REST)
    return [readings, *(mean(column) / 1000 for column in zip(*trials, strict=True))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only show that it runs")
    quick = parser.parse_args().quick
    print("| Chip | Readings a second | Half of a step, ms | Released, ms | Back, ms |")
    for sensor, rate in CHIPS[1:2] if quick else CHIPS:
        figures = measure(sensor, rate, 1 if quick else TRIALS)
        cells = " | ".join(f"{figure:.0f}" for figure in figures)
        print(f"| {sensor.upper()} at {rate} | {cells} |", flush=True)


if __name__ == "__main__":
    run_benchmark(main)
