"""The cam, as a force unit and as a drive of the steel frame."""

from dataclasses import replace
from typing import TYPE_CHECKING

from ..core.mechanisms import Advice, Drawings, ForceUnit, Notes
from ..core.plane import Footprint
from ..core.search import Outcome, Request
from ..core.topic import Topic
from ..design.sections import Design
from ..frames.steel.drive import Drive
from ..strut.layout import Strut
from ..units import Real
from .checks import force
from .checks.nearest_feel import nearest_for
from .checks.topics import CAM_TOPICS
from .clearances import least_cam_stop_height
from .feasibility import vet_cam
from .feel import Feel
from .keys import CutCam
from .layout import CamDrive
from .profile.synthesis import cut_preload
from .stack import CamStack

if TYPE_CHECKING:
    from ..kit.unit import Unit
    from ..strut.solids.unit import Insert


class CamAndRocker(ForceUnit, Drive):
    title = "cam"
    ranking_columns = {  # noqa: RUF012
        "Preload\nmm": "{spring[preload_mm]:.1f}",
        "Roller\n": "{cam[roller]}",
        "Cam\nsteel": "{cam[steel]}",
    }

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("mount", "cam")

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return CAM_TOPICS

    def hand_force(self, design: Design, at_deg: Real) -> Real:
        return force.hand_force(design, at_deg)

    def compression(self, design: Design, at_deg: Real) -> Real:
        return force.compression(design, at_deg)

    def unused_keys(self, design: Design) -> tuple[str, ...]:
        return ("mount.height_mm", "mount.angle_deg", "mount.drop_mm")

    def as_built(self, design: Design) -> Design:
        keys = vars(design.cam) | {"preload_mm": cut_preload(design)}
        return replace(design, cam=CutCam(**keys))

    def vet(self, design: Design) -> None:
        Feel.parse(design.cam.feel)

    def vet_mounting(self, design: Design) -> None:
        vet_cam(design)

    def search(self, design: Design, request: Request) -> Outcome:
        from .search.other_feels import same_frame
        from .search.ranking import solve_cam

        if kept := same_frame(design, request):
            return kept
        with request.progress(request.title) as progress:
            return solve_cam(design, request, progress)

    def drawings(self, design: Design) -> Drawings:
        from .plots.feel_curve import feel_curve
        from .plots.side_view import cam_view

        return {"force_curve": feel_curve, "side_view": cam_view}

    def facts(self, design: Design) -> dict[str, str]:
        return {"Feel": f"{design.cam.feel}, from a cam"}

    def goal(self, design: Design) -> str:
        return f", and a cam for the feel {design.cam.feel}"

    def report_notes(self, design: Design) -> dict[str, Notes]:
        nearest = nearest_for(design)
        return {"cam": {"nearest_feel": nearest and str(nearest)}}

    def report_advice(self, results: Notes) -> list[Advice]:
        nearest = results["cam"]["nearest_feel"]
        words = "The nearest feel that this frame, spring and preload can give:"
        return [Advice(words, f'feel = "{nearest}"')] if nearest else []

    def search_notes(self, design: Design, request: Request, outcome: Outcome) -> Notes:
        from .search.other_feels import search_notes

        return search_notes(design, request, outcome)

    def search_advice(self, design: Design, summary: Notes) -> list[Advice]:
        from .search.other_feels import search_advice

        return search_advice(design, summary)

    # As a Drive of the steel frame.

    def width(self, design: Design) -> Real:
        return CamStack(design).width

    def strut(self, design: Design) -> Strut:
        return CamDrive(design).strut

    def footprint(self, design: Design) -> Footprint:
        return CamDrive(design).footprint

    def handle_holes(self, design: Design) -> tuple[tuple[Real, Real], ...]:
        drive = CamDrive(design)
        return tuple((height, drive.screw.size) for _, height in drive.screws)

    def extra_mass(self, design: Design) -> float:
        return CamDrive(design).mass

    def stop_height(self, design: Design) -> Real:
        return least_cam_stop_height(design)

    def solids(self, design: Design, at_deg: float, insert: "Insert | None") -> "Unit":
        from .solids.unit import cam_unit

        return cam_unit(design, at_deg, insert)


KIND = CamAndRocker()
