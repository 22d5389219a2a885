"""swgl's GLU and the system's, through ctypes, and what they draw on the system's GL."""

import ctypes
import re
from pathlib import Path
from types import SimpleNamespace

import numpy as np

import swgl
from swgl._installation import built_file

HEADERS = [Path(swgl.get_include(), name) for name in ("GL/gl.h", "GL/glu.h", "swglu.h")]
TEXT = "".join(header.read_text() for header in HEADERS)
ENUM = SimpleNamespace(
    **{name: int(value, 0) for name, value in re.findall(r"#define (GLU?_\w+) (\d\w*)\n", TEXT)}
)
PROTOTYPES = {
    name: (result, parameters)
    for result, name, parameters in re.findall(r"^(\w[\w ]*[ *])(\w+)\(([^)]*)\);", TEXT, re.M)
}


def c_type(declaration):
    if "*" in declaration or "funcptr" in declaration or "loader" in declaration:
        return ctypes.c_void_p
    if "double" in declaration:
        return ctypes.c_double
    if "GLboolean" in declaration:
        return ctypes.c_ubyte
    return ctypes.c_float if "GLfloat" in declaration else ctypes.c_int


class Library:
    """C functions typed from swgl's headers. Arrays and lists are passed by address."""

    def __init__(self, *paths):
        self.files = [ctypes.CDLL(str(path)) for path in paths]

    def __getattr__(self, name):
        function = next(file[name] for file in self.files if hasattr(file, name))
        result, parameters = PROTOTYPES[name]
        function.restype = c_type(result)
        function.argtypes = [c_type(p) for p in parameters.split(",") if p != "void"]

        def call(*values):
            return function(*(v.ctypes.data if isinstance(v, np.ndarray) else v for v in values))

        setattr(self, name, call)
        return call


ours = Library(built_file("libswglu.so"))
system = SimpleNamespace()  # filled in the process that has the system's GL


def open_system_window():
    system.gl = Library("libGL.so.1")
    system.glu = Library("libGLU.so.1", "libglut.so.3.12")
    glut = system.glu.files[1]
    glut.glutInit(ctypes.byref(ctypes.c_int(0)), None)
    glut.glutCreateWindow(b"reference")
    ours.swgluUseGL(system.gl.files[0].glXGetProcAddress)


def run_on_both(scenario, arguments):
    results = []
    for glu in (ours, system.glu):
        system.gl.glPushAttrib(ENUM.GL_ALL_ATTRIB_BITS)
        system.gl.glPushClientAttrib(ENUM.GL_CLIENT_ALL_ATTRIB_BITS)
        system.gl.glLoadIdentity()
        results.append(scenario(glu, *arguments))
        system.gl.glPopClientAttrib()
        system.gl.glPopAttrib()
        assert system.gl.glGetError() == 0 or glu is not ours
    return results


def fed_back_coordinates(draw, generation):
    """Each primitive's texture coordinates, as `generation` makes them or as they were given."""
    gl = system.gl
    gl.glPushAttrib(ENUM.GL_ALL_ATTRIB_BITS)
    gl.glEnable(ENUM.GL_TEXTURE_2D)
    gl.glTexImage2D(ENUM.GL_TEXTURE_2D, 0, 3, 1, 1, 0, ENUM.GL_RGB, ENUM.GL_UNSIGNED_BYTE, bytes(4))
    for axis in range(3 if generation else 0):
        gl.glEnable(ENUM.GL_TEXTURE_GEN_S + axis)
        gl.glTexGeni(ENUM.GL_S + axis, ENUM.GL_TEXTURE_GEN_MODE, generation)
        gl.glTexGenfv(ENUM.GL_S + axis, ENUM.GL_OBJECT_PLANE, np.eye(4, dtype="f")[axis])
    gl.glNormal3f(9, 9, 9)
    gl.glTexCoord2f(9, 9)
    buffer = np.zeros(4_000_000, "f")
    gl.glFeedbackBuffer(buffer.size, ENUM.GL_4D_COLOR_TEXTURE, buffer)
    gl.glRenderMode(ENUM.GL_FEEDBACK)
    draw()
    end, at, primitives = gl.glRenderMode(ENUM.GL_RENDER), 0, []
    gl.glPopAttrib()
    while at < end:
        corners = {ENUM.GL_POINT_TOKEN: 1, ENUM.GL_POLYGON_TOKEN: 3}.get(int(buffer[at]), 2)
        at += 2 if corners == 3 else 1
        primitives.append(buffer[at : at + 12 * corners].reshape(corners, 12)[:, 8:11])
        at += 12 * corners
    return np.array(primitives)


def drawn(draw):
    """[primitive, corner, (x, y, z, normal, s, t)], from three passes in feedback mode."""
    gl = system.gl
    gl.glMatrixMode(ENUM.GL_PROJECTION)
    gl.glLoadIdentity()
    gl.glOrtho(-64, 64, -64, 64, -64, 64)
    gl.glMatrixMode(ENUM.GL_MODELVIEW)
    modes = ENUM.GL_OBJECT_LINEAR, ENUM.GL_NORMAL_MAP, None
    passes = [fed_back_coordinates(draw, mode) for mode in modes]
    return np.concatenate(passes, axis=2)[..., :8] if passes[0].size else np.zeros((0, 1, 8))


def assert_same_primitives(actual, expected, tolerance=2e-5):
    """In any order. Where the system computes NaN, any value will do."""
    assert actual.shape == expected.shape
    if not expected.size:
        return
    actual, expected = actual.reshape(len(actual), -1), expected.reshape(len(expected), -1)
    unused = np.ones(len(actual), bool)
    for index, primitive in enumerate(expected):
        if not unused[index] or (abs(actual[index] - primitive) > tolerance).any():
            distances = np.nan_to_num(abs(actual - primitive)).max(axis=1) + 1e9 * ~unused
            index = distances.argmin()
            assert distances[index] <= tolerance, f"{primitive} is nearest to {actual[index]}"
        unused[index] = False
    assert np.isfinite(actual).all()


def error_recorder():
    """A list, and an error callback that appends to it."""
    errors = []
    return errors, ctypes.CFUNCTYPE(None, ctypes.c_uint)(errors.append)


def errors_of(glu, kind, calls):
    """Make an object of a kind, make the calls (name, *arguments) on it, and delete it."""
    errors, callback = error_recorder()
    handle = getattr(glu, "gluNew" + kind)()
    set_callback = (kind.removesuffix("Renderer") + "Callback", ENUM.GLU_ERROR, callback)
    for name, *arguments in [set_callback, *calls, ("Delete" + kind,)]:
        getattr(glu, "glu" + name)(handle, *arguments)
    return errors
