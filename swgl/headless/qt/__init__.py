"""PyQt5, PyQt6 and PySide6 under `swgl run`.

Qt itself runs, on its "offscreen" platform, so that widgets, layouts and QOpenGLContext are the
real ones. Three things are replaced, inside Qt's own libraries only:

- `glx`: the X11 and GLX functions through which that platform makes contexts;
- `timing`: the clocks that Qt's timers read, and the wait of its event loop;
- the screen and the user, by `views` and `input`, which `loop` runs between Qt's own turns.
"""

import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any

from swgl._imports import on_import
from swgl.headless.qt.binding import BINDINGS, Qt
from swgl.headless.qt.loop import Loop

_APPLICATION_CLASSES = {"QtGui": "QGuiApplication", "QtWidgets": "QApplication"}


def watch() -> None:
    for binding in BINDINGS:
        for module in _APPLICATION_CLASSES:
            on_import(f"{binding}.{module}", _await_application)


def _await_application(module: ModuleType, execute: Callable[[], None]) -> None:
    """A program may import Qt and never open a window, so nothing changes until it starts Qt."""
    execute()
    binding, _, name = module.__name__.partition(".")
    application_class = getattr(sys.modules[module.__name__], _APPLICATION_CLASSES[name])
    construct = application_class.__init__

    def start(self: Any, *arguments: Any, **named: Any) -> None:
        only_wraps = not arguments and binding.startswith("PyQt")  # as for its qApp
        if only_wraps or application_class.instance() is not None:
            return construct(self, *arguments, **named)  # type: ignore[no-any-return]
        loop = Loop.of(Qt.of(binding))
        loop.prepare()
        construct(self, *arguments, **named)
        loop.follow(self)

    application_class.__init__ = start
