"""include/swgl.h through ctypes. A call that fails raises, with the library's own reason."""

import ctypes
import re
from collections.abc import Mapping
from ctypes import POINTER, c_char_p, c_int, c_ulonglong, c_void_p
from enum import IntEnum
from functools import cache
from typing import Any

from swgl._installation import library_path, public_header

MAX_SURFACE_SIZE = 16384


class Attribute(IntEnum):
    COLOR_INDEX = 1
    DOUBLE_BUFFER = 2
    ALPHA_BITS = 3
    DEPTH_BITS = 4
    STENCIL_BITS = 5
    ACCUM_BITS = 6
    SAMPLES = 7
    MAJOR_VERSION = 8
    MINOR_VERSION = 9
    CORE_PROFILE = 10
    FORWARD_COMPATIBLE = 11
    DEBUG_CONTEXT = 12
    SRGB = 13


class Buffer(IntEnum):
    FRONT = 1
    BACK = 2
    DEPTH = 3
    STENCIL = 4


def _enum_in_header(name: str) -> Any:
    header = public_header().read_text("utf-8")
    (body,) = re.findall(rf"\{{([^{{}}]*)\}} {name};", header)
    values = {item: int(value) for item, value in re.findall(r"SWGL_(\w+) = (\d+)", body)}
    return IntEnum(name, values)


Counter: Any = _enum_in_header("SWGLcounter")
TextCallback = ctypes.CFUNCTYPE(None, c_char_p, c_void_p)

# SWGL_BAD_VALUE, SWGL_OUT_OF_MEMORY and SWGL_BUSY.
_EXCEPTIONS = {1: ValueError, 2: MemoryError, 3: RuntimeError}


def _status(code: int) -> None:
    if code:
        raise _EXCEPTIONS[code](library().swglGetFailure().decode())


_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "swglGetFailure": (c_char_p,),
    "swglCreateContext": (_status, POINTER(c_int), c_void_p, POINTER(c_void_p)),
    "swglCreateSurface": (_status, POINTER(c_int), POINTER(c_void_p)),
    "swglDestroyContext": (None, c_void_p),
    "swglDestroySurface": (None, c_void_p),
    "swglSetSurfacePixels": (_status, c_void_p, c_void_p, c_int, c_int),
    "swglMakeCurrent": (_status, c_void_p, c_void_p),
    "swglGetCurrentContext": (c_void_p,),
    "swglSaveCurrent": (None, POINTER(c_void_p), POINTER(c_void_p)),
    "swglRestoreCurrent": (_status, c_void_p, c_void_p),
    "swglSwapBuffers": (_status, c_void_p),
    "swglReadSurface": (_status, c_void_p, c_int, c_void_p),
    "swglSetCounting": (_status, c_void_p, c_int),
    "swglGetCount": (_status, c_void_p, c_int, POINTER(c_ulonglong)),
    "swglSetMessageCallback": (_status, c_void_p, TextCallback, c_void_p),
    "swglWatchPixel": (_status, c_void_p, c_int, c_int, TextCallback, c_void_p),
    "swglGetProcAddress": (c_void_p, c_char_p),
    "swglGetInstructionSet": (c_char_p,),
    "swglGetThreadCount": (c_int,),
}


@cache
def library() -> ctypes.CDLL:
    """Load the library, leaving its symbols out of the process's global scope."""
    loaded = ctypes.CDLL(library_path())
    for name, (result, *parameters) in _PROTOTYPES.items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = result, parameters
    return loaded


def attribute_list(attributes: Mapping[Attribute, int]) -> "ctypes.Array[c_int]":
    items = [item for pair in attributes.items() for item in pair]
    return (c_int * (len(items) + 1))(*items)
