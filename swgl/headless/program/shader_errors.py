"""Telling the launcher of shaders that do not compile or link, with their lines of source."""

import re

from swgl._context import Context
from swgl.headless.program.session import Observer, session
from swgl.headless.program.window import Window

_FAILURE = re.compile(r"[\w ]+ does not (compile|link):")


class _ShaderErrors(Observer):
    def opened(self, window: Window) -> None:
        assert isinstance(window.canvas, Context)
        window.canvas._hear_messages(_report)


def _report(message: str) -> None:
    if _FAILURE.match(message):
        session.report("shader_error", text=message)


observe = _ShaderErrors
