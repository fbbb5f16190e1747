"""Finite elements for the kits: gmsh meshes solids of a STEP file, and CalculiX solves them.

The model is linear and elastic. Units are mm, N and MPa, and the axes are the STEP file's.

    mesh = mesh_step(Path("assembly.step"), {"handle": STEEL, "plain plate": STEEL})
    foot = mesh.patch("plain plate", box(z=(None, -51)))
    hole = cylinder((0, 0, 0), Y, radius=10)
    grip = mesh.patch("handle", box(z=(240, 260)))
    joints = [fixed(foot), fixed(mesh.patch("handle", hole), mesh.patch("plain plate", hole))]
    (pulled,) = solve(mesh, joints, [Load(grip, (150, 0, 0))])
    pulled.movement(grip), pulled.stress("handle"), pulled.energy_shares()
"""

import importlib
import shutil

import pytest

from .calculix import Solution, solve
from .joints import Joint, Load, ball, contact, fixed, hinge
from .meshing import ALUMINIUM, STEEL, Material, Mesh, Patch, mesh_step
from .regions import X, Y, Z, box, cylinder, outside, sphere, within

__all__ = [
    "ALUMINIUM", "STEEL", "Joint", "Load", "Material", "Mesh", "Patch", "Solution", "X", "Y", "Z",
    "ball", "box", "contact", "cylinder", "fixed", "hinge", "mesh_step", "need_fea", "outside",
    "solve", "sphere", "within",
]  # fmt: skip


def need_fea() -> None:
    """Skip the test, or the whole module, unless every tool is there."""
    if not shutil.which("ccx"):
        pytest.skip("No CalculiX: install Debian's calculix-ccx", allow_module_level=True)
    for library, remedy in (("gmsh", "pip install gmsh"), ("build123d", 'pip install ".[cad]"')):
        try:
            importlib.import_module(library)
        except (ImportError, OSError) as error:  # OSError: a system library such as libGLU
            pytest.skip(f"No {library} ({error}): {remedy}", allow_module_level=True)
