"""A typical legacy frame, drawn call by call from Python, with PyOpenGL's error checking on."""

import math
import sys
import time
from itertools import pairwise

import numpy as np
from measuring import RACE_COLUMNS, Bench, Figures, Side, race

WIDTH, HEIGHT, ROUNDS = 800, 600, 9
TOLERANCE, MOST_DIFFERENT = 8, 0.01


def measure(picture: str) -> Figures:
    """Draw a lit height field and 400 markers."""
    from OpenGL import GL, error, osmesa

    pixels = np.zeros((HEIGHT, WIDTH, 4), np.uint8)
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 8, 0, None)
    osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, WIDTH, HEIGHT)
    for switch in GL.GL_DEPTH_TEST, GL.GL_LIGHTING, GL.GL_LIGHT0, GL.GL_COLOR_MATERIAL:
        GL.glEnable(switch)
    steps = [i / 40 - 1 for i in range(81)]
    grid = [[(x, y, 0.1 * math.sin(6 * x) * math.cos(5 * y)) for x in steps] for y in steps]
    times = []
    for n in range(8):
        began = time.perf_counter()
        GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
        GL.glLoadIdentity()
        GL.glRotatef(40 + n, 1, 0, 0.3)
        for near, far in pairwise(grid):
            GL.glBegin(GL.GL_QUAD_STRIP)
            for a, b in zip(near, far, strict=True):
                GL.glColor3f(0.5 + 4 * a[2], 0.6, 0.3)
                GL.glNormal3f(a[2], 0, 1)
                GL.glVertex3f(*a)
                GL.glVertex3fv(b)
            GL.glEnd()
        for row in grid[:80:4]:
            for x, y, z in row[:80:4]:
                GL.glPushMatrix()
                GL.glTranslatef(x, y, z - 0.05)
                GL.glMaterialfv(GL.GL_FRONT, GL.GL_EMISSION, [0, 0, abs(x), 1])
                GL.glRectf(0, 0, 0.02, 0.02)
                GL.glPopMatrix()
        GL.glFinish()
        times.append(time.perf_counter() - began)
    np.save(picture, pixels)
    try:
        GL.glPopMatrix()
    except error.GLError:
        return {"frame": min(times[1:])}
    sys.exit("a stack underflow raised no GLError")


def run(bench: Bench) -> None:
    bench.table("Calls from Python", ["frame", *RACE_COLUMNS])
    ours, theirs = (Side(measure, [], {"PYOPENGL_PLATFORM": name}) for name in ("swgl", "osmesa"))
    result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
    bench.row("28,000 calls", *result.cells())
    bench.ratios["PyOpenGL"] = {"28,000 calls": result.ratio}
    bench.require(result.differing <= MOST_DIFFERENT, "PyOpenGL: the same picture")
    bench.require(result.ratio >= 11.8, "PyOpenGL: at least 11.8x")
