"""Transform feedback as a way to see what the vertex stages computed."""

import numpy as np

from .binding import GL, gl
from .drawing import use_buffer
from .shaders import attached, link, strings


def record_with(vertex, geometry=None, names=("kept",), mode=GL.INTERLEAVED_ATTRIBS):
    program = attached(vertex, None, geometry)
    gl.TransformFeedbackVaryings(program, len(names), strings(*names), mode)
    gl.UseProgram(link(program))


def new_recording_buffer(words, index=0):
    name = use_buffer(GL.TRANSFORM_FEEDBACK_BUFFER, np.full(words, -1, "i4"))
    gl.BindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, index, name)
    return name


def contents(name, words, dtype="f4"):
    values = np.zeros(words, dtype)
    gl.BindBuffer(GL.COPY_READ_BUFFER, name)
    gl.GetBufferSubData(GL.COPY_READ_BUFFER, 0, values.nbytes, values)
    return values


def recorded(scene, dtype="f4", mode=GL.POINTS, words=16384):
    """All that was written, unless it ends in words of all ones."""
    name = new_recording_buffer(words)
    gl.BeginTransformFeedback(mode)
    scene()
    gl.EndTransformFeedback()
    values = contents(name, words, dtype)
    return values[: len(np.trim_zeros(~values.view("i4"), "b"))].tolist()
