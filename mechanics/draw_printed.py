"""Redraw the printed kit in docs/images, and the picture that names the parts of both kits."""

from pathlib import Path

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

from handbrake_mech.cli.init import DATA
from handbrake_mech.inputs.design_file import load_feasible
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.model import Making, View
from handbrake_mech.kit.pictures.scenes import Scenes

IMAGES = Path(__file__).parents[1] / "docs" / "images"
INK = "#1c2430"
# By a part's label: its name, and where that is written, as shares of the width and the height.
Names = dict[str, tuple[str, float, float]]
PRINTED_NAMES: Names = {
    "profile": ("handle", 0.14, 0.10),
    "left hub": ("hub", 0.30, 0.93),
    "rest bumper": ("rest stop", 0.10, 0.27),
    "full bumper": ("full stop", 0.58, 0.93),
    "clevis": ("clevis", 0.58, 0.17),
    "spring": ("strut", 0.74, 0.26),
    "adjuster": ("adjuster", 0.90, 0.36),
    "small gear": ("sensor", 0.10, 0.93),
    "board": ("board", 0.80, 0.93),
}
STEEL_NAMES: Names = {
    "handle": ("handle", 0.50, 0.05),
    "bumper": ("rest stop", 0.10, 0.05),
    "full stop tube": ("full stop", 0.64, 0.15),
    "clevis": ("clevis", 0.72, 0.27),
    "spring": ("strut", 0.81, 0.38),
    "trunnion": ("trunnion", 0.90, 0.50),
}


def named(scenes: Scenes, view: View, title: str, names: Names) -> Image.Image:
    width, height = 760, 560
    picture = scenes.marked((width, height), view, names)
    image = picture.image.resize((2 * width, 2 * height))  # so that the lines come out smooth
    pen, font = ImageDraw.Draw(image), ImageFont.truetype(findfont("DejaVu Sans"), 40)
    pen.text((2 * width - 20, 20), title, INK, font, "ra", stroke_width=1)
    for label, (name, across, down) in names.items():
        x, y = picture.marks[label][0] * image.width, picture.marks[label][1] * image.height
        words = across * image.width, down * image.height
        for colour, thick in (("white", 8), (INK, 3)):
            pen.line([words, (x, y)], colour, thick)
        pen.ellipse((x - 8, y - 8, x + 8, y + 8), "white", INK, 3)
        left, top, right, bottom = pen.textbbox(words, name, font, "mm")
        pen.rounded_rectangle((left - 14, top - 12, right + 14, bottom + 12), 10, "white", INK, 2)
        pen.text(words, name, INK, font, "mm")
    return image.reduce(2)


def save(name: str, *pictures: Image.Image) -> None:
    row = Image.new("RGB", (sum(one.width for one in pictures), pictures[0].height), "white")
    left = 0
    for picture in pictures:
        row.paste(picture, (left, 0))
        left += picture.width
    row.save(IMAGES / f"{name}.png", optimize=True)


def main() -> None:
    kit = make_kit(load_feasible(DATA / "printed.toml"))
    for item, _ in kit.counted():
        if item.making == Making.PRINTED and item.solid:
            item.solid.mesh(0.002, 0.1)  # finer than the manual needs
    labels = [one.label for one in kit.placements]
    to_the_rig = tuple(label for label in labels if "mounting" in label)
    opened = (
        "left housing",
        "left bearing",
        *to_the_rig,
        *(one for one in labels if "case" in one),
    )
    printed = Scenes(kit)
    views = View(-50, 16, hide=to_the_rig), View(-76, 12, hide=opened)
    save("printed", *(printed.finished((600, 720), view) for view in views))

    steel_kit = make_kit(load_feasible(DATA / "recommended.toml"))
    in_the_way = (
        "sensor plate",
        "sensor side",
        "cover",
        "guard",
        "pot",
        "gear",
        "torsion",
        "brack",
    )
    near = tuple(
        one.label for one in steel_kit.placements if any(w in one.label for w in in_the_way)
    )
    printed_view = View(-86, 6, ("right housing",), opened)
    steel_view = View(-86, 6, ("plain plate", "foot, plain side"), near)
    save(
        "kit_parts",
        named(printed, printed_view, "Printed kit", PRINTED_NAMES),
        named(Scenes(steel_kit), steel_view, "Steel kit", STEEL_NAMES),
    )


if __name__ == "__main__":
    main()
