"""Running a piece of GLSL once for each of many inputs, on any library and with any settings."""

import os
import pickle
import subprocess
import sys
from typing import NamedTuple

import numpy as np
from gl.binding import GL, OSMESA, ROOT, gl

WIDTH, HEIGHT = 40, 24
COUNT = WIDTH * HEIGHT

# A job defines `uvec4 compute(vec4 data)`. It may use these, and its invocation's `number`.
PRELUDE = """#version 330
uniform sampler2D inputs;
uniform vec4 floats[4];
uniform ivec4 ints[4];
int number;
"""
FETCH = f"texelFetch(inputs, ivec2(number % {WIDTH}, number / {WIDTH}), 0)"
PLACE = f"vec4((vec2(number % {WIDTH}, number / {WIDTH}) + 0.5) / vec2({WIDTH}, {HEIGHT}) * 2.0 - 1.0, 0, 1)"  # noqa: E501
PASS_ON = "flat in uvec4 result; out uvec4 color; void main() { color = result; }"
# For each stage that may run the job: the program, with JOB where the job goes.
PROGRAMS = {
    "vertex": {
        "VERTEX": f"""JOB flat out uvec4 result;
            void main() {{ number = gl_VertexID; gl_Position = {PLACE}; result = compute({FETCH}); }}""",  # noqa: E501
        "FRAGMENT": PASS_ON,
    },
    "geometry": {
        "VERTEX": "flat out int id; void main() { id = gl_VertexID; }",
        "GEOMETRY": f"""layout(points) in; layout(points, max_vertices = 1) out;
            JOB flat in int id[]; flat out uvec4 result;
            void main() {{
                number = id[0]; gl_Position = {PLACE}; result = compute({FETCH}); EmitVertex();
            }}""",
        "FRAGMENT": PASS_ON,
    },
    "fragment": {
        "VERTEX": """void main() {
            gl_Position = vec4(4 * (gl_VertexID & 1) - 1, 2 * (gl_VertexID & 2) - 1, 0, 1);
        }""",
        "FRAGMENT": f"""JOB out uvec4 color;
            void main() {{
                number = int(gl_FragCoord.y) * {WIDTH} + int(gl_FragCoord.x);
                color = compute({FETCH});
            }}""",
    },
}
FLOATS = np.arange(-7, 9, dtype="f4")[::-1] * 0.75
INTS = np.array([3, 0, -2, 7, 1, 5, 2, -9, 4, 11, 6, 1, -1, 8, 2, 3], "i4")
UNTOUCHED = 0xABCD1234  # what a discarded fragment leaves


class Job(NamedTuple):
    source: str
    data: np.ndarray | None = None  # COUNT rows of four floats
    stage: str = "fragment"
    strip_width: int = WIDTH  # fragments are drawn in strips, which changes how they are batched


def link(job):
    program = gl.CreateProgram()
    log = np.zeros(4000, "u1")
    for stage, text in PROGRAMS[job.stage].items():
        shader = gl.CreateShader(GL[f"{stage}_SHADER"])
        source = np.frombuffer((PRELUDE + text.replace("JOB", job.source) + "\0").encode(), "u1")
        gl.ShaderSource(shader, 1, [source.ctypes.data], None)
        gl.CompileShader(shader)
        gl.GetShaderInfoLog(shader, len(log), None, log)
        assert gl.ask("GetShaderiv", shader, GL.COMPILE_STATUS) == [1], log.tobytes().rstrip(b"\0")
        gl.AttachShader(program, shader)
    gl.LinkProgram(program)
    gl.GetProgramInfoLog(program, len(log), None, log)
    assert gl.ask("GetProgramiv", program, GL.LINK_STATUS) == [1], log.tobytes().rstrip(b"\0")
    return program


def new_texture(internal_format, format, type, texels):
    gl.BindTexture(GL.TEXTURE_2D, name := gl.new("Textures"))
    gl.TexImage2D(GL.TEXTURE_2D, 0, internal_format, WIDTH, HEIGHT, 0, format, type, texels)
    gl.TexParameteri(GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST)
    return name


def draw(job):
    results = np.full((COUNT, 4), UNTOUCHED, "u4")
    target = new_texture(GL.RGBA32UI, GL.RGBA_INTEGER, GL.UNSIGNED_INT, results)
    data = np.zeros((COUNT, 4), "f4") if job.data is None else np.ascontiguousarray(job.data, "f4")
    new_texture(GL.RGBA32F, GL.RGBA, GL.FLOAT, data)
    gl.BindFramebuffer(GL.FRAMEBUFFER, gl.new("Framebuffers"))
    gl.FramebufferTexture2D(GL.FRAMEBUFFER, GL.COLOR_ATTACHMENT0, GL.TEXTURE_2D, target, 0)
    gl.UseProgram(program := link(job))
    gl.Uniform4fv(gl.GetUniformLocation(program, b"floats"), 4, FLOATS)
    gl.Uniform4iv(gl.GetUniformLocation(program, b"ints"), 4, INTS)
    gl.Enable(GL.SCISSOR_TEST)
    for x in range(0, WIDTH, job.strip_width):
        gl.Scissor(x, 0, job.strip_width, HEIGHT)
        gl.DrawArrays(*((GL.TRIANGLES, 0, 3) if job.stage == "fragment" else (GL.POINTS, 0, COUNT)))
    gl.ReadPixels(0, 0, WIDTH, HEIGHT, GL.RGBA_INTEGER, GL.UNSIGNED_INT, results)
    assert gl.GetError() == GL.NO_ERROR
    return results


def run(job):
    """COUNT rows of four unsigned integers."""
    versions = [OSMESA.CONTEXT_MAJOR_VERSION, 3, OSMESA.CONTEXT_MINOR_VERSION, 3]
    context = gl.OSMesaCreateContextAttribs(
        [OSMESA.PROFILE, OSMESA.CORE_PROFILE, *versions, 0], None
    )
    pixels = np.zeros((HEIGHT, WIDTH, 4), "u1")
    assert gl.OSMesaMakeCurrent(context, pixels, GL.UNSIGNED_BYTE, WIDTH, HEIGHT)
    try:
        gl.BindVertexArray(gl.new("VertexArrays"))
        return draw(job)
    finally:
        gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
        gl.OSMesaDestroyContext(context)


def run_elsewhere(jobs, **variables):
    """In a process with those environment variables."""
    done = subprocess.run(
        [sys.executable, "-m", __spec__.name],
        cwd=ROOT / "tests",
        env=os.environ | variables,
        input=pickle.dumps([tuple(job) for job in jobs]),
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()
    return pickle.loads(done.stdout)


def floats_of(expression, data=None, **options):
    """The value of a vec4 expression of `data`."""
    source = f"uvec4 compute(vec4 data) {{ return floatBitsToUint(vec4({expression})); }}"
    return run(Job(source, data, **options)).view("f4")


if __name__ == "__main__":
    pickle.dump([run(Job(*job)) for job in pickle.load(sys.stdin.buffer)], sys.stdout.buffer)
