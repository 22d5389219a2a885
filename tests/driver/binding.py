"""EGL, GLX and a little of Xlib through ctypes. A list of numbers is passed as an array of int."""

import ctypes
import functools
import re
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_int, c_long, c_ssize_t, c_uint, c_ulong, c_void_p
from importlib.resources import files
from xml.etree import ElementTree

import numpy as np
from gl.binding import Enums

from swgl._library import library

REGISTRIES = {
    name: ElementTree.fromstring((files("glad") / "files" / f"{name}.xml").read_bytes())
    for name in ("egl", "glx")
}
NARROW_RESULTS = ("EGLBoolean", "EGLint", "EGLenum", "Bool", "int", "void")


def enums_of(name):
    values = {e.get("name"): e.get("value") for e in REGISTRIES[name].iterfind("enums/enum")}
    numbers = {k: int(v, 0) for k, v in values.items() if re.fullmatch(r"0x\w{1,8}|\d+", v)}
    return Enums(f"{name.upper()}_", numbers)


def commands_of(name, extensions):
    """Those of every version, and of the extensions."""
    root = REGISTRIES[name]
    features = [
        *root.iter("feature"),
        *(e for e in root.iter("extension") if e.get("name") in extensions),
    ]
    return {item.get("name") for f in features for item in f.iterfind("require/command")}


def as_argument(value):
    if isinstance(value, list):
        return (c_int * len(value))(*value)
    if isinstance(value, np.ndarray):
        return c_void_p(value.ctypes.data)
    return c_long(value) if isinstance(value, int) else value


def with_arguments(function):
    return lambda *arguments: function(*map(as_argument, arguments))


class Functions:
    def __init__(self, registry, prefix):
        self._registry, self._prefix = REGISTRIES[registry], prefix

    def __getattr__(self, name):
        full = self._prefix + name
        prototype = self._registry.find(f"commands/command/proto[name='{full}']")
        spelled = "".join(prototype.itertext()).removesuffix(full).strip()
        result = c_int if spelled in NARROW_RESULTS else c_ssize_t
        address = library().swglGetProcAddress(full.encode())
        return with_arguments(CFUNCTYPE(c_char_p if "char" in spelled else result)(address))


EGL, GLX = enums_of("egl"), enums_of("glx")
egl, glx = Functions("egl", "egl"), Functions("glx", "glX")


def answer(function, *arguments):
    """What the function stores through its last argument."""
    value = np.full(1, -99, "i4")
    function(*arguments, value)
    return int(value[0])


def pairs(enums, end, attributes):
    return [*(n for name, value in attributes.items() for n in (enums[name], value)), end]


class VisualInfo(ctypes.Structure):
    _fields_ = (("visual", c_void_p), ("id", c_ulong), ("screen", c_int), ("depth", c_int))


class ErrorEvent(ctypes.Structure):
    _fields_ = (("type", c_int), ("unused", c_long * 3), ("code", ctypes.c_ubyte))


class Xlib:
    def __getattr__(self, name):
        function = ctypes.CDLL("libX11.so.6")["X" + name]
        function.restype = c_ssize_t
        return with_arguments(function)


xlib = Xlib()


class XClient:
    """A connection through Xlib, which keeps the codes of its errors."""

    def __init__(self, name):
        self.display, self.errors = xlib.OpenDisplay(name.encode()), []
        self.root = xlib.DefaultRootWindow(self.display)
        self._handler = CFUNCTYPE(c_int, c_void_p, POINTER(ErrorEvent))(
            lambda display, event: self.errors.append(event.contents.code) or 0
        )
        xlib.SetErrorHandler(self._handler)

    def __getattr__(self, name):
        return functools.partial(getattr(xlib, name), self.display)

    def close(self):
        self.CloseDisplay()
        xlib.SetErrorHandler(None)

    def window(self, width, height):
        window = self.CreateSimpleWindow(self.root, 0, 0, width, height, 0, 0, 0)
        self.MapRaised(window)
        return window

    def pixmap(self, width, height):
        return self.CreatePixmap(self.root, width, height, c_int(self.DefaultDepth(0)).value)

    def fill(self, drawable, pixel):
        gc = self.CreateGC(drawable, 0, None)
        self.SetForeground(gc, pixel)
        self.FillRectangle(drawable, gc, 0, 0, 1000, 1000)
        self.FreeGC(gc)

    def pixel(self, drawable, x, y):
        z_pixmap = 2
        image = self.GetImage(drawable, x, y, 1, 1, -1, z_pixmap)
        pixel = c_uint(xlib.GetPixel(image, 0, 0)).value
        xlib.DestroyImage(image)
        return pixel

    def take_errors(self):
        self.Sync(False)
        errors, self.errors[:] = self.errors[:], []
        return errors
