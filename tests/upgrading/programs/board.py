"""Draws a cell for each thing that has happened, in a colour made from its description."""

import random
import time
import zlib

from OpenGL import GL

cells = []


def note(*event):
    cells.append(zlib.crc32(repr(event).encode()).to_bytes(4, "big")[:3])


def draw(width, height):
    note("frame", round(time.time(), 3), random.random())
    GL.glViewport(0, 0, width, height)
    GL.glLoadIdentity()
    GL.glOrtho(0, 12, 12, 0, -1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    for place, color in enumerate(cells):
        row, column = divmod(place, 12)
        GL.glColor3ub(*color)
        GL.glRecti(column, row, column + 1, row + 1)
