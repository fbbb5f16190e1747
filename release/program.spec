# PyInstaller's recipe for the Windows program. windows.py runs it, and gives it a folder of files
# to carry. PyInstaller itself defines SPECPATH, DISTPATH, Analysis, PYZ, EXE and COLLECT.
import importlib.util
import sys
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata
from PyInstaller.utils.win32 import versioninfo

checkout = Path(SPECPATH).parent
sys.path[:0] = [str(checkout / folder) for folder in ("host", "device/lib", ".")]

from handbrake_cfg.games.switching import WINDOWLESS_PROGRAM
from handbrake_fw import PRODUCT, VERSION
from release import packages
from release.start import OLD_WINE, RANDOM_LIBRARY
from release.windows import FOLDER

# These import some modules by name, as they run, which PyInstaller cannot see.
WHOLE_PACKAGES = ("handbrake_cfg", "handbrake_fw", "rich", "textual")
UNUSED = ["tkinter", "sqlite3", "unittest", "pydoc", "doctest", "textual.demo"]
PART_OF_WINDOWS = ("api-ms-win-", "ucrtbase.dll", RANDOM_LIBRARY)  # since Windows 10

modules, files = ["hid"], [(sys.argv[1], "."), *copy_metadata(packages.KEY_LIBRARY)]
for package in WHOLE_PACKAGES:
    top = Path(importlib.util.find_spec(package).origin).parent
    for path in top.rglob("*.*"):
        inside = path.relative_to(top.parent)
        if path.suffix == ".py" and path.stem != "__main__":
            modules.append(".".join(inside.with_suffix("").parts).removesuffix(".__init__"))
        elif package == "handbrake_cfg" and path.suffix not in (".py", ".pyc"):
            files.append((str(path), str(inside.parent)))
if (stand_in := Path(sys.base_prefix, RANDOM_LIBRARY)).exists():  # made by .ci/install-wine
    files.append((str(stand_in), OLD_WINE))

found = Analysis(
    [str(checkout / "release/start.py")],
    pathex=sys.path[:2],
    hiddenimports=[name for name in modules if not name.startswith(tuple(UNUSED))],
    datas=files,
    excludes=UNUSED + packages.unwanted_modules(),
)
binaries = [b for b in found.binaries if not b[0].lower().startswith(PART_OF_WINDOWS)]
code = PYZ(found.pure)


def program(name, description, **options):
    """Windows shows the description in the Task Manager, and among the startup apps."""
    numbers = (*map(int, VERSION.split(".")), 0)
    facts = {"FileDescription": description, "ProductName": PRODUCT, "ProductVersion": VERSION}
    table = versioninfo.StringTable(
        "040904B0", [versioninfo.StringStruct(*fact) for fact in facts.items()]
    )
    english = versioninfo.VarStruct("Translation", [0x409, 0x4B0])
    version = versioninfo.VSVersionInfo(
        versioninfo.FixedFileInfo(numbers, numbers),
        [versioninfo.StringFileInfo([table]), versioninfo.VarFileInfo([english])],
    )
    return EXE(
        code, found.scripts, exclude_binaries=True, name=name, version=version, upx=False, **options
    )


# The second program lies among the libraries, so that a user sees only one to double-click.
configurator = program("handbrake-cfg", f"{PRODUCT} configurator")
windowless = program(
    Path(WINDOWLESS_PROGRAM).stem,
    f"{PRODUCT} game switching",
    console=False,
    contents_directory=".",
)
among_libraries = [(WINDOWLESS_PROGRAM, windowless.name, "DATA")]
COLLECT(configurator, binaries, found.datas, among_libraries, name=FOLDER, upx=False)
packages.gather_licences(
    Path(DISTPATH, FOLDER, "licences", "windows"), [Path(source) for _, source, _ in binaries]
)
