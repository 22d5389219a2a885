"""An array that is shorter than GL needs: zeros and a warning, and never the memory beyond it."""

import ctypes
import warnings
from pathlib import Path

import numpy as np
import pytest
from fast_call_trial import use_program
from hypothesis import given
from hypothesis import strategies as st
from OpenGL import GL, GLU
from OpenGL.GL.ARB import vertex_buffer_object
from OpenGL.raw.GL.VERSION import GL_1_1 as raw
from OpenGL.raw.GL.VERSION import GL_1_5

import swgl
from swgl._image_sizes import PixelStore

RGB, BYTE, TEXTURE = GL.GL_RGB, GL.GL_UNSIGNED_BYTE, GL.GL_TEXTURE_2D
# Two rows of 3 RGB pixels are 18 bytes, but GL starts the second at byte 12, and so needs 21.
PADDED = bytes([200] * 15 + [0] * 3)

pytestmark = pytest.mark.usefixtures("context")


def before_other_memory(length, value=200):
    """Return an array, and the bytes that follow it."""
    whole = np.full(length + 4096, 77, np.uint8)
    whole[:length] = value
    return whole[:length], whole[length:]


def texture():
    return bytes(GL.glGetTexImage(TEXTURE, 0, RGB, BYTE))


def upload_part(array):
    GL.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, None)
    GL.glTexSubImage2D(TEXTURE, 0, 0, 0, 3, 2, RGB, BYTE, array)


def draw_and_copy(array):
    GL.glDrawPixels(3, 2, RGB, BYTE, array)
    GL.glCopyTexImage2D(TEXTURE, 0, RGB, 0, 0, 3, 2, 0)


UPLOADS = {
    "array": lambda array: GL.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, array),
    "bytes": lambda array: GL.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, bytes(array)),
    "list": lambda array: GL.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, array.tolist()),
    "typed": lambda array: GL.glTexImage2Dub(TEXTURE, 0, RGB, 0, RGB, array.reshape(3, 2, 3)),
    "raw": lambda array: raw.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, array),
    "part": upload_part,
    "drawn": draw_and_copy,
}


@pytest.mark.parametrize("name", UPLOADS)
def test_what_an_image_lacks_reads_as_zeros(name):
    with pytest.warns(RuntimeWarning, match="21 bytes.* has 18.*GL_UNPACK_ALIGNMENT, 1") as caught:
        UPLOADS[name](before_other_memory(18)[0])
    assert [warning.filename for warning in caught] == [__file__]
    assert texture() == PADDED


def test_glu_reads_zeros_too():
    with pytest.warns(RuntimeWarning, match="gluBuild2DMipmaps reads 14 bytes"):
        GLU.gluBuild2DMipmaps(TEXTURE, RGB, 2, 2, RGB, BYTE, before_other_memory(12)[0])
    assert texture() == bytes([200] * 10 + [0] * 2)


def test_a_short_bitmap_draws_only_its_own_rows(context):
    GL.glWindowPos2i(0, 0)
    with pytest.warns(RuntimeWarning, match="glBitmap reads 29 bytes"):
        GL.glBitmap(8, 8, 0, 0, 0, 0, before_other_memory(8, 255)[0])
    assert np.count_nonzero(context.read()[..., 0]) == 16


@pytest.mark.parametrize("fill", [GL.glBufferData, vertex_buffer_object.glBufferDataARB])
def test_a_buffer_object_gets_zeros_and_gives_what_fits(fill):
    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, 1)
    with pytest.warns(RuntimeWarning, match="reads 8 bytes"):
        fill(GL.GL_ARRAY_BUFFER, 8, before_other_memory(3)[0], GL.GL_STATIC_DRAW)
    array, beyond = before_other_memory(5, 1)
    with pytest.warns(RuntimeWarning, match="writes 8 bytes"):
        GL_1_5.glGetBufferSubData(GL.GL_ARRAY_BUFFER, 0, 8, array)
    assert (array.tolist(), set(beyond)) == ([200, 200, 200, 0, 0], {77})


def read_texture(array):
    GL.glCopyTexImage2D(TEXTURE, 0, RGB, 0, 0, 3, 2, 0)
    GL.glGetTexImage(TEXTURE, 0, RGB, BYTE, array)


READS = {
    "array": lambda array: GL.glReadPixels(0, 0, 3, 2, RGB, BYTE, array),
    "ctypes": lambda array: GL.glReadPixels(0, 0, 3, 2, RGB, BYTE, np.ctypeslib.as_ctypes(array)),
    "typed": lambda array: GL.glReadPixelsub(0, 0, 3, 2, RGB, array=array),
    "raw": lambda array: raw.glReadPixels(0, 0, 3, 2, RGB, BYTE, array),
    "texture": read_texture,
    "scaled": lambda array: GLU.gluScaleImage(RGB, 1, 1, BYTE, b"\xff" * 3, 3, 2, BYTE, array),
}


