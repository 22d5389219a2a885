"""swgl as a PyOpenGL platform. Only PyOpenGL imports this, and only once swgl is chosen."""

import ctypes
from collections.abc import Callable
from functools import cached_property
from types import ModuleType

from OpenGL.platform.osmesa import OSMesaPlatform

from swgl._imports import on_import
from swgl._installation import built_file, library_path
from swgl._short_buffers import GuardsArrays


class Platform(GuardsArrays, OSMesaPlatform):  # type: ignore[misc]
    GLUT = None  # the system's would open a window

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
