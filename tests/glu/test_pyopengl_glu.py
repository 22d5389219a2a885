"""GLU as programs reach it: through PyOpenGL's own wrappers, drawing on swgl."""

import numpy as np
import pytest
from OpenGL import GL, GLU

KNOTS = [0, 0, 1, 1]


@pytest.fixture
def canvas(context):
    """Draws in white with the unit square filling the frame; gives the share that is drawn."""
    GL.glMatrixMode(GL.GL_PROJECTION)
    GLU.gluOrtho2D(0, 1, 0, 1)
    GL.glMatrixMode(GL.GL_MODELVIEW)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    return lambda: pytest.approx((context.read()[..., 0] == 255).mean(), abs=0.01)


def test_projection_uses_the_current_matrices(canvas):
    assert GLU.gluProject(0.25, 0.5, 0) == (16, 32, 0.5)
    assert GLU.gluUnProject(16, 32, 0.5) == (0.25, 0.5, 0)


def test_a_disk(canvas):
    GL.glTranslatef(0.5, 0.5, 0)
    GLU.gluDisk(GLU.gluNewQuadric(), 0.25, 0.5, 64, 2)
    assert canvas() == np.pi * (0.5**2 - 0.25**2)


def test_a_polygon_that_crosses_itself(canvas):
    tess = GLU.gluNewTess()
    GLU.gluTessCallback(tess, GLU.GLU_TESS_BEGIN, GL.glBegin)
    GLU.gluTessCallback(tess, GLU.GLU_TESS_VERTEX, GL.glVertex3dv)
    GLU.gluTessCallback(tess, GLU.GLU_TESS_END, GL.glEnd)
    GLU.gluTessCallback(tess, GLU.GLU_TESS_COMBINE, lambda at, sources, weights: tuple(at))
    GLU.gluTessBeginPolygon(tess, None)
    GLU.gluTessBeginContour(tess)
    for point in (0, 0, 0), (1, 1, 0), (1, 0, 0), (0, 1, 0):
        GLU.gluTessVertex(tess, point, point)
    GLU.gluTessEndContour(tess)
    GLU.gluTessEndPolygon(tess)
    GLU.gluDeleteTess(tess)
    assert canvas() == 0.5


def test_a_trimmed_surface(canvas):
    nurbs = GLU.gluNewNurbsRenderer()
    corners = [[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 0)]]
    GLU.gluBeginSurface(nurbs)
    GLU.gluNurbsSurface(nurbs, KNOTS, KNOTS, corners, GL.GL_MAP2_VERTEX_3)
    GLU.gluBeginTrim(nurbs)
    GLU.gluPwlCurve(nurbs, [(0, 0), (1, 0), (0, 0.5), (0, 0)], GLU.GLU_MAP1_TRIM_2)
    GLU.gluEndTrim(nurbs)
    GLU.gluEndSurface(nurbs)
    assert canvas() == 0.25


def test_a_curve_through_callbacks(context):
    nurbs, points = GLU.gluNewNurbsRenderer(), []
    GLU.gluNurbsProperty(nurbs, GLU.GLU_NURBS_MODE, GLU.GLU_NURBS_TESSELLATOR)
    GLU.gluNurbsCallback(nurbs, GLU.GLU_NURBS_VERTEX, lambda at: points.append(tuple(at)))
    GLU.gluBeginCurve(nurbs)
    GLU.gluNurbsCurve(nurbs, KNOTS, [(0, 0, 0), (1, 0, 2)], GL.GL_MAP1_VERTEX_3)
    GLU.gluEndCurve(nurbs)
    assert points == [(0, 0, 0), (0.5, 0, 1), (1, 0, 2)]


def test_mipmaps(context):
    texture, format = GL.GL_TEXTURE_2D, (GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)
    stripes = np.tile(np.uint8([[0], [200]]), (5, 5, 4))
    assert GLU.gluBuild2DMipmaps(texture, GL.GL_RGBA, 10, 5, *format, stripes) == 0
    assert GL.glGetTexLevelParameteriv(texture, 0, GL.GL_TEXTURE_WIDTH) == 8
    assert bytes(GL.glGetTexImage(texture, 3, *format)) == bytes([100] * 4)


def test_mipmaps_refuse_a_bound_unpack_buffer(context):
    GL.glBindBuffer(GL.GL_PIXEL_UNPACK_BUFFER, GL.glGenBuffers(1))
    result = GLU.gluBuild2DMipmaps(GL.GL_TEXTURE_2D, 4, 1, 1, GL.GL_RGBA, GL.GL_BYTE, bytes(4))
    assert result == GLU.GLU_INVALID_OPERATION


def test_slices_beyond_the_limit_are_drawn_as_the_limit(canvas):
    GL.glTranslatef(0.5, 0.5, 0)
    GL.glFeedbackBuffer(10_000, GL.GL_2D)
    GL.glRenderMode(GL.GL_FEEDBACK)
    GLU.gluDisk(GLU.gluNewQuadric(), 0, 0.4, 2**31 - 1, 1)
    assert len(GL.glRenderMode(GL.GL_RENDER)) == 1024
