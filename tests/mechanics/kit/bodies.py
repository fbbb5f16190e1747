"""A kit's solids as meshes, which can be cut against each other a thousand times a second."""

import copy
import tempfile
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np
from build123d import export_stl
from manifold3d import Error, Manifold, Mesh

from handbrake_mech.design.sections import Design
from handbrake_mech.kit.contents import make_kit
from handbrake_mech.kit.model import Item, Kit

# Two meshes of one cylinder cross each other by up to this much.
TOUCH_MM = 0.03
POSES = 5
_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


def cylinder(diameter, bottom, top):
    return Manifold.cylinder(top - bottom, diameter / 2, diameter / 2, 32).translate((0, 0, bottom))


@lru_cache(maxsize=200)
def mesh_of(item):
    """As the item lies by itself. A coil spring is the tube that it fills, whatever its turn."""
    if item.name in ("compression spring", "die spring"):
        return _tube_round(item.solid)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "part.stl")
        export_stl(copy.deepcopy(item.solid), file, tolerance=0.01, angular_tolerance=0.2)
        corners = np.frombuffer(file.read_bytes(), _FACET, offset=84)["corners"].reshape(-1, 3)
    points, index = np.unique(corners.round(4) + 0.0, axis=0, return_inverse=True)
    mesh = Manifold(Mesh(points, index.reshape(-1, 3).astype(np.uint32)))
    assert mesh.status() == Error.NoError, f"{item.name} is not watertight"
    return mesh


def _tube_round(coil):
    ends = [edge for edge in coil.edges() if edge.is_closed]
    x, y, z = np.array([tuple(end @ share) for end in ends for share in np.arange(64) / 64]).T
    radii = np.hypot(x, y)
    return cylinder(2 * radii.max(), z.min(), z.max()) - cylinder(2 * radii.min(), -1, z.max() + 1)


def depth(one, other):
    """How thick the thickest piece is that two meshes share."""
    shared = one ^ other
    if shared.volume() < 1e-4:
        return 0.0
    return max(2 * piece.volume() / (piece.surface_area() + 1e-9) for piece in shared.decompose())


def bounds(mesh):
    return np.reshape(mesh.bounding_box(), (2, 3))


def boxes_meet(one, other):
    return bool((np.minimum(one[1], other[1]) - np.maximum(one[0], other[0]) > TOUCH_MM).all())


@dataclass(frozen=True, eq=False)
class Body:
    label: str
    item: Item
    matrix: np.ndarray  # 3×4, from the item's own axes to the assembly's
    comes_from: tuple

    @classmethod
    def of(cls, placed):
        turn = placed.location.wrapped.Transformation()
        matrix = np.array([[turn.Value(i, j) for j in (1, 2, 3, 4)] for i in (1, 2, 3)])
        return cls(placed.label, placed.item, matrix, placed.comes_from)

    @cached_property
    def mesh(self):
        return mesh_of(self.item).transform(self.matrix)

    @cached_property
    def box(self):
        return bounds(self.mesh)

    @property
    def origin(self):
        return self.matrix[:, 3]

    @property
    def axis(self):
        return self.matrix[:, 2]

    def span(self, origin, axis):
        """From where to where it lies along a line."""
        along = (self.mesh.to_mesh().vert_properties - origin) @ axis
        return along.min(), along.max()


def struck(mesh, bodies):
    """The labels of the bodies that a mesh cuts into."""
    box = bounds(mesh)
    near = [body for body in bodies if boxes_meet(box, body.box)]
    return [body.label for body in near if depth(mesh, body.mesh) > TOUCH_MM]


def bodies_of(kit):
    return {placed.label: Body.of(placed) for placed in kit.placements}


@dataclass(frozen=True)
class Build:
    design: Design
    kit: Kit  # at rest
    poses: dict[float, dict[str, Body]]  # by the handle's angle, from rest to full pull

    @classmethod
    def of(cls, design):
        angles = np.linspace(0, design.handle.travel_deg, POSES).tolist()
        kits = {angle: make_kit(design, angle) for angle in angles}
        return cls(design, kits[0], {angle: bodies_of(kit) for angle, kit in kits.items()})

    @property
    def rest(self):
        return self.poses[0]

    @property
    def full(self):
        return self.poses[self.design.handle.travel_deg]

    @cached_property
    def moving(self):
        """The labels of what a pull moves or changes the shape of."""
        return {
            label
            for label, body in self.rest.items()
            if body.item is not self.full[label].item
            or not np.allclose(body.matrix, self.full[label].matrix)
        }

    def stages(self):
        """Each step that adds parts, those parts, and what they are added to."""
        built = []
        for step in self.kit.steps:
            onto = built if step.onto is None else step.onto
            there = [self.rest[label] for label in dict.fromkeys(onto) if label not in step.adds]
            if step.adds:
                yield step, [self.rest[label] for label in step.adds], there
            built = [*built, *step.adds]
