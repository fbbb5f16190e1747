"""What a builder orders, weighs and reads."""

import re

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.core.mechanisms import frame_of
from handbrake_mech.kit.exports.bom import parts_list
from handbrake_mech.kit.exports.flat import Flat
from handbrake_mech.kit.model import Making
from handbrake_mech.report.results import evaluate
from tests.mechanics.kit.bolts import bores


def test_the_reported_mass_is_that_of_the_solids(build):
    def kg_per_mm3(item):
        if item.making == Making.PRINTED:
            return 1.27e-6 * (1 if "solid" in item.note else 0.65)
        return 7.85e-6 if "steel" in item.material or "bar" in item.material else 3e-6

    items = [placed.item for placed in build.kit.placements]
    mass = sum(item.solid.volume * kg_per_mm3(item) for item in items)
    assert evaluate(build.design)["kit"]["mass_kg"] == pytest.approx(mass, rel=0.05)


def test_each_bought_line_can_be_typed_into_a_shop(build):
    bought = [line.item for line in parts_list(build.kit) if line.item.making == Making.BOUGHT]
    assert [item.name for item in bought if item.solid is not None and not item.size] == []
    text = "\n".join(f"{item.name}, {item.size}" for item in bought)
    wanted = [r"bearing F6\d+ZZ", "locking nut M4 DIN 985", r"screw M\d+×\d+ DIN 912", "DIN 6799"]
    if build.design.spring.kind == "round":
        wanted.append(r"compression spring, .* wire, [\d.]+ active coils")
    if build.design.has_gears:
        wanted.append(r"torsion spring, .* wire, \d+ coils, legs at (90|180)°")
    assert [words for words in wanted if not re.search(words, text)] == []


def test_the_steps_give_torques_and_try_the_pivot_before_any_glue(build):
    steps = frame_of(build.design).manual_steps(build.design, build.kit, {})
    texts = {step.title: step.text for step in steps}
    assert not [title for title, text in texts.items() if re.search(r"[Tt]ighten[^.]* hard", text)]
    torque = {6: 7, 8: 12, 10: 18, 12: 25}[build.design.shaft.handle_diameter_mm]
    assert f"to {torque} N·m" in texts["Finish the pivot"]
    assert "N·m" in texts["Bolt both stops"] and "N·m" in texts["Fit the stub to the plain plate"]
    glued = next(at for at, step in enumerate(steps) if "retaining compound" in step.text)
    assert list(texts).index("Try the pivot without glue") < glued
    assert not any("hose" in placed.item.note for placed in build.kit.placements)


def test_each_hole_for_wires_is_lined_from_face_to_face(build):
    liners = [body for label, body in build.rest.items() if "grommet" in label]
    assert len(liners) == 1 + build.design.has_cell
    plate = build.rest["sensor plate"]
    for liner in liners:
        assert min(hole.beside(liner.origin, liner.axis) for hole in bores([plate])) < 0.01
        assert liner.box[0, 1] < plate.box[0, 1] < plate.box[1, 1] < liner.box[1, 1]


def test_each_foots_drawing_has_its_holes_where_the_solid_has_them(build):
    drawings = frame_of(build.design).templates(build.design)
    assert len(drawings) == 2
    for title, flat in drawings:
        foot = build.rest[title.partition(":")[0]]
        side, (low, high) = np.sign(foot.box[0, 1]), foot.box
        heel = min(low[1], high[1], key=abs)
        modelled = []
        for hole in bores([foot]):
            (x, y, z), is_upright = hole.ends[0], np.ptp(hole.ends[:, 1]) > 1
            # Seen from the middle of the frame, x runs to the right on the foot at +y.
            modelled.append((side * (x - low[0]), z - low[2] if is_upright else -abs(y - heel)))
        drawn = [(hole.x_mm, hole.y_mm) for hole in flat.drilled]
        assert np.array(sorted(drawn)) == pytest.approx(np.array(sorted(modelled)), abs=0.01)


def test_the_holes_that_set_a_cams_force_are_cut_in_jigs(build):
    items = {item.name: item for item, _ in build.kit.counted()}
    assert any("jig" in name for name in items) == build.design.has_cam
    for part in ("handle", "rocker") if build.design.has_cam else ():
        jig = Flat.of(items[f"drilling jig for the {part}"])
        wanted = [hole for hole in items[part].drilled if hole.note != "grip"]
        assert len(wanted) == 3 and not jig.drilled
        cut, drilled = (
            sorted((round(h.y_mm, 3), round(h.x_mm, 3), round(h.diameter_mm, 3)) for h in holes)
            for holes in (jig.circles, wanted)
        )
        assert cut == drilled
