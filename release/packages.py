"""Which Python packages go into the Windows program, and their licences.

This runs on the Windows Python that PyInstaller runs on, and looks at what is installed there.
"""

import json
import platform
import re
import shutil
import sys
import tomllib
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from . import CHECKOUT

_ONLY_FOR_SIZING = {"manifold3d", "matplotlib", "numpy"}
KEY_LIBRARY = "adafruit-circuitpython-hid"  # the demo runs it, but needs none of its dependencies
_LICENCE_FILE = re.compile(r"(licen[cs]e|copying|notice)(?!.*\.pyc?$)", re.IGNORECASE)


def needed() -> set[str]:
    """The configurator's dependencies, and theirs."""
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    found: set[str] = set()
    waiting = [(Requirement(line), {""}) for line in project["dependencies"]]
    while waiting:
        requirement, extras = waiting.pop()
        name, marker = canonicalize_name(requirement.name), requirement.marker
        applies = not marker or any(marker.evaluate({"extra": extra}) for extra in extras)
        if applies and name not in _ONLY_FOR_SIZING:
            found.add(name)
            lines = [] if name == KEY_LIBRARY else metadata.requires(name) or []
            waiting += [(Requirement(line), {"", *requirement.extras}) for line in lines]
    return found


def unwanted_modules() -> list[str]:
    """All else that is installed. PyInstaller would follow each optional import into it."""
    wanted = needed() | {"usb-handbrake", "pyinstaller"}
    return [
        module
        for module, packages in metadata.packages_distributions().items()
        if module.isidentifier()
        and module not in sys.stdlib_module_names
        and wanted.isdisjoint(map(canonicalize_name, packages))
    ]


def gather_licences(folder: Path, binaries: Iterable[Path]) -> None:
    """Copy the texts for each package, for Python, and for the libraries among the `binaries`."""
    texts = {"usb-handbrake": [CHECKOUT / "LICENSE"]}
    for name in needed() | {"pyinstaller"}:  # the .exe itself is PyInstaller's loader
        package = metadata.distribution(name)
        files = [file for file in package.files or () if _LICENCE_FILE.match(file.name)]
        texts[f"{name}-{package.version}"] = [Path(file.locate()) for file in files]
    # python.org's file covers its libraries too. conda has a package for each.
    python = Path(sys.base_prefix)
    texts[f"Python-{platform.python_version()}"] = list(python.glob("LICENSE*.txt"))
    taken = set(binaries)
    for record in python.glob("conda-meta/*.json"):
        if any(python / file in taken for file in json.loads(record.read_bytes())["files"]):
            kept = record.with_suffix("")  # by .ci/install-wine
            texts[f"conda-{kept.name}"] = [path for path in kept.rglob("*") if path.is_file()]
    for name, paths in texts.items():
        if not paths:
            raise SystemExit(f"found no licence for {name}, so the program cannot be handed on")
        (folder / name).mkdir(parents=True)
        for path in paths:
            target = folder / name / path.name
            if target.exists():  # a package may hold another, with a licence of its own
                target = target.with_name(f"{path.parent.name}-{path.name}")
            shutil.copyfile(path, target)
