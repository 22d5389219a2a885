/* The passes of today's renderers: several targets, shadows, screen-space effects and big loops. */
#include "shader_techniques.c"

static void filter(GLenum kind, GLenum minify, GLenum magnify)
{
    glTexParameteri(kind, GL_TEXTURE_MIN_FILTER, minify), glTexParameteri(kind, GL_TEXTURE_MAG_FILTER, magnify);
}

static void *waves(int bytes)
{
    unsigned char *data = malloc(bytes);
    for (int i = 0; i < bytes; i++)
        data[i] = 128 + 100 * sinf(i / 4 * (float)M_PI / 32 + i % 4);
    return data;
}

static void new_framebuffer(void) { glGenFramebuffers(1, &framebuffer), glBindFramebuffer(GL_FRAMEBUFFER, framebuffer); }

/* NAME is the large model under this fragment shader, after the statement SETUP. */
#define MATERIAL(name, setup, ...) \
    void name##_setup(int w, int h) { perspective(w, h), torus_buffers(96, 48); setup; program(MODEL, NULL, GLSL(330, \
        in vec3 eye, direction; in vec2 uv; out vec4 color; __VA_ARGS__)); } \
    void name##_frame(int n) { clear(), view(2.6f, n), draw_torus(); }

EFFECT(voronoi,
    uvec2 hash(uvec2 v) { v = v * 1664525u + 1013904223u; v.x += v.y * 1664525u; v.y += v.x * 1664525u; v ^= v >> 16u; return v * 747796405u; }
    void main() {
        vec2 p = 12.0 * uv + 2.0 + 0.01 * time, cell = floor(p), tint;
        float nearest = 9.0;
        for (int y = -1; y <= 1; y++)
            for (int x = -1; x <= 1; x++) {
                vec2 jitter = vec2(hash(uvec2(cell + vec2(x, y)))) / 4294967296.0;
                float d = distance(cell + vec2(x, y) + jitter, p);
                if (d < nearest) nearest = d, tint = jitter;
            }
        color = vec4(tint, nearest, 1.0);
    })

EFFECT(median,
    void main() {
        float v[9];
        for (int i = 0; i < 9; i++)
            v[i] = texelFetch(image, (ivec2(gl_FragCoord.xy) + ivec2(i % 3, i / 3)) & 1023, 0).g;
        for (int i = 1; i < 9; i++)
            for (int j = i; j > 0 && v[j - 1] > v[j]; j--) {
                float kept = v[j];
                v[j] = v[j - 1], v[j - 1] = kept;
            }
        color = vec4(vec3(v[4]), 1.0);
    })

EFFECT(edge_smoothing,
    float luma(vec2 offset) { return dot(textureLod(image, uv + offset / 1024.0, 0.0).rgb, vec3(0.3, 0.59, 0.11)); }
    void main() {
        float a = luma(vec2(-1, -1)), b = luma(vec2(1, -1)), c = luma(vec2(-1, 1)), d = luma(vec2(1, 1));
        color = texture(image, uv);
        if (max(max(a, b), max(c, d)) - min(min(a, b), min(c, d)) < 0.02) return;
        vec2 along = clamp(8.0 * vec2(c + d - a - b, a + c - b - d), -4.0, 4.0) / 1024.0;
        color = 0.5 * (texture(image, uv + along) + texture(image, uv - along));
    })

EFFECT(occlusion,
    uniform vec2 taps[8] = vec2[](vec2(1, 0), vec2(0.5, 0.5), vec2(0, 0.3), vec2(-0.6, 0.6), vec2(-0.4, 0), vec2(-0.2, -0.2), vec2(0, -0.9), vec2(0.4, -0.4));
    void main() {
        float angle = dot(mod(gl_FragCoord.xy, 4.0), vec2(0.4, 1.6)), here = texture(image, uv).r, open = 0.0;
        mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
        for (int i = 0; i < 8; i++)
            open += smoothstep(-0.3, 0.3, texture(image, uv + 0.02 * (turn * taps[i])).r - here);
        color = vec4(vec3(open / 8.0), 1.0);
    })

