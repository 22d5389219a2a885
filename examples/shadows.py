"""Shadow mapping, bloom and tone mapping in OpenGL 3.3's core profile: an ordinary glfw program.

    swgl run examples/shadows.py -o shadows.png

A frame has four passes: the depth as the sun sees it; the lit scene, in floating-point colour; a
blur of its brightest parts; and the final picture. Drag to walk around, and press Escape to quit.
"""

import glfw
import numpy as np
from OpenGL.GL import *
from OpenGL.GL.shaders import compileProgram, compileShader

SHADOW_SIZE = 2048
SUN = np.array([-0.78, 0.46, -0.42]) / np.linalg.norm([-0.78, 0.46, -0.42])
LAMP = np.array([0, 1.75, 0])

PLACE_VERTICES = """#version 330 core
uniform mat4 camera, model, sun_camera;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
out vec3 place, facing, sun_place;

void main() {
    place = (model * vec4(position, 1)).xyz;
    facing = normalize(transpose(inverse(mat3(model))) * normal);
    // Looking the shadow up a little outside the surface keeps it from shadowing itself.
    sun_place = (sun_camera * vec4(place + 0.03 * facing, 1)).xyz * 0.5 + 0.5;
    gl_Position = camera * vec4(place, 1);
}
"""
DEPTH_ONLY = "#version 330 core\nvoid main() {}"
SKY = """
uniform vec3 sun;

vec3 sky(vec3 direction) {
    float height = max(direction.y, 0.0), towards_sun = max(dot(direction, sun), 0.0);
    vec3 color = mix(vec3(0.03, 0.08, 0.26), vec3(0.75, 0.30, 0.20), exp(-16.0 * height));
    return color + vec3(2.4, 1.0, 0.3) * pow(towards_sun, 7.0);
}
"""
LIGHT_SURFACES = f"""#version 330 core
{SKY}
uniform sampler2DShadow shadow_map;
uniform vec3 eye, lamp, albedo, glow;
uniform float metal;
in vec3 place, facing, sun_place;
out vec4 color;

float sunlit() {{
    float sum = 0.0;
    for (int y = -1; y <= 1; y++)
        for (int x = -1; x <= 1; x++)
            sum += texture(shadow_map, sun_place + vec3(x, y, 0) * 1.2 / {SHADOW_SIZE});
    return sun_place.z > 1.0 ? 1.0 : sum / 9.0;
}}

void main() {{
    vec3 normal = normalize(facing), view = normalize(eye - place), to_lamp = lamp - place;
    vec3 sunlight = vec3(3.6, 2.0, 1.0) * sunlit();
    vec3 lamplight = vec3(0.5, 2.0, 2.6) / dot(to_lamp, to_lamp);
    vec3 ambient = mix(vec3(0.16, 0.11, 0.10), vec3(0.13, 0.18, 0.34), normal.y * 0.5 + 0.5);
    vec3 diffuse = ambient + sunlight * max(dot(normal, sun), 0.0)
        + lamplight * max(dot(normal, normalize(to_lamp)), 0.0);

    vec3 mirrored = reflect(-view, normal);
    float skyward = smoothstep(-0.15, 0.05, mirrored.y);
    vec3 surroundings = mix(vec3(0.35, 0.22, 0.15), 1.5 * sky(mirrored), skyward);
    vec3 shine = surroundings + sunlight * 3.0 * pow(max(dot(mirrored, sun), 0.0), 60.0)
        + lamplight * 2.0 * pow(max(dot(mirrored, normalize(to_lamp)), 0.0), 12.0);

    vec3 lit = albedo * mix(diffuse, shine + 0.15 * diffuse, metal) + glow;
    float haze = smoothstep(12.0, 60.0, distance(eye, place));
    color = vec4(mix(lit, sky(-view), haze), 1);
}}
"""
COVER_WINDOW = """#version 330 core
out vec2 at;

void main() {
    at = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(at * 2.0 - 1.0, 1, 1);
}
"""
PAINT_SKY = f"""#version 330 core
{SKY}
uniform mat4 to_direction;
in vec2 at;
out vec4 color;

void main() {{
    color = vec4(sky(normalize((to_direction * vec4(at * 2.0 - 1.0, 1, 1)).xyz)), 1);
}}
"""
BLUR = """#version 330 core
uniform sampler2D image;
uniform vec2 stride;
uniform float threshold;
in vec2 at;
out vec4 color;

void main() {
    vec4 sum = vec4(0);
    for (int i = -8; i <= 8; i++) {
        vec3 excess = max(texture(image, at + i * stride).rgb - threshold, 0.0);
        sum += exp(-0.04 * i * i) * vec4(excess, 1);
    }
    color = sum / sum.a;
}
"""
DEVELOP = """#version 330 core
uniform sampler2D scene, bloom;
in vec2 at;
out vec4 color;

void main() {
    vec3 light = texture(scene, at).rgb + 0.6 * texture(bloom, at).rgb;
    light *= 1.0 - 0.9 * dot(at - 0.5, at - 0.5);  // a vignette
    vec3 exposed = 1.0 - exp(-1.15 * light);
    color = vec4(pow(mix(exposed, smoothstep(0.0, 1.0, exposed), 0.35), vec3(1.0 / 2.2)), 1);
}
"""


