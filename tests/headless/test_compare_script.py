import ctypes.util
import json
from importlib.util import find_spec

import pytest

import swgl

LIBRARIES = {"egl": "EGL", "osmesa": "OSMesa", "glx": "GL"}
QUADS = """
    window(GLUT_{mode})
    def display():
        fill(0, 0, 0)
        for n in range({count}):
            x = n * 2 / {count} - 1
            glRectf(x, -1, x + 0.1, -0.5)
            if n == {count} // 3:
                odd = b"swgl" in glGetString(GL_RENDERER) and glutGet(GLUT_ELAPSED_TIME) > 0
                glBegin(GL_QUADS)
                for corner in ((0, 0), (0.5 + odd, 0), (0.5 + odd, 1), (0, 1)):
                    glVertex2f(*corner)
                glEnd()  # the culprit
        if GLUT_{mode}:
            glutSwapBuffers()
    glutIdleFunc(display)
    glutMainLoop()
"""


def needs(backend):
    missing = not ctypes.util.find_library(LIBRARIES[backend])
    return pytest.mark.skipif(missing, reason=f"needs Mesa's {LIBRARIES[backend]}")


@pytest.fixture(params=[pytest.param(name, marks=needs(name)) for name in LIBRARIES])
def compare(request, shop):
    """`swgl compare --json` through each back end."""
    variables = {"DISPLAY": request.getfixturevalue("display")} if request.param == "glx" else {}

    def compare(*arguments, status):
        options = "--json", "--backend", request.param
        result = shop.swgl("compare", *options, *arguments, **variables)
        assert result.status == status, result.stdout + result.stderr
        outcome = json.loads(result.stdout)
        assert outcome["system"]["backend"] == request.param
        assert ["swgl" in outcome[side]["renderer"] for side in ("system", "swgl")] == [False, True]
        return outcome

    return compare


@pytest.mark.parametrize("name", ["teapot", "maze", "ripples"])
def test_the_examples_are_the_same(compare, examples, name):
    script, keys = examples / f"{name}.py", examples / f"{name}.input"
    outcome = compare(script, "--frames", 3, *["--input", keys] * keys.exists(), status=0)
    assert [frame["real"] for frame in outcome["frames"]] == [0, 0, 0]
    assert all(min(frame["seconds"].values()) > 0 for frame in outcome["frames"])


@needs("egl")
@pytest.mark.parametrize(("name", "toolkit"), [("shadows", "glfw"), ("knot", "PySide6")])
def test_the_examples_with_shaders_and_qt_are_the_same(shop, examples, name, toolkit):
    if not find_spec(toolkit):
        pytest.skip(f"needs {toolkit}")
    result = shop.swgl("compare", examples / f"{name}.py", "--frames", 2, "--timeout", 0)
    assert result.status == 0, result.stdout + result.stderr


def test_the_programs_state_does_not_bear_on_what_is_read(compare, shop):
    source = """
        from OpenGL.GL.EXT.framebuffer_object import *
        import swgl
        swgl.install()
        window()
        glPixelTransferf(GL_RED_SCALE, 0)
        glPixelStorei(GL_PACK_ROW_LENGTH, 999)
        glDrawBuffer(GL_BACK)
        def display():
            glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 0)
            fill(200, 100, 0)
            glRectf(0, 0, 1, 1)
            glBindFramebufferEXT(GL_FRAMEBUFFER_EXT, 1)
            glutSwapBuffers()
        glutDisplayFunc(display)
        glutMainLoop()
    """
    keys = shop.write("2 resize 64x48", name="keys.txt")
    outcome = compare(shop.write(source, "glut"), "--frames", 5, "--input", keys, status=0)
    assert [frame["differing"] for frame in outcome["frames"]] == [0, 0]


@needs("egl")
@pytest.mark.parametrize(("mode", "count"), [("SINGLE", 6), ("DOUBLE", 300)])
def test_the_call_that_differs_is_named(shop, mode, count):
    path = shop.write(QUADS.format(mode=mode, count=count), "glut")
    line = next(n for n, text in enumerate(path.read_text().split("\n"), 1) if "culprit" in text)
    result = shop.swgl("compare", path.name, "--frames", 3, "--report", "report.html")
    verdict = (
        f"call {count // 3 + 3}: glEnd at program.py:{line} (glBegin at program.py:{line - 3})"
    )
    assert result.status == 1, result.stderr
    assert "Frame 2: " in result.stdout
    assert verdict in result.stdout
    page = (shop.folder / "report.html").read_text()
    assert verdict in page
    history = f"  glEnd at program.py:{line}\n    triangle "
    assert history in result.stdout and history in page


@needs("egl")
def test_a_call_that_only_one_side_makes_is_named_in_json(shop):
    source = (
        "window(); fill(0, 0, 0)\nif b'swgl' not in glGetString(GL_RENDERER): glRectf(0, 0, 1, 1)\n"
    )
    path = shop.write(source + "glutSwapBuffers()", "glut")
    call = json.loads(shop.swgl("compare", path, "--json").stdout)["call"]
    lines = len(path.read_text().splitlines())
    assert (call["name"], call["file"], call["line"]) == ("glRectf", str(path), lines - 1)


@pytest.mark.parametrize(
    ("source", "options", "reason"),
    [
        ("", ["--library", swgl.library_path()], "is swgl itself"),
        ("", ["--library", "absent.so"], "absent.so"),
        ("", ["--backend", "glx"], "apt-get install"),
        ("", ["--report", "absent/report.html"], "cannot write"),
        pytest.param("1 / 0", [], "ended with status 1", marks=needs("egl")),
        pytest.param("", [], "no GLUT, pygame, glfw, pyglet or Qt window", marks=needs("egl")),
    ],
)
def test_what_cannot_be_compared(shop, source, options, reason):
    result = shop.swgl("compare", shop.write(source), "--json", *options)
    assert result.status == 2
    assert reason in result.stderr.splitlines()[-1]
    assert reason in json.loads(result.stdout)["error"]


def test_a_core_profile_is_one_on_both_sides_and_reading_leaves_no_error(compare, shop):
    source = """
        glutInitContextVersion(3, 3); glutInitContextProfile(GLUT_CORE_PROFILE)
        window(GLUT_DOUBLE | GLUT_MULTISAMPLE)
        while True:
            assert glGetIntegerv(GL_CONTEXT_PROFILE_MASK) == GL_CONTEXT_CORE_PROFILE_BIT
            fill(200, 100, 0)
            glutSwapBuffers()
    """
    outcome = compare(shop.write(source, "glut"), "--frames", 2, status=0)
    assert [frame["differing"] for frame in outcome["frames"]] == [0, 0]
