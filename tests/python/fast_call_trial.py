"""Call each hot function with plain and awkward arguments, and print all that can be observed."""

import ctypes
import json
import re
import sys
import warnings

import numpy as np
import OpenGL
from OpenGL import GL, contextdata, error

import swgl

NUMBERS = [0.3, 2, True, -7, 300, 2**40 + 3, 10**400, np.float32(0.6), np.int64(1), "1", None]
STATE = """CURRENT_COLOR CURRENT_SECONDARY_COLOR CURRENT_NORMAL CURRENT_TEXTURE_COORDS CURRENT_INDEX
    CURRENT_FOG_COORD EDGE_FLAG CURRENT_RASTER_POSITION CURRENT_RASTER_POSITION_VALID
    MODELVIEW_MATRIX MODELVIEW_STACK_DEPTH ATTRIB_STACK_DEPTH MATRIX_MODE TEXTURE_BINDING_2D
    ARRAY_BUFFER_BINDING ACTIVE_TEXTURE LINE_WIDTH POINT_SIZE BLEND_SRC DEPTH_WRITEMASK FOG
    CURRENT_PROGRAM VERTEX_ARRAY_BINDING VIEWPORT SCISSOR_BOX DEPTH_FUNC VERTEX_ARRAY_STRIDE"""
# The enums that lead a function's arguments.
LEADING = {
    "glMultiTexCoord": [GL.GL_TEXTURE0],
    "glMaterial([fi]v)?$": [GL.GL_FRONT, GL.GL_DIFFUSE],
    "glMaterial[fi]$": [GL.GL_FRONT, GL.GL_SHININESS],
    "glLight([fi]v)?$": [GL.GL_LIGHT1, GL.GL_DIFFUSE],
    "glLight[fi]$": [GL.GL_LIGHT1, GL.GL_SPOT_EXPONENT],
    "glBindTexture": [GL.GL_TEXTURE_2D],
    "glBindBuffer": [GL.GL_ARRAY_BUFFER],
    "gl(En|Dis)able$": [GL.GL_FOG],
    r"glVertexAttrib\d": [1],
}
# The arguments around the pointer, which stands where the dots are.
AROUND_POINTER = {
    "glVertexAttribPointer": [1, 2, GL.GL_FLOAT, False, 8, ...],
    "glVertexAttribIPointer": [1, 2, GL.GL_INT, 8, ...],
    "glNormalPointer": [GL.GL_FLOAT, 12, ...],
    "gl(Vertex|Color|TexCoord)Pointer": [3, GL.GL_FLOAT, 12, ...],
    "glDrawElements(Instanced|BaseVertex)": [GL.GL_TRIANGLES, 3, GL.GL_UNSIGNED_BYTE, ..., 1],
    "glDrawElementsInstancedBaseVertex": [GL.GL_TRIANGLES, 3, GL.GL_UNSIGNED_BYTE, ..., 2, 1],
    "glDrawElements": [GL.GL_TRIANGLES, 3, GL.GL_UNSIGNED_BYTE, ...],
    "glDrawRangeElements": [GL.GL_TRIANGLES, 0, 3, 3, GL.GL_UNSIGNED_BYTE, ...],
    "glDrawRangeElementsBaseVertex": [GL.GL_TRIANGLES, 0, 3, 3, GL.GL_UNSIGNED_BYTE, ..., 1],
}
TYPES = (GL.GL_FLOAT, GL.GL_INT, GL.GL_UNSIGNED_BYTE)
CLIENT_ARRAYS = [np.array([0, 1, 2, 3, 0, 1], code) for code in "Bfi"]
CLIENT_ARRAYS += [CLIENT_ARRAYS[0][:2], CLIENT_ARRAYS[0][::2], CLIENT_ARRAYS[1].reshape(3, 2).T]
UNIFORM = re.compile(r"glUniform(?:(\d)(f|i|ui)|Matrix(\d)f)(v?)")
library = ctypes.CDLL(swgl.library_path())


