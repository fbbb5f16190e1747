"""The footer: the keys that work just now."""

from .canvas import Row
from .link_bar import LinkBar, key_link

_ALWAYS = ("s", "u", "question_mark", "q")


class KeyBar(LinkBar):
    """Unlike Textual's Footer, it keeps Save, Undo, Help and Quit in view at 80 columns."""

    def on_mount(self) -> None:
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.redraw())

    def draw(self, width: int, height: int) -> list[Row]:
        links = [
            key_link(key, self.app.get_key_display(active.binding), active.binding.description)
            for key, active in self.screen.active_bindings.items()
            if active.binding.show and active.enabled
        ]
        right = [link for link in links if link[1] in _ALWAYS]
        return self.lay_out([link for link in links if link not in right], right, width)
