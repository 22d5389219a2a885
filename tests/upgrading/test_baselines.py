"""Release 0.1 recorded the baselines in snapshots/, and they must match exactly.

Do not change a scene or a program. Replace a baseline only if it was wrong, and say so in the
changelog. To add one, run `pytest --swgl-update` on this file with release 0.1 installed.
"""

from pathlib import Path

import numpy as np
import pytest
from OpenGL import GL, GLU, GLUT

import swgl

PROGRAMS = Path(__file__).with_name("programs")
TEXELS = (np.arange(32 * 32 * 4, dtype="u4") ** 2 % 251).astype("u1")


@pytest.fixture(autouse=True)
def only_the_release_records(request):
    if request.config.getoption("--swgl-update") and swgl.__version__ != "0.1.0":
        pytest.skip("only release 0.1 may record these")


def look_from_above():
    GL.glMatrixMode(GL.GL_PROJECTION)
    GLU.gluPerspective(45, 4 / 3, 1, 20)
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GLU.gluLookAt(1, 2, 4, 0, 0, 0, 0, 1, 0)
    GL.glClearColor(0.1, 0.2, 0.3, 0.5)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    GL.glEnable(GL.GL_DEPTH_TEST)


def draw_lit_teapot():
    for name in GL.GL_LIGHTING, GL.GL_LIGHT0, GL.GL_COLOR_MATERIAL:
        GL.glEnable(name)
    GL.glLightfv(GL.GL_LIGHT0, GL.GL_POSITION, [2, 3, 2, 1])
    GL.glMaterialfv(GL.GL_FRONT_AND_BACK, GL.GL_SPECULAR, [1, 1, 1, 1])
    GL.glMaterialf(GL.GL_FRONT_AND_BACK, GL.GL_SHININESS, 30)
    GL.glColor4f(0.9, 0.5, 0.2, 0.6)
    GLUT.glutSolidTeapot(1.2)


def draw_floor():
    GL.glBegin(GL.GL_QUADS)
    for x, z in (-1, -1), (-1, 1), (1, 1), (1, -1):
        GL.glTexCoord2f(3 * x, 3 * z)
        GL.glColor3f(1, 0.7 + 0.3 * x, 0.7 + 0.3 * z)
        GL.glVertex3f(6 * x, -1, 6 * z)
    GL.glEnd()


@pytest.mark.swgl(96, 72)
def test_lighting(swgl_context, swgl_snapshot):
    look_from_above()
    draw_lit_teapot()
    swgl_snapshot()
    swgl_snapshot(np.rint(swgl_context.read_depth() * 255).astype("u1"), name="depth")


@pytest.mark.swgl(96, 72, samples=4)
def test_multisampling_and_blending(swgl_context, swgl_snapshot):
    look_from_above()
    draw_floor()
    GL.glEnable(GL.GL_BLEND)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    draw_lit_teapot()
    swgl_snapshot(alpha=True)


@pytest.mark.swgl(64, 48)
@pytest.mark.parametrize("filter", ["NEAREST", "LINEAR", "LINEAR_MIPMAP_LINEAR"])
@pytest.mark.parametrize("format", ["RGBA", "LUMINANCE8_ALPHA8"])
def test_textures_in_fog(swgl_context, swgl_snapshot, format, filter):
    look_from_above()
    target, internal_format = GL.GL_TEXTURE_2D, getattr(GL, "GL_" + format)
    GLU.gluBuild2DMipmaps(target, internal_format, 32, 32, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, TEXELS)
    GL.glTexParameteri(target, GL.GL_TEXTURE_MIN_FILTER, getattr(GL, "GL_" + filter))
    GL.glEnable(target)
    GL.glEnable(GL.GL_FOG)
    GL.glFogf(GL.GL_FOG_DENSITY, 0.1)
    draw_floor()
    swgl_snapshot()


@pytest.mark.swgl(96, 72)
def test_lines_points_and_text(swgl_context, swgl_snapshot):
    look_from_above()
    GL.glEnable(GL.GL_LINE_STIPPLE)
    GL.glLineStipple(2, 0x3F3F)
    GLUT.glutWireTorus(0.3, 1.2, 6, 10)
    GL.glDisable(GL.GL_LINE_STIPPLE)
    for name in GL.GL_BLEND, GL.GL_LINE_SMOOTH, GL.GL_POINT_SMOOTH:
        GL.glEnable(name)
    GL.glBlendFunc(GL.GL_SRC_ALPHA, GL.GL_ONE_MINUS_SRC_ALPHA)
    GL.glLineWidth(2.5)
    GL.glPointSize(4.5)
    GL.glColor3f(1, 0.8, 0)
    GLUT.glutWireCube(2)
    GL.glPolygonMode(GL.GL_FRONT_AND_BACK, GL.GL_POINT)
    GLUT.glutSolidIcosahedron()
    GL.glWindowPos2i(2, 4)
    GLUT.glutBitmapString(GLUT.GLUT_BITMAP_HELVETICA_12, b"Release 0.1")
    swgl_snapshot()


@pytest.mark.parametrize("toolkit", ["glut", "pygame", "glfw"])
def test_an_input_script(swgl_snapshot, toolkit):
    options = ["--input", PROGRAMS / "play.input", "--frames", 15, "--fps", 50, "--seed", 3]
    swgl_snapshot.script(PROGRAMS / f"with_{toolkit}.py", *options)


def test_a_menu_script_saved_on_windows(swgl_snapshot):
    options = ["--input", PROGRAMS / "menu.input", "--skip", 2, "--frames", 3, "--size", "48x48"]
    swgl_snapshot.script(PROGRAMS / "with_glut.py", *options)
