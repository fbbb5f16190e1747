"""Makes the set-up guide's picture, docs/images/setup.svg. Run: python -m docs.setup_picture"""

import asyncio
import os
import tempfile
from pathlib import Path

from docs.screenshots import IMAGES, to_svg
from handbrake_cfg.connecting import Source
from handbrake_cfg.virtual import VirtualBoard
from tests.host.tui.setup.rig import guide


async def take_picture(folder: Path) -> None:
    async with guide(Source(VirtualBoard())) as rig:
        await rig.open_guide()
        await rig.choose("Choose the sensor")
        await rig.choose("Potentiometer")
        await rig.run(2000)
        (folder / "setup.svg").write_text(to_svg(rig.strips), encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data:
        os.environ["USB_HANDBRAKE_DATA"] = data
        asyncio.run(take_picture(IMAGES))
