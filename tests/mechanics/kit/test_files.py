"""Whole kits, made by the command and read back by other programs."""

import base64
import csv
import io
import re
import shutil
import subprocess
from collections import Counter
from contextlib import redirect_stderr
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

cad = pytest.importorskip("build123d", reason="needs the cad extra and libGL", exc_type=ImportError)
trimesh = pytest.importorskip("trimesh", reason="needs the dev extra")

import ezdxf.path  # noqa: E402

from handbrake_mech.cli import run  # noqa: E402
from handbrake_mech.design.sections import Design  # noqa: E402
from handbrake_mech.inputs.design_file import dumps, load  # noqa: E402
from handbrake_mech.kit.contents import make_kit  # noqa: E402
from handbrake_mech.kit.model import Kit  # noqa: E402

SPRING = '=1+2 "Fjäder" <script>a&b</script></pre>;@c'
# Each sensor's changes to the recommended build, and its flags. A gap of 4 fails a check.
KITS = {
    "pot": ({}, ()),
    "load_cell": ({}, ()),
    "as5600": ({"as5600": {"gap_mm": 4.0, "chip_across_mm": 3.0}}, ("--insist",)),
}
_SLICED = set()


class Page(HTMLParser):
    """Every element, as its tag, its attributes and the text that it starts with."""

    def __init__(self, source):
        super().__init__()
        self.elements = []
        self.feed(source)

    def handle_starttag(self, tag, attrs):
        self.elements.append([tag, dict(attrs), ""])

    def handle_data(self, data):
        if self.elements:
            self.elements[-1][2] += data

    def texts(self, tag, kind=None):
        return [text for t, at, text in self.elements if t == tag and at.get("class") == kind]


