"""The preload limit that the manual states is safe, and is the most that is."""

import random
import re
from functools import cache
from pathlib import Path

import pytest

from handbrake_mech.checks.preload import preload_warning
from handbrake_mech.cli.init import DATA
from handbrake_mech.core.mechanisms import frame_of, mechanisms
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.inputs.springs_csv import catalogue
from handbrake_mech.report.results import evaluate, failures
from handbrake_mech.solve.search import solve
from tests.mechanics.cam.designs import light

OLD = Path(__file__).parents[1] / "samples" / "0.2.0"
# More preload may fail these without harm. Any other check is one of strength or life.
HARMLESS = {
    *("hand_force", "force_rises", "rest_force", "soft_spring", "stiff_spring", "friction"),
    *("strut_room", "cell_counts", "preload_room"),
    # The same number in a file shapes another cam, which may not fit.
    *("cam_pressure_angle", "cam_undercut", "cam_hollow", "cam_clash", "stop_clash"),
}


def seeded(seed):
    draw = random.Random(seed)
    while True:
        length = draw.randint(200, 350)
        wanted = Design().changed(
            target={"force_kg": round(draw.uniform(2, 16), 1)},
            handle={"travel_deg": draw.randint(12, 30), "length_mm": length},
            sensor={"kind": draw.choice(["pot", "load_cell", "as5600"])},
        )
        if ranked := solve(wanted, catalogue(), (length, length), candidates=200_000).ranked:
            return ranked[0][1]


DESIGNS = {
    "recommended": lambda: load_feasible(DATA / "recommended.toml"),
    "firm": lambda: load_feasible(DATA / "firm.toml"),
    "old recommended": lambda: load_feasible(OLD / "recommended.toml"),
    "old firm": lambda: load_feasible(OLD / "firm_load_cell.toml"),
    "cam": light,
    **{f"seed {seed}": cache(lambda seed=seed: seeded(seed)) for seed in range(30)},
}
each_design = pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[pytest.mark.slow] * (at >= 11)) for at, name in enumerate(DESIGNS)],
)


def harm_at(design, preload):
    """Both for a file with that preload, and for a finished handbrake whose nut is turned."""
    built = design
    for mechanism in mechanisms(design):
        built = mechanism.as_built(built)
    tried = (one.changed(spring={"preload_mm": preload}) for one in {design, built})
    return {check["name"] for one in tried for check in failures(evaluate(one))} - HARMLESS


@each_design
def test_nothing_fails_at_the_manuals_limit_and_something_does_just_past_it(name):
    design = DESIGNS[name]()
    shortest = float(re.search(r"shorter than ([\d.]+) mm", preload_warning(design))[1])
    by_manual = design.spring.free_length_mm - shortest
    most = evaluate(design)["adjuster"]["most_preload_mm"]
    assert most - 0.1 - 1e-9 <= by_manual <= most + 1e-9
    assert harm_at(design, by_manual) == harm_at(design, most) == set()
    is_the_rods_end = most + 0.02 > frame_of(design).preload_room(design)
    assert is_the_rods_end or harm_at(design, most + 0.02)


@pytest.mark.parametrize("name", ["recommended", "firm"])
def test_a_shipped_design_has_room_to_make_up_for_a_soft_spring(name):
    adjuster = evaluate(DESIGNS[name]())["adjuster"]
    assert adjuster["most_preload_mm"] >= adjuster["soft_preload_mm"]


def test_a_design_that_is_weak_at_every_preload_has_no_limit_and_says_so():
    design = DESIGNS["recommended"]().changed(handle={"yank_n": 2000})
    assert evaluate(design)["adjuster"]["most_preload_mm"] is None
    assert "no setting is safe" in preload_warning(design)
