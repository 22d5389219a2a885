"""What a Python needs, beyond the libraries' names, for swgl to be its driver.

Every Python that a program starts runs this, even an old one without swgl. So it uses no other
part of swgl and no recent syntax, and it imports nothing that the program has not asked for.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

VARIABLE = "_SWGL_DRIVER"  # the libraries' folder, once swgl is the driver
LIBRARIES = {
    "GL": "libGL.so.1",
    "EGL": "libEGL.so.1",
    "GLX": "libGLX.so.0",
    "OpenGL": "libOpenGL.so.0",
    "GLU": "libGLU.so.1",
    "OSMesa": "libOSMesa.so.8",
}


def patch_find_library() -> None:
    """It asks only ldconfig and the C compiler, and a machine may have neither."""
    __import__("ctypes.util")
    util: Any = sys.modules["ctypes.util"]  # not yet an attribute of ctypes, if just imported
    original = util.find_library

    def find_library(name: str) -> "str | None":
        return LIBRARIES.get(name) or original(name)

    if original.__module__ == "ctypes.util":
        util.find_library = find_library


def _widen_pyopengl() -> None:
    """Each of PyOpenGL's platforms knows one interface, but a toolkit may use another."""
    import ctypes

    module = sys.modules["OpenGL.platform"]
    platform = module.PLATFORM
    if type(platform).__module__.startswith("swgl."):
        return
    for name in "EGL", "GLX", "OSMesa":
        if not hasattr(type(platform), name):
            setattr(platform, name, ctypes.CDLL(LIBRARIES[name]))
    if type(platform).__name__ != "OSMesaPlatform":  # whose function knows every context
        current = ctypes.CDLL(LIBRARIES["GL"]).swglGetCurrentContext
        current.restype = ctypes.c_void_p
        for holder in platform, module:
            vars(holder).update(GetCurrentContext=current, CurrentContextIsValid=current)


class _AfterImport:
    """Finds one module as usual, and calls a function once the module has run."""

    def __init__(self, name: str, action: "Any") -> None:
        self._name, self._action = name, action
        self._loader: Any = None

    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        if name != self._name:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            spec = hasattr(finder, "find_spec") and finder.find_spec(name, path, target)
            if spec:
                self._loader, spec.loader = spec.loader, self  # type: ignore[assignment]
                return spec
        return None

    def create_module(self, spec: "Any") -> "Any":
        return self._loader.create_module(spec)

    def exec_module(self, module: "Any") -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        self._action()


def start() -> None:
    if VARIABLE not in os.environ:
        return
    for name, action in ("ctypes.util", patch_find_library), ("OpenGL.platform", _widen_pyopengl):
        if name in sys.modules:
            action()
        else:
            sys.meta_path.insert(0, _AfterImport(name, action))
