"""Pointing PyOpenGL at swgl.

PyOpenGL picks its platform when OpenGL.platform is first imported. Nothing here imports it
sooner, so a program can still set PyOpenGL's flags, or put its own copy on sys.path.
"""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import ModuleType

from swgl._imports import on_import

_VARIABLE = "PYOPENGL_PLATFORM"
_PLATFORM_MODULE = "swgl._platform"
STANDING_IN = "_SWGL_EXEC"  # set under `swgl exec`, where osmesa means swgl
# These refuse to load unless the variable is unset or says osmesa.
_OSMESA_CLIENTS = ("mujoco.osmesa", "dm_control._render.pyopengl.osmesa_renderer")

_installed = False


def install() -> None:
    """Make PyOpenGL draw with swgl, here and in child processes.

    Call it before OpenGL.GL, or anything that uses it, is imported. A second call does nothing.
    """
    global _installed
    platform = _loaded_platform()
    if platform not in (None, _PLATFORM_MODULE):
        raise RuntimeError(
            f"PyOpenGL has already chosen {platform}: call swgl.install() before anything "
            f"imports OpenGL.GL, or start Python with {_VARIABLE}=swgl"
        )
    _installed = True
    os.environ[_VARIABLE] = "swgl"
    offer()


def offer() -> None:
    """Make swgl a platform that the variable can name. swgl.pth calls this at start-up."""
    on_import("OpenGL.platform", _choose_platform)
    on_import("OpenGL.GL", _speed_up)
    for glut in ("OpenGL.GLUT", "OpenGL.raw.GLUT"):
        on_import(glut, _fill_glut)
    for client in _OSMESA_CLIENTS:
        on_import(client, _pass_for_osmesa)


def _loaded_platform() -> str | None:
    platform = getattr(sys.modules.get("OpenGL.platform"), "PLATFORM", None)
    return None if platform is None else type(platform).__module__


def _is_wanted() -> bool:
    named = os.environ.get(_VARIABLE)
    return _installed or named == "swgl" or (named == "osmesa" and STANDING_IN in os.environ)


@contextmanager
def _variable_set_to(value: str) -> Iterator[None]:
    before = os.environ.get(_VARIABLE, "swgl")
    os.environ[_VARIABLE] = value
    try:
        yield
    finally:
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


def _speed_up(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    if _loaded_platform() == _PLATFORM_MODULE:
        from swgl._fast_calls import speed_up

        speed_up(module)


def _fill_glut(module: ModuleType, execute: Callable[[], None]) -> None:
    execute()
    if (_loaded_platform() or "").startswith("swgl."):  # swgl compare has a platform too
        from swgl.headless.glut import fill

        fill(module)


def _pass_for_osmesa(module: ModuleType, execute: Callable[[], None]) -> None:
    if not _is_wanted():
        return execute()
    import OpenGL.platform  # noqa: F401

    with _variable_set_to("osmesa"):
        execute()
