"""Short words for tests with shaders. A source without a #version line is GLSL 3.30."""

import ctypes

import numpy as np

from .binding import GL, gl
from .drawing import color_at

PASS_THROUGH = "#version 110\nvoid main() { gl_Position = ftransform(); }"


def strings(*texts):
    return (ctypes.c_char_p * len(texts))(*(text.encode() for text in texts))


def text_of(command, *arguments):
    """What a query that ends with a capacity, a length and a string gives."""
    length, text = np.full(1, -1, "i4"), ctypes.create_string_buffer(1 << 16)
    getattr(gl, command)(*arguments, len(text), length, text)
    assert length[0] == len(text.value)
    return text.value.decode()


def shader(type, source):
    """Compiled, whether or not that succeeds."""
    name = gl.CreateShader(type)
    gl.ShaderSource(name, 1, strings("#version 330\n" * ("#version" not in source) + source), None)
    gl.CompileShader(name)
    return name


def attached(vertex=PASS_THROUGH, fragment=None, geometry=None):
    """A program that is ready to be linked."""
    name = gl.CreateProgram()
    for type, source in (("VERTEX", vertex), ("GEOMETRY", geometry), ("FRAGMENT", fragment)):
        if source is not None:
            part = shader(GL[f"{type}_SHADER"], source)
            log = text_of("GetShaderInfoLog", part)
            assert gl.ask("GetShaderiv", part, GL.COMPILE_STATUS) == [1], log
            gl.AttachShader(name, part)
    return name


def link(name):
    gl.LinkProgram(name)
    assert gl.ask("GetProgramiv", name, GL.LINK_STATUS) == [1], text_of("GetProgramInfoLog", name)
    return name


def use_program(vertex=PASS_THROUGH, fragment=None, geometry=None):
    gl.UseProgram(name := link(attached(vertex, fragment, geometry)))
    return name


def location(name):
    """Of a uniform of the current program."""
    return gl.GetUniformLocation(int(gl.get(GL.CURRENT_PROGRAM)), name.encode())


def painting(declarations, color):
    """A fragment shader that gives every pixel the value of one expression."""
    return f"{declarations}\nout vec4 result;\nvoid main() {{ result = vec4({color}); }}"


def paint(x=0):
    """Draw the pixel (x, 0)."""
    gl.Rectf(x, 0, x + 1, 1)


def painted():
    paint()
    return color_at(0, 0)
