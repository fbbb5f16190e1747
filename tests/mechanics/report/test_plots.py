"""The pictures show the design's own numbers."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.image import imread

from handbrake_mech.cli.init import DATA
from handbrake_mech.core.mechanisms import force_unit
from handbrake_mech.design.sections import Design
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.report.results import evaluate

pytestmark = pytest.mark.filterwarnings("error")

DRAWINGS = force_unit(Design()).drawings(Design())


def words_in(name):
    return " ".join("".join(ElementTree.parse(f"plots/{name}.svg").getroot().itertext()).split())


def test_the_svg_pictures_carry_the_thesis_figures(sizing):
    assert sizing("plot", "--format", "SVG").status == 0
    assert "this design: 2.50 kg" in words_in("force_surface")
    assert "this design: 2.25 kg" in words_in("force_surface")
    assert "this design: 27.59 mm" in words_in("compression_surface")
    assert "22.1 N" in words_in("force_curve")
    for words in ("At rest", "Full pull", "strut 91.8", "strut 64.2", "76.9", "drop 50", "24°"):
        assert words in words_in("side_view")


def test_the_pictures_show_a_crushed_spring_and_impossible_struts(sizing):
    design = '[mount]\ndrop_mm = 7\n[spring]\npreload_mm = 10\n[stop]\non = "handle"'
    assert sizing("plot", "--format", "svg", design=design).status == 0
    assert "spring solid from" in words_in("force_curve")
    assert "solid before this" in words_in("side_view")
    assert "no such strut" in words_in("force_surface")


def test_the_side_view_draws_the_stops_where_the_report_drills_them():
    design = load_feasible(DATA / "firm.toml")
    stop = evaluate(design)["stop"]
    for axes in DRAWINGS["side_view"](design).axes:
        discs = [
            (*patch.center, 2 * patch.radius) for patch in axes.patches if hasattr(patch, "radius")
        ]
        assert (stop["hole_x_mm"], stop["hole_y_mm"], stop["diameter_mm"]) in discs
        assert (stop["rest_hole_x_mm"], stop["rest_hole_y_mm"], design.frame.bolt_mm) in discs


def test_png_is_the_default_and_gears_can_be_previewed(sizing):
    assert sizing("plot", "--out", "out").status == 0
    assert sizing("gears", "--out", "out", "--preview").status == 0
    pictures = {path.stem: imread(path) for path in Path("out").glob("*.png")}
    assert set(pictures) == {*DRAWINGS, "gears"}
    assert all((picture[..., :3] < 0.9).mean() > 0.01 for picture in pictures.values())


def test_the_curve_is_the_force_at_the_grip():
    curve = DRAWINGS["force_curve"](Design()).axes[0].lines[0]
    forces = np.interp([5, 10, 15], *curve.get_data())
    assert forces == pytest.approx([5.017, 10.387, 16.078], abs=1e-3)
