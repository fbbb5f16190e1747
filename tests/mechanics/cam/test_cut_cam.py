"""The cam as the cutter gets it gives the force that was asked for."""

import random
import tomllib

import numpy as np
import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.cam.feel import PRESETS
from handbrake_mech.cam.search.swap import swapped
from handbrake_mech.cam.solids import parts
from handbrake_mech.inputs.design_file import dumps
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.exports.bom import parts_list
from handbrake_mech.kit.exports.dxf import to_dxf
from handbrake_mech.kit.exports.flat import Flat
from tests.mechanics.cam import rolling
from tests.mechanics.cam.designs import drawn_cam, light, random_feel, solved_cam

pytestmark = [pytest.mark.heavy, pytest.mark.xdist_group("cam")]
SHARES = np.linspace(0, 1, 201)


def exported(item):
    return to_dxf(Flat.of(item))


def error_percent(design, dxf=None, roller_error_mm=0):
    """The largest difference from the asked force, of the full force."""
    keys = tomllib.loads(dumps(design, ""))
    diameter = float(parts.roller(design).size.split("×")[1]) + roller_error_mm
    got = rolling.grip_forces(dxf or exported(parts.cam(design)), keys, diameter / 2, SHARES)
    assert got.min() > 0
    got = 100 * got / (9.81 * keys["target"]["force_kg"])
    feel = keys["cam"]["feel"]
    return np.abs(got - rolling.asked_percent(PRESETS.get(feel, feel), SHARES)).max()


@pytest.mark.parametrize(
    "wish",
    [("linear", 20.0), ("progressive", 2.0, 30.0), ("hydraulic", 10.0), ("constant", 6.0, 12.0)],
    ids=lambda wish: wish[0],
)
def test_each_preset_is_within_two_percent(wish):
    assert error_percent(solved_cam(*wish)) < 2


@pytest.mark.parametrize(
    "seed", [0, 1, 2, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(3, 30))]
)
def test_a_random_curve_force_and_travel_are_within_two_percent(seed):
    assert error_percent(drawn_cam(seed)) < 2


def test_other_cams_for_one_frame_are_within_two_percent():
    draw = random.Random(13)
    feels = [*PRESETS, *(random_feel(draw) for _ in range(16))]
    designs = [swapped(light().changed(cam={"feel": feel})) for feel in feels]
    assert all(designs[: len(PRESETS)])
    assert sum(map(bool, designs)) >= 2 * len(PRESETS)
    assert max(error_percent(design) for design in designs if design) < 2


def test_the_rolling_notices_a_wrong_cam_preload_or_roller():
    design = light()
    dxf = exported(parts.cam(design))
    assert error_percent(design.changed(cam={"feel": "progressive"}), dxf) > 5
    loose = design.changed(spring={"preload_mm": design.spring.preload_mm - 1})
    assert error_percent(loose, dxf) > 2
    assert error_percent(design, roller_error_mm=2) > 2


def test_the_holes_that_are_cut_are_where_the_rolling_took_them_to_be():
    design = light()
    cam = design.cam
    items = {line.item.name: line.item for line in parts_list(make_kit(design))}
    holes = {name: rolling.read(exported(items[name]))[1] for name in ("cam", "sensor plate")}
    tapped = [complex(h.x_mm, h.y_mm) for h in items["handle"].drilled if "tap" in h.note]
    assert sorted(holes["cam"], key=abs) == pytest.approx(tapped)
    pivot, anchor = cam.rocker_x_mm + 1j * cam.rocker_y_mm, cam.anchor_x_mm + 1j * cam.anchor_y_mm
    assert {0, pivot, anchor} <= set(holes["sensor plate"])
    rocker = {(hole.x_mm, hole.y_mm) for hole in Flat.of(items["rocker"]).drilled}
    ends = {(cam.roller_x_mm, cam.roller_y_mm), (cam.joint_x_mm, cam.joint_y_mm)}
    assert rocker == {(pivot.real, pivot.imag), *ends}


def test_another_feel_changes_only_the_cam():
    def listed(design):
        """A spring is drawn at its preload, so only its size is compared."""
        return {
            (item.name, count, item.size, item.material): item.solid
            and "spring" not in item.name.split()[-1]
            and (round(item.solid.volume, 3), *np.round(tuple(item.solid.center()), 3))
            for item, count in make_kit(design).counted()
        }

    before, after = listed(light()), listed(swapped(light().changed(cam={"feel": "constant"})))
    assert {key[0] for key in before | after if before.get(key) != after.get(key)} == {"cam"}
