"""moderngl: a standalone EGL context, and a textured fan."""

import sys

import moderngl
import numpy as np
from PIL import Image

context = moderngl.create_context(standalone=True, backend="egl")
program = context.program(
    vertex_shader="""#version 330
in vec2 position; in vec3 colour; out vec3 c; out vec2 uv;
void main() { c = colour; uv = position * 3.0; gl_Position = vec4(position, 0, 1); }""",
    fragment_shader="""#version 330
uniform sampler2D image; in vec3 c; in vec2 uv; out vec4 result;
void main() { result = vec4(c * texture(image, uv).r, 1); }""",
)
rows = [[0, 0, 1, 1, 1]] + [
    [0.9 * np.cos(a), 0.9 * np.sin(a), *(0.5 + 0.5 * np.cos(a + np.array([0, 2.1, 4.2])))]
    for a in np.linspace(0, 2 * np.pi, 7)
]
texture = context.texture((2, 2), 1, bytes([255, 120, 120, 255]))
texture.filter = (moderngl.NEAREST,) * 2
texture.use()
array = context.vertex_array(
    program, context.buffer(np.array(rows, "f4").tobytes()), "position", "colour"
)
target = context.simple_framebuffer((320, 240))
target.use()
target.clear(0.1, 0.1, 0.25, 1)
array.render(moderngl.TRIANGLE_FAN)
Image.frombytes("RGB", target.size, target.read(), "raw", "RGB", 0, -1).save(sys.argv[1])
