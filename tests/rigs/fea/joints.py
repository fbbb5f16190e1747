"""What holds the parts together, what holds them to the ground, and what pushes on them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .meshing import Mesh, Patch, rigid_motions
from .regions import Vector, X, Y, Z, unit

# Each held direction is a spring, so that its force can be read. This one is as good as rigid.
RIGID_N_PER_MM = 1e9
# A turn is measured as the movement at the end of an arm this long.
ARM_MM = 10.0


@dataclass(frozen=True)
class Load:
    patch: Patch
    force: Vector
    at: Vector | None = None  # where it acts, if not at the patch's centre
    moment: Vector = (0, 0, 0)

    def on_nodes(self) -> np.ndarray:
        motion = self.patch.motion(self.patch.centre if self.at is None else self.at)
        return np.einsum("i,inx->nx", [*self.force, *self.moment], motion)


@dataclass(frozen=True, eq=False)
class Joint:
    """Makes patch `a` follow patch `b`, or the ground if there is no `b`."""

    a: Patch
    b: Patch | None = None
    moves: Sequence[Vector] = (X, Y, Z)  # the directions in which it cannot slide
    turns: Sequence[Vector] = (X, Y, Z)  # the axes about which it cannot turn
    at: Vector | None = None  # where it is, if not at the centre of `a`
    n_per_mm: float = RIGID_N_PER_MM  # along each of `moves`

    @property
    def directions(self) -> np.ndarray:
        """One row of six for each thing that it holds."""
        moves = [(*unit(along), 0, 0, 0) for along in self.moves]
        return np.array(moves + [(0, 0, 0, *ARM_MM * unit(about)) for about in self.turns])

    @property
    def stiffnesses(self) -> list[float]:
        return [self.n_per_mm] * len(self.moves) + [RIGID_N_PER_MM] * len(self.turns)

    def stretch(self) -> tuple[np.ndarray, np.ndarray]:
        """Nodes, and a (directions, nodes, 3) array that gives each spring's stretch from them."""
        at = self.a.centre if self.at is None else self.at
        sides = [(self.a, 1)] if self.b is None else [(self.a, 1), (self.b, -1)]
        nodes = np.unique(np.concatenate([patch.nodes for patch, _ in sides]))
        motion = np.zeros((6, len(nodes), 3))
        for patch, sign in sides:
            motion[:, np.searchsorted(nodes, patch.nodes)] += sign * patch.motion(at)
        return nodes, np.einsum("di,inx->dnx", self.directions, motion)


def fixed(a: Patch, b: Patch | None = None) -> Joint:
    """A tight bolt, or a clamp."""
    return Joint(a, b)


def ball(a: Patch, b: Patch | None = None, at: Vector | None = None) -> Joint:
    """Free to turn every way, as a rod end is, or one ball bearing within its play."""
    return Joint(a, b, turns=(), at=at)


def hinge(a: Patch, b: Patch | None, axis: Vector) -> Joint:
    return Joint(a, b, turns=np.linalg.svd([unit(axis)])[2][1:])


def contact(a: Patch, b: Patch | None, direction: Vector, at: Vector | None = None) -> Joint:
    """Holds in one direction. It pulls as well as pushes, so look at the sign of its force."""
    return Joint(a, b, moves=(direction,), turns=(), at=at)


def loose_parts(mesh: Mesh, joints: Sequence[Joint]) -> list[str]:
    """The parts that can move without straining anything. A solver gives nonsense for those."""
    bodies: list[tuple[list[str], np.ndarray]] = []  # glued parts are one body
    for part in mesh.elements:
        names, nodes = [part], mesh.nodes(part)
        apart = []
        for other_names, other_nodes in bodies:
            if np.isin(nodes, other_nodes).any():
                names, nodes = other_names + names, np.union1d(nodes, other_nodes)
            else:
                apart.append((other_names, other_nodes))
        bodies = [*apart, (names, nodes)]
    rows = [np.zeros((6 * len(bodies), 6 * len(bodies)))]
    for joint in joints:
        nodes, stretch = joint.stretch()
        rigid = rigid_motions(mesh.points[nodes] / 100)
        by_body = [rigid * np.isin(nodes, own)[:, None] for _, own in bodies]
        rows.append(np.einsum("dnx,inx->di", stretch, np.concatenate(by_body)))
    _, sizes, motions = np.linalg.svd(np.vstack(rows), full_matrices=False)
    free = np.abs(motions[sizes < 1e-7]).reshape(-1, len(bodies), 6).sum(axis=(0, 2)) > 1e-4
    return [name for (names, _), moves in zip(bodies, free, strict=True) if moves for name in names]
