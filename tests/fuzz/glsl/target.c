/* Compiles the shaders in a text, links those that compile, and draws with them.
 *
 * The text is made of sections, each under a line that starts with one of these:
 *   //vertex  //geometry  //fragment   the source of one shader
 *   //record                           names for transform feedback, one a line
 */
#define _GNU_SOURCE
#define GL_GLEXT_PROTOTYPES
#include <stdlib.h>
#include <string.h>
#include <swgl.h>

#include "target.h"

enum { SIDE = 6, MOST_RECORDED = 8, BUFFER_FLOATS = 256, MOST_UNIFORMS = 40, LARGEST_ALLOCATION = 1 << 28 };

long allocations_before_failure = -1;
static uint8_t pixels[SIDE * SIDE * 4];
static float numbers[BUFFER_FLOATS];

int refuses_allocation(size_t size)
{
    return size > LARGEST_ALLOCATION || __atomic_fetch_sub(&allocations_before_failure, 1, __ATOMIC_RELAXED) == 0;
}

static void make_context(void)
{
    const int version[] = {SWGL_MAJOR_VERSION, 3, SWGL_MINOR_VERSION, 3, 0};
    const float corners[] = {-1, -1, 0, 1, 2, -1, 0.5f, 1, -1, 1, -3, 2};
    SWGLcontext context;
    SWGLsurface surface;
    if (swglCreateContext(version, NULL, &context) || swglCreateSurface(NULL, &surface) ||
        swglSetSurfacePixels(surface, pixels, SIDE, SIDE) || swglMakeCurrent(context, surface))
        abort();
    for (int i = 0; i < BUFFER_FLOATS; i++)
        numbers[i] = i < 24 ? corners[i % 12] : (i - 99) * 0.37f;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof numbers, numbers, GL_STATIC_DRAW);
    for (int i = 0; i < 4; i++) {
        glVertexAttribPointer(i, 4, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(i);
    }
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, 1);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, 2);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, sizeof numbers, NULL, GL_STREAM_READ);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_FLOAT, numbers);
    glEnable(GL_CLIP_DISTANCE1);
    glEnable(GL_PROGRAM_POINT_SIZE);
}

static void attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = glCreateShader(type);
    GLint has_compiled = 0;
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glGetShaderiv(shader, GL_COMPILE_STATUS, &has_compiled);
    if (has_compiled)
        glAttachShader(program, shader);
    glDeleteShader(shader);
}

static void record(GLuint program, char *lines)
{
    const char *names[MOST_RECORDED];
    int count = 0;
    while (count < MOST_RECORDED && (names[count] = strtok_r(lines, "\n", &lines)))
        count++;
    glTransformFeedbackVaryings(program, count, names, GL_INTERLEAVED_ATTRIBS);
}

static void add_sections(GLuint program, char *text)
{
    for (char *next; text; text = next) {
        if ((next = strstr(text, "\n//")))
            *next++ = 0;
        char *body = strchrnul(text, '\n');
        if (!strncmp(text, "//record", 8))
            record(program, body);
        else if (!strncmp(text, "//geometry", 10))
            attach(program, GL_GEOMETRY_SHADER, body);
        else
            attach(program, strncmp(text, "//fragment", 10) ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER, body);
    }
}

/* Most of these calls are for another type than the uniform's, and do nothing. */
static void set_uniforms(GLuint program)
{
    GLint count = 0, size;
    GLenum type;
    char name[200] = "";
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &count);
    for (int i = 0; i < count && i < MOST_UNIFORMS; i++) {
        glGetActiveUniform(program, i, sizeof name, NULL, &size, &type, name);
        GLint location = glGetUniformLocation(program, name);
        glUniform1i(location, type == GL_INT ? 3 * i - 2 : type == GL_SAMPLER_2D ? 0 : i);
        glUniform1fv(location, size > 1 ? 4 : 1, numbers + 100);
        glUniform4fv(location, size > 1 ? 4 : 1, numbers + i);
        glUniformMatrix4fv(location, 1, GL_FALSE, numbers + i);
    }
}

static void draw(GLuint program)
{
    GLint mode = GL_TRIANGLES, recorded = GL_TRIANGLES, count = 0;
    glUseProgram(program);
    set_uniforms(program);
    glGetProgramiv(program, GL_GEOMETRY_INPUT_TYPE, &mode);
    glGetProgramiv(program, GL_GEOMETRY_OUTPUT_TYPE, &recorded);
    glGetProgramiv(program, GL_TRANSFORM_FEEDBACK_VARYINGS, &count);
    if (count)
        glBeginTransformFeedback(recorded == GL_POINTS ? GL_POINTS : recorded == GL_LINE_STRIP ? GL_LINES : GL_TRIANGLES);
    glDrawArraysInstanced(mode, 0, 6, 2);
    glEndTransformFeedback();
    glFinish();
    glUseProgram(0);
}

int run_shaders(const char *text, size_t size)
{
    if (!swglGetCurrentContext())
        make_context();
    char *copy = strndup(text, size);
    GLuint program = glCreateProgram();
    GLint has_linked = 0;
    add_sections(program, copy);
    free(copy);
    glLinkProgram(program);
    int status = RAN;
    for (GLenum error; (error = glGetError());)
        status = error == GL_OUT_OF_MEMORY ? RAN_OUT_OF_MEMORY : status;
    glGetProgramiv(program, GL_LINK_STATUS, &has_linked);
    allocations_before_failure = -1;
    if (has_linked)
        draw(program);
    glDeleteProgram(program);
    while (glGetError()) {}
    return status == RAN && !has_linked ? REFUSED : status;
}
