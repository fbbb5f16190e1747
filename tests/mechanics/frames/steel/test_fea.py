"""The report's stiffness and stresses, against finite elements of the exported STEP file.

A figure must be within 25% of the solver's, or on the safe side. The solver's stresses are means
over 3 mm, since at a sharp corner they grow without end as the mesh gets finer.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from tests.rigs import fea

fea.need_fea()

from handbrake_mech.design.sections import Design  # noqa: E402
from handbrake_mech.inputs.design_file import load_feasible  # noqa: E402
from handbrake_mech.kit.contents import make_kit  # noqa: E402
from handbrake_mech.kit.exports.shapes import to_step  # noqa: E402
from handbrake_mech.report.results import evaluate  # noqa: E402
from tests.mechanics.frames.steel.builds import shipped, solved  # noqa: E402
from tests.mechanics.frames.steel.fea_model import (  # noqa: E402
    FEET,
    PLATES,
    SPACERS,
    SteelFrame,
    mesh_frame,
)

pytestmark = [pytest.mark.fea, pytest.mark.heavy, pytest.mark.xdist_group("steel fea")]

OLD = Path(__file__).parents[2] / "samples" / "0.2.0"
DESIGNS = {
    "recommended": lambda: shipped("recommended"),
    "firm": lambda: shipped("firm"),
    "thin bar": lambda: load_feasible(OLD / "firm.toml"),
    "heavy": lambda: solved(20),
    "long": lambda: solved(5, length_mm=380),
}
CASES = [pytest.param(name, marks=[pytest.mark.slow] * (name != "recommended")) for name in DESIGNS]


@dataclass
class Solved:
    design: Design
    report: dict
    step: Path
    frame: SteelFrame
    yanked: fea.Solution  # against the stop, with the spring compressed
    pushed: fea.Solution  # sideways, with half the yank


@pytest.fixture(scope="module", params=CASES)
def kit(request, tmp_path_factory):
    design, step = DESIGNS[request.param](), tmp_path_factory.mktemp("fea") / "assembly.step"
    step.write_bytes(to_step(make_kit(design)))
    report, handle = evaluate(design), design.handle
    frame = SteelFrame(mesh_frame(step), handle.length_mm, design.stop.height_mm, handle.travel_deg)
    yank = report["hand"]["yank_n"]
    forwards = [frame.push(yank * frame.forwards), *frame.spring(report["spring"]["force_full_n"])]
    cases = fea.solve(frame.mesh, frame.joints, forwards, [frame.push((0, yank / 2, 0))])
    return Solved(design, report, step, frame, *cases)


def highest(solution, parts):
    return max(solution.stress(part, over_mm=3) for part in parts)


def is_safe(reported, solved):
    print(f"report {reported:.1f}, solver {solved:.1f}")
    return reported >= 0.75 * solved > 0


def test_the_stiffness_sideways(kit):
    solved = kit.report["side"]["push_n"] / kit.frame.give(kit.pushed)[1]
    reported = kit.report["handle"]["side_stiffness_n_per_mm"]
    print(f"report {reported:.1f}, solver {solved:.1f}")
    assert reported == approx(solved, rel=0.25)
    assert solved >= kit.design.limits.side_stiffness_n_per_mm


def test_the_give_at_the_guard(kit):
    frame, height = kit.frame, kit.design.stop.height_mm + 10
    bar = kit.pushed.movement(frame.on_bar(height, 6), at=height * frame.along)[1]
    guard = kit.pushed.movement(frame.stop.b)[1]
    at_50_n = (bar - guard) * 50 / kit.report["side"]["push_n"]
    assert is_safe(kit.report["side"]["give_at_guard_mm"], at_50_n)


def test_the_stresses_of_a_side_push(kit):
    side = kit.report["side"]
    assert is_safe(side["bar_stress_mpa"], highest(kit.pushed, ["handle"]))
    assert is_safe(side["pivot_stress_mpa"], highest(kit.pushed, SPACERS))
    assert is_safe(side["feet_stress_mpa"], highest(kit.pushed, [*FEET, *PLATES]))
    bearing = max(np.linalg.norm(kit.pushed.force(one)[::2]) for one in kit.frame.bearings)
    assert side["bearing_load_n"] == approx(bearing, rel=0.05)
    rig = max(abs(kit.pushed.force(bolt)[2]) for bolt in kit.frame.rig_bolts)
    assert side["rig_pull_n"] == approx(rig, rel=0.25)


def test_the_forces_of_a_yank(kit):
    on_stop = np.linalg.norm(kit.yanked.force(kit.frame.stop))
    assert kit.report["handle"]["stop_force_n"] == approx(on_stop, rel=0.02)
    on_pivot = np.linalg.norm(sum(kit.yanked.force(one) for one in kit.frame.bearings))
    assert kit.report["handle_shaft"]["load_yank_n"] == approx(on_pivot, rel=0.02)
    rig = max(abs(kit.yanked.force(bolt)[2]) for bolt in kit.frame.rig_bolts)
    assert is_safe(kit.report["frame"]["rig_pull_n"], rig)


def test_the_stresses_of_a_yank(kit):
    in_bar = highest(kit.yanked, ["handle"])
    assert is_safe(kit.report["handle"]["stress_mpa"], in_bar)
    assert kit.report["handle"]["stress_mpa"] == approx(in_bar, rel=0.25)
    frame = kit.report["frame"]
    assert is_safe(frame["stop_stress_mpa"], highest(kit.yanked, ["full stop tube"]))
    assert is_safe(frame["plate_stress_mpa"], highest(kit.yanked, PLATES))
    assert is_safe(frame["pivot_stress_mpa"], highest(kit.yanked, SPACERS))


def test_the_stress_in_the_springs_seat(kit):
    seat, spring = "first spring seat", kit.design.spring
    mesh = fea.mesh_step(kit.step, {seat: fea.Material(1500, 0.38)}, size_mm=1.8, per_circle=24)
    washer = mesh.middles["strut washer"]
    axis = fea.regions.unit(mesh.middles["tail nut"] - washer)
    points = mesh.points[mesh.nodes(seat)] - washer
    back, thick = (points @ axis).min(), kit.design.frame.seat_mm
    bore = np.linalg.norm(np.cross(points, axis), axis=1).min()
    washer_radius = {4: 6, 5: 8, 6: 10, 7: 12}[round(bore)]

    def ring(level, inner, outer):
        face = (level - 0.05, level + 0.05)
        inside = fea.outside(fea.cylinder(washer, axis, inner))
        return mesh.patch(seat, fea.within(fea.cylinder(washer, axis, outer, face), inside))

    coil = ring(back + thick, spring.inner_diameter_mm / 2, spring.outer_diameter_mm / 2)
    push = fea.Load(coil, -kit.report["spring"]["force_full_n"] * axis)
    (pulled,) = fea.solve(mesh, [fea.fixed(ring(back, 0, washer_radius))], [push])
    assert is_safe(kit.report["plastic"]["seat_pull_mpa"], pulled.stress(seat, over_mm=1))
