"""How stiff the handle is when the grip is pushed sideways. Each frame works out its own figure."""

from dataclasses import dataclass

from ..core.results import Figures, figure
from ..core.topic import Check, Topic, Wording, no_figures
from ..design.sections import Design

ADVISED_N_PER_MM = 20.0


@dataclass(frozen=True)
class SideStiffness:
    n_per_mm: float = figure("handle.side_stiffness_n_per_mm")  # at the grip


def is_checked(design: Design) -> bool:
    """A file that sets no limit gets the figure and advice, and fails no sideways check."""
    return design.has_frame and design.limits.side_stiffness_n_per_mm > 0


def with_side_limit(design: Design) -> Design:
    """For solve, which aims at the advised stiffness unless the builder has set another."""
    limit = design.limits.side_stiffness_n_per_mm or ADVISED_N_PER_MM
    return design.changed(limits={"side_stiffness_n_per_mm": limit})


def stiffness_topic(basis: str, change: str) -> Topic:
    """It follows the frame's own topic that gives a SideStiffness."""

    def lines(design: Design, found: Figures) -> list[tuple[str, str]]:
        if not design.has_frame:
            return []
        stiffness = found[SideStiffness].n_per_mm
        words = f"{stiffness:.1f} N/mm at the grip"
        if not is_checked(design) and stiffness < ADVISED_N_PER_MM:
            words += (
                f". That feels loose: {ADVISED_N_PER_MM:g} or more is advised. {change} "
                "Set limits.side_stiffness_n_per_mm to have it checked."
            )
        return [("Sideways", words)]

    or_accept = " To accept a looser handle, lower limits.side_stiffness_n_per_mm."
    wording = {"side_stiffness": Wording("Stiffness sideways", basis, change + or_accept)}
    return Topic(no_figures, _checks, wording, lines=lines)


def _checks(design: Design, found: Figures) -> list[Check]:
    if not is_checked(design):
        return []
    limit = design.limits.side_stiffness_n_per_mm
    return [Check("side_stiffness", found[SideStiffness].n_per_mm, "N/mm", low=limit)]
