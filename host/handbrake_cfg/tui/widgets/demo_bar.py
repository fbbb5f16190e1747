"""The demo's keys, with the state of what each one changes."""

from handbrake_fw.settings.sensor_kinds import ANGLE, VOLTAGE, kind_named

from ..theme import BACKGROUND
from .canvas import Row, width_of
from .link_bar import Link, LinkBar, key_link


class DemoBar(LinkBar):
    paper = BACKGROUND
    taken: tuple[str, ...] = ()  # keys that do something else on this page

    def draw(self, width: int, height: int) -> list[Row]:
        demo, sensor = self.tuner.demo, self.tuner.settings["sensor"]
        if not demo:
            return []
        lever, measures = demo.lever, kind_named(sensor).measures
        links = [
            ([(" Demo", "lever")], ""),
            _switch("k", "pull"),
            _switch("j", "ease"),
            _switch("l", "yank"),
            _switch("d", "drop"),
            _switch("m", "auto" if demo.automatic else "manual"),
            _switch("w", f"wire {lever.wire}", lever.wire != "ok"),
        ]
        if sensor == "potentiometer":
            links.append(_switch("t", "worn" if lever.worn else "track", lever.worn))
        if measures == VOLTAGE:
            noisy = bool(lever.interference)
            links.append(_switch("i", "noisy" if noisy else "quiet", noisy))
        if measures == ANGLE and lever.direction_pin == "open":
            links.append(_switch("n", "DIR open", True))
        elif measures == ANGLE:
            links.append(_switch("n", f"magnet {lever.magnet}", lever.magnet != "ok"))
        if sensor == "hx711":
            links.append(_switch("h", f"{lever.hx711_rate} S/s", lever.hx711_rate < 80))
        links.append(_switch("g", "grip"))
        links.append(_switch("z", "unplug" if demo.plugged else "plug in", not demo.plugged))
        links = [link for link in links if link[1] not in self.taken]
        has_grip = self.tuner.settings["grip_switch"] != "off"
        for spare in "ljd" if has_grip else "lgj":  # left out if there is no room; the help has all
            if sum(width_of(look) for look, _ in links) >= width:
                links = [link for link in links if link[1] != spare]
        return self.lay_out(links, [], width)


def _switch(key: str, label: str, broken: bool = False) -> Link:
    return key_link(key, key, label, "warning" if broken else "muted")
