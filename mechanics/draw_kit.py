"""Redraw the pictures of the handbrake in docs/images, from the recommended design."""

import tempfile
from pathlib import Path

from PIL import Image

from handbrake_mech.cli import run
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.model import View
from handbrake_mech.kit.pictures.scenes import Scenes
from handbrake_mech.kit.unit import PLAIN_PLATE, SENSOR_PLATE

IMAGES = Path(__file__).parents[1] / "docs" / "images"
GAP = 24
COVERS = ("gear cover", "sensor cover", "cover screw 1", "cover screw 2")


def recommended(sensor: str) -> Scenes:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "design.toml")
        if status := run(["init", str(file), "--recommended", "--sensor", sensor]):
            raise SystemExit(status)
        return Scenes(make_kit(load_feasible(file)))


def save(name: str, *pictures: Image.Image) -> None:
    width, height = pictures[0].size
    row = Image.new("RGB", ((width + GAP) * len(pictures) - GAP, height), "white")
    for index, picture in enumerate(pictures):
        row.paste(picture, (index * (width + GAP), 0))
    row.save(IMAGES / f"{name}.png", optimize=True)


def main() -> None:
    pot, size = recommended("pot"), (700, 680)
    opened = View(-72, 14, hide=(SENSOR_PLATE, *COVERS))
    save("handbrake", pot.finished(size, View(125, 20)), pot.finished(size, opened))

    size = (700, 480)
    magnet = View(-8, 14, ("sensor cover",), COVERS)
    cell = View(-100, 14, ("spring", "trunnion", "tail nut"), (SENSOR_PLATE, PLAIN_PLATE))
    save(
        "handbrake_sensors",
        recommended("as5600").finished(size, magnet),
        recommended("load_cell").finished(size, cell),
    )


if __name__ == "__main__":
    main()
