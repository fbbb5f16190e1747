"""Redraw the cam's pictures in docs/sizing.md, from the design that its example finds."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from handbrake_mech.cam.plots.feel_curve import feel_curve
from handbrake_mech.cli import run
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.model import View
from handbrake_mech.kit.pictures.scenes import Scenes
from handbrake_mech.kit.unit import PLAIN_PLATE
from handbrake_mech.report.plots import render

IMAGES = Path(__file__).parents[1] / "docs" / "images"
WISH = ("--feel", "hydraulic", "--force-kg", "8", "--catalogue")
OPENED = View(100, 12, ("cam", "rocker", "tail nut"), (PLAIN_PLATE, "first plug", "second plug"))


def solved() -> Design:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "solved.toml")
        if status := run(["solve", *WISH, "--out", str(file)]):
            raise SystemExit(status)
        return load_feasible(file)


def main() -> None:
    design = solved()
    plot = Image.open(io.BytesIO(render(feel_curve(design), "png", dpi=90)))
    plot.convert("RGB").save(IMAGES / "feel_force.png", optimize=True)
    inside = Scenes(make_kit(design)).finished((900, 500), OPENED)
    inside.save(IMAGES / "feel_cam.png", optimize=True)


if __name__ == "__main__":
    main()