def unit(vectors):
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9)


def look_at(eye, target):
    back = unit(eye - target)
    right = unit(np.cross([0, 1, 0], back))
    matrix = np.eye(4)
    matrix[:3, :3] = right, np.cross(back, right), back
    matrix[:3, 3] = -matrix[:3, :3] @ eye
    return matrix


def perspective(aspect, zoom=3.25, near=0.5, far=100):
    depth = np.array([0, 0, far + near, 2 * far * near]) / (near - far)
    return np.array([[zoom / aspect, 0, 0, 0], [0, zoom, 0, 0], depth, [0, 0, -1, 0]])


def placed(position, size, tilt=0.0, turn=0.0):
    (cos, sin), (cos_turn, sin_turn) = ((np.cos(a), np.sin(a)) for a in (tilt, turn))
    around_x = [[1, 0, 0], [0, cos, -sin], [0, sin, cos]]
    around_y = [[cos_turn, 0, sin_turn], [0, 1, 0], [-sin_turn, 0, cos_turn]]
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = np.array(around_y) @ around_x * size, position
    return matrix


class Lathed:
    """The mesh that an outline of (radius, height) points sweeps around the y axis."""

    def __init__(self, outline, smooth, sides=64):
        outline = np.array(outline, float)
        if smooth:
            along = unit(np.gradient(outline, axis=0))
        else:  # each point twice, so that its two faces have their own normals
            along = unit(np.diff(outline, axis=0)).repeat(2, axis=0)
            outline = outline.repeat(2, axis=0)[1:-1]
        angles = np.linspace(0, 2 * np.pi, sides + 1)
        spokes = np.stack([np.cos(angles), 0 * angles, -np.sin(angles)], axis=-1)

        def swept(points):
            return points[:, :1, None] * spokes + points[:, 1:, None] * np.array([0, 1, 0])

        vertices = np.concatenate([swept(outline), swept(along[:, ::-1] * [1, -1])], axis=-1)
        grid = np.arange(len(outline) * (sides + 1), dtype=np.uint32).reshape(-1, sides + 1)
        a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
        indices = np.stack([a, b, c, a, c, d], axis=-1)
        self.count, self.array = indices.size, glGenVertexArrays(1)
        glBindVertexArray(self.array)
        for target, data in (
            (GL_ARRAY_BUFFER, vertices.astype(np.float32)),
            (GL_ELEMENT_ARRAY_BUFFER, indices),
        ):
            glBindBuffer(target, glGenBuffers(1))
            glBufferData(target, data.nbytes, data, GL_STATIC_DRAW)
        for index in 0, 1:
            glEnableVertexAttribArray(index)
            glVertexAttribPointer(index, 3, GL_FLOAT, False, 24, GLvoidp(12 * index))

    def draw(self):
        glBindVertexArray(self.array)
        glDrawElements(GL_TRIANGLES, self.count, GL_UNSIGNED_INT, None)


