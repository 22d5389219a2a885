"""PySide6's QOpenGLWidget with fixed-pipeline PyOpenGL."""

import sys

from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication

import lit_cube


class View(QOpenGLWidget):
    def paintGL(self):
        lit_cube.draw()


app = QApplication([])
view = View()
view.resize(320, 240)
view.show()
app.processEvents()
assert view.isValid(), "no context"
assert view.grabFramebuffer().save(sys.argv[1])
