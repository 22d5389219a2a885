"""The GL calls that the stand-ins make, which like a C library's bypass PyOpenGL's checks."""

from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import CDLL, CFUNCTYPE, byref, c_char_p, c_float, c_int, c_void_p
from functools import cache, partial
from typing import Any

from swgl._installation import built_file
from swgl.headless.program.session import session

_PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "glBitmap": (None, c_int, c_int, c_float, c_float, c_float, c_float, c_char_p),
    "glVertex2f": (None, c_float, c_float),
    "glTranslatef": (None, c_float, c_float, c_float),
    "glGetString": (c_char_p, c_int),
    "glGetStringi": (c_char_p, c_int, c_int),
    "glReadPixels": (None, c_int, c_int, c_int, c_int, c_int, c_int, c_void_p),
    "glPixelTransferf": (None, c_int, c_float),
}
_EXTENSIONS, _NUM_EXTENSIONS = 0x1F03, 0x821D
# The first of six names each: swap bytes, LSB first, row length, two skips and alignment.
UNPACK, PACK = 0x0CF0, 0x0D00


@cache
def function(name: str) -> Any:
    """Return a GL function. Those without a prototype above take and return integers."""
    prototype = CFUNCTYPE(*_PROTOTYPES.get(name, (c_int,)))
    return prototype(session.renderer.address(name.encode()) or 0)


@cache
def glu() -> CDLL:
    """Return swgl's own GLU and shapes, which draw with the session's renderer."""
    library = CDLL(str(built_file("libswglu.so")))
    library.swgluUseGL(session.renderer.lookup)
    return library


def integer(name: int) -> int:
    value = c_int()
    function("glGetIntegerv")(name, byref(value))
    return value.value


def string(name: int) -> str:
    return str((function("glGetString")(name) or b"").decode(errors="replace"))


def has_extension(name: str) -> bool:
    if not (session.current and session.current.pixels.profile.core):
        return name in string(_EXTENSIONS).split()
    extension = partial(function("glGetStringi"), _EXTENSIONS)
    return name.encode() in map(extension, range(integer(_NUM_EXTENSIONS)))


@contextmanager
def tight_rows(direction: int) -> Iterator[None]:
    """Set the pixel store for images whose rows follow each other byte after byte."""
    store = function("glPixelStorei")
    tight = dict(enumerate((0, 0, 0, 0, 0, 1), direction))
    before = {name: value for name in tight if (value := integer(name)) != tight[name]}
    for name in before:
        store(name, tight[name])
    try:
        yield
    finally:
        for name, value in before.items():
            store(name, value)
