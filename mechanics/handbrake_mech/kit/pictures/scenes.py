"""Compose a kit's pictures: the finished handbrake, each part, and each step."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw

from ..model import Item, Kit, Step, View
from .joints import axes_of, joints, placed_axes
from .mesh import Floats, Mesh
from .render import OVERSAMPLE, Body, Camera, Drawing, render

NEW = "#3d9bff"
_NEW_LINE, _BUILT, _BUILT_LINE, _GUIDE = "#0b2d57", "#f4f5f7", "#5d6672", "#e0382c"
_STEP_SIZE = (900, 680)
_MOST_ZOOM = 2.0  # on small parts, which leaves enough round them to tell where they are
_DASH = 7 * OVERSAMPLE


@dataclass(frozen=True)
class StepPicture:
    image: Image.Image
    marks: dict[str, tuple[float, float]]  # where each added part shows best, from 0 to 1


class Scenes:
    def __init__(self, kit: Kit) -> None:
        self._kit = kit
        self._items = {placed.label: placed.item for placed in kit.placements}
        self._offsets = {placed.label: placed.comes_from for placed in kit.placements}
        self._shapes: dict[int, Mesh] = {}
        self._placed = {
            placed.label: self._shape(placed.item).placed(placed.location)
            for placed in kit.placements
        }
        axes = {item.name: axes_of(item.solid) for item, _ in kit.counted() if item.solid}
        self._axes = {
            placed.label: placed_axes(axes[placed.item.name], placed.location)
            for placed in kit.placements
        }

    def finished(self, size: tuple[int, int], view: View | None = None) -> Image.Image:
        return self.marked(size, view or self._kit.view, ()).image

    def marked(self, size: tuple[int, int], view: View, labels: Iterable[str]) -> StepPicture:
        """The finished handbrake, and where each of these parts shows best."""
        shown = [label for label in self._placed if label not in view.hide]
        bodies = [Body(self._placed[label], self._items[label].shown_colour) for label in shown]
        framed = [self._placed[label] for label in view.close_on or shown]
        drawing = render(bodies, Camera.fitting(framed, view, size))
        marks = {label: _mark(drawing, shown.index(label)) for label in labels}
        return StepPicture(drawing.finished(), {label: at for label, at in marks.items() if at})

    def part(self, item: Item, size: tuple[int, int] = (192, 144)) -> Image.Image:
        mesh = self._shape(item)
        view = View(-65, 55 if item.thickness_mm else 30)
        return render(
            [Body(mesh, item.shown_colour)], Camera.fitting([mesh], view, size)
        ).finished()

    def step(self, step: Step, built: list[str]) -> StepPicture | None:
        """What is built in grey, and what the step adds in colour, held off its place."""
        if step.view is None:
            return None
        view = step.view
        if not step.adds and not view.close_on and step.onto is None:
            return StepPicture(self.finished(_STEP_SIZE, view), {})
        offsets = {label: np.array(step.comes_from or self._offsets[label]) for label in step.adds}
        picture = self._exploded(step, view, built, offsets)
        # A part that hides behind another is held farther off, which mostly brings it out.
        for _ in range(0 if step.comes_from else 2):
            shown = {self._items[label].name for label in picture.marks}
            hidden = [label for label in step.adds if self._items[label].name not in shown]
            if hidden:
                offsets |= {label: 2 * offsets[label] for label in hidden}
                picture = self._exploded(step, view, built, offsets)
        return picture

    def _exploded(
        self, step: Step, view: View, built: list[str], offsets: dict[str, Floats]
    ) -> StepPicture:
        bodies = {
            label: Body(self._placed[label].shifted(offset), NEW, _NEW_LINE)
            for label, offset in offsets.items()
        }
        for label in built if step.onto is None else step.onto:
            if label not in view.hide and label not in bodies:
                # A step that adds nothing is about the parts that it looks at.
                is_subject = not step.adds and label in view.close_on
                colours = (NEW, _NEW_LINE) if is_subject else (_BUILT, _BUILT_LINE)
                bodies[label] = Body(self._placed[label], *colours)
        framed = [label for label in bodies if label in (*view.close_on, *step.adds)]
        meshes = [bodies[label].mesh for label in (framed if view.close_on and framed else bodies)]
        homes = [self._placed[label] for label in step.adds]
        camera = Camera.fitting(meshes + homes, view, _STEP_SIZE)
        if step.adds and not view.close_on:
            held = [bodies[label].mesh for label in step.adds]
            camera = camera.closer_to(held + homes, _MOST_ZOOM)
        drawing = render(list(bodies.values()), camera)
        for piece in [step.adds] if step.comes_from else [(label,) for label in step.adds]:
            way = offsets[piece[0]]
            own = np.concatenate([self._axes[label] for label in piece])
            others = (self._axes[label] for label in bodies if label not in piece)
            for home in joints(own, others, way) or [self._placed[piece[0]].centre]:
                _guide(drawing, camera.project(np.array([home + way, home])))
        marks = {label: _mark(drawing, index) for index, label in enumerate(step.adds)}
        return StepPicture(drawing.finished(), {label: at for label, at in marks.items() if at})

    def _shape(self, item: Item) -> Mesh:
        if item.solid is None:
            raise ValueError(f"{item.name} has no solid to draw")
        if id(item.solid) not in self._shapes:
            self._shapes[id(item.solid)] = Mesh.of(item.solid)
        return self._shapes[id(item.solid)]


def _guide(drawing: Drawing, ends: Floats) -> None:
    """A dashed line from where a part is held to its place, hidden by what is in front."""
    length = int(np.linalg.norm((ends[1] - ends[0])[:2]))
    pen = ImageDraw.Draw(drawing.image)
    for index, (x, y, depth) in enumerate(np.linspace(ends[0], ends[1], length)):
        if not (0 <= x < drawing.image.width and 0 <= y < drawing.image.height):
            continue
        at = int(y), int(x)
        if index % (2 * _DASH) < 1.2 * _DASH and (
            drawing.body[at] < 0 or depth < drawing.depth[at]
        ):
            pen.ellipse((x - 1.5, y - 1.5, x + 1.5, y + 1.5), _GUIDE)


def _mark(drawing: Drawing, body: int) -> tuple[float, float] | None:
    """A point well inside what can be seen of a body."""
    inside = drawing.body[::3, ::3] == body
    if not inside.any():
        return None
    height, width = inside.shape
    for _ in range(6):
        core = inside.copy()
        for axis in (0, 1):
            core &= np.roll(inside, 1, axis) & np.roll(inside, -1, axis)
        if not core.any():
            break
        inside = core
    y, x = np.nonzero(inside)
    best = np.argmin((x - x.mean()) ** 2 + (y - y.mean()) ** 2)
    return float(x[best] / width), float(y[best] / height)
