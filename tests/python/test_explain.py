"""Context.explain: each cause of a blank frame is named, counted, and not named otherwise."""

import ctypes

import numpy as np
import pytest
from OpenGL import GL
from OpenGL.GL.shaders import compileProgram, compileShader

import swgl

FRAGMENTS = 32 * 32


def rectangle():
    """Two triangles over a quarter of the 64x64 surface."""
    GL.glRectf(0, 0, 1, 1)


def causes(explanation):
    return [line.strip().split(":")[0] for line in str(explanation).splitlines()[1:]]


def failing(test, function, *arguments):
    return lambda: (GL.glEnable(test), function(*arguments))


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: GL.glTranslatef(0, 0, -5), "2 of 2 primitives clipped"),
        (lambda: GL.glTranslatef(3, 0, 0), "2 of 2 primitives clipped"),
        (
            failing(GL.GL_CLIP_PLANE0, GL.glClipPlane, GL.GL_CLIP_PLANE0, [0, 0, 0, -1]),
            "2 of 2 primitives clipped",
        ),
        (failing(GL.GL_CULL_FACE, GL.glFrontFace, GL.GL_CW), "2 of 2 primitives culled"),
        (lambda: GL.glScalef(0.001, 0.001, 1), "2 of 2 primitives too small"),
        (lambda: GL.glEnable(GL.GL_TEXTURE_2D), "2 of 2 primitives drawn with an incomplete"),
        (lambda: GL.glEnable(GL.GL_LIGHTING), "2 of 2 primitives drawn with lighting and no light"),
        (
            failing(GL.GL_SCISSOR_TEST, GL.glScissor, 0, 0, 1, 1),
            "1,024 of 1,024 fragments failed the scissor test",
        ),
        (
            failing(GL.GL_SCISSOR_TEST, GL.glScissor, 0, 0, 40, 64),
            "768 of 1,024 fragments failed the scissor test",
        ),
        (
            failing(GL.GL_ALPHA_TEST, GL.glAlphaFunc, GL.GL_LESS, 0.5),
            "1,024 of 1,024 fragments failed the alpha test",
        ),
        (
            failing(GL.GL_STENCIL_TEST, GL.glStencilFunc, GL.GL_EQUAL, 1, 1),
            "1,024 of 1,024 fragments failed the stencil test",
        ),
        (
            lambda: GL.glEnable(GL.GL_DEPTH_TEST),  # and the buffer, never cleared, holds 0
            "1,024 of 1,024 fragments failed the depth test",
        ),
        (lambda: GL.glColorMask(0, 0, 0, 0), "1,024 of 1,024 fragments masked"),
        (lambda: GL.glDrawBuffer(GL.GL_NONE), "1,024 of 1,024 fragments masked"),
    ],
)
def test_each_cause_is_named_alone(context, mistake, cause):
    mistake()
    with context.explain() as explanation:
        rectangle()
    (named,) = causes(explanation)
    assert named.startswith(cause)


def test_an_invalid_raster_position(context):
    GL.glRasterPos2f(2, 0)
    with context.explain() as explanation:
        GL.glBitmap(1, 1, 0, 0, 0, 0, b"\xff")
        GL.glDrawPixels(1, 1, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, b"\xff" * 4)
    assert causes(explanation) == [
        "2 bitmaps or images skipped, because the raster position was invalid"
    ]


def test_an_error_that_nobody_checked(context):
    with context.explain() as explanation:
        ctypes.CDLL(swgl.library_path()).glBegin(-1)
    assert causes(explanation) == ["1 GL errors", "GL_INVALID_ENUM in glBegin"]


def test_nothing_but_a_clear(context):
    with context.explain() as explanation:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    assert causes(explanation) == ["nothing was drawn"]


def test_a_good_frame_has_no_cause_and_the_same_pixels(context):
    GL.glRotatef(10, 0, 0, 1)
    rectangle()
    uncounted = context.read()
    with context.explain() as explanation:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        rectangle()
    written = uncounted[..., 0].astype(bool).sum()
    assert (context.read() == uncounted).all()
    fragments = f"fragments: {written:,} (written: {written:,})"
    assert str(explanation) == f"drawing calls: 2 (clears: 1), primitives: 2, {fragments}"


