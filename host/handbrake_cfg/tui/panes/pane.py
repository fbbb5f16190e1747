"""The base of the pages."""

from textual.containers import Container
from textual.widgets import Button

from ...device.status import Sample
from ..model.tuner import Tuner
from ..widgets.canvas import Canvas
from .setting_list import SettingList


class Pane(Container):
    """The main screen calls `sync` and `advance` on the one that is in view."""

    own_keys: tuple[str, ...] = ()  # letters that do not reach the demo from here

    def __init__(self, tuner: Tuner, id: str) -> None:
        super().__init__(id=id)
        self.tuner = tuner
        self._canvases: list[Canvas] = []

    @property
    def hint(self) -> str:
        """What the line above the footer says, when there is nothing else."""
        return ""

    def on_mount(self) -> None:
        self._canvases = list(self.query(Canvas))

    def enter(self) -> None:
        """The page has come into view."""
        self.sync()
        chain = self.screen.focus_chain
        self.screen.set_focus(next((w for w in chain if self in w.ancestors), None))

    def leave(self) -> None:
        """The page is going out of view."""

    def sync(self) -> None:
        """Something other than the samples has changed."""
        for canvas in self._canvases:
            canvas.redraw()
        for settings in self.query(SettingList):
            settings.sync()

    def advance(self, samples: list[Sample]) -> None:
        for canvas in self._canvases:
            if canvas.live:
                canvas.redraw()

    async def on_button_pressed(self, event: Button.Pressed) -> None:
        await self.run_action(event.button.id or "")
