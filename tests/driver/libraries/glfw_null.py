"""glfw's null platform, with a context from OSMesa."""

import sys

import glfw

import lit_cube

glfw.init_hint(glfw.PLATFORM, glfw.PLATFORM_NULL)
assert glfw.init(), "no glfw"
glfw.window_hint(glfw.CONTEXT_CREATION_API, glfw.OSMESA_CONTEXT_API)
window = glfw.create_window(320, 240, "null", None, None)
assert window, "no window"
glfw.make_context_current(window)
lit_cube.draw()
lit_cube.save(sys.argv[1])
glfw.swap_buffers(window)
glfw.terminate()
