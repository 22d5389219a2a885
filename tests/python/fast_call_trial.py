"""Call each hot function with plain and awkward arguments, and print all that can be observed."""

import ctypes
import json
import re
import sys
import warnings

import numpy as np
from OpenGL import GL, error

import swgl

NUMBERS = [0.3, 2, True, -7, 300, 2**40 + 3, 10**400, np.float32(0.6), np.int64(1), "1", None]
STATE = """CURRENT_COLOR CURRENT_SECONDARY_COLOR CURRENT_NORMAL CURRENT_TEXTURE_COORDS CURRENT_INDEX
    CURRENT_FOG_COORD EDGE_FLAG CURRENT_RASTER_POSITION CURRENT_RASTER_POSITION_VALID
    MODELVIEW_MATRIX MODELVIEW_STACK_DEPTH ATTRIB_STACK_DEPTH MATRIX_MODE TEXTURE_BINDING_2D
    ARRAY_BUFFER_BINDING ACTIVE_TEXTURE LINE_WIDTH POINT_SIZE BLEND_SRC DEPTH_WRITEMASK FOG"""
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
}
library = ctypes.CDLL(swgl.library_path())


def arrays_of(length):
    whole = list(range(1, length + 1))
    real = np.array(whole) / 17
    yield from (whole, tuple(real.tolist()), list(real.astype("f")), [*whole[1:], "x"], [*whole, 1])
    yield from (real, real.astype("f"), real.astype(">f"), real[::-1], np.array(whole))
    if length == 16:
        yield from (real.reshape(4, 4), real.reshape(4, 4).T, real.reshape(4, 4).tolist())


def argument_lists(name):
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


def state(context):
    names = STATE.split()
    values = np.zeros((len(names) + 2, 16), np.float32)
    for name, row in zip(names, values, strict=False):
        library.glGetFloatv(int(getattr(GL, f"GL_{name}")), row.ctypes)
    library.glGetMaterialfv(int(GL.GL_FRONT), int(GL.GL_DIFFUSE), values[-2].ctypes)
    library.glGetLightfv(int(GL.GL_LIGHT1), int(GL.GL_DIFFUSE), values[-1].ctypes)
    return hash((*values.view(np.uint32).ravel().tolist(), *context.read().ravel().tolist()))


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
            if name.startswith("glVertex"):
                GL.glBegin(GL.GL_LINES)
                GL.glVertex2f(-1, -0.9)
            result = outcome(function, *arguments)
            if name.startswith(("glVertex", "glBegin")):
                result += outcome(GL.glEnd)
            seen.append([repr(arguments)[:60].split(" at 0x")[0], result, state(context)])
            seen[-1].append(library.glGetError())
            library.glClear(int(GL.GL_COLOR_BUFFER_BIT))
            library.glLoadIdentity()
    return seen


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    print(json.dumps({name: trial(name) for name in sys.argv[1:]}))
