"""The strut's stock parts from the side, to scale."""

import numpy as np
from matplotlib.axes import Axes

from ...report.plots.shapes import (
    PRINTED,
    STEEL,
    along_line,
    disc,
    draw_spring,
    fill_shape,
    rectangle,
)
from ..layout import Strut


def draw_strut(axes: Axes, strut: Strut, angle: float, colour: str) -> None:
    design, clevis, thread = strut.design, strut.clevis, strut.thread
    ends = strut.swing.joint(angle), strut.swing.anchor
    length = np.hypot(*np.subtract(*ends))
    seat = strut.first_seat(design.spring.preload_mm)
    block = length - strut.block_half_length
    last_seat = block - strut.extra - strut.seat
    tail_nut = seat + strut.sleeve_length
    pieces = (
        (strut.rod_start, strut.rod_start + strut.rod_length, strut.rod / 2, STEEL),
        (seat, tail_nut, strut.sleeve / 2, STEEL),
        (-clevis.nose, clevis.reach, clevis.square / 2, STEEL),
        (clevis.reach, clevis.reach + thread.thin_nut, thread.flats / 2, STEEL),
        (seat - thread.washer - thread.nut, seat, thread.flats / 2, STEEL),
        (tail_nut, tail_nut + thread.lock_nut, thread.flats / 2, STEEL),
        (seat, seat + strut.seat, strut.seat_radius, PRINTED),
        (last_seat, block, strut.seat_radius, PRINTED),
        (block, length + strut.block_half_length, strut.block_half_height, PRINTED),
    )
    for start, end, half, fill in pieces:
        fill_shape(axes, along_line(rectangle(start, end, -half, half), *ends), fill)
    draw_spring(axes, design, ends, (seat + strut.seat, last_seat), colour)
    disc(axes, ends[0], strut.rod / 2, "white")
    disc(axes, ends[1], strut.bearing.outer / 2, STEEL)
    disc(axes, ends[1], strut.stub.size / 2, "white")
