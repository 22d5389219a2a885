"""Plain PyOpenGL with PYOPENGL_PLATFORM=egl."""

import sys

import egl_pbuffer
import lit_cube

egl_pbuffer.make_current()
lit_cube.draw()
lit_cube.save(sys.argv[1])