class Subclass(np.ndarray):
    """Such as pyrr's matrices."""


def arrays_of(length):
    whole = list(range(1, length + 1))
    real = np.array(whole) / 17
    yield from (whole, tuple(real.tolist()), list(real.astype("f")), [*whole[1:], "x"], [*whole, 1])
    yield from (real, real.astype("f"), real.astype(">f"), real[::-1], np.array(whole))
    yield from (real.view(Subclass), np.array(whole, "B") + 200, -np.array(whole, "h"))
    yield from (np.ctypeslib.as_ctypes(real), np.ctypeslib.as_ctypes(real.astype("f")))
    if length == 16:
        rows = real.reshape(4, 4).tolist()
        yield from (real.reshape(4, 4), real.reshape(4, 4).T, rows, [tuple(row) for row in rows])
        yield [rows[0] + rows[1][:1], rows[1][1:], *rows[2:]]


def uniform_type(name):
    """Return the GLSL type that a function sets, and its length."""
    size, letter, columns, _ = UNIFORM.fullmatch(name).groups()
    if columns:
        return f"mat{columns}", int(columns) ** 2
    scalar, prefix = {"f": ("float", ""), "i": ("int", "i"), "ui": ("uint", "u")}[letter]
    return scalar if size == "1" else f"{prefix}vec{size}", int(size)


def uniform_arrays(name, length):
    element = {"f": ctypes.c_float, "i": ctypes.c_int, "u": ctypes.c_uint}[
        (UNIFORM.fullmatch(name)[2] or "f")[0]
    ]
    exact = np.arange(2, 2 + length * 2, dtype=element)
    yield from arrays_of(length)
    yield from (exact, exact[::2], exact[:1], exact.tolist(), exact.reshape(2, -1).T)
    yield from (np.ctypeslib.as_ctypes(exact), exact.ctypes.data_as(ctypes.POINTER(element)))
    yield from ([-3] * length, exact.astype("d").reshape(2, -1).T, exact.reshape(2, -1).tolist())


def use_program(uniform):
    source = f"""#version 130
        uniform {uniform} values[2];
        in vec4 position;
        void main() {{ gl_Position = position * float(values[0] == values[1]); }}"""
    program, shader = GL.glCreateProgram(), GL.glCreateShader(GL.GL_VERTEX_SHADER)
    GL.glShaderSource(shader, source)
    GL.glCompileShader(shader)
    GL.glAttachShader(program, shader)
    GL.glLinkProgram(program)
    GL.glUseProgram(program)
    return program


def bind_buffers():
    corners = np.array([0, 0, -1, -1, 1, -1, 0, 1, -1, 1, 1, 1], np.float32)
    indices = np.array([0, 1, 2, 3, 1, 0, 3, 2], np.uint8)
    for target, data in (GL.GL_ARRAY_BUFFER, corners), (GL.GL_ELEMENT_ARRAY_BUFFER, indices):
        GL.glBindBuffer(target, GL.glGenBuffers(1))
        GL.glBufferData(target, data.nbytes, data, GL.GL_STATIC_DRAW)
    GL.glVertexPointer(2, GL.GL_FLOAT, 0, None)
    GL.glEnableClientState(GL.GL_VERTEX_ARRAY)


def lists_around_pointer(template):
    for pointer in (None, ctypes.c_void_p(), ctypes.c_void_p(4), 4, None, "x"):
        # PyOpenGL 3 takes an integer for data, whose address would differ from run to run.
        if pointer != 4 or OpenGL.__version__ >= "4":
            arguments = [pointer if item is ... else item for item in template]
            yield arguments
            for wrong in GL.GL_FOG, GL.GL_DOUBLE:  # as the type
                yield [wrong if item in TYPES else item for item in arguments]
            yield [99, *arguments[1:]]
    for target in GL.GL_ARRAY_BUFFER, GL.GL_ELEMENT_ARRAY_BUFFER:
        GL.glBindBuffer(target, 0)
    for array in CLIENT_ARRAYS:
        yield [array if item is ... else item for item in template]


