"""The steps that put the printed kit together."""

from dataclasses import replace

import numpy as np

from ....checks.preload import most_preload, preload_warning
from ....design.sections import Design
from ....kit.model import Step, View
from ....kit.placing import offset
from .. import layout
from ..layout import M8, Strut
from .bought import M5_KEY, M8_KEY
from .sensors import Mount

_FROM_THE_LEFT = offset(0, 0, 85)


def _hub(side: str) -> tuple[str, ...]:
    return f"{side} hub", *(f"{side} hub {part} {n}" for n in (1, 2) for part in ("screw", "nut"))


def _handle_steps(design: Design) -> tuple[list[Step], tuple[str, ...]]:
    """On the bench. Also gives all that they put together."""
    right, left, rods = _hub("right"), _hub("left"), ("pivot rod", "clevis rod")
    hub = (*right, *rods, "clevis", *left)
    seat = ("spring seat", "guide rod")
    linkage = Strut(design).linkage
    along_strut = np.subtract(linkage.anchor, linkage.joint(0.0)) / linkage.rest_length
    sticks_out = "10 mm on the outside."
    if not design.has_gears:
        sticks_out = (
            "7 mm on the outside. That puts the sensor on the left, as drawn. If the left side "
            "will lie against your rig, make it 13 mm, and fit the sensor on the right."
        )
    steps = [
        Step(
            "Start the hub",
            "Put two screws through the right hub from outside, and start a T-nut on each with "
            "one turn. The raised side of each nut faces the plastic.\n\n"
            f"Press in the {layout.JOINT_ROD:g} mm rod, until it is flush with the outside. Press "
            f"in a {layout.LONG_ROD:g} mm rod as the pivot, until it sticks out {sticks_out}",
            (*right, *rods),
            (M5_KEY,),
            View(-55, 20),
            onto=(),
        ),
        Step(
            "Prepare the left hub",
            "Fit two screws and two T-nuts to the left hub in the same way.",
            left,
            (M5_KEY,),
            View(125, 20),
            onto=(),
        ),
        Step(
            "Add the clevis",
            "Grease the upper rod, and slide the clevis on to it. It must swing freely.",
            ("clevis",),
            view=View(-55, 20),
            onto=(*right, *rods),
        ),
        Step(
            "Close the hub",
            "Press the left hub on to both rods, until the halves almost meet.",
            left,
            view=View(-40, 20),
            onto=(*right, *rods, "clevis"),
            comes_from=offset(0, 0, 50),
        ),
        Step(
            "Slide in the profile",
            "Turn the four T-nuts to line up with the slots. Push the profile down to the bottom "
            f"of the hub. Tighten the four screws to {layout.HUB_TORQUE / 1000:g} N·m: that is "
            "firm, with two fingers on the short end of the key.",
            ("profile",),
            (M5_KEY,),
            View(-55, 20, close_on=("left hub",)),
            onto=hub,
        ),
        Step(
            "Make up the spring seat",
            f"Press the {Strut(design).guide_rod:g} mm guide rod into the seat, as far as it goes.",
            seat,
            view=View(-110, 20),
            onto=(),
        ),
        Step(
            "Add the spring",
            "Slide it over the clevis's sleeve.",
            ("spring",),
            view=View(-70, 20, close_on=("left hub",)),
            onto=(*hub, "profile"),
        ),
        Step(
            "Add the spring seat",
            "Grease the guide rod, and slide it into the clevis. It must slide freely.",
            seat,
            view=View(-70, 20, close_on=("left hub",)),
            onto=(*hub, "profile", "spring"),
            comes_from=offset(70 * along_strut[0], 70 * along_strut[1], 0),
        ),
    ]
    return steps, (*hub, "profile", "spring", *seat)


def _housing_steps(design: Design, mount: Mount, handle: tuple[str, ...]) -> list[Step]:
    stops = tuple(f"{end} {part}" for end in ("rest", "full") for part in ("stop rod", "bumper"))
    lid = ("left housing", "left bearing")
    case = tuple(f"case {part} {n}" for n in range(1, 5) for part in ("nut", "screw"))
    near = View(-68, 20, close_on=("right housing",))
    return [
        Step(
            "Start the housing",
            "Lay the right housing on the table. Press a bearing into its pocket, by the outer "
            "ring only. Press a rod into each of the two posts, as far as it goes, and slide a "
            "bumper over each rod. These are the stops.",
            ("right housing", "right bearing", *stops),
            view=View(-50, 24),
        ),
        Step(
            "Prepare the left housing",
            "Press the second bearing into the left housing.",
            ("left housing", "left bearing"),
            view=View(125, 20),
            onto=(),
        ),
        Step(
            "Put a washer on each end of the pivot",
            "A dab of grease holds them there.",
            ("right washer", "left washer"),
            view=View(-30, 20, close_on=("left hub",)),
            onto=handle,
        ),
        Step(
            "Lay in the handle",
            "Hold the spring seat on its spring, and lower the pivot rod into the bearing. The "
            "seat lies just in front of the block at the rear. The spring is still slack. Put a "
            "book under the end of the profile, to keep it level.",
            (*handle, "right washer", "left washer"),
            view=near,
            comes_from=_FROM_THE_LEFT,
        ),
        Step(
            "Fit the adjuster",
            "Drop the locking nut into the block, with its nylon ring toward the spring. Hold it "
            "down, and turn the screw in from behind. Guide the tip into the hollow of the seat. "
            "Stop when the spring no longer rattles: do not load it while the housing is open.",
            ("adjuster's nut", "adjuster"),
            (M8_KEY,),
            View(-68, 20, close_on=("spring", "spring seat")),
        ),
        *mount.inside,
        Step(
            "Put in the board",
            "Slide its long edge into the two grooves, with its socket up and to the rear. Tuck "
            "the spare wire under it, away from the spring and the hub.",
            ("board",),
            view=View(-68, 30, close_on=("spring", "full bumper")),
        ),
        Step(
            "Close the housing",
            "Lower the left half over the three rods, the two hexagons and the board's edge. "
            "Press it home, and see that no wire is caught.",
            lid,
            view=View(-45, 20, close_on=("right housing",)),
            comes_from=_FROM_THE_LEFT,
        ),
        Step(
            "Screw it together",
            "Push a T-nut down each square hole, flat side first, and hold it there with the "
            "large key. Put a screw into the round hole opposite. Tighten the four screws to "
            f"{layout.CASE_TORQUE / 1000:g} N·m: that is light, with two fingers on the short end "
            "of the key. They also press the bearings together, so that the handle has no play.",
            case,
            (M5_KEY, M8_KEY),
            View(-35, 20, close_on=("right housing",)),
        ),
        *mount.outside,
    ]


