"""Small steps that several parts of a release share."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

from . import CHECKOUT


def run_module(module: str, *arguments: str | Path, doing: str) -> None:
    """Run one of this checkout's programs. `doing` completes "could not ..." if it fails."""
    sources = [str(CHECKOUT / folder) for folder in ("device/lib", "host", "mechanics")]
    entry = f"import sys; from {module}.cli import main; sys.exit(main())"
    done = subprocess.run(
        [sys.executable, "-c", entry, *map(str, arguments)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sources)},
        stdout=subprocess.PIPE,
        check=False,
    )
    if done.returncode:
        sys.stderr.write(done.stdout.decode(errors="replace"))
        raise SystemExit(f"could not {doing}")


def write_zip(target: Path, folder: Path) -> Path:
    """Everything inside the folder."""
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(folder.rglob("*")):
            if path.is_file():
                archive.write(path, path.relative_to(folder))
    return target
