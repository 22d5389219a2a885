"""`swgl run --pixel`: recording each frame's history of one pixel, in the program's process."""

from contextlib import ExitStack

from swgl._context import Context
from swgl._pixel_history import PixelHistory
from swgl._surface import Pixels
from swgl.headless.program.session import Observer, session
from swgl.headless.program.window import Window


class _PixelWatcher(Observer):
    def __init__(self, x: int, y: int) -> None:
        self._x, self._y = x, y
        self._watching = ExitStack()
        self._histories: dict[Window, PixelHistory] = {}

    def opened(self, window: Window) -> None:
        assert isinstance(window.canvas, Context)
        x, y = self._x - window.origin[0], self._y - window.origin[1]
        if x >= 0 and y >= 0 and not window.is_current_elsewhere:
            watch = window.canvas.pixel_history(x, y)
            self._histories[window] = self._watching.enter_context(watch)

    def frame_facts(self, picture: Pixels) -> dict[str, object]:
        self._watching.close()
        shown, main = PixelHistory(self._x, self._y), session.main_window
        if not main or not main.shown:
            self._gather_from_views(shown, picture)
        elif history := self._histories.get(main.window_at(self._x, self._y)):
            shown.draws, shown.note = history.draws, history.note
        self._histories.clear()
        for window in session.windows:
            self.opened(window)
        return {"pixel_history": shown.as_dict()}

    def _gather_from_views(self, shown: PixelHistory, picture: Pixels) -> None:
        """Qt draws in hidden contexts, and composes the picture of their framebuffers."""
        size = picture.shape[1::-1]
        shown.draws = [draw for history in self._histories.values() for draw in history.draws]
        shown._keep_pictures_of(*size)
        if self._histories and (shown.note or not shown.draws):
            shown.note = "x and y count from the corner of the OpenGL view, not of the window"


observe = _PixelWatcher
