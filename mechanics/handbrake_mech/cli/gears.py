"""Write a design's printed parts, and say how they go together."""

from argparse import Namespace

from ..core.mechanisms import frame_of
from ..files import InputError, warn, write_files
from ..inputs.design_file import load_feasible
from ..report.results import evaluate, failures
from ..sensors.pot.gears import make_parts, to_stl


def run(args: Namespace) -> int:
    design = load_feasible(args.path)
    if not design.has_gears:
        raise InputError(f'sensor.kind: "{design.sensor.kind}" needs no gears; kit makes its parts')
    if not (frame := frame_of(design)).has_thesis_gears:
        raise InputError(f"kit.frame: the {frame.title} has gears of its own; kit makes its parts")
    parts = make_parts(design)
    files = {args.out / f"{part.name}.stl": to_stl(part.solid) for part in parts}
    summaries = {file: f": {part.summary}" for file, part in zip(files, parts, strict=True)}
    if args.preview:
        from ..report.plots import render
        from ..sensors.pot.gear_view import gear_view

        files[args.out / "gears.png"] = render(gear_view(design, parts), "png")
    write_files(files, overwrite=True)
    for file in files:
        print(f"Wrote {file}{summaries.get(file, '')}")
    results = evaluate(design)
    if design.has_rack:
        print(f"Set the pitch line {results['gears']['handle_radius_mm']:g} mm from the axis.")
    else:
        print(f"Set the axes {results['gears']['centre_distance_mm']:g} mm apart.")
    print("The two dots face each other at mid-travel.")
    if failed := [check["name"] for check in failures(results)]:
        warn(f"this design fails {', '.join(failed)}")
    return 0
