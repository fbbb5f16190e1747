"""The bounce after a release, against a simulation in time."""

import numpy as np
import pytest

from handbrake_mech.cli.init import DATA
from handbrake_mech.inputs.design_file import dumps, load_feasible
from handbrake_mech.physics import motion
from handbrake_mech.physics.linkage import hand_force

GOOD = load_feasible(DATA / "recommended.toml")


@pytest.mark.parametrize("resilience", [10, 30, 60])
def test_the_bounce_matches_a_simulation(sizing, resilience):
    design = GOOD.changed(print={"bumper_resilience_percent": resilience})
    report = sizing("--json", design=dumps(design, "")).json
    inertia, weight = motion.inertia(design.handle), motion.weight_moment(design.handle) / 1000
    travel, friction, step = np.radians(20), report["friction"]["force_n"], 5e-5
    angles = np.linspace(0, travel, 200)
    forces = hand_force(design, np.degrees(angles))
    angle, speed, has_landed, peak, settled = travel, 0.0, False, 0.0, 0.0
    for time in np.arange(0, 0.7, step):
        force = np.interp(angle, angles, forces) + friction * np.sign(speed)
        speed += step * (weight * np.sin(angle) - force * 0.25) / inertia
        angle += step * speed
        if angle < 0:
            angle, speed, has_landed = 0.0, -speed * np.sqrt(resilience / 100), True
        peak = max(peak, angle * has_landed)
        settled = time if angle > 0.05 * travel else settled
    assert report["bounce"]["peak_percent"] == pytest.approx(100 * peak / travel, rel=0.02)
    assert report["bounce"]["settle_ms"] == pytest.approx(1000 * settled, rel=0.02)


def test_the_report_marks_the_resilience_as_assumed(sizing):
    assert "gives back 30% of the energy (assumed)" in sizing(DATA / "firm.toml").prose
