"""The curve: what is drawn, and editing it by keyboard and mouse."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from handbrake_cfg import BadInput, Settings
from handbrake_cfg.settings.model import differences
from handbrake_cfg.settings.presets import PRESETS
from handbrake_cfg.tui.model import points
from handbrake_cfg.tui.model.ends import End, moved_end
from handbrake_cfg.tui.widgets.curve_editor import CurveEditor
from handbrake_cfg.tui.widgets.curve_plot import CurvePlot
from tests.host.tui.rig import LARGE, configurator, in_force, prepare

_DOT_ROWS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def drawn(editor):
    """The highest dot in each column of dots, both as shares of the plot."""
    lines = [editor.render_line(y).text[5:] for y in range(editor.size.height - 1)]
    across, down = 2 * len(lines[0]) - 1, 4 * len(lines) - 1
    tops = {}
    for y, line in enumerate(lines):
        for x, char in enumerate(line):
            for row, bits in enumerate(_DOT_ROWS if "⠀" < char <= "⣿" else ()):
                for side in (0, 1):
                    if ord(char) & bits[side] and not set("○◆●□") & {text[x] for text in lines}:
                        tops.setdefault((2 * x + side) / across, 1 - (4 * y + row) / down)
    return tops, 1 / down


async def test_what_is_drawn_is_what_the_game_gets(board, demo):
    prepare(board, {"curve": "s", "dead_zone_rest": 12, "dead_zone_full": 7, "output_max": 80})
    async with configurator(demo, size=LARGE) as rig:
        tops, one_dot = drawn(rig.app.query_one(CurveEditor))
    assert len(tops) > 105
    for lever, brake in sorted(tops.items()):
        board.lever.move_to(lever, 0.01)
        board.run(60)
        assert board.game.axis / 32767 == pytest.approx(brake, abs=0.8 * one_dot)


async def test_the_dot_follows_the_lever(board, demo):
    async with configurator(demo) as rig:
        places = [rig.find("●")]
        for keys in ("kkkkk", "l"):
            await rig.press(*keys)
            places.append(rig.find("●"))
        (x0, y0), (x1, y1), (x2, y2) = places
        assert x0 < x1 < x2
        assert y0 > y1 > y2


async def test_every_preset_is_felt_at_once(board, demo):
    async with configurator(demo) as rig:
        await rig.press("k", "k", "k", "k")
        felt = {}
        for name in [*list(PRESETS)[1:], "linear"]:
            await rig.press("p", "down", "enter")
            assert in_force(board)["curve"] == PRESETS[name]
            felt[name] = board.game.axis
        assert felt["progressive"] < felt["s"] < felt["linear"] < felt["aggressive"] < felt["snap"]


async def test_keys_add_move_and_remove_points(board, demo):
    async with configurator(demo) as rig:
        await rig.press("a", "up", "up", "shift+left")
        assert in_force(board)["curve"] == ((0, 0), (45, 52), (100, 100))
        await rig.press("a", "shift+down", "left_square_bracket", "right")
        assert in_force(board)["curve"] == ((0, 0), (46, 52), (72, 72), (100, 100))
        assert rig.shows("point 1 of 2: 46% → 52%")
        await rig.press("x")
        assert in_force(board)["curve"] == ((0, 0), (72, 72), (100, 100))
        await rig.press("delete", "x")
        assert in_force(board)["curve"] == PRESETS["linear"]
        assert rig.shows("no point to remove")


async def test_a_thirteenth_point_is_refused(board, demo):
    async with configurator(demo) as rig:
        await rig.press(*"a" * 11)
        assert len(in_force(board)["curve"]) == 12
        assert rig.shows("at most 12 points")


async def test_the_mouse_adds_drags_and_removes_a_point(board, demo):
    async with configurator(demo, size=LARGE) as rig:
        editor, pilot = rig.app.query_one(CurveEditor), rig.pilot
        await pilot.click(editor, editor.cell_of((30, 60)))
        await rig.run(400)
        added = in_force(board)["curve"]
        assert added[1] == (pytest.approx(30, abs=1), pytest.approx(60, abs=4))

        revision = board.firmware.brake.revision
        await pilot.mouse_down(offset=rig.find("◆"))
        for lever in range(40, 80, 10):
            await pilot.hover(editor, editor.cell_of((lever, 20)))
        await pilot.mouse_up(editor, editor.cell_of((70, 20)))
        await pilot.hover(editor, editor.cell_of((10, 90)))
        await rig.run(400)
        assert in_force(board)["curve"][1] == (pytest.approx(70, abs=1), pytest.approx(20, abs=4))
        assert board.firmware.brake.revision == revision + 1  # the moves were sent as one write

        await rig.press("u")
        assert in_force(board)["curve"] == added
        await pilot.click(offset=rig.find("◆"), button=3)
        await rig.run(400)
        assert in_force(board)["curve"] == PRESETS["linear"]


async def test_a_preset_is_drawn_before_it_is_taken(board, demo):
    prepare(board, {"curve": "50:20"})
    async with configurator(demo) as rig:
        await rig.press("p")
        assert rig.shows("▸ custom (in use)")
        pictures = set()
        for name in ("rally", "drift"):
            await rig.press("up")
            assert rig.shows(f"A suggestion for {name}")
            plot = rig.app.screen.query_one(CurvePlot)
            assert plot.points == PRESETS[name]
            pictures.add(tuple(plot.render_line(y).text for y in range(plot.size.height)))
        assert len(pictures) == 2
        await rig.press("escape", "p", "enter")
        assert in_force(board) == Settings().changed({"curve": "50:20"})
        await rig.press("tab", "down", "enter")
        await rig.click("rally")
        assert in_force(board)["curve"] == PRESETS["rally"]


async def test_keys_move_both_ends(board, demo):
    async with configurator(demo) as rig:
        await rig.press("l", "end", *["shift+down"] * 4, "shift+left")
        assert rig.shows("dead zone 8%, cap 80%")
        assert board.game.axis == 32767 * 80 // 100
        await rig.press("space", "shift+up", "up", "right", "x")
        ends = {"dead_zone_rest": 4, "output_min": 6, "dead_zone_full": 8, "output_max": 80}
        assert in_force(board) == Settings().changed(ends)
        await rig.press("a")  # a new point lies on the curve, whatever its ends are
        assert in_force(board)["curve"] == ((0, 0), (50, 50), (100, 100))
        await rig.press("u", "u", "u")
        assert in_force(board) == Settings()


async def test_an_end_stops_where_a_tenth_of_the_travel_is_left(board, demo):
    prepare(board, {"dead_zone_rest": 15, "dead_zone_full": 72, "output_min": 95})
    async with configurator(demo) as rig:
        await rig.press("end", "shift+left", "shift+down", "shift+down")
        assert (in_force(board)["dead_zone_full"], in_force(board)["output_max"]) == (75, 96)
        await rig.press("tab", "down", "down", "shift+right")
        assert in_force(board)["dead_zone_rest"] == 15
        await rig.press("enter")
        await rig.type("20")
        assert rig.shows("to leave a tenth of the travel")


async def drag(rig, start, *cells):
    await rig.pilot.mouse_down(offset=start)
    for right, down in cells:
        await rig.pilot.hover(offset=(start[0] + right, start[1] + down))
    await rig.pilot.mouse_up(offset=(start[0] + right, start[1] + down))
    await rig.run(400)


async def test_the_mouse_drags_the_ends_and_the_dead_zones(board, demo):
    def changes():
        return differences(Settings(), in_force(board))

    async with configurator(demo, size=LARGE) as rig:
        editor = rig.app.query_one(CurveEditor)
        row, column = 100 / (editor.size.height - 2), 100 / (editor.size.width - 6)
        await drag(rig, rig.find("□"), (-3, 1), (0, 4))
        assert changes() == {"profile.1.output_max": round(100 - 4 * row)}
        await rig.press("u", "home")
        await drag(rig, rig.find("◆"), (10, -3))
        assert changes() == {
            "profile.1.dead_zone_rest": pytest.approx(3 + 10 * column, abs=1.5),
            "profile.1.output_min": round(3 * row),
        }
        await rig.press("u")
        await drag(rig, (editor.region.right - 1, editor.region.y + 6), (-20, 2))  # in the shading
        assert changes() == {"profile.1.dead_zone_full": round(20 * column)}
        await rig.press("u")
        await drag(rig, rig.find("▲"), (16, 0))  # under the lever's bar, which has 95 cells
        assert changes() == {"profile.1.dead_zone_rest": 20}


_PLACE = st.floats(-50, 150)


@given(st.lists(st.tuples(st.sampled_from("amr"), st.integers(0, 99), _PLACE, _PLACE), max_size=30))
def test_no_run_of_edits_makes_a_curve_that_the_firmware_refuses(edits):
    curve = ((0, 0), (0.1, 0), (0.2, 50), (99.9, 50), (100, 100))
    for kind, pick, lever, brake in edits:
        if kind == "a":
            try:
                curve, _ = points.added(curve, lever, brake)
            except BadInput:
                continue
        elif len(curve) > 2:
            index = 1 + pick % (len(curve) - 2)
            edit = points.moved(curve, index, lever, brake)
            curve = edit if kind == "m" else points.removed(curve, index)
        assert Settings().changed({"curve": curve})["curve"] == curve


@given(st.lists(st.tuples(st.sampled_from(End), _PLACE, _PLACE), max_size=10))
def test_no_move_of_an_end_makes_settings_that_the_firmware_refuses(moves):
    settings = Settings().changed({"output_min": 50, "output_max": 50.1})
    for end, lever, brake in moves:
        settings = settings.changed(moved_end(end, settings, 1, lever, brake))
        assert settings["output_min"] < settings["output_max"]
