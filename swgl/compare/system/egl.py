"""EGL with no window system: Mesa's surfaceless platform, or else the first device."""

import ctypes
from collections.abc import Iterator
from ctypes import CFUNCTYPE, byref, c_int, c_void_p
from typing import Any

from swgl.compare.system.base import Backend, give_way, integers, load, nearest_config
from swgl.headless.program.canvas import PixelFormat, typed

_SURFACELESS, _DEVICE = 0x31DD, 0x313F
_OPENGL_API = 0x30A2
_NONE, _WIDTH, _HEIGHT = 0x3038, 0x3057, 0x3056
_PBUFFERS_FOR_OPENGL = (0x3033, 1, 0x3040, 8, _NONE)
_RED, _ALPHA, _DEPTH, _STENCIL, _SAMPLES = 0x3024, 0x3021, 0x3025, 0x3026, 0x3031
_CORE_3_3 = (0x3098, 3, 0x30FB, 3, 0x30FD, 1, _NONE)
_SRGB = (0x309D, 0x3089)
_MOST_CONFIGS = 1024


class Egl(Backend):
    libraries = ("libEGL.so.1",)
    loader = "eglGetProcAddress"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library)
        self.gl = load("libOpenGL.so.0", "libGL.so.1", mode=ctypes.RTLD_GLOBAL)
        for display in self._displays():
            self._display = c_void_p(display)
            if display and self._call("eglInitialize", None, None):
                return
        give_way("it has no surfaceless display or device")

    def _displays(self) -> Iterator[int | None]:
        if address := self.address(b"eglGetPlatformDisplayEXT"):
            get_display = CFUNCTYPE(c_void_p, c_int, c_void_p, c_void_p)(address)
            yield get_display(_SURFACELESS, None, None)
            device = c_void_p()
            if address := self.address(b"eglQueryDevicesEXT"):
                CFUNCTYPE(c_int)(address)(1, byref(device), byref(c_int()))
                yield get_display(_DEVICE, device, None) if device else None

    def _call(self, name: str, *arguments: Any, result: Any = c_int) -> Any:
        return typed(self.library, name, result)(self._display, *arguments)

    def choose_config(self, pixels: PixelFormat) -> Any:
        found, count = (c_void_p * _MOST_CONFIGS)(), c_int()
        wanted = integers(*_PBUFFERS_FOR_OPENGL)
        self._call("eglChooseConfig", wanted, found, _MOST_CONFIGS, byref(count))

        def attribute(config: c_void_p, name: int) -> int:
            value = c_int()
            self._call("eglGetConfigAttrib", config, name, byref(value))
            return value.value

        def sizes(config: c_void_p) -> list[int]:
            buffers = [attribute(config, name) for name in (_RED, _ALPHA, _DEPTH, _STENCIL)]
            return [*buffers, 0, attribute(config, _SAMPLES)]

        return nearest_config([c_void_p(config) for config in found[: count.value]], sizes, pixels)

    def create_context(self, config: Any, share: int | None, core: bool) -> Any:
        self.library.eglBindAPI(_OPENGL_API)
        wanted = integers(*_CORE_3_3) if core else None
        return self._call("eglCreateContext", config, c_void_p(share), wanted, result=c_void_p)

    def create_drawable(self, config: Any, width: int, height: int) -> Any:
        for color_space in _SRGB, ():
            wanted = integers(_WIDTH, width, _HEIGHT, height, *color_space, _NONE)
            if drawable := self._call("eglCreatePbufferSurface", config, wanted, result=c_void_p):
                return c_void_p(drawable)
        give_way(f"it gives no surface of {width}x{height}")

    def bind(self, context: int | None, drawable: Any) -> bool:
        self.library.eglBindAPI(_OPENGL_API)  # each thread has its own
        return bool(self._call("eglMakeCurrent", drawable, drawable, c_void_p(context)))

    def destroy_context(self, context: int) -> None:
        self._call("eglDestroyContext", c_void_p(context))

    def destroy_drawable(self, drawable: Any) -> None:
        self._call("eglDestroySurface", drawable)
