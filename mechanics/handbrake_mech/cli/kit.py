"""Write everything that a builder needs for one design, if it passes its checks."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from rich.console import Console

from ..design.sections import Design
from ..files import InputError, warn
from ..inputs.design_file import load_feasible
from ..inputs.feasibility import vet_design
from ..kit.folder import vet_folder, write_folder
from ..report.results import evaluate, failures

_INSTALL = 'install usb-handbrake again, with ".[cad]" in place of ".", as in: pip install ".[cad]"'


def run(args: Namespace) -> int:
    design = load_feasible(args.path)
    vet_folder(args.out, overwrite=args.overwrite)
    if args.insist and not design.has_frame:
        warn("stop.on: a kit's stops bear on the handle, so they are put at stop.height_mm")
        design = design.changed(stop={"on": "handle"})
        vet_design(design)
    results = evaluate(design)
    failed = ", ".join(check["name"] for check in failures(results))
    if not args.insist and (failed or not design.has_frame):
        print(_refusal(args.path, design, failed), file=sys.stderr)
        return 1
    with _progress() as announce:
        announce("Loading the CAD library")
        _require_cad()
        from ..kit.contents import kit_files, make_kit

        announce("Modelling the parts")
        try:
            files = kit_files(design, results, make_kit(design), announce)
        except Exception as error:  # the CAD kernel's errors share no narrower class
            if isinstance(error, InputError) or not failed:
                raise
            raise InputError(f"its parts cannot be modelled while it fails {failed}") from None
    write_folder(args.out, files, overwrite=args.overwrite)
    for name in sorted(files):
        print(f"Wrote {args.out / name}")
    print(f"Open {args.out / 'build.html'} to begin.")
    if failed:
        warn(f"this design fails {failed}")
    return 0


def _refusal(path: Path | None, design: Design, failed: str) -> str:
    which, file = (path, f" {path}") if path else ("the thesis's design", "")
    lines = [f"{which} fails {failed}. `handbrake-sizing{file}` says why."] if failed else []
    if not design.has_frame:
        lines.append('stop.on is "shaft", but a kit has its stops on the handle.')
    lines.append(
        f"`handbrake-sizing solve{file} --catalogue` looks for a design that passes, and "
        "`handbrake-sizing init --printed` or `init --recommended` writes one. "
        "--insist makes this kit anyway."
    )
    return "No kit was made: " + "\n".join(lines)


@contextmanager
def _progress() -> Iterator[Callable[[str], None]]:
    """One changing line on a terminal, and a line for each stage in a log."""
    console = Console(stderr=True)
    if console.is_terminal:
        with console.status("", spinner="line") as status:
            yield status.update
    else:
        yield lambda stage: print(stage, file=sys.stderr)


def _require_cad() -> None:
    try:
        for library in ("build123d", "bd_warehouse"):
            import_module(library)
    except ModuleNotFoundError as error:
        raise InputError(
            f"kit needs the cad extra (about 1 GB), and {error.name} is missing: " + _INSTALL
        ) from None
    except (ImportError, OSError) as error:
        remedy = _INSTALL
        if "libGL" in str(error) or "libX" in str(error):
            remedy = (
                "install libGL, with: sudo apt install libgl1 (Debian, Ubuntu), "
                "sudo dnf install mesa-libGL (Fedora) or sudo pacman -S libglvnd (Arch)"
            )
        raise InputError(f"the CAD library cannot be loaded ({error}); {remedy}") from None
