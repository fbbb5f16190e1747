"""Write a CalculiX input file, run it, and read the results back."""

import re
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .joints import Joint, Load, loose_parts
from .meshing import Mesh, Patch
from .regions import Region, Vector, unit


@dataclass(frozen=True, eq=False)
class Solution:
    mesh: Mesh
    movements: np.ndarray  # of each node
    stresses: np.ndarray  # at each node: a 3×3 tensor
    energies: Mapping[str, float]  # strain energy of each part, in N·mm
    reactions: Mapping[Joint, np.ndarray]  # force and moment that each joint puts on its `a`

    def movement(self, patch: Patch, at: Vector | None = None) -> np.ndarray:
        """Of the patch's centre, or of a point that is rigidly fixed to the patch."""
        motion = patch.motion(patch.centre if at is None else at)
        return np.einsum("inx,nx->i", motion[:3], self.movements[patch.nodes])

    def force(self, joint: Joint) -> np.ndarray:
        return self.reactions[joint][:3]

    def moment(self, joint: Joint) -> np.ndarray:
        return self.reactions[joint][3:]

    def energy_shares(self) -> dict[str, float]:
        """Under a single load, this is each part's share of how far that load moves."""
        return {part: own / sum(self.energies.values()) for part, own in self.energies.items()}

    def peak(
        self,
        part: str,
        region: Region | None = None,
        *,
        along: Vector | None = None,
        over_mm: float = 0.0,
    ) -> tuple[float, np.ndarray]:
        """The highest von Mises stress and its place, or the highest tension `along` a direction.

        At a sharp corner the stress grows without end as the mesh gets finer. `over_mm` averages
        it over the nodes within that distance.
        """
        nodes = self.mesh.nodes(part)
        if region is not None:
            nodes = nodes[region(self.mesh.points[nodes])]
        points, tensors = self.mesh.points[nodes], self.stresses[nodes]
        if along is None:
            mean = np.trace(tensors, axis1=1, axis2=2)[:, None, None] / 3
            values = np.sqrt(1.5 * ((tensors - mean * np.eye(3)) ** 2).sum(axis=(1, 2)))
        else:
            values = tensors @ unit(along) @ unit(along)
        highest = np.argsort(values)[-500:]
        averages = [
            values[np.linalg.norm(points - points[node], axis=1) <= over_mm].mean()
            for node in highest
        ]
        return float(max(averages)), points[highest[np.argmax(averages)]]

    def stress(self, part: str, region: Region | None = None, **how) -> float:
        """The stress of `peak`, without its place."""
        return self.peak(part, region, **how)[0]


def solve(mesh: Mesh, joints: Sequence[Joint], *cases: Sequence[Load]) -> list[Solution]:
    """One solution for each case, which is a list of loads that act together."""
    if loose := loose_parts(mesh, joints):
        raise ValueError(f"the joints leave these parts free to move: {loose}")
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job")
        lines = [*_parts(mesh), *_springs(mesh, joints)]
        for loads in cases:
            lines += _step(mesh, loads)
        job.with_suffix(".inp").write_text("\n".join(lines) + "\n")
        run = subprocess.run(["ccx", "job"], cwd=folder, capture_output=True, text=True)
        if run.returncode or "*ERROR" in run.stdout:
            raise RuntimeError(f"CalculiX failed:\n{run.stdout[-1500:]}{run.stderr[-500:]}")
        fields, printed = (job.with_suffix(end).read_text() for end in (".frd", ".dat"))
    count = len(mesh.points)
    energies = re.findall(r"total internal energy.*\s+(\S+)", printed)
    stretches = re.findall(r"displacements .*\n\n((?:.+\n)+)", printed)
    return [
        Solution(
            mesh,
            movements,
            stresses[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]],  # from xx, yy, zz, xy, yz, zx
            dict(zip(mesh.elements, energy, strict=True)),
            _reactions(joints, stretch),
        )
        for movements, stresses, energy, stretch in zip(
            _fields(fields, "DISP", 3, count),
            _fields(fields, "STRESS", 6, count),
            np.array(energies, float).reshape(len(cases), -1).tolist(),
            stretches,
            strict=True,
        )
    ]


def _parts(mesh: Mesh) -> Iterator[str]:
    """CalculiX counts from 1, and reads no more than 20 characters of a number."""
    yield "*NODE"
    for node, (x, y, z) in enumerate(mesh.points.tolist(), 1):
        yield f"{node},{x:.12e},{y:.12e},{z:.12e}"
    number = 0
    for index, (part, elements) in enumerate(mesh.elements.items()):
        material = mesh.materials[part]
        yield f"*ELEMENT,TYPE=C3D10,ELSET=PART{index}"
        for nodes in (elements + 1).tolist():
            number += 1
            yield ",".join(map(str, (number, *nodes)))
        yield f"*MATERIAL,NAME=M{index}\n*ELASTIC\n{material.modulus_mpa:e},{material.poisson:e}"
        yield f"*SOLID SECTION,ELSET=PART{index},MATERIAL=M{index}"


def _springs(mesh: Mesh, joints: Sequence[Joint]) -> Iterator[str]:
    """Each held direction gets a spare node on a spring. An equation moves it by the stretch."""
    node, element = len(mesh.points), sum(map(len, mesh.elements.values()))
    for joint in joints:
        nodes, stretches = joint.stretch()
        for stretch, stiffness in zip(stretches, joint.stiffnesses, strict=True):
            node, element = node + 1, element + 1
            yield f"*NODE,NSET=SPRINGS\n{node},0,0,0"
            yield f"*ELEMENT,TYPE=SPRING1,ELSET=S{node}\n{element},{node}"
            yield f"*SPRING,ELSET=S{node}\n1\n{stiffness:e}"
            yield f"*BOUNDARY\n{node},2,3"
            terms = np.argwhere(np.abs(stretch) > 1e-13)
            yield f"*EQUATION\n{len(terms) + 1}\n{node},1,-1."
            for row, axis in terms:
                yield f"{nodes[row] + 1},{axis + 1},{stretch[row, axis]:.12e}"


def _step(mesh: Mesh, loads: Sequence[Load]) -> Iterator[str]:
    forces = np.zeros_like(mesh.points)
    for load in loads:
        forces[load.patch.nodes] += load.on_nodes()
    yield "*STEP\n*STATIC\n*CLOAD,OP=NEW"
    for node, axis in np.argwhere(forces):
        yield f"{node + 1},{axis + 1},{forces[node, axis]:.12e}"
    yield "*NODE FILE\nU\n*EL FILE\nS\n*NODE PRINT,NSET=SPRINGS\nU"
    for index in range(len(mesh.elements)):
        yield f"*EL PRINT,ELSET=PART{index},TOTALS=ONLY\nELSE"
    yield "*END STEP"


def _fields(text: str, name: str, width: int, count: int) -> Iterator[np.ndarray]:
    """One result at every node, for each step. The columns are fixed, and may touch."""
    for block in re.findall(rf"^ -4  {name} .*?^ -3", text, re.DOTALL | re.MULTILINE):
        values = np.zeros((count, width))
        for line in block.splitlines():
            if line.startswith(" -1") and (node := int(line[3:13])) <= count:
                values[node - 1] = [float(line[13 + 12 * i : 25 + 12 * i]) for i in range(width)]
        yield values


def _reactions(joints: Sequence[Joint], printed: str) -> dict[Joint, np.ndarray]:
    stretches = (float(line.split()[1]) for line in printed.splitlines())
    return {
        joint: np.array([-k * next(stretches) for k in joint.stiffnesses]) @ joint.directions
        for joint in joints
    }