EFFECT(spheres,
    uniform int count = 12;
    void main() {
        vec3 from = vec3(0.01 * time, 1.0, 6.0), ray = normalize(vec3((uv - 0.5) * vec2(1.8, 1.0), -1.0)), carried = vec3(1.0);
        for (int bounce = 0; bounce < 3; bounce++) {
            float nearest = 1e9;
            vec3 centre;
            for (int i = 0; i < count; i++) {
                vec3 c = vec3(2.2 * float(i % 4) - 3.3, 0.0, -2.2 * float(i / 4)), to = from - c;
                float b = dot(to, ray), h = b * b - dot(to, to) + 1.0;
                if (h > 0.0 && -b - sqrt(h) > 0.01 && -b - sqrt(h) < nearest) nearest = -b - sqrt(h), centre = c;
            }
            if (nearest > 1e8) break;
            from += nearest * ray, ray = reflect(ray, from - centre), carried *= 0.6 + 0.3 * sin(centre);
        }
        color = vec4(carried * (0.6 + 0.4 * ray.y), 1.0);
    })

EFFECT(copy, void main() { color = texture(image, uv); })
EFFECT(gradient, void main() { color = vec4(uv, 0.5, 1.0); })

EFFECT(grid,
    void main() {
        vec2 p = (uv - vec2(0.5, 0.0)) * 8.0 / (1.2 - uv.y), d = abs(fract(p) - 0.5) / fwidth(p);
        color = vec4(vec3(1.0 - smoothstep(0.0, 2.0, min(d.x, d.y))), 1.0);
    })

MATERIAL(parallax, texture(512, GL_LINEAR_MIPMAP_LINEAR, 1),
    uniform sampler2D heights;
    void main() {
        vec2 at = uv, stride = 0.002 * normalize(eye).xy / max(abs(normalize(direction).z), 0.3);
        for (float depth = 0.0; depth < textureGrad(heights, at, dFdx(uv), dFdy(uv)).r; depth += 1.0 / 16.0)
            at += stride;
        color = textureGrad(heights, at, dFdx(uv), dFdy(uv));
    })

static void cube_map(void)
{
    for (int face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGB16F, 256, 256, 0, GL_RGBA, GL_UNSIGNED_BYTE, waves(4 << 16));
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP), filter(GL_TEXTURE_CUBE_MAP, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

MATERIAL(environment, cube_map(),
    uniform samplerCube sky;
    void main() {
        vec3 n = normalize(direction), v = normalize(eye);
        color = mix(textureLod(sky, n, 5.0), textureLod(sky, reflect(v, n), 1.5), 0.2 + pow(1.0 - abs(dot(n, v)), 5.0));
    })

static void layers(void)
{
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_SRGB8_ALPHA8, 256, 256, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, waves(16 << 16));
    glGenerateMipmap(GL_TEXTURE_2D_ARRAY), filter(GL_TEXTURE_2D_ARRAY, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR);
}

MATERIAL(triplanar, layers(),
    uniform sampler2DArray ground;
    void main() {
        vec3 w = direction * direction / dot(direction, direction);
        color = w.x * texture(ground, vec3(eye.yz, 0)) + w.y * texture(ground, vec3(eye.xz, 1)) + w.z * texture(ground, vec3(eye.xy, 2));
    })

static void shadow_map(void)
{
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 1024, 1024, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, waves(1 << 20));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE), filter(GL_TEXTURE_2D, GL_LINEAR, GL_LINEAR);
}

MATERIAL(soft_comparisons, shadow_map(),
    uniform sampler2DShadow depths;
    void main() {
        float lit = 0.0;
        for (int i = 0; i < 9; i++)
            lit += texture(depths, vec3(0.3 * uv + 0.5 + vec2(i % 3, i / 3) / 1024.0, 0.5 + 0.2 * direction.x));
        color = vec4(vec3(lit / 9.0), 1.0);
    })

MATERIAL(own_depth, (void)0,
    void main() {
        if (fract(8.0 * uv.x) < 0.3) discard;
        gl_FragDepth = gl_FragCoord.z - 0.01 * direction.z;
        color = vec4(abs(direction), 1.0);
    })

