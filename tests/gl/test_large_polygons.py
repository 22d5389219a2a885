"""The scissor box changes no fragment (appendix A.3), though whole tiles take shorter loops."""

import numpy as np
import pytest

from .binding import GL, gl
from .drawing import read, use_window_coordinates
from .framebuffers import attach, bind_new
from .shaders import use_program

WIDTH, HEIGHT = 136, 70  # two whole tiles, and parts of others
SLIT = 3  # pixels: no block fits in it
VERTEX_SHADER = """#version 120
varying vec2 place;
void main() { gl_Position = ftransform(); place = gl_MultiTexCoord0.st; }"""


def shaded(statements):
    source = f"#version 120\nvarying vec2 place;\nvoid main() {{ {statements} }}"
    return lambda: use_program(VERTEX_SHADER, source)


def textured(mode, wrap):
    def set_up():
        texels = np.random.default_rng(1).integers(0, 256, (8, 8, 4), "u1")
        gl.TexImage2D(GL.TEXTURE_2D, 0, GL.RGBA8, 8, 8, 0, GL.RGBA, GL.UNSIGNED_BYTE, texels)
        gl.GenerateMipmap(GL.TEXTURE_2D)
        for axis in GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T:
            gl.TexParameteri(GL.TEXTURE_2D, axis, wrap)
        gl.TexEnvi(GL.TEXTURE_ENV, GL.TEXTURE_ENV_MODE, mode)
        gl.Enable(GL.TEXTURE_2D)

    return set_up


STATES = {
    "colours": lambda: None,
    "fog": lambda: gl.Enable(GL.FOG),
    "depths alone": lambda: gl.ColorMask(0, 0, 0, 0),
    "light map": lambda: (gl.Enable(GL.BLEND), gl.BlendFunc(GL.DST_COLOR, GL.ZERO)),
    "modulated": textured(GL.MODULATE, GL.CLAMP_TO_EDGE),
    "decal": textured(GL.DECAL, GL.MIRRORED_REPEAT),
    "shader": shaded("gl_FragColor = vec4(place, 50.0 * fwidth(place.x), 1.0);"),
    "discard": shaded("if (fract(place.x) < 0.3) discard; gl_FragColor = place.xyxy;"),
    "own depth": shaded("gl_FragDepth = fract(place.y); gl_FragColor = place.xyxy;"),
}


def use_framebuffer(samples):
    framebuffer = bind_new()
    attach(GL.RGBA8, samples=samples, size=(WIDTH, HEIGHT))
    attach(GL.DEPTH_COMPONENT24, GL.DEPTH_ATTACHMENT, samples, size=(WIDTH, HEIGHT))
    return framebuffer


def draw_triangles():
    """Half of them are in perspective."""
    random = np.random.default_rng(0)
    gl.Begin(GL.TRIANGLES)
    for number in range(6):
        for corner in (-150, -40), (400, -20), (20, 300):
            x, y = corner + random.uniform(-90, 90, 2)
            w = random.uniform(1, 2) if number % 2 else 1
            gl.Color4f(*random.uniform(0, 1, 4))
            gl.TexCoord2f(*random.uniform(-3, 4, 2))
            gl.Vertex4f(x * w, y * w, random.uniform(0.2, 0.8) * w, w)
    gl.End()


def picture(state, samples, slit):
    gl.PushAttrib(GL.ALL_ATTRIB_BITS)
    drawn = use_framebuffer(samples)
    gl.ClearColor(0.9, 0.8, 0.7, 0.6)
    gl.Clear(GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT)
    STATES[state]()
    gl.Enable(GL.SCISSOR_TEST)
    for x in range(0, WIDTH, slit):
        gl.Scissor(x, 0, slit, HEIGHT)
        draw_triangles()
    gl.PopAttrib()
    resolved, box = use_framebuffer(0), (0, 0, WIDTH, HEIGHT)
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, drawn)
    gl.BlitFramebuffer(*box, *box, GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT, GL.NEAREST)
    gl.BindFramebuffer(GL.READ_FRAMEBUFFER, resolved)
    return (
        read(GL.RGBA, GL.UNSIGNED_BYTE, "u1", HEIGHT, WIDTH, 4),
        read(GL.DEPTH_COMPONENT, GL.FLOAT, "f4", HEIGHT, WIDTH),
    )


@pytest.mark.parametrize("samples", [0, 4])
@pytest.mark.parametrize("state", STATES)
def test_triangles_are_the_same_through_slits(window, state, samples):
    gl.Viewport(0, 0, WIDTH, HEIGHT)
    use_window_coordinates(WIDTH, HEIGHT)
    gl.Enable(GL.DEPTH_TEST)
    colors, depths = picture(state, samples, SLIT)
    assert np.ptp(depths) > 0
    assert np.ptp(colors[..., 0]) > 0 or state == "depths alone"
    whole_colors, whole_depths = picture(state, samples, WIDTH)
    assert np.array_equal(whole_colors, colors)
    assert np.array_equal(whole_depths, depths)
