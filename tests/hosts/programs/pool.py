"""Print the hashes of four frames: drawn here, then by a pool of processes, then here again."""

import multiprocessing
import os
import sys
import zlib

import swgl

os.environ["SWGL_THREADS"] = "3"
swgl.install()
from OpenGL import GL  # noqa: E402

context = swgl.Context(300, 300)
context.make_current()


def frame(angle):
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glLoadIdentity()
    GL.glRotatef(angle, 0, 0, 1)
    GL.glRectf(-0.9, -0.5, 0.9, 0.8)
    return zlib.crc32(context.read())


if __name__ == "__main__":
    angles = [0, 20, 40, 60]
    print(*map(frame, angles))
    with multiprocessing.get_context(sys.argv[1]).Pool(2) as pool:
        print(*pool.map(frame, angles, chunksize=1))
    print(*map(frame, angles))
