"""The steps of the steel kit's manual that come before the assembly."""

from collections import Counter

from ...checks.torques import on_steel
from ...design.sections import Design
from ...kit import hardware
from ...kit.exports.bom import Line
from ...kit.exports.flat import Flat
from ...kit.manual.chores import Chore
from .layout import Frame
from .stops import LEAN

_JIGS = (
    "\n\nDo not use paper for the holes of the cam's screws, the pivot or the rocker: an error of "
    "0.3 mm there changes the force by 5%. Clamp each drilling jig to its part, edge to edge, and "
    "drill through it. Put a bolt in the first hole before you drill the next."
)


def making(design: Design, flats: dict[Line, Flat]) -> list[Chore]:
    drilling = tuple(
        (line.item.name, f"{count} × Ø{diameter:g} mm", note)
        for line, flat in flats.items()
        for (diameter, note), count in Counter(
            (round(hole.diameter_mm, 2), hole.note) for hole in flat.drilled
        ).items()
    )
    taps = sorted({f"{note.split()[1]} tap" for *_, note in drilling if note.startswith("tap ")})
    return [
        Chore(
            "Cut and drill the metal",
            "Send the files in `cut` to a laser or waterjet service. They are in millimetres, and "
            "each name gives the thickness and the quantity. Or print `cut/templates.pdf` at "
            "actual size, check its scales, glue it to the sheet, and punch, drill and saw. Then "
            "clamp the two plates together and drill the holes that they share as one; a step "
            "drill and a round file open those for the bearings.\n\n"
            "Saw the bar, rod and tube to the listed lengths, with square ends. Take the burr off "
            "every edge and hole. Each foot has a drawing among the templates. Its top half lies "
            "on the upright leg. The two figures under a hole are its distances from the front end "
            "and from the fold."
            + (
                "\n\nA cutting service leaves the holes below to you: they are red on the "
                "templates. The larger ones come cut 1 mm small, to guide the drill. To place the "
                "others, lay the template on the part, matched at its holes, and punch through."
                if drilling
                else ""
            )
            + _JIGS * design.has_cam,
            tools=("hacksaw", "file", "centre punch", "drill", *taps),
            table=(("Part", "Drill in each", ""), *drilling) if drilling else (),
        ),
        Chore(
            "Print",
            "Each file in `print` lies as it prints and needs no supports, and its name gives the "
            "quantity. Use the listed material, 0.2 mm layers, four walls and 40% infill. Print a "
            "small part first and try its screws: if the holes are tight, raise "
            "`print.clearance_mm` in the design file and make the kit again.",
            tools=("3D printer",),
        ),
        _trial_fit(design),
    ]


def _trial_fit(design: Design) -> Chore:
    size = Frame(design).pivot.size
    return Chore(
        "Try the pivot without glue",
        "A spacer that is not quite square tilts the handle, which then rubs its guard. Find out "
        "now, while nothing is glued.\n\n"
        "Bolt the two plates together with the four frame tubes between them. Push a flanged "
        "bearing into each plate. Pass the pivot's screw through one bearing, a spacer, the bare "
        "bar, the other spacer and the other bearing. Tighten its nut to "
        f"{on_steel(design, size)}.\n\n"
        "Press the bar down, so that both bearings lie in the bottom of their holes. "
        "Just above each stop, measure from the bar to both plates. The two gaps may differ by "
        f"{2 * LEAN:g} mm at most. If they differ more, loosen the nut, turn one spacer a quarter "
        "turn, and try again: the errors of the two can cancel. If no position is good enough, "
        "file the spacer's high side, or put a strip of kitchen foil under its low side. If the "
        "bar is upright but nearer one plate, shim the spacer on that side.\n\n"
        "Draw a line across the bar and both spacers, so that you can fit them the same way "
        "again."
        + " Do the same for the rocker: it must stand parallel to the plates." * design.has_cam
        + " Then take it all apart.",
        tools=("calipers", f"two {hardware.spanner(size)}s", "torque wrench", "marker pen"),
    )
