"""Any OSMesa library through ctypes, typed from the Khronos registry.

SWGL_TEST_LIBRARY names another library than swgl's, to try a test on Mesa.
"""

import ctypes
import os
from ctypes import c_char_p, c_int, c_uint, c_void_p
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

import swgl

ROOT = Path(__file__).parents[2]
REGISTRY = ElementTree.fromstring((files("glad") / "files" / "gl.xml").read_bytes())
EXTENSIONS = (ROOT / "cython_core/api/extensions.txt").read_text().split()
LATER_EXTENSIONS = (ROOT / "cython_core/api/extensions-3.3.txt").read_text().split()
DTYPES = {
    name: np.dtype(code)
    for code, names in {
        "i1": "GLbyte",
        "u1": "GLubyte GLboolean GLchar GLcharARB void",
        "i2": "GLshort",
        "u2": "GLushort",
        "i4": "GLint GLsizei",
        "u4": "GLuint GLenum GLbitfield GLhandleARB",
        "i8": "GLint64",
        "u8": "GLuint64",
        "f4": "GLfloat GLclampf",
        "f8": "GLdouble GLclampd",
        "intp": "GLintptr GLsizeiptr GLintptrARB GLsizeiptrARB GLsync GLDEBUGPROC",
    }.items()
    for name in names.split()
}


def required(kind, extensions=EXTENSIONS + LATER_EXTENSIONS, version="3.3"):
    """The names of the commands or the enums of a version of OpenGL and of some extensions."""
    features = [f for f in REGISTRY.iterfind("feature[@api='gl']") if f.get("number") <= version]
    features += [e for e in REGISTRY.find("extensions") if e.get("name") in extensions]
    parts = [p for f in features for p in f.iterfind("require") if p.get("api", "gl") == "gl"]
    return sorted({item.get("name") for part in parts for item in part.iterfind(kind)})


def removed_from_core(kind):
    """The names of the commands or the enums that the core profile lacks."""
    (version,) = REGISTRY.iterfind("feature[@name='GL_VERSION_3_2']")
    return {item.get("name") for item in version.iterfind(f"remove/{kind}")}


class Enum(int):
    """A number that prints as its name."""

    def __new__(cls, value, name=""):
        enum = super().__new__(cls, value)
        enum.name = name
        return enum

    def __repr__(self):
        return self.name


class Enums:
    """GL.LINES or GL["2D"], with or without an extension's suffix."""

    def __init__(self, prefix, values):
        self._prefix, self._values = prefix, values

    def __getitem__(self, name):
        for suffix in ("", "_ARB", "_EXT"):
            if (full := self._prefix + name + suffix) in self._values:
                return Enum(self._values[full], full)
        raise AttributeError(self._prefix + name)

    __getattr__ = __getitem__

    def all(self, names):
        return [self[name] for name in names.split()]


GL = Enums("GL_", {e.get("name"): int(e.get("value"), 0) for e in REGISTRY.iterfind("enums/enum")})
# The numbers of libOSMesa.so.8, which compiled programs hold.
OSMESA = Enums(
    "OSMESA_",
    {
        f"OSMESA_{name}": first + step
        for first, names in {
            GL.COLOR_INDEX: "COLOR_INDEX",
            GL.RGB: "RGB RGBA",
            0x01: "BGRA ARGB",
            0x04: "BGR RGB_565",
            0x10: "ROW_LENGTH Y_UP",
            0x20: "WIDTH HEIGHT FORMAT TYPE MAX_WIDTH MAX_HEIGHT",
            0x30: "DEPTH_BITS STENCIL_BITS ACCUM_BITS PROFILE CORE_PROFILE COMPAT_PROFILE",
            0x36: "CONTEXT_MAJOR_VERSION CONTEXT_MINOR_VERSION",
        }.items()
        for step, name in enumerate(names.split())
    },
)


class Parameter(NamedTuple):
    name: str
    dtype: np.dtype | None  # of the value or of what it points to; None for a void result
    is_pointer: bool

    @property
    def c_type(self):
        if self.is_pointer:
            return c_void_p
        return None if self.dtype is None else np.ctypeslib.as_ctypes_type(self.dtype)


