"""The system's OpenGL as the renderer of a program's windows, through EGL, OSMesa or GLX."""

import ctypes

from swgl.compare.system.base import Backend, give_way, load
from swgl.compare.system.egl import Egl
from swgl.compare.system.glx import Glx
from swgl.compare.system.osmesa import OSMesa

BACKENDS: dict[str, type[Backend]] = {"egl": Egl, "osmesa": OSMesa, "glx": Glx}


def open_backend(name: str, library: str | None) -> Backend:
    """Start a back end, on its usual library or the one given, and check that it is not swgl."""
    kind = BACKENDS[name]
    loaded = load(*[library] if library else kind.libraries, mode=ctypes.RTLD_GLOBAL)
    if hasattr(loaded, "swglGetProcAddress"):
        give_way(f"{loaded._name} is swgl itself")
    if not hasattr(loaded, kind.loader):
        give_way(f"{loaded._name} has no {kind.loader}")
    return kind(loaded)
