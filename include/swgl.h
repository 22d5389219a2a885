/* swgl's own window-system calls: what OSMesa lacks.
 *
 * A context holds GL state and a surface holds pixels. Any context can draw on
 * any surface of its colour mode. Each is current on one thread at most.
 */
#ifndef SWGL_H
#define SWGL_H

#include <GL/gl.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct swgl_context *SWGLcontext;
typedef struct swgl_surface *SWGLsurface;
typedef void (*SWGLproc)(void);

/* A call that does not return SWGL_OK has changed nothing. */
typedef enum {
    SWGL_OK = 0,
    SWGL_BAD_VALUE = 1,
    SWGL_OUT_OF_MEMORY = 2,
    SWGL_BUSY = 3 /* current on another thread */
} SWGLstatus;

/* Why this thread's last failed swgl, OSMesa, EGL or GLX call failed, in one sentence. */
const char *swglGetFailure(void);

/* Attribute lists are pairs of a name and a value, ended by 0. NULL is the
 * empty list. Sizes are rounded up to the next one that swgl has. */
enum {
    SWGL_COLOR_INDEX = 1,   /* contexts and surfaces: 0 (default) or 1 */
    SWGL_DOUBLE_BUFFER = 2, /* 0 (default) or 1 */
    SWGL_ALPHA_BITS = 3,    /* 0 or 8 (default) */
    SWGL_DEPTH_BITS = 4,    /* 0, 16, 24 (default) or 32 */
    SWGL_STENCIL_BITS = 5,  /* 0 or 8 (default) */
    SWGL_ACCUM_BITS = 6,    /* 0 (default) or 16 a channel */
    SWGL_SAMPLES = 7,       /* 0 (default) or 4 */

    /* A context reports OpenGL 1.5 unless it is asked for more, and 3.3 at most.
     * Versions up to 4.6 are granted, unless they are above SWGL_GL_VERSION. */
    SWGL_MAJOR_VERSION = 8,
    SWGL_MINOR_VERSION = 9,
    SWGL_CORE_PROFILE = 10,       /* 0 (default) or 1, which needs 3.2; the default is then 3.3 */
    SWGL_FORWARD_COMPATIBLE = 11, /* 0 (default) or 1, which needs 3.0 and implies the core profile */
    SWGL_DEBUG_CONTEXT = 12,      /* 0 (default) or 1 */

    SWGL_SRGB = 13 /* surfaces: 0 (default), or 1 if GL_FRAMEBUFFER_SRGB is to have an effect */
};

enum { SWGL_MAX_SURFACE_SIZE = 16384 };

/* `share`, unless NULL, shares its lists, textures, samplers, buffers, shaders,
 * programs, syncs, renderbuffers and framebuffers. */
SWGLstatus swglCreateContext(const int *attributes, SWGLcontext share, SWGLcontext *created);
SWGLstatus swglCreateSurface(const int *attributes, SWGLsurface *created);

/* The handle is invalid afterwards. What is current on this thread is released
 * first; a destroyed surface drops what was not yet drawn on it. What is current on
 * another thread lives until that thread lets go or ends, and a surface's pixels
 * must last as long. NULL is ignored. */
void swglDestroyContext(SWGLcontext context);
void swglDestroySurface(SWGLsurface surface);

/* Give a surface its size and its front buffer: width * height pixels of four
 * bytes (red, green, blue, alpha), top row first. A colour index is the first
 * byte. They hold the finished image after glFinish, glFlush, glReadPixels or
 * swglSwapBuffers. A new size zeroes the surface's other buffers. */
SWGLstatus swglSetSurfacePixels(SWGLsurface surface, void *pixels, int width, int height);

/* Finish what was current on this thread, then bind the pair; NULL, NULL binds
 * nothing. A context's first surface sets its viewport and scissor box. */
SWGLstatus swglMakeCurrent(SWGLcontext context, SWGLsurface surface);