@pytest.mark.parametrize("name", READS)
def test_a_read_fills_a_short_array_and_no_more(name):
    GL.glRectf(-1, -1, 1, 1)
    array, beyond = before_other_memory(18, 1)
    with pytest.warns(RuntimeWarning, match="writes 21 bytes.*GL_PACK_ALIGNMENT"):
        READS[name](array)
    assert (array.tolist(), set(beyond)) == ([255] * 9 + [1] * 3 + [255] * 6, {77})


def floats_before_other_memory(*values):
    array, beyond = before_other_memory(4 * len(values))
    array.view(np.float32)[:] = values
    return array.view(np.float32), beyond


def test_a_uniform_gets_zeros_and_gives_what_fits():
    program = use_program("vec3")
    first, second = (GL.glGetUniformLocation(program, f"values[{n}]") for n in (0, 1))
    with pytest.warns(RuntimeWarning, match="glUniform3fv reads 24 bytes.* has 16.*count"):
        GL.glUniform3fv(first, 2, floats_before_other_memory(1, 2, 3, 4)[0])
    array, beyond = floats_before_other_memory(9, 9)
    with pytest.warns(RuntimeWarning, match="glGetUniformfv writes 12 bytes.* has 8"):
        GL.glGetUniformfv(program, second, array)
    assert (array.tolist(), set(beyond)) == ([4, 0], {77})
    exact = np.ones(3, np.float32)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        GL.glGetUniformfv(program, first, exact)
    assert exact.tolist() == [1, 2, 3]


def test_missing_indices_are_zeros(context):
    GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
    GL.glVertexPointer(2, GL.GL_FLOAT, 0, np.array([-1, -1, 3, -1, -1, 3], np.float32))
    indices = before_other_memory(2)[0]
    indices[:] = 1, 2
    with pytest.warns(RuntimeWarning, match="glDrawElements reads 3 bytes"):
        GL.glDrawElements(GL.GL_TRIANGLES, 3, BYTE, indices)
    assert (context.read() == 255).all()


def test_a_short_clear_colour_ends_in_zeros(context):
    with pytest.warns(RuntimeWarning, match="four numbers"):
        GL.glClearBufferfv(GL.GL_COLOR, 0, floats_before_other_memory(1, 0, 1)[0])
    assert context.read()[0, 0].tolist() == [255, 0, 255, 0]


def test_new_names_fill_a_short_array_and_no_more():
    array, beyond = before_other_memory(4, 0)
    with pytest.warns(RuntimeWarning, match="glGenBuffers writes 12 bytes"):
        GL_1_5.glGenBuffers(3, array.view(np.uint32))
    assert (array.any(), set(beyond)) == (True, {77})


def test_pyopengls_own_array_is_not_overrun():
    GL.glPixelStorei(GL.GL_PACK_ROW_LENGTH, 5000)
    with pytest.warns(RuntimeWarning, match="GL_PACK_ROW_LENGTH"):
        assert len(GL.glReadPixels(0, 0, 2, 60, RGB, BYTE)) == 360


def test_the_last_row_needs_no_padding_and_pointers_pass():
    array = np.zeros(21, np.uint8)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for pixels in (array, ctypes.c_void_p(array.ctypes.data), None):
            GL.glTexImage2D(TEXTURE, 0, RGB, 3, 2, 0, RGB, BYTE, pixels)
        assert GL.glReadPixels(0, 0, 1, 1, RGB, BYTE, array) is array


@given(
    sides=st.tuples(st.integers(1, 9), st.integers(1, 4)),
    store=st.builds(PixelStore, st.sampled_from([1, 2, 4, 8]), *[st.integers(0, 11)] * 3),
    format_and_type=st.sampled_from(
        [(RGB, BYTE), (GL.GL_RGBA, GL.GL_SHORT), (RGB, GL.GL_UNSIGNED_SHORT_5_6_5)]
    ),
)
def test_the_length_that_is_needed_ends_at_the_last_byte_written(sides, store, format_and_type):
    memory = np.zeros(4096, np.uint8)
    with swgl.Context(16, 16):
        GL.glRectf(-1, -1, 1, 1)
        for name in ("alignment", "row_length", "skip_pixels", "skip_rows"):
            GL.glPixelStorei(getattr(GL, f"GL_PACK_{name.upper()}"), getattr(store, name))
        raw.glReadPixels(0, 0, *sides, *format_and_type, ctypes.c_void_p(memory.ctypes.data))
    assert store.reach(sides, *format_and_type) == np.flatnonzero(memory)[-1] + 1


def test_each_pyopengl_is_guarded(python, any_pyopengl):
    code = f"""
        import sys, warnings
        sys.path.append({str(Path(__file__).parent)!r})
        from test_short_buffers import *
        with swgl.Context(8, 8), warnings.catch_warnings(record=True) as caught:
            UPLOADS["array"](before_other_memory(18)[0])
            array, beyond = before_other_memory(18)
            GL.glPixelStorei(GL.GL_PACK_ALIGNMENT, 4)
            READS["array"](array)
            print(sum("bytes" in str(w.message) for w in caught), beyond.min(), beyond.max())
    """
    assert python(code, PYTHONPATH=any_pyopengl, PYOPENGL_PLATFORM="swgl") == "2 77 77"
