"""The strut on the handle, as a force unit."""

from ..core.mechanisms import Drawings, ForceUnit, frame_of
from ..core.search import Outcome, Request
from ..core.topic import Topic
from ..design.adjustable_keys import AdjustableKey
from ..design.sections import Design
from ..files import InputError
from ..physics import linkage
from ..physics.linkage import Linkage, least_drop
from ..units import Real
from .checks import TOPICS


class StrutOnHandle(ForceUnit):
    title = "strut"
    adjustable_keys = tuple(
        AdjustableKey(f"mount.{key}") for key in ("height_mm", "drop_mm", "angle_deg")
    )
    ranking_columns = {  # noqa: RUF012
        "Height\nmm": "{mount[height_mm]:g}",
        "Drop\nmm": "{mount[drop_mm]:g}",
        "Preload\nmm": "{spring[preload_mm]:.1f}",
        "Angle\n°": "{mount[angle_deg]:g}",
    }

    def sections(self, design: Design) -> tuple[str, ...]:
        return ("mount",)

    def topics(self, design: Design) -> tuple[Topic, ...]:
        return TOPICS

    def hand_force(self, design: Design, at_deg: Real) -> Real:
        return linkage.hand_force(design, at_deg)

    def compression(self, design: Design, at_deg: Real) -> Real:
        return linkage.compression(design, at_deg)

    def vet_mounting(self, design: Design) -> None:
        mount, handle = design.mount, design.handle
        sink = least_drop(mount.height_mm, handle.travel_deg)
        if mount.drop_mm <= sink + 1e-3:
            raise InputError(
                f"mount.drop_mm: {mount.drop_mm:g} is too small; it must exceed the {sink:.2f} mm "
                "that the joint sinks with this mount.height_mm and handle.travel_deg"
            )
        if not Linkage.of(design).possible:
            raise InputError(
                f"mount.angle_deg: {mount.angle_deg:g} puts the strut's fixed end behind the "
                "pivot, past dead centre; lower it, mount.drop_mm or handle.travel_deg"
            )

    def search(self, design: Design, request: Request) -> Outcome:
        from .search import search

        with request.progress(request.title) as progress:
            return search(design, request, progress)

    def drawings(self, design: Design) -> Drawings:
        from .plots.force_curve import force_curve
        from .plots.surfaces import compression_surface, force_surface

        return {
            "force_surface": force_surface,
            "compression_surface": compression_surface,
            "force_curve": force_curve,
            "side_view": frame_of(design).side_view,
        }


KIND = StrutOnHandle()
