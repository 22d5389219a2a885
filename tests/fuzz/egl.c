/* The handles of a script's EGL calls. Its displays have no windows, so nothing connects to a server. */
#include "script.h"

#define EGL(result, name, ...) ((result (*)(__VA_ARGS__))swglGetProcAddress(name))

enum { PLATFORM_SURFACELESS = 0x31DD, PLATFORM_DEVICE = 0x313F };
enum { SURFACELESS_DISPLAY = 1, DEVICE_DISPLAY, DEVICE, FIRST_CREATED, HANDLES = 20 };

static intptr_t handles[HANDLES];
static int created;

/* Any other number is passed as it is, and is no handle. */
intptr_t egl_handle(double number) { return number >= 0 && number < HANDLES ? handles[(int)number] : integer(number); }

void keep_egl_handle(intptr_t handle) { handles[FIRST_CREATED + created++ % (HANDLES - FIRST_CREATED)] = handle; }

static intptr_t display_of(int platform, intptr_t native)
{
    return EGL(intptr_t, "eglGetPlatformDisplay", int, intptr_t, void *)(platform, native, NULL);
}

void start_egl(void)
{
    int count;
    created = 0;
    for (int i = 0; i < HANDLES; i++)
        handles[i] = 0;
    EGL(unsigned, "eglQueryDevicesEXT", int, intptr_t *, int *)(1, &handles[DEVICE], &count);
    handles[SURFACELESS_DISPLAY] = display_of(PLATFORM_SURFACELESS, 0);
    handles[DEVICE_DISPLAY] = display_of(PLATFORM_DEVICE, handles[DEVICE]);
}

void stop_egl(void)
{
    EGL(unsigned, "eglReleaseThread", void)();
    EGL(unsigned, "eglTerminate", intptr_t)(handles[SURFACELESS_DISPLAY]);
    EGL(unsigned, "eglTerminate", intptr_t)(handles[DEVICE_DISPLAY]);
}
