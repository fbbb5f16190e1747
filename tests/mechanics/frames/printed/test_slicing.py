"""PrusaSlicer on the printed kit's files, with the manual's settings."""

import math
import re
import shutil
import subprocess

import pytest

pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)

from handbrake_mech.frames.printed.solids.manual import grams, print_settings
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.exports.shapes import to_stl
from handbrake_mech.kit.model import Making
from tests.mechanics.frames.printed.builds import BUILDS, SLOW_BUILDS

pytestmark = [
    pytest.mark.skipif(not shutil.which("prusa-slicer"), reason="needs prusa-slicer"),
    pytest.mark.heavy,
]
PRINTER = (
    *("--bed-shape", "0x0,210x0,210x210,0x210", "--max-print-height", "200", "--center", "105,105"),
    *("--layer-height", "0.2", "--first-layer-height", "0.2", "--skirts", "0"),
    *("--filament-density", "1.27", "--perimeter-generator", "classic"),
    *("--top-solid-layers", "4", "--bottom-solid-layers", "4", "--fill-pattern", "rectilinear"),
    *("--solid-infill-below-area", "0"),  # as in the maker's own profiles
)


def longest_in_the_air(gcode):
    """The longest line of a wall that the slicer found nothing under, in mm."""
    longest, at, kind = 0.0, (0.0, 0.0), ""
    for line in gcode.splitlines():
        if line.startswith(";TYPE:"):
            kind = line[6:]
        elif move := re.match(r"G1 X(\S+) Y(\S+)( E)?", line):
            to = float(move[1]), float(move[2])
            if move[3] and kind == "Overhang perimeter":
                longest = max(longest, math.dist(at, to))
            at = to
    return longest


def sliced(item, folder):
    """Its mass in grams, and its longest bridge. The slicer adds no supports unless asked."""
    stl, gcode = folder / "part.stl", folder / "part.gcode"
    stl.write_bytes(to_stl(item.solid))
    walls, infill = print_settings(item)
    settings = ("--perimeters", str(walls), "--fill-density", f"{infill}%")
    command = ["prusa-slicer", "--datadir", folder, *PRINTER, *settings, "-g", stl, "-o", gcode]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    text = gcode.read_text(encoding="utf-8")
    assert ";TYPE:Support" not in text and "Empty layer" not in run.stdout + run.stderr
    return float(re.search(r"filament used \[g\] = (\S+)", text)[1]), longest_in_the_air(text)


@pytest.mark.parametrize(
    "name", ["shipped", pytest.param("heaviest AS5600", marks=pytest.mark.slow)]
)
def test_every_part_slices_with_no_supports_and_weighs_what_the_manual_says(name, tmp_path):
    design, total = (BUILDS | SLOW_BUILDS)[name](), 0.0
    for item, count in make_kit(design).counted():
        if item.making == Making.PRINTED:
            mass, bridge = sliced(item, tmp_path)
            print(f"{item.name}: {mass:.1f} g, {grams(design, item):.1f} in the manual", bridge)
            assert mass == pytest.approx(grams(design, item), rel=0.04, abs=0.3), item.name
            assert bridge <= 15, item.name
            total += count * mass
    print(f"{total:.0f} g")
    assert total <= 700
