"""Telling a program that needs what swgl lacks so, in one sentence."""

import re
import sys
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import ModuleType, TracebackType
from typing import Any, NoReturn

from swgl._imports import on_import
from swgl._surface import Pixels
from swgl.headless.program.session import Observer, session

# swgl has no stand-in for these toolkits' windows.
_OLD_QT = ("PyQt4", "PySide", "PySide2")
_TOOLKITS = {
    **{name: name for name in (*_OLD_QT, "wx")},
    **dict.fromkeys(("tkinter", "_tkinter", "pyopengltk"), "Tk"),
}
# Importing one of these is asking for a window. Others are imported for much else too.
_WINDOW_MODULES = (*(f"{qt}.QtOpenGL" for qt in _OLD_QT), "wx.glcanvas", "pyopengltk")
_APPLICATION_CLASSES = {
    **{f"{qt}.QtWidgets": "QApplication" for qt in _OLD_QT},
    **{f"{qt}.QtGui": "QGuiApplication" for qt in _OLD_QT},
    "wx": "App",
    "tkinter": "Tk",
}
_CLOCK_NAMES = {"time", "perf_counter", "get_time", "get_ticks", "tick", "GLUT_ELAPSED_TIME"}
_PACKAGE = str(Path(__file__).parents[2])

OPENGL_ES = "OpenGL ES, and swgl is desktop OpenGL"

_lacks: list[str] = []


def refuse(wish: str) -> str:
    """Return the reason with which a toolkit refuses a context, in its own way.

    The launcher repeats it if the program turns out to have no fallback.
    """
    reason = f"the program asks for {wish}"
    session.report("refusal", reason=reason)
    return reason


class _PictureCheck(Observer):
    """Marks the empty frames of a program that caught the error of a missing function."""

    def frame_facts(self, picture: Pixels) -> dict[str, object]:
        return {"lack": _lacks[0]} if _lacks and (picture == picture[0, 0]).all() else {}


def watch() -> None:
    session.observers.append(_PictureCheck())
    for name in _WINDOW_MODULES:
        on_import(name, lambda module, execute: _refuse_window(module.__name__))
    for name in _APPLICATION_CLASSES:
        on_import(name, _refuse_application)
    on_import("OpenGL.error", _note_missing_functions)
    sys.excepthook = partial(_explain_exception, sys.excepthook)


def _window_sentence(module: str) -> str:
    toolkit = _TOOLKITS[module.partition(".")[0]]
    return (
        f"the program needs a {toolkit} window, and so an X server: install Xvfb "
        "(`apt-get install xvfb xauth`), and use `xvfb-run -a swgl exec python SCRIPT`"
    )


def _refuse_window(module: str) -> NoReturn:
    session.fail(_window_sentence(module))


def _refuse_application(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    name = _APPLICATION_CLASSES[module.__name__]
    if original := getattr(module, name, None):

        def refuse(self: object, *arguments: object, **named: object) -> None:
            _refuse_window(module.__name__)

        setattr(module, name, type(name, (original,), {"__init__": refuse}))


def _missing_function_sentence(error: BaseException) -> str:
    match = re.search(r"\b(?:gl|egl|wgl)[a-z]?[A-Z]\w+", str(error))
    name = match[0] if match else "a function"
    return f"the program calls {name}, which swgl's OpenGL 3.3 does not have"


def _note_missing_functions(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()

    def note(error: Exception, *arguments: object) -> None:
        Exception.__init__(error, *arguments)
        if not _lacks:
            _lacks.append(_missing_function_sentence(error))
            session.report("lack", reason=_lacks[0])

    module.NullFunctionError.__init__ = note


def _explain_exception(
    show: Callable[..., Any],
    kind: type[BaseException],
    error: BaseException,
    trace: TracebackType | None,
) -> None:
    if kind.__name__ == "NullFunctionError":
        session.report("failure", reason=_missing_function_sentence(error))
    elif isinstance(error, ImportError) and (error.name or "").partition(".")[0] in _TOOLKITS:
        session.report("failure", reason=_window_sentence(error.name or ""))
    else:
        trace = _without_stand_ins(trace)
        show(kind, error.with_traceback(trace), trace)
        if isinstance(error, ZeroDivisionError) and _divides_by_time(trace):
            print("swgl: no virtual time passes within a frame; try --real-time", file=sys.stderr)


def _divides_by_time(trace: TracebackType | None) -> bool:
    names = (name for frame, _ in traceback.walk_tb(trace) for name in frame.f_code.co_names)
    return not session.options.real_time and not _CLOCK_NAMES.isdisjoint(names)


def _without_stand_ins(trace: TracebackType | None) -> TracebackType | None:
    """Leave out swgl's own frames, as those of the C libraries that it stands in for would be."""
    entries = []
    while trace:
        entries.append(trace)
        trace = trace.tb_next
    for entry in reversed(entries):
        if not entry.tb_frame.f_code.co_filename.startswith(_PACKAGE + "/"):
            trace = TracebackType(trace, entry.tb_frame, entry.tb_lasti, entry.tb_lineno)
    return trace
