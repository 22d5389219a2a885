"""Pointing PyOpenGL, and the toolkits that make its contexts, at swgl.

PyOpenGL picks its platform when OpenGL.platform is first imported. Nothing here imports it
sooner, so a program can still set PyOpenGL's flags, or put its own copy on sys.path.
"""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from types import MethodType, ModuleType
from typing import Any

from swgl._children import variables_in_place_of_pth
from swgl._imports import on_import
from swgl._startup.swgl_driver import VARIABLE as _DRIVER

_VARIABLE = "PYOPENGL_PLATFORM"
_PLATFORM_MODULE = "swgl._platform"
STANDING_IN = "_SWGL_EXEC"  # set under `swgl exec --only osmesa`, where osmesa means swgl
# Set once the variable has said swgl. A script that then names osmesa still means swgl.
_CHOSEN = "PYOPENGL_SWGL_CHOSEN"
_TOOLKITS = ("pygame", "glfw")
# These read MUJOCO_GL, and without it would look for a screen.
_MUJOCO_MODULES = ("mujoco", "dm_control._render")
# These refuse to load unless the variable is unset or names their platform.
_PARTICULAR_CLIENTS = {
    "mujoco.osmesa": "osmesa",
    "dm_control._render.pyopengl.osmesa_renderer": "osmesa",
    "mujoco.egl": "egl",
    "dm_control._render.pyopengl.egl_renderer": "egl",
}

_installed = False


def install(*, driver: bool = False) -> None:
    """Make PyOpenGL draw with swgl, here and in child processes.

    With `driver`, swgl also becomes libGL, libEGL, libGLU and their kin, for every other library.
    Call it before OpenGL.GL, or anything that uses it, is imported. A second call does nothing.
    """
    global _installed
    platform = _loaded_platform()
    if platform not in (None, _PLATFORM_MODULE):
        raise RuntimeError(
            f"PyOpenGL has already chosen {platform}: call swgl.install() before anything "
            f"imports OpenGL.GL, or start Python with {_VARIABLE}=swgl"
        )
    if driver:
        import_module("swgl._driver").select()
    _installed = True
    # With the driver every platform leads to swgl, and libraries that read the variable know
    # only PyOpenGL's own.
    os.environ.update({_CHOSEN: "1"} if _DRIVER in os.environ else {_VARIABLE: "swgl"})
    offer()


def offer() -> None:
    """Make swgl a platform that the variable can name. swgl.pth calls this at start-up."""
    if os.environ.get(_VARIABLE) == "swgl":
        os.environ.update({_CHOSEN: "1", **variables_in_place_of_pth()})
    on_import("OpenGL.platform", _choose_platform)
    on_import("OpenGL.GL", _speed_up)
    on_import("OpenGL.GL.images", _guard_reads)
    for glut in ("OpenGL.GLUT", "OpenGL.raw.GLUT"):
        on_import(glut, _fill_glut)
    for client in _PARTICULAR_CLIENTS:
        on_import(client, _pass_for_its_platform)
    for name in _MUJOCO_MODULES:
        on_import(name, _choose_mujoco_backend)
    on_import("_moderngl", _show_contexts_to_moderngl)
    on_import("glcontext", _show_contexts_to_glcontext)
    for name in _TOOLKITS:
        on_import(name, _stand_in_for_toolkit)
        if (toolkit := sys.modules.get(name)) and hasattr(toolkit, "init"):
            _stand_in_for_toolkit(toolkit, lambda: None)


def offer_if_chosen() -> None:
    """Do what swgl.pth does, for an installation in which Python does not read it."""
    if _is_wanted():
        offer()


def forget_extensions_of_others(kind_of_context: object) -> None:
    """PyOpenGL 3 takes the first context's version and extensions for those of every context."""
    querier = getattr(sys.modules.get("OpenGL.extensions"), "GLQuerier", None)
    if querier and vars(querier).get("_swgl_kind") != kind_of_context:
        vars(querier).update(_swgl_kind=kind_of_context, version=None, extensions=None)


def close_open_primitive() -> None:
    """Recover from an exception between glBegin and glEnd, after which PyOpenGL checks nothing."""
    checker = getattr(sys.modules.get("OpenGL.raw.GL._errors"), "_error_checker", None)
    current = getattr(checker, "_currentChecker", None)
    is_open = not getattr(checker, "doChecks", True) or isinstance(current, MethodType)
    if is_open and "OpenGL.GL" in sys.modules:
        with suppress(sys.modules["OpenGL.error"].GLError):
            sys.modules["OpenGL.GL"].glEnd()