/* deferred: positions, normals and colours go to three targets, and are lit in a second pass. */
static GLuint geometry_program, lighting_program;
void deferred_setup(int w, int h)
{
    GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT2};
    GLenum formats[] = {GL_RGB32F, GL_RGBA16F, GL_RGBA8};
    perspective(w, h), torus_buffers(96, 48), new_framebuffer();
    for (int i = 0; i < 3; i++)
        glActiveTexture(GL_TEXTURE0 + i), target(attachments[i], formats[i], GL_RGBA, w, h), filter(GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    glActiveTexture(GL_TEXTURE3), target(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, w, h);
    glDrawBuffers(3, attachments);
    lighting_program = program(COVER, NULL, GLSL(330,
        in vec2 uv;
        uniform sampler2D buffers[3];
        out vec4 color;
        void main() {
            vec3 p = texture(buffers[0], uv).xyz, n = texture(buffers[1], uv).xyz, sum = vec3(0.1);
            for (int i = 0; i < 8; i++) {
                vec3 l = vec3(i - 4, i % 3, 0) - p;
                sum += max(dot(n, normalize(l)), 0.0) / (1.0 + 0.5 * dot(l, l));
            }
            color = vec4(sum * texture(buffers[2], uv).rgb, 1.0);
        }));
    glUniform1iv(uniform("buffers"), 3, (GLint[]){0, 1, 2});
    geometry_program = program(MODEL, NULL, GLSL(330,
        in vec3 eye, direction;
        layout(location = 0) out vec4 results[3];
        void main() { results[0] = vec4(eye, 1.0), results[1] = vec4(normalize(direction), 0.0), results[2] = vec4(0.9, 0.7, 0.5, 1.0); }));
}
void deferred_frame(int n)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer), glUseProgram(geometry_program);
    clear(), view(2.6f, n), draw_torus();
    glBindFramebuffer(GL_FRAMEBUFFER, 0), glUseProgram(lighting_program);
    clear(), glDrawArrays(GL_TRIANGLES, 0, 3);
}

/* multisampled: the model in a half-float target with four samples, resolved by a blit. */
static GLuint resolved;
void multisampled_setup(int w, int h)
{
    GLuint buffers[2];
    perspective(w, h), torus_buffers(96, 48), program(MODEL, NULL, LAMBERT);
    new_framebuffer(), target(GL_COLOR_ATTACHMENT0, GL_RGBA16F, GL_RGBA, w, h), resolved = framebuffer;
    new_framebuffer(), glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, i ? GL_DEPTH24_STENCIL8 : GL_RGBA16F, w, h);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_STENCIL_ATTACHMENT : GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, buffers[i]);
    }
}
static void blit(GLuint from, GLuint to)
{
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from), glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}
void multisampled_frame(int n)
{
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer), clear(), view(2.6f, n), draw_torus();
    blit(framebuffer, resolved), blit(resolved, 0);
}

/* panels: 60 large, blended rectangles of one colour each, as a user interface has. */
void panels_setup(int w, int h)
{
    glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    program(GLSL(330,
        uniform vec2 place;
        void main() { gl_Position = vec4(place + 0.6 * vec2(gl_VertexID & 1, gl_VertexID >> 1), 0.0, 1.0); }
        ), NULL, GLSL(330, uniform vec4 tint; out vec4 color; void main() { color = tint; }));
}
void panels_frame(int n)
{
    clear(), seed = n;
    for (int i = 0; i < 60; i++) {
        float x = 1.4f * random01() - 1, y = 1.4f * random01() - 1;
        glUniform2f(uniform("place"), x, y), glUniform4f(uniform("tint"), i / 60.0f, 0.5f, x * x, 0.7f);
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }
}

/* terrain: a vertex shader lifts 130,000 triangles by a texture. */
void terrain_setup(int w, int h)
{
    perspective(w, h), texture(256, GL_LINEAR, 1), glLoadIdentity();
    program(GLSL(330,
        uniform mat4 projection, model;
        uniform sampler2D heights;
        out vec3 direction;
        float lift(vec2 at) { return 0.2 * textureLod(heights, at / 1024.0, 0.0).r; }
        void main() {
            vec2 at = vec2(gl_VertexID >> 1, gl_InstanceID + (gl_VertexID & 1));
            direction = vec3(lift(at) - lift(at + vec2(1, 0)), lift(at) - lift(at + vec2(0, 1)), 0.02);
            gl_Position = projection * model * vec4(at / 64.0 - 2.0, lift(at), 1.0);
        }), NULL, LAMBERT);
}
void terrain_frame(int n) { clear(), view(3.6f, n), send_matrices(), glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 512, 256); }
