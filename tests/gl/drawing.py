"""Short words for what many tests do. Pictures are indexed [y, x], bottom row first."""

from contextlib import contextmanager

import numpy as np

from .binding import GL, gl

SIZE = 32
BLACK, WHITE = [0, 0, 0, 0], [255, 255, 255, 255]
RED, GREEN, BLUE = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255]


def use_window_coordinates(width=SIZE, height=SIZE):
    """x and y are in pixels, and z is the depth."""
    gl.MatrixMode(GL.PROJECTION)
    gl.LoadIdentity()
    gl.Ortho(0, width, 0, height, 0, -1)
    gl.MatrixMode(GL.MODELVIEW)


def draw(mode, *vertices):
    gl.Begin(mode)
    for vertex in vertices:
        getattr(gl, f"Vertex{len(vertex)}f")(*vertex)
    gl.End()


def fill(z=0.5):
    draw(GL.QUADS, (0, 0, z), (SIZE, 0, z), (SIZE, SIZE, z), (0, SIZE, z))


def clear(*color):
    gl.ClearColor(*color)
    gl.Clear(GL.COLOR_BUFFER_BIT)


def read(format, type, dtype, *shape):
    pixels = np.zeros(shape, dtype)
    gl.ReadPixels(0, 0, shape[1], shape[0], format, type, pixels)
    return pixels


def colors(width=SIZE, height=SIZE):
    return read(GL.RGBA, GL.UNSIGNED_BYTE, "u1", height, width, 4)


def color_at(x, y):
    return colors()[y, x].tolist()


def depths():
    return read(GL.DEPTH_COMPONENT, GL.FLOAT, "f4", SIZE, SIZE)


def stencils():
    return read(GL.STENCIL_INDEX, GL.UNSIGNED_INT, "u4", SIZE, SIZE)


def indices():
    return read(GL.COLOR_INDEX, GL.INT, "i4", SIZE, SIZE)


def lit():
    """The (x, y) of every pixel that is not black."""
    return {(int(x), int(y)) for y, x in np.argwhere(colors().any(axis=2))}


def box(x0, y0, x1, y1):
    return {(x, y) for x in range(x0, x1) for y in range(y0, y1)}


def count_fragments():
    """From now on the stencil buffer holds how often each pixel was drawn."""
    gl.Enable(GL.STENCIL_TEST)
    gl.StencilOp(GL.INCR, GL.INCR, GL.INCR)


def use_texture(texels, filter=GL.NEAREST, border=0, internal_format=GL.RGBA):
    """Enable a 1D, 2D or 3D texture of RGBA bytes, which replaces the fragment's colour."""
    texels = np.array(texels, "u1")
    size = texels.shape[-2::-1]
    target = GL[f"TEXTURE_{len(size)}D"]
    specify = getattr(gl, f"TexImage{len(size)}D")
    specify(target, 0, internal_format, *size, border, GL.RGBA, GL.UNSIGNED_BYTE, texels)
    gl.TexParameteri(target, GL.TEXTURE_MIN_FILTER, filter)
    gl.TexParameteri(target, GL.TEXTURE_MAG_FILTER, filter)
    gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, GL.REPLACE)
    gl.Enable(target)
    return target


def use_buffer(target, data):
    data = np.asarray(data)
    gl.BindBuffer(target, name := gl.new("Buffers"))
    gl.BufferData(target, data.nbytes, data, GL.STATIC_DRAW)
    return name


@contextmanager
def compiling(name=1, mode=GL.COMPILE):
    gl.NewList(name, mode)
    yield
    gl.EndList()


@contextmanager
def gl_error(expected):
    assert gl.GetError() == GL.NO_ERROR
    yield
    assert gl.GetError() == expected


def fed_back(scene, type=GL["3D"], size=4096):
    values = np.zeros(size, "f4")
    gl.FeedbackBuffer(size, type, values)
    gl.RenderMode(GL.FEEDBACK)
    scene()
    return values[: gl.RenderMode(GL.RENDER)].tolist()


def noise(*shape, seed=0):
    return np.random.default_rng(seed).integers(1, 256, shape, dtype="u1")
