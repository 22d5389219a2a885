"""pyglet 1.5 and 2 under `swgl run`.

pyglet has a platform for each window system. The modules here take the place of its "headless"
one, and the rest of pyglet runs as it is. They import pyglet, so they load only once it does.
"""

import os
from collections.abc import Callable
from importlib import import_module
from types import ModuleType

from swgl._imports import on_import
from swgl.headless.program.session import session

_REPLACEMENTS = {
    "pyglet.gl.lib_glx": "linking",
    "pyglet.gl.headless": "contexts",
    "pyglet.window.headless": "windows",
    "pyglet.display.headless": "screens",
    "pyglet.canvas.headless": "screens",  # its name until 2.1
}
_X11_DEVICES = [
    f"pyglet.input{folder}.x11_xinput{kind}"
    for folder in ("", ".linux")
    for kind in ("", "_tablet")
]
_CHOOSE_A_PLATFORM = ("pyglet.gl", "pyglet.window", "pyglet.display", "pyglet.canvas")


def watch() -> None:
    on_import("pyglet", _silence)
    on_import("pyglet.app.xlib", _take_over_loop)
    for name in _CHOOSE_A_PLATFORM:
        on_import(name, _choose_headless)
    for name in _REPLACEMENTS:
        on_import(name, _replace)
    for name in _X11_DEVICES:
        on_import(name, _offer_no_devices)


def _silence(pyglet: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    pyglet.options["audio"] = ("silent",)


def _choose_headless(module: ModuleType, execute: Callable[[], None]) -> None:
    """The option is put back, because libraries such as arcade take it to mean "no input"."""
    pyglet = import_module("pyglet")
    if not os.path.exists(os.path.join(pyglet.__path__[0], "gl", "headless.py")):
        session.fail(f"the program uses pyglet {pyglet.version}, and swgl knows 1.5 and 2")
    before, pyglet.options["headless"] = pyglet.options["headless"], True
    try:
        execute()
    finally:
        pyglet.options["headless"] = before


def _replace(module: ModuleType, execute: Callable[[], None]) -> None:
    vars(module).update(import_module(f"{__name__}.{_REPLACEMENTS[module.__name__]}").NAMES)


def _offer_no_devices(module: ModuleType, execute: Callable[[], None]) -> None:
    vars(module)["get_devices"] = vars(module)["get_tablets"] = lambda display=None: []


def _take_over_loop(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    import_module(f"{__name__}.loop").take_over(module.XlibEventLoop)