/* OSMesa's contexts are SWGLcontexts too, each with a surface of its own. */
SWGLcontext swglGetCurrentContext(void);
SWGLsurface swglGetCurrentSurface(void);

/* For code that borrows a thread: note what is current, and later bind it again,
 * once. If either has been destroyed in between, nothing is bound. */
void swglSaveCurrent(SWGLcontext *context, SWGLsurface *surface);
SWGLstatus swglRestoreCurrent(SWGLcontext context, SWGLsurface surface);

/* Finish drawing, then copy the back buffer, if there is one, to the front. */
SWGLstatus swglSwapBuffers(SWGLsurface surface);

typedef enum {
    SWGL_FRONT = 1,  /* four bytes a pixel, as in swglSetSurfacePixels */
    SWGL_BACK = 2,   /* likewise */
    SWGL_DEPTH = 3,  /* one float a pixel, from 0 to 1 */
    SWGL_STENCIL = 4 /* one byte a pixel */
} SWGLbuffer;

/* Finish drawing, then copy a whole buffer, top row first. No GL state applies. */
SWGLstatus swglReadSurface(SWGLsurface surface, SWGLbuffer buffer, void *out);

/* Where a context's work went. The first is always counted, the others only
 * while swglSetCounting is on. Counts never go back: subtract two readings. */
typedef enum {
    SWGL_DRAWING_CALLS = 0, /* clears, primitives, bitmaps and images sent to the surface */
    SWGL_CLEARS = 1,
    SWGL_PRIMITIVES = 2,    /* points, segments and triangles */
    SWGL_PRIMITIVES_CLIPPED = 3,
    SWGL_PRIMITIVES_CULLED = 4,
    SWGL_PRIMITIVES_TOO_SMALL = 5, /* no area, or no pixel centre in their bounds */
    SWGL_PRIMITIVES_INCOMPLETE_TEXTURE = 6,
    SWGL_PRIMITIVES_WITHOUT_LIGHT = 7,
    SWGL_INVALID_RASTER_POSITION = 8, /* bitmaps and images skipped */
    SWGL_FRAGMENTS = 9,
    SWGL_FRAGMENTS_FAILED_SCISSOR = 10,
    SWGL_FRAGMENTS_FAILED_ALPHA = 11,
    SWGL_FRAGMENTS_FAILED_STENCIL = 12,
    SWGL_FRAGMENTS_FAILED_DEPTH = 13,
    SWGL_FRAGMENTS_MASKED = 14, /* passed, with no colour channel or buffer to write */
    SWGL_FRAGMENTS_WRITTEN = 15,
    SWGL_ERRORS = 16,
    SWGL_FRAGMENTS_DISCARDED = 17 /* by a shader */
} SWGLcounter;

SWGLstatus swglSetCounting(SWGLcontext context, int on);
SWGLstatus swglGetCount(SWGLcontext context, SWGLcounter counter, unsigned long long *count);

/* A callback runs inside the GL call that it reports, and must not call GL or
 * swgl. The text lasts until it returns. Setting NULL ends the reports. */
typedef void (*SWGLcallback)(const char *text, void *user_data);

/* Gets what SWGL_DEBUG prints, whatever the program does with KHR_debug. While
 * swglSetCounting is on, that includes the usual causes of a blank frame. */
SWGLstatus swglSetMessageCallback(SWGLcontext context, SWGLcallback callback, void *user_data);

/* While swglSetCounting is on, the callback gets a JSON object for each command
 * that draws at pixel (x, y), counted from a framebuffer's top left corner. */
SWGLstatus swglWatchPixel(SWGLcontext context, int x, int y, SWGLcallback callback,
                          void *user_data);

/* Any exported function by name, or NULL. */
SWGLproc swglGetProcAddress(const char *name);

/* What SWGL_ISA and SWGL_THREADS, or the machine, chose. */
const char *swglGetInstructionSet(void);
int swglGetThreadCount(void);

#ifdef __cplusplus
}
#endif

#endif
