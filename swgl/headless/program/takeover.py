"""Preparing a Python process to run a program without a screen, before the program starts.

All that the stand-ins need is imported here, while the program's folder is not yet on sys.path.
"""

import atexit
import builtins
import ctypes
import json
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from importlib.machinery import PathFinder
from pathlib import Path
from types import ModuleType

import swgl.headless.glfw
import swgl.headless.glut.fonts
import swgl.headless.pygame  # noqa: F401
from swgl._imports import on_import
from swgl._pyopengl import install
from swgl.headless import pyglet, qt
from swgl.headless.program import ending, limits, repeatable, seeding
from swgl.headless.program.session import session
from swgl.headless.shared.options import SETTINGS_VARIABLE, Options

_PR_SET_PDEATHSIG = 1
_NEVER_SHADOWED = ("swgl", "sitecustomize", "encodings", "os", "site")


def take_over() -> None:
    settings = json.loads(os.environ.get(SETTINGS_VARIABLE, "null"))
    if not settings or not os.path.exists(settings["channel"]):
        return  # this process has outlived the run
    if os.getppid() == settings["launcher"]:
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
    size = settings["options"].pop("size")
    options = Options(**settings["options"], size=size and tuple(size))
    session.start(options, settings["channel"])
    install()
    limits.watch()
    pyglet.watch()
    qt.watch()
    on_import("OpenGL.GL", _watch_flushes)
    for module, arguments in settings["observers"].items():
        session.observers.append(import_module(module).observe(**arguments))
    seeding.use_seed(options.seed, Path(settings["channel"]).parent)
    if not options.real_time:
        repeatable.use_virtual_time()
    if os.isatty(0):
        _stop_timeout_during_input()
    atexit.register(_show_last_frame)
    _forget_shadowed_modules()


def _watch_flushes(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()

    def watched(function: Callable[[], None]) -> Callable[[], None]:
        def flush() -> None:
            function()
            session.flush()

        return flush

    for name in ("glFlush", "glFinish"):
        setattr(module, name, watched(getattr(module, name)))


def _stop_timeout_during_input() -> None:
    real_input = builtins.input

    def timeless_input(prompt: object = "", /) -> str:
        session.report("windows", visible=False)
        try:
            return real_input(prompt)
        finally:
            session.report_windows()

    builtins.input = timeless_input


def _show_last_frame() -> None:
    if not ending.is_stopping() and not hasattr(sys, "last_value"):
        with suppress(SystemExit):
            session.settle()


def _forget_shadowed_modules() -> None:
    """Let a local random.py or queue.py be found, as it would had swgl imported nothing."""
    script = sys.argv[0]
    folder = os.getcwd() if script in ("-m", "-c", "") else os.path.realpath(script)
    if not os.path.isdir(folder):
        folder = os.path.dirname(folder)
    for top in [name for name in sys.modules if "." not in name and name not in _NEVER_SHADOWED]:
        local = PathFinder.find_spec(top, [folder])
        loaded = getattr(sys.modules[top], "__spec__", None)
        if local and local.origin and loaded and loaded.has_location and local != loaded:
            for name in [name for name in sys.modules if name.partition(".")[0] == top]:
                del sys.modules[name]
