"""Size a design and print its checks."""

import os
from argparse import Namespace

from ..design.sections import Design
from ..files import InputError
from ..inputs.design_file import load_feasible
from ..report.results import evaluate, to_json


def run(args: Namespace) -> int:
    path = args.path
    if path and not path.suffix and not os.path.lexists(path):
        raise InputError(f"{path}: is neither a file nor a command (see --help)")
    design = load_feasible(path)
    results = evaluate(design, beside_thesis=path is None)
    if args.json:
        print(to_json(results))
    else:
        from ..report.tables import show_report, terminal

        title = str(path or "The thesis's design")
        if path and design == Design():
            title += ", which changes nothing in the thesis's design"
        show_report(terminal(), design, results, title, explain=args.explain)
    return 1 if args.strict and not results["passed"] else 0
