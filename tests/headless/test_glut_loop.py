"""GLUT's windows, callbacks and frames under `swgl run`."""

import numpy as np
import pytest

LOGGING = """
    def listen(*kinds):
        for kind in kinds:
            globals()[f"glut{kind}Func"](lambda *arguments, kind=kind: log(kind, *arguments))
"""


def test_the_first_callbacks_come_in_freegluts_order(shop):
    source = """
    window()
    listen("Idle", "Display", "Visibility", "Reshape")
    glutTimerFunc(0, lambda value: log("Timer", value), 7)
    glutIdleFunc(lambda: (log("Idle"), glutSwapBuffers()))
    glutMainLoop()
    """
    expected = [("Reshape", 32, 24), ("Visibility", 1), ("Timer", 7), "Display", "Idle"]
    assert shop.run("glut", LOGGING + source).log == expected


def test_a_still_picture_ends_the_run_after_one_frame(shop):
    source = "window(GLUT_SINGLE); glutDisplayFunc(lambda: fill(1, 2, 3)); glutMainLoop(); log(0)"
    result = shop.run("glut", source, frames=50)
    assert (result.colors, result.log) == ([(1, 2, 3)], [])


def test_a_single_buffered_frame_ends_when_a_callback_that_drew_returns(shop):
    source = """
        window(GLUT_SINGLE)
        fill(1, 1, 1)
        glFlush()
        def timer(step):
            if step % 2:
                for red in (9, step):
                    fill(red, 0, 0)
                    glFlush()
            glutTimerFunc(100, timer, step + 1)
        glutReshapeFunc(lambda width, height: fill(2, 2, 2))
        glutDisplayFunc(lambda: fill(3, 3, 3))
        glutTimerFunc(100, timer, 0)
        glutMainLoop()
    """
    assert shop.run("glut", source, frames=3).colors == [(3, 3, 3), (1, 0, 0), (3, 0, 0)]


def test_timers_fire_in_order_at_their_virtual_times(shop):
    source = """
        window()
        def timer(value):
            log(value, glutGet(GLUT_ELAPSED_TIME))
            glutPostRedisplay()
        for delay in (60_000, 500, 10):
            glutTimerFunc(delay, timer, delay)
        glutDisplayFunc(glutSwapBuffers)
        glutMainLoop()
    """
    assert shop.run("glut", source, frames=9).log == [(10, 16), (500, 500), (60_000, 60_000)]


def test_the_viewport_follows_a_resize_without_a_reshape_callback(shop):
    source = """
        window()
        glutReshapeWindow(10, 20)
        glutDisplayFunc(lambda: (glRectf(-1, -1, 1, 1), glutSwapBuffers()))
        glutMainLoop()
    """
    frames = shop.run("glut", source, frames=9, input="5 resize 70x50").frames
    assert [(frame.shape, frame.min()) for frame in frames] == [
        ((20, 10, 3), 255),
        ((50, 70, 3), 255),
    ]


def test_scripted_input_reaches_the_callbacks(shop):
    source = """
    window()
    listen("KeyboardUp", "Special", "Mouse", "Motion", "PassiveMotion", "Close")
    glutKeyboardFunc(lambda *arguments: log(*arguments, glutGetModifiers()))
    glutIdleFunc(lambda: (log("frame"), glutSwapBuffers()))
    glutMainLoop()
    """
    script = """
        1 move 3 4
        2 key shift+a
        3 key f2
        4-5 click right
        5 move 5 6
        6 scroll down
        7 close
    """
    assert shop.run("glut", LOGGING + source, frames=20, input=script).log == [
        *[("PassiveMotion", 3, 4), "frame"],
        *[("Special", 112, 3, 4), (b"A", 3, 4, 1), "frame"],
        *[("KeyboardUp", b"A", 3, 4), ("Special", 2, 3, 4), "frame"],
        *[("Mouse", 2, 0, 3, 4), "frame"],
        *[("Motion", 5, 6), "frame"],
        *[("Mouse", 2, 1, 5, 6), ("Mouse", 4, 0, 5, 6), ("Mouse", 4, 1, 5, 6), "frame"],
        "Close",
    ]


def test_menu_entries_are_chosen_by_label(shop):
    source = """
        window(GLUT_SINGLE)
        shades = glutCreateMenu(lambda red: fill(red, 0, 0))
        glutAddMenuEntry("Dark red", 100)
        glutAddMenuEntry(b"Gone", 1)
        glutAddMenuEntry("Old", 1)
        glutRemoveMenuItem(2)
        glutChangeToMenuEntry(2, "Red", 255)
        glutCreateMenu(log)
        glutAddSubMenu("Shades", shades)
        glutAttachMenu(GLUT_RIGHT_BUTTON)
        glutMainLoop()
    """
    script = "1 menu shades > red\n2 menu Dark Red\n3 menu Gone"
    result = shop.run("glut", source, frames=9, input=script, status=1)
    assert result.colors == [(255, 0, 0), (100, 0, 0)]
    assert "line 3: the window has no such menu entry (it has Shades > Dark red, " in result.stderr


def test_sub_windows_share_a_frame_and_get_their_own_input(shop):
    source = """
    top = window()
    glutDisplayFunc(lambda: (fill(9, 0, 0), glutSwapBuffers()))
    glutSetOption(0x207, True)  # GLUT_ALLOW_NEGATIVE_WINDOW_POSITION
    glutCreateSubWindow(top, 20, -2, 30, 10)
    glutDisplayFunc(lambda: (fill(0, 9, 0), glutSwapBuffers()))
    listen("Mouse")
    log(glutGet(GLUT_WINDOW_PARENT) == top)
    glutMainLoop()
    """
    result = shop.run(
        "glut", LOGGING + source, frames=5, input="2 click left 25 1\n4 click left 1 1"
    )
    expected = np.full((24, 32, 3), (9, 0, 0))
    expected[:8, 20:] = 0, 9, 0
    np.testing.assert_array_equal(result.frames, [expected])
    assert result.log == [True, ("Mouse", 0, 0, 5, 3), ("Mouse", 0, 1, 5, 3)]