def _grip_steps() -> list[Step]:
    return [
        Step(
            "Prepare the grip",
            "Put the screw through the collar, and start the T-nut on it with one turn.",
            ("grip", "grip nut", "grip screw"),
            (M5_KEY,),
            View(-140, -25),
            onto=(),
        ),
        Step(
            "Fit the grip",
            "Push it down the profile as far as it goes, with the screw away from the driver. "
            "Tighten the screw lightly, as you did those of the housing.",
            ("grip", "grip nut", "grip screw"),
            (M5_KEY,),
            View(-125, 18),
            comes_from=offset(0, 125, 0),
        ),
    ]


def _mounting_step(design: Design) -> Step:
    housing, how = layout.Housing(design), design.printed.mounting
    apart = housing.feet[1] - housing.feet[0]
    text = {
        "top": "Put two T-nuts in one slot of your rig, and screw down the two feet.",
        "side": "Hold either side flat against the profile. Screw through the two holes in that "
        "side, into two T-nuts in one slot. Both holes must have the profile behind them.",
        "desk": f"The desk needs two holes of 9 mm, {apart:g} mm apart. Put a flange nut on each "
        "screw under the desk.",
    }[how]
    tools = (M8_KEY, f"{M8.flats:g} mm spanner") if how == "desk" else (M8_KEY,)
    return Step(
        "Mount it",
        f"{text} The adjuster points at the driver, for either hand. Tighten to "
        f"{layout.MOUNT_TORQUE / 1000:g} N·m, which is firm with one hand on the key. More only "
        "squashes the plastic. Tighten the screws that you can reach again after a week.\n\n"
        "For a lying handle, mount it on an upright profile in the same way.\n\n"
        "Plug in the USB cable. Leave a small loop, and tie the cable to the slot beside the rear "
        "foot, so that a tug cannot reach the socket.",
        ("front mounting screw", "rear mounting screw"),
        tools,
        View(-80, 22, close_on=("right housing",)),
    )


def _preload_words(design: Design) -> str:
    most, own = most_preload(design), design.spring.preload_mm
    if most is None:
        return preload_warning(design)
    home = (
        "Turn the adjuster in until its head meets the housing. Do not force it. That is the most "
        f"preload that is safe: {most:.1f} mm."
    )
    if own > most:
        return f"{home} The design asks for more than that, so accept a lighter pull."
    return f"{home} Then turn it back {(most - own) / M8.pitch:.1f} turns, which leaves {own:g} mm."


def _preload_step(design: Design) -> Step:
    return Step(
        "Set the preload",
        f"{_preload_words(design)}\n\n"
        "Springs differ. If you have a luggage scale, hook it on the middle of the grip and pull "
        f"square to the handle. Adjust until it shows {design.target.force_kg:g} kg just before "
        "the stop. The handle must come home firmly from anywhere.\n\n"
        "Before you ever open the housing, turn the adjuster back until the spring is slack.",
        tools=(M8_KEY,),
        view=View(-25, 15, close_on=("adjuster", "spring")),
    )


def assembly_steps(design: Design, mount: Mount) -> tuple[Step, ...]:
    on_the_bench, handle = _handle_steps(design)
    steps = [
        *on_the_bench,
        *_housing_steps(design, mount, handle),
        *_grip_steps(),
        _mounting_step(design),
        _preload_step(design),
    ]
    return _on_the_housing(steps)


def _on_the_housing(steps: list[Step]) -> tuple[Step, ...]:
    """Say what the housing holds at each step, so that parts still on the bench are not drawn."""
    held: tuple[str, ...] = ()
    found = []
    for step in steps:
        if step.onto is None and step.adds:
            found.append(replace(step, onto=held))
            held += step.adds
        else:
            found.append(step)
    return tuple(found)