def test_blocks_nest_and_count_only_their_own_work(context):
    rectangle()
    with context.explain() as outer:
        with context.explain() as inner:
            rectangle()
        rectangle()
    rectangle()
    assert [each.counts["fragments_written"] for each in (inner, outer)] == [
        FRAGMENTS,
        2 * FRAGMENTS,
    ]


VERTEX = """#version 330
layout(location = 0) in vec2 place;
uniform mat4 model;
void main() { gl_Position = model * vec4(place, 0, 1); }"""
FRAGMENT = """#version 330
uniform sampler2D map;
layout(std140) uniform Paint { float cutoff; };
out vec4 color;
void main() { color = texture(map, vec2(0)); if (color.r < cutoff) discard; }"""


def prepare_a_good_shader_frame():
    program = compileProgram(
        compileShader(VERTEX, GL.GL_VERTEX_SHADER), compileShader(FRAGMENT, GL.GL_FRAGMENT_SHADER)
    )
    GL.glUseProgram(program)
    GL.glUniformMatrix4fv(GL.glGetUniformLocation(program, "model"), 1, False, np.eye(4, dtype="f"))
    GL.glBindVertexArray(GL.glGenVertexArrays(1))
    GL.glBindBuffer(GL.GL_ARRAY_BUFFER, GL.glGenBuffers(1))
    GL.glBufferData(GL.GL_ARRAY_BUFFER, np.array([0, 0, 1, 0, 0, 1], "f"), GL.GL_STATIC_DRAW)
    GL.glVertexAttribPointer(0, 2, GL.GL_FLOAT, False, 0, None)
    GL.glEnableVertexAttribArray(0)
    GL.glBindBufferBase(GL.GL_UNIFORM_BUFFER, 0, GL.glGenBuffers(1))
    set_cutoff(0)
    GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_R8, 1, 1, 0, GL.GL_RED, GL.GL_UNSIGNED_BYTE, b"\xff")
    return program


def set_cutoff(value):
    GL.glBufferData(GL.GL_UNIFORM_BUFFER, np.full(4, value, "f"), GL.GL_STATIC_DRAW)


SHADER_MISTAKES = {
    "no program is in use": lambda program: GL.glUseProgram(0),
    "vertex array object": lambda program: GL.glBindVertexArray(0),
    "the attribute place has no enabled array": lambda program: GL.glDisableVertexAttribArray(0),
    "the matrix model is all zeros": GL.glLinkProgram,
    "the uniform block Paint has no buffer": lambda program: GL.glUniformBlockBinding(
        program, 0, 1
    ),
    "incomplete texture": lambda program: GL.glBindTexture(GL.GL_TEXTURE_2D, GL.glGenTextures(1)),
    "GL_INVALID_FRAMEBUFFER_OPERATION in glDrawArrays": lambda program: GL.glBindFramebuffer(
        GL.GL_FRAMEBUFFER, GL.glGenFramebuffers(1)
    ),
    "fragments discarded by the shader": lambda program: set_cutoff(2),
    "GL_RASTERIZER_DISCARD is enabled": lambda program: GL.glEnable(GL.GL_RASTERIZER_DISCARD),
}


@pytest.mark.parametrize("cause", SHADER_MISTAKES)
def test_each_cause_of_a_blank_shader_frame_is_named_alone(cause):
    draw = ctypes.CDLL(swgl.library_path()).glDrawArrays  # whose errors do not raise
    with swgl.Context(64, 64, core=True) as context:
        program = prepare_a_good_shader_frame()
        with context.explain() as good:
            draw(int(GL.GL_TRIANGLES), 0, 3)
        SHADER_MISTAKES[cause](program)
        with context.explain() as explanation:
            draw(int(GL.GL_TRIANGLES), 0, 3)
    assert causes(good) == []
    assert [named for named in SHADER_MISTAKES if named in str(explanation)] == [cause]
