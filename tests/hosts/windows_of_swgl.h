/* A Window through swgl.h. */

static void create_handles(Window *window, void *share)
{
    SWGLcontext context;
    SWGLsurface surface;
    CHECK(swglCreateContext(NULL, share, &context) == SWGL_OK);
    CHECK(swglCreateSurface(NULL, &surface) == SWGL_OK);
    CHECK(swglSetSurfacePixels(surface, window->pixels, window->size, window->size) == SWGL_OK);
    window->context = context, window->surface = surface;
}

static void destroy_handles(const Window *window)
{
    swglDestroyContext(window->context);
    swglDestroySurface(window->surface);
}

/* It may fail only because another thread has the window. */
static int try_to_enter(const Window *window)
{
    SWGLstatus status = swglMakeCurrent(window->context, window->surface);
    CHECK(status == SWGL_OK || status == SWGL_BUSY);
    return status == SWGL_OK;
}

static void leave(void) { CHECK(swglMakeCurrent(NULL, NULL) == SWGL_OK); }
static void update_pixels(const Window *window) { glFinish(); }
