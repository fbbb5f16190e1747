"""What the manual says about the cam, the rocker and their preload."""

from ...checks.preload import preload_warning
from ...checks.torques import on_steel
from ...kit import hardware
from ...kit.model import Step, View
from ...kit.placing import offset
from ...kit.unit import FROM_PLAIN_SIDE, FROM_SENSOR_SIDE, HANDLE, PLAIN_PLATE
from ...units import GRAVITY
from ..feel import Feel
from ..layout import CamDrive
from ..profile import synthesis
from ..profile.edge import whole_edge
from .parts import CAM, ROCKER, ROLLER

Labels = tuple[str, ...]
_OPENED = (PLAIN_PLATE, "first plug", "second plug")


def stick_washers(washers: Labels) -> Step:
    return Step(
        "Stick two washers to the handle",
        "Fix one over each tapped hole with retaining compound, both on one face, so that they "
        "stay when the cam is changed. Keep the compound out of the threads.",
        washers,
        view=FROM_PLAIN_SIDE,
        onto=(HANDLE,),
    )


def fit_cam(drive: CamDrive, washers: Labels, adds: Labels) -> Step:
    edge = whole_edge(drive.design)
    lower, upper = edge[0].start.real, edge[-1].end.real
    return Step(
        "Screw the cam to the handle",
        "Smooth the cam's curved edge with a sharpening stone, until no ridge catches a "
        "fingernail. Take off as little as you can: its shape is the feel.\n\n"
        "The cam can go on upside down, so compare its outline with the picture. The corner nearer "
        f"the pivot stands {lower:.0f} mm out from the line of the screws, and the other "
        f"{upper:.0f}. Press the curved edge toward the bar, as the roller will, and tighten both "
        f"screws to {on_steel(drive.design, drive.screw.size)}, with threadlocker.",
        adds,
        (hardware.key(drive.screw.size), "sharpening stone"),
        View(108, 12, close_on=(CAM,)),
        onto=(HANDLE, *washers),
    )


def fit_roller(drive: CamDrive, adds: Labels) -> Step:
    return Step(
        "Put the roller on the rocker",
        "The screw goes through the bearing, the washer and then the rocker, from the side that "
        f"the picture shows. Tighten the locking nut to {on_steel(drive.design, drive.axle.size)}. "
        "The bearing must still spin freely: if "
        "its shield rubs, turn the washer over, or use a narrower one.",
        adds,
        (f"two {hardware.spanner(drive.axle.size)}s",),
        FROM_PLAIN_SIDE,
        onto=(),
    )


def pin_strut(rocker: Labels, pin: Labels, strut: Labels) -> Step:
    return Step(
        "Pin the strut to the rocker",
        "Grease the pin. Put the clevis over the hole next to the roller, push the pin through "
        "from the nut's side, and fit its clip.",
        pin,
        view=FROM_SENSOR_SIDE,
        onto=(*rocker, *strut),
    )


def lay_in_rocker(adds: Labels) -> Step:
    return Step(
        "Lay in the rocker and the strut",
        "With the roller underneath, lower the rocker over its pivot's screw and the trunnion on "
        "to its stub. Bring the handle up until the cam's curved edge meets the roller, and see "
        "that they lie level with each other. With the handle upright, they touch near the lower "
        "end of that edge.",
        adds,
        view=FROM_SENSOR_SIDE,
        comes_from=offset(0, 0, 85),
    )


def rocker_spacer(label: str) -> Step:
    words = "It goes on the rocker's pivot, over the rocker."
    return Step("Add the rocker's second spacer", words, (label,), view=FROM_SENSOR_SIDE)


def fit_plugs(adds: Labels) -> Step:
    words = "They keep fingers out of the two holes through which the cam's screws are reached."
    return Step("Push in the plugs", words, adds, view=FROM_PLAIN_SIDE)


def set_preload(drive: CamDrive) -> Step:
    design, strut, spring = drive.design, drive.strut, drive.design.spring
    feel = Feel.parse(design.cam.feel)
    rest, full = (synthesis.asked_force(design, feel, share) / GRAVITY for share in (0.0, 1.0))
    return Step(
        "Set the preload",
        "The cam gives its feel at one preload. With the handle at rest, the spring must be "
        f"{spring.free_length_mm - spring.preload_mm:.1f} mm long: {spring.preload_mm:g} less "
        "than when it is free. Slacken the tail nut, turn the adjusting nut from above or "
        "through the plain plate's window, and tighten the tail nut again. A turn is "
        f"{strut.thread.pitch:g} mm.\n\n"
        "Springs differ, so hook a luggage scale on the middle of the grip and pull square to the "
        f"handle. Adjust until it shows {full:.1f} kg just short of the stop. The handle should "
        f"then leave its rest at about {rest:.1f} kg, and come home from anywhere. "
        + preload_warning(design),
        tools=(f"two {hardware.spanner(strut.rod)}s", "calipers", "luggage scale"),
        view=View(100, 20, ("adjusting nut", "spring", "tail nut"), _OPENED),
    )


def change_feel(drive: CamDrive) -> Step:
    return Step(
        "To change the feel later",
        "Run `handbrake-sizing solve DESIGN.toml --feel CURVE --out NEW.toml` on this handbrake's "
        "design file. If it says that the frame and the spring stay, make the new design's kit and "
        "have only its cam cut.\n\n"
        "Slacken the tail nut and run the adjusting nut right back, so that the spring is free. "
        "Take off the grip, both stops and the guard. Pull the plugs, undo the two screws through "
        "their holes, and lift the cam out along the bar. Fit the new one, put the rest back, and "
        "set the preload that the new manual gives.",
        tools=(hardware.key(drive.screw.size), "long-nosed pliers"),
        view=View(105, 15, (CAM, ROLLER, ROCKER), _OPENED),
    )
