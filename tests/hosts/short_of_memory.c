/* Draws a frame with shaders again and again, and each time a later allocation fails.
 * Prints how many allocations a frame makes. */
#include <string.h>

#include "frames.h"

enum { SIZE = 48 };

static const char *const sources[] = {
    "#version 330\n"
    "#define TWICE(x) (2 * (x))\n"
    "uniform Block { vec4 tint; };\n"
    "out vec4 color;\n"
    "void main() { color = tint; gl_Position = vec4(TWICE(ivec2(gl_VertexID & 1, gl_VertexID / 2)) - 1, 0, 1); }",

    "#version 330\n"
    "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;\n"
    "in vec4 color[]; out vec4 shade;\n"
    "void main() { for (int i = 0; i < 3; i++) {\n"
    "    gl_Position = gl_in[i].gl_Position; shade = color[i] * i; EmitVertex(); } }",

    "#version 330\n"
    "uniform sampler2D image; uniform int turns; in vec4 shade; out vec4 result;\n"
    "vec4 layer(int i) { return texture(image, shade.xy * i) / 8; }\n"
    "void main() { result = shade / 2; for (int i = 0; i < turns; i++) result += layer(i); }",
};
static const GLenum stages[] = {GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER};

static int granted, to_refuse, has_refused;

int refuses_allocation(size_t size)
{
    int refuses = to_refuse > 0 && granted-- <= 0;
    to_refuse -= refuses, has_refused |= refuses;
    return refuses;
}

static void use_new_program(void)
{
    GLuint program = glCreateProgram();
    for (int i = 0; i < 3; i++) {
        GLuint shader = glCreateShader(stages[i]);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
        glDeleteShader(shader);
    }
    glBindFragDataLocation(program, 0, "result");
    glTransformFeedbackVaryings(program, 1, (const char *[]){"shade"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "turns"), 3);
    glDeleteProgram(program);
}

/* Returns the first error. `results` gets the pixels, and then what transform feedback wrote. */
static GLenum draw(uint32_t results[SIZE * SIZE + 12])
{
    GLuint buffers[2] = {0};
    glUseProgram(0);
    glClear(GL_COLOR_BUFFER_BIT);
    define_texture();
    use_new_program();
    glGenBuffers(2, buffers);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffers[0]);
    glBufferData(GL_UNIFORM_BUFFER, 16, (float[]){0.9, 0.5, 0.2, 1}, GL_STATIC_DRAW);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffers[1]);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 48, NULL, GL_STREAM_READ);
    glBeginTransformFeedback(GL_TRIANGLES);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndTransformFeedback();
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 4, (float[]){0.1});
    glDrawArrays(GL_TRIANGLES, 1, 3);
    glReadPixels(0, 0, SIZE, SIZE, GL_RGBA, GL_UNSIGNED_BYTE, results);
    glGetBufferSubData(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 48, results + SIZE * SIZE);
    glDeleteBuffers(2, buffers);
    GLenum first = glGetError();
    while (glGetError() != GL_NO_ERROR) {}
    return first;
}

int main(int count, char **arguments)
{
    static uint32_t expected[SIZE * SIZE + 12], results[SIZE * SIZE + 12];
    Window window = open_window(SIZE, NULL);
    CHECK(draw(expected) == GL_NO_ERROR && expected[0] != expected[SIZE * SIZE - 1]);
    close_window(window);

    int allocations = 0;
    do {
        window = open_window(SIZE, NULL);
        granted = allocations, to_refuse = atoi(arguments[1]), has_refused = 0;
        GLenum error = draw(results);
        to_refuse = 0;
        fprintf(stderr, "allocation %d gave error %#x\n", allocations, error);
        CHECK(error == GL_OUT_OF_MEMORY || (!error && !memcmp(results, expected, sizeof results)));
        CHECK(draw(results) == GL_NO_ERROR && !memcmp(results, expected, sizeof results));
        close_window(window);
    } while (has_refused && ++allocations);
    printf("%d\n", allocations);
    return 0;
}