def argument_lists(name):
    """Yield them, having set up what the function needs."""
    template = next((v for key, v in AROUND_POINTER.items() if re.fullmatch(key, name)), None)
    if template:
        bind_buffers()
        yield from lists_around_pointer(template)
    elif name.endswith("Location"):
        program = use_program("vec2")
        names = ["values[1]", b"values", "position", "", b"", "é", "\ud800", "values\0x", None, 3]
        yield from ([number, name] for name in names for number in (program, 99))
    elif name in ("glBufferData", "glBufferSubData"):
        bind_buffers()
        numbers = np.arange(12, dtype=np.float32)
        blocks = [numbers, numbers[::2], numbers[:1], numbers.tobytes(), numbers.astype("e")]
        for block in (
            *blocks,
            np.ctypeslib.as_ctypes(numbers + 1),
            [1.0, 2.0],
            numbers.astype(int),
            numbers.view(Subclass),
        ):
            rest = [block, GL.GL_STATIC_DRAW] if "Sub" not in name else [4, block]
            yield [GL.GL_ARRAY_BUFFER, *rest]
            for size in 8, np.int32(8), 0, -1, 8.0:
                rest = [size, block, GL.GL_STATIC_DRAW] if "Sub" not in name else [4, size, block]
                yield [GL.GL_ARRAY_BUFFER, *rest]
        if name == "glBufferData":
            yield from ([GL.GL_ARRAY_BUFFER, size, None, GL.GL_STREAM_DRAW] for size in (-1, 0, 8))
    elif uniform := UNIFORM.fullmatch(name):
        kind, length = uniform_type(name)
        location = GL.glGetUniformLocation(use_program(kind), "values")
        if not uniform[4]:
            yield from ([location, *[number] * length] for number in NUMBERS)
            return
        transpose = [True] * ("Matrix" in name)
        for array in uniform_arrays(name, length):
            yield from ([location, count, *transpose, array] for count in (1, 2, 0, -1))
    else:
        yield from plain_argument_lists(name)


def plain_argument_lists(name):
    if name == "glBitmap":
        rows = np.arange(16, dtype=np.uint8) * 15
        images = [rows.tobytes(), rows, rows[::2], rows.astype(int), rows.tolist(), None]
        images.append((ctypes.c_ubyte * 16)(*rows))
        yield from ([width, 2, 0, 0.5, 3, 0, image] for image in images for width in (8, -1, 8.0))
        return
    leading = next((enums for key, enums in LEADING.items() if re.match(key, name)), [])
    size = re.search(r"\d", name)
    if name in ("glVertex", "glColor", "glRasterPos"):
        lengths = [2, 3, 4]
        yield from ([number] * count for number in NUMBERS for count in range(6))
    elif name.endswith("v") or name in ("glMaterial", "glLight"):
        lengths = [int(size[0]) if size else 4]
    elif re.search("Matrix[fd]", name):
        lengths = [16]
    else:
        function = getattr(GL, name)
        count = len(getattr(function, "wrappedOperation", function).argNames) - len(leading)
        yield from ([*leading, *[number] * count] for number in NUMBERS)
        yield from ([*leading, *range(1, count + 1 + extra)] for extra in (-1, 0, 1))
        lengths = []
    yield from ([*leading, array] for length in lengths for array in arrays_of(length))
    if name in ("glMaterial", "glMaterialfv", "glMaterialiv"):
        yield from ([GL.GL_FRONT, GL.GL_SHININESS, value] for value in (5, 6.5, *arrays_of(1)))
    if name in ("glLightfv", "glLightiv"):
        yield from ([GL.GL_LIGHT1, GL.GL_SPOT_DIRECTION, array] for array in arrays_of(3))


