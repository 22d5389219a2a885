/* What every trial draws: enough work for several threads, from objects of each shared kind. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <swglu.h>
#include <unistd.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), _exit(1)))

enum { TEXTURE = 1, LIST = 1, BUFFER = 1, PROGRAM = 1, LARGE = 256, SMALL = 16 };

typedef struct {
    void *context, *surface;
    uint32_t *pixels;
    int size;
} Window;

#ifdef THROUGH_EGL
#include "windows_of_egl.h"
#else
#include "windows_of_swgl.h"
#endif

static void enter(const Window *window) { CHECK(try_to_enter(window)); }

static void define_texture(void)
{
    uint8_t texels[16 * 16 * 3];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = i * 37;
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 16, 16, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
}

static void define_list(int detail)
{
    glNewList(LIST, GL_COMPILE);
    glutSolidTorus(0.3, 0.6, detail, detail);
    glEndList();
}

/* It reads the matrices, which differ from one context to the next. */
static void define_program(void)
{
    const char *sources[] = {
        "void main() { gl_Position = ftransform().yxzw; gl_TexCoord[0] = gl_Vertex; }",
        "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }",
    };
    CHECK(glCreateProgram() == PROGRAM);
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(PROGRAM, shader);
    }
    glLinkProgram(PROGRAM);
}

/* It is current afterwards. Without `share`, it has objects of its own. */
static Window open_window(int size, void *share)
{
    static const float corners[] = {-1, -1, 0.9, 1, -1, 0.9, 1, 1, 0.9, -1, 1, 0.9};
    Window window = {.pixels = calloc(size * size, 4), .size = size};
    create_handles(&window, share);
    enter(&window);
    if (!share) {
        define_texture();
        define_list(size / 8 + 1);
        define_program();
        glBindBuffer(GL_ARRAY_BUFFER, BUFFER);
        glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
        glFinish();
    }
    return window;
}

static void close_window(Window window)
{
    destroy_handles(&window);
    free(window.pixels);
}

static void start_frame(int number)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST), glEnable(GL_TEXTURE_2D), glEnable(GL_TEXTURE_GEN_S), glEnable(GL_TEXTURE_GEN_T);
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    glLoadIdentity();
    glDisable(GL_LIGHTING);
    glBindBuffer(GL_ARRAY_BUFFER, BUFFER);
    glInterleavedArrays(GL_V3F, 0, NULL);
    glDrawArrays(GL_QUADS, 0, 4);
    glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
    glRotatef(10 + 20 * number, 1, 1, 0);
    glCallList(LIST);
    glUseProgram(PROGRAM);
    glRectf(0, 0, 0.8, 0.8);
    glUseProgram(0);
}

/* Returns a hash of the picture. */
static uint64_t end_frame(const Window *window)
{
    uint64_t hash = 0;
    update_pixels(window);
    CHECK(glGetError() == GL_NO_ERROR);
    for (int i = 0; i < window->size * window->size; i++)
        hash = hash * 1000003 + window->pixels[i];
    CHECK(hash != 0);
    return hash;
}

static uint64_t frame(const Window *window, int number)
{
    start_frame(number);
    return end_frame(window);
}
