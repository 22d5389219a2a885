"""ARB_clear_buffer_object."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import gl_error, use_buffer

TARGET = GL.ARRAY_BUFFER


def contents():
    memory = np.zeros(8, "u2")
    gl.GetBufferSubData(TARGET, 0, memory.nbytes, memory)
    return memory.tolist()


@pytest.fixture(autouse=True)
def buffer_of_nines(window):
    use_buffer(TARGET, np.full(8, 9, "u2"))


def test_the_value_is_converted_and_repeated():
    gl.ClearBufferSubData(
        TARGET, GL.RG16, 4, 8, GL.BGR, GL.UNSIGNED_BYTE, np.array([3, 2, 1], "u1")
    )
    assert contents() == [9, 9, 257, 514, 257, 514, 9, 9]
    gl.ClearBufferData(TARGET, GL.RGBA32F, GL.RGBA, GL.FLOAT, None)
    assert contents() == [0] * 8


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        ((GL.RGB8, 0, 6, GL.RGB), GL.INVALID_ENUM),
        ((GL.RG16, 2, 4, GL.RG), GL.INVALID_VALUE),
        ((GL.RG16, 16, 4, GL.RG), GL.INVALID_VALUE),
        ((GL.R16, 0, 2, GL.DEPTH_COMPONENT), GL.INVALID_VALUE),
        ((GL.R16UI, 0, 2, GL.RED), GL.INVALID_OPERATION),
    ],
)
def test_a_refused_clear_changes_nothing(arguments, error):
    with gl_error(error):
        gl.ClearBufferSubData(TARGET, *arguments, GL.UNSIGNED_BYTE, None)
    assert contents() == [9] * 8
