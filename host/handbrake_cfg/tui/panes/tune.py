"""The first page: the curve, the profile's settings, the trace and the figures."""

from textual.app import ComposeResult

from ..widgets.curve_editor import CurveEditor
from ..widgets.panel import Panel
from ..widgets.readouts import Readouts
from ..widgets.trace import trace_panel
from .pane import Pane
from .setting_list import SettingList

_KEYS = (
    *("active_profile", "curve", "dead_zone_rest", "dead_zone_full", "output_min", "output_max"),
    *("button", "button_threshold", "button_hysteresis", "invert", "half_range"),
)


class TunePane(Pane):
    def compose(self) -> ComposeResult:
        yield Panel("Curve", CurveEditor(self.tuner), id="curve")
        yield Panel("Feel", SettingList(self.tuner, lambda _: _KEYS), id="feel")
        yield Panel("Last pull · Sensor", Readouts(self.tuner), id="readouts")
        yield trace_panel(self.tuner)
