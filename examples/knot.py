"""A torus knot in a Qt window, with sliders for its shape. Drag to turn it.

Needs PySide6. Without a screen: swgl run examples/knot.py --input examples/knot.input -o knot.png
"""

import sys

import numpy as np
from OpenGL.GL import *
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QSurfaceFormat
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication, QFormLayout, QSlider, QVBoxLayout, QWidget

RINGS, SIDES = 400, 24


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def tube(turns, twists):
    """Return the positions, normals and colours of a tube around a torus knot."""
    along = np.linspace(0, 2 * np.pi, RINGS + 1)[:, None, None]
    around = np.linspace(0, 2 * np.pi, SIDES + 1)[None, :, None]

    def curve(t, depth=0.42):
        radius = 1 + depth * np.cos(twists * t)
        parts = radius * np.cos(turns * t), radius * np.sin(turns * t), depth * np.sin(twists * t)
        return np.concatenate(parts, axis=-1)

    outward = unit(curve(along) - curve(along, depth=0))
    sideways = unit(np.cross(curve(along + 1e-3) - curve(along), outward))
    normals = np.cos(around) * outward + np.sin(around) * sideways
    colors = 0.55 + 0.4 * np.cos(along + 0 * around + np.array([0, 2.1, 4.2]))
    return [array.astype(np.float32) for array in (curve(along) + 0.15 * normals, normals, colors)]


class KnotView(QOpenGLWidget):
    def __init__(self):
        super().__init__()
        self.turns, self.twists = 2, 5
        self.spin, self.tilt = 0.0, -35.0
        corners = np.arange((RINGS + 1) * (SIDES + 1), dtype=np.uint32).reshape(RINGS + 1, -1)
        quads = corners[:-1, :-1], corners[:-1, 1:], corners[1:, 1:], corners[1:, :-1]
        self.indices = np.stack(quads, axis=-1).ravel()
        self.timer = QTimer(self, interval=20, timeout=self.advance)
        self.timer.start()

    def advance(self):
        self.spin += 0.6
        self.update()

    def mousePressEvent(self, event):
        self.grip = event.position()

    def mouseMoveEvent(self, event):
        step, self.grip = event.position() - self.grip, event.position()
        self.spin, self.tilt = self.spin + step.x() / 2, self.tilt + step.y() / 2

    def initializeGL(self):
        glClearColor(0.09, 0.1, 0.14, 1)
        for capability in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
            glEnable(capability)
        for array in GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY:
            glEnableClientState(array)
        glLightfv(GL_LIGHT0, GL_POSITION, (-0.4, 0.6, 1, 0))
        glMaterialfv(GL_FRONT, GL_SPECULAR, (0.7, 0.7, 0.7, 1))
        glMaterialf(GL_FRONT, GL_SHININESS, 40)

    def paintGL(self):
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
        glMatrixMode(GL_PROJECTION)
        glLoadIdentity()
        aspect = self.width() / self.height()
        glFrustum(-0.3 * aspect, 0.3 * aspect, -0.3, 0.3, 1, 10)
        glMatrixMode(GL_MODELVIEW)
        glLoadIdentity()
        glTranslatef(0, 0.1, -5.5)
        glRotatef(self.tilt, 1, 0, 0)
        glRotatef(self.spin, 0, 0, 1)
        positions, normals, colors = tube(self.turns, self.twists)
        glVertexPointer(3, GL_FLOAT, 0, positions)
        glNormalPointer(GL_FLOAT, 0, normals)
        glColorPointer(3, GL_FLOAT, 0, colors)
        glDrawElements(GL_QUADS, self.indices.size, GL_UNSIGNED_INT, self.indices)


def main():
    wishes = QSurfaceFormat()
    wishes.setSamples(4)
    QSurfaceFormat.setDefaultFormat(wishes)
    application = QApplication(sys.argv)
    window, view, controls = QWidget(), KnotView(), QFormLayout()
    for name in "turns", "twists":
        slider = QSlider(Qt.Horizontal, minimum=1, maximum=9, pageStep=1, value=getattr(view, name))
        slider.valueChanged.connect(lambda value, name=name: setattr(view, name, value))
        controls.addRow(name.title(), slider)
    layout = QVBoxLayout(window)
    layout.addWidget(view, stretch=1)
    layout.addLayout(controls)
    window.resize(640, 480)
    window.show()
    sys.exit(application.exec())


if __name__ == "__main__":
    main()
