/* Other kinds of shader: long, branching, looping, or heavy with texture reads. */
#include "shaders.c"

static void draw_cover(int n) { glUniform1f(uniform("time"), n), glDrawArrays(GL_TRIANGLES, 0, 3); }

/* NAME is one fragment shader over the whole frame, with a picture on texture unit 0. */
#define EFFECT(name, ...) \
    void name##_setup(int w, int h) { texture(1024, GL_LINEAR, 1), program(COVER, NULL, GLSL(330, \
        in vec2 uv; out vec4 color; uniform float time; uniform sampler2D image; __VA_ARGS__)); } \
    void name##_frame(int n) { draw_cover(n); }

EFFECT(tone_mapping,
    void main() {
        vec3 c = texture(image, uv).rgb * (1.5 + 0.01 * time);
        c = clamp(c * (2.51 * c + 0.03) / (c * (2.43 * c + 0.59) + 0.14), 0.0, 1.0);
        color = vec4(pow(c, vec3(1.0 / 2.2)) * smoothstep(0.9, 0.3, length(uv - 0.5)), 1.0);
    })

EFFECT(gaussian,
    uniform int radius = 6;
    uniform float weights[7] = float[](0.16, 0.15, 0.12, 0.08, 0.04, 0.02, 0.01);
    void main() {
        vec3 sum = weights[0] * texture(image, uv).rgb;
        for (int i = 1; i <= radius; i++) {
            vec2 offset = vec2(i, 0) / vec2(textureSize(image, 0));
            sum += weights[i] * (texture(image, uv + offset).rgb + texture(image, uv - offset).rgb);
        }
        color = vec4(sum, 1.0);
    })

EFFECT(clouds,
    float hash(vec2 p) { return fract(0.1031 * mod((34.0 * p.x + 1.0) * p.x + 57.0 * p.y * p.y, 289.0)); }
    float noise(vec2 p) {
        vec2 i = floor(p), f = fract(p), u = f * f * (3.0 - 2.0 * f);
        return mix(mix(hash(i), hash(i + vec2(1, 0)), u.x), mix(hash(i + vec2(0, 1)), hash(i + 1.0), u.x), u.y);
    }
    void main() {
        vec2 p = 4.0 * uv + 0.01 * time;
        float sum = 0.0, amplitude = 0.5;
        for (int octave = 0; octave < 6; octave++)
            sum += amplitude * noise(p), p = mat2(1.6, 1.2, -1.2, 1.6) * p, amplitude *= 0.5;
        color = vec4(mix(vec3(0.2, 0.4, 0.8), vec3(1.0), smoothstep(0.3, 0.8, sum)), 1.0);
    })

EFFECT(plasma,
    void main() {
        vec2 p = 8.0 * uv;
        float v = sin(p.x + time) + sin(0.5 * (p.y + time)) + sin(length(p + vec2(sin(time), cos(time))));
        v += cos(3.0 * atan(p.y - 4.0, p.x - 4.0)) * exp(-0.1 * dot(p - 4.0, p - 4.0));
        color = vec4(0.5 + 0.5 * cos(v + vec3(0.0, 2.0, 4.0)), 1.0);
    })

EFFECT(mandelbrot,
    void main() {
        vec2 c = vec2(3.2, 1.8) * uv - vec2(2.2, 0.9), z = vec2(0.0);
        int i;
        for (i = 0; i < 100 && dot(z, z) < 4.0; i++)
            z = vec2(z.x * z.x - z.y * z.y, 2.0 * z.x * z.y) + c;
        color = vec4(vec3(float(i) / 100.0), 1.0);
    })

