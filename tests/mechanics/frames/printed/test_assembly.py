"""Each printed kit, put together step by step and moved from stop to stop, in its solids."""

import numpy as np
import pytest
from manifold3d import Manifold, OpType
from pytest import approx

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.frames.printed import layout
from handbrake_mech.frames.printed.solids.manual import grams
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.model import Making
from handbrake_mech.report.results import evaluate
from tests.mechanics.frames.steel import test_printed as steel_prints
from tests.mechanics.frames.steel import test_steps as steel_steps
from tests.mechanics.frames.steel import test_travel as steel_travel
from tests.mechanics.kit.bodies import (
    TOUCH_MM,
    bodies_of,
    bounds,
    boxes_meet,
    cylinder,
    depth,
    mesh_of,
    struck,
)
from tests.mechanics.kit.bolts import of_kind, size_of

# The steel kit's tests that hold for any kit.
test_every_part_is_added = steel_steps.test_every_part_is_added_and_ends_up_on_the_frame
test_each_part_needs_no_supports = (
    steel_prints.test_each_printed_part_lies_on_the_bed_and_needs_no_supports
)
test_each_part_is_one_valid_solid = steel_prints.test_each_part_that_is_made_is_one_valid_solid
test_parts_of_one_name_are_of_one_size = steel_prints.test_parts_of_one_name_are_of_one_size
test_the_grip_is_where_the_design_says = steel_travel.test_the_grip_is_where_the_design_says

SIDES = ("right", "left")
SCREW = "ISO 7380-2"
# Pairs that are made to press on each other, so that nothing rattles.
PRELOADED = {
    *(frozenset((f"{side} housing", f"{side} bearing")) for side in SIDES),
    *(
        frozenset((f"{side} housing", f"{end} bumper"))
        for side in SIDES
        for end in ("rest", "full")
    ),
    frozenset(("left hub", "small gear")),
}


def allowed(build, one, other):
    """How deep two parts may overlap. A printer that needs little clearance prints holes large."""
    if frozenset((one.label, other.label)) in PRELOADED:
        return 0.2
    if {one.label, other.label} == {"adjuster", "spring seat"}:  # it rocks on the flat tip
        return 0.15
    is_printed = Making.PRINTED in (one.item.making, other.item.making)
    return TOUCH_MM + is_printed * max(0.2 - build.design.print.clearance_mm, 0) / 2


def clashes(build, bodies, labels):
    left, found = dict(bodies), set()
    for label in labels:
        body = left.pop(label)
        for other in left.values():
            if boxes_meet(body.box, other.box) and depth(body.mesh, other.mesh) > allowed(
                build, body, other
            ):
                found.add((label, other.label))
    return found


def test_nothing_collides_anywhere_in_the_travel(build):
    for angle, bodies in build.poses.items():
        assert not clashes(build, bodies, build.moving if angle else bodies), angle


@pytest.mark.parametrize("end", ["rest", "full"])
def test_only_the_bumper_is_squeezed_beyond_an_end(build, end):
    """With the most preload, as far as the checks let a landing or a yank go."""
    design = build.design
    most = evaluate(design)["adjuster"]["most_preload_mm"]
    beyond = {
        "rest": -layout.PAST_REST_DEG,
        "full": design.handle.travel_deg + layout.PAST_FULL_DEG,
    }
    bodies = bodies_of(make_kit(design.changed(spring={"preload_mm": most}), beyond[end]))
    found = clashes(build, bodies, bodies)
    assert {frozenset(pair) for pair in found} == {
        frozenset((f"{end} bumper", f"{side} hub")) for side in SIDES
    }


@pytest.mark.parametrize(("end", "onward"), [("rest", -1), ("full", 1)])
def test_the_handle_meets_each_stop_at_its_end_of_the_travel(build, end, onward):
    bodies = getattr(build, end)
    hub, bumper = bodies["right hub"].mesh, bodies[f"{end} bumper"].mesh
    assert hub.rotate((0, -0.1 * onward, 0)).min_gap(bumper, 1) > TOUCH_MM
    assert depth(hub.rotate((0, 0.1 * onward, 0)), bumper) > 0
    assert bumper.min_gap(bodies[f"{end} stop rod"].mesh, 1) < TOUCH_MM


