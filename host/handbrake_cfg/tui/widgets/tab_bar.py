"""The top line: the pages, and whether all is saved."""

from .canvas import Row
from .link_bar import Link, LinkBar

PAGES = {
    "tune": "Tune",
    "profiles": "Profiles",
    "calibrate": "Calibrate",
    "check": "Sensor check",
    "device": "Device",
}
SET_UP_KEY = str(len(PAGES) + 1)  # the guide is a screen of its own, but has a tab


class TabBar(LinkBar):
    page = ""

    def draw(self, width: int, height: int) -> list[Row]:
        tuner = self.tuner
        title: Link = [(" USB HANDBRAKE  ", "strong")], ""
        if not tuner.device:
            return self.lay_out([title], [], width)
        links = [title] if width >= 100 else []
        for number, (page, name) in enumerate(PAGES.items(), 1):
            if width < 100 and page == "check":
                name = "Check"
            look = [(f" {number}", "key"), (f" {name} ", "muted")]
            links.append(
                ([(f"▸{number} {name} ", "chosen")] if page == self.page else look, str(number))
            )
        links.append(([(f" {SET_UP_KEY}", "key"), (" Set-up ", "muted")], SET_UP_KEY))
        count = len(tuner.draft.unsaved) + bool(tuner.proposal)
        state: Link = ([(f"* {count} unsaved ", "warning")], "s")
        if not count:
            is_lost = any(notice.name == "lost" for notice in tuner.device.notices)
            state = [("! flash lost ", "warning") if is_lost else ("✓ saved ", "good")], ""
        serial: Link = [(f"{tuner.device.serial[:16]}  ", "muted")], ""
        return self.lay_out(links, [serial, state] if width >= 120 else [state], width)