EFFECT(soft_shadows,
    float box(vec3 p, vec3 b) { vec3 q = abs(p) - b; return length(max(q, 0.0)) + min(max(q.x, max(q.y, q.z)), 0.0); }
    float ring(vec3 p) { return length(vec2(length(p.xz) - 0.8, p.y)) - 0.25; }
    vec2 nearer(vec2 a, vec2 b) { return a.x < b.x ? a : b; }
    vec2 field(vec3 p) {
        vec2 nearest = nearer(vec2(p.y, 1.0), vec2(box(p - vec3(-1.2, 0.5, 0.0), vec3(0.5)), 2.0));
        return nearer(nearest, vec2(ring(p - vec3(1.0, 0.4, 0.0)), 3.0));
    }
    float shadow(vec3 p, vec3 light) {
        float lit = 1.0;
        for (float t = 0.05; t < 4.0;) {
            float d = field(p + t * light).x;
            if (d < 0.001) return 0.0;
            lit = min(lit, 8.0 * d / t), t += max(d, 0.05);
        }
        return lit;
    }
    void main() {
        vec3 from = vec3(0.01 * time, 2.0, 4.0), ray = normalize(vec3((uv - 0.5) * vec2(1.8, 1.0) - vec2(0.0, 0.35), -1.0));
        vec2 hit;
        float t = 0.0;
        for (int i = 0; i < 80; i++) {
            hit = field(from + t * ray);
            if (hit.x < 0.002 || t > 15.0) break;
            t += hit.x;
        }
        color = vec4(0.6, 0.7, 0.9, 1.0);
        if (t < 15.0) {
            vec3 p = from + t * ray, light = vec3(0.6, 0.64, 0.48);
            vec2 e = vec2(0.002, -0.002);
            vec3 n = normalize(e.xyy * field(p + e.xyy).x + e.yyx * field(p + e.yyx).x + e.yxy * field(p + e.yxy).x + e.xxx * field(p + e.xxx).x);
            color.rgb = (0.6 + 0.3 * sin(hit.y * vec3(1, 2, 3))) * (0.2 + max(dot(n, light), 0.0) * shadow(p, light));
        }
    })

/* shadows: a model that shadows itself, filtered with nine comparisons. */
static GLuint depth_program, lit_program;
void shadows_setup(int w, int h)
{
    perspective(w, h), torus_buffers(96, 48), glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    target(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, 1024, 1024), glDrawBuffer(GL_NONE), glReadBuffer(GL_NONE);
    depth_program = program(GLSL(330,
        layout(location = 0) in vec3 position;
        void main() { gl_Position = vec4(mat3(0.6, 0.0, 0.0, 0.0, 0.2, 0.56, 0.0, 0.56, -0.2) * position, 1.0); }
        ), NULL, GLSL(330, void main() {}));
    lit_program = program(GLSL(330,
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        uniform mat4 projection, model;
        out vec3 from_light, direction;
        void main() {
            from_light = 0.5 * (mat3(0.6, 0.0, 0.0, 0.0, 0.2, 0.56, 0.0, 0.56, -0.2) * position) + 0.5;
            direction = normal;
            gl_Position = projection * model * vec4(position, 1.0);
        }), NULL, GLSL(330,
        in vec3 from_light, direction;
        uniform sampler2D depths;
        out vec4 color;
        void main() {
            float facing = max(dot(normalize(direction), vec3(0.0, -0.94, 0.34)), 0.0), lit = 0.0;
            for (int x = -1; x <= 1; x++)
                for (int y = -1; y <= 1; y++)
                    lit += from_light.z - 0.01 > texture(depths, from_light.xy + vec2(x, y) / 1024.0).r ? 0.0 : 1.0;
            color = vec4(vec3(0.9, 0.7, 0.5) * (0.2 + facing * lit / 9.0), 1.0);
        }));
}
void shadows_frame(int n)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer), glViewport(0, 0, 1024, 1024), glUseProgram(depth_program);
    clear(), glDisable(GL_CULL_FACE), glDrawElements(GL_TRIANGLES, index_count, GL_UNSIGNED_INT, NULL), glEnable(GL_CULL_FACE);
    glBindFramebuffer(GL_FRAMEBUFFER, 0), glViewport(0, 0, width, height), glUseProgram(lit_program);
    clear(), view(2.6f, n), draw_torus();
}

static void uniform_block(const void *data, int size)
{
    GLuint name;
    glGenBuffers(1, &name), glBindBufferBase(GL_UNIFORM_BUFFER, 0, name);
    glBufferData(GL_UNIFORM_BUFFER, size, data, GL_STATIC_DRAW);
}

/* many_lights: 32 lights in a uniform block, each of which reaches only part of the model. */
void many_lights_setup(int w, int h)
{
    float lights[32][8];
    for (int i = 0; i < 32; i++) {
        float *light = lights[i];
        light[0] = 3 * random01() - 1.5f, light[1] = 3 * random01() - 1.5f, light[2] = -1.8f, light[3] = 1.2f;
        light[4] = random01(), light[5] = random01(), light[6] = random01(), light[7] = 32;
    }
    perspective(w, h), torus_buffers(96, 48), uniform_block(lights, sizeof lights);
    program(MODEL, NULL, GLSL(330,
        struct Light { vec3 position; float reach; vec3 tint; float shininess; };
        layout(std140) uniform Lights { Light lights[32]; };
        uniform int count = 32;
        in vec3 eye, direction;
        out vec4 color;
        void main() {
            vec3 n = normalize(direction), v = normalize(-eye), sum = vec3(0.05);
            for (int i = 0; i < count; i++) {
                float d = distance(lights[i].position, eye);
                if (d > lights[i].reach) continue;
                vec3 l = (lights[i].position - eye) / d;
                float shine = pow(max(dot(n, normalize(l + v)), 0.0), lights[i].shininess);
                sum += lights[i].tint * (max(dot(n, l), 0.0) + shine) * (1.0 - d / lights[i].reach);
            }
            color = vec4(sum, 1.0);
        }));
}
void many_lights_frame(int n) { clear(), view(2.6f, n), draw_torus(); }