class Program:
    def __init__(self, vertex, fragment):
        stages = (vertex, GL_VERTEX_SHADER), (fragment, GL_FRAGMENT_SHADER)
        self.name = compileProgram(*(compileShader(*stage) for stage in stages))

    def use(self, **uniforms):
        glUseProgram(self.name)
        units = iter(range(16))
        for name, value in uniforms.items():
            location = glGetUniformLocation(self.name, name)
            if isinstance(value, Target):
                glActiveTexture(GL_TEXTURE0 + (texture_unit := next(units)))
                glBindTexture(GL_TEXTURE_2D, value.texture)
                glUniform1i(location, texture_unit)
            elif np.ndim(value) == 2:
                glUniformMatrix4fv(location, 1, True, np.asarray(value, np.float32))
            else:
                numbers = np.ravel(value).tolist()
                (glUniform1f, glUniform2f, glUniform3f)[len(numbers) - 1](location, *numbers)


class Target:
    """A texture to draw on."""

    def __init__(self, width, height, depth_only=False):
        self.size = width, height
        self.texture, self.framebuffer = glGenTextures(1), glGenFramebuffers(1)
        glBindTexture(GL_TEXTURE_2D, self.texture)
        glBindFramebuffer(GL_FRAMEBUFFER, self.framebuffer)
        storage, layout, attachment = GL_RGBA16F, GL_RGBA, GL_COLOR_ATTACHMENT0
        if depth_only:
            storage, layout = GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT
            attachment = GL_DEPTH_ATTACHMENT
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE)
            glDrawBuffer(GL_NONE)
            glReadBuffer(GL_NONE)
        glTexImage2D(GL_TEXTURE_2D, 0, storage, width, height, 0, layout, GL_FLOAT, None)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
        for side in GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T:
            glTexParameteri(GL_TEXTURE_2D, side, GL_CLAMP_TO_EDGE)
        glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, self.texture, 0)

    def bind(self):
        glBindFramebuffer(GL_FRAMEBUFFER, self.framebuffer)
        glViewport(0, 0, *self.size)


def multisampled_framebuffer(width, height):
    framebuffer = glGenFramebuffers(1)
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer)
    for storage, attachment in (
        (GL_RGBA16F, GL_COLOR_ATTACHMENT0),
        (GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT),
    ):
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer := glGenRenderbuffers(1))
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, storage, width, height)
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer)
    return framebuffer


