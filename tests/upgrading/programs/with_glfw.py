import glfw
from board import draw, note

glfw.init()
window = glfw.create_window(96, 72, "board", None, None)
glfw.make_context_current(window)
glfw.set_key_callback(window, lambda _, key, scancode, action, mods: note(key, action, mods))
for kind in "char", "mouse_button", "cursor_pos", "scroll":
    register = getattr(glfw, f"set_{kind}_callback")
    register(window, lambda _, *numbers: note(*map(float, numbers)))
while not glfw.window_should_close(window):
    note(round(glfw.get_time(), 3), glfw.get_key(window, glfw.KEY_RIGHT))
    draw(*glfw.get_framebuffer_size(window))
    glfw.swap_buffers(window)
    glfw.poll_events()
