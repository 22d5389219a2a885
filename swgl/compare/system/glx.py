"""GLX pbuffers, on the X display that DISPLAY names. No window appears."""

import ctypes
from ctypes import CFUNCTYPE, POINTER, byref, c_int, c_ulong, c_void_p
from typing import Any

from swgl.compare.system.base import Backend, give_way, integers, load, nearest_config
from swgl.headless.program.canvas import PixelFormat, typed

_RGBA_TYPE = 0x8014
_WIDTH, _HEIGHT = 0x8041, 0x8040
_RGBA_PBUFFERS = (0x8010, 4, 0x8011, 1, 0)
_CORE_3_3 = (0x2091, 3, 0x2092, 3, 0x9126, 1, 0)
_SIZES = (8, 11, 12, 13, 14, 100001)  # red, alpha, depth, stencil, accumulation, samples


class Glx(Backend):
    libraries = ("libGL.so.1",)
    loader = "glXGetProcAddressARB"

    def __init__(self, library: ctypes.CDLL) -> None:
        super().__init__(library)
        x11 = load("libX11.so.6")
        self._display = c_void_p(typed(x11, "XOpenDisplay", c_void_p)(None))
        if not self._display:
            give_way("there is no X display")
        self._screen = x11.XDefaultScreen(self._display)

    def _call(self, name: str, *arguments: Any, result: Any = c_int) -> Any:
        return typed(self.library, name, result)(self._display, *arguments)

    def choose_config(self, pixels: PixelFormat) -> Any:
        count = c_int()
        query = self._screen, integers(*_RGBA_PBUFFERS), byref(count)
        found = self._call("glXChooseFBConfig", *query, result=POINTER(c_void_p))

        def sizes(config: c_void_p) -> list[int]:
            values = [c_int() for _ in _SIZES]
            for name, value in zip(_SIZES, values, strict=True):
                self._call("glXGetFBConfigAttrib", config, name, byref(value))
            return [value.value for value in values]

        return nearest_config([c_void_p(found[n]) for n in range(count.value)], sizes, pixels)

    def create_context(self, config: Any, share: int | None, core: bool) -> Any:
        if core:
            address = self.address(b"glXCreateContextAttribsARB")
            create = CFUNCTYPE(c_void_p)(address or 0)
            wanted = integers(*_CORE_3_3)
            return address and create(self._display, config, c_void_p(share), True, wanted)
        arguments = config, _RGBA_TYPE, c_void_p(share), True
        return self._call("glXCreateNewContext", *arguments, result=c_void_p)

    def create_drawable(self, config: Any, width: int, height: int) -> Any:
        size = integers(_WIDTH, width, _HEIGHT, height, 0)
        return c_ulong(self._call("glXCreatePbuffer", config, size, result=c_ulong))

    def bind(self, context: int | None, drawable: Any) -> bool:
        return bool(self._call("glXMakeContextCurrent", drawable, drawable, c_void_p(context)))

    def destroy_context(self, context: int) -> None:
        self._call("glXDestroyContext", c_void_p(context))

    def destroy_drawable(self, drawable: Any) -> None:
        self._call("glXDestroyPbuffer", drawable)
