"""Load swgl and the system's GL in the order given, and draw with both by turns on one thread."""

import ctypes
import sys
from ctypes import c_char_p, c_float, c_int, c_void_p

import swgl

SURFACELESS, OPENGL_API, NONE, WIDTH, HEIGHT = 0x31DD, 0x30A2, 0x3038, 0x3057, 0x3056
PBUFFER_OF_8_BITS = 0x3033, 1, 0x3040, 8, 0x3024, 8, 0x3021, 8, NONE
RGBA, UNSIGNED_BYTE, VERSION = 0x1908, 0x1401, 0x1F02
first, scope = sys.argv[1], getattr(ctypes, sys.argv[2])


def integers(*values):
    return (c_int * len(values))(*values)


def open_swgl():
    library = ctypes.CDLL(swgl.library_path(), scope)
    swgl.Context(4, 4).make_current()
    return library


def open_system():
    library, egl = (ctypes.CDLL(name, scope) for name in ("libGL.so.1", "libEGL.so.1"))

    def handle(function, *arguments):
        function.restype = c_void_p
        return c_void_p(function(*arguments))

    display, config = handle(egl.eglGetPlatformDisplay, SURFACELESS, None, None), c_void_p()
    assert egl.eglInitialize(display, None, None) and egl.eglBindAPI(OPENGL_API)
    egl.eglChooseConfig(display, integers(*PBUFFER_OF_8_BITS), ctypes.byref(config), 1, integers(0))
    size = integers(WIDTH, 4, HEIGHT, 4, NONE)
    surface = handle(egl.eglCreatePbufferSurface, display, config, size)
    context = handle(egl.eglCreateContext, display, config, None, None)
    assert egl.eglMakeCurrent(display, surface, surface, context)
    return library


if first == "swgl":
    ours, theirs = open_swgl(), open_system()
else:
    theirs, ours = open_system(), open_swgl()
ours.glColor3f(*map(c_float, (1, 0, 0)))
theirs.glColor3f(*map(c_float, (0, 0, 1)))
for gl in ours, theirs:
    gl.glRecti(-1, -1, 1, 1)
for gl in ours, theirs:
    pixel, gl.glGetString.restype = (ctypes.c_ubyte * 4)(), c_char_p
    gl.glReadPixels(1, 1, 1, 1, RGBA, UNSIGNED_BYTE, pixel)
    print(gl.glGetString(VERSION).decode(), list(pixel))
