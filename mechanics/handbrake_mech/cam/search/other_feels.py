"""What solve adds for a cam build: a swap of the cam alone, other feels, and the nearest."""

import sys
from collections.abc import Callable
from dataclasses import replace

from ...checks.verdicts import compute, failing
from ...core.mechanisms import Advice, Notes
from ...core.search import Outcome, Request
from ...design.sections import Design
from ...files import InputError
from ...inputs.feasibility import vet_design
from ...sensors.load_cell.checks import CellLoads
from ..checks.nearest_feel import nearest_for
from ..feel import PRESETS
from .nearest import nearest_solved
from .ranking import solve_cam
from .swap import swapped


def _is_a_cam_build(design: Design) -> bool:
    """Not so a file that names a feel and leaves the rest to solve."""
    try:
        vet_design(design)
    except InputError:
        return False
    return design.has_cam and design.has_frame


def _only_the_force_differs(built: Design, wanted: Design) -> bool:
    same = wanted.changed(cam={"feel": built.cam.feel}, target=vars(built.target))
    return same == built and _is_a_cam_build(built)


def _with_cell_of(built: Design, wanted: Design) -> Design:
    """Left to be picked, its capacity would follow the new feel, but that cell is bought."""
    if not built.has_cell:
        return wanted
    capacity = float(compute(built)[CellLoads].capacity_kg)
    return wanted.changed(load_cell={"capacity_kg": capacity})


def same_frame(wanted: Design, request: Request) -> Outcome | None:
    """The handbrake that the file describes with another cam, if that can give what is wanted."""
    built, lengths = request.built, request.lengths
    if built is None or request.springs_are_listed:
        return None
    fits = lengths[0] <= built.handle.length_mm <= lengths[1]
    if not (fits and _only_the_force_differs(built, wanted)):
        return None
    if wanted == built and not failing(built):
        return None
    one = swapped(_with_cell_of(built, wanted))
    return Outcome(tried=1, passed=1, ranked=[(0.0, one)], reuses_parts=True) if one else None


def _nearest(wanted: Design, outcome: Outcome, search: Callable[[Design], Outcome]) -> str | None:
    """When the search found nothing: the nearest feel for which it does."""
    if outcome.ranked:
        return None
    print("Looking for the nearest feel that can be made.", file=sys.stderr)
    found = nearest_solved(wanted, outcome.nearest, search)
    return str(found) if found else None


def _swaps(outcome: Outcome, built: Design, wanted: Design, *, only_the_cam: bool) -> Notes:
    best = outcome.ranked[0][1] if outcome.ranked else None
    others = [name for name in PRESETS if best and name != best.cam.feel]
    best = best and _with_cell_of(best, best)
    outgrown = not only_the_cam and _only_the_force_differs(built, wanted)
    on_old_frame = nearest_for(_with_cell_of(built, wanted)) if outgrown else None
    return {
        "only_the_cam_changes": only_the_cam,
        "other_feels": [
            name for name in others if best and swapped(best.changed(cam={"feel": name}))
        ],
        "nearest_feel_on_old_frame": on_old_frame and str(on_old_frame),
    }


def search_notes(wanted: Design, request: Request, outcome: Outcome) -> Notes:
    def search(one: Design) -> Outcome:
        """It only has to show that a feel can be made."""
        if kept := same_frame(one, request):
            return kept
        with request.progress(f'Trying "{one.cam.feel}"') as progress:
            return solve_cam(one, replace(request, top=5), progress, any_will_do=True)

    notes = _swaps(outcome, request.built or wanted, wanted, only_the_cam=outcome.reuses_parts)
    return notes | {"nearest_feel": _nearest(wanted, outcome, search)}


def search_advice(start: Design, summary: Notes) -> list[Advice]:
    advice = [
        Advice(words, f'--feel "{summary[key]}"')
        for words, key in (
            ("That feel cannot be made. The nearest that can:", "nearest_feel"),
            ("The design's own frame cannot give it. Its nearest:", "nearest_feel_on_old_frame"),
        )
        if summary[key]
    ]
    if summary["only_the_cam_changes"]:
        preload = summary["ranked"][0]["design"]["spring"]["preload_mm"]
        reset = f", and reset the preload to {preload:g} mm" * (preload != start.spring.preload_mm)
        advice.append(Advice(f"The frame and the spring stay: cut only the new cam{reset}."))
    if others := ", ".join(summary["other_feels"]):
        advice.append(Advice(f"Another cam on this frame and spring can give: {others}."))
    return advice
