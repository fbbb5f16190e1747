"""The designs whose kits are tested. A new kind of build needs only a line in a table."""

import random
from functools import partial
from importlib.resources import files

from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.inputs.springs_csv import catalogue
from handbrake_mech.solve.search import solve
from tests.mechanics.cam.designs import drawn_cam, solved_cam


def shipped(name):
    return load_feasible(files("handbrake_mech") / "data" / f"{name}.toml")


def _solve(force_kg, travel_deg, length_mm, sections):
    wanted = Design().changed(
        target={"force_kg": force_kg}, handle={"travel_deg": travel_deg, "length_mm": length_mm}
    )
    lengths = (0.9 * length_mm, 1.1 * length_mm)
    ranked = solve(wanted.changed(**sections), catalogue(), lengths, candidates=200_000).ranked
    return ranked[0][1] if ranked else None


def solved(force_kg, travel_deg=20.0, length_mm=250.0, **sections):
    """What `solve --catalogue` finds, with any other keys: sensor={"kind": "as5600"}."""
    design = _solve(force_kg, travel_deg, length_mm, sections)
    assert design, "solve finds nothing"
    return design


def drawn(seed):
    """The first of a seed's random wishes that solve can meet."""
    draw = random.Random(seed)
    while True:
        wish = round(draw.uniform(2, 20), 1), draw.randint(10, 40), draw.randint(180, 450)
        module = draw.choice([0.8, 1.0, 1.25])
        sections = {
            "frame": {
                "plate_mm": draw.choice([2.0, 3.0, 4.0, 5.0]),
                "bolt_mm": draw.choice([6.0, 6.0, 8.0, 10.0]),
                "grip_length_mm": draw.randint(90, 130),
                "grip_diameter_mm": draw.randint(28, 40),
            },
            "gears": {
                "module_mm": module,
                "handle_teeth": draw.randint(50, 110),
                "pot_teeth": draw.randint(20, 36),
                "face_width_mm": draw.choice([6.0, 8.0, 10.0]),
            },
            "pot": {"shaft": draw.choice(["knurled", "flat", "round"])},
            "print": {"clearance_mm": draw.choice([0.1, 0.2, 0.4])},
        }
        if design := _solve(*wish, sections):
            return design


_LOPSIDED_BOARD = {"board_length_mm": 40, "chip_along_mm": -9, "chip_across_mm": 8}
_LARGE_CELL = {"outer_diameter_mm": 38, "bore_mm": 16, "height_mm": 16, "board_length_mm": 45}
BUILDS = {
    "light": partial(shipped, "recommended"),
    "middle": partial(shipped, "firm"),
    "heavy": partial(solved, 20),
    "random 0": partial(drawn, 0),
    "random 1": partial(drawn, 1),
    "load cell": partial(solved, 10, sensor={"kind": "load_cell"}),
    "AS5600": partial(solved, 5, sensor={"kind": "as5600"}, as5600=_LOPSIDED_BOARD),
    "cam": partial(solved_cam, "hydraulic", 10.0),
}
SLOW_BUILDS = {
    "light load cell": partial(solved, 2, sensor={"kind": "load_cell"}),
    "large load cell": partial(solved, 20, sensor={"kind": "load_cell"}, load_cell=_LARGE_CELL),
    "heavy AS5600": partial(solved, 20, sensor={"kind": "as5600"}),
    "cam, lightest": partial(solved_cam, "progressive", 2.0, 30.0),
    "cam, heaviest": partial(solved_cam, "constant", 16.0),
    "cam and load cell": partial(solved_cam, "linear", 8.0, sensor="load_cell"),
    "cam and AS5600": partial(solved_cam, "constant", 4.0, 12.0, sensor="as5600"),
    **{f"cam, random {seed}": partial(drawn_cam, seed) for seed in range(4)},
    "lightest": partial(solved, 2),
    "short travel": partial(solved, 8, travel_deg=10),
    "long travel": partial(solved, 4, travel_deg=40, length_mm=300),
    "long handle": partial(solved, 12, length_mm=450),
    "longest travel": partial(solved, 3, travel_deg=50, length_mm=320),
    "short handle": partial(solved, 3, length_mm=170, frame={"grip_length_mm": 70}),
    "thickest parts": partial(
        solved,
        20,
        length_mm=400,
        handle={"bar_width_mm": 40, "bar_thickness_mm": 10},
        frame={"plate_mm": 8, "bolt_mm": 12, "rod_mm": 10, "grip_length_mm": 200},
        shaft={"handle_diameter_mm": 12, "strut_diameter_mm": 12},
    ),
    "large gears": partial(
        solved,
        5,
        gears={"module_mm": 1.5, "handle_teeth": 110, "pot_teeth": 45, "face_width_mm": 14},
        print={"hub_height_mm": 12, "spare_teeth": 6},
        torsion_spring={"inner_diameter_mm": 20, "wire_mm": 1.2},
    ),
    "small pinion, long sweep": partial(
        solved,
        5,
        travel_deg=30,
        gears={"module_mm": 0.8, "handle_teeth": 175, "pot_teeth": 20, "face_width_mm": 12},
        pot={"jam_torque_n_mm": 200},
    ),
    "whole gears": partial(
        solved,
        5,
        travel_deg=30,
        gears={"handle_teeth": 36, "pot_teeth": 24, "face_width_mm": 8},
        print={"spare_teeth": 20, "hub_height_mm": 5, "clearance_mm": 0},
    ),
    **{f"random {seed}": partial(drawn, seed) for seed in range(2, 10)},
}