def test_nothing_can_rattle(build):
    for one, other in PRELOADED:
        if one in build.rest and other in build.rest:
            for bodies in build.poses.values():
                assert depth(bodies[one].mesh, bodies[other].mesh) > 0.05, (one, other)
    for side in SIDES:
        washer = build.rest[f"{side} washer"].mesh
        for part in ("hub", "bearing"):
            assert washer.min_gap(build.rest[f"{side} {part}"].mesh, 1) < TOUCH_MM


def test_the_spring_is_squeezed_as_the_report_says(build):
    report = evaluate(build.design)
    assert report["passed"]
    for row, bodies in zip(report["travel"], build.poses.values(), strict=True):
        spring = bodies["spring"]
        low, high = spring.span(spring.origin, spring.axis)
        free = build.design.spring.free_length_mm
        assert free - (high - low) == approx(row["compression_mm"], abs=0.03)
        for seat, way in (("clevis", -1), ("spring seat", 1)):
            assert struck(spring.mesh.translate(0.2 * way * spring.axis), [bodies[seat]])
        assert struck(bodies["spring seat"].mesh.translate(0.3 * spring.axis), [bodies["adjuster"]])


def test_the_spring_is_captive_even_when_it_is_slack(build):
    bodies = bodies_of(make_kit(build.design.changed(spring={"preload_mm": 0.0})))
    for loose, holder in (("guide rod", "clevis"), ("adjuster", "spring seat")):
        assert struck(bodies[loose].mesh.translate((0, 2, 0)), [bodies[holder]])
    assert not struck(bodies["spring seat"].mesh, [bodies["right housing"]])


def test_the_adjuster_stops_at_the_most_preload_that_is_safe(build):
    spare = evaluate(build.design)["adjuster"]["most_preload_mm"] - build.design.spring.preload_mm
    screw, housing = build.rest["adjuster"], [build.rest["right housing"]]
    assert not struck(screw.mesh.translate(-(spare - 0.05) * screw.axis), housing)
    assert struck(screw.mesh.translate(-(spare + 0.1) * screw.axis), housing)


def test_each_part_can_get_to_its_place(build):
    blocked = []
    for step, body, way, there in steel_steps.moves_of(build):
        # What is pressed in is tried only against what it does not press on.
        clear = [other for other in there if depth(body.mesh, other.mesh) <= TOUCH_MM / 3]
        blocked += [
            (step.title, body.label, hit) for hit in steel_steps._in_the_way(body, way, clear)
        ]
    assert not blocked


def test_a_key_reaches_every_screw_of_the_finished_handbrake(build):
    """Those of the hub are reached before it goes into the housing."""
    screws = of_kind(build.rest.values(), SCREW)
    assert len(screws) == 12
    for screw in screws:
        top = bounds(mesh_of(screw.item))[1, 2]
        key = cylinder(1.16 * {5: 3, 8: 5}[size_of(screw)], top, top + 60).transform(screw.matrix)
        others = list(build.rest.values())
        if "hub" in screw.label:
            others = next(there for step, adds, there in build.stages() if "profile" in step.adds)
        assert not struck(key, others), screw.label


def test_each_screw_bears_on_plastic_and_reaches_its_nut(build):
    bodies = build.rest
    printed = [body for body in bodies.values() if body.item.making == Making.PRINTED]
    for screw in of_kind(bodies.values(), SCREW):
        if screw.label == "adjuster":
            nut = bodies["adjuster's nut"]
        else:
            assert struck(screw.mesh.translate(-0.15 * screw.axis), printed), screw.label
            if "mounting" in screw.label:
                continue
            nut = bodies[screw.label.replace("screw", "nut")]
        assert np.linalg.norm(np.cross(nut.origin - screw.origin, screw.axis)) < 0.01
        tip, (_, top) = screw.span(screw.origin, screw.axis)[0], nut.span(screw.origin, screw.axis)
        assert top - tip >= 0.75 * size_of(screw), screw.label
        others = [body for body in bodies.values() if body not in (nut, screw)]
        turned = mesh_of(nut.item).rotate((0, 0, 30)).transform(nut.matrix)
        assert struck(turned, others), f"{nut.label} can spin"
        assert struck(nut.mesh.translate(0.15 * screw.axis), others), nut.label


