"""The designs whose printed kits are tested."""

import random
from functools import cache, partial

from handbrake_mech.inputs.springs_csv import catalogue
from handbrake_mech.solve.search import solve
from tests.mechanics.frames.steel.builds import shipped


def _solve(force_kg, travel_deg, sections):
    wanted = shipped("printed").changed(
        target={"force_kg": force_kg}, handle={"travel_deg": travel_deg}
    )
    ranked = solve(wanted.changed(**sections), catalogue(), (170, 260), candidates=10**7).ranked
    return ranked[0][1] if ranked else None


def solved(force_kg, travel_deg=20.0, **sections):
    """What `solve --catalogue` finds from `init --printed`, with any other keys."""
    design = _solve(force_kg, travel_deg, sections)
    assert design, "solve finds nothing"
    return design


@cache
def drawn(seed):
    """The first of a seed's random wishes that solve can meet. Odd seeds have an AS5600."""
    draw = random.Random(seed)
    while True:
        module = draw.choice([1.0, 1.25, 1.5])
        sections = {
            "sensor": {"kind": "as5600" if seed % 2 else "pot"},
            "printed": {
                "mounting": draw.choice(["top", "side", "desk"]),
                "grip_diameter_mm": draw.randint(33, 40),
                "bumpers": draw.choice(["bought", "tpu"]),
                "bumper_diameter_mm": draw.randint(23, 26),
                "bumper_height_mm": draw.randint(10, 18),
            },
            "gears": {
                "module_mm": module,
                "handle_teeth": round(90 / module),
                "pot_teeth": round(30 / module),
                "face_width_mm": draw.choice([6.0, 8.0]),
            },
            "pot": {"shaft": draw.choice(["knurled", "flat", "round"])},
            "as5600": {
                "board_length_mm": draw.randint(23, 40),
                "board_width_mm": draw.randint(23, 40),
                "chip_along_mm": draw.randint(-3, 3),
                "chip_across_mm": draw.randint(-3, 3),
            },
            "print": {"clearance_mm": draw.choice([0.1, 0.2, 0.3, 0.4])},
        }
        if design := _solve(round(draw.uniform(2, 6), 1), min(draw.randint(12, 22), 20), sections):
            return design


BUILDS = {
    "shipped": partial(shipped, "printed"),
    "random 1": partial(drawn, 1),
}
SLOW_BUILDS = {
    "lightest": partial(solved, 2),
    "heaviest": partial(solved, 6),
    "heaviest AS5600": partial(solved, 6, sensor={"kind": "as5600"}),
    "shortest travel": partial(solved, 4, 12),
    "coarse gears": partial(
        solved, 3, gears={"module_mm": 1.25, "handle_teeth": 72, "pot_teeth": 24}
    ),
    "small bumpers": partial(solved, 3, printed={"bumper_diameter_mm": 23, "bumper_bore_mm": 10}),
    **{f"random {seed}": partial(drawn, seed) for seed in (0, *range(2, 10))},
}
