"""The outlines and holes of a kit's steel parts, as plain data that can be stored and compared."""

import io

import ezdxf
from build123d import GeomType

from handbrake_mech.kit.exports.bom import parts_list
from handbrake_mech.kit.exports.dxf import to_dxf
from handbrake_mech.kit.exports.flat import Flat


def _rounded(rows):
    return sorted([round(float(number), 3) + 0.0 for number in row] for row in rows)


def _as_cut(flat):
    sheet = ezdxf.read(io.StringIO(to_dxf(flat).decode())).modelspace()
    return {
        "corners": _rounded(
            at for one in sheet.query("LWPOLYLINE") for at in one.get_points("xyb")
        ),
        "cut": _rounded(
            (*one.dxf.center.vec2, 2 * one.dxf.radius) for one in sheet.query("CIRCLE")
        ),
        "drilled": _rounded((one.x_mm, one.y_mm, one.diameter_mm) for one in flat.drilled),
    }


def steel_parts(kit):
    """By file, and for a sawn part that has no file, by name and size."""
    parts = {}
    for line in parts_list(kit):
        if line.file.endswith(".dxf"):
            parts[line.file] = _as_cut(Flat.of(line.item))
        elif line.item.making == "sawn":
            rims = line.item.solid.edges().filter_by(GeomType.CIRCLE)
            holes = _rounded((*rim.arc_center, 2 * rim.radius) for rim in rims)
            parts[f"{line.quantity} × {line.item.name}, {line.size}"] = {"drilled": holes}
    return parts
