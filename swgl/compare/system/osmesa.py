"""OSMesa, which draws into memory and has no multisampling."""

from ctypes import c_void_p
from typing import Any

import numpy as np

from swgl.compare.system.base import Backend, integers
from swgl.headless.program.canvas import PixelFormat, typed

_RGBA, _UNSIGNED_BYTE = 0x1908, 0x1401
_CONFIG_NAMES = (0x22, 0x30, 0x31, 0x32)  # format, and depth, stencil and accumulation bits
_CORE_3_3 = (0x33, 0x34, 0x36, 3, 0x37, 3, 0)


class OSMesa(Backend):
    libraries = ("libOSMesa.so.8", "libOSMesa.so.6", "libOSMesa.so")
    loader = "OSMesaGetProcAddress"

    def choose_config(self, pixels: PixelFormat) -> Any:
        return _RGBA, pixels.depth, pixels.stencil, pixels.accum

    def create_context(self, config: Any, share: int | None, core: bool) -> Any:
        if core:
            sizes = (item for pair in zip(_CONFIG_NAMES, config, strict=True) for item in pair)
            create = typed(self.library, "OSMesaCreateContextAttribs", c_void_p)
            return create(integers(*sizes, *_CORE_3_3), c_void_p(share))
        return typed(self.library, "OSMesaCreateContextExt", c_void_p)(*config, c_void_p(share))

    def create_drawable(self, config: Any, width: int, height: int) -> Any:
        return np.zeros((height, width, 4), np.uint8)

    def bind(self, context: int | None, drawable: Any) -> bool:
        if drawable is None:
            target: tuple[Any, ...] = None, 0, 0, 0
        else:
            target = c_void_p(drawable.ctypes.data), _UNSIGNED_BYTE, *drawable.shape[1::-1]
        return bool(self.library.OSMesaMakeCurrent(c_void_p(context), *target) & 0xFF)

    def destroy_context(self, context: int) -> None:
        self.library.OSMesaDestroyContext(c_void_p(context))

    def destroy_drawable(self, drawable: Any) -> None:
        """NumPy frees it."""
