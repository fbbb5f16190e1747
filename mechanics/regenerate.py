"""Remake the recommended builds with solve, and from the first the pictures in docs/images."""

import io
import tempfile
from pathlib import Path

from PIL import Image

from handbrake_mech.cli import run
from handbrake_mech.cli.init import DATA
from handbrake_mech.core.mechanisms import force_unit
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.inputs.springs_csv import CATALOGUE
from handbrake_mech.report.plots import render
from handbrake_mech.sensors.pot.gear_view import gear_view
from handbrake_mech.sensors.pot.gears import make_parts

IMAGES = Path(__file__).parents[1] / "docs" / "images"
START = "[pot]\nadc_bits = 12\n"  # the thesis's design, on an RP2040
PRINTED = '[kit]\nframe = "printed"\n[handle]\nlength_mm = 200\n' + START
BUILDS = {  # the design to start from, and the force in kg
    "recommended.toml": (START, "2.5"),
    "firm.toml": (START, "10"),
    "printed.toml": (PRINTED, "2.5"),
}


def solve_builds(into: Path) -> None:
    with tempfile.TemporaryDirectory() as folder:
        start = Path(folder, "start.toml")
        # The die springs' figures are unchecked, so no recommended build has one.
        springs = Path(folder, "springs.csv")
        rows = CATALOGUE.read_text(encoding="utf-8").splitlines(keepends=True)
        springs.write_text("".join(row for row in rows if ",die," not in row), encoding="utf-8")
        for name, (text, force) in BUILDS.items():
            start.write_text(text, encoding="utf-8")
            wanted = ["--force-kg", force, "--springs", str(springs), "--candidates", "25000000"]
            if status := run(
                ["solve", str(start), *wanted, "--out", str(into / name), "--overwrite"]
            ):
                raise SystemExit(status)


def main() -> None:
    solve_builds(DATA)
    design = load_feasible(DATA / "recommended.toml")
    figures = {name: draw(design) for name, draw in force_unit(design).drawings(design).items()}
    figures["gears"] = gear_view(design, make_parts(design))
    IMAGES.mkdir(parents=True, exist_ok=True)
    for name, figure in figures.items():
        picture = Image.open(io.BytesIO(render(figure, "png", dpi=90))).convert("RGB")
        small = picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
        small.save(IMAGES / f"sizing_{name}.png", optimize=True)


if __name__ == "__main__":
    main()
