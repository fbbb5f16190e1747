"""Make every file of a kit, in memory, so that a failure leaves an earlier kit as it was."""

from collections.abc import Callable

from ..core.mechanisms import frame_of
from ..design.sections import Design
from ..report.results import Results
from .exports.bom import parts_list, to_csv
from .exports.dxf import to_dxf
from .exports.flat import Flat
from .exports.shapes import to_step, to_stl
from .manual.page import to_html
from .model import Kit, Making


def make_kit(design: Design, at_deg: float = 0.0) -> Kit:
    """The whole handbrake, with its handle at this angle."""
    return frame_of(design).kit(design, at_deg)


def kit_files(
    design: Design, results: Results, kit: Kit, announce: Callable[[str], None]
) -> dict[str, bytes]:
    """Each file's bytes, by its path inside the kit's folder."""
    lines = parts_list(kit)
    files = {"bom.csv": to_csv(lines)}

    announce("Tracing the flat parts")
    flats = {line: Flat.of(line.item) for line in lines if line.file.endswith(".dxf")}
    files |= {line.file: to_dxf(flat) for line, flat in flats.items()}
    if flats:
        from .exports.templates import to_pdf  # Matplotlib is slow to load

        sheets = [
            (f"{line.quantity} × {line.item.name}, {flat.thickness_mm:g} mm thick", flat)
            for line, flat in flats.items()
        ]
        files["cut/templates.pdf"] = to_pdf([*sheets, *frame_of(design).templates(design)])

    announce("Meshing the printed parts")
    for line in lines:
        if line.item.making == Making.PRINTED and line.item.solid is not None:
            files[line.file] = to_stl(line.item.solid)

    announce("Exporting the assembly")
    files["assembly.step"] = to_step(kit)
    files["build.html"] = to_html(design, results, kit, lines, flats, announce)
    return files
