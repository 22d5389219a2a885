"""vispy: a shaded mesh, markers, a line, an image and text. VISPY_APP is egl or osmesa."""

import os
import sys

import numpy as np
import vispy

vispy.use(app=os.environ.get("VISPY_APP", "egl"))
from vispy import io, scene
from vispy.visuals.transforms import STTransform

canvas = scene.SceneCanvas(size=(320, 240), bgcolor="#1a1a40", show=False, dpi=96)
view = canvas.central_widget.add_view()
view.camera = scene.TurntableCamera(fov=40, distance=6, elevation=25, azimuth=30)
scene.visuals.Sphere(radius=0.8, color="orange", shading="smooth", parent=view.scene)
t = np.linspace(0, 4 * np.pi, 40)
points = np.c_[1.5 * np.cos(t), 1.5 * np.sin(t), t / 6 - 1]
scene.visuals.Line(points, color="cyan", parent=view.scene)
scene.visuals.Markers(pos=points, face_color="red", size=8, parent=view.scene)
image = scene.visuals.Image(
    np.add.outer(np.arange(16), np.arange(16)).astype("f4"), cmap="viridis", parent=canvas.scene
)
image.transform = STTransform(scale=(3, 3), translate=(262, 10))
scene.visuals.Text("vispy", color="white", font_size=16, pos=(40, 20), parent=canvas.scene)
io.write_png(sys.argv[1], canvas.render())
