"""Programs that render with MuJoCo. Each checks what it got, then prints which library drew it."""

import sys
from pathlib import Path

import mujoco
import numpy as np

# The camera "above" looks straight down from a height of 3 at a red box whose top is at 1.
MODEL = """
<mujoco>
  <visual><quality shadowsize="1024"/></visual>
  <asset>
    <texture type="skybox" builtin="gradient" rgb1=".3 .5 .9" rgb2="0 0 .2"
             width="32" height="192"/>
    <texture name="tiles" type="2d" builtin="checker" rgb1=".3 .4 .5" rgb2=".6 .6 .6"
             width="64" height="64"/>
    <material name="floor" texture="tiles" texrepeat="3 3" reflectance=".4"/>
  </asset>
  <worldbody>
    <light pos="2 1 4" dir="-2 -1 -4"/>
    <camera name="above" pos="0 0 3"/>
    <camera name="aside" pos="0 -4 1.4" xyaxes="1 0 0 0 .25 1"/>
    <geom type="plane" size="3 3 .1" material="floor"/>
    <geom name="box" type="box" pos="0 0 .6" size=".4 .4 .4" rgba="1 0 0 1"/>
  </worldbody>
</mujoco>
"""


def load():
    model = mujoco.MjModel.from_xml_string(MODEL)
    data = mujoco.MjData(model)
    mujoco.mj_forward(model, data)
    return model, data


def renderer():
    model, data = load()
    with mujoco.Renderer(model, 64, 64) as view:
        view.update_scene(data, "above")
        red, green, blue = view.render()[32, 32]
        assert red > 150 and max(green, blue) < red / 2
        assert view._mjr_context.offSamples == 4
        view.enable_depth_rendering()
        depth = view.render()
        assert np.allclose([depth[32, 32], depth[2, 2]], [2, 3], atol=1e-3)
        view.enable_segmentation_rendering()
        geoms = view.render()[..., 0]
        assert (geoms[32, 32], geoms[2, 2]) == (model.geom("box").id, 0)


def effects():
    """Save a view with every effect, and one without each."""
    model, data = load()
    pictures = {}
    with mujoco.Renderer(model, 120, 160) as view:
        view.update_scene(data, "aside")
        pictures["all"] = view.render()
        for effect in "SHADOW", "REFLECTION", "SKYBOX":
            flag = getattr(mujoco.mjtRndFlag, f"mjRND_{effect}")
            view.scene.flags[flag] = False
            pictures[effect] = view.render()
            view.scene.flags[flag] = True
        pictures["text"] = view.render()
        area, context = mujoco.MjrRect(0, 0, 160, 120), view._mjr_context
        corner = mujoco.mjtGridPos.mjGRID_TOPLEFT
        mujoco.mjr_overlay(mujoco.mjtFont.mjFONT_NORMAL, corner, area, "Step", "12", context)
        mujoco.mjr_readPixels(pictures["text"], None, area, context)
        pictures["text"] = pictures["text"][::-1]
    np.savez("effects.npz", **pictures)


def check_motion(before, after):
    assert before.shape == after.shape == (84, 84, 3)
    assert before.std() > 10
    assert (before != after).any()


def gymnasium():
    import gymnasium

    with gymnasium.make("Hopper-v5", render_mode="rgb_array", width=84, height=84) as plain:
        environment = gymnasium.wrappers.AddRenderObservation(plain)
        before, _ = environment.reset(seed=0)
        check_motion(before, environment.step(np.ones(3))[0])


def dm_control():
    from dm_control import suite
    from dm_control.suite.wrappers import pixels

    view = {"width": 84, "height": 84, "camera_id": 0}
    environment = pixels.Wrapper(suite.load("cheetah", "run"), render_kwargs=view)
    before = environment.reset().observation["pixels"]
    check_motion(before, environment.step(np.ones(6)).observation["pixels"])


if __name__ == "__main__":
    globals()[sys.argv[1]]()
    print("mesa" if "/libOSMesa.so.8." in Path("/proc/self/maps").read_text() else "swgl")
