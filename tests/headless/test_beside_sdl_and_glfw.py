"""The same program's answers from swgl's pygame and glfw, and from the real ones on a screen."""

import ctypes.util

import pytest

pytestmark = pytest.mark.skipif(not ctypes.util.find_library("GL"), reason="needs the system's GL")

GLFW = """
        errors = []
        glfw.set_error_callback(lambda code, text: errors.append(code))
        def ask(*calls):
            for call in calls:
                answer = eval("glfw." + call)
                log(call, bool(answer) if hasattr(answer, "_type_") else answer, errors[:])
                errors.clear()
"""
PYGAME = """
        from pygame import display, event, key, mouse
        def ask(*calls):
            for call in calls:
                try: log(call, eval(call))
                except Exception as error: log(call, type(error).__name__, str(error))
"""


def test_glfws_errors(beside):
    source = """
        w = glfw.create_window(32, 24, "title", None, None)
        ask("swap_interval(1)", "extension_supported('a')", "get_proc_address('glClear')",
            "create_window(0, 1, '', None, None)", "get_key(w, 5)", "get_mouse_button(w, 9)",
            "get_input_mode(w, 5)", "set_input_mode(w, glfw.CURSOR, 5)", "set_time(-1)",
            "set_window_attrib(w, glfw.FOCUSED, 1)", "get_key_scancode(5)", "get_error()[0]",
            "get_error()")
        for hints in (
            {glfw.OPENGL_PROFILE: glfw.OPENGL_CORE_PROFILE}, {glfw.OPENGL_FORWARD_COMPAT: 1},
            {glfw.CONTEXT_VERSION_MINOR: 7}, {glfw.CONTEXT_VERSION_MAJOR: 5}, {glfw.STEREO: 1},
        ):
            glfw.default_window_hints()
            for hint in hints.items(): glfw.window_hint(*hint)
            ask("create_window(8, 8, '', None, None)")
        glfw.terminate()
        ask("set_window_title(w, 'a')", "get_framebuffer_size(w)", "get_cursor_pos(w)",
            "get_time()", "get_monitors()", "get_primary_monitor()", "poll_events()",
            "get_current_context()", "terminate()", "init()", "create_window(8, 8, '', None, None)")
    """
    ours, theirs = beside("glfw", GLFW + source)
    assert ours == theirs


def test_glfws_keys_attributes_and_callbacks(beside):
    source = """
        import threading
        w, monitor = window(), glfw.get_primary_monitor()
        for key in *b"AZ09,;`\\\\", *range(256, 270), *range(290, 302), *range(320, 330), 334, 340:
            ask(f"get_key_name({key}, 0)", f"get_key_scancode({key})")
        for name in "RESIZABLE DECORATED AUTO_ICONIFY FLOATING VISIBLE CLIENT_API".split():
            ask(f"get_window_attrib(w, glfw.{name})")
        ask("set_monitor_user_pointer(monitor, 'a')", "get_monitor_user_pointer(monitor)",
            "get_gamma_ramp(monitor).red.__len__()", "get_key_name(-1, 38)")
        calls = []
        for kind in "window_pos", "window_size", "framebuffer_size":
            register = getattr(glfw, f"set_{kind}_callback")
            register(w, lambda w, *arguments, kind=kind: calls.append((kind, *arguments)))
        glfw.set_window_monitor(w, None, 30, 40, 50, 60, refresh_rate=glfw.DONT_CARE)
        while len(calls) < 3: glfw.wait_events()
        thread = threading.Thread(target=glfw.make_context_current, args=[None])
        thread.start(); thread.join()
        log(calls, bool(glfw.get_current_context()))
    """
    ours, theirs = beside("glfw", GLFW + source)
    assert ours == theirs


def test_pygames_errors_and_what_quit_forgets(beside):
    source = """
        ask("display.gl_get_attribute(pygame.GL_DEPTH_SIZE)", "display.gl_set_attribute(999, 1)",
            "display.set_mode((-1, 5), pygame.OPENGL)", "mouse.get_pressed(4)")
        display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 5)
        try: window()
        except pygame.error: log("refused")
        pygame.time.set_timer(pygame.USEREVENT, 5)
        pygame.quit()
        ask("pygame.time.get_ticks()", "display.flip()", "key.get_pressed()", "key.get_mods()",
            "mouse.get_pos()", "event.get()", "display.get_desktop_sizes()",
            "display.get_surface()", "display.gl_set_attribute(pygame.GL_DEPTH_SIZE, 16)")
        pygame.init(); window(); time.sleep(0.05)
        ask("event.get(pygame.USEREVENT)",
            "display.gl_get_attribute(pygame.GL_CONTEXT_MAJOR_VERSION)")
    """
    ours, theirs = beside("pygame", PYGAME + source)
    assert ours == theirs


def test_pygames_viewport_warps_and_settings(beside):
    source = """
        window(pygame.DOUBLEBUF | pygame.RESIZABLE)
        display.set_mode((50, 40), pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE)
        time.sleep(0.2); event.get()
        log(glGetIntegerv(GL_VIEWPORT).tolist())
        mouse.set_pos(5, 6)
        while (moved := event.wait()).type != pygame.MOUSEMOTION or moved.pos != (5, 6): pass
        log(moved.rel, mouse.get_pos())
        mouse.set_cursor(pygame.SYSTEM_CURSOR_HAND); key.set_mods(3)
        ask("mouse.get_cursor().data", "key.get_mods()")
    """
    ours, theirs = beside("pygame", PYGAME + source)
    assert ours == theirs
