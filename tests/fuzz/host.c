/* The program around a script: its contexts, surfaces, GLU objects and allocator. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "script.h"

enum { HANDLES = 3, MOST_PIXELS = 320 * 256, LONGEST_ROW = 48, LARGEST_ALLOCATION = 4 << 20 };

typedef struct {
    void *data;
    size_t size;
} Pixels;

/* The last of each stays NULL. */
static SWGLcontext contexts[HANDLES + 1];
static SWGLsurface surfaces[HANDLES + 1];
static SWGLcontext saved_context;
static SWGLsurface saved_surface;
static Pixels osmesa_pixels[HANDLES + 1], surface_pixels[HANDLES + 1];
static int granted_allocations, refused_allocations;
static char source[1 << 14];
void (*show_picture)(const void *rgba, int width, int height);
GLUquadric *quadric;
GLUtesselator *tess;
GLUnurbs *nurbs;

int refuses_allocation(size_t size)
{
    return size > LARGEST_ALLOCATION || (__atomic_fetch_sub(&granted_allocations, 1, __ATOMIC_RELAXED) <= 0 &&
                                         __atomic_fetch_sub(&refused_allocations, 1, __ATOMIC_RELAXED) > 0);
}

void hostFailAllocations(int granted, int refused)
{
    granted_allocations = granted & 0xffff, refused_allocations = refused & 0xffff;
}

void ignore(void) {}

static int slot(int handle) { return handle < 0 ? HANDLES : handle % HANDLES; }
static void observe_status(int status) { observe(&status, sizeof status); }

static void replace_pixels(Pixels *old, Pixels pixels)
{
    observe(old->data, old->size);
    free(old->data);
    *old = pixels;
}

static int is_a_size(int width, int height)
{
    return width > 0 && height > 0 && width <= SWGL_MAX_SURFACE_SIZE && height <= SWGL_MAX_SURFACE_SIZE;
}

static Pixels new_pixels(int width, int height, int row_length, int bytes)
{
    size_t count = is_a_size(width, height) ? (size_t)(width > row_length ? width : row_length) * height : 1;
    return count > MOST_PIXELS ? (Pixels){0} : (Pixels){calloc(count, bytes), count * bytes};
}

void hostDestroyContext(int context)
{
    swglDestroyContext(contexts[slot(context)]);
    contexts[slot(context)] = NULL;
    replace_pixels(&osmesa_pixels[slot(context)], (Pixels){0});
}

void hostDestroySurface(int surface)
{
    swglDestroySurface(surfaces[slot(surface)]);
    surfaces[slot(surface)] = NULL;
    replace_pixels(&surface_pixels[slot(surface)], (Pixels){0});
}

void hostCreateContext(int context, int indexed, int share, int version, int core, int debug)
{
    int attributes[] = {SWGL_COLOR_INDEX, indexed, SWGL_CORE_PROFILE, core, SWGL_DEBUG_CONTEXT, debug,
                        version ? SWGL_MAJOR_VERSION : 0, version / 10, SWGL_MINOR_VERSION, version % 10, 0};
    hostDestroyContext(context);
    observe_status(swglCreateContext(attributes, contexts[slot(share)], context < 0 ? NULL : &contexts[slot(context)]));
}

void hostCreateSurface(int surface, int indexed, int double_buffer, int alpha, int depth, int stencil,
                       int accumulation, int samples, int srgb)
{
    int attributes[] = {SWGL_COLOR_INDEX, indexed, SWGL_DOUBLE_BUFFER, double_buffer, SWGL_ALPHA_BITS, alpha,
                        SWGL_DEPTH_BITS, depth, SWGL_STENCIL_BITS, stencil, SWGL_ACCUM_BITS, accumulation,
                        SWGL_SAMPLES, samples, SWGL_SRGB, srgb, 0};
    hostDestroySurface(surface);
    observe_status(swglCreateSurface(attributes, surface < 0 ? NULL : &surfaces[slot(surface)]));
}

void hostSetSurfacePixels(int surface, int width, int height)
{
    Pixels pixels = new_pixels(width, height, 0, 4);
    if (swglSetSurfacePixels(surfaces[slot(surface)], pixels.data, width, height) == SWGL_OK)
        replace_pixels(&surface_pixels[slot(surface)], pixels);
    else
        free(pixels.data);
}

void hostMakeCurrent(int context, int surface)
{
    observe_status(swglMakeCurrent(contexts[slot(context)], surfaces[slot(surface)]));
}

void hostRestoreCurrent(void)
{
    if (saved_context)
        observe_status(swglRestoreCurrent(saved_context, saved_surface));
    saved_context = NULL;
}

void hostSaveCurrent(void)
{
    hostRestoreCurrent();
    swglSaveCurrent(&saved_context, &saved_surface);
}

