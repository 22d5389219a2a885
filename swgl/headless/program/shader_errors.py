"""Saying why a shader did not compile or link, and why a GL error ended the program."""

import re
import sys
from types import TracebackType

from swgl._context import Context
from swgl.headless.program.session import Observer, session
from swgl.headless.program.window import Window

_FAILURE = re.compile(r"[\w ]+ does not (compile|link):")
_GL_EXCEPTIONS = ("GLError", "GLException")  # of PyOpenGL and pyglet, which know only the code


class _ShaderErrors(Observer):
    def __init__(self) -> None:
        self._last_gl_error = ""
        self._show_exception, sys.excepthook = sys.excepthook, self._show_with_cause

    def opened(self, window: Window) -> None:
        assert isinstance(window.canvas, Context)
        window.canvas._hear_messages(self._hear)

    def _hear(self, message: str) -> None:
        if _FAILURE.match(message):
            session.report("shader_error", text=message)
        elif message.startswith("GL_"):
            self._last_gl_error = message

    def _show_with_cause(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        self._show_exception(kind, error, trace)
        if kind.__name__ in _GL_EXCEPTIONS and self._last_gl_error:
            print(f"swgl: the last GL error was {self._last_gl_error}", file=sys.stderr)


observe = _ShaderErrors
