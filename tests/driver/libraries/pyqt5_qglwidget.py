"""PyQt5's QGLWidget with fixed-pipeline PyOpenGL."""

import sys

from PyQt5.QtOpenGL import QGLWidget
from PyQt5.QtWidgets import QApplication

import lit_cube


class View(QGLWidget):
    def paintGL(self):
        lit_cube.draw()


app = QApplication([])
view = View()
view.resize(320, 240)
view.show()
app.processEvents()
assert view.isValid(), "no context"
view.makeCurrent()
view.paintGL()
assert view.grabFrameBuffer().save(sys.argv[1])
