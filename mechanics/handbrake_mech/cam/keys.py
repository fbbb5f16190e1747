"""The keys of a cam build."""

from dataclasses import dataclass

from ..design.keys import number, text

_ACROSS, _UP = "from the handle's pivot toward the driver", "above the handle's pivot"


@dataclass(frozen=True)
class Cam:
    """With a feel, a cam on the handle works the strut through a rocker. Points are at rest."""

    feel: str = text("", 'a preset or "travel%:force%" points; empty for no cam')
    thickness_mm: float = number(6.0, 3, 12, "thickness of the cam")
    steel: str = text(
        "s235", 'the cam\'s steel: "s235", "s355" or the hard "ar400"', "s235", "s355", "ar400"
    )
    roller: str = text("608", "ball bearing that rolls on the cam", "608", "628", "6000", "6200")
    roller_x_mm: float = number(70.0, 10, 500, f"the roller's centre, {_ACROSS}")
    roller_y_mm: float = number(70.0, 10, 500, f"the roller's centre, {_UP}")
    rocker_x_mm: float = number(85.0, 10, 500, f"the rocker's pivot, {_ACROSS}")
    rocker_y_mm: float = number(0.0, 0, 500, f"the rocker's pivot, {_UP}")
    joint_x_mm: float = number(98.0, 10, 500, f"the strut's joint on the rocker, {_ACROSS}")
    joint_y_mm: float = number(70.0, 0, 500, f"the strut's joint on the rocker, {_UP}")
    anchor_x_mm: float = number(250.0, 10, 1000, f"the strut's fixed end, {_ACROSS}")
    anchor_y_mm: float = number(20.0, 0, 500, f"the strut's fixed end, {_UP}")
    pressure_angle_deg: float = number(
        30.0, 5, 60, "most angle between the push and the roller's way"
    )
    cut_tolerance_mm: float = number(0.1, 0, 2, "how far a cut edge or hole may stray, either way")
    cut_wave_mm: float = number(40.0, 1, 1000, "shortest wave in which the edge strays (assumed)")


@dataclass(frozen=True)
class CutCam(Cam):
    """A cam that is already cut. Another preload changes the force that it gives, not its shape."""

    preload_mm: float = 0.0  # that it was cut for
