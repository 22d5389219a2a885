"""PyQt5's QOpenGLWidget with fixed-pipeline PyOpenGL."""

import sys

from PyQt5.QtWidgets import QApplication, QOpenGLWidget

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
