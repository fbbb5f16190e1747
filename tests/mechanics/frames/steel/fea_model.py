"""The steel kit as a finite-element model, made from its assembly.step.

The plates, feet, tubes, spacers and bar are meshed. A tight bolt joins the faces under its
washer. A ball bearing holds its centre, and lets the pivot tilt. The rig holds the four end
holes of the feet. Bolts add no stiffness, and faces that only touch carry nothing, so the model
is a little softer than the real frame. Places are read from the file, not from the layout's code.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tests.rigs import fea
from tests.rigs.fea import Load, Y, Z, box, cylinder

SIDES = {"plain": 1, "sensor": -1}  # the sign of y
BOLTS = ("front foot", "rear foot", "rest stop", "full stop")
PLATES = [f"{side} plate" for side in SIDES]
FEET = [f"foot, {side} side" for side in SIDES]
SPACERS = [f"pivot spacer, {side} side" for side in SIDES]
TUBES = [f"{bolt} tube" for bolt in BOLTS]
MOVING = ["handle", *SPACERS]
ORIGIN = (0, 0, 0)  # on the pivot


def mesh_frame(step: Path, size_mm: float = 10.0) -> fea.Mesh:
    parts = dict.fromkeys([*MOVING, *PLATES, *FEET, *TUBES], fea.STEEL)
    finer = [(ORIGIN, 14, 0.3 * size_mm)]
    return fea.mesh_step(step, parts, size_mm=size_mm, per_circle=8, finer=finer, glued=[MOVING])


@dataclass
class SteelFrame:
    """The joints of a frame whose handle is turned by `at_deg`."""

    upright: fea.Mesh
    grip_mm: float
    stop_mm: float
    at_deg: float = 0.0

    def __post_init__(self) -> None:
        self.mesh = self.upright.turned(MOVING, self.at_deg)
        angle = np.radians(self.at_deg)
        self.along = np.array([np.sin(angle), 0, np.cos(angle)])
        self.forwards = np.array([np.cos(angle), 0, -np.sin(angle)])
        self.grip = self.on_bar(self.grip_mm, 10)
        self.bearings = [self._bearing(side) for side in SIDES]
        self.rig_bolts = [joint for foot in FEET for joint in self._rig_bolts(foot)]
        self.stop = self._stop("full stop tube" if self.at_deg else "rest stop tube")
        bolts = [joint for bolt in BOLTS for side in SIDES for joint in self._bolt(bolt, side)]
        self.joints = [*self.bearings, *self.rig_bolts, self.stop, *bolts]

    def on_bar(self, height: float, reach: float) -> fea.Patch:
        return self.mesh.patch(
            "handle", cylinder(height * self.along, self.along, 99, (-reach, reach))
        )

    def push(self, force) -> Load:
        return Load(self.grip, force, at=self.grip_mm * self.along)

    def give(self, solution: fea.Solution) -> np.ndarray:
        return solution.movement(self.grip, at=self.grip_mm * self.along)

    def spring(self, force: float) -> list[Load]:
        """The strut pushes the bar at the clevis's pin, and the plates through two stubs."""
        height = self.mesh.middles["clevis pin"][2]
        stubs = {side: self.mesh.middles[f"trunnion bearing, {side} side"] for side in SIDES}
        line = height * self.along - sum(stubs.values()) / 2
        push = force * line / np.linalg.norm(line)
        loads = [Load(self.on_bar(height, 5), push, at=height * self.along)]
        for side, at in stubs.items():
            loads.append(Load(self._under_washer(f"{side} plate", at), -push / 2, at=at))
        return loads

    def _under_washer(self, part: str, centre) -> fea.Patch:
        low, high = self.mesh.bounds("front foot tube")
        return self.mesh.patch(part, cylinder(centre, Y, (high[2] - low[2]) / 2 + 1))

    def _end(self, tube: str, side: str) -> fea.Patch:
        y = self.mesh.bounds(tube)[SIDES[side] > 0][1]
        return self.mesh.patch(tube, box(y=(y, y)))

    def _bolt(self, bolt: str, side: str) -> list[fea.Joint]:
        centre = self.mesh.middles[f"{bolt} tube"]
        plate = self._under_washer(f"{side} plate", centre)
        joints = [fea.fixed(self._end(f"{bolt} tube", side), plate)]
        if "foot" in bolt:
            joints.append(fea.fixed(self._under_washer(f"foot, {side} side", centre), plate))
        return joints

    def _bearing(self, side: str) -> fea.Joint:
        plate = f"{side} plate"
        points = self.mesh.points[self.mesh.nodes(plate)]
        radius = np.hypot(points[:, 0], points[:, 2]).min()
        seat = self.mesh.patch(plate, cylinder(ORIGIN, Y, radius + 0.3))
        centre = self.mesh.middles[f"pivot bearing, {side} side"]
        return fea.ball(self._end(f"pivot spacer, {side} side", side), seat, at=centre)

    def _rig_bolts(self, foot: str) -> list[fea.Joint]:
        """The holes are 12 mm from the ends, in rows that are a multiple of 40 mm apart."""
        low, high = self.mesh.bounds(foot)
        toe = max(low[1], high[1], key=abs)
        row = np.sign(toe) * 20 * ((abs(toe) - 8) // 20)
        return [
            fea.fixed(self.mesh.patch(foot, cylinder((x, row, low[2]), Z, 8)))
            for x in (low[0] + 12, high[0] - 12)
        ]

    def _stop(self, tube: str) -> fea.Joint:
        middle = self.mesh.patch(tube, box(y=(-2.5, 2.5)))
        at = self.stop_mm * self.along
        return fea.contact(self.on_bar(self.stop_mm, 5), middle, self.forwards, at=at)