void hostSwapBuffers(int surface) { observe_status(swglSwapBuffers(surfaces[slot(surface)])); }

void hostReadSurface(int surface, int buffer)
{
    size_t size = surface_pixels[slot(surface)].size / (buffer == SWGL_STENCIL ? 4 : 1);
    void *out = calloc(1, size);
    observe_status(swglReadSurface(surfaces[slot(surface)], buffer, out));
    observe(out, size);
    free(out);
}

void hostCount(int context, int on, int counter)
{
    unsigned long long count = 0;
    observe_status(swglSetCounting(contexts[slot(context)], on));
    observe_status(swglGetCount(contexts[slot(context)], counter, &count));
    observe(&count, sizeof count);
}

void hostOSMesaCreateContext(int context, GLenum format, int depth, int stencil, int accumulation, int share)
{
    int attributes[] = {OSMESA_FORMAT, format, OSMESA_DEPTH_BITS, depth, OSMESA_STENCIL_BITS, stencil,
                        OSMESA_ACCUM_BITS, accumulation, 0};
    hostDestroyContext(context);
    if (context >= 0)
        contexts[slot(context)] = (SWGLcontext)OSMesaCreateContextAttribs(attributes, (OSMesaContext)contexts[slot(share)]);
}

void hostOSMesaMakeCurrent(int context, GLenum type, int width, int height)
{
    /* With room for any row length that hostOSMesaPixelStore may set. */
    Pixels pixels = new_pixels(width, height, LONGEST_ROW, type == GL_FLOAT ? 16 : type == GL_UNSIGNED_SHORT ? 8 : 4);
    if (OSMesaMakeCurrent((OSMesaContext)contexts[slot(context)], pixels.data, type, width, height))
        replace_pixels(&osmesa_pixels[slot(context)], pixels);
    else
        free(pixels.data);
}

void hostOSMesaPixelStore(int y_up, int row_length)
{
    OSMesaPixelStore(OSMESA_Y_UP, y_up);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, row_length < LONGEST_ROW ? row_length : LONGEST_ROW);
}

void hostOSMesaColorClamp(int on) { OSMesaColorClamp(on); }

void hostOSMesaGetBuffers(int context)
{
    OSMesaContext handle = (OSMesaContext)contexts[slot(context)];
    int width, height, detail;
    void *buffer;
    observe_status(OSMesaGetColorBuffer(handle, &width, &height, &detail, &buffer));
    if (OSMesaGetDepthBuffer(handle, &width, &height, &detail, &buffer))
        observe(buffer, (size_t)width * height * detail);
}

void hostFillMappedBuffer(GLenum buffer_target, int byte)
{
    void *mapping = NULL;
    int size = 0, access = GL_READ_ONLY;
    glGetBufferPointerv(buffer_target, GL_BUFFER_MAP_POINTER, &mapping);
    glGetBufferParameteriv(buffer_target, GL_BUFFER_MAP_LENGTH, &size);
    glGetBufferParameteriv(buffer_target, GL_BUFFER_ACCESS, &access);
    if (mapping && access != GL_READ_ONLY)
        memset(mapping, byte, size);
}

void add_source_line(const char *line)
{
    size_t length = strlen(source);
    snprintf(source + length, sizeof source - length, "%s\n", line);
}

void hostAttachShader(GLuint program, GLenum shader_type)
{
    GLuint shader = glCreateShader(shader_type);
    glShaderSource(shader, 1, (const char *[]){source}, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    source[0] = 0;
}

static void show_first_surface(void)
{
    int width, height, format;
    void *pixels;
    glFinish();
    if (OSMesaGetColorBuffer((OSMesaContext)contexts[0], &width, &height, &format, &pixels) && format == OSMESA_RGBA)
        show_picture(pixels, width, height);
}

void start_host(void)
{
    source[0] = 0;
    hostFailAllocations(0, 0);
    start_egl();
    quadric = gluNewQuadric(), tess = gluNewTess(), nurbs = gluNewNurbsRenderer();
    hostOSMesaCreateContext(0, OSMESA_RGBA, 24, 8, 16, -1);
    hostOSMesaMakeCurrent(0, GL_UNSIGNED_BYTE, 37, 45);
}

void stop_host(void)
{
    glEnd();
    observe_status(glGetError());
    if (show_picture)
        show_first_surface();
    gluDeleteQuadric(quadric), gluDeleteTess(tess), gluDeleteNurbsRenderer(nurbs);
    hostRestoreCurrent();
    stop_egl();
    swglMakeCurrent(NULL, NULL);
    for (int i = 0; i < HANDLES; i++) {
        hostOSMesaGetBuffers(i);
        hostReadSurface(i, SWGL_DEPTH), hostReadSurface(i, SWGL_STENCIL);
        hostDestroyContext(i), hostDestroySurface(i);
    }
}
