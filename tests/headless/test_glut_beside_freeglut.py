"""The same program's answers from swgl's GLUT and from freeglut in a real window."""

import ctypes.util
from functools import partial

import pytest

pytestmark = pytest.mark.skipif(not ctypes.util.find_library("glut"), reason="needs freeglut")


@pytest.fixture
def both(beside):
    return partial(beside, "glut")


def test_queries(both):
    ours, theirs = both("""
        names = '''
            WINDOW_WIDTH WINDOW_HEIGHT WINDOW_STENCIL_SIZE WINDOW_RED_SIZE WINDOW_ALPHA_SIZE
            WINDOW_ACCUM_RED_SIZE WINDOW_DOUBLEBUFFER WINDOW_RGBA WINDOW_PARENT WINDOW_NUM_CHILDREN
            WINDOW_COLORMAP_SIZE WINDOW_NUM_SAMPLES WINDOW_CURSOR SCREEN_WIDTH SCREEN_HEIGHT_MM
            INIT_WINDOW_X INIT_WINDOW_WIDTH INIT_DISPLAY_MODE INIT_STATE INIT_MAJOR_VERSION
            MENU_NUM_ITEMS ACTION_ON_WINDOW_CLOSE RENDERING_CONTEXT
        '''.split()
        def ask():
            log({name: glutGet(globals()["GLUT_" + name]) for name in names})
            log(glutGet(GLUT_WINDOW_DEPTH_SIZE) > 0, glutGetWindow(), glutGetMenu())
        log(glutInit(["program", "-geometry", "50x40", "-sync", "mine"]))
        ask()
        modes = GLUT_DOUBLE | GLUT_DEPTH, GLUT_STENCIL | GLUT_ALPHA, GLUT_ACCUM, GLUT_MULTISAMPLE
        for mode in (GLUT_SINGLE, *modes):
            window(mode)
            ask()
        glutCreateSubWindow(5, 1, 2, 3, 4)
        ask()
        glutSetWindow(5)
        ask()
        log([glutExtensionSupported(name) for name in (b"GL_ARB_multitexture", b"GL_ARB_multi")])
    """)
    assert ours == theirs


def test_font_metrics(both):
    ours, theirs = both("""
        window()
        text = (GLubyte * 12)(*b"ab\\nWide \\xe9\\n")
        for name in sorted(name for name in globals() if name.startswith("GLUT_BITMAP")):
            font = globals()[name]
            widths = [glutBitmapWidth(font, code) for code in range(-1, 258)]
            log(name, widths, glutBitmapHeight(font), glutBitmapLength(font, text))
            glWindowPos2i(5, 5)
            glutBitmapString(font, b"one\\ntwo\\nthree")
            log(glGetFloatv(GL_CURRENT_RASTER_POSITION)[:2].tolist())
        for font in (GLUT_STROKE_ROMAN, GLUT_STROKE_MONO_ROMAN):
            widths = [glutStrokeWidth(font, code) for code in range(-1, 130)]
            log(widths, round(glutStrokeHeight(font), 3), glutStrokeLength(font, text))
            glLoadIdentity()
            glutStrokeString(font, b"one\\ntwo")
            log([round(float(value), 2) for value in glGetFloatv(GL_MODELVIEW_MATRIX)[3]])
    """)
    assert ours == theirs


def test_bitmap_glyphs(both):
    """X11 has redrawn a few glyphs since freeglut took its copy: those are left out."""
    ours, theirs = both("""
        import zlib
        glutInit(); glutInitWindowSize(1500, 40); glutCreateWindow(b"")
        glPixelStorei(GL_UNPACK_ROW_LENGTH, 99)
        for name in sorted(name for name in globals() if name.startswith("GLUT_BITMAP")):
            fill(0, 0, 0)
            glWindowPos2i(0, 10)
            for code in range(32, 127):
                if chr(code) not in ("$'*-7BDEF`" if "BY" in name else "'/`f"):
                    glutBitmapCharacter(globals()[name], code)
            log(name, zlib.crc32(glReadPixels(0, 0, 1500, 40, GL_RED, GL_UNSIGNED_BYTE)))
        log(int(glGetIntegerv(GL_UNPACK_ROW_LENGTH)))
    """)
    assert ours == theirs


def test_stroke_glyphs(both):
    """Hershey's set has other shapes for three characters."""
    ours, theirs = both("""
        window()
        glScalef(1 / 256, 1 / 256, 1)
        for font in (GLUT_STROKE_ROMAN, GLUT_STROKE_MONO_ROMAN):
            for code in sorted(set(range(33, 127)) - set(b"@`'")):
                glFeedbackBuffer(1000, GL_3D)
                glRenderMode(GL_FEEDBACK)
                glPushMatrix(); glutStrokeCharacter(font, code); glPopMatrix()
                ends = [end.vertex[:2] for _, *line in glRenderMode(GL_RENDER) for end in line]
                log(len(ends), *(float(sum(end[axis] for end in ends)) for axis in (0, 1)))
    """)
    for own, other in zip(ours, theirs, strict=True):
        assert own == pytest.approx(other, abs=0.01)


# With -sync, the X server's events for a call have arrived when the call returns.
TURNS = """
        glutInit(["program", "-sync"])
        calls = []
        def listen(*kinds):
            for kind in kinds:
                register = globals()[f"glut{kind}Func"]
                register(lambda *arguments, kind=kind: calls.append((kind, *arguments)))
        def log_calls():
            for turn in range(10): glutMainLoopEvent()
            log(calls[:]); calls.clear()
"""


def test_a_hidden_window_is_displayed_once_and_a_warp_is_a_motion(both):
    ours, theirs = both(f"""{TURNS}
        window(); glutHideWindow(); listen("Display", "Reshape"); log_calls()
        glutPostRedisplay(); log_calls()
        glutShowWindow(); log_calls()
        listen("PassiveMotion"); glutWarpPointer(3, 4); log_calls()
    """)
    assert ours == theirs


def test_negative_sub_windows_and_a_destroyed_windows_context(both):
    ours, theirs = both(f"""{TURNS}
        import os
        top = window(); listen("Display"); log_calls()
        for place in (2, 2, -3, -4), (-5, -6, 7, 8), (-5, -6, -9, -2):
            glutCreateSubWindow(top, *place); listen("Display"); log_calls()
            log([glutGet(GLUT_WINDOW_X + offset) for offset in range(4)])
        glutDestroyWindow(window())
        log(glutGetWindow(), bool(glGetString(GL_VERSION)))
        os._exit(0)
    """)
    assert ours == theirs
