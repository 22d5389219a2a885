"""`swgl run --pixel`, and what `swgl run` says of a shader that does not compile."""

import json

import pytest

FRAMES = """
    window()
    def display():
        print("the program's own output", sys.argv[1:])
        fill(0, 0, 255)
        glColor3f(glutGet(GLUT_ELAPSED_TIME) > 0, 0, 0)
        glRectf(-1, 0, 0, 1)  # the draw
        glutSwapBuffers()
    glutIdleFunc(display)
    glutMainLoop()
"""


def line_with(shop, text):
    lines = (shop.folder / "program.py").read_text().splitlines()
    return next(number for number, line in enumerate(lines, 1) if text in line)


def test_pixel_lists_the_last_frame_s_draws(shop):
    text = shop.run("glut", FRAMES, "--pixel", "3,2", frames=2).stderr
    assert text.startswith("Frame 2. Pixel (3, 2):\n  glClear at program.py:")
    assert f"  glRectf at program.py:{line_with(shop, 'the draw')}\n" in text
    assert "color buffer (0, 0, 1, 1) -> (1, 0, 0, 1)" in text


def test_json_has_standard_output_to_itself(shop):
    result = shop.run("glut", FRAMES, "--pixel=3,20", "--json", frames=2)
    history = json.loads(result.stdout)
    assert (history["frame"], history["x"], history["y"]) == (2, 3, 20)
    assert [draw["command"] for draw in history["draws"]] == ["glClear"]
    assert "the program's own output []" in result.stderr


def test_without_pixel_json_is_the_program_s_option(shop):
    assert "['--json']" in shop.run("glut", FRAMES, "--json").stdout


def test_a_pixel_of_a_sub_window_is_found_there(shop):
    source = """
        top = window()
        glutDisplayFunc(lambda: (fill(255, 0, 0), glutSwapBuffers()))
        glutCreateSubWindow(top, 10, 10, 8, 8)
        glutDisplayFunc(lambda: (glRectf(-1, 0, 0, 1), glutSwapBuffers()))
        glutMainLoop()
    """
    history = json.loads(shop.run("glut", source, "--pixel", "11,12", "--json").stdout)
    assert [draw["command"] for draw in history["draws"]] == ["glRectf"]


@pytest.mark.parametrize(
    ("pixel", "complaint"), [("32,0", "outside the 32x24 frame"), ("3", "such as 320,240")]
)
def test_a_pixel_that_is_not_there_is_refused(shop, pixel, complaint):
    shop.write(FRAMES, "glut")
    result = shop.swgl("run", "program.py", "--pixel", pixel)
    assert result.status == 2 and complaint in result.stderr


BAD_SHADER = """
    window()
    shader = glCreateShader(GL_FRAGMENT_SHADER)
    glShaderSource(shader, "void main() {\\n  gl_FragColor = colour;\\n}")
    glCompileShader(shader)
    glutSwapBuffers()
    sys.exit("fail" in sys.argv)
"""


@pytest.mark.parametrize(("arguments", "times"), [((), 0), (("fail",), 1), (("--explain",), 1)])
def test_a_compile_error_is_shown_with_its_line_if_it_may_matter(shop, arguments, times):
    shop.write(BAD_SHADER, "glut")
    errors = shop.swgl("run", "program.py", *arguments).stderr
    assert errors.count("fragment shader 1 does not compile:") == times
    assert errors.count("  gl_FragColor = colour;\n") == times


@pytest.mark.parametrize("is_caught", [False, True])
def test_a_gl_error_that_ends_the_program_is_followed_by_its_cause(shop, is_caught):
    source = f"""
        window()
        def display():
            glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
            try: glClear(GL_COLOR_BUFFER_BIT)
            except {"Exception" if is_caught else "()"}: raise KeyError from None
        glutDisplayFunc(display)
        glutMainLoop()
    """
    errors = shop.run("glut", source, status=1).stderr
    assert ("in glClear: the framebuffer is incomplete" in errors) != is_caught
