"""Mesh named solids of a STEP file with ten-node tetrahedra, and pick patches of their surface."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from .regions import Region, Vector

_TET10 = 11  # gmsh's number for the element
# CalculiX's order. Nodes 4 to 9 lie on these edges, and gmsh has the last two the other way round.
_FROM_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_EDGES = np.array([(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)])
# Each face's three corners, and then the middles of its edges.
_FACES = np.array([(0, 1, 2, 4, 5, 6), (0, 1, 3, 4, 8, 7), (1, 2, 3, 5, 9, 8), (0, 2, 3, 6, 9, 7)])


@dataclass(frozen=True)
class Material:
    modulus_mpa: float
    poisson: float = 0.3


STEEL, ALUMINIUM = Material(210_000), Material(69_000, 0.33)


@dataclass(frozen=True, eq=False)
class Patch:
    """A piece of a part's surface. It is held or loaded on average, so it is free to deform."""

    nodes: np.ndarray
    points: np.ndarray
    weights: np.ndarray  # each node's share of the area

    @property
    def centre(self) -> np.ndarray:
        return self.weights @ self.points

    def motion(self, at: Vector) -> np.ndarray:
        """A (6, nodes, 3) array, which turns the nodes' movements into the patch's.

        The rows are how far the point `at` moves, and then how far the patch turns, in x, y and
        z. It is the rigid motion that fits best. The same array spreads a load over the nodes.
        """
        arms = self.points - np.asarray(at, float)
        rigid = rigid_motions(arms)
        weighted = rigid * self.weights[:, None]
        fit = np.linalg.inv(np.einsum("inx,jnx->ij", weighted, rigid))
        return np.einsum("ij,jnx->inx", fit, weighted)


def rigid_motions(arms: np.ndarray) -> np.ndarray:
    """How each point moves in a unit shift along x, y and z, and a unit turn about each."""
    shifts = [np.broadcast_to(axis, arms.shape) for axis in np.eye(3)]
    return np.array([*shifts, *(np.cross(axis, arms) for axis in np.eye(3))])


@dataclass(frozen=True, eq=False)
class Mesh:
    points: np.ndarray
    elements: Mapping[str, np.ndarray]  # by part: ten rows of `points` for each element
    materials: Mapping[str, Material]
    middles: Mapping[str, np.ndarray]  # of the box round each solid of the file, meshed or not

    def nodes(self, part: str) -> np.ndarray:
        return np.unique(self.elements[part])

    def bounds(self, part: str) -> tuple[np.ndarray, np.ndarray]:
        points = self.points[self.nodes(part)]
        return points.min(axis=0), points.max(axis=0)

    def turned(self, parts: Sequence[str], degrees: float) -> "Mesh":
        """With these parts turned about the y axis, as a handle is pulled from z toward x."""
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        nodes = np.unique(np.concatenate([self.nodes(part) for part in parts]))
        points = self.points.copy()
        points[nodes] = points[nodes] @ np.array([(cos, 0, -sin), (0, 1, 0), (sin, 0, cos)])
        return replace(self, points=points)

    def patch(self, part: str, region: Region) -> Patch:
        """The faces of the part's surface whose middle lies in the region."""
        faces = self.elements[part][:, _FACES].reshape(-1, 6)
        _, first, uses = np.unique(
            np.sort(faces[:, :3], axis=1), axis=0, return_index=True, return_counts=True
        )
        faces = faces[first[uses == 1]]
        faces = faces[region(self.points[faces[:, 3:]].mean(axis=1))]
        if len(faces) < 2:
            raise ValueError(f"{len(faces)} faces of {part} lie there: widen it, or mesh finer")
        a, b, c = self.points[faces[:, :3]].transpose(1, 0, 2)
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1)
        # An even pressure on a six-node triangle loads only the middles of its edges.
        nodes, which = np.unique(faces[:, 3:].ravel(), return_inverse=True)
        weights = np.bincount(which, np.repeat(areas, 3))
        return Patch(nodes, self.points[nodes], weights / weights.sum())


