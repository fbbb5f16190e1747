"""Each strength check of one kit, worked by hand from the sizes of its parts.

It is the firm kit of release 0.2.0: a 30 × 5 bar, 250 long, with a 6 mm hole 64 up and stops 106
up. Its 3 mm plates are 44 apart on M8 bolts. The M8 pivot's bearings are 46.5 apart. The spring
gives 387.1 N at full pull and 78.3 N at rest, and the hand 98.14 N. A yank is 207 N.
"""

from math import cos, hypot, log, pi, radians, sin, sqrt
from pathlib import Path

import pytest
from pytest import approx

from handbrake_mech.cam.layout import CamDrive
from handbrake_mech.inputs.design_file import dumps, load_feasible
from handbrake_mech.report.results import evaluate

OLD = Path(__file__).parents[2] / "samples" / "0.2.0"
FIRM = load_feasible(OLD / "firm.toml")
M6, M8 = 4.773, 6.466  # at the roots of their threads


def checks_of(design):
    return {check["name"]: check for check in evaluate(design)["checks"]}


def round_section(diameter):
    return pi * diameter**3 / 32


SPRING, ENERGY = 387.1, 4851  # N, and N·mm on landing
BED = 4 / 3 * 26 * 5 * sqrt(2 * 20) / 14  # only the 5 mm that the bar touches count
LANDING = BED * (ENERGY / (0.4 * BED)) ** 0.6
BAR_KG = 0.2944
PERCUSSION = 250 * (BAR_KG / 3 + 0.08) / (BAR_KG / 2 + 0.08)
ON_STOP = (207 - 98.14) * 250 / 106
YANK_ON_PIVOT = hypot(ON_STOP + SPRING * cos(radians(8)) - 207, SPRING * sin(radians(8)))
ON_PIVOT = max(YANK_ON_PIVOT, LANDING / 2 * (1 - 106 / PERCUSSION))
PULL_ON_PIVOT = hypot(SPRING * cos(radians(8)) - 98.14, SPRING * sin(radians(8)))
LIFE = 1.75 * (1e5 / 0.2e6) ** 0.3
ON_TIE = hypot(207 * (250 + 38) / 120, 207 / 2)  # the feet's bolts are 120 apart and 38 down
SIDE = 207 / 2
SEAT = 3 / pi * (16 - 5.1) / (11**2 * 4.2 * log(13.7 / 4.2)), 6 * 2.3 / (2 * pi * 13.7 * 3**2)
POCKET = 4 / pi / (2 * 19 * 6)

# The value, and its limit.
WORKED = {
    "bumper": (ENERGY / 1000, 0.4 * BED * 7**2.5 / 1000),
    "bar_landing": (LANDING * 106 * (1 - 106 / 250) / (5 * 30**2 / 6), 235),
    "handle_bar": (207 * (250 - 106) / (5 * 30**2 / 6), 117.5),
    "pivot_screw": (hypot(ON_PIVOT * 46.5 / 4, sqrt(3) * 960 / 2) / round_section(M8), 320),
    "shaft_twist": (960 * 33.55 / (79_300 * pi * M8**4 / 32) * 180 / pi, 1),
    "stub_screws": (SPRING / 2 * 6.45 / round_section(M6), 320),
    "bearing_static": (ON_PIVOT / 2, 1370),
    "bearing_life": (PULL_ON_PIVOT / 2 * LIFE, 3450),
    "strut_bearings": (SPRING / 2, 950),
    "strut_bearing_life": (SPRING / 2 * LIFE, 2340),
    "strut_rod": (SPRING, pi**2 * 206_000 * (pi * M6**4 / 64) / 149.4**2 / 2),
    "stop_bolts": (LANDING / 2 * 47 / 4 / round_section(12), 117.5),
    "bolt_shear": (max(LANDING / 2, ON_TIE) / (2 * pi * M8**2 / 4), 320 / sqrt(3)),
    "plates": (3 / pi * SPRING / 2 * (6.45 + 1.5) / (5 * 3**2), 117.5),
    "seat_pull": (SPRING * max(SEAT), 22),
    "seat_creep": (78.3 * max(SEAT), 6.6),
    "trunnion_pull": (SPRING * POCKET, 22),
    "trunnion_creep": (78.3 * POCKET, 6.6),
    "side_bar": (1.4 * SIDE * (250 - 64) / (24 * 5**2 / 6), 235),
    "side_pivot": (
        0.75 * 12 / 5 * SIDE * 250 / 46.5 * 20.75 * 6 / (pi * (12**4 - 8**4 + M8**4) / 64),
        117.5,
    ),
    "side_bearings": (SIDE * 250 / 46.5, 1370),
    # The feet are 50 × 5, on bolts 120 apart, 35 from the plates and 76 below the pivot.
    "side_feet": (SIDE * (250 + 76) / 120 * 35 / (40 * 5**2 / 6), 235),
}


@pytest.fixture(scope="module")
def firm():
    return checks_of(FIRM.changed(limits={"side_stiffness_n_per_mm": 20}))


@pytest.mark.parametrize("name", WORKED)
def test_the_check_gives_the_worked_value_and_limit(firm, name):
    assert (firm[name]["value"], firm[name]["max"]) == approx(WORKED[name], rel=0.003)


def test_the_other_loads_on_the_plates():
    weak = FIRM.changed(spring={"rate_n_per_mm": 2}, handle={"yank_n": 1000})
    on_tie = hypot(1000 * (250 + 38) / 120, 500)
    assert checks_of(weak)["plates"]["value"] == approx(on_tie / (2 * 3 * M8), rel=0.003)


def test_the_rockers_checks():
    design = load_feasible(OLD / "cam_as5600.toml")
    report, checks, drive = evaluate(design), checks_of(design), CamDrive(design)
    push, load = report["cam"]["roller_load_n"], report["cam"]["rocker_load_n"]
    span, root = drive.frame.bearing_span, drive.frame.pivot.root
    beside = 1.8 + 7 / 2  # a washer, and half of a 608 bearing
    offset = design.handle.bar_thickness_mm / 2 + beside
    worked = {
        "roller_axle": push * beside / round_section(M8),
        "rocker_shaft": (load * span / 4 + push * offset / 2) / round_section(root),
        "rocker_bearings": load / 2 + push * offset / span,
        "roller_static": push,
        "roller_life": push * LIFE,
    }
    assert {name: checks[name]["value"] for name in worked} == approx(worked, rel=0.003)
    # The push passes between the two screws, so the nearer takes from half of it to all.
    on_screw = checks["cam_screws"]["value"] * pi * M6**2 / 4
    assert push / 2 <= on_screw <= 1.1 * push


def test_a_thinner_pivot_is_checked_with_its_own_bearings_and_only_once():
    checks = checks_of(FIRM.changed(shaft={"handle_diameter_mm": 6}))
    assert (checks["bearing_static"]["max"], checks["bearing_life"]["max"]) == (950, 2340)
    for old, new in (("handle_shaft", "pivot_screw"), ("strut_shaft", "stub_screws")):
        assert checks[old]["same_as"] == new
        assert (checks[old]["value"], checks[old]["max"]) == (checks[new]["value"], 320)


def test_a_value_that_the_parts_give_is_ignored_aloud(sizing):
    changed = FIRM.changed(bearings={"static_rating_n": 5}, shaft={"handle_span_mm": 500})
    assert checks_of(changed) == checks_of(FIRM)
    ignored = sizing(design=dumps(changed, "")).prose.partition("Ignored")[2]
    assert "bearings.static_rating_n" in ignored and "shaft.handle_span_mm" in ignored
