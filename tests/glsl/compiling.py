"""Compiling and linking for the tests of the language. Sources without #version are GLSL 3.30."""

import numpy as np
from gl.binding import GL, gl
from gl.drawing import use_buffer
from gl.shaders import attached, link, shader, strings, text_of

V110, V120, V130, V150 = (f"#version {number}\n" for number in (110, 120, 130, 150))
V420PACK = "#version 330\n#extension GL_ARB_shading_language_420pack : require\n"


def main(body=""):
    return f"void main() {{ {body} }}"


def compile_error(source, stage="FRAGMENT"):
    """The log, or None if it compiles."""
    name = shader(GL[f"{stage}_SHADER"], source)
    compiled = gl.ask("GetShaderiv", name, GL.COMPILE_STATUS) == [1]
    return None if compiled else text_of("GetShaderInfoLog", name)


def program_of(**stages):
    """Each stage has a source or a list of them, which must compile. It is not yet linked."""
    program = gl.CreateProgram()
    for stage, sources in stages.items():
        for source in [sources] if isinstance(sources, str) else sources:
            name = shader(GL[f"{stage.upper()}_SHADER"], source)
            log = text_of("GetShaderInfoLog", name)
            assert gl.ask("GetShaderiv", name, GL.COMPILE_STATUS) == [1], log
            gl.AttachShader(program, name)
    return program


def link_error(program):
    """The log, or None if it links."""
    gl.LinkProgram(program)
    linked = gl.ask("GetProgramiv", program, GL.LINK_STATUS) == [1]
    return None if linked else text_of("GetProgramInfoLog", program)


def recording(program, *names, mode=GL.INTERLEAVED_ATTRIBS):
    gl.TransformFeedbackVaryings(program, len(names), strings(*names), mode)
    return program


def recorded(count=4):
    """The floats that the current program records for one point."""
    values = np.zeros(count, "f4")
    buffer = use_buffer(GL.TRANSFORM_FEEDBACK_BUFFER, values)
    gl.BindBufferBase(GL.TRANSFORM_FEEDBACK_BUFFER, 0, buffer)
    gl.BeginTransformFeedback(GL.POINTS)
    gl.Begin(GL.POINTS)
    gl.Vertex2f(0, 0)
    gl.End()
    gl.EndTransformFeedback()
    gl.GetBufferSubData(GL.TRANSFORM_FEEDBACK_BUFFER, 0, values.nbytes, values)
    return values.tolist()


def use_computation(declarations, body):
    """A vertex shader that leaves a vec4 in `r`. `one` and `two` are known only at run time."""
    source = f"{declarations}\nuniform int one = 1, two = 2; out vec4 r;\n{main(body)}"
    gl.UseProgram(program := link(recording(attached(source), "r")))
    return program


def computed(declarations, body):
    use_computation(declarations, body)
    return recorded()