def mesh_step(
    step: Path,
    parts: Mapping[str, Material],
    *,
    size_mm: float = 9.0,
    per_circle: int = 10,
    finer: Sequence[tuple[Vector, float, float]] = (),
    glued: Sequence[Sequence[str]] = (),
) -> Mesh:
    """Mesh the solids that have these labels, and leave out the rest.

    `per_circle` is the number of elements round a hole. Each of `finer` is a centre, a radius,
    and the element size inside that sphere. Parts in one group of `glued` share their nodes
    where they touch. They must not overlap. All other parts are loose until a joint holds them.
    """
    import gmsh

    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        volumes, middles = _import(gmsh, step, list(parts), glued)
        _set_sizes(gmsh, size_mm, per_circle, finer)
        gmsh.model.mesh.generate(3)
        gmsh.model.mesh.setOrder(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        row = np.zeros(int(tags.max()) + 1, int)
        row[tags] = np.arange(len(tags))
        elements = {}
        for name, own in volumes.items():
            nodes = [gmsh.model.mesh.getElementsByType(_TET10, tag)[1] for tag in own]
            elements[name] = row[np.concatenate(nodes)].reshape(-1, 10)[:, _FROM_GMSH]
    finally:
        gmsh.finalize()
    points = coordinates.reshape(-1, 3)
    _straighten_folded(points, np.concatenate(list(elements.values())))
    return Mesh(points, elements, dict(parts), middles)


def _import(gmsh, step, names, glued) -> tuple[dict[str, list[int]], dict[str, np.ndarray]]:
    """The volumes of each named part, and the middle of every part."""
    occ = gmsh.model.occ
    occ.importShapes(str(step))
    occ.synchronize()
    volumes: dict[str, list[int]] = {}
    for _, tag in gmsh.model.getEntities(3):
        # The name is a path through the assembly, such as "Shapes/handbrake/handle/handle".
        path = gmsh.model.getEntityName(3, tag).split("/")
        label = next((label for label in reversed(path) if label in names), path[-1])
        volumes.setdefault(label, []).append(tag)
    if missing := [name for name in names if name not in volumes]:
        raise ValueError(f"{step.name} has no {missing}. It has {sorted(volumes)}")
    middles = {
        name: np.reshape(gmsh.model.getBoundingBox(3, own[0]), (2, 3)).mean(axis=0)
        for name, own in volumes.items()
    }
    unused = [(3, tag) for name in set(volumes) - set(names) for tag in volumes.pop(name)]
    for group in glued:
        owners = [name for name in group for _ in volumes[name]]
        _, pieces = occ.fragment([(3, tag) for name in group for tag in volumes[name]], [])
        if any(len(own) != 1 for own in pieces):
            raise ValueError(f"some of {group} overlap, so they cannot be glued")
        for name in group:
            volumes[name] = [own[0][1] for o, own in zip(owners, pieces, strict=True) if o == name]
    occ.synchronize()
    gmsh.model.removeEntities(unused, recursive=True)  # occ.remove takes half a minute for this
    return {name: volumes[name] for name in names}, middles


def _set_sizes(gmsh, size_mm, per_circle, finer) -> None:
    smallest = min([1.0, *(size for _, _, size in finer)])
    gmsh.option.setNumber("Mesh.MeshSizeMax", size_mm)
    gmsh.option.setNumber("Mesh.MeshSizeMin", smallest)
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", per_circle)
    # Otherwise one small hole makes a whole plate fine.
    gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
    field = gmsh.model.mesh.field
    spheres = []
    for (x, y, z), radius, size in finer:
        spheres.append(field.add("Ball"))
        numbers = {"XCenter": x, "YCenter": y, "ZCenter": z, "Radius": radius, "VIn": size}
        for name, value in (numbers | {"VOut": size_mm, "Thickness": size_mm}).items():
            field.setNumber(spheres[-1], name, float(value))
    if spheres:
        least = field.add("Min")
        field.setNumbers(least, "FieldsList", spheres)
        field.setAsBackgroundMesh(least)


def _straighten_folded(points: np.ndarray, elements: np.ndarray) -> None:
    """An element that is bent to fit a hole can fold over, and CalculiX then refuses it."""
    for _ in range(20):
        folded = elements[_least_jacobian(points[elements]) < 0.2]
        if not len(folded):
            return
        points[folded[:, 4:]] = points[folded[:, _EDGES]].mean(axis=2)
    raise ValueError("the mesh has folded elements: try another size")


def _least_jacobian(nodes: np.ndarray) -> np.ndarray:
    """Of each element, at CalculiX's four integration points. It is 1 for straight edges."""
    slopes = np.array([(-1.0, -1, -1), (1, 0, 0), (0, 1, 0), (0, 0, 1)])
    straight = np.linalg.det(np.einsum("enx,nd->exd", nodes[:, :4], slopes))
    found = []
    for at in np.full((4, 4), 0.1381966) + 0.4472136 * np.eye(4):
        corners = (4 * at - 1)[:, None] * slopes
        middles = [4 * (at[i] * slopes[j] + at[j] * slopes[i]) for i, j in _EDGES]
        jacobian = np.einsum("enx,nd->exd", nodes, np.vstack([corners, middles]))
        found.append(np.linalg.det(jacobian) / straight)
    return np.min(found, axis=0)
