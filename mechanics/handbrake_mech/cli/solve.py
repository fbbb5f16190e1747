"""Vet what solve was asked for, run the search, and present and save what it found."""

import os
import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from ..cam.feel import Feel
from ..core.mechanisms import force_unit, unused_keys
from ..core.search import DEFAULT_CANDIDATES, LEAST_PER_SPRING, Outcome, Request
from ..design.keys import Key, keys_of
from ..design.sections import Design, Handle, Spring, Target
from ..files import InputError, refuse_existing, refuse_unwritable, write_file
from ..inputs import design_file
from ..inputs.feasibility import vet_parts
from ..inputs.springs_csv import catalogue, load_springs
from ..report import tables
from ..report.results import JSON_VERSION, Results, describe, evaluate, failures, to_json
from .progress import progress
from .sensor import with_sensor

_LENGTH = keys_of(Handle)["length_mm"]
_TO_ORDER = ("Spring", "Frame", "Stock parts", "Load cell")
_SWEPT = ("handle.length_mm", "mount.height_mm", "mount.angle_deg", "mount.drop_mm")


def run(args: Namespace) -> int:
    out = args.out
    built = design_file.load(args.path) if args.path else Design()
    design = _wanted_design(args, built)
    lengths = _length_limits(args, design)
    if args.candidates is not None:
        Key(1, "", 1, 1e10).vet("--candidates", args.candidates)
    Key(1, "", 1, 1000).vet("--top", args.top)
    if args.springs and os.path.realpath(out) == os.path.realpath(args.springs):
        raise InputError(f"--out: {out} is the list of springs")
    if not args.overwrite:
        refuse_existing(out)
    refuse_unwritable(out)

    listed = [
        *(load_springs(args.springs) if args.springs else ()),
        *(catalogue() if args.catalogue else ()),
    ]

    def request_with(springs: list[Spring]) -> Request:
        return Request(
            springs,
            lengths,
            candidates=args.candidates or max(DEFAULT_CANDIDATES, LEAST_PER_SPRING * len(springs)),
            top=args.top,
            keep_hardware=args.keep_hardware,
            built=built,
            springs_are_listed=bool(listed),
            progress=progress,
        )

    unit, has_tried_catalogue = force_unit(design), args.catalogue
    request = request_with(listed or [design.spring])
    outcome = unit.search(design, request)
    if not (outcome.ranked or listed or args.keep_hardware or _has_own_spring(design)):
        print("The thesis's spring cannot do this, so --catalogue is tried.", file=sys.stderr)
        request, has_tried_catalogue = request_with(catalogue()), True
        outcome = unit.search(design, request)
    goal = (
        f"{design.target.force_kg:g} kg over {design.handle.travel_deg:g}°, "
        f"with a handle of {lengths[0]:g} to {lengths[1]:g} mm{unit.goal(design)}"
    )
    if outcome.ranked:
        text = design_file.dumps(outcome.ranked[0][1], f"Found by solve for {goal}.")
        write_file(out, text.encode(), overwrite=args.overwrite)
    summary = _summary(outcome, out) | unit.search_notes(design, request, outcome)
    if args.json:
        print(to_json(summary))
    else:
        untried = ["--catalogue"] * (not has_tried_catalogue) + ["other --springs"]
        _show(summary, outcome, design, goal, ", ".join(untried))
    return 0 if outcome.ranked else 1


def _has_own_spring(design: Design) -> bool:
    return replace(design.spring, name="", preload_mm=0.0) != Spring()


def _wanted_design(args: Namespace, design: Design) -> Design:
    if args.feel is not None:
        design = design.changed(cam={"feel": str(Feel.parse(args.feel, "--feel"))})
    if args.force_kg is not None:
        force = keys_of(Target)["force_kg"].vet("--force-kg", args.force_kg)
        design = design.changed(target={"force_kg": force})
    if args.travel_deg is not None:
        travel = keys_of(Handle)["travel_deg"].vet("--travel-deg", args.travel_deg)
        design = design.changed(handle={"travel_deg": travel})
    design = with_sensor(design, args.sensor)
    vet_parts(design)
    return design


def _length_limits(args: Namespace, design: Design) -> tuple[float, float]:
    low, high = args.min_length_mm, args.max_length_mm
    for flag, value in (("--min-length-mm", low), ("--max-length-mm", high)):
        if value is not None:
            _LENGTH.vet(flag, value)
    own = design.handle.length_mm
    if low is None:
        low = max(round(0.7 * min(own, high or own)), _LENGTH.low)
    if high is None:
        high = min(round(1.3 * max(own, low)), _LENGTH.high)
    if args.keep_hardware and design.stop.on == "handle":
        if high < design.stop.height_mm:
            raise InputError(f"stop.height_mm: is past the grip of a {high:g} mm handle")
        low = max(low, design.stop.height_mm)
    if low > high:
        raise InputError(f"--min-length-mm: {low:g} is more than --max-length-mm, {high:g}")
    return float(low), float(high)


def _summary(outcome: Outcome, out: Path) -> Results:
    nearest = evaluate(outcome.nearest) if outcome.nearest else None
    return {
        "format_version": JSON_VERSION,
        "candidates": outcome.tried,
        "passing": outcome.passed,
        "written": str(out) if outcome.ranked else None,
        "ranked": [evaluate(design) for _, design in outcome.ranked],
        "blocked_by": [check["name"] for check in failures(nearest)] if nearest else [],
        "nearest": nearest,
    }


def _show(summary: Results, outcome: Outcome, start: Design, goal: str, untried: str) -> None:
    console, unit = tables.terminal(), force_unit(start)
    console.print(goal, style="bold")
    passing = f"{summary['passing']:,}" if summary["passing"] else "None"
    console.print(f"{passing} of {summary['candidates']:,} candidates passed every check.\n")
    if summary["nearest"]:
        tables.show_obstacles(console, summary["nearest"], unit.ranking_columns)
    if not summary["ranked"]:
        tables.show_advice(console, unit.search_advice(start, summary))
        console.print(f"Nothing was written. Try {untried} or a wider range of lengths.")
        return
    tables.show_ranking(console, summary["ranked"], unit.ranking_columns)
    lines = describe(outcome.ranked[0][1])
    tables.paragraphs(console, "Number 1", [line for line in lines if line[0] in _TO_ORDER])
    best, unlisted = summary["ranked"][0]["design"], {*_SWEPT, *unused_keys(outcome.ranked[0][1])}
    for section, keys in start.sections().items():
        for key, before in vars(keys).items() if section not in ("spring", "cam") else ():
            after = best[section][key]
            if before != after and f"{section}.{key}" not in unlisted:
                change = f"{before} to {after}" if key == "on" else f"{before:g} to {after:g}"
                console.print(f"Changed {section}.{key} from {change}.")
    if source := best["spring"]["source"]:
        console.print(f"Its spring's figures are from: {source}")
    tables.show_advice(console, unit.search_advice(start, summary))
    console.print(f"Wrote number 1 to {summary['written']}", style="bold green", soft_wrap=True)