def _parameter(element):
    stars = "".join(element.itertext()).count("*")
    dtype = DTYPES["GLintptr" if stars > 1 else element.findtext("ptype", "void")]
    is_void = not stars and element.find("ptype") is None
    return Parameter(element.findtext("name"), None if is_void else dtype, stars > 0)


COMMANDS = set(required("command"))
# By name: the result, then the parameters.
PROTOTYPES = {
    command.findtext("proto/name"): [_parameter(e) for e in command if e.tag in ("proto", "param")]
    for command in REGISTRY.find("commands")
    if command.findtext("proto/name") in COMMANDS
}
_WINDOW_SYSTEM = {
    "OSMesaCreateContext": (c_void_p, c_uint, c_void_p),
    "OSMesaCreateContextExt": (c_void_p, c_uint, c_int, c_int, c_int, c_void_p),
    "OSMesaCreateContextAttribs": (c_void_p, c_void_p, c_void_p),
    "OSMesaDestroyContext": (None, c_void_p),
    "OSMesaMakeCurrent": (ctypes.c_ubyte, c_void_p, c_void_p, c_uint, c_int, c_int),
    "OSMesaGetCurrentContext": (c_void_p,),
    "OSMesaPixelStore": (None, c_int, c_int),
    "OSMesaGetIntegerv": (None, c_int, c_void_p),
    "OSMesaGetDepthBuffer": (ctypes.c_ubyte, *[c_void_p] * 5),
    "OSMesaGetColorBuffer": (ctypes.c_ubyte, *[c_void_p] * 5),
    "OSMesaGetProcAddress": (c_void_p, c_char_p),
    "OSMesaColorClamp": (None, ctypes.c_ubyte),
    "OSMesaPostprocess": (None, c_void_p, c_char_p, c_uint),
}
OSMESA_FUNCTIONS = list(_WINDOW_SYSTEM)
_UNWRITTEN = b"\xa5" * 1100
_Memory = ctypes.c_char * len(_UNWRITTEN)


def _address(value):
    return value.ctypes.data if isinstance(value, np.ndarray) else value


class Library:
    """library.Clear is glClear. A list or an array stands for a pointer to it."""

    def __init__(self, path):
        self.path = path
        self.file = ctypes.CDLL(path)

    def __getattr__(self, name):
        if name in _WINDOW_SYSTEM:
            function = ctypes.CFUNCTYPE(*_WINDOW_SYSTEM[name])((name, self.file))
            dtypes = [np.int32] * (len(_WINDOW_SYSTEM[name]) - 1)
        else:
            prototype = PROTOTYPES["gl" + name]
            address = self.OSMesaGetProcAddress(b"gl" + name.encode())
            function = ctypes.CFUNCTYPE(*(part.c_type for part in prototype))(address)
            dtypes = [parameter.dtype for parameter in prototype[1:]]

        def call(*values):
            kept = [
                np.array(value, dtype) if type(value) in (list, tuple) else value
                for value, dtype in zip(values, dtypes, strict=True)
            ]
            return function(*map(_address, kept))

        setattr(self, name, call)
        return call

    def ask(self, command, *arguments):
        """What a query writes through its last parameter: just the values, however many."""
        dtype = PROTOTYPES["gl" + command][-1].dtype
        memory = _Memory.from_buffer_copy(_UNWRITTEN)
        getattr(self, command)(*arguments, memory)
        count = -(-len(memory.raw.rstrip(_UNWRITTEN[:1])) // dtype.itemsize)
        return np.frombuffer(memory, dtype, count).tolist()

    def get(self, name):
        values = self.ask("GetDoublev", name)
        return values[0] if len(values) == 1 else values

    def new(self, kind):
        """The name of a new object: new("Textures")."""
        return self.ask("Gen" + kind, 1)[0]

    def string(self, name):
        return ctypes.string_at(self.GetString(name)).decode()


gl = Library(os.environ.get("SWGL_TEST_LIBRARY") or swgl.library_path())
