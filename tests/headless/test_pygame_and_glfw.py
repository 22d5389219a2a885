import pytest

SCRIPT = """
    2 key shift+a
    3-4 key left
    4 click right 5 6
    5 scroll up
    6 resize 50x40
    7 close
"""


def test_pygame_gets_scripted_events_and_device_state(shop):
    source = """
        window()
        pygame.event.clear()
        names = {"KeyDown": "key unicode mod", "MouseButtonDown": "button pos",
                 "MouseMotion": "rel", "MouseWheel": "y", "VideoResize": "size", "Quit": "type"}
        while True:
            for event in pygame.event.get():
                if fields := names.get(pygame.event.event_name(event.type)):
                    log([getattr(event, field) for field in fields.split()])
            log(pygame.key.get_pressed()[pygame.K_LEFT], pygame.mouse.get_pressed()[2])
            pygame.display.flip()
    """
    result = shop.run("pygame", source, frames=7, input=SCRIPT)
    shift, left, nothing = 0x400000E1, 0x40000050, (False, False)
    assert result.log == [
        nothing,
        *[[shift, "", 1], [97, "A", 1], nothing],
        *[[left, "", 0], (True, False)],
        *[[(-11, -6)], [3, (5, 6)], (True, True)],
        *[[4, (5, 6)], [1], nothing],
        *[[(50, 40)], nothing],
        *[[256], nothing],
    ]
    assert [frame.shape[1] for frame in result.frames] == [32] * 5 + [50] * 2


def test_glfw_gets_scripted_callbacks_and_device_state(shop):
    source = """
        w = window()
        for kind in "key char mouse_button cursor_pos scroll framebuffer_size".split():
            def callback(handle, *arguments, kind=kind):
                log(kind, *(arguments[:1] + arguments[2:] if kind == "key" else arguments))
            getattr(glfw, f"set_{kind}_callback")(w, callback)
        while not glfw.window_should_close(w):
            log(glfw.get_key(w, glfw.KEY_LEFT), glfw.get_mouse_button(w, glfw.MOUSE_BUTTON_RIGHT))
            glfw.swap_buffers(w)
            glfw.poll_events()
        glfw.terminate()
    """
    result = shop.run("glfw", source, frames=20, input=SCRIPT)
    assert result.log == [
        (0, 0),
        *[("key", 340, 1, 1), ("key", 65, 1, 1), ("char", 65), (0, 0)],
        *[("key", 65, 0, 1), ("key", 340, 0, 0), ("key", 263, 1, 0), (1, 0)],
        *[("cursor_pos", 5, 6), ("mouse_button", 1, 1, 0), (1, 1)],
        *[("key", 263, 0, 0), ("mouse_button", 1, 0, 0), ("scroll", 0, 1), (0, 0)],
        *[("framebuffer_size", 50, 40), (0, 0)],
    ]
    assert [frame.shape[1] for frame in result.frames] == [32] * 5 + [50]


@pytest.mark.parametrize(
    ("toolkit", "source"),
    [
        (
            "pygame",
            """
            window()
            while True:
                if (event := pygame.event.wait()).type == pygame.KEYDOWN:
                    fill(event.key, 0, 0)
                    pygame.display.flip()
            """,
        ),
        (
            "pygame",
            """
            window()
            while True:
                for event in pygame.event.get(pygame.KEYDOWN):
                    fill(event.key, 0, 0)
                    pygame.display.flip()
            """,
        ),
        (
            "glfw",
            """
            w = window()
            glfw.set_char_callback(w, lambda w, code: (fill(code, 0, 0), glfw.swap_buffers(w)))
            while True:
                glfw.wait_events()
            """,
        ),
    ],
)
def test_a_program_that_draws_only_on_input_gets_it_all_and_then_ends(shop, toolkit, source):
    result = shop.run(toolkit, source, frames=100, input="10 key a\n50 key b")
    assert result.colors == [(97, 0, 0), (98, 0, 0)]


@pytest.mark.parametrize(
    ("toolkit", "opening", "ending"),
    [
        ("pygame", "window(0)", "glFlush()"),
        (
            "pygame",
            "window(0)",
            "glFlush(); glRectf(-1, 0, 0, 1); glFlush(); pygame.display.flip()",
        ),
        ("pygame", "window(0)", "glFlush(); pygame.time.wait(10); pygame.display.update()"),
        ("pygame", "window()", "glFlush(); pygame.display.flip()"),
        ("glfw", "glfw.window_hint(glfw.DOUBLEBUFFER, False); window()", "glFlush()"),
    ],
)
def test_each_pass_of_the_loop_is_one_frame(shop, toolkit, opening, ending):
    source = f"{opening}\nfor red in range(9): fill(red, 0, 0); glColor3ub(red, 0, 0); {ending}"
    assert shop.run(toolkit, source, frames=3).colors == [(0, 0, 0), (1, 0, 0), (2, 0, 0)]


def test_pygames_clock_and_timers_are_virtual(shop):
    source = """
        window()
        clock = pygame.time.Clock()
        pygame.time.set_timer(pygame.USEREVENT, 100, 2)
        while True:
            log(clock.tick(1), len(pygame.event.get(pygame.USEREVENT)), clock.get_fps())
            pygame.display.flip()
    """
    ticks, events, rates = zip(*shop.run("pygame", source, "--fps", 20, frames=11).log, strict=True)
    assert (ticks, events, rates[-1]) == ((0, *[50] * 10), (0, 0, 1, 0, 1, *[0] * 6), 20)


