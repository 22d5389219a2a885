"""swgl as the system's OpenGL: the libraries with the usual names, and what selects them."""

import ctypes
import os
from collections.abc import Mapping
from pathlib import Path

from swgl._children import python_path_with_startup
from swgl._installation import built_file
from swgl._links import folder_of_links
from swgl._startup.swgl_driver import LIBRARIES, VARIABLE, start

# Qt's platform for embedded devices needs nothing but EGL, once it leaves the hardware alone.
_QT_WITHOUT_DISPLAY = {
    "QT_QPA_PLATFORM": "eglfs",
    "QT_QPA_EGLFS_INTEGRATION": "none",
    "QT_QPA_EGLFS_FB": "/dev/null",
    "QT_QPA_EGLFS_WIDTH": "1920",
    "QT_QPA_EGLFS_HEIGHT": "1080",
    "QT_QPA_EGLFS_DEPTH": "32",
    "QT_QPA_EGLFS_PHYSICAL_WIDTH": "488",  # millimetres, for 100 dots an inch as on Xvfb
    "QT_QPA_EGLFS_PHYSICAL_HEIGHT": "274",
    "QT_QPA_EGLFS_DISABLE_INPUT": "1",
    "QT_QPA_EGLFS_HIDECURSOR": "1",
    "QT_QPA_PRESERVE_CONSOLE_STATE": "1",
    "QT_QPA_ENABLE_TERMINAL_KEYBOARD": "1",
}
_WITHOUT_DISPLAY = {**_QT_WITHOUT_DISPLAY, "SDL_VIDEODRIVER": "offscreen"}
# swgl cannot draw in Wayland's windows.
_THROUGH_XWAYLAND = {"QT_QPA_PLATFORM": "xcb", "SDL_VIDEODRIVER": "x11"}


def is_selected() -> bool:
    return VARIABLE in os.environ


def has_display() -> bool:
    return bool(os.environ.get("DISPLAY"))


def folder() -> Path:
    return built_file("lib/libGL.so.1").parent


def _searchable_folder() -> str:
    """LD_LIBRARY_PATH has no way to quote these characters."""
    if set(":;$") & set(str(folder())):
        return str(folder_of_links({"lib": folder()}) / "lib")
    return str(folder())


def toolkit_settings(for_pyglet: bool = True) -> dict[str, str]:
    """Return what toolkits need in order to reach swgl, apart from what the user has set."""
    settings = _THROUGH_XWAYLAND if os.environ.get("WAYLAND_DISPLAY") else {}
    if not has_display():
        settings = _WITHOUT_DISPLAY | ({"PYGLET_HEADLESS": "1"} if for_pyglet else {})
    return {name: value for name, value in settings.items() if not os.environ.get(name)}


def variables() -> dict[str, str]:
    """Return what a new process's environment needs so that swgl is its driver."""
    search = [_searchable_folder(), *os.environ.get("LD_LIBRARY_PATH", "").split(":")]
    return {
        "LD_LIBRARY_PATH": ":".join(dict.fromkeys(filter(None, search))),
        "PYTHONPATH": python_path_with_startup(),
        VARIABLE: search[0],
    }


def without_driver(environment: Mapping[str, str]) -> dict[str, str]:
    """Return an environment in which the usual names lead to the system's libraries again."""
    result = dict(environment)
    if ours := result.pop(VARIABLE, None):
        search = result.get("LD_LIBRARY_PATH", "").split(":")
        result["LD_LIBRARY_PATH"] = ":".join(entry for entry in search if entry != ours)
    return result


def _file_names() -> list[str]:
    return sorted(path.name for path in folder().glob("lib*.so*"))


def _is_loaded_from_elsewhere(name: str) -> bool:
    try:
        loaded = ctypes.CDLL(name, os.RTLD_NOLOAD)
    except OSError:
        return False
    return not hasattr(loaded, "swglGetProcAddress")


def select() -> None:
    """Make swgl the driver of this process and its children."""
    for name in sorted(_file_names(), key=lambda name: name not in LIBRARIES.values()):
        if _is_loaded_from_elsewhere(name):
            raise RuntimeError(
                f"the system's {name} is already loaded: call swgl.install(driver=True) before "
                "anything imports an OpenGL library or a toolkit, or start Python with `swgl exec`"
            )
    # The loader has already read LD_LIBRARY_PATH, but it answers with a loaded library first.
    for name in _file_names():
        ctypes.CDLL(str(folder() / name))
    os.environ.update(variables())
    os.environ.update(toolkit_settings())
    start()
