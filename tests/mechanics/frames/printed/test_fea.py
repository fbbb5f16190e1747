"""The printed kit's report, held against CalculiX on the exported STEP."""

import numpy as np
import pytest

from tests.rigs import fea

fea.need_fea()

from handbrake_mech.frames.printed import layout  # noqa: E402
from handbrake_mech.frames.printed.checks.handle import BEHIND_THE_BUMPER  # noqa: E402
from handbrake_mech.frames.printed.checks.strength import HOUSING, HUB  # noqa: E402
from handbrake_mech.kit.contents import make_kit  # noqa: E402
from handbrake_mech.kit.exports.shapes import to_step  # noqa: E402
from handbrake_mech.report.results import evaluate  # noqa: E402
from tests.mechanics.frames.printed.builds import BUILDS, SLOW_BUILDS  # noqa: E402
from tests.mechanics.frames.printed.fea_model import (  # noqa: E402
    HOUSINGS,
    HUBS,
    PrintedKit,
    mesh_kit,
)

OVER_MM = 3.0  # a sharp corner's stress is averaged over this distance
CASES = [
    ("shipped", "top"),
    ("shipped", "side"),
    ("heaviest", "top"),
    ("heaviest AS5600", "side"),
]


def _case(number, name, mounting):
    marks = [pytest.mark.xdist_group(f"printed fea {number}"), *[pytest.mark.slow] * bool(number)]
    return pytest.param((name, mounting), marks=marks, id=f"{name}, {mounting}")


pytestmark = [pytest.mark.fea, pytest.mark.heavy]
LOADS = [
    "side",
    "yank",
    *(pytest.param(one, marks=pytest.mark.slow) for one in ("landing", "spring")),
]


class Solver:
    """Solves each load when it is first asked for."""

    def __init__(self, design, mesh):
        self.design, self.mesh, self.report = design, mesh, evaluate(design)
        self._solved = {}

    def force(self, load):
        """What the report's stresses under this load are in proportion to."""
        group, key = {
            "side": ("bearings", "side_load_n"),
            "yank": ("handle", "stop_force_n"),
            "landing": ("bumper", "force_n"),
            "spring": ("spring", "force_yank_n"),
        }[load]
        return self.report[group][key]

    def __call__(self, load):
        if load not in self._solved:
            kit = PrintedKit(self.mesh, self.design, load == "yank", self.design.printed.mounting)
            yank, momentum_at = (
                self.report["hand"]["yank_n"],
                self.report["handle"]["percussion_mm"],
            )
            momentum = self.force("landing") * layout.REST_STOP_Y / momentum_at
            loads = {
                "side": [kit.push((0, yank / 2, 0))],
                "yank": [kit.push(yank * kit.forwards)],
                "landing": [kit.push(-momentum * kit.forwards, momentum_at)],
                "spring": kit.spring(self.force("spring")),
            }
            self._solved[load] = kit, fea.solve(kit.mesh, kit.joints, loads[load])[0]
        return self._solved[load]


@pytest.fixture(scope="module", params=[_case(n, *case) for n, case in enumerate(CASES)])
def solver(request, tmp_path_factory):
    name, mounting = request.param
    design = (BUILDS | SLOW_BUILDS)[name]().changed(printed={"mounting": mounting})
    step = tmp_path_factory.mktemp("fea") / "assembly.step"
    step.write_bytes(to_step(make_kit(design)))
    return Solver(design, mesh_kit(step, design.printed.modulus_mpa))


def test_the_handle_is_as_stiff_sideways_as_the_report_says(solver):
    kit, solution = solver("side")
    found = solver.report["hand"]["yank_n"] / 2 / kit.give(solution)[1]
    said = solver.report["handle"]["side_stiffness_n_per_mm"]
    print(f"sideways: {found:.1f} N/mm, and {said:.1f} in the report")
    assert 0.85 * found <= said <= 1.03 * found
    assert found >= 20 or not solver.report["passed"]


@pytest.mark.parametrize("load", LOADS)
def test_the_stops_and_the_bearings_take_the_reports_forces(solver, load):
    kit, solution = solver(load)
    if load in ("yank", "landing"):
        assert np.linalg.norm(solution.force(kit.stop)) == pytest.approx(
            solver.force(load), rel=0.02
        )
    on_bearing = max(np.linalg.norm(solution.force(bearing)[::2]) for bearing in kit.bearings)
    assert on_bearing <= 1.02 * solver.report["bearings"]["peak_load_n"]
    if load == "side":
        assert on_bearing == pytest.approx(solver.force(load), rel=0.02)


@pytest.mark.parametrize("load", LOADS)
def test_the_plastic_is_stressed_no_more_than_the_report_says(solver, load):
    solution, kilonewtons = solver(load)[1], solver.force(load) / 1000
    found = np.array(
        [
            [
                max(solution.stress(part, along=way, over_mm=OVER_MM) for part in parts)
                for way in ways
            ]
            for parts, ways in ((HUBS, (None, fea.Y)), (HOUSINGS, (None, fea.Y)))
        ]
    )
    print(load, "MPa in the hub and the housing:", found.round(1).tolist(), end="; ")
    print("for each kN:", (found / kilonewtons).round(1).tolist())
    said = kilonewtons * np.array([HUB[load], HOUSING[load]])
    assert (found <= said).all()
    assert found.max() >= 0.5 * said.max(), "the report is needlessly timid"
    plastic = solver.report["plastic"]
    assert (found <= (plastic["along_layers_mpa"], plastic["across_layers_mpa"])).all()


@pytest.mark.parametrize(
    ("load", "part", "figure"),
    [
        ("yank", "full stop rod", "frame.stop_stress_mpa"),
        ("yank", "pivot rod", "frame.pivot_stress_mpa"),
        ("yank", "profile", "handle.stress_mpa"),
        pytest.param(
            "landing", "rest stop rod", "frame.stop_landing_stress_mpa", marks=pytest.mark.slow
        ),
        pytest.param("landing", "profile", "handle.landing_stress_mpa", marks=pytest.mark.slow),
    ],
)
def test_the_metal_is_stressed_no_more_than_the_report_says(solver, load, part, figure):
    group, key = figure.split(".")
    found, said = solver(load)[1].stress(part, over_mm=1.0), solver.report[group][key]
    print(f"{part} in a {load}: {found:.0f} MPa, and {said:.0f} in the report")
    assert 0.4 * said <= found <= 1.05 * said


@pytest.mark.slow
def test_the_frame_is_no_stiffer_behind_the_bumper_than_the_landing_assumes(solver):
    """The report takes the plastic at twice its low modulus, which halves its energy."""
    energies = solver("landing")[1].energies
    energy = sum(own / (2 if part in (*HUBS, *HOUSINGS) else 1) for part, own in energies.items())
    stiffness = solver.force("landing") ** 2 / (2 * energy)
    print(f"behind the bumper: {stiffness:.0f} N/mm")
    assert 0.6 * BEHIND_THE_BUMPER <= stiffness <= BEHIND_THE_BUMPER