def test_pygames_other_parts_and_gluts_shapes_work_beside_the_window(shop):
    source = """
        import os
        from OpenGL.GLUT import *
        os.environ["SDL_VIDEODRIVER"] = "windib"
        pygame.quit()
        pygame.init()
        log(pygame.display.Info().current_w, pygame.display.Info().bitsize > 0)
        pygame.display.set_mode((20, 10)).fill((4, 5, 6))
        pygame.display.flip()
        screen = window()
        texture = glGenTextures(1)
        glBindTexture(GL_TEXTURE_2D, texture)
        pygame.display.set_mode(screen.get_rect().size, pygame.display.get_surface().get_flags())
        log(pygame.display.Info().current_w, len(pygame.event.get(pygame.VIDEOEXPOSE)) > 0)
        pygame.mixer.Sound(buffer=bytes(400)).play()
        pygame.mouse.set_cursor(pygame.SYSTEM_CURSOR_HAND)
        text = pygame.font.Font(None, 20).render("text", True, "white").convert_alpha()
        log(screen.get_size(), bool(glIsTexture(texture)), text.get_width() > 0)
        glutSolidCube(1)
        glWindowPos2i(0, 20)
        glutBitmapCharacter(GLUT_BITMAP_8_BY_13, ctypes.c_int(ord("_")))
        pygame.display.flip()
    """
    result = shop.run("pygame", source, frames=2)
    menu, game = result.frames
    assert result.log == [(1920, True), (32, True), ((32, 24), True, True)]
    assert (menu == (4, 5, 6)).all()
    assert game[6:18, 8:24].all()
    assert game[:6].any()


def test_pygame_ces_window_class(shop):
    if not hasattr(pytest.importorskip("pygame"), "Window"):
        pytest.skip("needs pygame-ce")
    source = "w = pygame.Window('title', (8, 4), opengl=True); fill(1, 2, 3); w.flip()"
    assert shop.run("pygame", source).colors == [(1, 2, 3)]


def test_glfws_monitor_sharing_and_c_style_names(shop):
    source = """
        from glfw.GLFW import *
        mode = glfwGetVideoMode(glfwGetPrimaryMonitor())
        first = window()
        shape = glGenLists(1)
        second = glfwCreateWindow(8, 8, "second", None, first)
        glfwSetWindowUserPointer(second, "mine")
        glfwMakeContextCurrent(second)
        pointer = glfwGetWindowUserPointer(glfwGetCurrentContext())
        log(tuple(mode.size), bool(glIsList(shape)), pointer)
        for red in range(9):
            for handle in (second, first):
                glfwMakeContextCurrent(handle)
                fill(red, handle is first, 0)
                glfwSwapBuffers(handle)
    """
    result = shop.run("glfw", source, "--size", "64x48", frames=2)
    assert (result.log, len(result.stderr.splitlines())) == ([((64, 48), True, "mine")], 1)
    assert result.colors == [(0, 1, 0), (1, 1, 0)]


def test_each_of_pygame_ces_windows_has_its_own_context_and_size(shop):
    if not hasattr(pytest.importorskip("pygame"), "Window"):
        pytest.skip("needs pygame-ce")
    source = """
        first = pygame.Window("a", (8, 4), opengl=True)
        first.size = 16, 12
        fill(1, 2, 3); first.flip()
        pygame.event.get()
        log(first.size)
        fill(4, 5, 6); first.flip()
        pygame.Window("b", (5, 5), opengl=True)
        log(float(glGetFloatv(GL_COLOR_CLEAR_VALUE)[0]))
    """
    result = shop.run("pygame", source, frames=2, input="2 resize 20x10")
    assert [frame.shape for frame in result.frames] == [(12, 16, 3), (10, 20, 3)]
    assert (result.colors, result.log) == ([(1, 2, 3), (4, 5, 6)], [(20, 10), 0])


# The wanted values are what xdotool's keys give on an X server with the US layout.
def test_pygames_key_codes_are_a_real_keyboards(shop):
    source = """
        window()
        while True:
            for event in pygame.event.get(pygame.KEYDOWN):
                log(event.unicode, event.key, event.scancode, event.mod)
            pygame.display.flip()
    """
    log = shop.run("pygame", source, frames=2, input="1 type +\n2 key ,").log
    assert log == [("", 1073742049, 225, 1), ("+", 61, 46, 1), (",", 44, 54, 0)]


def test_glfws_characters_and_sticky_keys_are_a_real_keyboards(shop):
    source = """
        w = window()
        glfw.set_input_mode(w, glfw.STICKY_KEYS, True)
        glfw.set_char_callback(w, lambda w, code: log(chr(code)))
        while True:
            glfw.poll_events()
            log(glfw.get_key(w, glfw.KEY_A))
            glfw.swap_buffers(w)
    """
    assert shop.run("glfw", source, frames=2, input="1 type a\n2 key alt+x").log == ["a", 1, 0]
