"""The printed kit as a finite-element model, made from its assembly.step.

The halves of the housing and of the hub, the profile and the rods are meshed. The plastic is solid
and has its low modulus. The housing's halves are joined only at their screws, rods and hexagons,
so the model is a little softer than the real thing, whose walls also touch. The STEP file's y is
across the layers, and points to the driver's right.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from handbrake_mech.design.sections import Design
from handbrake_mech.frames.printed import layout
from tests.rigs import fea
from tests.rigs.fea import Joint, Load, X, Y, Z, box, cylinder, within

SIDES = {"right": 1, "left": -1}  # the sign of y
HOUSINGS, HUBS = ([f"{side} {part}" for side in SIDES] for part in ("housing", "hub"))
STOP_RODS = ["rest stop rod", "full stop rod"]
MOVING = [*HUBS, "profile", "pivot rod"]
ORIGIN = (0, 0, 0)  # on the pivot
BEARING_N_PER_MM = 10_000  # its balls, and the flats of its pocket (assumed)


def mesh_kit(step: Path, modulus_mpa: float, size_mm: float = 12.0) -> fea.Mesh:
    parts = dict.fromkeys([*HOUSINGS, *HUBS], fea.Material(modulus_mpa, 0.38))
    parts |= dict.fromkeys(["pivot rod", *STOP_RODS], fea.STEEL) | {"profile": fea.ALUMINIUM}
    try:
        return fea.mesh_step(step, parts, size_mm=size_mm, per_circle=8)
    except Exception:  # gmsh raises no narrower class when two coarse facets cross
        return fea.mesh_step(step, parts, size_mm=0.75 * size_mm, per_circle=10)


def _half(side: str, inner: float, outer: float):
    return box(y=sorted((SIDES[side] * inner, SIDES[side] * outer)))


@dataclass
class PrintedKit:
    """The joints of a kit whose handle is at rest, or pulled against its stop."""

    upright: fea.Mesh
    design: Design
    pulled: bool = False
    mounting: str = "top"

    def __post_init__(self) -> None:
        at_deg = self.design.handle.travel_deg * self.pulled
        self.mesh, angle = self.upright.turned(MOVING, at_deg), np.radians(at_deg)
        self.along = np.array([np.sin(angle), 0, np.cos(angle)])
        self.forwards = np.array([np.cos(angle), 0, -np.sin(angle)])
        self.grip = self.on_handle("profile", self.design.handle.length_mm, 12)
        self.bearings = [self._bearing(side) for side in SIDES]
        self.stop = self._stop()
        self.case_screws = [self._case_screw(number) for number in range(1, 5)]
        self.rig = self._rig()
        self.joints = [*self.bearings, self.stop, *self.case_screws, *self.rig]
        self.joints += [joint for side in SIDES for joint in self._in_half(side)]
        for x, z in layout.Housing(self.design).side_holes:
            patches = (
                self.mesh.patch(one, within(cylinder((x, 0, z), Y, 9), box(y=(-13, 0))))
                for one in HOUSINGS
            )
            is_clamped = self.mounting == "side"
            self.joints.append(fea.fixed(*patches) if is_clamped else Joint(*patches, (X, Z), ()))

    def point(self, out: float, up: float) -> np.ndarray:
        return out * self.forwards + up * self.along

    def on_handle(self, part: str, height: float, reach: float, *more) -> fea.Patch:
        slab = cylinder(height * self.along, self.along, 99, (-reach, reach))
        return self.mesh.patch(part, within(slab, *more))

    def push(self, force, height: float | None = None) -> Load:
        height = height or self.design.handle.length_mm
        patch = self.on_handle("profile", height, 12)
        return Load(patch, force, at=self.point(layout.PROFILE_X, height))

    def give(self, solution: fea.Solution) -> np.ndarray:
        at = self.point(layout.PROFILE_X, self.design.handle.length_mm)
        return solution.movement(self.grip, at=at)

    def spring(self, force: float) -> list[Load]:
        """The strut pushes the hub at its rod, and the housing behind the adjuster's nut."""
        joint, nut = self.point(0, self.design.mount.height_mm), self.mesh.middles["adjuster's nut"]
        way = (nut - joint) / np.linalg.norm(nut - joint)
        face = cylinder(nut, way, 7.5, (3.4, 5))
        return [
            *(
                Load(self.mesh.patch(one, cylinder(joint, Y, 4.5)), -force / 2 * way)
                for one in HUBS
            ),
            *(Load(self.mesh.patch(one, face), force / 2 * way) for one in HOUSINGS),
        ]

    def _bearing(self, side: str) -> Joint:
        """It holds its centre. Only the one that a push to the right leans on holds that push."""
        centre = self.mesh.middles[f"{side} bearing"]
        around = _half(side, layout.BEARING_SIDE + 0.1, layout.BEARING_SIDE + 6.9)
        rod = self.mesh.patch("pivot rod", _half(side, 20, 31))
        seat = self.mesh.patch(f"{side} housing", within(cylinder(ORIGIN, Y, 11.5), around))
        moves = (X, Y, Z) if side == "right" else (X, Z)
        return Joint(rod, seat, moves, (), centre, BEARING_N_PER_MM)

    def _stop(self) -> Joint:
        """The bumper is left out: this gives what the plastic and the metal bend."""
        name = "full" if self.pulled else "rest"
        centre = self.mesh.middles[f"{name} stop rod"]
        way = np.array(Z if self.pulled else X)
        face = centre + way * (layout.Stops(self.design).wall + layout.ROD / 2)
        near = within(cylinder(face, way, 12, (-0.5, 0.5)), box(y=(-9, 9)))
        patches = [self.mesh.patch(hub, near) for hub in HUBS]
        both = fea.Patch(
            *(
                np.concatenate([getattr(one, key) for one in patches])
                for key in ("nodes", "points")
            ),
            np.concatenate([one.weights / 2 for one in patches]),
        )
        rod = self.mesh.patch(f"{name} stop rod", box(y=(-7, 7)))
        return fea.contact(both, rod, way, at=centre)

    def _case_screw(self, number: int) -> Joint:
        x, _, z = self.mesh.middles[f"case screw {number}"]
        face = within(cylinder((x, 0, z), Y, layout.CASE_BOSS), box(y=(0, 0)))
        return fea.fixed(*(self.mesh.patch(one, face) for one in HOUSINGS))

    def _in_half(self, side: str) -> list[Joint]:
        """The rods in their holes, and the profile in the hub."""
        hub, joints = f"{side} hub", []
        for rod, part, outer in (
            ("pivot rod", hub, layout.HUB_SIDE - 0.1),
            *((rod, f"{side} housing", 30) for rod in STOP_RODS),
        ):
            x, _, z = self.mesh.middles[rod]
            inner = 0.3 if part == hub else self.design.printed.bumper_height_mm / 2
            middle = (inner + outer) / 2
            for span in ((inner, middle), (middle, outer)):  # so that the rod can bend in its hole
                hole = within(cylinder((x, 0, z), Y, 4.4), _half(side, *span))
                moves = (X, Y, Z) if span[0] == inner else (X, Z)
                turns = (Y,) if span[0] == inner else ()
                patches = self.mesh.patch(rod, hole), self.mesh.patch(part, hole)
                joints.append(Joint(*patches, moves, turns))
        for height in layout.HUB_SCREWS_Y:
            clamped = _half(side, 9.9, 10.1)
            patches = (self.on_handle(part, height, 13, clamped) for part in (hub, "profile"))
            joints.append(Joint(*patches, (Y, self.along), (self.forwards,)))
        # The profile leans on one wall of its channel at the top, and on the other at the bottom.
        # At rest the bumper also presses the front wall on to it.
        leans = ((7, -1), (75, 1)) if self.pulled else ((7, 1), (layout.REST_STOP_Y, -1), (75, -1))
        for height, way in leans:
            wall = self.point(layout.PROFILE_X + 10 * way, 0)
            touching = cylinder(wall, self.forwards, 99, (-0.3, 0.3)), _half(side, 3, 10)
            patches = (self.on_handle(part, height, 13, *touching) for part in (hub, "profile"))
            joints.append(fea.contact(*patches, self.forwards))
        return joints

    def _rig(self) -> list[Joint]:
        """The screws press the plastic on to a profile that is 40 mm wide."""
        housing = layout.Housing(self.design)
        if self.mounting == "side":
            flank = box(y=(layout.OUTSIDE, layout.OUTSIDE))
            return [
                fea.fixed(
                    self.mesh.patch("right housing", within(flank, cylinder((x, 0, z), Y, 18)))
                )
                for x, z in housing.side_holes
            ]
        floor = layout.FLOOR
        return [
            fea.fixed(self.mesh.patch(half, box((x - 12, x + 12), (-20, 20), (floor, floor))))
            for x in housing.feet
            for half in HOUSINGS
        ]
