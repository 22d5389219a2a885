"""A frame of 2,000 shader draws from Python, with PyOpenGL's error checking on."""

import ctypes
import time

import numpy as np
from measuring import RACE_COLUMNS, Bench, Figures, Side, race
from numpy.typing import NDArray

WIDTH, HEIGHT, ROUNDS = 800, 600, 9
COLUMNS, ROWS = 50, 40
TOLERANCE, MOST_DIFFERENT = 8, 0.01
VERTEX = """#version 330
uniform mat4 camera, model;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out vec3 facing;
out vec2 at;
void main() {
    facing = mat3(model) * normal;
    at = position.xy + position.z;
    gl_Position = camera * model * vec4(position, 1);
}"""
FRAGMENT = """#version 330
uniform sampler2D pattern;
uniform vec3 tint;
uniform float ambient;
in vec3 facing;
in vec2 at;
out vec4 color;
void main() {
    float light = ambient + max(dot(normalize(facing), vec3(0.48, 0.6, 0.64)), 0.0);
    color = vec4(light * tint * texture(pattern, at).rgb, 1);
}"""


def box(depth: float) -> NDArray[np.float32]:
    """Return the position and the normal of each face's four corners."""
    vertices = []
    for axis in range(3):
        normal, across, up = np.roll(np.eye(3), -axis, axis=0)
        for side in 1, -1:
            for x, y in (-1, -1), (1, -1), (1, 1), (-1, 1):
                corner = (side * normal + side * x * across + y * up) * (0.3, 0.3, depth)
                vertices.append([*corner, *side * normal])
    return np.array(vertices, np.float32)


def placed(number: int) -> NDArray[np.float32]:
    cos, sin = np.cos(number), np.sin(number)
    turn = np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])
    matrix = np.eye(4, dtype=np.float32)
    matrix[:3, :3] = np.array([[1, 0, 0], [0, 0.8, -0.6], [0, 0.6, 0.8]]) @ turn
    matrix[:2, 3] = number % COLUMNS - (COLUMNS - 1) / 2, number // COLUMNS - (ROWS - 1) / 2
    return matrix


def measure(picture: str) -> Figures:
    """Each draw binds its mesh and its texture, and sets three uniforms."""
    from OpenGL import GL, osmesa
    from OpenGL.GL.shaders import compileProgram, compileShader

    pixels = np.zeros((HEIGHT, WIDTH, 4), np.uint8)
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 8, 0, None)
    osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, WIDTH, HEIGHT)
    stages = (VERTEX, GL.GL_VERTEX_SHADER), (FRAGMENT, GL.GL_FRAGMENT_SHADER)
    program = compileProgram(*(compileShader(*stage) for stage in stages))
    camera, model, tint, ambient = (
        GL.glGetUniformLocation(program, name) for name in ("camera", "model", "tint", "ambient")
    )
    indices = (np.arange(0, 24, 4)[:, None] + [0, 1, 2, 0, 2, 3]).astype(np.uint16)
    meshes, textures = GL.glGenVertexArrays(4).tolist(), GL.glGenTextures(3).tolist()
    for number, mesh in enumerate(meshes):
        GL.glBindVertexArray(mesh)
        vertices = box(0.15 + 0.05 * number)
        for target, data in (GL.GL_ARRAY_BUFFER, vertices), (GL.GL_ELEMENT_ARRAY_BUFFER, indices):
            GL.glBindBuffer(target, GL.glGenBuffers(1))
            GL.glBufferData(target, data.nbytes, data, GL.GL_STATIC_DRAW)
        for index in 0, 1:
            GL.glEnableVertexAttribArray(index)
            GL.glVertexAttribPointer(index, 3, GL.GL_FLOAT, False, 24, ctypes.c_void_p(12 * index))
    for number, texture in enumerate(textures):
        texels = np.random.default_rng(number).integers(160, 256, (4, 4, 4), np.uint8)
        GL.glBindTexture(GL.GL_TEXTURE_2D, texture)
        GL.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR)
        layout = GL.GL_RGBA, GL.GL_UNSIGNED_BYTE
        GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, 4, 4, 0, *layout, texels)
    things = [
        (meshes[n % 4], textures[n % 3], placed(n), (n % 7 / 7, n % 5 / 5, 0.8))
        for n in range(COLUMNS * ROWS)
    ]
    GL.glEnable(GL.GL_DEPTH_TEST)
    GL.glEnable(GL.GL_CULL_FACE)
    times = []
    for frame in range(8):
        began = time.perf_counter()
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glUseProgram(program)
        GL.glUniformMatrix4fv(camera, 1, True, np.diag([2 / COLUMNS, 2 / ROWS, -0.5, 1]))
        for mesh, texture, matrix, color in things:
            GL.glBindVertexArray(mesh)
            GL.glBindTexture(GL.GL_TEXTURE_2D, texture)
            GL.glUniformMatrix4fv(model, 1, True, matrix)
            GL.glUniform3fv(tint, 1, color)
            GL.glUniform1f(ambient, 0.1 + frame / 100)
            GL.glDrawElements(GL.GL_TRIANGLES, 36, GL.GL_UNSIGNED_SHORT, None)
        GL.glFinish()
        times.append(time.perf_counter() - began)
    np.save(picture, pixels)
    return {"frame": min(times[1:])}


def run(bench: Bench) -> None:
    bench.table("Shader draws from Python", ["frame", *RACE_COLUMNS])
    ours, theirs = (Side(measure, [], {"PYOPENGL_PLATFORM": name}) for name in ("swgl", "osmesa"))
    result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
    bench.row("2,000 draws", *result.cells())
    bench.ratios.setdefault("PyOpenGL", {})["2,000 shader draws"] = result.ratio
    bench.require(result.differing <= MOST_DIFFERENT, "PyOpenGL's shader draws: the same picture")
    bench.require(result.ratio >= 4, "PyOpenGL's shader draws: at least 4x")
