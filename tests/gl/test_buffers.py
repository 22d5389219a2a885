"""Buffer objects (OpenGL 3.3, section 2.9)."""

import ctypes

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import box, gl_error, lit, noise, use_buffer

pytestmark = pytest.mark.usefixtures("window")

INDEXED = pytest.mark.parametrize("target", ["UNIFORM_BUFFER", "TRANSFORM_FEEDBACK_BUFFER"])


def contents(target, size):
    data = np.zeros(size, "u1")
    gl.GetBufferSubData(target, 0, size, data)
    return data.tolist()


def binding(target, index):
    parts = ("BINDING", "START", "SIZE")
    return [gl.ask("GetInteger64i_v", GL[f"{target}_{part}"], index)[0] for part in parts]


def test_a_copy_moves_bytes_between_buffers_and_within_one():
    use_buffer(GL.COPY_READ_BUFFER, np.arange(8, dtype="u1"))
    use_buffer(GL.TEXTURE_BUFFER, np.zeros(6, "u1"))
    gl.CopyBufferSubData(GL.COPY_READ_BUFFER, GL.TEXTURE_BUFFER, 5, 1, 3)
    gl.CopyBufferSubData(GL.TEXTURE_BUFFER, GL.TEXTURE_BUFFER, 2, 4, 2)
    assert contents(GL.TEXTURE_BUFFER, 6) == [0, 5, 6, 7, 6, 7]
    assert gl.ask("GetBufferParameteri64v", GL.TEXTURE_BUFFER, GL.BUFFER_SIZE) == [6]


def test_a_copy_that_is_refused_changes_nothing():
    target, data = GL.COPY_WRITE_BUFFER, noise(8)
    use_buffer(target, data)
    for numbers in ((0, 3, 4), (3, 0, 4), (-1, 4, 1), (0, -1, 1), (0, 4, -1), (0, 5, 4), (7, 0, 2)):
        with gl_error(GL.INVALID_VALUE):
            gl.CopyBufferSubData(target, target, *numbers)
    with gl_error(GL.INVALID_OPERATION):
        gl.CopyBufferSubData(GL.COPY_READ_BUFFER, target, 0, 0, 1)
    gl.MapBuffer(target, GL.READ_ONLY)
    with gl_error(GL.INVALID_OPERATION):
        gl.CopyBufferSubData(target, target, 0, 4, 1)
    gl.UnmapBuffer(target)
    assert contents(target, 8) == data.tolist()


@INDEXED
def test_an_indexed_binding_sets_the_general_one_too_and_ends_with_its_buffer(target):
    buffer = use_buffer(GL.ARRAY_BUFFER, noise(1024))
    gl.BindBufferRange(GL[target], 3, buffer, 256, 12)
    gl.BindBufferBase(GL[target], 1, buffer)
    assert [binding(target, i) for i in (0, 1, 3)] == [[0, 0, 0], [buffer, 0, 0], [buffer, 256, 12]]
    assert gl.get(GL[f"{target}_BINDING"]) == buffer
    assert gl.ask("GetBooleani_v", GL[f"{target}_START"], 3) == [1]
    gl.DeleteBuffers(1, [buffer])
    assert binding(target, 3) == [0, 0, 0] and gl.get(GL[f"{target}_BINDING"]) == 0


@INDEXED
def test_a_range_must_be_aligned_and_its_index_exist(target):
    buffer = use_buffer(GL.ARRAY_BUFFER, noise(1024))
    is_uniform = target == "UNIFORM_BUFFER"
    limit = "UNIFORM_BUFFER_BINDINGS" if is_uniform else "TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS"
    count = int(gl.get(GL["MAX_" + limit]))
    for index, offset, size in ((count, 0, 4), (0, 2, 4), (0, -256, 4), (0, 0, 0), (0, 0, -4)):
        with gl_error(GL.INVALID_VALUE):
            gl.BindBufferRange(GL[target], index, buffer, offset, size)
    with gl_error(GL.INVALID_VALUE):
        gl.ask("GetIntegeri_v", GL[f"{target}_BINDING"], count)
    with gl_error(GL.INVALID_ENUM):
        gl.BindBufferBase(GL.ARRAY_BUFFER, 0, buffer)
    assert binding(target, 0) == [0, 0, 0] and gl.get(GL[f"{target}_BINDING"]) == 0
    with gl_error(GL.NO_ERROR if is_uniform else GL.INVALID_VALUE):
        gl.BindBufferRange(GL[target], 0, buffer, 0, 6)


def test_an_offset_binds_the_rest_of_a_feedback_buffer():
    buffer = use_buffer(GL.ARRAY_BUFFER, noise(64))
    gl.BindBufferOffsetEXT(GL.TRANSFORM_FEEDBACK_BUFFER, 2, buffer, 8)
    assert binding("TRANSFORM_FEEDBACK_BUFFER", 2) == [buffer, 8, 0]


@pytest.mark.parametrize("size", [64, 1 << 18])
@pytest.mark.parametrize("at_the_end", [False, True])
def test_a_write_keeps_the_other_bytes_and_what_was_drawn_before(size, at_the_end):
    data, offset = noise(size), size - 8 if at_the_end else 8
    use_buffer(GL.ARRAY_BUFFER, data)
    gl.VertexPointer(2, GL.FLOAT, 0, offset)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    for x in range(4):
        point = np.array([x + 0.5, 0.5], "f4")
        gl.BufferSubData(GL.ARRAY_BUFFER, offset, 8, point)
        gl.DrawArrays(GL.POINTS, 0, 1)
    data[offset : offset + 8] = point.view("u1")
    assert lit() == box(0, 0, 4, 1)
    assert contents(GL.ARRAY_BUFFER, size) == data.tolist()


def test_unsynchronized_mappings_fill_a_ring_of_vertices():
    use_buffer(GL.ARRAY_BUFFER, np.zeros(8, "f4"))
    gl.VertexPointer(2, GL.FLOAT, 0, None)
    gl.EnableClientState(GL.VERTEX_ARRAY)
    for x in range(8):
        wraps = GL.MAP_INVALIDATE_BUFFER_BIT * (x % 4 == 0)
        access = GL.MAP_WRITE_BIT | GL.MAP_UNSYNCHRONIZED_BIT | wraps
        address = gl.MapBufferRange(GL.ARRAY_BUFFER, x % 4 * 8, 8, access)
        (ctypes.c_float * 2).from_address(address)[:] = x + 0.5, 0.5
        gl.UnmapBuffer(GL.ARRAY_BUFFER)
        gl.DrawArrays(GL.POINTS, x % 4, 1)
    assert lit() == box(0, 0, 8, 1)
