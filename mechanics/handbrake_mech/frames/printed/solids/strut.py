"""The strut's two printed parts. Each prints along its axis, which is z."""

from functools import lru_cache

from build123d import Pos, Solid

from ....design.sections import Design
from ....kit.model import Item
from ....kit.shapes import along_x, cylinder, polygon, prism, roofed
from .. import layout
from ..layout import EYE, EYE_HALF_WIDTH, M8, ROD, SEAT_FLOOR, SEAT_SKIRT, Strut
from . import fits
from .fits import loose, push_fit

_FLANGE = 2.0


def _spigot(strut: Strut) -> float:
    """The diameter that centres the spring."""
    return strut.coil.inner - 0.6


@lru_cache(maxsize=2)
def clevis(design: Design) -> Item:
    """Its rod lies along x, at z = EYE. The guide rod slides in its sleeve."""
    strut, bore = Strut(design), loose(design, ROD) - 0.1
    face = EYE + float(strut.clevis)
    top = face + float(strut.sleeve)
    side = [(0.414 * EYE, 0), (EYE, 0.586 * EYE), (EYE, face)]
    neck = polygon([*side, *((-y, z) for y, z in reversed(side))])
    rise = strut.flange - EYE_HALF_WIDTH + 0.5
    cone = Solid.make_cone(EYE_HALF_WIDTH - 0.5, strut.flange, rise)
    body = along_x(neck, -EYE_HALF_WIDTH, EYE_HALF_WIDTH, 0)
    body += [
        Pos(0, 0, face - _FLANGE - rise) * cone,
        cylinder(2 * strut.flange, face - _FLANGE, face),
        cylinder(_spigot(strut), face, face + 3),
        cylinder(min(_spigot(strut) - 0.6, 14), face, top),
    ]
    body -= [
        along_x(roofed(bore), -EYE_HALF_WIDTH, EYE_HALF_WIDTH, EYE),
        cylinder(bore, EYE + ROD / 2 + 2.8, top),
    ]
    return fits.printed("clevis", body, note="Print it with a brim.")


@lru_cache(maxsize=2)
def seat(design: Design) -> Item:
    """The adjuster's tip goes in from below, and the guide rod from above."""
    strut, face = Strut(design), SEAT_SKIRT + SEAT_FLOOR
    top = face + layout.SEAT_SPIGOT
    body = cylinder(2 * strut.flange, 0, face)
    body += [
        cylinder(_spigot(strut), face, face + 3),
        cylinder(min(_spigot(strut) - 0.6, 14), face, top),
    ]
    body -= [
        cylinder(loose(design, M8.size) + 0.4, 0, SEAT_SKIRT),
        prism(push_fit(design, ROD), face, top),
    ]
    return fits.printed("spring seat", body)