@dataclass
class Made:
    design: Design
    model: Kit
    folder: Path
    progress: str

    @property
    def rows(self):
        with (self.folder / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    @property
    def html(self):
        return (self.folder / "build.html").read_text(encoding="utf-8")

    def files(self, suffix):
        """Each listed file of a kind, its row, and the solid that it is of."""
        solids = {placed.item.name: placed.item.solid for placed in self.model.placements}
        rows = [row for row in self.rows if row["file"].endswith(suffix)]
        assert rows
        return [(self.folder / row["file"], row, solids[row["part"]]) for row in rows]


def _case(sensor):
    return pytest.param(sensor, marks=[pytest.mark.xdist_group("kit files"), pytest.mark.heavy])


@pytest.fixture(scope="module", params=[_case(sensor) for sensor in KITS])
def made(request, tmp_path_factory):
    folder, (changes, flags) = tmp_path_factory.mktemp("kit"), KITS[request.param]
    file, out = folder / "design.toml", folder / "new" / "my kit"
    assert run(["init", str(file), "--recommended", "--sensor", request.param]) == 0
    design = load(file).changed(spring={"name": SPRING}, **changes)
    file.write_text(dumps(design, ""), encoding="utf-8")
    with redirect_stderr(io.StringIO()) as progress:
        assert run(["kit", str(file), "--out", str(out), *flags]) == 0
    return Made(design, make_kit(design), out, progress.getvalue())


def test_the_folder_holds_what_the_list_names_and_no_more(made):
    held = {path.relative_to(made.folder).as_posix() for path in made.folder.rglob("[!.]*.*")}
    listed = {row["file"] for row in made.rows if row["file"]}
    assert held == listed | {"assembly.step", "bom.csv", "build.html", "cut/templates.pdf"}
    assert any("gear" in name for name in held) == made.design.has_gears
    assert len(made.progress.splitlines()) > 5


def test_the_list_counts_the_model_and_keeps_the_users_text_as_text(made):
    listed = {row["part"]: int(row["quantity"]) for row in made.rows}
    assert len(listed) == len(made.rows)
    assert listed.items() > Counter(each.item.name for each in made.model.placements).items()
    (spring,) = (row for row in made.rows if row["part"].endswith("compression spring"))
    assert spring["note"].startswith("'" + SPRING.replace(";@", ";'@"))


def test_each_cut_file_is_its_part_in_closed_paths_and_says_how_thick_and_how_many(made):
    for file, row, solid in made.files(".dxf"):
        drawing, size = ezdxf.readfile(file), solid.bounding_box().size
        assert file.stem.endswith(f"_{size.Z:g}mm_x{row['quantity']}")
        assert drawing.units == ezdxf.units.MM and not drawing.audit().has_errors
        paths = [ezdxf.path.make_path(entity, segments=16) for entity in drawing.modelspace()]
        assert all(path.is_closed for path in paths)
        outline, *holes = (np.array(list(path.flattening(0.005))) for path in paths)
        assert np.ptp(outline, axis=0)[:2] == pytest.approx((size.X, size.Y), abs=0.02)
        area = ezdxf.math.area(outline) - sum(ezdxf.math.area(hole) for hole in holes)
        assert area >= 0.999 * solid.volume / size.Z  # more, by what is left to drill
        for hole in holes:
            assert np.ptp(hole, axis=0)[:2].min() > size.Z - 0.02
            inside = hole.mean(axis=0) + 0.95 * (hole[::9] - hole.mean(axis=0))
            assert not any(solid.is_inside((x, y, size.Z / 2)) for x, y, _ in inside)


def test_each_printed_file_is_one_watertight_body_on_the_bed(made):
    for file, row, solid in made.files(".stl"):
        mesh = trimesh.load_mesh(file)
        assert file.stem.endswith(f"_x{row['quantity']}")
        assert mesh.is_volume and mesh.body_count == 1, file.name
        assert mesh.bounds[0, 2] == pytest.approx(0, abs=1e-3), file.name
        assert mesh.volume == pytest.approx(solid.volume, rel=0.01), file.name


@pytest.mark.skipif(not shutil.which("prusa-slicer"), reason="needs prusa-slicer")
def test_each_printed_file_slices_whole(made, tmp_path):
    gcode = tmp_path / "part.gcode"
    solid = ["--fill-density", "100%", "--fill-pattern", "rectilinear", "--skirts", "0"]
    quick = ["--layer-height", "0.3", "--perimeter-generator", "classic"]
    for file, _, part in made.files(".stl"):
        if (key := (file.name, round(part.volume))) in _SLICED:
            continue
        command = ["prusa-slicer", "--datadir", tmp_path, *solid, *quick, "-g", file, "-o", gcode]
        sliced = subprocess.run(command, capture_output=True)
        assert sliced.returncode == 0, sliced.stderr
        used = re.search(r"filament used \[cm3\] = (\S+)", gcode.read_text(encoding="utf-8"))
        assert 1000 * float(used[1]) == pytest.approx(part.volume, rel=0.1), file.name
        _SLICED.add(key)


def test_the_assembly_has_every_piece_by_name_and_in_its_place(made):
    pieces = {
        piece.label: piece for piece in cad.import_step(made.folder / "assembly.step").children
    }
    assert len(pieces) == len(made.model.placements)
    for placed in made.model.placements:
        piece = pieces[re.sub(r"[ .()]", "_", placed.label)]  # as this reader writes names
        read, modelled = (tuple(shape.center(cad.CenterOf.MASS)) for shape in (piece, placed.solid))
        assert read == pytest.approx(modelled, abs=0.01), placed.label


def test_the_manual_stands_alone_and_shows_the_users_text_as_text(made, tmp_path):
    page = Page(made.html)
    assert not {"script", "link", "iframe"} & {tag for tag, _, _ in page.elements}
    sources = [at["src"] for _, at, _ in page.elements if "src" in at]
    for source in (*sources, *re.findall(r"url\((.*?)\)", made.html)):
        picture = Image.open(
            io.BytesIO(base64.b64decode(source.split("data:image/webp;base64,")[1]))
        )
        assert (np.asarray(picture.convert("L")) < 240).mean() > 0.003
    assert any(text.startswith(SPRING) for text in page.texts("dd"))
    (tmp_path / "copy.toml").write_text(page.texts("pre")[0].strip(), encoding="utf-8")
    assert load(tmp_path / "copy.toml") == made.design


def test_the_steps_use_every_part_and_point_to_it_and_end_with_calibrating(made):
    steps = [Page(source) for source in made.html.split("<section")[1:]]
    counts = [step.texts("span", "count")[0] for step in steps]
    assert [int(re.match(r"\d+", count)[0]) for count in counts] == list(range(1, len(steps) + 1))
    assert counts[-2].endswith("preload") and counts[-1].endswith("Calibrate")
    used = Counter()
    for count, step in zip(counts, steps, strict=True):
        assert sorted(step.texts("text")) == sorted(step.texts("span", "number")), count
        for quantity, _, name in (text.partition(" × ") for text in step.texts("b")):
            used[name] += int(quantity)
    assert used == Counter(placed.item.name for placed in made.model.placements)


def test_the_manual_of_a_design_that_fails_says_so_first(made):
    opening = made.html.partition('id="parts"')[0]
    fails = made.design.as5600.gap_mm > 3
    assert ("Magnet to chip" in opening, "magnet_gap" in made.progress) == (fails, fails)
