"""The handbrake-sizing command line: one module a command, whose run(args) gives the exit status.

It uses argparse, and imports a command only when it runs, because the report has to start fast.
"""

import argparse
import errno
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from ..files import InputError

COMMANDS = {
    "report": "size a design and check it (the default command)",
    "init": "write a commented design file to start from",
    "solve": "find a mounting, spring and stock parts that pass every check",
    "plot": "draw the two surfaces, the force curve and a side view",
    "gears": "write the two printed parts as STL",
    "kit": "write every part to cut, print and buy, and a manual",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")

    def flag(self, name: str, meaning: str) -> None:
        self.add_argument(name, action="store_true", help=meaning)

    def option(self, name: str, kind: type, meaning: str, default: object = None) -> None:
        shown = {Path: "PATH", int: "N"}.get(kind, name.rpartition("-")[2].upper())
        suffix = "" if default is None else f" (default: {default})"
        self.add_argument(name, type=kind, metavar=shown, default=default, help=meaning + suffix)


def _parser() -> _Parser:
    parser = _Parser(
        prog="handbrake-sizing",
        usage="%(prog)s [COMMAND] [DESIGN.toml] [options]",
        description="Size the spring, shafts and gears of a sim-racing handbrake. "
        "With no arguments it sizes the thesis's design.",
        epilog="The report takes --json, --strict and --explain. Each command has its own --help.",
    )
    group = parser.add_subparsers(
        dest="command", title="commands", metavar="COMMAND", prog=parser.prog
    )
    report, init, solve, plot, gears, kit = (
        group.add_parser(name, help=meaning, description=meaning, allow_abbrev=False)
        for name, meaning in COMMANDS.items()
    )
    for command in (report, solve, plot, gears, kit):
        meaning = "your design (default: the thesis's)"
        command.add_argument("path", nargs="?", type=Path, metavar="DESIGN.toml", help=meaning)

    report.flag("--strict", "exit 1 if a check fails")
    report.flag("--explain", "show every check's assumptions and remedy")

    meaning = "where to write (default: design.toml, or springs.csv)"
    init.add_argument("path", nargs="?", type=Path, metavar="FILE", help=meaning)
    init.flag("--printed", "the kit that needs only a 3D printer, at 2.5 kg")
    init.flag("--recommended", "the recommended 2.5 kg build instead of the thesis's")
    init.flag("--firm", "the recommended 10 kg build")
    init.flag("--springs", "an example list of springs for solve, instead of a design")

    solve.option("--force-kg", float, "hand force at full pull (default: the design's target)")
    meaning = "build with a cam: linear, progressive, hydraulic, constant, or points such as"
    solve.add_argument(
        "--feel",
        metavar="CURVE",
        help=f'{meaning} "0:15 30:25 100:100", which are travel%%:force%%',
    )
    solve.option("--travel-deg", float, "the handle's travel (default: the design's)")
    solve.option("--min-length-mm", float, "shortest handle (default: 70%% of the design's)")
    solve.option("--max-length-mm", float, "longest handle (default: 130%% of the design's)")
    solve.option("--springs", Path, "a CSV of springs to try instead of the design's")
    solve.flag("--catalogue", "try the built-in list of standard springs, beside any --springs")
    solve.flag("--keep-hardware", "do not move the stop or choose other stock sizes")
    solve.option("--candidates", int, "how many to try (default: a million, more for many springs)")
    solve.option("--top", int, "how many designs to list", 5)
    solve.option("--out", Path, "the design file for the best one", "solved.toml")

    plot.option("--out", Path, "the folder for the pictures", "plots")
    plot.add_argument(
        "--format", type=str.lower, choices=("png", "svg"), default="png", help="default: png"
    )

    gears.option("--out", Path, "the folder for the parts", "gears")
    gears.flag("--preview", "also draw them, as gears.png")

    kit.option("--out", Path, "the folder for the kit", "kit")
    kit.flag("--overwrite", "replace the files of an earlier kit")
    kit.flag("--insist", "make the kit even if the design fails a check")

    for command in (init, solve):
        meaning = "pot, load_cell or as5600 (default: the design's)"
        command.add_argument("--sensor", metavar="KIND", help=meaning)
        command.flag("--overwrite", "replace the file if it exists")
    for command in (report, solve):
        command.flag("--json", "print JSON instead of tables")
    return parser


def run(argv: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    if not argv or argv[0] not in (*COMMANDS, "-h", "--help"):
        argv = ["report", *argv]
    try:
        args = _parser().parse_args(argv)
        status: int = import_module(f".{args.command}", __package__).run(args)
    except InputError as error:
        return _refuse(str(error))
    except OSError as error:
        if _is_closed_pipe(error):
            raise
        # On Windows even asking whether a file exists can fail, as when its drive is going.
        return _refuse(f"{error.filename or 'a file'}: cannot be used: {error.strerror or error}")
    return status


def _refuse(message: str) -> int:
    line = "".join(c if c.isprintable() else " " for c in message)
    print(f"error: {line}", file=sys.stderr)
    return 2


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument, which names no file."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows


def main() -> NoReturn:
    # Nothing here multiplies matrices, and OpenBLAS's idle threads would only burn CPU time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a legacy code page lacks some symbols
    try:
        try:
            status = run(sys.argv[1:])
        finally:  # --help leaves by SystemExit
            sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        # The reader, such as head, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 141
    sys.exit(status)
