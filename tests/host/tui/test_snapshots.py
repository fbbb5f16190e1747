"""Every screen at both sizes. After a wanted change: pytest tests/host/tui --snapshot-update.

They are kept as text, which reads well in a diff and shows that no state needs colour to be told.
The first page is kept in colour too.
"""

import dataclasses

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

from docs.screenshots import to_svg
from handbrake_cfg.device.status import parse_status
from handbrake_cfg.tui.widgets.track_map import TrackMap
from handbrake_cfg.virtual import VirtualBoard
from tests.host.tui.rig import LARGE, SMALL, Usb, configurator, prepare

pytestmark = pytest.mark.parametrize("size", [SMALL, LARGE], ids=["80x24", "120x40"])

_FILL_THE_TRACE_MS = 7500


class Svg(SingleFileSnapshotExtension):
    file_extension = "svg"
    _write_mode = WriteMode.TEXT


@pytest.fixture(autouse=True)
def steady(board, monkeypatch):
    """No noise and fixed counts, so that a change to the firmware's timing changes no picture."""
    counts = {"reports_per_second": 870, "readings_per_second": 1000, "rejected": 0}
    monkeypatch.setattr(
        "handbrake_cfg.device.client.parse_status",
        lambda payload: dataclasses.replace(parse_status(payload), **counts),
    )
    monkeypatch.setattr("handbrake_fw.link.commands.VERSION", "1.2.3")
    board.lever.noise = 0
    board.plug()
    board.run(500)


async def test_tuning_looks_as_it_did(board, demo, size, snapshot):
    prepare(board, {"name": "Rally", "dead_zone_rest": 8})
    board.run(2 * _FILL_THE_TRACE_MS)  # a hold longer than its rest would be taken for the rest
    board.lever.move_to(0.7, 0.2)
    board.run(1000)
    async with configurator(demo, size=size) as rig:
        await rig.press("p", "down", "enter")
        await rig.run(_FILL_THE_TRACE_MS)
        picture = to_svg(rig.strips)
        assert picture == snapshot(name="colour", extension_class=Svg)
        assert rig.text == snapshot(name="tune")
        for name, keys in {
            "presets": ["p", "end"],
            "profiles": ["escape", "2"],
            "rename": ["n"],
            "device": ["escape", "5", "end", "enter"],
            "sensors": ["home", "enter"],
            "help": ["escape", "question_mark"],
            "quit": ["escape", "q"],
            "unplugged": ["escape", "1", "z"],
        }.items():
            await rig.press(*keys)
            assert rig.text == snapshot(name=name)


async def test_calibrating_and_checking_look_as_they_did(board, demo, size, snapshot):
    async with configurator(demo, size=size) as rig:
        await rig.run(_FILL_THE_TRACE_MS)
        await rig.press("3", "enter")
        await rig.see("▸ 2 Pull")
        assert rig.text == snapshot(name="calibrating")
        board.lever.move_to(1, 0.2)
        await rig.run(2000)
        board.lever.move_to(0, 0.2)
        await rig.run(_FILL_THE_TRACE_MS + 500)
        assert rig.text == snapshot(name="proposal")
        await rig.press("enter", "4", "enter")
        check = rig.app.query_one(TrackMap).check
        check.seen[:40], check.glitches[20:23] = [True] * 40, [2, 9, 5]
        await rig.press("escape")
        assert rig.text == snapshot(name="worn")


async def test_waiting_looks_as_it_did(size, snapshot):
    usb = Usb()
    async with configurator(usb, size=size) as rig:
        assert rig.text == snapshot(name="none")
        usb.boards += [VirtualBoard(serial="E660583883"), VirtualBoard(serial="E66164084B")]
        await rig.run(100)
        assert rig.text == snapshot(name="several")
