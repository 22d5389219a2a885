/* A Window through EGL. Its functions are looked up, as the sanitizers' builds have no libEGL. */
#define EGL_NO_X11
#include <EGL/egl.h>

#define EGL(name) ((__typeof__(egl##name) *)swglGetProcAddress("egl" #name))

#ifdef __clang__ /* swgl spells the handles' types in its own way */
#pragma clang attribute push(__attribute__((no_sanitize("function"))), apply_to = function)
#endif

static EGLDisplay display(void) { return EGL(GetDisplay)(EGL_DEFAULT_DISPLAY); }

static void create_handles(Window *window, void *share)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_DEPTH_SIZE, 24, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, window->size, EGL_HEIGHT, window->size, EGL_NONE};
    EGLConfig config;
    EGLint count;
    CHECK(EGL(Initialize)(display(), NULL, NULL) && EGL(BindAPI)(EGL_OPENGL_API));
    CHECK(EGL(ChooseConfig)(display(), wanted, &config, 1, &count) && count == 1);
    CHECK(window->context = EGL(CreateContext)(display(), config, share, NULL));
    CHECK(window->surface = EGL(CreatePbufferSurface)(display(), config, size));
}

static void leave(void) { CHECK(EGL(MakeCurrent)(display(), NULL, NULL, NULL)); }

static void destroy_handles(const Window *window)
{
    CHECK(EGL(DestroyContext)(display(), window->context));
    CHECK(EGL(DestroySurface)(display(), window->surface));
    if (EGL(GetCurrentContext)() == window->context)
        leave();
}

/* It may fail only because another thread has the window. */
static int try_to_enter(const Window *window)
{
    int has_entered = EGL(MakeCurrent)(display(), window->surface, window->surface, window->context);
    CHECK(EGL(GetError)() == (has_entered ? EGL_SUCCESS : EGL_BAD_ACCESS));
    return has_entered;
}

#ifdef __clang__
#pragma clang attribute pop
#endif

static void update_pixels(const Window *window)
{
    glReadPixels(0, 0, window->size, window->size, GL_RGBA, GL_UNSIGNED_BYTE, window->pixels);
}