def state(context):
    names = STATE.split()
    values = np.zeros((len(names) + 4, 16), np.float32)
    for name, row in zip(names, values, strict=False):
        library.glGetFloatv(int(getattr(GL, f"GL_{name}")), row.ctypes)
    library.glGetMaterialfv(int(GL.GL_FRONT), int(GL.GL_SHININESS), values[-4].ctypes)
    library.glGetLightfv(int(GL.GL_LIGHT1), int(GL.GL_SPOT_DIRECTION), values[-3].ctypes)
    library.glGetMaterialfv(int(GL.GL_FRONT), int(GL.GL_DIFFUSE), values[-2].ctypes)
    library.glGetLightfv(int(GL.GL_LIGHT1), int(GL.GL_DIFFUSE), values[-1].ctypes)
    return hash((*values.view(np.uint32).ravel().tolist(), *context.read().ravel().tolist()))


def objects_state():
    """Return the program's uniforms, the bound buffer's bytes, and the pointers."""
    numbers, pointers = np.zeros((5, 16), np.uint32), (ctypes.c_void_p * 2)()
    library.glGetIntegerv(int(GL.GL_CURRENT_PROGRAM), numbers[0].ctypes)
    if program := int(numbers[0, 0]):
        for index, row in enumerate(numbers[1:3]):
            location = library.glGetUniformLocation(program, b"values[%d]" % index)
            library.glGetUniformfv(program, location, row.ctypes)
    library.glGetVertexAttribfv(1, int(GL.GL_CURRENT_VERTEX_ATTRIB), numbers[3].ctypes)
    start, length = ctypes.c_ssize_t(0), ctypes.c_ssize_t(8)
    library.glGetBufferSubData(int(GL.GL_ARRAY_BUFFER), start, length, numbers[4].ctypes)
    library.glGetVertexAttribPointerv(1, int(GL.GL_VERTEX_ATTRIB_ARRAY_POINTER), pointers)
    library.glGetPointerv(int(GL.GL_VERTEX_ARRAY_POINTER), ctypes.byref(pointers, 8))
    library.glGetError()  # no buffer may be bound
    kept = contextdata.storedPointers.get(contextdata.getContext(), {})
    offsets = {str(key): item.value for key, item in kept.items() if type(item) is ctypes.c_void_p}
    offsets |= {str(key): item.tolist() for key, item in kept.items() if type(item) is np.ndarray}
    return hash(tuple(numbers.ravel().tolist())), offsets, [p for p in pointers if (p or 0) < 99]


def outcome(function, *arguments, **keywords):
    try:
        return repr(function(*arguments, **keywords))
    except error.GLError as raised:
        operation = raised.baseOperation.__name__
        return f"GLError{raised.args} {operation} {len(raised.cArguments)} {raised.pyArgs is None}"
    except Exception as raised:
        return type(raised).__name__


def trial(name):
    function = getattr(GL, name)
    seen = [function.__name__, function.__doc__, bool(function), outcome(function, mode=0)]
    with swgl.Context(4, 4) as context:
        for arguments in argument_lists(name):
            is_vertex = re.match(r"glVertex(\d|$)", name)
            if is_vertex:
                GL.glBegin(GL.GL_LINES)
                GL.glVertex2f(-1, -0.9)
            result = outcome(function, *arguments)
            if is_vertex or name == "glBegin":
                result += outcome(GL.glEnd)
            # A ctypes pointer type belongs to whichever module first asked for it.
            label = re.sub(r"<[\w.]*\.", "<", repr(arguments))[:60].split(" at 0x")[0]
            seen.append([label, result, state(context)])
            seen[-1] += library.glGetError(), objects_state()
            library.glClear(int(GL.GL_COLOR_BUFFER_BIT))
            library.glLoadIdentity()
    return seen


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps({name: trial(name) for name in sys.argv[1:]}))
