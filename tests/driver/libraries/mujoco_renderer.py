"""mujoco.Renderer. MUJOCO_GL is egl, glfw (the default) or osmesa."""

import sys

import mujoco
from PIL import Image

model = mujoco.MjModel.from_xml_string("""<mujoco><asset>
<texture name="t" type="2d" builtin="checker" rgb1=".2 .3 .4"
  rgb2=".6 .7 .8" width="64" height="64"/>
<material name="m" texture="t" texrepeat="4 4" reflectance=".2"/></asset><worldbody>
<light pos="1 -1 3" dir="-1 1 -3"/><geom type="plane" size="1 1 .1" material="m"/>
<geom pos="-.3 0 .3" size=".2" rgba="1 0 0 1"/>
<geom type="box" pos=".35 0 .2" size=".15 .15 .2" euler="0 0 30" rgba="0 .8 .2 1"/>
<camera name="c" pos="0 -1.6 1.1" euler="60 0 0"/></worldbody></mujoco>""")
data = mujoco.MjData(model)
mujoco.mj_forward(model, data)
with mujoco.Renderer(model, 240, 320) as renderer:
    renderer.update_scene(data, "c")
    Image.fromarray(renderer.render()).save(sys.argv[1])
