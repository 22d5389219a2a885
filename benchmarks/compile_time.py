"""The time from GLSL source to a first picture, for a large shader and for ten times as much."""

import time

import numpy as np
from measuring import Bench, Figures, Side, race

SIZE, ROUNDS, TOLERANCE, MOST_DIFFERENT = 32, 2, 3, 0.01
LAYERS = 16  # about 450 lines, as long as the fragment shaders of pyrender and VTK

VERTEX = """#version 330 compatibility
out vec3 position;
void main() { gl_Position = gl_Vertex; position = gl_Vertex.xyz; }
"""
HEAD = """#version 330
struct Light { vec3 position, color; };
uniform Light light = Light(vec3(1, 2, 3), vec3(0.9, 0.8, 0.7));
uniform float roughness = 0.4;
uniform sampler2D image;
in vec3 position;
out vec4 result;
#define SATURATE(x) clamp(x, 0.0, 1.0)
"""
# Each layer has other constants, so that no compiler can merge them.
LAYER = """
vec3 layer_NUMBER(vec3 below)
{
    const float phase = NUMBER.0 * 0.37;
    vec3 normal = normalize(vec3(sin(position.xy * 2.0 + phase), 1.5));
    vec3 to_light = light.position + cos(phase) - position;
    vec3 incoming = normalize(to_light);
    vec3 halfway = normalize(incoming + vec3(0, 0, 1));
    float facing = SATURATE(dot(normal, incoming));
    float alignment = SATURATE(dot(normal, halfway));
    float alpha = roughness * roughness + 0.1 * fract(phase);
    float spread = alignment * alignment * (alpha * alpha - 1.0) + 1.0;
    float distribution = alpha * alpha / (3.14159 * spread * spread);
    float masking = facing / mix(facing, 1.0, alpha / 2.0);
    vec3 fresnel = mix(vec3(0.04), vec3(1), pow(1.0 - SATURATE(halfway.z), 5.0));
    vec3 albedo = vec3(0.5);
    for (int i = 0; i < 2; i++) {
        albedo += 0.1 * texture(image, position.xy * phase + float(i)).rgb;
    }
    vec3 color = albedo * (1.0 - fresnel) * facing;
    if (facing > 0.2 + 0.1 * fract(phase)) {
        color += distribution * masking * fresnel;
    }
    color *= light.color * 12.0 / dot(to_light, to_light);
    return mix(below, color, 0.25);
}
"""


def fragment_shader(layers: int) -> str:
    functions = "".join(LAYER.replace("NUMBER", str(n)) for n in range(layers))
    calls = "".join(f"    color = layer_{n}(color);\n" for n in range(layers))
    main = f"void main()\n{{\n    vec3 color = vec3(0);\n{calls}    result = vec4(color, 1);\n}}\n"
    return HEAD + functions + main


def measure(picture: str, layers: int) -> Figures:
    """llvmpipe makes its machine code at the first draw, so that is timed as well."""
    from OpenGL import GL, osmesa

    pixels = np.zeros((SIZE, SIZE, 4), np.uint8)
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 0, 0, 0, None)
    osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, SIZE, SIZE)
    for fragment in fragment_shader(1), fragment_shader(layers):  # the first is to warm up
        began = time.perf_counter()
        program = GL.glCreateProgram()
        for stage, source in (GL.GL_VERTEX_SHADER, VERTEX), (GL.GL_FRAGMENT_SHADER, fragment):
            shader = GL.glCreateShader(stage)
            GL.glShaderSource(shader, source)
            GL.glCompileShader(shader)
            GL.glAttachShader(program, shader)
        GL.glLinkProgram(program)
        linked = time.perf_counter()
        GL.glUseProgram(program)
        GL.glRectf(-1, -1, 1, 1)
        GL.glFinish()
        drawn = time.perf_counter()
    np.save(picture, pixels)
    return {"link": linked - began, "frame": drawn - began}


def run(bench: Bench) -> None:
    columns = ["swgl links, ms", "Mesa links, ms", "swgl draws, ms", "llvmpipe draws, ms", "ratio"]
    bench.table("From source to the first picture", ["lines", *columns, "pixels differing"])
    times = []
    for layers in LAYERS, 10 * LAYERS:
        ours, theirs = (
            Side(measure, [layers], {"PYOPENGL_PLATFORM": name}) for name in ("swgl", "osmesa")
        )
        result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
        lines = fragment_shader(layers).count("\n")
        links = (f"{side['link'] * 1e3:.2f}" for side in (result.ours, result.theirs))
        bench.row(f"{lines:,}", *links, *result.cells())
        bench.require(result.differing <= MOST_DIFFERENT, f"{lines} lines: the same picture")
        bench.require(result.ratio >= 1, f"{lines} lines: at least 1x")
        times.append(result.ours["link"])
    bench.require(times[1] <= 12 * times[0], "ten times the source: at most 12 times the time")
