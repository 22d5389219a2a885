"""Turns one of random_states.py's combinations into GL calls."""

import ctypes
from typing import Any

import numpy as np
from OpenGL import GL
from OpenGL.GL import shaders

FLOATS_A_VERTEX = 14  # position 4, colour 4, texture coordinates 3, normal 3
TEXTURE_SIZES = {"1D": (256,), "2D": (256, 256), "3D": (32, 32, 32), "CUBE_MAP": (64, 64)}
SAMPLERS = {"1D": ("1D", "s"), "2D": ("2D", "st"), "3D": ("3D", "stp"), "CUBE_MAP": ("Cube", "stp")}
BLENDS = {
    "blend": "SRC_ALPHA ONE_MINUS_SRC_ALPHA SRC_ALPHA ONE_MINUS_SRC_ALPHA",
    "add": "ONE ONE ONE ONE",
    "multiply": "DST_COLOR ZERO DST_COLOR ZERO",
    "separate": "SRC_ALPHA ONE_MINUS_SRC_ALPHA ONE ONE_MINUS_SRC_ALPHA",
    "max": "ONE ONE ONE ONE",
}
VERTEX_SHADER = """#version 120
varying vec3 normal, place;
void main() {
    gl_Position = gl_ClipVertex = gl_Vertex;
    gl_FrontColor = gl_Color;
    normal = gl_Normal;
    place = gl_MultiTexCoord0.stp;
}"""
LIGHT = """
    vec3 n = normalize(normal);
    color.rgb = color.rgb * max(dot(n, vec3(0.6, 0, 0.8)), 0.2) + pow(max(n.z, 0.0), 30.0);"""


def enum(name: str) -> Any:
    return getattr(GL, f"GL_{name}")


def make_vertices(shape: str, seed: int, width: int, height: int) -> np.ndarray:
    """Enough primitives to cover the frame about twice, or 20,000 if they are tiny."""
    kind, size = shape.split()[0], int(shape.split()[1])
    corners, area = {"triangles": (3, size * size / 3), "points": (1, size * size)}.get(
        kind, (2, 4 * size)
    )
    count = int(np.clip(2 * width * height / area, 8, 20_000))
    random = np.random.default_rng(seed)
    angles = random.uniform(0, 7, (count, 1)) + np.arange(corners) * 2 * np.pi / corners
    angles *= random.choice([-1, 1], (count, 1))
    offsets = np.stack([np.cos(angles), np.sin(angles)], axis=2) * size / 2
    pixels = random.uniform(0, 1, (count, 1, 2)) * (width, height) + offsets * (corners > 1)
    vertices = random.uniform(0, 1, (count, corners, FLOATS_A_VERTEX))
    vertices[..., :2] = 2 * pixels / (width, height) - 1
    vertices[..., 2] = random.uniform(-0.8, 0.8, (count, 1)) + 0.1 * vertices[..., 2]
    vertices[..., 3] = 1
    vertices[..., :4] *= random.uniform(1, 1.5, (count, corners, 1))
    vertices[..., 8:10] = offsets / random.choice([100, 256, 600])
    vertices[..., 8:11] = vertices[..., 8:11] * (1, 1, 0) + random.uniform(0, 1, (count, 1, 3))
    return vertices.astype(np.float32).reshape(-1, FLOATS_A_VERTEX)