def test_no_finger_can_get_in_or_be_trapped(build):
    """A ball of 8.5 mm cannot get from outside to the spring, the stops or the board."""
    from scipy import ndimage

    step, radius = 1.5, 4.25
    for bodies in (build.rest, build.full):
        low, high = bodies["right housing"].box
        axes = [np.arange(low[0] - 8, high[0] + 8, step), np.arange(-40, 40, step)]
        levels = np.arange(low[2] - 8, layout.HUB_TOP + 20, step)
        walls = Manifold.batch_boolean([body.mesh for body in bodies.values()], OpType.Add)
        solid = np.array([_drawn(walls.slice(z), axes, step) for z in levels])
        room = ndimage.distance_transform_edt(~solid, sampling=step) > radius
        regions = ndimage.label(room)[0]
        inside = (
            np.array([8, 60, 0]) - (levels[0], axes[0][0], axes[1][0])
        ) / step  # over the board
        region = regions[tuple(inside.round().astype(int))]
        assert region and region != regions[0, 0, 0]
        for half in ("right housing", "right hub"):
            assert bodies["grip"].mesh.min_gap(bodies[half].mesh, 30) >= 25


def _drawn(section, axes, step):
    """Which cells of a grid a cross-section touches."""
    from PIL import Image, ImageChops, ImageDraw

    size = len(axes[1]), len(axes[0])
    whole = Image.new("1", size)
    for piece in section.decompose():
        image = Image.new("1", size)
        pen, rings = ImageDraw.Draw(image), piece.to_polygons()
        for ring in sorted(rings, key=lambda ring: -np.ptp(ring, axis=0).prod()):
            cells = np.round((ring - (axes[0][0], axes[1][0]))[:, ::-1] / step)
            is_outer = np.ptp(ring, axis=0).prod() == max(np.ptp(r, axis=0).prod() for r in rings)
            pen.polygon(cells.ravel().tolist(), fill=int(is_outer), outline=1)
        whole = ImageChops.logical_or(whole, image)
    return np.asarray(whole)


def test_the_sensor_follows_the_handle(build):
    for bodies in build.poses.values():
        if build.design.has_gears:
            for way in (-1, 1):
                slipped = bodies["left hub"].mesh.rotate((0, way, 0))
                assert depth(slipped, bodies["small gear"].mesh) > 0.2
        else:
            magnet, board = bodies["magnet"], bodies["AS5600 board"]
            assert magnet.mesh.min_gap(board.mesh, 5) == approx(
                build.design.as5600.gap_mm, abs=0.02
            )
            assert np.hypot(*magnet.origin[::2]) < 1e-6


def test_the_parts_list_and_the_prints_are_within_their_targets(build):
    counted = build.kit.counted()
    assert len(counted) <= 32
    assert sum(count for _, count in counted) <= 55
    threaded = [item for item, _ in counted if "screw" in item.name or "nut M" in item.name]
    assert len(threaded) <= 6
    assert {item.making for item, _ in counted} == {Making.BOUGHT, Making.PRINTED}
    petg = [(item, count) for item, count in counted if item.material == "PETG"]
    for item, _ in petg:
        assert (np.ptp(bounds(mesh_of(item)), axis=0) <= (210, 210, 200)).all(), item.name
    total = sum(count * grams(build.design, item) for item, count in petg)
    assert 1000 * evaluate(build.design)["kit"]["printed_kg"] == approx(total, rel=0.015)
    grip, board = build.design.printed.grip_diameter_mm, build.design.as5600
    is_usual = grip <= 34 and max(board.board_length_mm, board.board_width_mm) <= 23
    assert total <= (700 if is_usual else 715)
