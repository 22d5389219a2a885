"""trimesh: Scene.save_image, through pyglet 1.5. PYGLET_HEADLESS=1 uses EGL."""

import sys
from pathlib import Path

import trimesh

ball = trimesh.creation.icosphere(2, 0.6)
ball.visual.face_colors = [220, 40, 40, 255]
box = trimesh.creation.box([0.8] * 3)
box.apply_translation([1.3, 0, 0])
box.visual.face_colors = [40, 200, 60, 255]
ring = trimesh.creation.annulus(0.3, 0.6, 0.3)
ring.apply_translation([-1.4, 0, 0])
ring.visual.face_colors = [60, 90, 240, 255]
scene = trimesh.Scene([ball, box, ring])
scene.set_camera(angles=(0.6, 0.3, 0), distance=4.5)
Path(sys.argv[1]).write_bytes(scene.save_image(resolution=(320, 240)))
