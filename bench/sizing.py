"""Time the report, solve and kit as whole processes; exit 1 if a budget is missed. POSIX only."""

import argparse
import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from typing import NamedTuple

SCRIPT = Path(__file__).parents[1] / "mechanics" / "spring_sizing.py"
BUILD = str(SCRIPT.resolve().parent / "handbrake_mech" / "data" / "recommended.toml")
PRINTED = str(Path(BUILD).with_name("printed.toml"))
RSS_PER_MB = 1e6 if sys.platform == "darwin" else 1e6 / 1024


class Cost(NamedTuple):
    wall_s: float
    cpu_s: float
    peak_mb: float
    candidates: float


def run_once(args: list[str]) -> Cost:
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, SCRIPT.resolve(), *args], stdout=output, cwd=folder
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"{args} failed with status {process.returncode}")
        output.seek(0)
        candidates = json.load(output)["candidates"] if "solve" in args else 0
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / RSS_PER_MB, candidates)


def measure(name: str, args: list[str], runs: int) -> Cost:
    cost = Cost(*map(median, zip(*(run_once(args) for _ in range(runs)), strict=True)))
    times = f"{cost.wall_s:8.2f}{cost.cpu_s:8.2f}"
    print(f"{name:14}{cost.candidates:12,.0f}{times}{cost.peak_mb:9.0f}{runs:6}")
    return cost


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="one short run, and no budgets")
    if parser.parse_args().quick:
        measure("report", [BUILD], 1)
        measure("one spring", ["solve", BUILD, "--json", "--candidates", "100000"], 1)
        return 0
    load = os.getloadavg()[0]
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, load {load:.1f}; medians")
    print(f"{'':14}{'candidates':>12}{'wall s':>8}{'CPU s':>8}{'peak MB':>9}{'runs':>6}")
    report = measure("report", [], 11)
    kit_report = measure("report, a kit", [BUILD], 11)
    solve = ["solve", BUILD, "--json", "--candidates"]
    million = measure("one spring", [*solve, "1000000"], 5)
    # Twenty times as many pass, and only those that may pass are laid out.
    short = measure("10° of travel", [*solve, "1000000", "--travel-deg", "10"], 5)
    catalogue = measure("catalogue", [*solve, "1000000", "--catalogue"], 5)
    tenfold = measure("one spring", [*solve, "10000000"], 3)
    millions = (million, short, catalogue)
    each = [(cost.cpu_s - report.cpu_s) / cost.candidates for cost in (million, tenfold)]
    print(f"CPU time a candidate, less start-up: {each[0] * 1e9:.0f} ns and {each[1] * 1e9:.0f} ns")
    budgets = {
        "the report takes under 0.5 s": max(report.wall_s, kit_report.wall_s) < 0.5,
        "a million candidates take under 2 s": all(
            cost.candidates >= 1e6 and cost.wall_s < 2 for cost in millions
        ),
        "and under 500 MB": max(cost.peak_mb for cost in millions) < 500,
        "ten million take linear time": tenfold.candidates >= 1e7 and each[1] < 1.25 * each[0],
        "and at most 10% more memory": tenfold.peak_mb < 1.1 * million.peak_mb,
    }
    if find_spec("build123d"):
        kit = measure("printed kit", ["kit", PRINTED], 3)
        budgets["the printed kit is made in under 15 s"] = kit.wall_s < 15
    else:
        print("The printed kit is not timed, because it needs the cad extra.")
    for budget, met in budgets.items():
        print(f"{'ok' if met else 'MISSED':8}{budget}")
    return 0 if all(budgets.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
