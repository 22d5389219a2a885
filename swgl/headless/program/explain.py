"""`swgl run --explain`: counting where each frame's work goes, in the program's process."""

from contextlib import ExitStack

from swgl._context import Context
from swgl._explanation import Explanation
from swgl._surface import Pixels
from swgl.headless.program import gl
from swgl.headless.program.session import Observer, session
from swgl.headless.program.window import Window

_DEPTH_TEST = 0x0B71


class _Explainer(Observer):
    def __init__(self) -> None:
        self._counting = ExitStack()
        self._explanations: dict[Window, Explanation] = {}

    def opened(self, window: Window) -> None:
        assert isinstance(window.canvas, Context)
        self._explanations[window] = self._counting.enter_context(window.canvas.explain())

    def frame_facts(self, picture: Pixels) -> dict[str, object]:
        self._counting.close()
        texts = [
            str(self._explanations[window]) for window in session.windows if self._counts(window)
        ]
        if len(texts) > 1:
            texts = [f"Window {number}:\n{text}" for number, text in enumerate(texts, 1)]
        if _tests_missing_depth():
            texts.append("GL_DEPTH_TEST does nothing, as the window asked for no depth buffer.")
        self._explanations.clear()
        for window in session.windows:
            self.opened(window)
        return {"explanation": "\n".join(texts) or "The window does not use OpenGL."}

    def _counts(self, window: Window) -> bool:
        """Toolkits have hidden contexts of their own, in which nothing happens."""
        return window.shown or any(self._explanations[window].counts.values())


def _tests_missing_depth() -> bool:
    window = session.current
    return bool(window and window.shown and not window.pixels.depth and gl.integer(_DEPTH_TEST))


observe = _Explainer
