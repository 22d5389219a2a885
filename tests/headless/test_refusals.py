"""What cannot run ends with one sentence and a status that is not zero."""

import pytest

CASES = {
    "later function": ("glut", "window(); glDispatchCompute(1, 1, 1)", "calls glDispatchCompute"),
    "later function, caught": (
        "glut",
        "window()\ntry: glDispatchCompute(1, 1, 1)\n"
        "except Exception: fill(0, 0, 0); glutSwapBuffers()",
        "calls glDispatchCompute",
    ),
    "GLUT 5.0": ("glut", "glutInitContextVersion(5, 0); window()", "OpenGL 5.0"),
    "glfw ES": (
        "glfw",
        "glfw.ERROR_REPORTING = False; glfw.window_hint(glfw.CLIENT_API, glfw.OPENGL_ES_API)\n"
        "if not window(): sys.exit()",
        "OpenGL ES",
    ),
    "Tk": (None, "import tkinter; tkinter.Tk().mainloop()", "a Tk window"),
    "Qt 4": (None, "from PyQt4.QtGui import QApplication", "a PyQt4 window"),
    "wx": (None, "import wx.glcanvas", "xvfb-run -a swgl exec"),
    "no swap": (
        "glut",
        "window(); glutDisplayFunc(lambda: fill(1, 2, 3)); glutMainLoop()",
        "does not swap buffers",
    ),
    "idle for ever": (
        "glut",
        "window(); glutIdleFunc(lambda: 0); glutMainLoop()",
        "never finishes",
    ),
    "no flip": ("pygame", "window()\nwhile True: pygame.event.get(); fill(1, 2, 3)", "not swap"),
    "no flip, no GL": (
        "pygame",
        "pygame.display.set_mode((9, 9))\nwhile True: pygame.event.get()",
        "never finishes",
    ),
    "sleep for ever": ("glfw", "window()\nwhile True: time.sleep(1)", "never finishes"),
    "ends early": ("glfw", "window()", "ended before it finished a frame"),
    "no window": (None, "", "no GLUT, pygame, glfw, pyglet or Qt window"),
}


@pytest.mark.parametrize(("toolkit", "source", "sentence"), CASES.values(), ids=CASES)
def test_one_sentence(shop, toolkit, source, sentence):
    (line,) = shop.run(toolkit, source, status=1).stderr.splitlines()
    assert line.startswith("swgl run: ")
    assert sentence in line


def test_a_program_that_spins_is_timed_out(shop):
    result = shop.run("glfw", "window()\nwhile True: pass", "--timeout", 0.3, status=1)
    assert "did not finish frame 1 in 0.3 seconds" in result.stderr


def test_a_script_with_no_visible_window_is_not_timed_out(shop):
    source = (
        "import select; glfw.window_hint(glfw.VISIBLE, 0); window(); select.select([], [], [], 0.5)"
    )
    shop.write(source, "glfw")
    assert shop.swgl("run", "program.py", "--timeout", 0.1).status == 0


def test_a_program_with_a_fallback_for_a_later_function_runs(shop):
    source = """
        glutInitContextVersion(4, 3)
        window()
        try:
            glDispatchCompute(1, 1, 1)
        except Exception:
            glRectf(-1, 0, 0, 1)
        glutSwapBuffers()
    """
    assert shop.run("glut", source).colors == [(255, 255, 255)]


FALLBACKS = {
    "glfw": """
        glfw.set_error_callback(lambda code, text: log(code == glfw.VERSION_UNAVAILABLE))
        glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
        if not (w := window()):
            glfw.default_window_hints()
            w = window()
        glfw.swap_buffers(w)
    """,
    "pygame": """
        pygame.display.gl_set_attribute(pygame.GL_CONTEXT_MAJOR_VERSION, 3)
        try: window()
        except pygame.error:
            log(True)
            pygame.quit(); pygame.init(); window()
        pygame.display.flip()
    """,
}


@pytest.mark.parametrize("toolkit", FALLBACKS)
def test_a_version_above_the_limit_is_refused_so_that_the_fallback_runs(shop, toolkit):
    path = shop.write(FALLBACKS[toolkit], toolkit)
    result = shop.swgl("run", path, "-o", "frame-1.png", SWGL_GL_VERSION="1.5")
    assert (result.status, result.log, len(result.frames), result.stderr) == (0, [True], 1, "")