/* four_bones: the mesh of `skinning`, with four bones a vertex from a uniform block. */
void four_bones_setup(int w, int h)
{
    float bones[64][16];
    perspective(w, h), torus_buffers(500, 200);
    for (int i = 0; i < 64; i++)
        glLoadIdentity(), glRotatef(i, 1, 0, 0), glGetFloatv(GL_MODELVIEW_MATRIX, bones[i]);
    uniform_block(bones, sizeof bones);
    program(GLSL(330,
        layout(location = 0) in vec3 position;
        layout(location = 1) in vec3 normal;
        layout(std140) uniform Skeleton { mat4 bones[64]; };
        uniform mat4 projection, model;
        out vec3 direction;
        void main() {
            float along = 20.0 * position.x + 29.0, f = fract(along);
            ivec4 joints = int(along) + ivec4(0, 1, 2, 3);
            vec4 weights = vec4(1.0 - f, 1.0, 1.0, f) / 3.0, moved = vec4(0.0);
            vec3 turned = vec3(0.0);
            for (int i = 0; i < 4; i++) {
                moved += bones[joints[i]] * vec4(position, 1.0) * weights[i];
                turned += mat3(bones[joints[i]]) * normal * weights[i];
            }
            direction = mat3(transpose(inverse(model))) * turned;
            gl_Position = projection * model * moved;
        }), NULL, LAMBERT);
}
void four_bones_frame(int n) { clear(), view(3.6f, n), draw_torus(); }

/* facets: a geometry shader gives each of 36,864 triangles its own normal. */
void facets_setup(int w, int h)
{
    perspective(w, h), torus_buffers(192, 96);
    program(GLSL(330,
        layout(location = 0) in vec3 position;
        uniform mat4 model;
        void main() { gl_Position = model * vec4(position, 1.0); }
        ), GLSL(330,
        layout(triangles) in;
        layout(triangle_strip, max_vertices = 3) out;
        uniform mat4 projection;
        out vec3 direction;
        void main() {
            vec3 a = gl_in[0].gl_Position.xyz, n = normalize(cross(gl_in[1].gl_Position.xyz - a, gl_in[2].gl_Position.xyz - a));
            for (int i = 0; i < 3; i++) {
                direction = n;
                gl_Position = projection * (gl_in[i].gl_Position + vec4(0.02 * n, 0.0));
                EmitVertex();
            }
        }), LAMBERT);
}
void facets_frame(int n) { clear(), view(3.6f, n), draw_torus(); }

/* volume: rays through a 3D texture, which end once they are opaque. */
void volume_setup(int w, int h)
{
    unsigned char *density = malloc(64 * 64 * 64);
    for (int i = 0; i < 64 * 64 * 64; i++)
        density[i] = 128 + 127 * sinf(i % 64 * 0.2f) * sinf(i / 64 % 64 * 0.15f) * cosf(i / 4096 * 0.1f);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R8, 64, 64, 64, 0, GL_RED, GL_UNSIGNED_BYTE, density);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR), glViewport(w / 4, h / 4, w / 2, h / 2);
    program(COVER, NULL, GLSL(330,
        in vec2 uv;
        uniform float time;
        uniform sampler3D density;
        out vec4 color;
        void main() {
            vec3 p = vec3(uv, 0.0), stride = normalize(vec3(uv - 0.5 + 0.01 * time, 1.0)) / 48.0;
            color = vec4(0.0);
            while (p.z < 1.0 && color.a < 0.95) {
                float d = texture(density, p).r;
                if (d > 0.5) color += (1.0 - color.a) * 0.4 * (d - 0.5) * vec4(d, 1.0 - d, p.z, 1.0);
                p += stride;
            }
        }));
}
void volume_frame(int n) { draw_cover(n); }
