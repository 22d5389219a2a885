"""A desktop OpenGL context on an EGL pbuffer, as the usual recipe makes it."""

import ctypes

from OpenGL.EGL import *


def make_current(width=320, height=240):
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY)
    eglInitialize(display, None, None)
    wanted = [
        EGL_SURFACE_TYPE,
        EGL_PBUFFER_BIT,
        EGL_RED_SIZE,
        8,
        EGL_GREEN_SIZE,
        8,
        EGL_BLUE_SIZE,
        8,
        EGL_DEPTH_SIZE,
        24,
        EGL_RENDERABLE_TYPE,
        EGL_OPENGL_BIT,
        EGL_NONE,
    ]
    config, count = EGLConfig(), EGLint()
    eglChooseConfig(
        display, (EGLint * len(wanted))(*wanted), ctypes.pointer(config), 1, ctypes.pointer(count)
    )
    surface = eglCreatePbufferSurface(
        display, config, (EGLint * 5)(EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE)
    )
    eglBindAPI(EGL_OPENGL_API)
    eglMakeCurrent(
        display, surface, surface, eglCreateContext(display, config, EGL_NO_CONTEXT, None)
    )
