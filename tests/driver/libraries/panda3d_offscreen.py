"""Panda3D's own scenery, offscreen. PANDA_DISPLAY is p3headlessgl (EGL) or pandagl (GLX)."""

import os
import sys

from panda3d.core import AmbientLight, DirectionalLight, Filename, loadPrcFileData

display = os.environ.get("PANDA_DISPLAY", "p3headlessgl")
for line in f"load-display {display}", "window-type offscreen", "win-size 320 240":
    loadPrcFileData("", line)
loadPrcFileData("", "audio-library-name null\nmodel-cache-dir")
from direct.showbase.ShowBase import ShowBase

base = ShowBase()
assert "Tiny" not in str(base.pipe.getType()), "fell back to Panda's own software renderer"
ground = base.loader.loadModel("models/environment")
ground.reparentTo(base.render)
ground.setScale(0.25)
ground.setPos(-8, 42, 0)
panda = base.loader.loadModel("models/panda-model")
panda.reparentTo(base.render)
panda.setScale(0.008)
panda.setH(50)
sun = base.render.attachNewNode(DirectionalLight("sun"))
sun.setHpr(20, -50, 0)
panda.setLight(sun)
fill = AmbientLight("fill")
fill.setColor((0.3, 0.3, 0.3, 1))
panda.setLight(base.render.attachNewNode(fill))
base.camera.setPos(0, -18, 4)
base.camera.lookAt(0, 0, 2)
base.graphicsEngine.renderFrame()
base.graphicsEngine.renderFrame()
assert base.win.saveScreenshot(Filename.fromOsSpecific(sys.argv[1]))
