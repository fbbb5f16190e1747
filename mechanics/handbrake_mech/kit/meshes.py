"""Turn a mesh from parts/ into a solid, so that the kit's gears are the very same as `gears`'."""

from functools import cache
from typing import Any

import numpy as np
from build123d import Part, Solid
from manifold3d import Manifold  # type: ignore[import-not-found]
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeSolid,
    BRepBuilderAPI_MakeVertex,
)
from OCP.gp import gp_Dir, gp_Pln, gp_Pnt
from OCP.TopoDS import TopoDS_Shell, TopoDS_Wire

from .shapes import as_part


def solid_of(mesh: Manifold) -> Part:
    """Its triangles share their edges from the start: sewing them takes ten times as long."""
    exact = mesh.to_mesh64()
    points, triangles = np.asarray(exact.vert_properties)[:, :3], np.asarray(exact.tri_verts)
    first, second, third = points[triangles].transpose(1, 0, 2)
    normals = np.cross(second - first, third - first)
    vertices = [BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex() for point in points.tolist()]

    @cache
    def edge(start: int, end: int) -> Any:
        if start > end:
            return edge(end, start).Reversed()
        return BRepBuilderAPI_MakeEdge(vertices[start], vertices[end]).Edge()

    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for (a, b, c), normal in zip(triangles.tolist(), normals.tolist(), strict=True):
        wire = TopoDS_Wire()
        builder.MakeWire(wire)
        for ends in ((a, b), (b, c), (c, a)):
            builder.Add(wire, edge(*ends))
        plane = gp_Pln(gp_Pnt(*points[a]), gp_Dir(*normal))
        builder.Add(shell, BRepBuilderAPI_MakeFace(plane, wire, False).Face())
    shell.Closed(True)
    return as_part(Solid(BRepBuilderAPI_MakeSolid(shell).Solid()).clean())
