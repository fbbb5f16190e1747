"""Write a design file, or a list of springs, to start from."""

from argparse import Namespace
from pathlib import Path

from ..design.sections import Design
from ..files import InputError, write_file
from ..inputs.design_file import dumps, load
from ..inputs.feasibility import vet_parts
from .sensor import with_sensor

DATA = Path(__file__).parents[1] / "data"


def run(args: Namespace) -> int:
    given = [flag for flag in ("printed", "firm", "recommended", "sensor") if getattr(args, flag)]
    if args.springs and given:
        raise InputError(f"--springs and --{given[0]} write different files: give one at a time")
    if args.printed and (args.firm or args.recommended):
        raise InputError(f"--printed and --{given[1]}, a steel kit, are two kits: give one of them")
    if args.springs:
        data = (DATA / "springs.csv").read_bytes()
    elif args.printed or args.firm or args.recommended:
        data = _build(DATA / f"{given[0]}.toml", args.sensor)
    else:
        heading = "The thesis's handbrake. Change what differs in yours, then run handbrake-sizing."
        data = dumps(with_sensor(Design(), args.sensor), heading).encode()
    path = args.path or Path("springs.csv" if args.springs else "design.toml")
    write_file(path, data, overwrite=args.overwrite)
    print(f"Wrote {path}")
    return 0


def _build(file: Path, sensor: str | None) -> bytes:
    """A recommended build. It is solved again if the sensor does not fit it as it is."""
    built = load(file)
    design = with_sensor(built, sensor)
    if design == built:
        return file.read_bytes()
    vet_parts(design)

    from ..inputs.springs_csv import catalogue
    from ..report.results import evaluate, failures
    from ..solve.search import solve

    if failures(evaluate(design)):
        length = design.handle.length_mm
        ranked = solve(design, catalogue(), (length, length), top=1).ranked
        if not ranked:
            raise InputError(f"--sensor: {sensor} does not fit this build; try solve --sensor")
        design = ranked[0][1]
    heading = f"The recommended {design.target.force_kg:g} kg build, with another sensor."
    return dumps(design, heading, keep_unused=False).encode()
