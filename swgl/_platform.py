"""swgl as a PyOpenGL platform. Only PyOpenGL imports this, and only once swgl is chosen."""

import ctypes
from collections.abc import Callable
from functools import cached_property
from types import ModuleType

from OpenGL.platform import ctypesloader
from OpenGL.platform.osmesa import OSMesaPlatform

from swgl import _driver
from swgl._imports import on_import
from swgl._installation import built_file, library_path
from swgl._pyopengl import wants_real_windows
from swgl._short_buffers import GuardsArrays
from swgl._startup.swgl_driver import LIBRARIES


def _driver_library(name: str) -> ctypes.CDLL:
    if not _driver.is_selected():
        raise AttributeError(
            f"swgl has {name} only as the driver: use swgl.install(driver=True) or `swgl exec`"
        )
    return ctypes.CDLL(str(_driver.folder() / LIBRARIES[name]))


class Platform(GuardsArrays, OSMesaPlatform):  # type: ignore[misc]
    @cached_property
    def GLUT(self) -> ctypes.CDLL | None:
        """Without one, swgl's own takes its place."""
        return ctypesloader.loadLibrary(ctypes.cdll, "glut") if wants_real_windows() else None

    @cached_property
    def EGL(self) -> ctypes.CDLL:
        return _driver_library("EGL")

    @cached_property
    def GLX(self) -> ctypes.CDLL:
        return _driver_library("GLX")

    @cached_property
    def GL(self) -> ctypes.CDLL:
        # Global, as on every platform: C code in the process, such as MuJoCo, looks for GL there.
        return ctypes.CDLL(library_path(), ctypes.RTLD_GLOBAL)

    @cached_property
    def GLU(self) -> ctypes.CDLL:
        glu = ctypes.CDLL(str(built_file("libswglu.so")), ctypes.RTLD_GLOBAL)
        glu.swgluUseGL(self.GL.swglGetProcAddress)  # it finds swgl only if that was loaded first
        return glu

    @cached_property
    def GetCurrentContext(self) -> Callable[[], int | None]:
        # PyOpenGL files data under this value. Before 4.0 no two of its OSMesa handles are
        # equal, so every vertex array would be kept for ever.
        function = self.GL["swglGetCurrentContext"]
        function.restype = ctypes.c_void_p
        return function

    def install(self, namespace: dict[str, object]) -> object:
        on_import("OpenGL.raw.osmesa.mesa", self._type_osmesa_handle)
        return super().install(namespace)

    def _type_osmesa_handle(self, module: ModuleType, execute: Callable[[], None]) -> None:
        """PyOpenGL takes OSMesaGetCurrentContext to be GetCurrentContext."""
        execute()
        function = self.GL["OSMesaGetCurrentContext"]
        function.restype = module.OSMesaContext
        vars(module)["OSMesaGetCurrentContext"] = function
