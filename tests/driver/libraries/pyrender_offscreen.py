"""pyrender: PBR meshes with shadows. PYOPENGL_PLATFORM is osmesa or egl."""

import sys

import numpy as np
import pyrender
import trimesh
from PIL import Image

np.infty = np.inf  # pyrender 0.1.45 predates NumPy 2
from trimesh.transformations import euler_matrix
from trimesh.transformations import translation_matrix as move

scene = pyrender.Scene(bg_color=[0.1, 0.1, 0.25, 1], ambient_light=[0.1] * 3)


def add(mesh, colour, at, smooth):
    material = pyrender.MetallicRoughnessMaterial(
        baseColorFactor=colour, metallicFactor=0.2, roughnessFactor=0.4
    )
    scene.add(pyrender.Mesh.from_trimesh(mesh, material=material, smooth=smooth), pose=move(at))


add(trimesh.creation.icosphere(3, 0.5), [1, 0.1, 0.1, 1], [-0.7, 0, 0.5], True)
add(trimesh.creation.box([0.7] * 3), [0.1, 0.8, 0.2, 1], [0.7, 0, 0.35], False)
add(trimesh.creation.box([3, 3, 0.02]), [0.8, 0.8, 0.8, 1], [0, 0, 0], False)
scene.add(pyrender.PerspectiveCamera(yfov=0.8), pose=euler_matrix(1.1, 0, 0.4) @ move([0, 0, 4]))
scene.add(pyrender.DirectionalLight(intensity=3), pose=euler_matrix(0.7, 0, -0.7))
renderer = pyrender.OffscreenRenderer(320, 240)
colour, depth = renderer.render(scene, flags=pyrender.RenderFlags.SHADOWS_DIRECTIONAL)
assert depth.max() > 0
Image.fromarray(colour).save(sys.argv[1])
renderer.delete()
