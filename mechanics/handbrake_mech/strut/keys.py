"""The keys that place the strut."""

from dataclasses import dataclass

from ..design.keys import number


@dataclass(frozen=True)
class Mount:
    """Where the strut that carries the spring sits."""

    height_mm: float = number(90.0, 5, 2000, "distance from the pivot up to the strut's joint")
    angle_deg: float = number(24.0, 0, 89, "strut's lean at full pull; 0 is square to the handle")
    drop_mm: float = number(
        50.0, 0.1, 2000, "how far the strut's fixed end is below its joint at rest"
    )
    fittings_mm: float = number(
        30.0, 0, 1000, "least room on the strut for parts beside the spring"
    )
    joint_ball_mm: float = number(8.0, 0, 100, "diameter of a joint's ball (assumed)")
    joint_friction: float = number(0.15, 0, 1, "friction coefficient of a joint (assumed)")