class Scene:
    def __init__(self, width, height):
        self.size = width, height
        arc = np.linspace(-np.pi / 2, np.pi / 2, 25)
        circle = np.linspace(-np.pi, np.pi, 17)
        self.ball = Lathed(np.c_[np.cos(arc), np.sin(arc)], smooth=True, sides=48)
        self.ring = Lathed(np.c_[1 + 0.05 * np.cos(circle), 0.05 * np.sin(circle)], smooth=True)
        steps = [(4.5, 0), (4.5, 0.15), (4.1, 0.15), (4.1, 0.3), (0.8, 0.3), (0.7, 0.45), (0, 0.45)]
        self.terrace = Lathed(steps, smooth=False, sides=96)
        self.ground = Lathed([(60, 0), (0, 0)], smooth=False)
        base = [(0.32, 0), (0.32, 0.12), (0.21, 0.22), (0.17, 0.88), (0.27, 0.94), (0.27, 1)]
        self.column = Lathed([*base, (0, 1)], smooth=False, sides=24)
        self.cast, self.light = (Program(PLACE_VERTICES, f) for f in (DEPTH_ONLY, LIGHT_SURFACES))
        self.sky, self.blur, self.develop = (
            Program(COVER_WINDOW, fragment) for fragment in (PAINT_SKY, BLUR, DEVELOP)
        )
        self.shadow_map = Target(SHADOW_SIZE, SHADOW_SIZE, depth_only=True)
        self.samples, self.lit = multisampled_framebuffer(width, height), Target(width, height)
        self.blurs = [Target(max(width // 4, 1), max(height // 4, 1)) for _ in range(2)]

    def things(self, time):
        """Yield each mesh with its place and its material."""
        stone = {"albedo": (0.55, 0.47, 0.40), "metal": 0, "glow": (0, 0, 0)}
        gold = stone | {"albedo": (1.0, 0.72, 0.30), "metal": 1}
        yield self.ball, placed(LAMP, 0.36), stone | {"glow": (1.5, 7, 9)}
        for number, radius in enumerate((0.65, 0.9, 1.15)):
            spin = time * (0.9 - 0.25 * number) + 2.1 * number
            yield self.ring, placed(LAMP, radius, 0.5 + 0.45 * number, spin), gold
        for number in range(9):
            angle, height = 2 * np.pi * (number + 0.3) / 9, 1.2 + 1.1 * (number * 4 % 9) / 8
            foot = np.array([3.4 * np.cos(angle), 0.3, 3.4 * np.sin(angle)])
            paint = 0.5 + 0.42 * np.cos(angle + np.array([0, 2.1, 4.2]))
            yield self.column, placed(foot, (1, height, 1)), stone
            top = foot + np.array([0, height + 0.27, 0])
            yield self.ball, placed(top, 0.27), stone | {"albedo": paint, "metal": 0.6}
        yield self.terrace, np.eye(4), stone
        yield self.ground, np.eye(4), stone | {"albedo": (0.13, 0.10, 0.11)}

    def draw(self, time, bearing):
        things = list(self.things(time))
        sun_camera = np.diag([1 / 9, 1 / 6, -1 / 20, 1]) @ look_at(np.zeros(3), -SUN)
        self.shadow_map.bind()
        glEnable(GL_DEPTH_TEST)
        glEnable(GL_CULL_FACE)
        glClear(GL_DEPTH_BUFFER_BIT)
        for mesh, model, _ in things[:-1]:  # the ground casts none
            self.cast.use(camera=sun_camera, model=model)
            mesh.draw()
        self.draw_lit(things, sun_camera, bearing)
        self.post_process()

    def draw_lit(self, things, sun_camera, bearing):
        width, height = self.size
        eye = np.array([11 * np.sin(bearing), 3.3, 11 * np.cos(bearing)])
        lens, target = perspective(width / height), np.array([0, 1.1, 0])
        glBindFramebuffer(GL_FRAMEBUFFER, self.samples)
        glViewport(0, 0, width, height)
        glClear(GL_DEPTH_BUFFER_BIT)
        self.light.use(camera=lens @ look_at(eye, target), eye=eye, sun=SUN, lamp=LAMP)
        self.light.use(sun_camera=sun_camera, shadow_map=self.shadow_map)
        for mesh, model, material in things:
            self.light.use(model=model, **material)
            mesh.draw()
        glDepthFunc(GL_LEQUAL)
        self.sky.use(sun=SUN, to_direction=np.linalg.inv(lens @ look_at(np.zeros(3), target - eye)))
        glDrawArrays(GL_TRIANGLES, 0, 3)
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, self.lit.framebuffer)
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST)

    def post_process(self):
        width, height = self.size
        across, down = self.blurs
        glDisable(GL_DEPTH_TEST)
        across.bind()
        self.blur.use(image=self.lit, stride=(0.009 * height / width, 0), threshold=1.3)
        glDrawArrays(GL_TRIANGLES, 0, 3)
        down.bind()
        self.blur.use(image=across, stride=(0, 0.009), threshold=0)
        glDrawArrays(GL_TRIANGLES, 0, 3)
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        glViewport(0, 0, width, height)
        self.develop.use(scene=self.lit, bloom=down)
        glDrawArrays(GL_TRIANGLES, 0, 3)


def main():
    glfw.init()
    glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
    glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
    glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
    glfw.window_hint(glfw.RESIZABLE, False)
    window = glfw.create_window(800, 450, "Shadows", None, None)
    glfw.make_context_current(window)
    scene = Scene(*glfw.get_framebuffer_size(window))
    bearing, last_x = 0.33, 0.0
    while not glfw.window_should_close(window) and not glfw.get_key(window, glfw.KEY_ESCAPE):
        glfw.poll_events()
        x, _ = glfw.get_cursor_pos(window)
        if glfw.get_mouse_button(window, glfw.MOUSE_BUTTON_LEFT):
            bearing -= (x - last_x) / 200
        last_x = x
        scene.draw(glfw.get_time(), bearing)
        glfw.swap_buffers(window)
    glfw.terminate()


if __name__ == "__main__":
    main()