@pytest.mark.parametrize(("action", "log"), [("EXIT", []), ("GLUTMAINLOOP_RETURNS", ["after"])])
def test_leaving_the_main_loop(shop, action, log):
    source = f"""
        window()
        glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_{action})
        glutIdleFunc(lambda: (glutSwapBuffers(), glutLeaveMainLoop()))
        glutMainLoop()
        log("after")
    """
    result = shop.run("glut", source, frames=5)
    assert (len(result.frames), result.log) == (1, log)


def test_a_program_can_turn_the_loop_itself_and_read_the_front_buffer(shop):
    source = """
        window()
        glutDisplayFunc(lambda: (fill(1, 2, 3), glutSwapBuffers(), fill(7, 7, 7)))
        glutMainLoopEvent()
        glReadBuffer(GL_FRONT)
        log(bytes(glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)))
        while True:
            glutMainLoopEvent()
    """
    assert shop.run("glut", source, frames=5).log == [b"\1\2\3"]


def test_a_colour_index_window_is_saved_through_its_colour_map(shop):
    source = """
        window(GLUT_INDEX)
        glutSetColor(5, 1, 0.2, 0)
        log(glutGetColor(5, GLUT_GREEN), glutGet(GLUT_WINDOW_COLORMAP_SIZE))
        glutDisplayFunc(lambda: (glClearIndex(5), glClear(GL_COLOR_BUFFER_BIT)))
        glutMainLoop()
    """
    result = shop.run("glut", source)
    assert (result.log, result.colors) == ([(0.2, 256)], [(255, 51, 0)])


def test_glut_works_under_the_platform_variable_alone(shop):
    source = """
        import OpenGL.GLUT, OpenGL.raw.GLUT, swgl
        for module in (OpenGL.GLUT, OpenGL.raw.GLUT):
            log([name for name, value in vars(module).items() if name[:4] == "glut" and not value])
        window()
        glutTimerFunc(20, lambda value: (fill(1, 2, 3), glutSwapBuffers()), 0)
        glutMainLoop()
        log(swgl.current_context().read()[0, 0].tolist(), glutGet(GLUT_ELAPSED_TIME) >= 20)
    """
    result = shop.python(shop.write(source, "glut"), PYOPENGL_PLATFORM="swgl")
    assert result.log == [[], [], ([1, 2, 3, 255], True)], result.stderr


@pytest.mark.parametrize(("action", "lines"), [("EXIT", 0), ("CONTINUE_EXECUTION", 1)])
def test_closing_the_window_ends_a_loop_that_the_program_turns(shop, action, lines):
    source = f"""
    window()
    glutSetOption(GLUT_ACTION_ON_WINDOW_CLOSE, GLUT_ACTION_{action})
    glutDisplayFunc(glutSwapBuffers)
    listen("Close")
    while True:
        glutMainLoopEvent()
        glutPostRedisplay()
    """
    result = shop.run("glut", LOGGING + source, frames="all", input="3 close")
    assert (len(result.frames), result.log) == (2, ["Close"])
    assert len(result.stderr.splitlines()) == lines


def test_a_swap_while_picking_is_no_frame(shop):
    source = """
        window()
        hits = []
        def show():
            glLoadName(1); glColor3ub(len(hits), 9, 0); glRectf(-1, -1, 1, 1); glutSwapBuffers()
        def click(button, state, x, y):
            glSelectBuffer(16); glRenderMode(GL_SELECT); glPushName(0); show()
            hits.extend(glRenderMode(GL_RENDER)); glutPostRedisplay()
        glutDisplayFunc(show); glutMouseFunc(click); glutMainLoop()
    """
    assert shop.run("glut", source, frames=2, input="2 click left").colors == [(0, 9, 0), (1, 9, 0)]


def test_a_hidden_window_beside_a_shown_one_adds_no_frame(shop):
    source = """
        window()
        glutDisplayFunc(lambda: (fill(1, 2, 3), glutSwapBuffers()))
        window()
        glutHideWindow()
        glutDisplayFunc(lambda: (log("hidden"), glutSwapBuffers()))
        glutMainLoop()
    """
    result = shop.run("glut", source, frames="all")
    assert (result.colors, result.log) == ([(1, 2, 3)], ["hidden"])


@pytest.mark.parametrize(
    "registration",
    [
        "glutDisplayFunc(broken)",
        "glutIdleFunc(broken)",
        "glutReshapeFunc(broken)",
        "glutTimerFunc(0, broken, 0); glutTimerFunc(5, broken, 0)",
    ],
)
def test_a_notebook_can_start_again_after_an_exception_in_a_callback(shop, registration):
    source = f"""
        import swgl
        def broken(*arguments):
            glBegin(GL_POINTS); 1 / 0
        window(); {registration}
        try: glutMainLoop()
        except ZeroDivisionError: log("failed")
        window(); glutDisplayFunc(lambda: (fill(1, 2, 3), glutSwapBuffers())); glutMainLoop()
        log(swgl.current_context().read()[0, 0, :3].tolist())
        try: glEnable(12345)
        except GLError: log("checked")
    """
    result = shop.python(shop.write(source, "glut"), PYOPENGL_PLATFORM="swgl")
    assert result.log == ["failed", [1, 2, 3], "checked"], result.stderr