class Scene:
    def __init__(self, case: dict[str, str], seed: int, width: int, height: int) -> None:
        self.case, self.size = case, (width, height)
        self.attach_buffers()
        self.count = self.load_vertices(make_vertices(case["shape"], seed, width, height))
        kind, size = case["shape"].split()
        self.mode = enum(kind.removeprefix("wide_").upper())
        GL.glPointSize(int(size) if kind == "points" else 1)
        GL.glEnable(GL.GL_POINT_SPRITE)  # or a multisampled point is round, but square in Mesa
        GL.glLineWidth(3 if kind == "wide_lines" else 1)
        if case["texture"]:
            self.load_texture()
        self.set_stages()
        self.set_stencil()
        self.set_output()
        self.set_extra()

    def attach_buffers(self) -> None:
        case = self.case
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, GL.glGenFramebuffers(1))
        formats = {GL.GL_COLOR_ATTACHMENT0: case["target"]}
        if case["depth"] or case["stencil"]:
            formats[GL.GL_DEPTH_STENCIL_ATTACHMENT] = case["depth"] or "DEPTH24_STENCIL8"
        for point, name in formats.items():
            GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, buffer := GL.glGenRenderbuffers(1))
            samples = 4 if case["samples"] else 0
            GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, samples, enum(name), *self.size)
            GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, point, GL.GL_RENDERBUFFER, buffer)
        if case["depth"]:
            GL.glEnable(GL.GL_DEPTH_TEST)
        GL.glEnable(GL.GL_FRAMEBUFFER_SRGB)
        GL.glClearColor(0.5, 0.6, 0.7, 1)

    def load_vertices(self, vertices: np.ndarray) -> int:
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, GL.glGenBuffers(1))
        GL.glBufferData(GL.GL_ARRAY_BUFFER, vertices, GL.GL_STATIC_DRAW)
        stride = 4 * FLOATS_A_VERTEX
        GL.glVertexPointer(4, GL.GL_FLOAT, stride, None)
        GL.glColorPointer(4, GL.GL_FLOAT, stride, ctypes.c_void_p(16))
        GL.glTexCoordPointer(3, GL.GL_FLOAT, stride, ctypes.c_void_p(32))
        GL.glNormalPointer(GL.GL_FLOAT, stride, ctypes.c_void_p(44))
        for array in "VERTEX", "COLOR", "TEXTURE_COORD", "NORMAL":
            GL.glEnableClientState(enum(f"{array}_ARRAY"))
        return len(vertices)

    def load_texture(self) -> None:
        case = self.case
        target, size = enum(f"TEXTURE_{case['dimensions']}"), TEXTURE_SIZES[case["dimensions"]]
        texels = (160 + 90 * np.sin(np.indices((*size, 4)).sum(axis=0) / 9)).astype(np.uint8)
        is_cube = target == GL.GL_TEXTURE_CUBE_MAP
        for face in (
            [GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X + i for i in range(6)] if is_cube else [target]
        ):
            specify = getattr(GL, f"glTexImage{len(size)}D")
            specify(
                face, 0, enum(case["texture"]), *size, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, texels
            )
        GL.glGenerateMipmap(target)
        GL.glTexParameteri(target, GL.GL_TEXTURE_MIN_FILTER, enum(case["filter"]))
        GL.glTexParameteri(target, GL.GL_TEXTURE_MAG_FILTER, enum(case["filter"].split("_")[0]))
        for axis in "STR":
            GL.glTexParameteri(target, enum(f"TEXTURE_WRAP_{axis}"), enum(case["wrap"]))
        GL.glEnable(target)

    def set_stages(self) -> None:
        stages = self.case["stages"]
        if stages == "lighting":
            for switch in GL.GL_LIGHTING, GL.GL_LIGHT0, GL.GL_COLOR_MATERIAL, GL.GL_NORMALIZE:
                GL.glEnable(switch)
        elif stages == "fog":
            GL.glEnable(GL.GL_FOG)
        elif stages:
            sampler, axes = SAMPLERS[self.case["dimensions"] or "2D"]
            lookup = f" * texture{sampler}(image, place.{axes})" if self.case["texture"] else ""
            source = (
                f"#version 120\nvarying vec3 normal, place; uniform sampler{sampler} image;\n"
                f"void main() {{ vec4 color = gl_Color{lookup};"
                f"{LIGHT if stages == 'lit_shader' else ''} gl_FragColor = color; }}"
            )
            vertex = shaders.compileShader(VERTEX_SHADER, GL.GL_VERTEX_SHADER)
            fragment = shaders.compileShader(source, GL.GL_FRAGMENT_SHADER)
            GL.glUseProgram(shaders.compileProgram(vertex, fragment))

    def set_stencil(self) -> None:
        stencil = self.case["stencil"]
        if stencil:
            GL.glEnable(GL.GL_STENCIL_TEST)
            GL.glStencilOp(GL.GL_KEEP, GL.GL_KEEP, GL.GL_INCR_WRAP)
        if stencil == "stencil_test":
            GL.glStencilFunc(GL.GL_GREATER, 2, 255)
        elif stencil == "stencil_two_sided":
            GL.glStencilOpSeparate(GL.GL_BACK, GL.GL_KEEP, GL.GL_DECR_WRAP, GL.GL_KEEP)

    def set_output(self) -> None:
        output = self.case["output"]
        if output in BLENDS:
            GL.glEnable(GL.GL_BLEND)
            GL.glBlendFuncSeparate(*map(enum, BLENDS[output].split()))
            GL.glBlendEquation(GL.GL_MAX if output == "max" else GL.GL_FUNC_ADD)
        elif output == "xor":
            GL.glEnable(GL.GL_COLOR_LOGIC_OP)
            GL.glLogicOp(GL.GL_XOR)
        elif output == "mask":
            GL.glColorMask(True, False, True, False)

    def set_extra(self) -> None:
        extra = self.case["extra"]
        GL.glAlphaFunc(GL.GL_GREATER, 0.3)
        GL.glClipPlane(GL.GL_CLIP_PLANE0, (1, 1, 0, 0.8))
        GL.glScissor(30, 30, self.size[0] - 75, self.size[1] - 75)
        GL.glPolygonStipple(bytes([0x55] * 4 + [0xAA] * 4) * 16)
        GL.glPolygonOffset(1, 1)
        if extra == "flat":
            GL.glShadeModel(GL.GL_FLAT)
        elif extra == "wireframe":
            GL.glPolygonMode(GL.GL_FRONT_AND_BACK, GL.GL_LINE)
        elif extra:
            GL.glEnable(enum(extra))

    def draw(self) -> None:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT | GL.GL_STENCIL_BUFFER_BIT)
        GL.glDrawArrays(self.mode, 0, self.count)
        GL.glFinish()

    def show(self) -> None:
        """Copy the picture to the window."""
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, 0)
        box = (0, 0, *self.size)
        GL.glBlitFramebuffer(*box, *box, GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)
        GL.glFinish()
