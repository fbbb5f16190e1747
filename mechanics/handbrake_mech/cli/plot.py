"""Write a design's pictures."""

from argparse import Namespace

from ..core.mechanisms import force_unit
from ..files import refuse_unwritable, write_files
from ..inputs.design_file import load_feasible


def run(args: Namespace) -> int:
    design = load_feasible(args.path)
    refuse_unwritable(args.out / f"plot.{args.format}")
    from ..report.plots import render

    files = {
        args.out / f"{name}.{args.format}": render(draw(design), args.format)
        for name, draw in force_unit(design).drawings(design).items()
    }
    write_files(files, overwrite=True)
    for file in files:
        print(f"Wrote {file}")
    return 0