def _loaded_platform() -> str | None:
    platform = getattr(sys.modules.get("OpenGL.platform"), "PLATFORM", None)
    return None if platform is None else type(platform).__module__


def _is_wanted() -> bool:
    return _DRIVER in os.environ or _is_named()


def wants_real_windows() -> bool:
    """Under `swgl exec` with an X server, the real toolkits draw with swgl through GLX."""
    is_only_driver = _DRIVER in os.environ and _CHOSEN not in os.environ and not _is_named()
    return is_only_driver and bool(os.environ.get("DISPLAY"))


def _is_named() -> bool:
    named = os.environ.get(_VARIABLE)
    osmesa_means_swgl = STANDING_IN in os.environ or _CHOSEN in os.environ
    return _installed or named == "swgl" or (named == "osmesa" and osmesa_means_swgl)


@contextmanager
def _variable_set_to(value: str) -> Iterator[None]:
    before = os.environ.get(_VARIABLE, None if _DRIVER in os.environ else "swgl")
    os.environ[_VARIABLE] = value
    try:
        yield
    finally:
        os.environ.pop(_VARIABLE, None)
        if before is not None:
            os.environ[_VARIABLE] = before


def _choose_platform(module: ModuleType, execute: Callable[[], None]) -> None:
    if not _is_wanted():
        return execute()
    from OpenGL.plugins import PlatformPlugin

    from swgl._library import library

    library()  # PyOpenGL would swallow the reason for a failure
    PlatformPlugin("swgl", f"{_PLATFORM_MODULE}.Platform")
    with _variable_set_to("swgl"):
        execute()
    # PyOpenGL 4 would hear of errors through the first context's debug callback, and so miss those
    # of the others. glGetError costs little here.
    vars(import_module("OpenGL._configflags"))["ERROR_DEBUG_OUTPUT"] = False


def _speed_up(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    if _loaded_platform() == _PLATFORM_MODULE:
        from swgl._fast_calls import speed_up

        speed_up(module)


def _is_own_platform() -> bool:
    return (_loaded_platform() or "").startswith("swgl.")  # swgl compare has a platform too


def _guard_reads(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    if _is_own_platform():
        from swgl._short_buffers import guard_reads

        guard_reads(module)


def _fill_glut(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    if _is_own_platform() and sys.modules["OpenGL.platform"].PLATFORM.GLUT is None:
        from swgl.headless.glut import fill

        fill(module)


def _pass_for_its_platform(module: ModuleType, execute: Callable[[], None]) -> None:
    platform = _PARTICULAR_CLIENTS[module.__name__]
    if not _is_wanted() or (platform == "egl" and _DRIVER not in os.environ):
        return execute()
    import OpenGL.platform  # noqa: F401

    with _variable_set_to(platform):
        execute()


def _choose_mujoco_backend(module: ModuleType, execute: Callable[[], None]) -> None:
    if _is_wanted():
        os.environ.setdefault("MUJOCO_GL", "osmesa")
    execute()


def _show_contexts_to_moderngl(module: ModuleType, execute: Callable[[], None]) -> None:
    """It looks for a current context of EGL or GLX, which a swgl.Context or a stand-in's is not."""
    execute()
    if loader := vars(module).get("DefaultLoader"):
        detect = loader.__init__

        def find_context(self: Any) -> None:
            library = import_module("swgl._library").library()
            if not library.swglGetCurrentContext():
                return detect(self)  # type: ignore[no-any-return]
            self.load_opengl_function = lambda name: library.swglGetProcAddress(name.encode()) or 0

        loader.__init__ = find_context


def _show_contexts_to_glcontext(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    library_path = import_module("swgl._installation").library_path
    import_module("swgl._startup.swgl_driver").let_glcontext_detect(module, library_path)


def _stand_in_for_toolkit(module: ModuleType, execute: Callable[[], None]) -> None:
    """Its own windows would get the system's context, while the GL calls went to swgl."""
    if "_swgl_stands_in" in vars(module) or not _is_wanted() or wants_real_windows():
        return execute()
    import_module(f"swgl.headless.{module.__name__}").stand_in(module, execute)
    vars(module)["_swgl_stands_in"] = True
