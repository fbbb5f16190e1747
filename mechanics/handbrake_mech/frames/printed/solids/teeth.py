"""Gear teeth as a few arcs each, so that they can be a part of a larger solid."""

import numpy as np
from build123d import Edge, Face, Wire

from ....design.sections import Design
from ....physics.gears import Gear
from ....sensors.pot.outlines import tooth_places
from ..layout import PAST_REST_DEG, polar


def gear_pair(design: Design) -> tuple[Gear, Gear]:
    """The teeth are not thinned: the springy holder finds the distance at which they just fit."""
    keys = design.gears
    return (
        Gear(keys.handle_teeth, keys.module_mm, keys.pressure_angle_deg),
        Gear(keys.pot_teeth, keys.module_mm, keys.pressure_angle_deg),
    )


def sector(design: Design, gear: Gear, *, gap_in_middle: bool) -> Face:
    """About +x, on a wedge from the axis. It stays in mesh while a bumper is squeezed."""
    swing = design.handle.travel_deg / 2 + PAST_REST_DEG
    reach = swing / 360 * design.gears.handle_teeth + 0.5
    step = 360 / gear.teeth
    centres = step * tooth_places(reach, 0, gap_in_middle=gap_in_middle)
    radii = np.linspace(max(gear.root_radius, gear.base_radius), gear.tip_radius, 3)
    halves = np.degrees(gear.half_tooth_angle(radii))
    edges, last = [], (0.0, 0.0)
    for centre in centres:
        for way in (1, -1):  # up one flank, and down the other
            flank = [polar(r, centre - way * half) for r, half in zip(radii, halves, strict=True)]
            root = polar(gear.root_radius, centre - way * halves[0])
            has_stem = radii[0] > gear.root_radius + 0.01
            if way == 1 and has_stem:
                edges.append(Edge.make_line(last, root))
                last = root
            flank = flank[::way]
            edges += [Edge.make_line(last, flank[0]), Edge.make_three_point_arc(*flank)]
            last = flank[-1]
            if way == -1 and has_stem:
                edges.append(Edge.make_line(last, root))
                last = root
    return Face(Wire([*edges, Edge.make_line(last, (0, 0))]))
