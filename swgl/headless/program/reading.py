"""Reading a framebuffer through GL calls, whatever state the program has left."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from ctypes import byref, c_int

import numpy as np

from swgl._surface import Pixels
from swgl.headless.program import gl
from swgl.headless.shared.options import Size

_READ_BUFFER = 0x0C02
_RGBA, _UNSIGNED_BYTE = 0x1908, 0x1401
_FRAMEBUFFER, _READ_FRAMEBUFFER_BINDING = 0x8D40, 0x8CAA
_PIXEL_MODE_BIT, _COLOR_BUFFER_BIT = 0x20, 0x4000
_FRAMEBUFFER_SRGB, _RASTERIZER_DISCARD = 0x8DB9, 0x8C89
_SAMPLES, _SCISSOR_TEST, _NEAREST, _RGBA8 = 0x80A9, 0x0C11, 0x2600, 0x8058
_READ_FRAMEBUFFER, _DRAW_FRAMEBUFFER = 0x8CA8, 0x8CA9
_RENDERBUFFER, _COLOR_ATTACHMENT = 0x8D41, 0x8CE0
_MAP_COLOR = 0x0D10
_SCALES, _BIASES = (0x0D14, 0x0D18, 0x0D1A, 0x0D1C), (0x0D15, 0x0D19, 0x0D1B, 0x0D1D)
# What reading would use or change: the function that binds it, its target, and its query.
_BINDINGS = (
    ("glBindBuffer", 0x88EB, 0x88ED),
    ("glBindFramebuffer", _READ_FRAMEBUFFER, _READ_FRAMEBUFFER_BINDING),
    ("glBindFramebuffer", _DRAW_FRAMEBUFFER, 0x8CA6),
    ("glBindRenderbuffer", _RENDERBUFFER, 0x8CA7),
)


def read_framebuffer(
    framebuffer: int, size: Size, is_core: bool, buffer: int = _COLOR_ATTACHMENT
) -> Pixels:
    """Copy one colour buffer of the current context, top row first."""
    width, height = size
    picture = np.empty((height, width, 4), np.uint8)
    with _plain_reading(framebuffer, is_core):
        gl.function("glReadBuffer")(buffer)
        with _samples_resolved(width, height) if gl.integer(_SAMPLES) else nullcontext():
            read = gl.function("glReadPixels")
            read(0, 0, width, height, _RGBA, _UNSIGNED_BYTE, picture.ctypes.data)
    return picture[::-1].copy()


@contextmanager
def _plain_reading(framebuffer: int, is_core: bool) -> Iterator[None]:
    """Set aside all the program's state that bears on glReadPixels."""
    with ExitStack() as stack:
        stack.enter_context(gl.tight_rows(gl.PACK))
        for binder, target, query in _BINDINGS:
            stack.callback(gl.function(binder), target, gl.integer(query))
            gl.function(binder)(target, 0)
        gl.function("glBindFramebuffer")(_FRAMEBUFFER, framebuffer)
        stack.callback(gl.function("glReadBuffer"), gl.integer(_READ_BUFFER))
        for capability in (_SCISSOR_TEST, _FRAMEBUFFER_SRGB, _RASTERIZER_DISCARD):
            if gl.integer(capability):
                gl.function("glDisable")(capability)
                stack.callback(gl.function("glEnable"), capability)
        if not is_core:
            gl.function("glPushAttrib")(_PIXEL_MODE_BIT)
            stack.callback(gl.function("glPopAttrib"))
            for name in (*_SCALES, *_BIASES, _MAP_COLOR):
                gl.function("glPixelTransferf")(name, name in _SCALES)
        yield


@contextmanager
def _samples_resolved(width: int, height: int) -> Iterator[None]:
    """Read from a copy made by a blit. From the window itself, llvmpipe reads only one sample."""
    source, framebuffer, renderbuffer = gl.integer(_READ_FRAMEBUFFER_BINDING), c_int(), c_int()
    gl.function("glGenRenderbuffers")(1, byref(renderbuffer))
    gl.function("glBindRenderbuffer")(_RENDERBUFFER, renderbuffer)
    gl.function("glRenderbufferStorage")(_RENDERBUFFER, _RGBA8, width, height)
    gl.function("glGenFramebuffers")(1, byref(framebuffer))
    gl.function("glBindFramebuffer")(_DRAW_FRAMEBUFFER, framebuffer)
    attach = gl.function("glFramebufferRenderbuffer")
    attach(_DRAW_FRAMEBUFFER, _COLOR_ATTACHMENT, _RENDERBUFFER, renderbuffer)
    whole = 0, 0, width, height
    gl.function("glBlitFramebuffer")(*whole, *whole, _COLOR_BUFFER_BIT, _NEAREST)
    gl.function("glBindFramebuffer")(_READ_FRAMEBUFFER, framebuffer)
    try:
        yield
    finally:
        gl.function("glBindFramebuffer")(_FRAMEBUFFER, source)
        gl.function("glDeleteFramebuffers")(1, byref(framebuffer))
        gl.function("glDeleteRenderbuffers")(1, byref(renderbuffer))
