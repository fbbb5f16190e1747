"""The demo can let go of the handle, so that a user sees what the bounce filter does."""

from itertools import groupby

import pytest

from tests.firmware.driving import CALIBRATED, record_axis
from tests.host.tui.rig import configurator, prepare


@pytest.mark.parametrize(("is_on", "stabs"), [(True, 1), (False, 4)])
async def test_the_bounces_reach_the_game_only_without_the_filter(board, demo, is_on, stabs):
    prepare(board, CALIBRATED | {"bounce_filter": is_on})
    async with configurator(demo) as rig:
        values = record_axis(board)
        await rig.press("d")
        await rig.run(1200)
    assert sum(brakes for brakes, _ in groupby(values, bool)) == stabs
