"""Cam builds as solve finds them, each found once."""

import random
from functools import cache

from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.springs_csv import catalogue
from handbrake_mech.solve.search import solve


def search(feel, force_kg, travel_deg=20.0, sensor="pot", spring=""):
    """Over the catalogue, or over those of its springs whose name has these words."""
    wanted = Design().changed(
        cam={"feel": feel},
        target={"force_kg": force_kg},
        handle={"travel_deg": travel_deg},
        sensor={"kind": sensor},
    )
    springs = [one for one in catalogue() if spring in one.name]
    return solve(wanted, springs, (175.0, 325.0), top=1)


@cache
def solved_cam(*wish, **more):
    ranked = search(*wish, **more).ranked
    assert ranked, "solve finds nothing"
    return ranked[0][1]


def light():
    return solved_cam("hydraulic", 2.5, spring="2.5x25x74.5")


def random_feel(draw):
    """Up to six points that may rise or fall, one of which is the full force."""
    travels = [0, *sorted(draw.sample(range(15, 90, 14), draw.randint(1, 4))), 100]
    forces = [draw.randint(15, 100) for _ in travels]
    forces[draw.randrange(1, len(forces))] = 100
    return " ".join(f"{travel}:{force}" for travel, force in zip(travels, forces, strict=True))


def drawn_cam(seed):
    """The first of a seed's random wishes that solve can meet."""
    draw = random.Random(seed)
    while True:
        wish = random_feel(draw), round(draw.uniform(2, 15), 1), float(draw.randint(12, 32))
        if ranked := search(*wish).ranked:
            return ranked[0][1]
