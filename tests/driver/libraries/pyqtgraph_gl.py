"""pyqtgraph.opengl: a grid, a shaded surface, a line and a scatter plot."""

import sys

import numpy as np
import pyqtgraph as pg
import pyqtgraph.opengl as gl

app = pg.mkQApp()
view = gl.GLViewWidget()
view.resize(320, 240)
view.setCameraPosition(distance=25)
view.addItem(gl.GLGridItem())
x = np.linspace(-6, 6, 30)
view.addItem(
    gl.GLSurfacePlotItem(
        x=x,
        y=x,
        z=3 * np.sinc(np.hypot(*np.meshgrid(x, x)) / 2),
        shader="shaded",
        color=(1, 0.6, 0.2, 1),
    )
)
t = np.linspace(0, 2 * np.pi, 30)
points = np.c_[8 * np.cos(t), 8 * np.sin(t), 2 + np.sin(3 * t)]
view.addItem(gl.GLLinePlotItem(pos=points, color=(0, 1, 1, 1)))
view.addItem(gl.GLScatterPlotItem(pos=points, color=(1, 0, 1, 1), size=8))
view.show()
app.processEvents()
image = view.grabFramebuffer()
assert not image.isNull(), "no picture"
image.save(sys.argv[1])
